// A mirrored pose against the reflection of the plain one.
import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { apply, combine, distance, invert, originOf, place, turn } from '../support/math.ts';
import { slide, swing, X, Y, Z } from '../support/rigs.ts';
import { nodePath } from '../support/variant.ts';

const godot = useEngine();
const reflect = ([x, y, z]) => [-x, y, z];

function bakeMirrored(model) {
  const character = bake(godot, model, { max_lod_count: 1 });
  character.get('rig').mirroring_enabled = true;
  return character;
}

/** How far instance 1 puts each joint, and the skin within `reach` of it, from the reflection of where instance 0 puts its twin's. */
function measureAsymmetry(crowd, reach = 0) {
  const character = crowd.get('character');
  const rig = character.get('rig');
  const [names, rests] = [rig.get_joint_names(), rig._list_rest_transforms()];
  const gaps = [...new Set(character.get('_bind_joints'))].flatMap((joint) => {
    const twin = rig.get_mirror_joint(joint);
    if (twin === '') return [];
    const skin = (id, name) => combine(crowd.get_joint_transform(id, name), invert(rests[names.indexOf(name)]));
    const [own, other] = [skin(1, joint), skin(0, twin)];
    return [X, Y, Z].map((axis) => {
      const point = originOf(rests[names.indexOf(joint)]).map((part, index) => part + axis[index] * reach);
      const image = originOf(rests[names.indexOf(twin)]).map((part, index) => part + reflect(axis)[index] * reach);
      return distance(apply(own, point), reflect(apply(other, image)));
    });
  });
  expect(gaps.length).toBeGreaterThan(6);
  return Math.max(...gaps);
}

const CAST = [
  [DEMO_MODEL, 'attack', 'walk', ['LeftHand', 'RightHand']],
  [
    assetPath('quaternius_ual/AnimationLibrary_Godot_Standard.gltf'),
    'Sword_Attack',
    'Walk',
    ['DEF-hand.L', 'DEF-hand.R'],
  ],
  [assetPath('gdquest_mannequiny/mannequiny-0.3.0.glb'), 'fight_kick', 'run', ['hand.l', 'hand.r']],
  [assetPath('kaykit_knight/Knight.glb'), '1H_Melee_Attack_Chop', 'Walking_A', ['hand.l', 'hand.r']],
];

for (const [model, action, walk, [left, right]] of CAST) {
  describe.skipIf(model !== DEMO_MODEL && !CHARACTERS)(model.split('/').at(-1), () => {
    let character;
    beforeAll(() => {
      character = bakeMirrored(model);
    });

    test('a mirrored clip is the reflection, and mirroring twice gives the original', () => {
      expect(character.get('rig').get_mirror_joint(left)).toBe(right);
      const crowd = godot.add(createCrowd(godot, character, { instance_count: 3 }));
      for (const [id, clip] of [action, `mirrored/${action}`, `mirrored/${action}`].entries()) crowd.play(id, clip);
      crowd.set_instance_mirrored(2, true);
      for (const step of [0.2, 0.17]) {
        crowd.advance(step);
        expect(measureAsymmetry(crowd)).toBeLessThan(0.001);
        expect(crowd.get_joint_transform(2, right)).toEqual(crowd.get_joint_transform(0, right));
      }
      expect(distance(...[0, 1].map((id) => originOf(crowd.get_joint_transform(id, right))))).toBeGreaterThan(0.05);
    });

    test('a mirrored instance reflects its fades and the masks of its overrides', () => {
      const crowd = godot.add(createCrowd(godot, character, { instance_count: 2 }));
      crowd.set_instance_mirrored(1, true);
      const both = crowd.select_all();
      both.play(action);
      both.play(walk, 0.5);
      both.play_override(action, godot.create('GatOverrideOptions', { mask: { [left]: 0.9 }, speed: 2.5 }));
      crowd.advance(0.2);
      expect(measureAsymmetry(crowd)).toBeLessThan(0.001);
      expect([0, 1].map((id) => crowd.is_instance_mirrored(id))).toEqual([false, true]);
      expect(crowd.get_current_clip(1)).toBe(walk);
    });
  });
}

/** Arms whose joints have unrelated axes. The root walks along a curve. */
function buildCreature([left, right] = ['One', 'Other']) {
  const builder = new SceneBuilder(godot);
  const skeleton = builder.skeleton([
    ['Root', -1, place([0, 1, 0], turn(Y, 90))],
    [left, 0, place([0, 0, 0.5], turn(X, 90))],
    [right, 0, place([0, 0, -0.5], turn(Z, -90))],
    ['Shield', 1, place([0, 0.3, 0])],
  ]);
  builder.mesh('Body', skeleton, [tube({ weigh: (share) => [[Math.round(share * 3), 1]] })]);
  builder.clip('veer', 1, [
    slide('position', 'Skeleton:Root', [0, 1, 0], [1, 1, 2]),
    swing('Skeleton:Root', [0.2, 1, 0], [90, 140]),
    swing(`Skeleton:${left}`, [1, 1, 0], [90, 10]),
    slide('scale', `Skeleton:${left}`, [1, 1, 1], [1, 2, 0.5]),
    slide('position', `Skeleton:${right}`, [0, 0, -0.5], [0.3, 0.2, -0.7]),
  ]);
  return builder.pack();
}

test('joints with no side in their names pair by place, whatever their axes, with slides and scales', () => {
  const character = bakeMirrored(buildCreature());
  const rig = character.get('rig');
  expect(['Root', 'One', 'Other', 'Shield'].map((joint) => rig.get_mirror_joint(joint))).toEqual([
    'Root',
    'Other',
    'One',
    '',
  ]);
  const crowd = godot.add(createCrowd(godot, character, { instance_count: 2 }));
  crowd.play(0, 'veer');
  crowd.play(1, 'mirrored/veer');
  crowd.advance(0.7);
  expect(measureAsymmetry(crowd, 0.1)).toBeLessThan(0.0001);
  rig.mirror_pairs = { One: 'One' };
  expect(['One', 'Other'].map((joint) => rig.get_mirror_joint(joint))).toEqual(['One', 'Other']);
});

test('the usual names pair, and nothing else does', () => {
  const pairs = [
    ['mixamorig_LeftUpLeg', 'mixamorig_RightUpLeg'],
    ['DEF-f_index.01.L', 'DEF-f_index.01.R'],
    ['lowerarm_l', 'lowerarm_r'],
    ['Bip01 L Thigh', 'Bip01 R Thigh'],
    ['LHand', 'RHand'],
    ['lShldr', 'rShldr'],
    ['FrontLegL', 'FrontLegR'],
    ['b_LeftForeArm_010', 'b_RightForeArm_07'],
    ['L_eye_left', 'R_eye_right'],
    ['左腕', '右腕'],
  ];
  const names = [...pairs.flat(), 'Lip', 'Rip', 'tail', 'tair'];
  const twins = godot.load('res://addons/gat/data/side_names.gd').pair_up(names);
  expect([...twins]).toEqual(names.map((_, index) => (index < pairs.length * 2 ? index ^ 1 : -1)));
});

test('root motion is mirrored', () => {
  const properties = { instance_count: 2, root_motion_track: nodePath('Root'), apply_root_motion: true };
  const crowd = godot.add(createCrowd(godot, bakeMirrored(buildCreature()), properties));
  crowd.select_all().play('veer');
  crowd.set_instance_mirrored(1, true);
  for (let step = 0; step < 9; step++) crowd.advance(0.1);
  const [plain, mirrored] = [0, 1].map((id) => apply(crowd.get_instance_transform(id), [0, 0, 1]));
  expect(Math.abs(plain[0])).toBeGreaterThan(0.5);
  expect(distance(mirrored, reflect(plain))).toBeLessThan(0.0001);
});

test('a mirrored clip follows its original’s loop mode and events, autoplays, and is saved', () => {
  const character = bakeMirrored(buildCreature());
  const crowd = godot.add(createCrowd(godot, character, { instance_count: 2, autoplay: 'mirrored/veer' }));
  const clip = character.get('rig').get_clip('veer');
  clip.loop_mode = LOOP.linear;
  clip.add_event('step', 0.5);
  const events = godot.record(crowd, 'animation_event');
  crowd.set_instance_mirrored(1, true);
  crowd.advance(1.6);
  expect(events().filter(([id]) => id === 0)).toEqual(Array(2).fill([0, 'mirrored/veer', 'step', []]));
  const other = godot.add(createCrowd(godot, character));
  expect(other.load_state(crowd.save_state())).toBe(true);
  for (const id of [0, 1]) expect(other.get_joint_transform(id, 'One')).toEqual(crowd.get_joint_transform(id, 'One'));
});

test('while mirroring is off, the error says how to turn it on', () => {
  const character = bake(godot, buildCreature());
  const crowd = godot.add(createCrowd(godot, character));
  for (const call of [() => crowd.play(0, 'mirrored/veer'), () => crowd.set_instance_mirrored(0, true)])
    expect(godot.errorsOf(call)).toEqual([expect.stringContaining('GatRig.mirroring_enabled')]);
  character.get('rig').mirroring_enabled = true;
  crowd.play(0, 'mirrored/veer');
  expect(crowd.get_current_clip(0)).toBe('mirrored/veer');
});
