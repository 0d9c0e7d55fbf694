import { byteAt, EQUALS } from './ascii';
import { Scratch } from './open';
import { Source } from './source';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Decodes a source piece by piece. Padding may come in the middle, as it does between VTK's header and data. */
export class Base64 {
  /** Negative for what is not a digit. */
  private values: StaticArray<i8> = new StaticArray<i8>(256);
  private scratch: Scratch = new Scratch();
  /** What the last piece left of a byte or two. */
  private bits: i32 = 0;
  private bitCount: i32 = 0;

  constructor(private source: Source) {
    this.values.fill(-1);
    for (let value = 0; value < ALPHABET.length; value++) this.values[ALPHABET.charCodeAt(value)] = <i8>value;
  }

  restart(): void {
    this.bitCount = 0;
  }

  /** The address of the next bytes, which stay there until the next call. */
  take(size: i64): usize {
    const source = this.source;
    if (size > <i64>(source.end - source.at)) source.fail('the file ends in the middle of its data');
    const start = this.scratch.provide(<i32>size).dataStart;
    const end = start + <usize>size;
    for (let to = start; to < end; ) {
      if (this.bitCount === 0) to = this.decodeGroups(to, end);
      if (to < end) to = this.decodeDigit(to);
    }
    return start;
  }

  /** Four digits at a time, for as long as nothing else comes. */
  private decodeGroups(start: usize, end: usize): usize {
    const values = this.values;
    let at = this.source.at;
    let to = start;
    for (; to + 3 <= end; at += 4, to += 3) {
      const digits = load<u32>(at);
      const upper = ((<i32>values[digits & 255]) << 18) | ((<i32>values[(digits >> 8) & 255]) << 12);
      const group = upper | ((<i32>values[(digits >> 16) & 255]) << 6) | <i32>values[digits >> 24];
      if (group < 0) break;
      store<i32>(to, bswap<i32>(group << 8));
    }
    this.source.at = at;
    return to;
  }

  private decodeDigit(to: usize): usize {
    const source = this.source;
    if (source.acceptCode(EQUALS)) {
      this.bitCount = 0;
      return to;
    }
    const value = <i32>this.values[byteAt(source.at)];
    if (value < 0) source.failExpecting('base64 data');
    source.at++;
    this.bits = (this.bits << 6) | value;
    this.bitCount += 6;
    if (this.bitCount < 8) return to;
    this.bitCount -= 8;
    store<u8>(to, this.bits >> this.bitCount);
    return to + 1;
  }
}
