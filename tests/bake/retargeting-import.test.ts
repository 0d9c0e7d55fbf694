// One real character's clips on another, against the same two retargeted by Godot's importer.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { writeIfChanged } from '../../tools/files.ts';
import { copyFolder, createProject } from '../../tools/godot/project.ts';
import { importProject } from '../../tools/godot/run.ts';
import { CHARACTERS } from '../support/assets.ts';
import { createCrowd, MANUAL } from '../support/crowd.ts';
import { Engine } from '../support/engine.ts';
import { combine, distance, originOf } from '../support/math.ts';

const FINGERS = { Index: 'index', Middle: 'middle', Ring: 'ring' };
const PHALANGES = ['Proximal', 'Intermediate', 'Distal'];
const THUMB = ['Metacarpal', 'Proximal', 'Distal'];
/** The profile's name, the source's and the model's. */
const LIMBS = [
  ['Shoulder', 'shoulder', 'clavicle'],
  ['UpperArm', 'upper_arm', 'upperarm'],
  ['LowerArm', 'forearm', 'lowerarm'],
  ['Hand', 'hand', 'hand'],
  ['UpperLeg', 'thigh', 'thigh'],
  ['LowerLeg', 'shin', 'calf'],
  ['Foot', 'foot', 'foot'],
  ['Toes', 'toe', 'ball'],
  ...THUMB.map((part, at) => [`Thumb${part}`, `thumb.0${at + 1}`, `thumb_0${at + 1}`]),
  ...Object.entries(FINGERS).flatMap(([finger, name]) =>
    PHALANGES.map((part, at) => [finger + part, `f_${name}.0${at + 1}`, `${name}_0${at + 1}`]),
  ),
  ...PHALANGES.map((part, at) => [`Little${part}`, `f_pinky.0${at + 1}`, null]),
];
const BONES = [
  ['Root', 'root', null],
  ['Hips', 'DEF-hips', 'pelvis'],
  ['Spine', 'DEF-spine.001', 'spine_01'],
  ['Chest', 'DEF-spine.002', 'spine_02'],
  ['UpperChest', 'DEF-spine.003', null],
  ['Neck', 'DEF-neck', 'neck_01'],
  ['Head', 'DEF-head', 'head'],
  ...['Left', 'Right'].flatMap((side) =>
    LIMBS.map(([part, source, model]) => [
      side + part,
      `DEF-${source}.${side[0]}`,
      model && `${model}.${side[0].toLowerCase()}`,
    ]),
  ),
];
const SOURCE = {
  folder: 'quaternius_ual',
  file: 'AnimationLibrary_Godot_Standard.gltf',
  skeleton: 'Rig/Skeleton3D',
  column: 1,
};
const MODEL = { folder: 'gdquest_mannequiny', file: 'mannequiny-0.3.0.glb', skeleton: 'root/Skeleton3D', column: 2 };
const CLIPS = ['Walk', 'Sword_Attack', 'Sitting_Idle'];

const godot = new Engine();
const pathOf = (way, { folder, file }) => `res://${way}/${folder}/${file}`;
const mapPath = ({ folder }) => `res://${folder}.tres`;

function writeBoneMap(project, model) {
  const lines = BONES.map((names) => `bone_map/${names[0]} = &"${names[model.column] ?? ''}"`);
  const head =
    '[gd_resource type="BoneMap" format=3]\n[sub_resource type="SkeletonProfileHumanoid" id="p"]\n[resource]';
  writeIfChanged(join(project, mapPath(model).slice(6)), `${head}\nprofile = SubResource("p")\n${lines.join('\n')}\n`);
}

function writeImportSettings(project, model) {
  const settings = `"retarget/bone_map": Resource("${mapPath(model)}"), "retarget/rest_fixer/fix_silhouette/enable": true,
    "retarget/rest_fixer/fix_silhouette/filter": [&"LeftFoot", &"RightFoot"]`;
  const text = `[remap]\nimporter="scene"\n[params]\n_subresources={"nodes": {"PATH:${model.skeleton}": {${settings}}}}\n`;
  writeIfChanged(join(project, `${pathOf('retargeted', model).slice(6)}.import`), text);
}

describe.skipIf(!CHARACTERS)('the walk of quaternius_ual on gdquest_mannequiny', () => {
  let player;
  let skeleton;

  beforeAll(async () => {
    const project = createProject('retargeting');
    copyFolder(join(inject('godot').project, 'tests'), join(project, 'tests'));
    for (const model of [SOURCE, MODEL]) {
      for (const way of ['plain', 'retargeted'])
        copyFolder(join(CHARACTERS, model.folder), join(project, way, model.folder));
      writeBoneMap(project, model);
      writeImportSettings(project, model);
    }
    await importProject(project);
    godot.start({ project });
    const [model, source] = [MODEL, SOURCE].map((each) =>
      godot.add(godot.load(pathOf('retargeted', each)).instantiate()),
    );
    player = Object.assign(model.get_node('AnimationPlayer'), { callback_mode_process: MANUAL });
    player.add_animation_library('source', source.get_node('AnimationPlayer').get_animation_library(''));
    skeleton = model.get_node('%GeneralSkeleton');
  });
  afterAll(() => {
    godot.freeNodes();
    godot.stop();
  });

  function measure(options, maps = []) {
    const settings = godot.create('GatBakeOptions', {
      max_lod_count: 1,
      clip_sources: [pathOf('plain', SOURCE)],
      ...options,
    });
    godot.assignArray(settings, 'source_bone_maps', maps);
    const character = godot.create('GatBaker').bake(godot.load(pathOf('plain', MODEL)), settings);
    const crowd = godot.add(createCrowd(godot, character));
    const gaps = CLIPS.flatMap((clip) =>
      [0.1, 0.45, 0.8, 1.2].flatMap((time) => {
        crowd.play(0, clip, 0);
        crowd.seek(0, time);
        player.play(`source/${clip}`, 0);
        player.seek(time, true);
        return BONES.filter((names) => names[2]).map(([part, , own]) => {
          const expected = combine(
            skeleton.get_global_transform(),
            skeleton.get_bone_global_pose(skeleton.find_bone(part)),
          );
          return distance(originOf(crowd.get_joint_transform(0, own)), originOf(expected));
        });
      }),
    );
    return Math.max(...gaps);
  }

  test('plays as the importer has it, by the same bone maps', () => {
    expect(measure({ bone_map: godot.load(mapPath(MODEL)) }, [godot.load(mapPath(SOURCE))])).toBeLessThan(0.002);
  });

  test('plays the same with no settings', () => {
    expect(measure({})).toBeLessThan(0.002);
  });
});
