// The Compatibility back end: cells, shared poses, its textures, and what half floats could spoil.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, seededRandom, toRows, turn, upTo } from '../support/math.ts';
import { Comparison, expectSameLook } from '../support/parity.ts';
import { RasterState } from '../support/raster.ts';
import { arm, startArm, swing, Y, Z } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { color, vector2, vector2i, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const INFO = { instances: 0, shadows: 1, poses: 2, uploaded: 3, memory: 4, occluded: 9 };
const DRAW_CALLS = 2;
let tiny;
beforeAll(() => {
  tiny = bake(godot, arm(godot));
});

const rowsOf = (origins) => Float32Array.from(origins.flatMap((origin) => toRows(place(origin))));
const square = (side, spacing) =>
  upTo(side * side).map((id) => [((id % side) - side / 2) * spacing, 0, (Math.floor(id / side) - side / 2) * spacing]);

/** The camera stands at the origin and looks along -Z, with a quarter of the ground in view. */
function show(character, origins, properties = {}) {
  const stage = new Stage(godot, { size: [64, 64] }).look([0, 1, 0], [0, 1, -1]);
  stage.camera.fov = 90;
  const crowd = stage.add(createCrowd(godot, character, { instance_count: origins.length, ...properties }));
  crowd.set_instance_transforms(rowsOf(origins));
  godot.frames(1);
  return { stage, crowd };
}

const isInView = ([x, , z]) => z < 0 && Math.abs(x) < -z;

function expectNoneMissing(crowd, origins) {
  const state = new RasterState(godot, crowd);
  const drawn = [...state.drawn(), ...state.impostors()];
  const listed = new Set(drawn);
  expect(listed.size).toBe(drawn.length);
  expect(upTo(origins.length).filter((id) => isInView(origins[id]) && !listed.has(id))).toEqual([]);
  return drawn.length;
}

test('occlusion culling is ignored, with a warning on the node', () => {
  const { crowd } = show(tiny, [[0, 0, -5]]);
  const listWarnings = () => crowd._get_configuration_warnings().filter((line) => line.includes('Occlusion'));
  expect(listWarnings()).toEqual([]);
  crowd.occlusion_culling_enabled = true;
  expect(listWarnings()).toEqual([expect.stringMatching(/Compatibility renderer ignores/)]);
  expectNoneMissing(crowd, [[0, 0, -5]]);
  expect(crowd.get_render_info(INFO.occluded)).toBe(0);
});

test('cells out of view are left out, and far ones are coarser', () => {
  const origins = square(100, 3);
  const { crowd } = show(tiny, origins, { lod_bias: 10 });
  expect(expectNoneMissing(crowd, origins) / origins.filter(isInView).length).toBeLessThan(1.6);
  const levels = new RasterState(godot, crowd).lists().filter((ids) => ids.length > 0);
  const nearest = levels.map((ids) => Math.min(...ids.map((id) => Math.hypot(...origins[id]))));
  expect(levels.length).toBeGreaterThan(1);
  expect(nearest).toEqual(nearest.toSorted((a, b) => a - b));

  crowd.draw_distance = 30;
  godot.frames(1);
  expect(crowd.get_render_info(INFO.instances)).toSatisfy((count) => count > 70 && count < 400);
  crowd.draw_distance = 0;
  crowd.culling_enabled = false;
  godot.frames(1);
  expect(crowd.get_render_info(INFO.instances)).toBe(origins.length);
});

test('none goes missing while instances move, come and go, and scattered cells are sorted anew', () => {
  const random = seededRandom(5);
  const somewhere = () => [(random() - 0.5) * 200, 0, (random() - 0.5) * 200];
  let origins = upTo(1500).map(somewhere);
  const { crowd } = show(tiny, origins);
  for (let round = 0; round < 4; round++) {
    for (let step = 0; step < 5; step++) {
      origins[round * 300 + step] = somewhere();
      crowd.set_instance_transform(round * 300 + step, place(origins[round * 300 + step]));
      origins.push(somewhere());
      crowd.add_instance(place(origins.at(-1)));
    }
    godot.frames(1);
    expectNoneMissing(crowd, origins);
  }
  for (const count of [1520, 777, 5000]) {
    origins = upTo(count).map(somewhere);
    crowd.instance_count = count;
    crowd.set_instance_transforms(rowsOf(origins));
    godot.frames(1);
    expect(expectNoneMissing(crowd, origins)).toBeLessThan(count * 0.6);
  }
});

test('a crowd that all moves in every frame, under a turned and scaled node, looks as it does with no culling', () => {
  const random = seededRandom(8);
  const walkers = square(60, 2.5).map((origin) => ({ origin, angle: random() * 2 * Math.PI }));
  const transform = place([3, 0, -2], turn(Y, 40), [1.5, 0.8, 0.7]);
  const [culled, whole] = [true, false].map((culling_enabled) => {
    const stage = new Stage(godot, { size: [128, 128] });
    stage.addLight('DirectionalLight3D', [3, 2, 1], [0, 0, 0], {
      shadow_enabled: true,
      directional_shadow_max_distance: 25,
    });
    stage.add(godot.create('MeshInstance3D', { mesh: godot.create('PlaneMesh', { size: vector2(400, 400) }) }));
    // With the finest level for all, the cells' boxes decide nothing but who is drawn.
    const settings = { instance_count: walkers.length, transform, culling_enabled, lod_bias: 10_000 };
    return { stage, crowd: stage.add(createCrowd(godot, tiny, settings)) };
  });
  for (let frame = 0; frame < 8; frame++) {
    const way = frame * 0.9;
    const rows = rowsOf(
      walkers.map(({ origin: [x, , z], angle }) => [x + way * Math.cos(angle), 0, z + way * Math.sin(angle)]),
    );
    for (const { stage, crowd } of [culled, whole]) {
      stage.look([0, 12, 0], [12 * Math.sin(frame), 0, 12 * Math.cos(frame)]);
      crowd.set_instance_transforms(rows);
    }
    expect(culled.stage.render().save('all moving').differences(whole.stage.picture())).toBe(0);
    expect(culled.crowd.get_render_info(INFO.instances)).toSatisfy((count) => count > 30 && count < 1200);
  }
});

test('far instances share poses that are drawn once, and one that blends keeps its own', () => {
  const origins = upTo(600).map((id) => [(id % 30) - 15, 0, -60 - id / 30]);
  const autoplay = { autoplay_clips: ['walk', 'run'], rand_anim_offset: true };
  const { crowd } = show(bake(godot, DEMO_MODEL), origins, { ...autoplay, pose_sharing_distance: 20 });
  crowd.advance(0.123);
  godot.frames(1);
  let state = new RasterState(godot, crowd);
  expect([state.poseCount, state.drawn().length]).toEqual([0, 600]);
  expect(new Set(upTo(600).map((id) => state.rowOf(id))).size).toBeLessThanOrEqual(61 + 41);
  // Half a sixtieth of a second of a running foot.
  expect(Math.max(...[0, 1, 2, 599].map((id) => state.disagreement(id)))).toBeLessThan(0.2);

  crowd.play(7, 'wave', 1);
  crowd.advance(0.5);
  godot.frames(1);
  state = new RasterState(godot, crowd);
  expect(state.disagreement(7)).toBeLessThan(0.001);
  crowd.advance(0.6);
  godot.frames(2);
  expect(crowd.get_render_info(INFO.poses), 'once the fade has ended').toBe(0);
});

test('instances 2,049 and 70,001 play frames 2,049 and 4,097 after an hour, in their own colours, within WebGL 2’s textures', () => {
  const builder = startArm(godot, { material: godot.create('StandardMaterial3D', { shading_mode: 0 }) });
  builder.clip('bend', 140, [
    swing(
      'Skeleton:B1',
      Z,
      upTo(4201).map((key) => (key * 37) % 90),
      140,
    ),
  ]);
  const comparison = new Comparison(godot, builder.pack(), { instance_count: 70_002 });
  const { crowd, twin, stages } = comparison;
  crowd.set_instance_transforms(rowsOf(upTo(70_002).map((id) => [(id % 265) * 20, 0, Math.floor(id / 265) * -20])));
  crowd.draw_distance = 10;
  crowd.advance(3600);
  twin.find('MeshInstance3D')[0].material_override = godot.create('StandardMaterial3D', {
    shading_mode: 0,
    albedo_color: color(0.9, 0.4, 0.1),
  });
  for (const [id, frame] of [
    [2049, 2049],
    [70_001, 4097],
  ]) {
    const [x, , z] = crowd.get_instance_transform(id).slice(9);
    twin.model.position = vector3(x, 0, z);
    for (const stage of stages) stage.look([x, 1, z + 4], [x, 1, z]);
    crowd.set_instance_color(id, color(0.9, 0.4, 0.1));
    crowd.play(id, 'bend');
    crowd.seek(id, frame / 30);
    twin.pose('bend', frame / 30);
    expect(expectSameLook(comparison, `instance ${id}`).coverage()).toBeGreaterThan(3000);
  }

  Object.assign(crowd, { draw_distance: 0, culling_enabled: false, animation_lod_enabled: false, layers: 0 });
  godot.frames(1);
  const renderer = crowd.get('_gat_renderer');
  const words = renderer.get('_words').get('texture');
  expect(crowd.get_render_info(INFO.instances)).toBe(70_002);
  expect(
    Math.max(
      ...renderer.get('plan').get('joints_size'),
      ...renderer.get('plan').get('locals_size'),
      words.get_height(),
    ),
  ).toBeLessThanOrEqual(2048);
  expect(words.get_layers()).toBeLessThanOrEqual(256);
});

test('an untouched crowd uploads nothing, and draw calls do not grow with it', () => {
  const calls = [10, 45, 140].map((side) => {
    const { stage, crowd } = show(
      tiny,
      square(side, 1).map(([x, y, z]) => [x, y, z - 500]),
      { autoplay: 'bend' },
    );
    crowd.advance(0.1);
    godot.frames(2);
    expect([crowd.get_render_info(INFO.instances), crowd.get_render_info(INFO.uploaded)]).toEqual([side * side, 0]);
    const count = stage.viewport.get_render_info(0, DRAW_CALLS);
    godot.freeNodes();
    return count;
  });
  expect(calls).toEqual([calls[0], calls[0], calls[0]]);
  expect(calls[0]).toBeGreaterThan(0);
});

test('turning to a crowd does not upload it again, and room that a glance took is given back', () => {
  const { stage, crowd } = show(
    tiny,
    square(150, 1).map(([x, y, z]) => [x, y, z + 400]),
    { layers: 0 },
  );
  const atFirst = crowd.get_render_info(INFO.memory);
  stage.look([0, 1, 0], [0, 1, 1]).render();
  expect(crowd.get_render_info(INFO.instances)).toBe(150 * 150);
  expect(crowd.get_render_info(INFO.uploaded), 'a page for the roster, and one for the lists').toBe(2 * 32_768);
  expect(crowd.get_render_info(INFO.memory)).toBeGreaterThan(atFirst + 3e6);
  stage.look([0, 1, 0], [0, 1, -1]);
  // Room is judged every 300 frames, and must have gone unused through all of them.
  godot.frames(602);
  expect(crowd.get_render_info(INFO.memory)).toBeLessThan(atFirst + 1e6);
  stage.look([0, 1, 0], [0, 1, 1]).render();
  expect(new Set(new RasterState(godot, crowd).drawn()).size).toBe(150 * 150);
});

test('a viewport inside others sees this frame’s pose', () => {
  const { stage, crowd } = show(tiny, [[0, 0, -3]], { autoplay: 'bend' });
  const inner = new Stage(godot, { size: [64, 64], sharing: stage }).look([0, 1, 0], [0, 1, -1]);
  inner.camera.fov = 90;
  const outer = stage.add(godot.create('SubViewport', { size: vector2i(8, 8) }));
  inner.viewport.reparent(outer);
  godot.nodes = godot.nodes.filter((node) => node !== inner.viewport);
  const before = inner.render();
  crowd.advance(0.5);
  expect(inner.render().overlap(stage.picture())).toBe(1);
  expect(inner.picture().overlap(before)).toBeLessThan(0.7);
});

test('a transform writer is refused once, with the way out', () => {
  const { crowd } = show(tiny, [[0, 0, -3]], { name: 'Army' });
  godot
    .script('extends RefCounted\nfunc attach(crowd):\n\tcrowd.transform_writer = func(_device, _buffer, _count): pass')
    .attach(crowd);
  expect(godot.errorsOf(() => godot.frames(3))).toEqual([
    expect.stringMatching(/^Cannot call the transform_writer of "Army".*Use set_instance_transforms/),
  ]);
  expect(crowd.get_render_info(INFO.instances)).toBe(1);
});
