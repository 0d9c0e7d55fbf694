// What the LZ77 family shares: copying earlier output, and the ways to fail.

export const CORRUPT = 'the compressed data is corrupt';
export const CUT_SHORT = 'the compressed data is cut short';
export const TOO_LONG = 'the compressed data holds more than its stated size';

let container = '';
let containerByte = -1;

/** Says where in a file the stream lies that is decoded next, for the messages. */
export function setPlace(name: string, byte: i32): void {
  container = name;
  containerByte = byte;
}

export function fail(problem: string): void {
  throw new Error(containerByte < 0 ? problem : `${container}at byte ${containerByte}, ${problem}`);
}

/** Repeats `length` bytes from `distance` back, and returns the address after them. */
export function copyMatch(start: usize, at: usize, end: usize, distance: usize, length: usize): usize {
  if (distance - 1 >= at - start) fail(CORRUPT);
  if (length > end - at) fail(TOO_LONG);
  const stop = at + length;
  if (distance >= 8 && end - stop >= 8) {
    for (let to = at; to < stop; to += 8) store<u64>(to, load<u64>(to - distance));
  } else {
    for (let to = at; to < stop; to++) store<u8>(to, load<u8>(to - distance));
  }
  return stop;
}
