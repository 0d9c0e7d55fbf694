// OpenEXR's PIZ: 16-bit words ranked by a bitmap, put through a Haar wavelet, and Huffman coded.
import { ByteReader } from './bytes';
import { ExrHeader } from './exr_header';
import { PizHuffman } from './piz_huffman';

const BITMAP_BYTES = 8192;

export class Piz {
  private words: Uint16Array;
  private valueOfRank: Uint16Array = new Uint16Array(BITMAP_BYTES * 8);
  private huffman: PizHuffman = new PizHuffman();
  private isNarrow: bool = false;

  constructor(
    private header: ExrHeader,
    scratch: Uint8Array,
  ) {
    this.words = Uint16Array.wrap(scratch.buffer);
  }

  /** Returns false if the block is corrupt. */
  unpack(packed: Uint8Array, rows: Uint8Array, rowCount: i32): bool {
    const header = this.header;
    const block = new ByteReader(packed, 'a block of rows');
    const rowWords = (header.width * header.texelBytes) >> 1;
    if (!this.readRanks(block)) return false;
    if (!this.huffman.decode(block.take(block.read<i32>()), this.words, rowWords * rowCount)) return false;
    for (let channel = 0, before = 0; channel < header.sizes.length; channel++) {
      const texelWords = header.sizes[channel] >> 1;
      const lineWords = header.width * texelWords;
      let from = before * rowCount;
      for (let word = 0; word < texelWords; word++) this.undoWavelet(from + word, texelWords, lineWords, rowCount);
      for (let row = 0; row < rowCount; row++) {
        const line = rows.dataStart + (row * rowWords + before) * 2;
        for (let word = 0; word < lineWords; word++) store<u16>(line + word * 2, this.valueOfRank[this.words[from++]]);
      }
      before += lineWords;
    }
    return true;
  }

  private readRanks(block: ByteReader): bool {
    const first = i32(block.read<u16>());
    const last = i32(block.read<u16>());
    if (last >= BITMAP_BYTES) return false;
    // Zero always has the first rank.
    let count = 1;
    for (let byte = first; byte <= last; byte++) {
      for (let bits = i32(block.read<u8>()); bits !== 0; bits &= bits - 1) {
        const value = byte * 8 + ctz(bits);
        if (value > 0) this.valueOfRank[count++] = u16(value);
      }
    }
    this.isNarrow = count <= 1 << 14;
    return true;
  }

  /** From the coarsest level to the finest. An odd row or column is left over at each. */
  private undoWavelet(start: i32, across: i32, down: i32, height: i32): void {
    const width = this.header.width;
    for (let span = 1 << (31 - clz(min(width, height))); span > 1; span >>= 1) {
      const half = span >> 1;
      const right = half * across;
      const below = half * down;
      let y = 0;
      for (; y + span <= height; y += span) {
        let at = start + y * down;
        for (let x = 0; x + span <= width; x += span, at += 2 * right) {
          this.undoPair(at, at + below);
          this.undoPair(at + right, at + right + below);
          this.undoPair(at, at + right);
          this.undoPair(at + below, at + right + below);
        }
        if (width & half) this.undoPair(at, at + below);
      }
      for (let x = 0; (height & half) !== 0 && x + span <= width; x += span) {
        const at = start + y * down + x * across;
        this.undoPair(at, at + right);
      }
    }
  }

  /** A mean and a difference become two values. Ranks of more than 14 bits wrap round. */
  private undoPair(first: i32, second: i32): void {
    const words = this.words;
    if (this.isNarrow) {
      const difference = i32(i16(words[second]));
      const value = i32(i16(words[first])) + (difference & 1) + (difference >> 1);
      words[first] = u16(value);
      words[second] = u16(value - difference);
    } else {
      const difference = i32(words[second]);
      const value = i32(words[first]) - (difference >> 1);
      words[first] = u16(value + difference - 0x8000);
      words[second] = u16(value);
    }
  }
}
