import { describe, expect, test } from 'vitest';
import { readLayout } from '../../tools/build/layouts.ts';
import { assetPath, CHARACTERS, listModels } from '../support/assets.ts';
import { alongChain, INTERPOLATION, SceneBuilder } from '../support/builder.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { Duet } from '../support/duet.ts';
import { useEngine } from '../support/engine.ts';
import { ARM, morph, morphingArm, morphingPosts, morphingTube, startMorphingArm, WARPS } from '../support/morphs.ts';
import { arm } from '../support/rigs.ts';
import { Twin } from '../support/twin.ts';
import { float, vector2 } from '../support/variant.ts';

const godot = useEngine();
const SHAPES = Object.keys(WARPS);
const DELTA_BYTES = readLayout('layout').DELTA_WORDS * 4;
const CUSTOM1 = 7;

const countDeltas = (character) => character.get('_blend_shapes').get('bytes').length / DELTA_BYTES;
const valuesOf = (crowd, id = 0) => SHAPES.map((shape) => crowd.get_blend_shape_value(id, shape));
const near = (values) => values.map((value) => expect.closeTo(value, 2));
const valuesIn = (mesh) => near(SHAPES.map((_, shape) => mesh.get_blend_shape_value(shape)));
const crowdOf = (scene, properties) => godot.add(createCrowd(godot, bake(godot, scene), properties));

function post(shape) {
  const builder = new SceneBuilder(godot);
  builder.mesh('Post', builder.root, [shape]);
  return builder;
}

describe('a bake', () => {
  test('names each shape once, lists none as a joint, and has nothing to warn of', () => {
    const baker = godot.create('GatBaker');
    const posts = baker.bake(morphingPosts(godot));
    expect([posts.get_blend_shape_names(), baker.get_warnings()]).toEqual([SHAPES, []]);
    expect(posts.get('rig').get_joint_names()).toEqual(['Post', 'Stump']);
    const plain = bake(godot, arm(godot));
    expect([plain.get_blend_shape_names(), plain.get('_blend_shapes')]).toEqual([[], null]);
    expect(plain.get_lod_mesh(0).surface_get_arrays(0)[CUSTOM1]).toBeNull();
  });

  test.for([false, true])('stores only the vertices that change, once for all levels (relative: %s)', (isRelative) => {
    const character = bake(godot, post(morphingTube({ rings: 80, isRelative, warps: { Nose: WARPS.Nose } })).pack());
    expect(character.get_lod_count()).toBeGreaterThan(2);
    // The rings strictly inside the bump, of 81.
    expect(countDeltas(character)).toBe(19 * 17);
  });

  test('counts what a level loses of a shape as its error', () => {
    const errorsOf = (warps) => [...bake(godot, post(morphingTube({ warps })).pack()).get('_mesh_errors')];
    const ripple = ([x, y, z]) => [x, y, z + 0.1 * Math.cos(12 * Math.PI * y)];
    expect(errorsOf({})[1]).toBeLessThan(0.005);
    expect(errorsOf({ ripple })[1]).toBeGreaterThan(0.005);
  });

  test("gives a level of the user's own the shapes of its original, by name", () => {
    const builder = startMorphingArm(godot);
    const warps = { Other: WARPS.Nose, Belly: WARPS.Belly };
    builder.mesh('Arm_LOD1', builder.bones, [morphingTube({ rings: 8, sides: 6, weigh: alongChain(3), warps })]);
    const character = bake(godot, builder.pack());
    const bytes = character.get('_blend_shapes').get('bytes');
    const lists = character
      .get_lod_mesh(1)
      .surface_get_arrays(0)
      [CUSTOM1].filter((list) => list > 0);
    const tags = Array.from(lists, (list) => Buffer.from(bytes).readUInt16LE((list - 1) * DELTA_BYTES + 6));
    expect(character.get_blend_shape_names()).toEqual(SHAPES);
    expect(tags).toEqual(Array(3 * 7).fill(readLayout('layout').DELTA_IS_LAST + SHAPES.indexOf('Belly')));
  });

  test('says which tracks it leaves out, and refuses a shape that is not finite', () => {
    const builder = startMorphingArm(godot);
    builder.clip('typo', 1, [morph(`${ARM}:Bely`, [0, 1])]);
    const baker = godot.create('GatBaker');
    expect(baker.bake(builder.pack())).not.toBeNull();
    expect(baker.get_warnings()).toEqual([`The track "${ARM}:Bely" is left out: the mesh has no such blend shape.`]);
    const shape = morphingTube();
    shape.morphs.Nose.positions[0] = Number.NaN;
    expect(baker.bake(post(shape).pack())).toBeNull();
    expect(baker.get_error_message()).toMatch(/a vertex of a blend shape is not a finite number\. Repair/);
  });

  test.skipIf(!CHARACTERS)("keeps the robot's shapes in a tenth of the room of whole copies", () => {
    const robot = bake(godot, assetPath(listModels().find((model) => model.includes('Robot'))));
    expect(countDeltas(robot)).toBeLessThan((7214 * 3) / 10);
  });
});

describe('values follow the clips as in an AnimationPlayer', () => {
  test.for([
    ['cubic keys', morph(`${ARM}:Nose`, [0, 1, -0.5, 2], INTERPOLATION.cubic)],
    ['stepped keys', morph(`${ARM}:Nose`, [0, 1, 0.5], INTERPOLATION.step)],
    ['a property track', ['value', ...morph(`${ARM}:blend_shapes/Nose`, [0, 1, 0.5]).slice(1)]],
    ['a bezier track', ['bezier', ...morph(`${ARM}:blend_shapes/Nose`, [0, 1, 0.5]).slice(1)]],
  ])('with %s', ([, track]) => {
    const builder = startMorphingArm(godot);
    builder.clip('sniff', 1, [track]);
    const scene = builder.pack();
    const duet = new Duet(godot, scene, bake(godot, scene)).play('sniff');
    for (let step = 0; step < 6; step++) {
      duet.run(0.15);
      expect(valuesOf(duet.crowd)).toEqual(valuesIn(duet.twin.find('MeshInstance3D')[0]));
    }
  });

  test('an additive override adds its way from the value in RESET, and a mask can name a shape', () => {
    const builder = startMorphingArm(godot);
    builder.clip('RESET', 0.001, [morph(`${ARM}:Belly`, [0.5])]);
    const crowd = crowdOf(builder.pack());
    const options = godot.create('GatOverrideOptions', { additive: true, fade_in_time: 0 });
    crowd.play(0, 'sway');
    crowd.play_override(0, 'puff', options);
    expect(valuesOf(crowd)[0]).toBeCloseTo(0.6 + 0.9 - 0.5, 2);
    options.additive = false;
    godot
      .script('extends RefCounted\nfunc mask(options, joint): options.mask[joint] = 1.0')
      .mask(options, 'Arm:blend_shapes/Lean_L');
    crowd.play_override(0, 'gulp', options);
    expect(valuesOf(crowd)).toEqual(near([0.6, 0.1, 0, 0.25]));
  });

  test("a character that shares a rig takes its tracks by name, and one's shapes need no tracks", () => {
    const rig = bake(godot, morphingArm(godot)).get('rig');
    const other = godot.add(createCrowd(godot, bake(godot, morphingArm(godot), { rig })));
    other.play(0, 'puff');
    expect(valuesOf(other)).toEqual(near([0.9, 0, 0, 0.25]));
    expect(bake(godot, arm(godot), { rig }).get_blend_shape_names()).toEqual([]);
    other.get('character').rig = bake(godot, arm(godot)).get('rig');
    expect(valuesOf(other)).toEqual([0, 0, 0, 0.25]);
  });

  test('copy_pose_to gives each mesh its own', () => {
    const scene = morphingPosts(godot);
    const crowd = crowdOf(scene);
    const twin = new Twin(godot, scene, crowd.get('character'));
    crowd.play(0, 'gulp');
    crowd.seek(0, 0.25);
    crowd.set_blend_shape_value(0, 'Nose', 0.5);
    crowd.copy_pose_to(0, twin.model);
    expect([
      [0.25, 0, 0, 0.5],
      [0.75, 0.25, 0, 0.5],
    ]).toEqual(twin.find('MeshInstance3D').map(valuesIn));
  });
});

describe('values of an instance', () => {
  const noses = (crowd) => Array.from(crowd.get_instance_ids(), (id) => crowd.get_blend_shape_value(id, 'Nose'));

  test('are set and cleared in bulk, and do not pass to a new instance', () => {
    const crowd = crowdOf(morphingArm(godot), { instance_count: 4 });
    crowd.select(Int32Array.of(3, 0, 1)).set_blend_shape_values('Nose', Float32Array.of(3, -1, 0));
    expect(noses(crowd)).toEqual([-1, 0, 0.25, 3]);
    crowd.select(Int32Array.of(1, 2)).clear_blend_shape_value('Nose');
    expect(noses(crowd)).toEqual([-1, 0.25, 0.25, 3]);
    crowd.select_all().set_blend_shape_value('Nose', 1);
    crowd.remove_instance(0);
    crowd.add_instance();
    crowd.instance_count = 3;
    crowd.instance_count = 4;
    expect(noses(crowd)).toEqual([0.25, 1, 1, 0.25]);
  });

  test('stay with their names, in a saved state and when the character changes', () => {
    const crowd = crowdOf(morphingArm(godot), { instance_count: 2 });
    const blank = crowd.save_state();
    crowd.set_blend_shape_value(1, 'Nose', 0.5);
    crowd.set_blend_shape_value(1, 'Belly', 2);
    const warps = { Nose: WARPS.Nose, Lean_R: WARPS.Lean_R, Lean_L: WARPS.Lean_L, Belly: WARPS.Belly };
    const other = crowdOf(morphingArm(godot, { warps }));
    expect(other.load_state(crowd.save_state())).toBe(true);
    crowd.character = other.get('character');
    for (const changed of [crowd, other]) expect(valuesOf(changed, 1)).toEqual([2, 0, 0, 0.5]);
    crowd.load_state(blank);
    expect(noses(crowd)).toEqual([0, 0]);
  });

  test('a bad call logs one error and changes nothing', () => {
    const crowd = crowdOf(morphingArm(godot), { instance_count: 2 });
    const empty = godot.add(createCrowd(godot, null));
    for (const [call, message] of [
      [
        () => crowd.set_blend_shape_value(0, 'Noze', 1),
        /set the blend shape "Noze" of instance 0: .* no such blend shape\. .*"Nose"/,
      ],
      [() => crowd.set_blend_shape_value(2, 'Nose', 1), /has instances 0 to 1/],
      [
        () => crowd.set_blend_shape_value(0, 'Nose', float(Number.NaN)),
        /value is nan\. Pass a number from -1000 to 1000/,
      ],
      [() => crowd.select_all().set_blend_shape_values('Nose', Float32Array.of(1, 2000)), /value is 2000/],
      [
        () => crowd.select_all().set_blend_shape_values('Nose', Float32Array.of(1, 1, 1)),
        /3 values\. Pass one for each/,
      ],
      [() => crowd.get_blend_shape_value(-1, 'Nose'), /^Cannot get the blend shape "Nose" of instance -1/],
      [() => crowd.clear_blend_shape_value(0, ''), /^Cannot clear .* no such blend shape/],
      [() => empty.set_blend_shape_value(0, 'Nose', 1), /has no character/],
    ])
      expect(godot.errorsOf(call)).toEqual([expect.stringMatching(message)]);
    expect(noses(crowd)).toEqual([0.25, 0.25]);
  });
});

test('a character comes back from a file, and its rig from JSON, with its shapes', () => {
  const character = bake(godot, morphingArm(godot));
  expect(godot.singleton('ResourceSaver').save(character, 'user://morphing.res')).toBe(0);
  const loaded = godot.load('user://morphing.res', { fresh: true });
  expect(loaded.get('_blend_shapes').get('bytes')).toEqual(character.get('_blend_shapes').get('bytes'));
  expect(loaded.get_lod_mesh(1).surface_get_arrays(0)[CUSTOM1]).toEqual(
    character.get_lod_mesh(1).surface_get_arrays(0)[CUSTOM1],
  );
  const exchange = godot.create('GatExchange');
  loaded.rig = exchange.rig_from_json(exchange.rig_to_json(loaded.get('rig')));
  const crowd = godot.add(createCrowd(godot, loaded));
  crowd.play(0, 'gulp');
  crowd.seek(0, 0.5);
  expect(valuesOf(crowd)).toEqual(near([1, 0.5, 0, 0.25]));
  expect(loaded.get('rig').get_joint_names()).toEqual(['B0', 'B1', 'B2']);
  expect(exchange.save_joint_texture(loaded, 'user://morphing.png', 30)).toBe(true);
});

test("a variation's range gives each instance a value of its own, which wins over the clips and loses to a script", () => {
  const scene = morphingArm(godot);
  const variation = godot.create('GatVariation', { blend_shape_ranges: { Belly: vector2(0.8, 0.2) } });
  const crowd = crowdOf(scene, { instance_count: 100, variation });
  const list = (shape) => Array.from({ length: 100 }, (_, id) => crowd.get_blend_shape_value(id, shape));
  const bellies = list('Belly');
  expect(new Set(bellies).size).toBe(100);
  expect([Math.min(...bellies), Math.max(...bellies)]).toEqual([expect.closeTo(0.2, 1), expect.closeTo(0.8, 1)]);

  variation.blend_shape_ranges = { Nose: vector2(0.2, 0.8), Belly: vector2(0.2, 0.8) };
  crowd.play(7, 'puff');
  expect(list('Belly')).toEqual(bellies);
  expect(list('Nose')).not.toEqual(bellies);
  const model = godot.add(scene.instantiate());
  crowd.copy_pose_to(7, model);
  expect(model.find_child('Arm').get_blend_shape_value(0)).toBeCloseTo(bellies[7], 5);

  crowd.set_blend_shape_value(7, 'Belly', 1);
  expect(list('Belly')).toEqual(bellies.with(7, 1));
  crowd.clear_blend_shape_value(7, 'Belly');
  expect(list('Belly')).toEqual(bellies);
  variation.random_seed = 1;
  expect(list('Belly')).not.toEqual(bellies);
  crowd.variation = null;
  expect(valuesOf(crowd, 7)).toEqual(near([0.9, 0, 0, 0.25]));
});
