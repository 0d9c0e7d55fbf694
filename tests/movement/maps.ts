// Test maps. Each is { polygons, faces }: a navigation mesh as lists of [x, y, z] corners, and the triangles of the real
// surface where that differs. The mesh says where centres may be, so a map that takes a `radius` is shrunk by it.
import { vector3s } from '../support/variant.ts';

export const UNMOVED = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];
export const MARGIN = 0.25;

/** Seeded numbers from 0 to 1. */
export function makeRandom(seed = 1) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((again ^ (again >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** A rectangle, which rises from `y` at its left to `rightY` at its right. */
export const rect = (left, top, right, bottom, y = 0, rightY = y) => [
  [left, y, top],
  [right, rightY, top],
  [right, rightY, bottom],
  [left, y, bottom],
];

export const toTriangles = (corners) => corners.slice(2).map((corner, at) => [corners[0], corners[at + 1], corner]);

export const field = (size = 100) => ({ polygons: [rect(-size / 2, -size / 2, size / 2, size / 2)] });

/** Along x from 0, with z = 0 in its middle. */
export const corridor = ({ length = 40, width = 4, radius = 0 } = {}) => ({
  polygons: [rect(0, radius - width / 2, length, width / 2 - radius)],
});

/**
 * From (0, 0) to (width, depth), in a yard. Each door is ['top' or 'bottom', x] or ['left' or 'right', z], and top is z = 0.
 * The walls stand outside that rectangle.
 */
export function room({ width = 30, depth = 20, doors = [['right', depth / 2]], ...sizes } = {}) {
  const { doorWidth = 1, radius = 0, wall = 0.2, yard = 15 } = sizes;
  const [out, half] = [wall + radius, doorWidth / 2 - radius];
  const openings = {
    top: (x) => rect(x - half, -out, x + half, radius),
    bottom: (x) => rect(x - half, depth - radius, x + half, depth + out),
    left: (z) => rect(-out, z - half, radius, z + half),
    right: (z) => rect(width - radius, z - half, width + out, z + half),
  };
  return {
    polygons: [
      rect(radius, radius, width - radius, depth - radius),
      rect(-yard, -yard, width + yard, -out),
      rect(-yard, depth + out, width + yard, depth + yard),
      rect(-yard, -out, -out, depth + out),
      rect(width + out, -out, width + yard, depth + out),
      ...doors.map(([side, at]) => openings[side](at)),
    ],
  };
}

/** `count` by `count` chambers from (0, 0), with one way between any two. `centerOf(column, row)` is a chamber's point. */
export function maze({ count = 8, pitch = 4, wall = 1, seed = 1 } = {}) {
  const random = makeRandom(seed);
  const half = (pitch - wall) / 2;
  const centerOf = (column, row) => [(column + 0.5) * pitch, 0, (row + 0.5) * pitch];
  const polygons = [];
  const seen = new Set();
  const visit = (column, row) => {
    seen.add(row * count + column);
    const [x, , z] = centerOf(column, row);
    polygons.push(rect(x - half, z - half, x + half, z + half));
    const ways = [0, 1, 2, 3].map((way) => [[1, -1, 0, 0][way], [0, 0, 1, -1][way], random()]);
    for (const [right, down] of ways.sort((a, b) => a[2] - b[2])) {
      const [toColumn, toRow] = [column + right, row + down];
      if (Math.min(toColumn, toRow) < 0 || Math.max(toColumn, toRow) >= count) continue;
      if (seen.has(toRow * count + toColumn)) continue;
      const [doorX, doorZ] = [x + (right * pitch) / 2, z + (down * pitch) / 2];
      const [halfX, halfZ] = right ? [wall / 2, half] : [half, wall / 2];
      polygons.push(rect(doorX - halfX, doorZ - halfZ, doorX + halfX, doorZ + halfZ));
      visit(toColumn, toRow);
    }
  };
  visit(0, 0);
  return { polygons, centerOf };
}

/** Along x, for z from -3 to 3: level to x = 10, a slope up to 3 m at 20, level to 30, stairs down to 36, and level to 46. */
export function slopeAndStairs() {
  const strip = (left, right, y, rightY = y) => rect(left, -3, right, 3, y, rightY);
  const smooth = [strip(0, 10, 0), strip(10, 20, 0, 3), strip(20, 30, 3)];
  const treads = Array.from({ length: 20 }, (_, step) => strip(30 + step * 0.3, 30.3 + step * 0.3, 2.85 - step * 0.15));
  return {
    polygons: [...smooth, strip(30, 36, 3, 0), strip(36, 46, 0)],
    faces: [...smooth, ...treads, strip(0, 46, 0)].flatMap(toTriangles),
  };
}

/**
 * A road along z, for x from -4 to 4 and z from -30 to 30. A bridge along x, for z from -3 to 3, is 4 m high from x = -6
 * to 6 and comes down at x = -18 and 18, on banks that go on to 30. With `isJoined`, a lane at z = 26 to 30 links them.
 */
export function bridge({ isJoined = true } = {}) {
  const deck = [rect(-18, -3, -6, 3, 0, 4), rect(-6, -3, 6, 3, 4), rect(6, -3, 18, 3, 4, 0)];
  const banks = [rect(-30, -30, -18, 30), rect(18, -30, 30, 30)];
  return { polygons: [rect(-4, -30, 4, 30), ...deck, ...banks, ...(isJoined ? [rect(4, 26, 18, 30)] : [])] };
}

/** Triangles, as a bake gives. From (0, 0), `lots` by `lots` houses, each turned at random. The lots' borders are streets. */
export function town({ size = 1000, lots = 55, seed = 1 } = {}) {
  const random = makeRandom(seed);
  const pitch = size / lots;
  const polygons = [];
  for (let lot = 0; lot < lots * lots; lot++) {
    const [column, row] = [lot % lots, Math.floor(lot / lots)];
    const border = rect(column * pitch, row * pitch, (column + 1) * pitch, (row + 1) * pitch);
    const [halfX, halfZ, turn] = [0.18 + random() * 0.14, 0.18 + random() * 0.14, (random() - 0.5) * 0.5];
    const house = rect(-halfX, -halfZ, halfX, halfZ).map(([x, , z]) => [
      (column + 0.5 + x * Math.cos(turn) - z * Math.sin(turn)) * pitch,
      0,
      (row + 0.5 + x * Math.sin(turn) + z * Math.cos(turn)) * pitch,
    ]);
    for (let side = 0; side < 4; side++)
      polygons.push(...toTriangles([border[side], border[(side + 1) % 4], house[(side + 1) % 4], house[side]]));
  }
  return { polygons, pitch };
}

export function addRegion(navigator, polygons, { place = UNMOVED, cost = 1, joinsEdges = true } = {}) {
  let next = 0;
  const indices = polygons.flatMap((corners) => [corners.length, ...corners.map(() => next++)]);
  return navigator.add_region(polygons.flat(2), indices, place, cost, joinsEdges);
}

/**
 * Gives a map to a navigator that is wasm, in place of any other. Each obstacle is { outline, low, high, growth }, and
 * an outline of one corner is a circle.
 */
export function buildMap(navigator, { polygons = [], faces = [] }, obstacles = []) {
  navigator.clear_regions();
  addRegion(navigator, polygons);
  navigator.clear_surfaces(2);
  navigator.add_faces(faces.flat(2), UNMOVED, true);
  setObstacles(navigator, obstacles);
}

export function setObstacles(navigator, obstacles) {
  navigator.clear_obstacles();
  for (const { outline, low = -1, high = 2, growth = 0 } of obstacles)
    navigator.add_obstacle(outline.flat(), UNMOVED, low, high, growth);
  navigator.build_ground(MARGIN);
}

/** As [x, z, x, z], for a `Film`. */
export function listWalls(navigator) {
  const ends = navigator.list_walls();
  return Array.from({ length: ends.length / 6 }, (_, wall) => [0, 2, 3, 5].map((part) => ends[wall * 6 + part]));
}

export function createMesh(godot, { polygons }) {
  const mesh = godot.create('NavigationMesh');
  let next = 0;
  mesh.set_vertices(vector3s(polygons.flat(2)));
  mesh.polygons = polygons.map((corners) => Int32Array.from(corners, () => next++));
  return mesh;
}

/** Adds a NavigationRegion3D to the tree, with a StaticBody3D below it if the map has faces. */
export function addMap(godot, map, parent = godot.root) {
  const region = godot.create('NavigationRegion3D', { navigation_mesh: createMesh(godot, map) });
  if (map.faces) {
    const shape = godot.create('ConcavePolygonShape3D', { data: vector3s(map.faces.flat(2)) });
    const body = godot.create('StaticBody3D');
    body.add_child(godot.create('CollisionShape3D', { shape }));
    region.add_child(body);
  }
  return godot.add(region, parent);
}
