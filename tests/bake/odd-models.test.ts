// Models, names and paths as people really have them.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { runGodot } from '../../tools/godot/run.ts';
import { addFiles, numbered, shownBy } from '../sequences/files.ts';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { originOf, place, turn } from '../support/math.ts';
import { morphingTube, WARPS } from '../support/morphs.ts';
import { arm, bend, slide, startArm, swing, Z } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { Twin } from '../support/twin.ts';
import { vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const { project } = inject('godot');

function show(character, clip = '') {
  const stage = new Stage(godot, { size: [96, 96] }).look([0, 1, 5], [0, 1, 0]);
  const crowd = stage.add(createCrowd(godot, character));
  if (clip !== '') crowd.play(0, clip);
  crowd.advance(0.5);
  return { crowd, picture: stage.render() };
}

describe('a model', () => {
  const withClip = (length, tracks) => {
    const builder = startArm(godot);
    builder.clip('odd', length, tracks);
    return builder.pack();
  };
  const posed = [['rotation', 'Skeleton:B1', [[0, turn(Z, 60)]]]];

  test('with no clips stands still, and the bake says so', () => {
    const baker = godot.create('GatBaker');
    expect(show(baker.bake(startArm(godot).pack())).picture.coverage()).toBeGreaterThan(300);
    expect(baker.get_warnings()).toEqual([expect.stringMatching(/no clips/)]);
  });

  test.for([
    ['one key', 1, posed],
    ['no length', 0, posed],
    ['no tracks', 1, []],
    ['a track with no keys', 1, [['position', 'Skeleton:B1', []], ...posed]],
    ['keys past its end', 0.4, [swing('Skeleton:B1', Z, [0, 90], 4)]],
    ['a scale of 0', 1, [slide('scale', 'Skeleton:B2', [0, 0, 0], [0, 0, 0])]],
  ])('whose clip has %s is posed as Godot poses it, and the clip ends', ([, length, tracks]) => {
    const scene = withClip(length, tracks);
    const character = bake(godot, scene);
    const { crowd, picture } = show(character, 'odd');
    const twin = new Twin(godot, scene, character);
    twin.pose('odd', Math.min(0.5, length));
    expect([twin.errorOf(crowd) < 0.001, picture.coverage() > 100]).toEqual([true, true]);
    crowd.advance(1);
    expect(crowd.is_playing(0)).toBe(false);
  });

  test('whose weights do not sum to 1 looks like one whose weights do', () => {
    const halved = (share) => alongChain(3)(share).map(([bone, weight]) => [bone, weight / 2]);
    const [odd, clean] = [arm(godot, tube({ weigh: halved })), arm(godot)].map((scene) =>
      show(bake(godot, scene), 'bend'),
    );
    expect(odd.picture.overlap(clean.picture)).toBeGreaterThan(0.99);
  });

  test('with no weight at all follows its first bone', () => {
    const [odd, clean] = [0, 1].map((weight) =>
      show(bake(godot, arm(godot, tube({ weigh: () => [[0, weight]] }))), 'bend'),
    );
    expect(odd.picture.overlap(clean.picture)).toBe(1);
  });

  test('whose root is scaled to nothing bakes, and draws nothing', () => {
    const { crowd, picture } = show(bake(godot, arm(godot, {}, { scale: vector3(0, 0, 0) })), 'bend');
    expect([picture.coverage(), crowd.get_joint_transform(0, 'B2').every((value) => value === 0)]).toEqual([0, true]);
  });
});

const NAMES = ['with a space', 'Épée', '走る', 'Armature|Take 001', '"); discard; }', '[b]%s{0}$(x)\\n', '*'];

test.for(NAMES)(
  '%s is only text as a joint, a mesh, a shape, a clip and an event, also in JSON and saved state',
  (name) => {
    const builder = new SceneBuilder(godot);
    const bones = ['B0', name, 'B2'].map((bone, index) => [bone, index - 1, place([0, Math.min(index, 1), 0])]);
    const mesh = builder.mesh(name, builder.skeleton(bones), [
      morphingTube({ weigh: alongChain(3), warps: { [name]: WARPS.Belly } }),
    ]);
    const meshName = mesh.get_name();
    builder.clip('plain', 1, [
      swing(`Skeleton:${name}`, Z, [0, 90]),
      ['method', '.', [[0.75, { method: name, args: [name] }]]],
    ]);
    // A library refuses some of these, and a rename in the options takes any.
    const options = godot.create('GatBakeOptions');
    godot.assignArray(options, 'clips', [godot.create('GatClipOptions', { source: 'plain', name })]);
    const character = godot.create('GatBaker').bake(builder.pack(), options);
    const exchange = godot.create('GatExchange');
    character.rig = exchange.rig_from_json(exchange.rig_to_json(character.get('rig')));

    const { crowd, picture } = show(character, name);
    expect(originOf(crowd.get_joint_transform(0, 'B2'))[0]).toBeCloseTo(-Math.SQRT1_2, 2);
    expect([picture.coverage() > 300, crowd.is_instance_mesh_visible(0, meshName)]).toEqual([true, true]);
    crowd.set_blend_shape_value(0, name, 0.5);
    const other = godot.add(createCrowd(godot, character));
    const takeEvents = godot.record(other, 'animation_event');
    other.load_state(crowd.save_state());
    other.advance(0.4);
    expect([takeEvents(), other.get_blend_shape_value(0, name)]).toEqual([[[0, name, name, [name]]], 0.5]);
    expect(godot.errorsOf(() => other.play(7, name))).toEqual([
      expect.stringContaining(`Cannot play "${name}" on instance 7`),
    ]);
  },
);

test('clips with ":" and "/" in their names play, and two of one name are refused', () => {
  const builder = startArm(godot);
  for (const clip of ['first', 'second']) builder.clip(clip, 1, bend());
  const [scene, baker] = [builder.pack(), godot.create('GatBaker')];
  const rename = (...names) => {
    const options = godot.create('GatBakeOptions');
    godot.assignArray(
      options,
      'clips',
      ['first', 'second'].map((source, at) => godot.create('GatClipOptions', { source, name: names[at] })),
    );
    return baker.bake(scene, options);
  };
  const character = rename('mixamo:com', 'moves/../run');
  for (const clip of character.get('rig').get_clip_names())
    expect(show(character, clip).crowd.get_current_clip(0)).toBe(clip);
  expect([rename('same', 'same'), baker.get_error_message()]).toEqual([null, expect.stringMatching(/"same"/)]);
});

test.skipIf(process.platform === 'win32')(
  'a path with spaces, accents and marks bakes, and plays as a sequence',
  async () => {
    const name = "Mes modèles (走) $HOME; it's 100%";
    const folder = join(project, name);
    mkdirSync(folder, { recursive: true });
    copyFileSync(join(project, 'fixtures', 'v1', 'frame_1.ply'), join(folder, 'Été|x_1.PLY'));
    copyFileSync(join(project, 'fixtures', 'v1', 'frame_2.ply'), join(folder, 'Été|x_2.PLY'));
    godot.singleton('ResourceSaver').save(arm(godot), `res://${name}/bras été.scn`);
    const sources = [`${name}/bras été.scn`, `${name}/Été|x_@.ply`];
    const { exitCode, lines } = await runGodot(project, [
      '--headless',
      '--script',
      'res://addons/gat/cli/bake.gd',
      '--',
      ...sources,
    ]);
    expect([exitCode, lines]).toEqual([
      0,
      ['bras été', 'Été|x'].map((stem) => `Baked res://${name}/${stem}.crowd.res`),
    ]);
    const path = addFiles(join(folder, 'a:b'), numbered([3]));
    const sequence = godot.add(godot.create('GatMeshSequence3D', { path }));
    sequence.force_update();
    expect(shownBy(sequence)).toBe(3);
  },
);
