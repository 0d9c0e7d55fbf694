// Paths, and what every placement has: facing, exclusions, density and sharing.
import { expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place } from '../support/math.ts';
import { addMarker, listColumns, listOrigins, placeCrowd } from '../support/placement.ts';
import { createBoxes, createMesh, createPath, listSteps, sweepStraight } from '../support/stands.ts';
import { color, nodePath, vector2, vector2s, vector3, vector3s } from '../support/variant.ts';

const godot = useEngine();
const FACING = { bothWays: 1, inward: 2, outward: 3 };
const RGBA8 = 5;
const OWN = `@tool
extends GatPlacement
func _get_transforms(_crowd: Node3D, count: int, _random: RandomNumberGenerator) -> Array[Transform3D]:
	var line: Array[Transform3D] = []
	for id in count:
		line.append(Transform3D(Basis(), Vector3(20.0 * id / count - 10.0, 0, 0)))
	return line
`;

const toPoints = (text) => text.split(' ').map((point) => point.split(',').map(Number));
const shareOf = (items, predicate) => items.filter(predicate).length / items.length;
const createShape = (type, settings, properties = {}) =>
  godot.create('CollisionShape3D', { shape: godot.create(type, settings), ...properties });

/** Each of these is 20 m wide, around x = 0. */
function createLevel() {
  const level = godot.add(godot.create('Node3D'));
  godot.add(createMesh(godot, sweepStraight(listSteps(20), -10, 10)), level);
  godot.add(createPath(godot, toPoints('-10,0,0 10,0,0'), { name: 'Street' }), level);
  return level;
}

const LAYOUTS = {
  grid: () => godot.create('GatGridPlacement', { spacing: vector2(1, 1), columns: 20 }),
  scatter: () => godot.create('GatScatterPlacement'),
  'spaced scatter': () => godot.create('GatScatterPlacement', { min_distance: 0.3 }),
  surface: () => godot.create('GatSurfacePlacement', { surface: nodePath('../Stand') }),
  rows: () => godot.create('GatRowPlacement', { surface: nodePath('../Stand'), max_count: 240 }),
  path: () => godot.create('GatPathPlacement', { path: nodePath('../Street') }),
  ranks: () => godot.create('GatPathPlacement', { path: nodePath('../Street'), columns: 3 }),
  'script of one’s own': () => godot.script(OWN),
};
const addCrowd = (level, placement, properties = {}) =>
  godot.add(createCrowd(godot, null, { instance_count: 240, placement, ...properties }), level);

function exclude(placement, ...paths) {
  godot.assignArray(placement, 'exclusions', paths.map(nodePath));
}

/** A row of greys. */
function createMap(levels, isColumn = false) {
  const [width, height] = isColumn ? [1, levels.length] : [levels.length, 1];
  const image = godot.create('Image').create_empty(width, height, false, RGBA8);
  for (const [at, level] of levels.entries())
    image.set_pixel(isColumn ? 0 : at, isColumn ? at : 0, color(level, level, level));
  return godot.create('ImageTexture').create_from_image(image);
}

test('a path is covered along its length and across its width, but for the clear middle', () => {
  const level = godot.add(godot.create('Node3D'));
  godot.add(createPath(godot, toPoints('0,0,0 0,0,10'), { name: 'Street', scale: vector3(3, 3, 3) }), level);
  const settings = { path: nodePath('../Street'), width: 6, clear_width: 2 };
  const { crowd, placement } = placeCrowd(godot, 'GatPathPlacement', settings, 1000, level);
  const points = listOrigins(crowd);
  const ends = [points.map(([x]) => Math.abs(x)), points.map(([, , z]) => z)].flatMap((all) => [
    Math.min(...all),
    Math.max(...all),
  ]);
  expect(ends.map(Math.round)).toEqual([1, 3, 0, 30]);
  expect(shareOf(points, ([x]) => x > 0)).toBeCloseTo(0.5, 1);
  expect(shareOf(points, ([, , z]) => z < 6)).toBeCloseTo(0.2, 1);
  // Looking along +Z, the right is -X.
  for (const [facing, frontOf] of [
    [0, () => [0, 0, 1]],
    [FACING.bothWays, (side) => [0, 0, -side]],
    [FACING.inward, (side) => [-side, 0, 0]],
    [FACING.outward, (side) => [side, 0, 0]],
  ]) {
    placement.facing = facing;
    expect(listColumns(crowd, 2)).toEqual(points.map(([x]) => frontOf(Math.sign(x))));
  }
});

test('ranks are even, go once round a closed path, and stand on the ground', () => {
  const level = createLevel();
  const settings = { path: nodePath('../Street'), columns: 2 };
  const { crowd, placement } = placeCrowd(godot, 'GatPathPlacement', settings, 5, level);
  expect(listOrigins(crowd)).toEqual(toPoints('-10,0,-1 -10,0,1 0,0,-1 0,0,1 10,0,-1'));
  godot.add(createPath(godot, toPoints('1,9,-1 5,9,-1 5,-9,-7 1,-9,-7'), { name: 'Ring' }, true), level);
  Object.assign(placement, { path: nodePath('../Ring'), columns: 1, surface: nodePath('../Stand') });
  crowd.instance_count = 2;
  expect(listOrigins(crowd).map((point) => point.map((value) => Number(value.toFixed(1))))).toEqual(
    toPoints('1,0.8,-1 5,3.6,-7'),
  );
});

test.for(Object.keys(LAYOUTS))('a %s keeps its count, out of an exclusion and by a density map', (name) => {
  const [level, placement] = [createLevel(), LAYOUTS[name]()];
  const crowd = addCrowd(level, placement);
  const before = listOrigins(crowd);
  const area = godot.add(godot.create('Area3D', { name: 'Gate', position: vector3(2, 0, 0) }), level);
  area.add_child(createShape('BoxShape3D', { size: vector3(4, 99, 999) }));
  exclude(placement, '../Gate', '');
  const isInside = ([x]) => x >= -0.01 && x <= 4.01;
  const after = listOrigins(crowd);
  expect([after.length, after.filter(isInside).length, new Set(after.map(String)).size]).toEqual([240, 0, 240]);
  if (!['ranks', 'script of one’s own'].includes(name))
    expect(after.filter((_, id) => !isInside(before[id]))).toEqual(before.filter((point) => !isInside(point)));
  exclude(placement);
  expect(listOrigins(crowd)).toEqual(before);

  placement.density_map = createMap([0.8, 0.8, 0, 0.4]);
  const xs = listOrigins(crowd).map(([x]) => x);
  expect([xs.length, xs.filter((x) => x > 0.1 && x < 4.9).length]).toEqual([240, 0]);
  expect(Math.abs(shareOf(xs, (x) => x > 0.1) - 0.2)).toBeLessThan(0.07);
});

test('a density map’s top is at -Z, and one that is made on a thread is waited for', () => {
  const { crowd, placement } = placeCrowd(godot, 'GatScatterPlacement', { density_map: createMap([1, 0], true) });
  expect(shareOf(listOrigins(crowd), ([, , z]) => z < 0)).toBe(1);
  const noise = godot.create('NoiseTexture2D', { width: 16, height: 16, noise: godot.create('FastNoiseLite') });
  placement.density_map = noise;
  const even = listOrigins(crowd);
  while (noise.get_image() === null) godot.frames(1);
  godot.frames(2);
  expect(listOrigins(crowd)).not.toEqual(even);
});

const square = (half) => toPoints('-1,-1 1,-1 1,1 -1,1').map(([x, z]) => [x * half, 7, z * half]);
const outsideSquare = (x, z) => Math.max(Math.abs(x), Math.abs(z)) - 3;
const outsideDisc = (x, z) => Math.hypot(x, z) - 3;
test.for([
  [
    'a box on the ground',
    () => createShape('BoxShape3D', { size: vector3(6, 2, 6) }, { position: vector3(0, 1, 0) }),
    outsideSquare,
  ],
  ['a scaled sphere', () => createShape('SphereShape3D', { radius: 1 }, { scale: vector3(3, 3, 3) }), outsideDisc],
  ['a cylinder', () => createShape('CylinderShape3D', { radius: 3 }), outsideDisc],
  [
    'a lying capsule',
    () => createShape('CapsuleShape3D', { radius: 2, height: 10 }, { rotation: vector3(Math.PI / 2, 0, 0) }),
    (x, z) => Math.hypot(x, Math.max(Math.abs(z) - 3, 0)) - 2,
  ],
  [
    'a convex shape',
    () =>
      createShape('ConvexPolygonShape3D', { points: vector3s(square(3).flatMap(([x, , z]) => [x, -1, z, x, 1, z])) }),
    outsideSquare,
  ],
  [
    'a collision polygon',
    () => godot.create('CollisionPolygon3D', { polygon: vector2s([-3, -1, 3, -1, 3, 1, -3, 1]), depth: 6 }),
    outsideSquare,
  ],
  ['a closed path', () => createPath(godot, square(3), {}, true), outsideSquare],
  ['a mesh', () => createBoxes(godot, [[-3, 3, 0, 4, -3, 3]], false), outsideSquare],
  ['a CSG shape', () => createBoxes(godot, [[-3, 3, -1, 0, -3, 3]], true), outsideSquare],
])('%s keeps its area and its margin empty, and no more', ([, create, findDistance]) => {
  const level = godot.add(godot.create('Node3D', { position: vector3(5, 6, 7) }));
  godot.add(Object.assign(create(), { name: 'Zone' }), level);
  const { crowd, placement } = placeCrowd(godot, 'GatScatterPlacement', { size: vector3(12, 0, 12) }, 600, level);
  exclude(placement, '../Zone');
  for (const margin of [0, 1]) {
    placement.exclusion_margin = margin;
    const nearest = Math.min(...listOrigins(crowd).map(([x, , z]) => findDistance(x, z)));
    // A margin is round at a square's corners.
    expect(nearest).toBeGreaterThanOrEqual(margin * 0.7);
    expect(nearest).toBeLessThan(margin + 0.1);
  }
});

test('an open path with a margin is a road, a shape overhead excludes nobody, and nodes inside one are skipped', () => {
  const level = createLevel();
  const { crowd, placement } = placeCrowd(godot, 'GatScatterPlacement', { exclusion_margin: 2 }, 300, level);
  const before = listOrigins(crowd);
  godot.add(
    createShape('BoxShape3D', { size: vector3(9, 1, 9) }, { name: 'Cloud', position: vector3(0, 5, 0) }),
    level,
  );
  exclude(placement, '../Cloud');
  expect(listOrigins(crowd)).toEqual(before);
  exclude(placement, '../Street');
  expect(Math.min(...listOrigins(crowd).map(([, , z]) => Math.abs(z)))).toBeCloseTo(2.03, 1);
  for (const point of toPoints('0,0,5 0,0,1 0,0,-5')) addMarker(godot, crowd, point);
  const nodes = godot.create('GatNodePlacement', { exclusion_margin: 2 });
  exclude(nodes, '../Street');
  crowd.placement = nodes;
  expect(listOrigins(crowd)).toEqual(toPoints('0,0,5 0,0,-5'));
});

test('everyone faces a node or the nearest part of a path, upright, and can be turned further', () => {
  const level = createLevel();
  addMarker(godot, level, [3, 50, 4], { name: 'Stage' });
  const settings = { face_target: nodePath('../Stage'), scale_range: vector2(2, 2) };
  const { crowd, placement } = placeCrowd(godot, 'GatScatterPlacement', settings, 50, level);
  const points = listOrigins(crowd);
  const expectFronts = (frontOf) =>
    expect(listColumns(crowd, 2)).toEqual(
      points.map((point) => frontOf(point).map((value) => expect.closeTo(2 * value, 2))),
    );
  expectFronts(([x, , z]) => [3 - x, 0, 4 - z].map((value) => value / Math.hypot(3 - x, 4 - z)));
  placement.face_target = nodePath('../Street');
  expectFronts(([, , z]) => [0, 0, -Math.sign(z)]);
  placement.extra_yaw = Math.PI;
  expectFronts(([, , z]) => [0, 0, Math.sign(z)]);
  expect(listOrigins(crowd)).toEqual(points);
});

const listCounts = (crowds) => crowds.map((crowd) => crowd.get('instance_count'));

test.for(['grid', 'rows'])('crowds split a shared %s by weight, wherever each stands', (name) => {
  const [level, placement] = [createLevel(), LAYOUTS[name]()];
  const crowds = [3, 1, 2].map((weight) => addCrowd(level, placement, { placement_weight: weight }));
  const whole = listOrigins(crowds[0]);
  expect(crowds.map(listOrigins)).toEqual([whole, whole, whole]);
  crowds[1].position = vector3(0, 16, 0);
  Object.assign(placement, { shared_count: 240, share_between_crowds: true });
  expect(listCounts(crowds)).toEqual([120, 40, 80]);
  const describe = (points, lift = 0) =>
    points.map(([x, y, z]) => [x, y + lift, z].map((value) => value.toFixed(2)).join());
  const parts = crowds.map((crowd, index) => describe(listOrigins(crowd), index === 1 ? 16 : 0));
  expect(parts.flat().sort()).toEqual(describe(whole).sort());
  expect(Math.abs(shareOf(listOrigins(crowds[0]), ([x]) => x > 0) - 0.5)).toBeLessThan(0.12);
  crowds[2].placement_weight = 0;
  expect(listCounts(crowds)).toEqual([180, 60, 0]);
  crowds[0].placement = null;
  expect(listCounts(crowds)).toEqual([180, 240, 0]);
});

test('a scene keeps a shared layout, and each copy of the scene has one of its own', () => {
  const level = godot.create('Node3D');
  const placement = godot.create('GatGridPlacement', { share_between_crowds: true, shared_count: 8 });
  const crowds = [1, 3, 0].map((weight) => addCrowd(level, placement, { placement_weight: weight, instance_count: 0 }));
  godot.add(level);
  expect(listCounts(crowds)).toEqual([2, 6, 0]);
  crowds[1].set_instance_transform(0, place([7, 8, 9]));
  for (const crowd of crowds) crowd.owner = level;
  const scene = godot.create('PackedScene');
  scene.pack(level);
  const copies = godot.add(scene.instantiate()).get_children();
  godot.frames(1);
  expect(copies.map(listOrigins)).toEqual(crowds.map(listOrigins));
  copies[2].apply_placement();
  expect(listCounts(copies)).toEqual([2, 6, 0]);
  expect([copies, crowds].map((all) => listOrigins(all[1])[0][1])).toEqual([0, 8]);
});

test('settings that cannot be met log one error and move nothing', () => {
  const level = createLevel();
  const crowd = addCrowd(level, LAYOUTS.grid(), { instance_count: 4, placement_weight: 0 });
  godot.add(createShape('SphereShape3D', { radius: 99 }, { name: 'All' }), level);
  godot.add(godot.create('Path3D', { name: 'Empty' }), level);
  const before = listOrigins(crowd);
  const excluding = (name, path) => {
    const placement = LAYOUTS[name]();
    exclude(placement, path);
    return placement;
  };
  for (const [placement, cause] of [
    [excluding('grid', 'Gone'), 'there is no node at "Gone"'],
    [excluding('grid', '../Street'), 'covers no area'],
    [excluding('scatter', '../All'), 'too little room'],
    [excluding('ranks', '../All'), 'too little room'],
    [godot.create('GatGridPlacement', { face_target: nodePath('Gone') }), 'Face Target'],
    [godot.create('GatGridPlacement', { density_map: createMap([0]) }), 'all black'],
    [godot.create('GatGridPlacement', { share_between_crowds: true }), 'Placement Weight of 0'],
    [godot.create('GatNodePlacement', { follow: true, face_target: nodePath('..') }), 'turn Follow off'],
    [godot.create('GatPathPlacement'), 'it has no path'],
    [godot.create('GatPathPlacement', { path: nodePath('../Stand') }), 'no Path3D'],
    [godot.create('GatPathPlacement', { path: nodePath('../Empty') }), 'has no length'],
    [Object.assign(LAYOUTS.path(), { clear_width: 3 }), 'more than its Width'],
    [Object.assign(LAYOUTS.path(), { surface: nodePath('../Empty') }), 'has no mesh'],
  ]) {
    const errors = godot.errorsOf(() => {
      crowd.placement = placement;
      godot.frames(2);
    });
    expect(errors).toEqual([expect.stringContaining(cause)]);
    expect(listOrigins(crowd)).toEqual(before);
  }
});

test.for([
  ['GatRowPlacement', 'seat_spacing', 0],
  ['GatRowPlacement', 'occupancy', 80],
  ['GatRowPlacement', 'row_mode', 4],
  ['GatPathPlacement', 'width', -1],
  ['GatPathPlacement', 'facing', 4],
  ['GatGridPlacement', 'extra_yaw', 180],
  ['GatGridPlacement', 'exclusion_margin', Number.NaN],
  ['GatGridPlacement', 'shared_count', -1],
  ['GatMultiMeshInstance3D', 'placement_weight', -1],
])('%s refuses a bad %s', ([type, property, value]) => {
  const target = godot.create(type);
  if (target.is_class('Node')) godot.add(target);
  const before = target.get(property);
  expect(godot.errorsOf(() => target.set(property, value))).toEqual([expect.stringContaining(`${property} to`)]);
  expect(target.get(property)).toEqual(before);
});
