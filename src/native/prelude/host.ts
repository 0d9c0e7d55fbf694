// How arguments and results other than scalars pass between the core and its host.
// A value is its 32-bit floats. Those of a transform are its three columns and then its origin.
import { HEADER_BYTES } from './block';
import { PackedByteArray } from './packed';

const MOST_ARGUMENTS = 24;
const ARGUMENTS = memory.data(MOST_ARGUMENTS * HEADER_BYTES, 4);
const RESULT = memory.data(48, 4);

function bytesOf(place: u32): PackedByteArray {
  return changetype<PackedByteArray>(ARGUMENTS + place * HEADER_BYTES);
}

/** Returns the address to which the host copies the next call's argument. */
export function lend(place: u32, byteCount: i64): usize {
  bytesOf(place).setLength(byteCount);
  return bytesOf(place).data;
}

export function lentArray<Lent>(place: u32): Lent {
  const array = changetype<Lent>(bytesOf(place));
  // @ts-expect-error: AssemblyScript has no constraints on type parameters.
  array.countInItems();
  return array;
}

export function lentValue(place: u32): usize {
  return bytesOf(place).data;
}

export function readFloat(address: usize): f64 {
  return f64(f32.load(address));
}

// biome-ignore format: a row for each vector
export function buildValue(
  a: f64, b: f64, c: f64,
  d: f64 = 0, e: f64 = 0, f: f64 = 0,
  g: f64 = 0, h: f64 = 0, i: f64 = 0,
  j: f64 = 0, k: f64 = 0, l: f64 = 0,
): usize {
  writeVector(RESULT, a, b, c);
  writeVector(RESULT + 12, d, e, f);
  writeVector(RESULT + 24, g, h, i);
  writeVector(RESULT + 36, j, k, l);
  return RESULT;
}

function writeVector(address: usize, x: f64, y: f64, z: f64): void {
  f32.store(address, f32(x));
  f32.store(address, f32(y), 4);
  f32.store(address, f32(z), 8);
}
