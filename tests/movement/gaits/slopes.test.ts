// Feet on a slope, on the CPU against the ground and on the GPU against that. And gaits that travel, as they are drawn.
import { beforeAll, expect, test } from 'vitest';
import { SKINNING } from '../../support/crowd.ts';
import { useEngine } from '../../support/engine.ts';
import { readDrawn } from '../../support/gpu.ts';
import { setChains } from '../../support/ik.ts';
import { originOf, place } from '../../support/math.ts';
import { Stage } from '../../support/stage.ts';
import { vector3 } from '../../support/variant.ts';
import { addMap, rect, toTriangles } from '../maps.ts';
import { bakeStrider, Walk } from './striders.ts';

const godot = useEngine({ renders: true });
const [RISE, ANKLE] = [0.4, 0.05];
const RAMP = rect(-10, -10, 10, 10, -10 * RISE, 10 * RISE);
let character;
beforeAll(() => {
  character = bakeStrider(godot);
});

/** One that stands across the ramp, which rises along x. */
function stand(model, foot_ik_distance) {
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 6], [0, 1, 0]);
  addMap(godot, { polygons: [RAMP], faces: toTriangles(RAMP) }, stage.viewport);
  const settings = { skinning: SKINNING.linear, animation_lod_enabled: false, parent: stage.viewport };
  const walk = new Walk(godot, model, { ...settings, locomotion: { foot_ik_distance } });
  godot.frames(2);
  walk.go(0.5).run(0.4).crowd.halt(0);
  const listHeights = () =>
    ['J3', 'J6'].map((foot) => originOf(walk.crowd.get_joint_transform(0, foot))).map(([x, y]) => y - x * RISE);
  walk.run(3);
  return { stage, walk, listHeights };
}

const near = (...heights) => heights.map((height) => expect.closeTo(height, 2));
const LEVEL = near(ANKLE - 0.15 * RISE, ANKLE + 0.15 * RISE);

test('near the camera, feet lie on the slope, and far from it they are as the clip has them', () => {
  const { stage, walk, listHeights } = stand(character, 10);
  expect(listHeights()).toEqual(near(ANKLE, ANKLE));
  const [, , , , upY] = walk.crowd.get_joint_transform(0, 'J3');
  expect(upY).toBeCloseTo(1 / Math.hypot(1, RISE), 2);
  godot.frames(2);
  expect(readDrawn(godot, walk.crowd).disagreement(0)).toBeLessThan(0.0005);
  stage.look([0, 1, 30], [0, 1, 0]);
  walk.run(0.3);
  expect(listHeights()[0]).toSatisfy((height) => height < ANKLE - 0.002 && height > ANKLE - 0.05);
  walk.run(2);
  expect(listHeights()).toEqual(LEVEL);
});

test('they change no saved state', () => {
  const [placed, level] = [10, 0].map((distance) => stand(character, distance));
  expect([placed.listHeights(), level.listHeights()]).toEqual([near(ANKLE, ANKLE), LEVEL]);
  expect(placed.walk.crowd.save_state()).toEqual(level.walk.crowd.save_state());
});

test("a script's own goal for a leg wins", () => {
  const { walk, listHeights } = stand(setChains(godot, bakeStrider(godot), [{ name: 'left', joint: 'J3' }]), 10);
  expect([listHeights(), walk.crowd.get_ik_weight(0, 'left')]).toEqual([near(ANKLE, ANKLE), 0]);
  walk.crowd.set_ik_target(0, 'left', vector3(0, 0.4, 0.3));
  walk.run(1);
  expect(listHeights()).toEqual(near(0.4, ANKLE));
  walk.crowd.clear_ik_target(0, 'left');
  walk.run(1);
  expect(listHeights()).toEqual(near(ANKLE, ANKLE));
});

test('a gait whose root travels is drawn on the spot, and still travels in a crowd with no locomotion', () => {
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 20], [0, 1, 0]);
  const traveller = bakeStrider(godot, { travels: true });
  const settings = {
    skinning: SKINNING.linear,
    animation_lod_enabled: false,
    parent: stage.viewport,
    autoplay: 'walk',
  };
  const [moving, plain] = [0, 1].map(() => new Walk(godot, traveller, settings));
  plain.crowd.locomotion = null;
  godot.frames(2);
  moving.go(1.1).run(1.6).crowd.set_instance_transform(0, place());
  plain.crowd.advance(0.5);
  godot.frames(2);
  const ahead = ({ crowd }) => originOf(crowd.get_joint_transform(0, 'J0'))[2];
  expect([ahead(moving), ahead(plain)]).toEqual(near(0, 0.55));
  for (const { crowd } of [moving, plain]) expect(readDrawn(godot, crowd).disagreement(0)).toBeLessThan(0.0005);
});
