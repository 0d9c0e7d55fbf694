// Decodes OpenEXR files of scan lines, in each lossless compression.
import { inflateZlib } from '../codec/inflate';
import { VAT_SAMPLE_FLOAT, VAT_SAMPLE_HALF } from '../layout.generated';
import { ByteReader } from './bytes';
import { ExrHeader, PIZ, RLE, UNCOMPRESSED } from './exr_header';
import { fromHalf } from './half';
import { Image, MOST_INFLATION } from './image';
import { Piz } from './piz';

const MOST_BLOCK_BYTES: i64 = 1 << 28;

export function decodeExr(bytes: Uint8Array): Image {
  const file = new ByteReader(bytes);
  const header = new ExrHeader();
  header.read(file);
  const blockRows = header.blockRows;
  const rowBytes = i64(header.width) * header.texelBytes;
  if (rowBytes * min(blockRows, header.height) > MOST_BLOCK_BYTES) throw new Error('its rows are too long');
  if (rowBytes * header.height > (header.compression === UNCOMPRESSED ? 1 : MOST_INFLATION) * file.left)
    file.failAsShort();
  const blockCount = (header.height + blockRows - 1) / blockRows;
  // The blocks follow their table of addresses, and each says where it belongs.
  file.skip(blockCount * 8);

  const isHalf = header.sizes[header.axes.indexOf(0)] === 2;
  const image = new Image(header.width, header.height, isHalf ? VAT_SAMPLE_HALF : VAT_SAMPLE_FLOAT);
  const unpacker = new Unpacker(header, i32(rowBytes) * min(blockRows, header.height));
  const isRead = new Uint8Array(blockCount);
  for (let block = 0; block < blockCount; block++) {
    const place = i64(file.read<i32>()) - header.top;
    const row = i32(place);
    if (place < 0 || place >= header.height || row % blockRows !== 0 || isRead[row / blockRows])
      throw new Error(`block ${block} is corrupt`);
    isRead[row / blockRows] = 1;
    const rowCount = min(blockRows, header.height - row);
    copyRows(unpacker.unpack(file.take(file.read<i32>()), row, rowCount), header, image, row, rowCount);
  }
  return image;
}

/** Each row holds its channels one after another. */
function copyRows(rows: Uint8Array, header: ExrHeader, image: Image, first: i32, count: i32): void {
  let from = rows.dataStart;
  for (let row = first; row < first + count; row++) {
    for (let channel = 0; channel < header.sizes.length; channel++) {
      const size = header.sizes[channel];
      const axis = header.axes[channel];
      for (let column = 0; axis >= 0 && column < image.width; column++) {
        const at = from + column * size;
        image.texels[(row * image.width + column) * 3 + axis] = size === 2 ? fromHalf(load<u16>(at)) : load<f32>(at);
      }
      from += image.width * size;
    }
  }
}

class Unpacker {
  private rows: Uint8Array;
  private scratch: Uint8Array;
  private piz: Piz | null = null;

  constructor(
    private header: ExrHeader,
    blockBytes: i32,
  ) {
    this.rows = new Uint8Array(blockBytes);
    this.scratch = new Uint8Array(blockBytes);
    if (header.compression === PIZ) this.piz = new Piz(header, this.scratch);
  }

  unpack(packed: Uint8Array, row: i32, rowCount: i32): Uint8Array {
    const compression = this.header.compression;
    const size = rowCount * this.header.width * this.header.texelBytes;
    // A block that compression would not shrink is stored as it is.
    if (packed.length === size) return packed;
    let isWhole: bool = false;
    if (compression === PIZ) isWhole = (this.piz as Piz).unpack(packed, this.rows, rowCount);
    else if (compression !== UNCOMPRESSED) {
      isWhole = size === (compression === RLE ? expandRuns(packed, this.scratch) : inflateZlib(packed, this.scratch));
      if (isWhole) this.undoPrediction(size);
    }
    if (!isWhole) throw new Error(`row ${row} is corrupt`);
    return this.rows;
  }

  /** Each byte is stored as a difference, the even ones first. */
  private undoPrediction(size: i32): void {
    const evenCount = size >> 1;
    let value = 128;
    for (let at = 0; at < size; at++) {
      value = (value + this.scratch[at] - 128) & 255;
      this.rows[at < evenCount ? at * 2 : (at - evenCount) * 2 + 1] = u8(value);
    }
  }
}

/** Returns the bytes written, or -1 if they do not fit. */
function expandRuns(packed: Uint8Array, target: Uint8Array): i32 {
  const runs = new ByteReader(packed, 'a block of rows');
  let size = 0;
  while (runs.left > 0) {
    const code = i32(runs.read<i8>());
    const count = code < 0 ? -code : code + 1;
    if (count > target.length - size) return -1;
    if (code < 0) memory.copy(target.dataStart + size, packed.dataStart + runs.skip(count), count);
    else memory.fill(target.dataStart + size, runs.read<u8>(), count);
    size += count;
  }
  return size;
}
