// What is sent to the GPU when some of a large crowd changes, and that all of it arrives.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { LAYOUT } from '../support/drawn-state.ts';
import { useEngine } from '../support/engine.ts';
import { GpuState, readDrawn } from '../support/gpu.ts';
import { place, seededRandom, toRows, upTo } from '../support/math.ts';
import { arm } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { color } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const UPLOADED_BYTES = 3;
const COUNT = 100_000;
const TRANSFORM_BYTES = 48;
const LAYER_BYTES = LAYOUT.LAYER_WORDS * 4;
const LOOK_BYTES = LAYOUT.LOOK_WORDS * 4;
/** Of Compatibility's texture, for a crowd of this size. */
const PAGE_BYTES = 131_072;
let character;
let commands;
beforeAll(() => {
  character = bake(godot, arm(godot));
  commands = godot.script(`extends RefCounted
func move(crowd, ids, rows):
	for index in ids.size():
		crowd.set_instance_transforms(rows.slice(index * 12, index * 12 + 12), ids[index])
func tint(crowd, ids, color):
	for id in ids:
		crowd.set_instance_color(id, color)`);
});

const rowsOf = (origins) => Float32Array.from(origins.flatMap((origin) => toRows(place(origin))));
/** Far behind the camera. */
const homeOf = (id) => [(id % 400) * 2, 0, 100 + Math.floor(id / 400) * 2];

/** Instance 0 stands in view, so the crowd never rests. */
function show(origins, properties = {}) {
  const stage = new Stage(godot, { size: [192, 96] }).look([0, 4, 12], [0, 1, 0]);
  stage.addLight('DirectionalLight3D', [1, 2, 3], [0, 0, 0]);
  const settings = {
    instance_count: origins.length,
    prepared_looks: 1,
    lod_bias: 100,
    draw_distance: 60,
    ...properties,
  };
  const crowd = stage.add(createCrowd(godot, character, settings));
  crowd.set_instance_transforms(rowsOf(origins));
  godot.frames(3);
  const idle = crowd.get_render_info(UPLOADED_BYTES);
  const upload = () => {
    godot.frames(1);
    return crowd.get_render_info(UPLOADED_BYTES) - idle;
  };
  return { stage, crowd, upload };
}

const listHomes = (count) => upTo(count).map((id) => (id === 0 ? [0, 0, 0] : homeOf(id)));

function pickIds(random, count, total) {
  const ids = new Set<number>();
  while (ids.size < count) ids.add(1 + Math.floor(random() * (total - 1)));
  return [...ids];
}

function move(crowd, origins, ids, find) {
  for (const [index, id] of ids.entries()) origins[id] = find(id, index);
  commands.move(crowd, Int32Array.from(ids), rowsOf(ids.map((id) => origins[id])));
}

function expectOnGpu(crowd, origins) {
  const held = new GpuState(godot, crowd).words(LAYOUT.BINDING_TRANSFORMS).buffer;
  expect(Buffer.from(held, 0, origins.length * TRANSFORM_BYTES).equals(Buffer.from(rowsOf(origins).buffer))).toBe(true);
}

test('3% of 100,000 at random are sent singly, and a bulk change as one copy', ({ skip }) => {
  skip(!godot.hasCompute);
  const origins = listHomes(COUNT);
  const { crowd, upload } = show(origins);
  const random = seededRandom(1);
  const shift = (id) => [origins[id][0] + 0.5, 0, origins[id][2]];
  move(crowd, origins, pickIds(random, 3000, COUNT), shift);
  commands.tint(crowd, Int32Array.from(pickIds(random, 2000, COUNT)), color(1, 0, 0));
  expect(upload()).toBe(3000 * (TRANSFORM_BYTES + 4) + 2000 * (LOOK_BYTES + 4));
  expectOnGpu(crowd, origins);
  expect(upload()).toBe(0);

  // Ids 501 and 502 lie in the run, and are not sent twice.
  move(crowd, origins, [7, 501, 502, 99_999], shift);
  crowd.set_instance_transforms(rowsOf(origins.slice(500, 10_500)), 500);
  expect(upload(), 'a run and two others').toBe(10_000 * TRANSFORM_BYTES + 2 * (TRANSFORM_BYTES + 4));
  move(crowd, origins, [40, 42, 43], shift);
  expect(upload(), 'near neighbours').toBe(4 * TRANSFORM_BYTES);
  expectOnGpu(crowd, origins);

  move(crowd, origins, [9, 90_000], shift);
  crowd.set_instance_transforms(rowsOf(origins));
  expect(upload(), 'all').toBe(COUNT * TRANSFORM_BYTES);
  expectOnGpu(crowd, origins);
});

test('commands to 3% at random send only their layers, and each instance shows its own', ({ skip }) => {
  skip(!godot.hasCompute);
  const origins = listHomes(COUNT);
  const { crowd, upload } = show(origins, { autoplay: 'bend', animation_lod_enabled: false });
  const ids = pickIds(seededRandom(4), 3000, COUNT);
  const watched = [ids[0], ids[1500], ids[2999]];
  move(crowd, origins, watched, (_, index) => [index * 2 - 2, 0, -3]);
  crowd.advance(0.3);
  upload();
  crowd.select(Int32Array.from(ids)).seek(0.1);
  for (const [index, id] of watched.entries()) crowd.seek(id, 0.5 + index * 0.1);
  expect(upload()).toBe(3000 * (LAYER_BYTES + 4));
  const state = new GpuState(godot, crowd);
  expect(Math.max(...[0, ...watched].map((id) => state.disagreement(id)))).toBeLessThan(0.001);
});

test('without compute, only the pages in which something changed are sent', ({ skip }) => {
  skip(godot.hasCompute);
  const origins = listHomes(COUNT);
  const { crowd, upload } = show(origins);
  const shift = (id) => [origins[id][0] + 0.5, 0, origins[id][2]];
  move(crowd, origins, [10, 20, 50_000, 99_999], shift);
  expect(upload()).toBe(3 * PAGE_BYTES);
  // This one lies across two pages.
  move(crowd, origins, [Math.floor(PAGE_BYTES / TRANSFORM_BYTES)], shift);
  expect(upload()).toBe(2 * PAGE_BYTES);
  crowd.set_instance_transforms(rowsOf(origins));
  expect(upload()).toBe(Math.ceil((COUNT * TRANSFORM_BYTES) / PAGE_BYTES) * PAGE_BYTES);
  expect(upload()).toBe(0);
});

test('instances that are picked at random come into view in their colours, as a small crowd shows them', () => {
  const origins = listHomes(20_000);
  const { stage, crowd } = show(origins);
  const random = seededRandom(2);
  let shown = [];
  for (let round = 0; round < 4; round++) {
    const spots = upTo(12).map((index) => [index * 1.2 - 7, 0, -2 - round - (index % 3)]);
    const small = show([origins[0], ...spots]);
    move(crowd, origins, shown, homeOf);
    // One round grows the crowd too, and one moves enough for the grid to measure every chunk.
    if (round === 1) origins[crowd.add_instance(place(homeOf(20_000)))] = homeOf(20_000);
    if (round === 2) move(crowd, origins, pickIds(random, 6000, 20_000), (id) => homeOf(id + 1));
    shown = pickIds(random, spots.length, origins.length);
    move(crowd, origins, shown, (_, index) => spots[index]);
    for (const [index, id] of shown.entries()) {
      const tint = color(random(), random(), random());
      crowd.set_instance_color(id, tint);
      small.crowd.set_instance_color(index + 1, tint);
    }
    const picture = stage.render();
    picture.save(`scattered ${round}`);
    expect(picture.coverage()).toBeGreaterThan(300);
    expect(picture.differences(small.stage.picture())).toBe(0);
    expect(readDrawn(godot, crowd).drawn()).toEqual(expect.arrayContaining(shown));
  }
});
