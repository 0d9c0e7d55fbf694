import { expect, test } from 'vitest';
import { bake, createCrowd, DEMO_MODEL, LOOP } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { arm, RIGS } from '../support/rigs.ts';

const godot = useEngine();

function saveAndLoad(resource, file) {
  const path = `res://saved-${file}`;
  expect(godot.singleton('ResourceSaver').save(resource, path)).toBe(0);
  return godot.load(path, { fresh: true });
}

function describeCharacter(character, clip, joint) {
  const crowd = godot.add(createCrowd(godot, character));
  crowd.play(0, clip);
  crowd.advance(0.4);
  const rig = character.get('rig');
  return {
    versions: [character.get('format_version'), rig.get('format_version')],
    joints: rig.get_joint_names(),
    clips: rig
      .get_clip_names()
      .map((name) => [
        name,
        ...['length', 'frame_rate', 'loop_mode', 'is_partial'].map((key) => rig.get_clip(name).get(key)),
      ]),
    faces: Array.from(
      { length: character.get_lod_count() },
      (_, level) => character.get_lod_mesh(level).get_faces().length,
    ),
    pose: crowd.get_joint_transform(0, joint).map((value) => Math.round(value * 1e4) + 0),
  };
}

test.for(['res', 'tres'])('a character comes back whole from a .%s file', (extension) => {
  const character = bake(godot, DEMO_MODEL);
  character.get('rig').get_clip('wave').loop_mode = LOOP.pingpong;
  const loaded = saveAndLoad(character, `character.${extension}`);
  expect(loaded.objectId).not.toBe(character.objectId);
  expect(describeCharacter(loaded, 'walk', 'LeftHand')).toEqual(describeCharacter(character, 'walk', 'LeftHand'));
  expect(loaded.get_lod_mesh(0).surface_get_material(0).get('vertex_color_use_as_albedo')).toBe(true);
});

test('characters that share a saved rig load one copy of it', () => {
  const rig = bake(godot, arm(godot)).get('rig');
  saveAndLoad(rig, 'rig.res');
  rig.take_over_path('res://saved-rig.res');
  const paths = ['first', 'second'].map((name) => {
    saveAndLoad(bake(godot, arm(godot), { rig }), `${name}.res`);
    return `res://saved-${name}.res`;
  });
  expect(paths.map((path) => godot.load(path).get('rig').objectId)).toEqual([rig.objectId, rig.objectId]);
});

test('a scene and a duplicate keep a crowd’s properties, blend times and instances', () => {
  const properties = {
    instance_count: 7,
    autoplay: 'bend',
    rand_anim_offset: true,
    skinning: 1,
    callback_mode_process: 0,
    speed_scale: 0,
    blend_easing: 2,
  };
  const first = godot.add(createCrowd(godot, bake(godot, arm(godot)), properties));
  first.set_instance_transform(6, place([1, 2, 3]));
  first.remove_instance(2);
  first.set_blend_time('*', 'bend', 0.5);
  godot.assignArray(first, 'sequences', [godot.create('GatSequence', { name: 'both', clips: ['bend', 'bend'] })]);
  const scene = godot.create('PackedScene');
  scene.pack(first);
  for (const crowd of [saveAndLoad(scene, 'crowd.tscn').instantiate(), first.duplicate()]) {
    godot.add(crowd).play(0, 'both');
    expect(Object.fromEntries(Object.keys(properties).map((name) => [name, crowd.get(name)]))).toEqual(properties);
    expect([crowd.get_current_clip(6), crowd.get_instance_transform(6), crowd.has_instance(2)]).toEqual([
      'bend',
      place([1, 2, 3]),
      false,
    ]);
    expect([crowd.get_blend_time('*', 'bend'), crowd.get_multimesh()]).toEqual([0.5, null]);
  }
});

test('a character from a newer format is refused by name, and the crowd keeps its own', () => {
  const crowd = godot.add(createCrowd(godot, bake(godot, arm(godot)), { autoplay: 'bend' }));
  const future = saveAndLoad(
    Object.assign(bake(godot, RIGS['a mirrored armature'](godot)), { format_version: 99 }),
    'future.res',
  );
  expect(godot.errorsOf(() => crowd.set('character', future))).toEqual([
    'Cannot use the character: saved-future.res has format 99, and this version of Gat Crowds reads up to 2. Update the add-on, or bake the model again.',
  ]);
  expect(crowd.get_current_clip(0)).toBe('bend');
});
