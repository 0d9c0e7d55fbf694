// The user's own levels of detail: stand-ins in the model, and LOD sources.
import { describe, expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { describeLevels } from '../support/levels.ts';
import { place } from '../support/math.ts';
import { swing, Z } from '../support/rigs.ts';
import { nodePath } from '../support/variant.ts';

const godot = useEngine();
const limb = (rings, sides, more = {}) => tube({ rings, sides, weigh: alongChain(3), ...more });
const FULL = 1024;
let fileCount = 0;

/** Meshes are [name, shape, properties]. */
function model(meshes, height = 2) {
  const builder = new SceneBuilder(godot);
  builder.bones = builder.chain(3, height);
  for (const [name, shape, properties] of meshes) builder.mesh(name, builder.bones, [shape], properties);
  builder.clip('bend', 1, [swing('Skeleton:B1', Z, [0, 70])]);
  return builder;
}

const body = (...others) => model([['Body', limb(16, 32)], ...others]);
const triangles = (character) => describeLevels(character).map((level) => level.triangles);

function save(builder) {
  const path = `res://own-level-${fileCount++}.scn`;
  godot.singleton('ResourceSaver').save(builder.pack(), path);
  return path;
}

function attempt(builder, options) {
  const baker = godot.create('GatBaker');
  const character = baker.bake(builder.pack(), godot.create('GatBakeOptions', options));
  return { character, error: baker.get_error_message(), warnings: baker.get_warnings() };
}

describe('stand-ins', () => {
  test.for([
    ['a suffix', ['Body_LOD2', {}], ['Body_LOD1', {}]],
    ['a suffix, while hidden', ['Body-lod2', { visible: false }], ['Body_LOD1', { visible: false }]],
    ['a range', ['Far', { visibility_range_begin: 40 }], ['Middle', { visibility_range_begin: 10 }]],
  ])('with %s become levels, and generated ones follow', ([, far, middle]) => {
    const scene = body([far[0], limb(8, 16), far[1]], [middle[0], limb(16, 20), middle[1]]);
    const { character, warnings } = attempt(scene, {});
    const levels = describeLevels(character);
    expect(triangles(character).slice(0, 3)).toEqual([FULL, 640, 256]);
    expect(levels.length).toBeGreaterThan(3);
    expect(levels.at(-1).triangles).toBeLessThan(70);
    for (let at = 1; at < levels.length; at++) expect(levels[at].error).toBeGreaterThan(levels[at - 1].error);
    expect([character.get_mesh_names(), warnings]).toEqual([['Body'], []]);
  });

  test('are measured against the full mesh, at rest and bent', () => {
    const errorOf = (shape) => describeLevels(bake(godot, body(['Body_LOD1', shape]).pack()))[1].error;
    expect(errorOf(limb(16, 16))).toBeLessThan(0.01);
    expect(errorOf(limb(16, 16, { radius: 0.15 }))).toBeGreaterThan(0.05);
    expect(errorOf(limb(16, 16, { radius: 0.15 }))).toBeLessThan(0.11);
    expect(errorOf(limb(1, 32))).toBeGreaterThan(0.1);
  });

  test('keep their own material or take their original’s, and answer to its switch', () => {
    const [red, blue, green] = [0, 1, 2].map(() => godot.create('StandardMaterial3D'));
    const hat = (sides) => limb(4, sides, { centre: [1, 0, 0] });
    const scene = model([
      ['Body_LOD0', { ...limb(16, 32), material: red }],
      ['Hat', { ...hat(16), material: blue }],
      ['Hat_LOD2', hat(4)],
      ['Body_LOD1', { ...limb(8, 8), material: green }],
    ]).pack();
    const character = bake(godot, scene);
    expect(triangles(character).slice(0, 3)).toEqual([FULL + 128, 128 + 128, 128 + 32]);
    expect(describeLevels(character)[2].meshesByMaterial).toEqual({ [green.objectId]: [1], [blue.objectId]: [2] });
    expect(triangles(bake(godot, scene, { excluded_meshes: ['Hat'] })).slice(0, 2)).toEqual([FULL, 128]);
    expect(triangles(bake(godot, scene, { excluded_meshes: ['Body_LOD1'] }))[1]).toBe(FULL + 32);
  });

  test.for([
    ['whose ranges end there', { visibility_range_end: 20 }],
    ['that have it as their visibility parent', { visibility_parent: nodePath('../Whole') }],
  ])('one takes the place of several meshes %s, and has no switch', ([, near]) => {
    const scene = model([
      ['Body', limb(16, 32), near],
      ['Cloak', limb(4, 16, { radius: 0.21 }), near],
      ['Whole', limb(8, 8), { visibility_range_begin: 20 }],
    ]);
    const level = describeLevels(bake(godot, scene.pack()))[1];
    expect([level.triangles, Object.values(level.meshesByMaterial)]).toEqual([128, [[-1]]]);
  });

  test('a rigid one moves with its original, in the model and from a file', () => {
    const fan = (builder, name, sides) => {
      builder.mesh(name, builder.root, [tube({ sides })], { transform: place([3, 0, 0]) });
      return builder;
    };
    const spinning = () => {
      const builder = fan(new SceneBuilder(godot), 'Fan', 32);
      builder.clip('spin', 1, [swing('Fan', Z, [0, 90])]);
      return builder;
    };
    const lod_sources = [save(fan(new SceneBuilder(godot), 'Fan_LOD1', 12))];
    for (const character of [
      bake(godot, fan(spinning(), 'Fan_LOD1', 12).pack()),
      bake(godot, spinning().pack(), { lod_sources }),
    ]) {
      expect(character.get('_bind_joints')).toEqual(['Fan']);
      expect(triangles(character)[1]).toBe(192);
      expect(describeLevels(character)[1].error).toBeLessThan(0.01);
    }
  });

  test.for([
    [/^The level of detail with "Body_LOD1" is left out: it has 2048 triangles/, ['Body_LOD1', limb(32, 32)], {}],
    [/^"Cloak_LOD1" is drawn at every distance: there is no mesh "Cloak"/, ['Cloak_LOD1', limb(2, 8)], {}],
    [/^max_lod_count is 1, and the model brings 2 levels/, ['Body_LOD1', limb(2, 8)], { max_lod_count: 1 }],
  ])('warn %s', ([warning, mesh, options]) => {
    expect(attempt(body(mesh), options).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe('LOD sources', () => {
  function withSword(builder, sides) {
    const hand = builder.node('BoneAttachment3D', 'Hand', builder.bones, { bone_name: 'B2' });
    builder.mesh('Sword', hand, [tube({ rings: 1, sides, radius: 0.05 })], { transform: place([0.5, 0, 0]) });
    return builder;
  }

  test('are bound by bone name, on the model’s binds, in place of its stand-ins', () => {
    const other = new SceneBuilder(godot);
    other.bones = other.skeleton([
      ['Spare', -1, place()],
      ['B0', -1, place()],
      ['B1', 1, place([0, 1, 0])],
      ['B2', 2, place([0, 1, 0])],
    ]);
    const weigh = (share) => alongChain(3)(share).map(([bone, weight]) => [bone + 1, weight]);
    other.mesh('Body_LOD1', other.bones, [limb(16, 16, { weigh })]);
    const lod_sources = [save(withSword(other, 8)), save(withSword(model([['Body', limb(8, 12)]]), 4))];
    const scene = withSword(body(['Body_LOD1', limb(16, 30)]), 16).pack();
    const character = bake(godot, scene, { lod_sources });
    const levels = describeLevels(character);
    expect(triangles(character).slice(0, 3)).toEqual([FULL + 32, 512 + 16, 192 + 8]);
    expect(levels[1].error).toBeLessThan(0.01);
    expect(Object.values(levels[1].meshesByMaterial)).toEqual([[1, 2]]);
    expect(levels.at(-1).triangles).toBeLessThan(70);
    expect(character.get('_bind_joints')).toEqual(bake(godot, scene).get('_bind_joints'));
    const unarmed = bake(godot, scene, { lod_sources, excluded_meshes: ['Sword'], rig: character.get('rig') });
    expect(triangles(unarmed).slice(0, 3)).toEqual([FULL, 512, 192]);
  });

  test('are among the files that a rebake watches', () => {
    const origin = godot.load('res://addons/gat/bake/origin.gd').new();
    origin.settings = { lod_sources: ['res://far.glb'], clip_sources: ['res://run.glb'] };
    expect(origin.list_files().slice(1)).toEqual(['res://far.glb', 'res://run.glb']);
  });

  const built = (fill) => () => {
    const builder = new SceneBuilder(godot);
    fill(builder);
    return save(builder);
  };
  test.for([
    ['is missing, or is no model', () => 'res://nothing.glb'],
    ['has no visible mesh', built(() => {})],
    ['has 2048 triangles, and the level before it has only 1024', () => save(model([['Body', limb(32, 32)]]))],
    ['has no triangles to draw', () => save(model([['Body', { ...limb(2, 8), primitive: 0 }]]))],
    ['has bones of other lengths or axes', () => save(model([['Body', limb(2, 8)]], 200))],
    ['has a mesh "Body" with no skin', built((builder) => builder.mesh('Body', builder.root, [tube()]))],
    [
      'binds "Body" to the bone "B3", which the model lacks',
      built((builder) => builder.mesh('Body', builder.chain(4), [tube({ weigh: alongChain(4) })])),
    ],
  ])('one that %s fails the bake', ([reason, create]) => {
    const path = create();
    const { character, error } = attempt(body(), { lod_sources: [path] });
    expect(character).toBeNull();
    expect(error).toContain(`Cannot bake the scene: its LOD source ${path} ${reason}`);
  });
});
