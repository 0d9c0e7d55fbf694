import { beforeAll, expect, test } from 'vitest';
import { tube } from '../support/builder.ts';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { GpuState } from '../support/gpu.ts';
import { place, toRows, turn } from '../support/math.ts';
import { Comparison } from '../support/parity.ts';
import { arm, slide, startArm, Y } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { vector2i, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
let soldier;
beforeAll(() => {
  soldier = bake(godot, DEMO_MODEL);
});

function addCrowd(stage, origins, properties = {}) {
  const crowd = stage.add(
    createCrowd(godot, soldier, { instance_count: origins.length, autoplay: 'idle', ...properties }),
  );
  crowd.set_instance_transforms(Float32Array.from(origins.flatMap((origin) => toRows(place(origin)))));
  return crowd;
}

function stateAfterFrame(crowd) {
  godot.frames(1);
  return new GpuState(godot, crowd);
}

const levelsOf = (state, ids) => ids.map((id) => state.lists().findIndex((list) => list.includes(id)));

test('of a ring around the camera, only the share in view is posed and drawn', () => {
  const stage = new Stage(godot).look([0, 1, 0], [0, 1, -1]);
  stage.camera.fov = 36;
  const ring = Array.from({ length: 10_000 }, (_, id) =>
    [Math.sin, Math.cos].map((wave) => 300 * wave((id * Math.PI) / 5000)),
  );
  const state = stateAfterFrame(
    addCrowd(
      stage,
      ring.map(([x, z]) => [x, 0, z]),
    ),
  );
  expect(state.drawn().length).toBeGreaterThanOrEqual(1000);
  expect(state.drawn().length).toBeLessThan(1030);
  expect(state.poseCount).toBeLessThan(state.drawn().length);
  expect(state.drawn().filter((id) => Math.abs(id - 5000) > 520)).toEqual([]);
});

test('each instance gets its own level, by distance, scale and lod_bias', () => {
  const stage = new Stage(godot).look([0, 1, 0], [0, 1, -1]);
  const crowd = addCrowd(
    stage,
    [3, 25, 300, 300].map((range) => [0, 0, -range]),
  );
  crowd.set_instance_transform(3, place([0, 0, -300], undefined, [100, 100, 100]));
  const coarsest = soldier.get_lod_count() - 1;
  const [near, middle, far, giant] = levelsOf(stateAfterFrame(crowd), [0, 1, 2, 3]);
  expect([near, far, giant]).toEqual([0, coarsest, 0]);
  expect(middle).toSatisfy((level) => level > 0 && level < coarsest);
  crowd.lod_bias = 128;
  expect(levelsOf(stateAfterFrame(crowd), [0, 1, 2])).toEqual([0, 0, 0]);
});

test('a second camera sees its own share', () => {
  const first = new Stage(godot).look([0, 1, 4], [0, 1, 0]);
  const second = new Stage(godot, { sharing: first }).look([100, 1, 4], [100, 1, 0]);
  const state = stateAfterFrame(
    addCrowd(
      first,
      [0, 50, 100].map((x) => [x, 0, 0]),
    ),
  );
  expect(state.lists()[0].toSorted()).toEqual([0, 2]);
  expect(second.picture().overlap(first.picture())).toBeGreaterThan(0.99);
});

test('a hidden instance, a hidden node and another layer draw nothing, and each comes back', () => {
  const stage = new Stage(godot).look([0, 1, 4], [0, 1, 0]);
  stage.camera.cull_mask = 1;
  const crowd = addCrowd(stage, [[0, 0, 0]]);
  const shown = stage.render().coverage();
  expect(shown).toBeGreaterThan(2000);
  const switches = [
    (on) => crowd.set_instance_visible(0, on),
    (on) => crowd.set_visible(on),
    (on) => crowd.set_layer_mask(on ? 1 : 2),
  ];
  for (const turnTo of switches) {
    turnTo(false);
    expect(stage.render().coverage()).toBe(0);
    turnTo(true);
    expect(stage.render().coverage()).toBe(shown);
  }
});

test('an instance moved far away is drawn there in the same frame', () => {
  const stage = new Stage(godot).look([0, 1, 4], [0, 1, 0]);
  const crowd = addCrowd(stage, [[0, 0, 0]]);
  godot.frames(3);
  const before = stage.picture();
  crowd.set_instance_transform(0, place([500, 0, 0]));
  expect(stage.look([500, 1, 4], [500, 1, 0]).render().overlap(before)).toBeGreaterThan(0.98);
  crowd.set_instance_transforms(Float32Array.from(toRows(place([900, 0, 0]))));
  crowd.set_instance_transform(0, place([700, 0, 0]));
  expect(stage.look([700, 1, 4], [700, 1, 0]).render().overlap(before)).toBeGreaterThan(0.98);
  crowd.set_instance_transforms(Float32Array.from(toRows(place([-500, 0, 0]))));
  stage.look([-500, 1, 4], [-500, 1, 0]);
  for (let frame = 0; frame < 3; frame++) expect(stage.render().overlap(before)).toBeGreaterThan(0.98);
});

test('a clip that travels 10 m is drawn at its end, under a moved, turned and scaled node', () => {
  const builder = startArm(godot);
  builder.clip('leap', 1, [slide('position', 'Skeleton:B0', [0, 0, 0], [10, 0, 0])]);
  const placement = place([3, 0, 0], turn(Y, 90), [2, 2, 2]);
  const comparison = new Comparison(godot, builder.pack(), { transform: placement });
  comparison.twin.model.transform = placement;
  for (const stage of comparison.stages) stage.look([12, 2, -20], [3, 2, -20]);
  comparison.pose('leap', 1);
  godot.frames(3);
  const [actual, expected] = comparison.render();
  expect(expected.coverage()).toBeGreaterThan(1000);
  expect(actual.overlap(expected)).toBeGreaterThan(0.97);
});

test('a mesh that is larger than the one its rig was baked with is not culled early', () => {
  const rig = bake(godot, arm(godot)).get('rig');
  const wide = bake(godot, arm(godot, { positions: tube({ radius: 6 }).positions }), { rig });
  const stage = new Stage(godot).look([5.5, 1, 9], [5.5, 1, 0]);
  stage.camera.fov = 10;
  stage.add(createCrowd(godot, wide));
  godot.frames(3);
  expect(stage.picture().coverage()).toBeGreaterThan(1000);
});

test('a viewport that is stretched in 2D is culled by its true shape', () => {
  const stage = new Stage(godot, { size: [256, 64] }).look([0, 1, 8], [0, 1, 0]);
  Object.assign(stage.viewport, { size_2d_override: vector2i(64, 64), size_2d_override_stretch: true });
  expect(
    stateAfterFrame(
      addCrowd(
        stage,
        [10, 20].map((x) => [x, 0, 0]),
      ),
    ).drawn(),
  ).toEqual([0]);
  expect(stage.picture().coverage()).toBeGreaterThan(20);
});

test('a visibility range is measured to where the instances are, not to the node', () => {
  const stage = new Stage(godot).look([300, 1, 4], [300, 1, 0]);
  const crowd = stage.add(createCrowd(godot, soldier, { visibility_range_end: 100 }));
  crowd.set_instance_transform(0, place([300, 0, 0]));
  expect(stage.render().coverage()).toBeGreaterThan(2000);
  expect(stage.look([300, 1, 110], [300, 1, 0]).render().coverage()).toBe(0);
});

test('half a million instances each keep their own place and clip', () => {
  const stage = new Stage(godot).look([9, 1, 4], [9, 1, 0]);
  const tiny = bake(godot, arm(godot));
  const crowd = stage.add(createCrowd(godot, tiny, { instance_count: 500_000, position: vector3(-100, 0, 0) }));
  for (const id of [70_001, 499_999]) {
    crowd.set_instance_transform(id, place([109, 0, -id / 100_000]));
    crowd.play(id, 'bend');
    crowd.advance(0.3);
  }
  const state = stateAfterFrame(crowd);
  expect(state.drawn()).toEqual([70_001, 499_999]);
  expect(Math.max(state.disagreement(70_001), state.disagreement(499_999))).toBeLessThan(0.001);
  expect(stage.picture().coverage()).toBeGreaterThan(1000);
});

const DEBUG = { bounds: 1, lod: 2 };

/** The share of the covered pixels that have exactly these channels lit. */
function shareOf(picture, channels) {
  const matches = (at) => [...'rgb'].every((name, part) => picture.data[at + part] > 20 === channels.includes(name));
  return picture.count((at) => picture.isCovered(at) && matches(at)) / picture.coverage();
}

test('debug drawing shows each level in its colour and the bounds as lines, and leaves nothing behind', () => {
  const stage = new Stage(godot).look([2, 2, 5], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, soldier, { autoplay: 'run' }));
  godot.frames(1);
  const [plain, children] = [stage.render(), crowd.get_child_count(true)];

  crowd.debug_draw = DEBUG.lod;
  const tints = new Map();
  for (let bias = 8; !tints.has(2) && bias > 0.01; bias *= 0.7) {
    crowd.lod_bias = bias;
    const [level] = levelsOf(stateAfterFrame(crowd), [0]);
    tints.set(level, stage.picture());
  }
  expect(['rgb', 'g', 'b'].map((channels, level) => shareOf(tints.get(level), channels))).toEqual([1, 1, 1]);
  expect(tints.get(0).overlap(plain)).toBeGreaterThan(0.95);

  Object.assign(crowd, { lod_bias: 1, debug_draw: DEBUG.bounds });
  godot.frames(1);
  const boxed = stage.render().save('debug bounds');
  const findExtent = (isCounted) => {
    const columns = [];
    boxed.count((at) => isCounted(at) && columns.push((at / 4) % boxed.width));
    return [Math.min(...columns), Math.max(...columns)];
  };
  const [body, box] = [(at) => plain.isCovered(at), (at) => boxed.data[at] < 20 && boxed.data[at + 2] > 240].map(
    findExtent,
  );
  expect([box[0] < body[0], box[1] > body[1], box[1] - box[0] < 160]).toEqual([true, true, true]);
  expect(boxed.count((at) => boxed.data[at] > 240 && boxed.data[at + 2] < 20)).toBeGreaterThan(100);

  expect(godot.errorsOf(() => crowd.set('debug_draw', 4))).toEqual([expect.stringContaining('DEBUG_DRAW_')]);
  crowd.debug_draw = 0;
  godot.frames(1);
  expect([stage.render().differences(plain), crowd.get_child_count(true)]).toEqual([0, children]);
});
