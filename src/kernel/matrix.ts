// Affine transforms stored in float arrays as three rows of four.
import { POSE_POSITION, POSE_ROTATION, POSE_SCALE } from './layout.generated';

/** out = a * b. `out` may be `b`, but not `a`. */
export function multiply(out: Float32Array, at: i32, a: Float32Array, aAt: i32, b: Float32Array, bAt: i32): void {
  const xx = b[bAt];
  const xy = b[bAt + 1];
  const xz = b[bAt + 2];
  const xw = b[bAt + 3];
  const yx = b[bAt + 4];
  const yy = b[bAt + 5];
  const yz = b[bAt + 6];
  const yw = b[bAt + 7];
  const zx = b[bAt + 8];
  const zy = b[bAt + 9];
  const zz = b[bAt + 10];
  const zw = b[bAt + 11];
  for (let row = 0; row < 12; row += 4) {
    const x = a[aAt + row];
    const y = a[aAt + row + 1];
    const z = a[aAt + row + 2];
    out[at + row] = x * xx + y * yx + z * zx;
    out[at + row + 1] = x * xy + y * yy + z * zy;
    out[at + row + 2] = x * xz + y * yz + z * zz;
    out[at + row + 3] = x * xw + y * yw + z * zw + a[aAt + row + 3];
  }
}

/** The matrix of a local pose: translation * rotation * scale. */
export function compose(out: Float32Array, at: i32, poses: Float32Array, poseAt: i32): void {
  const x = poses[poseAt + POSE_ROTATION];
  const y = poses[poseAt + POSE_ROTATION + 1];
  const z = poses[poseAt + POSE_ROTATION + 2];
  const w = poses[poseAt + POSE_ROTATION + 3];
  const scaleX = poses[poseAt + POSE_SCALE];
  const scaleY = poses[poseAt + POSE_SCALE + 1];
  const scaleZ = poses[poseAt + POSE_SCALE + 2];
  const twice: f32 = 2 / (x * x + y * y + z * z + w * w);
  out[at] = (1 - twice * (y * y + z * z)) * scaleX;
  out[at + 1] = twice * (x * y - w * z) * scaleY;
  out[at + 2] = twice * (x * z + w * y) * scaleZ;
  out[at + 4] = twice * (x * y + w * z) * scaleX;
  out[at + 5] = (1 - twice * (x * x + z * z)) * scaleY;
  out[at + 6] = twice * (y * z - w * x) * scaleZ;
  out[at + 8] = twice * (x * z - w * y) * scaleX;
  out[at + 9] = twice * (y * z + w * x) * scaleY;
  out[at + 10] = (1 - twice * (x * x + y * y)) * scaleZ;
  for (let axis = 0; axis < 3; axis++) out[at + axis * 4 + 3] = poses[poseAt + POSE_POSITION + axis];
}

/** One coordinate of a transformed direction. */
export function mapDirection(matrices: Float32Array, at: i32, axis: i32, vectors: Float32Array, vectorAt: i32): f32 {
  const row = at + axis * 4;
  return (
    matrices[row] * vectors[vectorAt] +
    matrices[row + 1] * vectors[vectorAt + 1] +
    matrices[row + 2] * vectors[vectorAt + 2]
  );
}

/** One coordinate of a transformed point. */
export function mapPoint(matrices: Float32Array, at: i32, axis: i32, points: Float32Array, pointAt: i32): f32 {
  return mapDirection(matrices, at, axis, points, pointAt) + matrices[at + axis * 4 + 3];
}

/** One half size of the box around a transformed box. */
export function mapExtent(matrices: Float32Array, at: i32, axis: i32, halves: Float32Array, halfAt: i32): f32 {
  const row = at + axis * 4;
  return (
    abs(matrices[row]) * halves[halfAt] +
    abs(matrices[row + 1]) * halves[halfAt + 1] +
    abs(matrices[row + 2]) * halves[halfAt + 2]
  );
}

export function dot4(first: Float32Array, firstAt: i32, second: Float32Array, secondAt: i32): f32 {
  let sum: f32 = 0;
  for (let part = 0; part < 4; part++) sum += first[firstAt + part] * second[secondAt + part];
  return sum;
}

export function length3(x: f32, y: f32, z: f32): f32 {
  return Mathf.sqrt(x * x + y * y + z * z);
}

export function columnLength(matrices: Float32Array, at: i32, column: i32): f32 {
  return length3(matrices[at + column], matrices[at + 4 + column], matrices[at + 8 + column]);
}

export function largestScale(matrices: Float32Array, at: i32): f32 {
  return max(columnLength(matrices, at, 0), max(columnLength(matrices, at, 1), columnLength(matrices, at, 2)));
}

/** The inverse transpose of a basis, times its determinant. */
export function cofactors(matrix: Float32Array): Float32Array {
  const result = new Float32Array(matrix.length);
  for (let row = 0; row < 3; row++) {
    const below = ((row + 1) % 3) * 4;
    const above = ((row + 2) % 3) * 4;
    for (let column = 0; column < 3; column++) {
      const right = (column + 1) % 3;
      const left = (column + 2) % 3;
      result[row * 4 + column] =
        matrix[below + right] * matrix[above + left] - matrix[below + left] * matrix[above + right];
    }
  }
  return result;
}

/** Scales `size` floats to length 1. Leaves them alone and returns false if they have no length. */
export function normalize(values: Float32Array, at: i32, size: i32): bool {
  let squared: f64 = 0;
  for (let index = at; index < at + size; index++) squared += f64(values[index]) * values[index];
  if (!(squared > 0 && isFinite(squared))) return false;
  const inverse = 1 / Math.sqrt(squared);
  for (let index = at; index < at + size; index++) values[index] = f32(values[index] * inverse);
  return true;
}
