// Surfaces as an artist would model them. Each step is 0.8 m deep and 0.4 m high, and straight stands face +Z.
import { vector3, vector3s } from './variant.ts';

export const [DEPTH, RISE] = [0.8, 0.4];

/** Each quad is four corners, clockwise from its front. */
export function createMesh(godot, quads, properties = {}) {
  const corners = quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]).flat();
  const mesh = godot.create('ArrayMesh');
  mesh.add_surface_from_arrays(3, [vector3s(corners), ...Array(12).fill(null)]);
  return godot.create('MeshInstance3D', { name: 'Stand', mesh, ...properties });
}

/** A profile of [metres back, height] points for steps whose first tread is one rise up. */
export function listSteps(count, depth = DEPTH, rise = RISE) {
  const listStep = (step) => [0, 1].map((end) => [(step + end) * depth, (step + 1) * rise]);
  return [[0, 0], ...Array.from({ length: count }, (_, step) => listStep(step)).flat()];
}

/** Sweeps a profile between two places, each a function from metres back to [x, z]. */
export function sweep(profile, left, right) {
  const at = (side, [back, height]) => [side(back)[0], height, side(back)[1]];
  return profile.slice(1).map((far, index) => {
    const near = profile[index];
    return [at(left, near), at(left, far), at(right, far), at(right, near)];
  });
}

export const sweepStraight = (profile, from, to) =>
  sweep(
    profile,
    (back) => [from, -back],
    (back) => [to, -back],
  );

/** The line on which a bowl's segment starts, as `sweep` takes it. */
export const findSpoke =
  (index, [long, short], segments) =>
  (back) => {
    const angle = (2 * Math.PI * index) / segments;
    const [x, z] = [Math.cos(angle), Math.sin(angle)];
    const length = Math.hypot(x / long, z / short);
    return [x * long + (back * x) / long / length, z * short + (back * z) / short / length];
  };

/** An oval bowl. Every eighth segment is an aisle, with stairs of half steps. */
export function listBowl(rows, [long, short], segments) {
  const spoke = (index) => findSpoke(index, [long, short], segments);
  const profileOf = (index) => (index % 8 === 0 ? listSteps(rows * 2, DEPTH / 2, RISE / 2) : listSteps(rows));
  return Array.from({ length: segments }, (_, index) => sweep(profileOf(index), spoke(index), spoke(index + 1))).flat();
}

/** Each box is [left, right, bottom, top, front, back], the last two in metres back. */
export function createBoxes(godot, boxes, isCsg) {
  const stand = godot.create(isCsg ? 'CSGCombiner3D' : 'Node3D', { name: 'Stand' });
  for (const [left, right, bottom, top, front, back] of boxes) {
    const size = vector3(right - left, top - bottom, back - front);
    const box = isCsg
      ? godot.create('CSGBox3D', { size })
      : godot.create('MeshInstance3D', { mesh: godot.create('BoxMesh', { size }) });
    box.position = vector3((left + right) / 2, (bottom + top) / 2, -(front + back) / 2);
    stand.add_child(box);
  }
  return stand;
}

/** Five overlapping steps, 12 m wide, on a slab. It has stairs in the middle, walls all round, and a roof. */
export const GRANDSTAND = [
  ...[0, 1, 2, 3, 4].map((step) => [-6, 6, 0, (step + 1) * RISE, step * DEPTH, 4]),
  ...[0, 1, 2, 3].map((step) => [-0.6, 0.6, 0, (step + 1.5) * RISE, (step + 0.5) * DEPTH, 4]),
  [-20, 20, -0.2, 0, -20, 20],
  [-6, 6, 0, 1.3, -0.2, 0],
  [-6.3, 6.3, 0, 3, 4, 4.3],
  [-6.3, -6, 0, 2.6, 0, 4],
  [6, 6.3, 0, 2.6, 0, 4],
  [-7, 7, 5, 5.2, -1, 5],
];

export function createPath(godot, points, properties = {}, closed = false) {
  const curve = godot.create('Curve3D');
  for (const point of points) curve.add_point(vector3(...point));
  curve.closed = closed;
  return godot.create('Path3D', { curve, ...properties });
}
