// DEFLATE (RFC 1951), bare and in its zlib wrapper (RFC 1950).
import { adler32 } from './checksums';
import { HuffmanTable } from './huffman';
import { CORRUPT, CUT_SHORT, copyMatch, fail, TOO_LONG } from './match';

const END_OF_BLOCK = 256;
const LITERAL_CODES = 288;
const DISTANCE_CODES = 32;
const LENGTH_ORDER: StaticArray<u8> = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

// Shared by every stream, since the runtime never frees and a file may hold thousands.
let shared: Inflater | null = null;

/** Returns the bytes written to `target`. Throws if the stream is corrupt or does not fit. */
export function inflateZlib(source: Uint8Array, target: Uint8Array): i32 {
  if (source.length < 2) fail(CUT_SHORT);
  const header = ((<i32>source[0]) << 8) | source[1];
  if ((header & 0x0f20) !== 0x0800 || header % 31 !== 0) fail('the compressed data is not a zlib stream');
  const inflater = sharedInflater();
  const written = inflater.inflate(source, 2, target, 0);
  const trailer = inflater.consumed;
  if (trailer + 4 > source.length) fail(CUT_SHORT);
  if (bswap(load<u32>(source.dataStart + trailer)) !== adler32(target.dataStart, written)) fail(CORRUPT);
  return written;
}

export function sharedInflater(): Inflater {
  if (shared === null) shared = new Inflater();
  return shared as Inflater;
}

export class Inflater {
  /** The offset in the source at which the last stream ended. */
  consumed: i32 = 0;
  private literals: HuffmanTable = new HuffmanTable(LITERAL_CODES);
  private distances: HuffmanTable = new HuffmanTable(DISTANCE_CODES);
  private lengths: StaticArray<u8> = new StaticArray<u8>(LITERAL_CODES + DISTANCE_CODES);
  private hasFixedCodes: bool = false;
  private isMeasuring: bool = false;
  private input: usize = 0;
  private inputEnd: usize = 0;
  /** Bits of the byte at `input` that are already read. */
  private skipped: i32 = 0;
  private outputStart: usize = 0;
  private output: usize = 0;
  private outputEnd: usize = 0;

  /** Inflates a bare stream from `source[from]` to `target[to]`, and returns the bytes written. */
  inflate(source: Uint8Array, from: i32, target: Uint8Array, to: i32): i32 {
    this.isMeasuring = false;
    this.outputEnd = target.dataStart + target.length;
    return this.decode(source, from, target.dataStart + to);
  }

  /** The size that `inflate` would write, found with no memory. It stops as soon as that passes `limit`. */
  measure(source: Uint8Array, from: i32, limit: i32): i32 {
    this.isMeasuring = true;
    this.outputEnd = limit;
    return this.decode(source, from, 0);
  }

  private decode(source: Uint8Array, from: i32, output: usize): i32 {
    this.input = source.dataStart + from;
    this.inputEnd = source.dataStart + source.length;
    this.skipped = 0;
    this.outputStart = output;
    this.output = output;
    let isLast = false;
    while (!isLast && this.output <= this.outputEnd) {
      isLast = this.take(1) === 1;
      const kind = this.take(2);
      if (kind === 3) fail(CORRUPT);
      if (kind === 1) this.useFixedCodes();
      if (kind === 2) this.readCodes();
      if (kind === 0) this.copyStored();
      else this.decodeBlock();
    }
    this.take(-this.skipped & 7);
    this.consumed = <i32>(this.input - source.dataStart);
    return <i32>(this.output - this.outputStart);
  }

  private take(count: i32): i32 {
    const value = <i32>(peek(this.input, this.inputEnd) >> this.skipped) & ((1 << count) - 1);
    this.input += (this.skipped + count) >> 3;
    this.skipped = (this.skipped + count) & 7;
    if (this.input + usize(this.skipped > 0) > this.inputEnd) fail(CUT_SHORT);
    return value;
  }

  private copyStored(): void {
    this.take(-this.skipped & 7);
    const size = <usize>this.take(16);
    if (<usize>this.take(16) !== (size ^ 0xffff)) fail(CORRUPT);
    if (size > this.inputEnd - this.input) fail(CUT_SHORT);
    if (!this.isMeasuring) {
      if (size > this.outputEnd - this.output) fail(TOO_LONG);
      memory.copy(this.output, this.input, size);
    }
    this.input += size;
    this.output += size;
  }

  private useFixedCodes(): void {
    if (this.hasFixedCodes) return;
    this.lengths.fill(8).fill(9, 144, 256).fill(7, 256, 280).fill(5, LITERAL_CODES);
    this.literals.build(this.lengths, 0, LITERAL_CODES);
    this.distances.build(this.lengths, LITERAL_CODES, DISTANCE_CODES);
    this.hasFixedCodes = true;
  }

  private readCodes(): void {
    this.hasFixedCodes = false;
    const lengths = this.lengths;
    const literalCount = this.take(5) + 257;
    const total = literalCount + this.take(5) + 1;
    const storedCount = this.take(4) + 4;
    lengths.fill(0, 0, LENGTH_ORDER.length);
    for (let index = 0; index < storedCount; index++) lengths[LENGTH_ORDER[index]] = <u8>this.take(3);
    this.distances.build(lengths, 0, LENGTH_ORDER.length);
    for (let at = 0; at < total; ) {
      const entry = this.distances.find(peek(this.input, this.inputEnd) >> this.skipped);
      const symbol = entry >> 4;
      if (entry === 0 || (symbol === 16 && at === 0)) fail(CORRUPT);
      this.take(entry & 15);
      if (symbol < 16) {
        lengths[at++] = <u8>symbol;
        continue;
      }
      const run = symbol === 16 ? 3 + this.take(2) : symbol === 17 ? 3 + this.take(3) : 11 + this.take(7);
      if (at + run > total) fail(CORRUPT);
      lengths.fill(symbol === 16 ? lengths[at - 1] : 0, at, at + run);
      at += run;
    }
    this.literals.build(lengths, 0, literalCount);
    this.distances.build(lengths, literalCount, total - literalCount);
  }

  private decodeBlock(): void {
    const literals = this.literals;
    const distances = this.distances;
    const inputEnd = this.inputEnd;
    const outputStart = this.outputStart;
    const outputEnd = this.outputEnd;
    const isMeasuring = this.isMeasuring;
    let input = this.input;
    let output = this.output;
    let used = this.skipped;
    while (output <= outputEnd) {
      input += used >> 3;
      used &= 7;
      if (input >= inputEnd) fail(CUT_SHORT);
      // One load holds 57 bits or more: enough for three literals, or for a whole match.
      const bits = peek(input, inputEnd);
      let entry = literals.find(bits >> used);
      if (isLiteral(entry)) {
        do {
          if (!isMeasuring) {
            if (output === outputEnd) fail(TOO_LONG);
            store<u8>(output, entry >> 4);
          }
          output++;
          used += entry & 15;
          if (used > 49) break;
          entry = literals.find(bits >> used);
        } while (isLiteral(entry));
        continue;
      }
      used += entry & 15;
      if (entry >> 4 === END_OF_BLOCK) break;
      const lengthCode = (entry >> 4) - 257;
      if (<u32>lengthCode > 28) fail(CORRUPT);
      let length = lengthCode === 28 ? 258 : lengthCode + 3;
      if (lengthCode >= 8 && lengthCode < 28) {
        const extra = (lengthCode >> 2) - 1;
        length = 3 + ((4 + (lengthCode & 3)) << extra) + (<i32>(bits >> used) & ((1 << extra) - 1));
        used += extra;
      }
      entry = distances.find(bits >> used);
      used += entry & 15;
      const distanceCode = entry >> 4;
      if (entry === 0 || distanceCode > 29) fail(CORRUPT);
      let distance = distanceCode + 1;
      if (distanceCode >= 4) {
        const extra = (distanceCode >> 1) - 1;
        distance = 1 + ((2 + (distanceCode & 1)) << extra) + (<i32>(bits >> used) & ((1 << extra) - 1));
        used += extra;
      }
      output = isMeasuring ? output + length : copyMatch(outputStart, output, outputEnd, distance, length);
    }
    this.input = input;
    this.output = output;
    this.skipped = 0;
    this.take(used & 7);
    this.input += used >> 3;
    this.take(0);
  }
}

function isLiteral(entry: i32): bool {
  return <u32>(entry - 1) < <u32>(END_OF_BLOCK << 4) - 1;
}

/** The next eight bytes, with zeros past the end. */
function peek(at: usize, end: usize): u64 {
  if (at + 8 <= end) return load<u64>(at);
  let bits: u64 = 0;
  for (let last = end; last > at; last--) bits = (bits << 8) | load<u8>(last - 1);
  return bits;
}
