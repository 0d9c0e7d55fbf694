import { expect, test } from 'vitest';
import { alongChain, SceneBuilder, tube } from '../support/builder.ts';
import { bake, createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { arm, RIGS, startArm, swing, Z } from '../support/rigs.ts';

const godot = useEngine();
const countTriangles = (mesh) => mesh.get_faces().length / 9;

test('surfaces that share a material become one, and the materials are the source’s own', () => {
  const [red, blue] = ['red', 'blue'].map((name) => godot.create('StandardMaterial3D', { resource_name: name }));
  const builder = new SceneBuilder(godot);
  builder.mesh('First', builder.root, [
    { ...tube(), material: red },
    { ...tube(), material: blue },
  ]);
  builder.mesh('Second', builder.root, [{ ...tube(), material: blue }]).set_surface_override_material(0, red);
  builder.mesh('Third', builder.root, [tube()], { material_override: blue });
  const mesh = bake(godot, builder.pack()).get_lod_mesh(0);
  expect(mesh.get_surface_count()).toBe(2);
  expect([0, 1].map((surface) => mesh.surface_get_material(surface).objectId)).toEqual([red.objectId, blue.objectId]);
  expect([0, 1].map((surface) => mesh.surface_get_array_index_len(surface))).toEqual([1152, 1152]);
});

test('hidden meshes stay out, as do those under a hidden node', () => {
  const builder = startArm(godot);
  builder.mesh('Hidden', builder.root, [tube()], { visible: false });
  builder.mesh('Below', builder.node('Node3D', 'Group', builder.root, { visible: false }), [tube()]);
  expect(countTriangles(bake(godot, builder.pack()).get_lod_mesh(0))).toBe(192);
});

test('the second UV set is kept', () => {
  const shape = tube({ weigh: alongChain(3) });
  const arrays = bake(godot, arm(godot, { uv2s: shape.uvs.map((value) => value * 0.5) }))
    .get_lod_mesh(0)
    .surface_get_arrays(0);
  expect([...arrays[5]]).toEqual([...arrays[4]].map((value) => value * 0.5));
});

test('the levels fall to a few dozen triangles, and max_lod_count limits them', () => {
  const character = bake(godot, DEMO_MODEL);
  const triangles = Array.from({ length: character.get_lod_count() }, (_, level) =>
    countTriangles(character.get_lod_mesh(level)),
  );
  expect(triangles).toEqual(triangles.toSorted((a, b) => b - a));
  expect(triangles.length).toBeGreaterThan(4);
  expect(triangles.at(-1)).toBeLessThan(100);
  expect([1, 3].map((count) => bake(godot, DEMO_MODEL, { max_lod_count: count }).get_lod_count())).toEqual([1, 3]);
});

test('a level’s error counts what it loses when the mesh bends', () => {
  const errors = [0, 120].map((degrees) => {
    const builder = startArm(godot, tube({ rings: 200, sides: 6, weigh: alongChain(3) }));
    builder.clip('bend', 1, [swing('Skeleton:B1', Z, [0, degrees])]);
    return bake(godot, builder.pack()).get('_mesh_errors')[2];
  });
  expect(errors[1]).toBeGreaterThan(errors[0] * 5);
});

test('one rig serves another mesh, bound by joint name', () => {
  const first = bake(godot, arm(godot));
  const builder = new SceneBuilder(godot);
  builder.mesh('Thick', builder.chain(3), [tube({ radius: 0.5, weigh: alongChain(3) })]);
  const second = bake(godot, builder.pack(), { rig: first.get('rig') });
  expect(second.get('rig').objectId).toBe(first.get('rig').objectId);

  const crowd = godot.add(createCrowd(godot, first));
  crowd.play(0, 'bend');
  crowd.advance(0.4);
  const before = crowd.get_joint_transform(0, 'B2');
  crowd.character = second;
  expect(crowd.get_joint_transform(0, 'B2')).toEqual(before);
});

test('joints are bones, animated nodes and rigid meshes, each with a name of its own', () => {
  const namesOf = (rig) => bake(godot, RIGS[rig](godot)).get('rig').get_joint_names();
  expect(namesOf('rigid parts on bones')).toEqual(['B0', 'B1', 'B2', 'Fan', 'Post']);
  expect(namesOf('two skeletons with the same bone names')).toEqual([
    'B0',
    'B1',
    'B2',
    'Rider/B0',
    'Rider/B1',
    'Rider/B2',
  ]);
});
