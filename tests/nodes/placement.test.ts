import { expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { addMarker, listColumns, listOrigins, placeCrowd } from '../support/placement.ts';
import { arm } from '../support/rigs.ts';
import { nodePath, vector2, vector3, vector3s } from '../support/variant.ts';

const godot = useEngine();
const SHAPE = { box: 0, cylinder: 1, sphere: 2 };
const LINE = `@tool
extends GatPlacement
var calls := 0
var step := 1.0
func _get_transforms(_crowd: Node3D, count: int, _random: RandomNumberGenerator) -> Array[Transform3D]:
	calls += 1
	var transforms: Array[Transform3D] = []
	for id in count:
		transforms.append(Transform3D(Basis(), Vector3(id * step, 0, 0)))
	return transforms
`;

const shareOf = (items, predicate) => items.filter(predicate).length / items.length;

function findLeastGap(points) {
  const gapsOf = (point, id) =>
    points.slice(0, id).map((other) => Math.hypot(...point.map((value, axis) => value - other[axis])));
  return Math.min(...points.flatMap(gapsOf));
}

/** A floor of area 2 at y = 0, one of area 6 at y = 1, and a 60 degree slope above y = 5. */
function addTerrain(parent, properties = {}) {
  const corners = [0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 1, 0, 6, 1, 0, 0, 1, 2, 0, 5, 0, 2, 5 + 2 * Math.sqrt(3), 0, 0, 5, 2];
  const mesh = godot.create('ArrayMesh');
  mesh.add_surface_from_arrays(3, [vector3s(corners), ...Array(12).fill(null)]);
  return godot.add(godot.create('MeshInstance3D', { name: 'Terrain', mesh, ...properties }), parent);
}

test('a grid is laid out whatever the order of its properties, in or out of the tree', () => {
  const expected = [
    [-2, 0, 1.5],
    [0, 0, 1.5],
    [2, 0, 1.5],
    [-2, 0, -1.5],
    [0, 0, -1.5],
  ];
  for (const order of ['cps', 'pcs', 'spc', 'psc']) {
    const [crowd, grid] = [godot.create('GatMultiMeshInstance3D'), godot.create('GatGridPlacement')];
    const steps = {
      c: [crowd, 'instance_count', 5],
      p: [crowd, 'placement', grid],
      s: [grid, 'spacing', vector2(2, 3)],
    };
    for (const [target, property, value] of [...order].map((step) => steps[step])) target.set(property, value);
    expect(listOrigins(crowd)).toEqual(expected);
    expect(listOrigins(godot.add(crowd))).toEqual(expected);
  }
});

test('a grid has columns, a corner, stagger and jitter', () => {
  const settings = { spacing: vector2(2, 1), columns: 2, centered: false, stagger: 0.5 };
  const { crowd, placement } = placeCrowd(godot, 'GatGridPlacement', settings, 5);
  const even = listOrigins(crowd);
  expect(even).toEqual([
    [0, 0, 0],
    [2, 0, 0],
    [1, 0, -1],
    [3, 0, -1],
    [0, 0, -2],
  ]);
  placement.jitter = 0.25;
  const strays = listOrigins(crowd).flatMap((point, id) =>
    point.map((value, axis) => Math.abs(value - even[id][axis])),
  );
  expect(Math.max(...strays)).toBeLessThanOrEqual(0.25);
  expect(Math.max(...strays)).toBeGreaterThan(0.1);
});

test.for([
  ['box', [4, 0, 8], (x, _y, z) => Math.max(Math.abs(x) / 2, Math.abs(z) / 4), 1 / 4],
  ['cylinder', [4, 6, 8], (x, y, z) => Math.max(Math.hypot(x / 2, z / 4), Math.abs(y) / 3), 1 / 8],
  ['sphere', [4, 6, 8], (x, y, z) => Math.hypot(x / 2, y / 3, z / 4), 1 / 8],
  ['sphere', [4, 0, 8], (x, _y, z) => Math.hypot(x / 2, z / 4), 1 / 4],
])('a scatter fills a %s of %j evenly', ([shape, size, measure, innerShare]) => {
  const { crowd } = placeCrowd(godot, 'GatScatterPlacement', { shape: SHAPE[shape], size: vector3(...size) }, 4000);
  const reaches = listOrigins(crowd).map((point) => measure(...point));
  expect(Math.max(...reaches)).toBeCloseTo(1, 2);
  expect(Math.abs(shareOf(reaches, (reach) => reach < 0.5) - innerShare)).toBeLessThan(0.025);
});

test('a scatter follows its seed, keeps its places as it grows, and keeps its distance', () => {
  const { crowd, placement } = placeCrowd(godot, 'GatScatterPlacement', { size: vector3(50, 0, 50) }, 100);
  const first = listOrigins(crowd);
  crowd.instance_count = 150;
  expect(listOrigins(crowd).slice(0, 100)).toEqual(first);
  expect(findLeastGap(first)).toBeLessThan(1);
  placement.random_seed = 1;
  expect(listOrigins(crowd)[0]).not.toEqual(first[0]);
  placement.min_distance = 2;
  expect(findLeastGap(listOrigins(crowd))).toBeGreaterThan(1.999);
});

test('yaw and scale fill their ranges, and move nobody', () => {
  const { crowd, placement } = placeCrowd(godot, 'GatScatterPlacement', {}, 1000);
  const origins = listOrigins(crowd);
  Object.assign(placement, { random_yaw: 0.5, scale_range: vector2(0.5, 2) });
  const yaws = listColumns(crowd, 2).map(([x, , z]) => Math.atan2(x, z));
  const scales = listColumns(crowd, 1).map(([, y]) => y);
  const ends = [yaws, scales].flatMap((values) => [Math.min(...values), Math.max(...values)]);
  expect(ends.map((value) => Math.round(value * 20) / 20)).toEqual([-0.5, 0.5, 0.5, 2]);
  expect(listOrigins(crowd)).toEqual(origins);
});

test('a surface is covered by area, up to a slope, in the crowd’s space', () => {
  const level = godot.add(godot.create('Node3D'));
  const { crowd, placement } = placeCrowd(
    godot,
    'GatSurfacePlacement',
    { surface: nodePath('../Terrain') },
    3000,
    level,
  );
  // Added later in the frame, and mirrored.
  crowd.position = vector3(0, 10, 0);
  addTerrain(level, { position: vector3(0, 10, 3), scale: vector3(-1, 1, 1) });
  godot.frames(1);
  const points = listOrigins(crowd);
  expect(points.filter(([x, y, z]) => x > 0 || z < 3 || y > 1 || -x / (y ? 6 : 2) + (z - 3) / 2 > 1.001)).toEqual([]);
  expect(Math.abs(shareOf(points, ([, y]) => y === 1) - 0.75)).toBeLessThan(0.03);
  expect(Math.abs(shareOf(points, ([, , z]) => z > 4) - 0.25)).toBeLessThan(0.03);

  const listUps = () => new Set(listColumns(crowd, 1).map((up) => up.map((value) => value.toFixed(2)).join()));
  placement.max_slope = 1.1;
  expect(Math.abs(shareOf(listOrigins(crowd), ([, y]) => y >= 5) - 1 / 3)).toBeLessThan(0.03);
  expect(listUps()).toEqual(new Set(['0.00,1.00,0.00']));
  placement.align_to_normal = true;
  expect(listUps()).toEqual(new Set(['0.00,1.00,0.00', '0.87,0.50,0.00']));
});

test('a CSG shape is a surface, even in the frame in which it is made', () => {
  const level = godot.create('Node3D');
  const { crowd } = placeCrowd(godot, 'GatSurfacePlacement', { surface: nodePath('..') }, 20, level);
  godot.add(godot.create('CSGBox3D', { size: vector3(4, 6, 4) }), level);
  godot.add(level);
  expect(listOrigins(crowd).map(([, y]) => y)).toEqual(Array(20).fill(3));
});

test.for([
  ['GatGridPlacement', { stagger: 0.5, jitter: 0.3 }, [-3.9418, 0, -9.642]],
  ['GatScatterPlacement', {}, [3.8445, 0, -8.1261]],
  ['GatScatterPlacement', { shape: SHAPE.sphere, size: vector3(9, 4, 9), min_distance: 1 }, [0.2124, -1.2721, -3.4227]],
  ['GatSurfacePlacement', { surface: nodePath('../Ball') }, [-1.3737, 3.7094, -2.1343]],
])('a %s lays out as the first release did (%#)', ([type, settings, origin]) => {
  const level = godot.add(godot.create('Node3D'));
  level.add_child(
    godot.create('MeshInstance3D', { name: 'Ball', mesh: godot.create('SphereMesh'), scale: vector3(9, 9, 9) }),
  );
  const varied = { random_seed: 3, random_yaw: 1, scale_range: vector2(0.5, 2) };
  const { crowd } = placeCrowd(godot, type, { ...settings, ...varied }, 200, level);
  const expected = [...origin, 0.7253, 0, 0.8563].map((value) => expect.closeTo(value, 3));
  expect([...listOrigins(crowd)[199], ...listColumns(crowd, 2)[199]]).toEqual(expected);
});

test('a script of one’s own lays a crowd out, and is not asked again by a scene, a duplicate or a saved state', () => {
  const placement = godot.script(LINE);
  const first = godot.add(createCrowd(godot, bake(godot, arm(godot)), { instance_count: 3, placement }));
  first.set_instance_transform(1, place([7, 8, 9]));
  const moved = [
    [0, 0, 0],
    [7, 8, 9],
    [2, 0, 0],
  ];
  const scene = godot.create('PackedScene');
  scene.pack(first);
  const copies = [godot.add(scene.instantiate()), godot.add(first.duplicate())];
  first.load_state(first.save_state());
  godot.frames(1);
  expect([first, ...copies].map(listOrigins)).toEqual([moved, moved, moved]);
  expect(placement.get('calls')).toBe(1);
  copies[0].apply_placement();
  copies[1].instance_count = 2;
  expect(copies.map((copy) => listOrigins(copy)[1])).toEqual([
    [1, 0, 0],
    [1, 0, 0],
  ]);
});

test('a scene file keeps its layout when its surface has moved, and holds nothing of the GPU’s', () => {
  const level = godot.add(godot.create('Node3D'));
  const terrain = addTerrain(level);
  const { crowd } = placeCrowd(godot, 'GatSurfacePlacement', { surface: nodePath('../Terrain') }, 5, level);
  terrain.position = vector3(0, 50, 0);
  for (const node of [terrain, crowd]) node.owner = level;
  const scene = godot.create('PackedScene');
  scene.pack(level);
  godot.singleton('ResourceSaver').save(scene, 'res://placed.tscn');
  const loaded = godot.add(godot.load('res://placed.tscn', { fresh: true }).instantiate()).get_child(1);
  godot.frames(1);
  expect(listOrigins(loaded)).toEqual(listOrigins(crowd));
  const state = scene.get_state();
  const stored = Array.from({ length: state.get_node_property_count(2) }, (_, at) =>
    state.get_node_property_name(2, at),
  );
  expect(stored).not.toContain('multimesh');
  loaded.apply_placement();
  expect(listOrigins(loaded).every(([, y]) => y >= 50)).toBe(true);
});

test('a placement that cannot be applied logs one error and moves nothing', () => {
  const { crowd } = placeCrowd(godot, 'GatGridPlacement', {}, 4);
  crowd.name = 'Army';
  addTerrain(crowd, { rotation: vector3(Math.PI, 0, 0) });
  addMarker(godot, crowd, [0, 0, 0], { name: 'Flag' });
  const before = listOrigins(crowd);
  const onSurface = (path) => godot.create('GatSurfacePlacement', { surface: nodePath(path) });
  for (const [placement, cause] of [
    [onSurface(''), 'it has no surface'],
    [onSurface('Gone'), 'there is no node at "Gone"'],
    [onSurface('Flag'), '"Flag" has no mesh'],
    [onSurface('Terrain'), 'every face of "Terrain" is too steep'],
    [godot.create('GatNodePlacement', { parent: nodePath('Gone') }), 'there is no node at "Gone"'],
    [godot.create('GatPlacement'), 'it has no layout'],
    [Object.assign(godot.script(LINE), { step: Number.NaN }), 'it puts instance 3 at'],
  ]) {
    const errors = godot.errorsOf(() => {
      crowd.placement = placement;
      placement.random_seed = 2;
      godot.frames(2);
    });
    expect(errors).toEqual([expect.stringContaining(`Cannot apply the placement of "Army": ${cause}`)]);
    expect(listOrigins(crowd)).toEqual(before);
  }
  crowd.placement = null;
  expect(godot.errorsOf(() => crowd.apply_placement())).toEqual([expect.stringContaining('Set its placement first')]);
});

test.for([
  ['GatGridPlacement', 'spacing', vector2(Number.NaN, 1)],
  ['GatGridPlacement', 'columns', -1],
  ['GatGridPlacement', 'random_yaw', 90],
  ['GatGridPlacement', 'scale_range', vector2(0, 1)],
  ['GatScatterPlacement', 'shape', 3],
  ['GatScatterPlacement', 'size', vector3(1, -1, 1)],
  ['GatSurfacePlacement', 'max_slope', 45],
  ['GatSurfacePlacement', 'min_distance', -1],
])('%s refuses a bad %s', ([type, property, value]) => {
  const placement = godot.create(type);
  const before = placement.get(property);
  expect(godot.errorsOf(() => placement.set(property, value))).toEqual([
    expect.stringContaining(`placement's ${property} to`),
  ]);
  expect(placement.get(property)).toEqual(before);
});
