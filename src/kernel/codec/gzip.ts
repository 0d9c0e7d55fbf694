// gzip (RFC 1952), of one member or several.
import { crc32 } from './checksums';
import { sharedInflater } from './inflate';
import { CORRUPT, CUT_SHORT, fail, setPlace } from './match';

const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
const HEADER_SIZE = 10;
const TRAILER_SIZE = 8;

export function isGzip(bytes: Uint8Array, at: i32 = 0): bool {
  return bytes.length - at >= 3 && bytes[at] === 0x1f && bytes[at + 1] === 0x8b && bytes[at + 2] === 8;
}

export function inflateGzip(source: Uint8Array, limit: i32, allocate: (size: i32) => Uint8Array): Uint8Array {
  const inflater = sharedInflater();
  // The last member states its size. A cut file has other bytes there, so a size that is unlikely is measured first.
  const stated = source.length > HEADER_SIZE ? <i64>load<u32>(source.dataStart + source.length - 4) : 0;
  const isLikely = stated >= source.length && stated <= min<i64>(limit, <i64>source.length * 16);
  const target = allocate(isLikely && !hasSecondMember(source) ? <i32>stated : measure(source, limit));
  let written = 0;
  for (let at = 0; isGzip(source, at); at = inflater.consumed + TRAILER_SIZE) {
    const size = inflater.inflate(source, skipHeader(source, at), target, written);
    if (inflater.consumed + TRAILER_SIZE > source.length) fail(CUT_SHORT);
    if (load<u32>(source.dataStart + inflater.consumed) !== crc32(target.dataStart + written, size)) fail(CORRUPT);
    written += size;
  }
  return target.subarray(0, written);
}

/** May say so wrongly, which only costs time. */
function hasSecondMember(source: Uint8Array): bool {
  const end = source.dataStart + source.length - 4;
  for (let at = source.dataStart + HEADER_SIZE; at < end; at++)
    if ((load<u32>(at) & 0xe0ffffff) === 0x088b1f) return true;
  return false;
}

function measure(source: Uint8Array, limit: i32): i32 {
  const inflater = sharedInflater();
  let size = 0;
  for (let at = 0; isGzip(source, at); at = inflater.consumed + TRAILER_SIZE) {
    size += inflater.measure(source, skipHeader(source, at), limit - size);
    if (size > limit) fail(`it inflates to more than ${limit >> 20} MB, which is the limit. Split the mesh.`);
  }
  return size;
}

function skipHeader(source: Uint8Array, start: i32): i32 {
  setPlace('in the gzip stream ', start);
  let at = start + HEADER_SIZE;
  if (at + 2 > source.length) fail(CUT_SHORT);
  const flags = source[start + 3];
  if (flags & HAS_EXTRA) at += 2 + <i32>load<u16>(source.dataStart + at);
  if (flags & HAS_NAME) at = skipText(source, at);
  if (flags & HAS_COMMENT) at = skipText(source, at);
  if (flags & HAS_HEADER_CRC) at += 2;
  if (at > source.length) fail(CUT_SHORT);
  return at;
}

function skipText(source: Uint8Array, start: i32): i32 {
  let at = start;
  while (at < source.length && source[at] !== 0) at++;
  return at + 1;
}
