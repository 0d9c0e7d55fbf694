import { ByteReader } from './bytes';

const SYMBOLS = 65537;
const LONGEST_CODE = 58;
const LONG_GAP = 63;

/** PIZ's canonical Huffman code, in which longer codes have smaller numbers and the last symbol repeats a word. */
export class PizHuffman {
  private lengths: Uint8Array = new Uint8Array(SYMBOLS);
  // Symbols by the length of their code. For each length: how many, where they start there, and the first code.
  private symbols: Int32Array = new Int32Array(SYMBOLS);
  private counts: Int32Array = new Int32Array(LONGEST_CODE + 1);
  private starts: Int32Array = new Int32Array(LONGEST_CODE + 1);
  private firstCodes: Uint64Array = new Uint64Array(LONGEST_CODE + 1);
  private source: ByteReader = new ByteReader(new Uint8Array(0));
  private byte: i32 = 0;
  private bitsLeft: i32 = 0;

  /** Returns false unless the data makes exactly `count` words. */
  decode(data: Uint8Array, words: Uint16Array, count: i32): bool {
    this.source = new ByteReader(data, 'a block of rows');
    const first = this.source.read<i32>();
    const repeat = this.source.read<i32>();
    this.source.skip(12);
    if (first < 0 || repeat < first || repeat >= SYMBOLS || !this.readLengths(first, repeat)) return false;
    this.assignCodes(first, repeat);
    this.bitsLeft = 0;
    for (let at = 0; at < count; ) {
      const symbol = this.readSymbol();
      if (symbol < 0) return false;
      if (symbol !== repeat) {
        words[at++] = u16(symbol);
        continue;
      }
      const run = this.readBits(8);
      if (at === 0 || run > count - at) return false;
      words.fill(words[at - 1], at, at + run);
      at += run;
    }
    return true;
  }

  private readLengths(first: i32, last: i32): bool {
    this.bitsLeft = 0;
    this.counts.fill(0);
    for (let symbol = first; symbol <= last; ) {
      const length = this.readBits(6);
      if (length <= LONGEST_CODE) {
        this.lengths[symbol++] = u8(length);
        this.counts[length]++;
        continue;
      }
      const gap = length === LONG_GAP ? this.readBits(8) + 6 : length - LONGEST_CODE + 1;
      if (symbol + gap > last + 1) return false;
      this.lengths.fill(0, symbol, symbol + gap);
      symbol += gap;
    }
    return true;
  }

  private assignCodes(first: i32, last: i32): void {
    let code: u64 = 0;
    for (let length = LONGEST_CODE, end = 0; length > 0; length--) {
      this.firstCodes[length] = code;
      code = (code + this.counts[length]) >> 1;
      end += this.counts[length];
      this.starts[length] = end;
    }
    for (let symbol = last; symbol >= first; symbol--) {
      const length = this.lengths[symbol];
      if (length > 0) this.symbols[--this.starts[length]] = symbol;
    }
  }

  /** -1 for a code that no symbol has. */
  private readSymbol(): i32 {
    let code: u64 = 0;
    for (let length = 1; length <= LONGEST_CODE; length++) {
      code = (code << 1) | this.readBit();
      const rank = code - this.firstCodes[length];
      if (rank < u64(this.counts[length])) return this.symbols[this.starts[length] + i32(rank)];
    }
    return -1;
  }

  private readBits(count: i32): i32 {
    let value = 0;
    for (let bit = 0; bit < count; bit++) value = (value << 1) | this.readBit();
    return value;
  }

  private readBit(): i32 {
    if (this.bitsLeft === 0) {
      this.byte = this.source.read<u8>();
      this.bitsLeft = 8;
    }
    return (this.byte >> --this.bitsLeft) & 1;
  }
}
