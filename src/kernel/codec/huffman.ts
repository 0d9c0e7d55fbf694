// Canonical Huffman codes as DEFLATE stores them (RFC 1951, 3.2.2), decoded by one or two table look-ups.
import { CORRUPT, fail } from './match';

const LONGEST_CODE = 15;
const ROOT_BITS = 10;
const ROOT_SIZE = 1 << ROOT_BITS;
const BRANCH_SIZE = 1 << (LONGEST_CODE - ROOT_BITS);

/** An entry is symbol << 4 | code length, or minus the start of a branch for longer codes, or 0 for no code. */
export class HuffmanTable {
  private entries: StaticArray<i32>;
  private nextCode: StaticArray<i32> = new StaticArray<i32>(LONGEST_CODE + 1);

  constructor(symbolCount: i32) {
    this.entries = new StaticArray<i32>(ROOT_SIZE + symbolCount * BRANCH_SIZE);
  }

  /** The entry of the code in the lowest bits. */
  find(bits: u64): i32 {
    const entry = this.entries[<i32>bits & (ROOT_SIZE - 1)];
    return entry >= 0 ? entry : this.entries[(<i32>(bits >> ROOT_BITS) & (BRANCH_SIZE - 1)) - entry];
  }

  build(lengths: StaticArray<u8>, first: i32, count: i32): void {
    this.assignFirstCodes(lengths, first, count);
    const entries = this.entries;
    entries.fill(0, 0, ROOT_SIZE);
    let used = ROOT_SIZE;
    for (let symbol = 0; symbol < count; symbol++) {
      const length = <i32>lengths[first + symbol];
      if (length === 0) continue;
      const code = reversed(this.nextCode[length], length);
      this.nextCode[length] += 1;
      const entry = (symbol << 4) | length;
      if (length <= ROOT_BITS) {
        for (let at = code; at < ROOT_SIZE; at += 1 << length) entries[at] = entry;
        continue;
      }
      const root = code & (ROOT_SIZE - 1);
      if (entries[root] === 0) {
        entries[root] = -used;
        entries.fill(0, used, used + BRANCH_SIZE);
        used += BRANCH_SIZE;
      }
      const branch = -entries[root];
      for (let at = code >> ROOT_BITS; at < BRANCH_SIZE; at += 1 << (length - ROOT_BITS)) entries[branch + at] = entry;
    }
  }

  private assignFirstCodes(lengths: StaticArray<u8>, first: i32, count: i32): void {
    const nextCode = this.nextCode;
    nextCode.fill(0);
    for (let symbol = 0; symbol < count; symbol++) nextCode[lengths[first + symbol]] += 1;
    let code = 0;
    for (let length = 1; length <= LONGEST_CODE; length++) {
      const codeCount = nextCode[length];
      if (code + codeCount > 1 << length) fail(CORRUPT);
      nextCode[length] = code;
      code = (code + codeCount) << 1;
    }
  }
}

function reversed(code: i32, length: i32): i32 {
  let bits = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  bits = ((bits & 0x3333) << 2) | ((bits >> 2) & 0x3333);
  bits = ((bits & 0x0f0f) << 4) | ((bits >> 4) & 0x0f0f);
  return (((bits & 0xff) << 8) | (bits >> 8)) >> (16 - length);
}
