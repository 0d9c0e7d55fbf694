// Normals and tangents as a record holds them: see layout.ts.
import { normalize } from '../matrix';

function toByte(value: f32): i32 {
  return i32(Mathf.floor(min<f32>(max<f32>(value * 0.5 + 0.5, 0), 1) * 255 + 0.5));
}

function fromByte(bits: i32): f32 {
  return f32(bits & 255) / 127.5 - 1;
}

function fold(own: f32, other: f32): f32 {
  return own < 0 ? abs(other) - 1 : 1 - abs(other);
}

export function packNormal(normals: Float32Array, at: i32): i32 {
  const sum = abs(normals[at]) + abs(normals[at + 1]) + abs(normals[at + 2]);
  const x = sum > 0 ? normals[at] / sum : 0;
  const y = sum > 0 ? normals[at + 1] / sum : 0;
  return normals[at + 2] < 0 ? toByte(fold(x, y)) | (toByte(fold(y, x)) << 8) : toByte(x) | (toByte(y) << 8);
}

export function unpackNormal(normals: Float32Array, at: i32, bits: i32): void {
  const x = fromByte(bits);
  const y = fromByte(bits >> 8);
  const z: f32 = 1 - abs(x) - abs(y);
  normals[at] = z < 0 ? fold(x, y) : x;
  normals[at + 1] = z < 0 ? fold(y, x) : y;
  normals[at + 2] = z;
  normalize(normals, at, 3);
}

export function packTangent(tangents: Float32Array, at: i32): i32 {
  return toByte(tangents[at]) | (toByte(tangents[at + 1]) << 8) | (toByte(tangents[at + 2]) << 16);
}

export function unpackTangent(tangents: Float32Array, at: i32, bits: i32): void {
  for (let axis = 0; axis < 3; axis++) tangents[at + axis] = fromByte(bits >> (axis * 8));
  normalize(tangents, at, 3);
}
