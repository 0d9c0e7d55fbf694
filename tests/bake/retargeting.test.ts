// Clips and shared rigs of another skeleton, on generated models.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { readDrawn } from '../support/gpu.ts';
import { BONES, buildHumanoid, createBoneMap } from '../support/humanoid.ts';
import { distance, originOf, place } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { nodePath, vector3 } from '../support/variant.ts';

const [ALWAYS, NEVER] = [1, 2];
const SOURCE = 'user://soldier.scn';
const PAIRED = BONES.filter(([part]) => part);
const LIMBS = ['Left', 'Right'].flatMap((side) =>
  [
    ['UpperArm', 'LowerArm'],
    ['LowerArm', 'Hand'],
    ['UpperLeg', 'LowerLeg'],
    ['LowerLeg', 'Foot'],
  ].map((ends) => ends.map((end) => side + end)),
);
const ownName = (part) => PAIRED.find(([other]) => other === part)[1];

const godot = useEngine();
let soldier;
beforeAll(() => {
  // The demo's model rests at ease. In an exact T, its limbs say exactly where another's must point.
  const model = godot.load(DEMO_MODEL).instantiate();
  const [skeleton] = model.find_children('*', 'Skeleton3D');
  for (let bone = 0; bone < skeleton.get_bone_count(); bone++)
    skeleton.set_bone_rest(bone, place(originOf(skeleton.get_bone_rest(bone))));
  skeleton.reset_bone_poses();
  const scene = godot.create('PackedScene');
  scene.pack(model);
  godot.free(model);
  godot.singleton('ResourceSaver').save(scene, SOURCE);
  soldier = bake(godot, scene, { max_lod_count: 1 });
});

function pose(character, clip, time, parent = godot.root) {
  const crowd = godot.add(createCrowd(godot, character), parent);
  crowd.play(0, clip);
  crowd.seek(0, time);
  return crowd;
}

const locate = (crowd, joint) => originOf(crowd.get_joint_transform(0, joint));
const reachOf = (crowd, [from, to]) => vec3.sub([], locate(crowd, to), locate(crowd, from));

function tryBake(scene, options, maps = []) {
  const baker = godot.create('GatBaker');
  const settings = godot.create('GatBakeOptions', { max_lod_count: 1, ...options });
  godot.assignArray(settings, 'source_bone_maps', maps);
  return { character: baker.bake(scene, settings), error: baker.get_error_message(), warnings: baker.get_warnings() };
}

/** The limbs point as the soldier's do and keep their own lengths, and the hips go as far as they stand high. */
function expectSoldiersWalk(character, nameOf) {
  for (const time of [0.1, 0.4, 0.8]) {
    const [own, source] = [character, soldier].map((each) => pose(each, 'walk', time));
    for (const limb of LIMBS) {
      const reach = reachOf(own, limb.map(nameOf));
      const rests = limb.map((part) => PAIRED.find(([other]) => other === part)[3]);
      expect(vec3.length(reach), `${limb}`).toBeCloseTo(distance(...rests), 3);
      expect(vec3.angle(reach, reachOf(source, limb)), `${limb}`).toBeLessThan(0.01);
    }
    const hips = vec3.scale([], locate(source, 'Hips'), 1.2 / soldier.get('rig')._list_rest_transforms()[1][10]);
    expect(distance(locate(own, nameOf('Hips')), hips)).toBeLessThan(0.002);
  }
}

describe('a clip source', () => {
  test('with other names, axes, rest pose and units is retargeted by guessed bones, with a note', () => {
    const { character, warnings } = tryBake(buildHumanoid(godot), { clip_sources: [SOURCE] });
    expect(warnings).toContainEqual(expect.stringMatching(/^soldier.scn is retargeted by 20 bones that were guessed/));
    expect(character.get('rig').get_clip_names()).toEqual(soldier.get('rig').get_clip_names());
    expectSoldiersWalk(character, ownName);
  });

  test.for(['Viking_', 'Troll'])('is guessed too where each bone’s name begins with %s', (prefix) => {
    const { character } = tryBake(
      buildHumanoid(godot, (name) => prefix + name),
      { clip_sources: [SOURCE] },
    );
    expectSoldiersWalk(character, (part) => prefix + ownName(part));
  });

  test('whose clips are compressed is retargeted as well', () => {
    const model = godot.singleton('ResourceLoader').load(SOURCE, '', 0).instantiate();
    model.find_children('*', 'AnimationPlayer')[0].get_animation('walk').compress();
    const scene = godot.create('PackedScene');
    scene.pack(model);
    godot.free(model);
    godot.singleton('ResourceSaver').save(scene, 'user://compressed.scn');
    expectSoldiersWalk(tryBake(buildHumanoid(godot), { clip_sources: ['user://compressed.scn'] }).character, ownName);
  });

  test('goes by bone maps where the names say nothing, and the error asks for them', () => {
    const scene = buildHumanoid(godot, (_, index) => `骨 ${index}`);
    const numberOf = (part) => `骨 ${BONES.findIndex(([other]) => other === part)}`;
    const options = { clip_sources: [SOURCE] };
    expect(tryBake(scene, options).error).toMatch(/none of the joints that soldier.scn moves.*give bone maps/);
    expect(tryBake(scene, { ...options, retarget_mode: ALWAYS }).error).toMatch(
      /cannot be retargeted.*Give a bone_map/,
    );
    const bone_map = createBoneMap(godot, Object.fromEntries(PAIRED.map(([part]) => [part, numberOf(part)])));
    const maps = [bone_map, createBoneMap(godot, Object.fromEntries(PAIRED.map(([part]) => [part, part])))];
    const { character, warnings } = tryBake(scene, { ...options, bone_map }, maps);
    expect(warnings.join()).not.toMatch(/guessed/);
    expectSoldiersWalk(character, numberOf);
    expect(tryBake(scene, { ...options, bone_map, retarget_mode: NEVER }, maps).error).toMatch(/none of the joints/);
    expect(tryBake(scene, { bone_map: godot.create('BoneMap') }).error).toMatch(/a bone map has no profile/);
  });

  test('without the silhouette fix leaves the arms as low as they rest', () => {
    const { character } = tryBake(buildHumanoid(godot), { clip_sources: [SOURCE], fix_silhouette: false });
    const [own, source] = [character, soldier].map((each) => pose(each, 'walk', 0.3));
    expect(vec3.angle(reachOf(own, LIMBS[0].map(ownName)), reachOf(source, LIMBS[0]))).toBeCloseTo(Math.PI / 4, 2);
  });

  test('with no skeleton, as the importer saves retargeted clips, is taken to be on the profile', () => {
    const animation = godot.create('Animation', { resource_name: 'crouch' });
    const track = animation.add_track(1);
    animation.track_set_path(track, nodePath('%GeneralSkeleton:Hips'));
    animation.position_track_insert_key(track, 0, vector3(0, 0.5, 0));
    godot.singleton('ResourceSaver').save(animation, 'user://crouch.res');
    const crowd = pose(tryBake(buildHumanoid(godot), { clip_sources: ['user://crouch.res'] }).character, 'crouch', 0);
    expect(distance(locate(crowd, 'pelvis'), [0, 0.6, 0])).toBeLessThan(0.001);
    expect(vec3.angle(reachOf(crowd, ['upperarm_l', 'hand_l']), [1, 0, 0])).toBeLessThan(0.01);
  });
});

describe('a shared rig of another skeleton', () => {
  let shared;
  beforeAll(() => {
    shared = tryBake(buildHumanoid(godot), { rig: soldier.get('rig') }).character;
  });

  test('moves the model with its own proportions, under the names of the rig', () => {
    expectSoldiersWalk(shared, (part) => part);
  });

  test('takes over from the rig’s own character in mid-clip, with root motion of its own size', () => {
    const settings = { root_motion_track: 'Hips', apply_root_motion: true };
    const [swapped, expected, own] = [soldier, shared, soldier].map((each) =>
      Object.assign(pose(each, 'death', 0.2), settings),
    );
    swapped.character = shared;
    for (const crowd of [swapped, expected, own]) crowd.advance(0.5);
    expect(swapped.get_current_clip(0)).toBe('death');
    expect(distance(locate(swapped, 'LeftHand'), locate(expected, 'LeftHand'))).toBeLessThan(1e-5);
    const [step, ownStep] = [swapped, own].map((crowd) => vec3.length(crowd.get_root_motion_position(0)));
    const [moved, ownMoved] = [swapped, own].map((crowd) => vec3.length(originOf(crowd.get_instance_transform(0))));
    expect(Math.abs(step / ownStep - 1)).toBeGreaterThan(0.1);
    expect(step / ownStep).toBeCloseTo(shared.get('_fit_scale'), 4);
    expect(moved).toBeGreaterThan(ownMoved);
  });

  test('draws what retargeted clips draw, also mirrored and at the edge of the view', () => {
    const own = tryBake(buildHumanoid(godot), { clip_sources: [SOURCE], mirroring_enabled: true }).character;
    soldier.get('rig').mirroring_enabled = true;
    const stages = [new Stage(godot), new Stage(godot)];
    const crowds = [shared, own].map((character, index) => pose(character, 'wave', 0.7, stages[index].viewport));
    const expectAlike = (name, from, to) => {
      for (const stage of stages) stage.look(from, to);
      godot.frames(1);
      const [actual, expected] = stages.map((stage, index) => stage.picture().save(`retargeted ${name} ${index}`));
      expect(expected.coverage(), name).toBeGreaterThan(100);
      expect(actual.overlap(expected), name).toBeGreaterThan(0.97);
    };
    expectAlike('whole', [1, 1.3, 3], [0, 1.1, 0]);
    expect(readDrawn(godot, crowds[0]).disagreement()).toBeLessThan(0.001);
    const hand = locate(crowds[1], 'hand_r');
    expectAlike('hand', [hand[0], hand[1] + 0.1, 0.5], [hand[0], hand[1] + 0.1, 0]);
    for (const crowd of crowds) crowd.set_instance_mirrored(0, true);
    expectAlike('mirrored', [1, 1.3, 3], [0, 1.1, 0]);
  });

  test('is saved once, and each character that is loaded plays the same clip objects', () => {
    const saver = godot.singleton('ResourceSaver');
    const rig = soldier.get('rig');
    const folder = `res://retargeting ${inject('renderer')}`;
    saver.save(rig, `${folder}.rig.res`);
    rig.take_over_path(`${folder}.rig.res`);
    saver.save(shared, `${folder}.res`);
    const clipBytes = rig.get('_clips').map((clip) => Buffer.from(clip.get('_data')));
    const stored = readFileSync(join(inject('godot').project, `${folder.slice(6)}.res`));
    expect(clipBytes.filter((bytes) => stored.includes(bytes))).toEqual([]);
    const loaded = godot.singleton('ResourceLoader').load(`${folder}.res`, '', 0);
    expect(loaded._get_played_rig().get_clip('walk').objectId).toBe(rig.get_clip('walk').objectId);
    expectSoldiersWalk(loaded, (part) => part);
  });
});
