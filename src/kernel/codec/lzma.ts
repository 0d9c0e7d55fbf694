// Igor Pavlov's LZMA: matches and literals, coded a bit at a time with probabilities that adapt.
import { CORRUPT, CUT_SHORT, copyMatch, fail } from './match';

const TOP: u32 = 1 << 24;
const CERTAIN: u32 = 2048;
/** States below this follow a literal. */
const AFTER_MATCH = 7;
const MODELLED_SLOTS: u32 = 14;

// Where each model's probabilities begin.
const IS_MATCH = 0;
const IS_LONG_REPEAT = IS_MATCH + 12 * 16;
const IS_REPEAT = IS_LONG_REPEAT + 12 * 16;
const IS_OLDER = IS_REPEAT + 12;
const SLOTS = IS_OLDER + 12 * 3;
const NEAR_BITS = SLOTS + 4 * 64;
const LOWEST_BITS = NEAR_BITS + 128;
const LENGTH_SIZE = 2 + 2 * 16 * 8 + 256;
const MATCH_LENGTH = LOWEST_BITS + 16;
const REPEAT_LENGTH = MATCH_LENGTH + LENGTH_SIZE;
const LITERALS = REPEAT_LENGTH + LENGTH_SIZE;
const LITERAL_SIZE = 0x300;

// Globals, which the native code reaches with no bounds check. A call has its kernel to itself.
let odds = new StaticArray<u16>(0);
let range: u32 = 0;
let code: u32 = 0;
let input: usize = 0;
let inputEnd: usize = 0;
let state = 0;
let latest: u32 = 0;
let second: u32 = 0;
let third: u32 = 0;
let fourth: u32 = 0;
let contextBits = 0;
let literalPlaceBits = 0;
let placeBits = 0;

export function setLzmaProperties(byte: i32): void {
  contextBits = byte % 9;
  literalPlaceBits = (byte / 9) % 5;
  placeBits = byte / 45;
  if (placeBits > 4 || contextBits + literalPlaceBits > 4) fail(CORRUPT);
}

export function resetLzma(): void {
  if (odds.length === 0) odds = new StaticArray<u16>(LITERALS + (LITERAL_SIZE << 4));
  odds.fill(<u16>(CERTAIN >> 1), 0, LITERALS + (LITERAL_SIZE << (contextBits + literalPlaceBits)));
  state = 0;
  latest = second = third = fourth = 0;
}

/** Fills the bytes from `to` to `end`. Matches may reach back to `start`. */
export function decodeLzma(from: usize, size: usize, start: usize, to: usize, end: usize): void {
  if (size < 5) fail(CUT_SHORT);
  range = u32.MAX_VALUE;
  code = bswap<u32>(load<u32>(from + 1));
  input = from + 5;
  inputEnd = from + size;
  for (let at = to; at < end; ) {
    const place = <i32>(at - start) & ((1 << placeBits) - 1);
    if (readBit(IS_MATCH + state * 16 + place) === 0) store<u8>(at, readLiteral(start, at++));
    else {
      const length = readBit(IS_REPEAT + state) === 0 ? readMatch(place) : readRepeat(place);
      at = copyMatch(start, at, end, <usize>latest + 1, length);
    }
  }
}

function readLiteral(start: usize, at: usize): i32 {
  const before = at > start ? <i32>load<u8>(at - 1) : 0;
  const place = <i32>(at - start) & ((1 << literalPlaceBits) - 1);
  const model = LITERALS + LITERAL_SIZE * ((place << contextBits) + (before >> (8 - contextBits)));
  let symbol = 1;
  if (state >= AFTER_MATCH) {
    if (<usize>latest >= at - start) fail(CORRUPT);
    // The byte that would have continued the match guides the bits, until one differs.
    for (let guide = <i32>load<u8>(at - latest - 1); symbol < 256; guide <<= 1) {
      const expected = (guide >> 7) & 1;
      symbol = symbol * 2 + readBit(model + ((1 + expected) << 8) + symbol);
      if ((symbol & 1) !== expected) break;
    }
  }
  state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
  return descend(model, symbol, 256);
}

function readMatch(place: i32): i32 {
  const length = readLength(MATCH_LENGTH, place);
  state = state < AFTER_MATCH ? 7 : 10;
  fourth = third;
  third = second;
  second = latest;
  const slot = <u32>descend(SLOTS + min(length - 2, 3) * 64, 1, 64);
  latest = slot;
  if (slot < 4) return length;
  const bits = <i32>(slot >> 1) - 1;
  latest = (2 | (slot & 1)) << bits;
  if (slot < MODELLED_SLOTS) latest += readReversed(NEAR_BITS + <i32>(latest - slot), bits);
  else latest += (readPlain(bits - 4) << 4) + readReversed(LOWEST_BITS, 4);
  return length;
}

function readRepeat(place: i32): i32 {
  if (readBit(IS_OLDER + state) !== 0) {
    let distance = second;
    if (readBit(IS_OLDER + 12 + state) !== 0) {
      distance = third;
      if (readBit(IS_OLDER + 24 + state) !== 0) {
        distance = fourth;
        fourth = third;
      }
      third = second;
    }
    second = latest;
    latest = distance;
  } else if (readBit(IS_LONG_REPEAT + state * 16 + place) === 0) {
    state = state < AFTER_MATCH ? 9 : 11;
    return 1;
  }
  state = state < AFTER_MATCH ? 8 : 11;
  return readLength(REPEAT_LENGTH, place);
}

function readLength(model: i32, place: i32): i32 {
  if (readBit(model) === 0) return 2 + descend(model + 2 + place * 8, 1, 8);
  if (readBit(model + 1) === 0) return 10 + descend(model + 130 + place * 8, 1, 8);
  return 18 + descend(model + 258, 1, 256);
}

function readReversed(model: i32, bits: i32): u32 {
  const path = descend(model, 1, 1 << bits);
  let value: u32 = 0;
  for (let bit = 0; bit < bits; bit++) value = (value << 1) | ((path >> bit) & 1);
  return value;
}

function readPlain(bits: i32): u32 {
  let value: u32 = 0;
  for (let bit = 0; bit < bits; bit++) {
    if (range < TOP) refill();
    range >>= 1;
    const isOne = u32(code >= range);
    code -= range & (0 - isOne);
    value = value * 2 + isOne;
  }
  return value;
}

/** Goes from a node of a tree of bits to one of its leaves. These bits are hard to guess, so nothing branches on them. */
function descend(model: i32, from: i32, leaves: i32): i32 {
  const table = odds;
  let width = range;
  let rest = code;
  let node = from;
  while (node < leaves) {
    if (width < TOP) {
      width <<= 8;
      rest = (rest << 8) | nextByte();
    }
    const chance = <u32>table[model + node];
    const bound = (width >> 11) * chance;
    const ones = 0 - u32(rest >= bound);
    width = bound + ((width - 2 * bound) & ones);
    rest -= bound & ones;
    table[model + node] = <u16>(chance + (((CERTAIN - chance) >> 5) & ~ones) - ((chance >> 5) & ones));
    node = node * 2 - <i32>ones;
  }
  range = width;
  code = rest;
  return node - leaves;
}

function readBit(model: i32): i32 {
  if (range < TOP) refill();
  const chance = <u32>odds[model];
  const bound = (range >> 11) * chance;
  if (code < bound) {
    range = bound;
    odds[model] = <u16>(chance + ((CERTAIN - chance) >> 5));
    return 0;
  }
  range -= bound;
  code -= bound;
  odds[model] = <u16>(chance - (chance >> 5));
  return 1;
}

function refill(): void {
  range <<= 8;
  code = (code << 8) | nextByte();
}

function nextByte(): u32 {
  if (input >= inputEnd) fail(CUT_SHORT);
  return load<u8>(input++);
}
