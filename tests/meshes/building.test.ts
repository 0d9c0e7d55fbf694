import { join } from 'node:path';
import { expect, test } from 'vitest';
import { colors, transform3d, vector2, vector3s } from '../support/variant.ts';
import { inGroups, measure, rounded, useReading } from './reading.ts';

const { godot, folder, write } = useReading();
const [POINTS, LINES, TRIANGLES] = [0, 1, 3];
const SLOTS = { positions: 0, normals: 1, colors: 3, uvs: 4, custom0: 6, custom1: 7, custom2: 8, indices: 12 };
const [SMOOTH, FLAT] = [1, 2];
const [BY_Z, AS_RGB] = [3, 4];
const ROOF = 'v 0 0 0\nv 0 1 0\nv -1 0 -1\nv 1 0 -1\nvn 0 2 0\nf 1//1 2//1 3//1\nf 1//1 4//1 2//1\n';

function listSurfaces(mesh) {
  return Array.from({ length: mesh.get_surface_count() }, (_, index) => {
    const arrays = mesh.surface_get_arrays(index);
    const named = Object.entries(SLOTS).map(([name, slot]) => [name, rounded(arrays[slot] ?? [])]);
    return {
      ...Object.fromEntries(named),
      primitive: mesh.surface_get_primitive_type(index),
      material: mesh.surface_get_material(index),
    };
  });
}

/** The surfaces, or the error message. */
function build(name, options = {}) {
  const reader = godot.create('GatMeshReader');
  const mesh = reader.read(join(folder, name), godot.create('GatMeshOptions', options));
  return mesh === null ? reader.get_error_message() : listSurfaces(mesh);
}

/** Godot keeps a colour's parts in 8 bits, and a normal in 32. */
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test('a surface for each kind of primitive, and none for no vertices', () => {
  expect(build('seams.obj').map(({ primitive }) => primitive)).toEqual([TRIANGLES, LINES]);
  expect(build('particles.ply')).toMatchObject([{ primitive: POINTS, positions: [0, 0, 0, 1, 2, 3] }]);
  write('nothing.obj', '# No particles yet\n');
  expect(build('nothing.obj')).toEqual([]);
});

test('stored, smooth and flat normals', () => {
  write('roof.obj', ROOF);
  const side = Math.SQRT1_2;
  expect(build('roof.obj')[0].normals.slice(0, 3)).toEqual(near([0, 1, 0], 3));
  expect(build('roof.obj', { shading: SMOOTH })[0].normals.slice(3, 9)).toEqual(near([0, 0, 1, -side, 0, side], 3));
  expect(build('roof.obj', { shading: FLAT })[0].normals.slice(6, 12)).toEqual(
    near([-side, 0, side, side, 0, side], 3),
  );
});

test('a mirror keeps a solid facing outwards, and a stretch tilts normals', () => {
  const [{ positions, indices }] = build('image.vtk', {
    transform: transform3d([-2, 0, 0, 0, 1, 0, 0, 0, 1, 10, 0, 0]),
  });
  expect([positions[0], measure({ positions, triangles: indices, lines: [] }).volume]).toEqual([8, 24]);
  const [{ normals }] = build('normals.mesh', { transform: transform3d([1, 0, 0, 0, -0.75, 0, 0, 0, 1, 0, 0, 0]) });
  expect(normals.slice(0, 3)).toEqual(near([0, -Math.SQRT1_2, Math.SQRT1_2], 3));
});

test('an attribute picks colours from a gradient', () => {
  const gradient = godot.create('Gradient', { colors: colors([0, 0, 0, 1, 1, 0, 0, 1]) });
  const reds = (options) =>
    inGroups(build('particles.ply', { color_attribute: 'v', color_gradient: gradient, ...options })[0].colors, 4).map(
      ([red]) => red,
    );
  expect(reds({})).toEqual([1, 0]);
  expect(reds({ color_range: vector2(0, 5) })).toEqual(near([1, 0.2], 2));
  expect(reds({ color_range: vector2(-1, 9), color_mode: BY_Z })).toEqual(near([0.5, 0], 2));
  expect(build('particles.ply')[0].material.get('vertex_color_use_as_albedo')).toBe(true);
});

test('attributes become normals, plain colours and custom channels', () => {
  const [surface] = build('particles.ply', { normal_attribute: 'v', custom_attributes: ['größe', '', 'v'] });
  expect(surface).toMatchObject({
    normals: near([0.6, 0, 0.8, 0, 0, -1], 3),
    custom0: [0.5, 0, 0, 0, 1.5, 0, 0, 0],
    custom1: [],
    custom2: [3, 0, 4, 0, 0, 0, -1, 0],
  });
  expect(build('polydata.vtk', { color_attribute: 'n', color_mode: AS_RGB })[0].colors.slice(0, 4)).toEqual([
    0, 0, 1, 1,
  ]);
});

test("a cell's value goes to corners of its own", () => {
  const surfaces = build('polydata.vtk', { custom_attributes: ['kind'] });
  expect(surfaces.map(({ custom0 }) => inGroups(custom0, 4).map(([value]) => value))).toEqual([
    Array(6).fill(30),
    Array(4).fill(20),
  ]);
  expect(build('binary.off')[0].colors).toEqual(Array(6).fill([1, 0, 0, 1]).flat());
});

test.for([
  [{ color_attribute: 'speed' }, 'it has no attribute "speed". Choose one of: v, größe.'],
  [{ normal_attribute: 'größe' }, 'has a size of 1. Choose one of at least 3'],
  [{ custom_attributes: ['v', 'v', 'v', 'v', 'v'] }, 'give at most four'],
  [{ shading: 7 }, 'shading is 7'],
  [{ transform: transform3d([NaN, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]) }, 'the transform is not finite'],
])('the options %j are refused', ([options, message]) => {
  expect(build('particles.ply', options)).toContain(message);
});

test('data may be changed between reading and building, and is checked again', () => {
  const reader = godot.create('GatMeshReader');
  const data = reader.read_data(join(folder, 'flat.node'));
  data.positions = vector3s([0, 0, 0, 2, 0, 0, 0, 2, 0]);
  expect(listSurfaces(reader.build_mesh(data))[0].positions).toEqual([0, 0, 0, 2, 0, 0, 0, 2, 0]);
  data.triangles = Int32Array.of(0, 1, 3);
  expect(reader.build_mesh(data)).toBe(null);
  expect(reader.get_error_message()).toContain('flat.node: triangles[2] is 3, but there are 3 positions');
  data.normals = vector3s([0, 0, 1]);
  expect(reader.build_mesh(data)).toBe(null);
  expect(reader.get_error_message()).toContain('it has 1 normals for 3 positions');
});

test("a script adds a format, which takes a built-in one's place until it is removed", () => {
  const format = godot.script(`extends GatMeshFormat
func _get_extensions() -> PackedStringArray:
	return ["XYZ", "obj"]
func _read(path: String) -> GatMeshData:
	var data := GatMeshData.new()
	data.positions.append(Vector3(FileAccess.get_file_as_string(path).length(), 0, 0))
	return data if data.positions[0].x > 1 else null
`);
  const reader = godot.create('GatMeshReader');
  write('five.xyz', '12345');
  write('one.obj', '1');
  reader.add_format(format);
  expect(reader.get_extensions()).toContain('xyz');
  expect(build('five.xyz')).toMatchObject([{ positions: [5, 0, 0] }]);
  expect(build('one.obj')).toContain('the format added for .obj returned null');
  reader.remove_format(format);
  expect(build('five.xyz')).toContain('no format has its extension');
  expect(godot.errorsOf(() => reader.add_format(null))).toEqual([expect.stringContaining('it has no extensions')]);
});
