// Transforms as the engine sends them: a basis row by row, then an origin.
import { mat3, quat, vec3 } from 'gl-matrix';
import { quaternion, transform3d, vector3 } from './variant.ts';

export const upTo = (count) => Array.from({ length: count }, (_, index) => index);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const originOf = (transform) => transform.slice(9);
export const distance = (a, b) => vec3.distance(a, b);

export function turn(axis, degrees) {
  return quaternion(...quat.setAxisAngle([], vec3.normalize([], axis), (degrees * Math.PI) / 180));
}

export function place(origin = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1]) {
  const rows = mat3.transpose([], mat3.fromQuat([], rotation));
  return transform3d([...rows.map((value, index) => value * scale[index % 3]), ...origin]);
}

export function apply(transform, point) {
  return vector3(
    ...[0, 1, 2].map((row) => vec3.dot(transform.slice(row * 3, row * 3 + 3), point) + transform[9 + row]),
  );
}

export function combine(outer, inner) {
  const rows = mat3.multiply([], inner.slice(0, 9), outer.slice(0, 9));
  return transform3d([...rows, ...apply(outer, originOf(inner))]);
}

export function invert(transform) {
  const rows = [...mat3.invert([], transform.slice(0, 9)), 0, 0, 0];
  return transform3d([...rows.slice(0, 9), ...vec3.negate([], apply(rows, originOf(transform)))]);
}

/** The 12 floats of a MultiMesh buffer, and back. */
export const toRows = (transform) =>
  [0, 1, 2].flatMap((row) => [...transform.slice(row * 3, row * 3 + 3), transform[9 + row]]);
export const fromRows = (rows) => transform3d([0, 1, 2, 4, 5, 6, 8, 9, 10, 3, 7, 11].map((index) => rows[index]));

/** How far apart two transforms put a joint, and points `reach` metres from it along its axes. */
export function separation(first, second, reach) {
  const scale = Math.max(...[0, 1, 2].map((axis) => Math.hypot(second[axis], second[axis + 3], second[axis + 6])));
  const arm = reach / Math.max(scale, 1e-3);
  const points = [
    [0, 0, 0],
    [arm, 0, 0],
    [0, arm, 0],
    [0, 0, arm],
  ];
  return Math.max(...points.map((point) => distance(apply(first, point), apply(second, point))));
}

/** Numbers from 0 to 1 that are the same in every run. */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
