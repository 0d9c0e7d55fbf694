// Decodes PNG as data: no gamma, no colour profile, and all 16 bits.
import { inflateZlib } from '../codec/inflate';
import { VAT_SAMPLE_BYTE, VAT_SAMPLE_SHORT } from '../layout.generated';
import { ByteReader } from './bytes';
import { checkImageSize, Image, MOST_INFLATION } from './image';

export const PNG_MAGIC: u32 = 0x474e5089;
const HEADER: u32 = 0x52444849;
const DATA: u32 = 0x54414449;
const END: u32 = 0x444e4549;
const RGB = 2;
const RGBA = 6;

export function decodePng(bytes: Uint8Array): Image {
  const file = new ByteReader(bytes);
  file.skip(8);
  if (bswap(file.read<i32>()) !== 13 || file.read<u32>() !== HEADER) throw new Error('its header is corrupt');
  const width = bswap(file.read<i32>());
  const height = bswap(file.read<i32>());
  checkImageSize(width, height);
  const depth = i32(file.read<u8>());
  const colorType = i32(file.read<u8>());
  if ((depth !== 8 && depth !== 16) || (colorType !== RGB && colorType !== RGBA))
    throw new Error('it is not RGB or RGBA of 8 or 16 bits');
  file.skip(2);
  if (file.read<u8>() !== 0) throw new Error('it is interlaced');
  file.skip(4);

  const texelBytes = ((colorType === RGB ? 3 : 4) * depth) / 8;
  const rowBytes = 1 + width * texelBytes;
  const stream = joinData(file);
  if (i64(rowBytes) * height > MOST_INFLATION * stream.length) file.failAsShort();
  const rows = new Uint8Array(rowBytes * height);
  if (inflateZlib(stream, rows) !== rows.length) file.failAsShort();

  const image = new Image(width, height, depth === 8 ? VAT_SAMPLE_BYTE : VAT_SAMPLE_SHORT);
  for (let row = 0, to = 0; row < height; row++) {
    unfilter(rows, row, rowBytes, texelBytes);
    for (let at = row * rowBytes + 1; at < (row + 1) * rowBytes; at += texelBytes) {
      for (let axis = 0; axis < 3; axis++, to++) {
        if (depth === 8) image.texels[to] = f32(rows[at + axis]) / 255;
        else image.texels[to] = f32((i32(rows[at + axis * 2]) << 8) | rows[at + axis * 2 + 1]) / 65535;
      }
    }
  }
  return image;
}

/** The stream has a checksum of its own, so those of the chunks are passed over. */
function joinData(file: ByteReader): Uint8Array {
  const stream = new Uint8Array(file.left);
  let size = 0;
  while (true) {
    const length = bswap(file.read<i32>());
    const type = file.read<u32>();
    if (type === END) return stream.subarray(0, size);
    const start = file.skip(length);
    file.skip(4);
    if (type !== DATA) continue;
    memory.copy(stream.dataStart + size, file.bytes.dataStart + start, length);
    size += length;
  }
}

function unfilter(rows: Uint8Array, row: i32, rowBytes: i32, texelBytes: i32): void {
  const first = row * rowBytes + 1;
  const filter = rows[first - 1];
  if (filter > 4) throw new Error(`row ${row} is corrupt`);
  for (let at = first; filter > 0 && at < first + rowBytes - 1; at++) {
    const hasLeft = at - first >= texelBytes;
    const left: i32 = hasLeft ? rows[at - texelBytes] : 0;
    const above: i32 = row > 0 ? rows[at - rowBytes] : 0;
    let guess = left;
    if (filter === 2) guess = above;
    else if (filter === 3) guess = (left + above) >> 1;
    else if (filter === 4) guess = paeth(left, above, hasLeft && row > 0 ? rows[at - rowBytes - texelBytes] : 0);
    rows[at] = u8(rows[at] + guess);
  }
}

function paeth(left: i32, above: i32, corner: i32): i32 {
  const fromLeft = abs(above - corner);
  const fromAbove = abs(left - corner);
  const fromCorner = abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}
