// IK on the CPU against geometry, and the GPU's joint texture against that. Mirrored clips ride along.
import { vec3 } from 'gl-matrix';
import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { bake, createCrowd, DEMO_MODEL, SKINNING } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { LOOK_AT, setChains } from '../support/ik.ts';
import { apply, combine, distance, invert, originOf, place, seededRandom, turn } from '../support/math.ts';
import { RIGS, Y } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const MILLIMETRE = 0.001;
const PLACEMENT = place([2, 0.3, -1], turn(Y, 50), [1.2, 1.2, 1.2]);
const point = (parts) => vector3(...parts);
const between = (from, to) => vec3.sub([], to, from);
const degrees = (first, second) => (vec3.angle(first, second) * 180) / Math.PI;

function start(character, properties = {}) {
  const stage = new Stage(godot, { size: [32, 32] }).look([0, 1, 40], [0, 1, 0]);
  const settings = { skinning: SKINNING.linear, animation_lod_enabled: false, ...properties };
  const crowd = stage.add(createCrowd(godot, character, settings));
  crowd.set_instance_transform(0, PLACEMENT);
  const at = (joint, id = 0) => originOf(crowd.get_joint_transform(id, joint));
  const expectDrawn = (id = 0) => {
    godot.frames(1);
    expect(readDrawn(godot, crowd).disagreement(id)).toBeLessThan(MILLIMETRE / 2);
  };
  return { crowd, at, expectDrawn };
}

const CAST = [
  [DEMO_MODEL, 'run', 'wave', ['RightUpperArm', 'RightLowerArm', 'RightHand'], 'LeftFoot', 'Chest', 'Head'],
  [
    assetPath('quaternius_ual/AnimationLibrary_Godot_Standard.gltf'),
    'Walk',
    'Sword_Attack',
    ['DEF-upper_arm.R', 'DEF-forearm.R', 'DEF-hand.R'],
    'DEF-foot.L',
    'DEF-spine.002',
    'DEF-head',
  ],
  [
    assetPath('gdquest_mannequiny/mannequiny-0.3.0.glb'),
    'run',
    'fight_punch',
    ['upperarm.r', 'lowerarm.r', 'hand.r'],
    'foot.l',
    'spine_02',
    'head',
  ],
];

for (const [model, walk, gesture, arm, foot, chest, head] of CAST) {
  describe.skipIf(model !== DEMO_MODEL && !CHARACTERS)(model.split('/').at(-1), () => {
    const [shoulder, elbow, hand] = arm;
    let character;
    beforeAll(() => {
      character = bake(godot, model, { max_lod_count: 1 });
      character.get('rig').mirroring_enabled = true;
      setChains(godot, character, [
        { name: 'hand', joint: hand, direction: vector3(0, 0, -1) },
        { name: 'foot', joint: foot },
        { name: 'head', type: LOOK_AT, joint: head, yaw_limit: 1, pitch_limit: 0.5 },
        { name: 'chest', type: LOOK_AT, joint: chest },
      ]);
    });

    test('a hand meets a target in reach, below a chest that turns too, and bends towards its pole', () => {
      const { crowd, at, expectDrawn } = start(character, { autoplay: walk });
      const random = seededRandom(5);
      const anyDirection = () =>
        vec3.normalize(
          [],
          [0, 0, 0].map(() => random() - 0.5),
        );
      crowd.set_default_ik_target('chest', vector3(5, 1, 5), 0.5);
      for (let round = 0; round < 8; round++) {
        if (round === 4) crowd.play(0, `mirrored/${gesture}`, 1);
        crowd.advance(0.11);
        const reach = distance(at(shoulder), at(elbow)) + distance(at(elbow), at(hand));
        const target = vec3.scaleAndAdd([], at(shoulder), anyDirection(), reach * (0.4 + 0.55 * random()));
        const pole = vec3.add([], at(shoulder), anyDirection());
        crowd.set_ik_target(0, 'hand', point(target));
        if (round % 2) crowd.set_ik_pole(0, 'hand', point(pole));
        expect(distance(at(hand), target)).toBeLessThan(MILLIMETRE / 2);
        const normalOf = (bent) => vec3.cross([], between(at(shoulder), target), between(at(shoulder), bent));
        if (round % 2) expect(degrees(normalOf(at(elbow)), normalOf(pole))).toBeLessThan(0.5);
        if (round % 3 === 1) expectDrawn();
        crowd.clear_ik_target(0, 'hand');
      }
    });

    test('a target out of reach gives a straight limb, and one on the shoulder no NaN', () => {
      const { crowd, at, expectDrawn } = start(character, { autoplay: walk });
      crowd.set_ik_target(0, 'hand', vector3(-30, 20, 10));
      for (const [from, to] of [
        [shoulder, elbow],
        [elbow, hand],
      ])
        expect(degrees(between(at(from), at(to)), between(at(shoulder), [-30, 20, 10]))).toBeLessThan(0.1);
      expectDrawn();
      crowd.set_ik_target(0, 'hand', point(at(shoulder)));
      godot.frames(1);
      expect([...at(hand), ...readDrawn(godot, crowd).skinTransforms(0).flat()].every(Number.isFinite)).toBe(true);
    });

    test('a foot keeps its facing, and a target where it already is changes nothing', () => {
      const { crowd, at, expectDrawn } = start(character, { autoplay: walk });
      crowd.advance(0.2);
      const before = crowd.get_joint_transform(0, foot);
      for (const rise of [0, 0.15]) {
        crowd.set_ik_target(0, 'foot', point(vec3.add([], originOf(before), [0, rise, 0])));
        expect(at(foot)[1] - originOf(before)[1]).toBeCloseTo(rise, 3);
        const change = combine(invert(before), crowd.get_joint_transform(0, foot));
        expect(Math.min(change[0], change[4], change[8])).toBeGreaterThan(0.98);
      }
      expectDrawn();
    });

    test('a head looks at its target, up to its limits, and gives up on one behind', () => {
      const { crowd, at, expectDrawn } = start(character, { autoplay: walk });
      const rig = character.get('rig');
      const rest = invert(rig._list_rest_transforms()[rig.get_joint_names().indexOf(head)]);
      const skin = () => combine(crowd.get_joint_transform(0, head), rest);
      const animated = skin();
      const aim = (transform, local) => between(apply(transform, [0, 0, 0]), apply(transform, local));
      const lookAt = (local) => {
        crowd.set_default_ik_target('head', point(vec3.add([], at(head), aim(animated, local))));
        return aim(skin(), [0, 0, 1]);
      };
      expect(degrees(lookAt([1, 0.5, 2]), aim(animated, [1, 0.5, 2]))).toBeLessThan(0.1);
      expectDrawn();
      expect(degrees(lookAt([-3, 0, -1]), aim(animated, [-Math.sin(1), 0, Math.cos(1)]))).toBeLessThan(0.1);
      expect(degrees(lookAt([0, -5, 1]), aim(animated, [0, -Math.sin(0.5), Math.cos(0.5)]))).toBeLessThan(0.1);
      expectDrawn();
      expect(degrees(lookAt([0.001, 0, -1]), aim(animated, [0, 0, 1]))).toBeLessThan(0.1);
    });
  });
}

test.for(['a moved, turned and scaled armature', 'a mirrored armature', 'an unevenly scaled armature'])(
  'a straight limb of %s bends its own way to the target',
  (name) => {
    const character = setChains(godot, bake(godot, RIGS[name](godot), { max_lod_count: 1 }), [
      { name: 'tip', joint: 'B2' },
    ]);
    const { crowd, at, expectDrawn } = start(character);
    const [target, knee] = [vec3.lerp([], at('B0'), at('B2'), 0.7), at('B1')];
    crowd.set_ik_target(0, 'tip', point(target));
    expect(distance(at('B2'), target)).toBeLessThan(MILLIMETRE);
    expect(between(apply(invert(PLACEMENT), knee), apply(invert(PLACEMENT), at('B1')))[2]).toBeGreaterThan(0.1);
    expectDrawn();
  },
);

describe('on the demo character', () => {
  let character;
  beforeAll(() => {
    character = bake(godot, DEMO_MODEL, { max_lod_count: 1 });
  });
  const TARGET = apply(PLACEMENT, [-0.3, 1.2, 0.3]);

  test('an override takes the arm from a chain beneath it, but not from one above', () => {
    for (const before_overrides of [false, true]) {
      setChains(godot, character, [{ name: 'hand', joint: 'RightHand', before_overrides }]);
      const { crowd, at, expectDrawn } = start(character, { autoplay: 'idle' });
      crowd.play_override(0, 'attack', godot.create('GatOverrideOptions', { fade_in_time: 0, mask: { Spine: 0.999 } }));
      crowd.advance(0.3);
      const overridden = at('RightHand');
      crowd.set_ik_target(0, 'hand', point(vec3.add([], at('RightUpperArm'), [0.2, -0.2, 0.1])));
      expect(distance(overridden, crowd.get_ik_target(0, 'hand'))).toBeGreaterThan(0.1);
      expect(distance(at('RightHand'), before_overrides ? overridden : crowd.get_ik_target(0, 'hand'))).toBeLessThan(
        2 * MILLIMETRE,
      );
      crowd.set_override_weight(0, 0, 0.4);
      expectDrawn();
    }
  });

  test('in a crowd that shares poses, instances follow the default or their own, with what they carry', () => {
    setChains(godot, character, [{ name: 'hand', joint: 'RightHand' }]);
    const properties = {
      instance_count: 300,
      autoplay: 'idle',
      animation_lod_enabled: true,
      pose_sharing_distance: 0.01,
    };
    const { crowd, at, expectDrawn } = start(character, {
      ...properties,
      animation_lod_near: 1000,
      animation_lod_far: 2000,
    });
    godot.assignArray(crowd, 'attachments', [
      godot.create('GatAttachment', { name: 'ball', joint: 'RightHand', mesh: godot.create('SphereMesh') }),
    ]);
    const follower = godot.add(godot.create('GatJointAttachment3D', { joint: 'RightHand' }), crowd);
    for (const id of [1, 2]) crowd.set_instance_transform(id, PLACEMENT);
    const idle = at('RightHand');
    crowd.set_default_ik_target('hand', TARGET);
    expectDrawn(2);
    crowd.set_ik_target(1, 'hand', TARGET, 0);
    crowd.set_ik_target(2, 'hand', TARGET, 0.5);
    crowd.advance(0);
    for (const id of [0, 1, 2]) expectDrawn(id);
    expect(at('RightHand', 1)).toEqual(idle);
    expect([0, 1, 2].map((id) => crowd.get_ik_weight(id, 'hand'))).toEqual([1, 0, 0.5]);
    expect(distance(originOf(follower.get_transform()), TARGET)).toBeLessThan(MILLIMETRE);
    const [ball] = readDrawn(godot, crowd).skinTransforms(0).slice(-1);
    const rig = character.get('rig');
    const rest = rig._list_rest_transforms()[rig.get_joint_names().indexOf('RightHand')];
    expect(distance(apply(combine(PLACEMENT, ball), originOf(rest)), TARGET)).toBeLessThan(MILLIMETRE);

    const saved = crowd.save_state();
    crowd.remove_instance(2);
    expect(crowd.get_ik_weight(crowd.add_instance(PLACEMENT), 'hand')).toBe(1);
    setChains(godot, character, [
      { name: 'head', type: LOOK_AT, joint: 'Neck' },
      { name: 'hand', joint: 'RightHand' },
    ]);
    expect(crowd.get_ik_weight(1, 'hand')).toBe(0);
    crowd.load_state(saved);
    expect([crowd.get_ik_weight(2, 'hand'), crowd.get_ik_weight(2, 'head')]).toEqual([0.5, 0]);
    expectDrawn(2);
  });

  test.for([
    [{ name: 'other', joint: 'RightHand' }, 'has no such IK chain'],
    [{ name: 'hand', joint: 'RigthHand' }, 'Did you mean "RightHand"'],
    [{ name: 'hand', joint: 'Hips' }, 'no joint is above "Root"'],
    [{ name: 'hand', joint: 'RightHand', middle_joint: 'Head' }, '"Head" is not above "RightHand"'],
    [{ name: 'hand', joint: 'LeftToes' }, '"foot" turns the same joints'],
    [{ name: 'hand', joint: 'RightHand', direction: vector3(0, 0, 0) }, 'its direction is'],
  ])('the chain %j is refused', ([chain, words]) => {
    const crowd = godot.add(
      createCrowd(godot, setChains(godot, character, [{ name: 'foot', joint: 'LeftFoot' }, chain])),
    );
    crowd.visible = false;
    expect(godot.errorsOf(() => crowd.set_ik_target(0, 'hand', TARGET))).toEqual([expect.stringContaining(words)]);
    expect(godot.errorsOf(() => crowd.set_ik_target(0, 'foot', vector3(Number.NaN, 0, 0)))).toHaveLength(1);
    expect(crowd.get_ik_weight(0, 'foot')).toBe(0);
  });
});
