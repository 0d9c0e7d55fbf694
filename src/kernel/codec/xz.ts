// An xz stream whose one filter is LZMA2, as VTK and meshio write them.
import { crc32, crc64 } from './checksums';
import { decodeLzma, resetLzma, setLzmaProperties } from './lzma';
import { CORRUPT, CUT_SHORT, fail, TOO_LONG } from './match';

const MAGIC: u32 = 0x587a37fd;
const CHECK_CRC32 = 1;
const CHECK_CRC64 = 4;
// A chunk's first byte. Each of the last four also does what those before it do.
const STORED_WITH_RESET = 1;
const STORED = 2;
const PACKED = 0x80;
const RESETS_STATE = 0xa0;
const SETS_PROPERTIES = 0xc0;
const RESETS_DICTIONARY = 0xe0;

let input: usize = 0;
let inputEnd: usize = 0;

/** Returns the bytes written to `target`. */
export function decodeXz(source: Uint8Array, target: Uint8Array): i32 {
  input = source.dataStart;
  inputEnd = input + source.length;
  const header = take(12);
  if (load<u32>(header) !== MAGIC) fail('the compressed data is not an xz stream');
  const check = <i32>load<u8>(header, 7) & 15;
  let output = target.dataStart;
  // The index, which follows the last block, begins with a zero.
  for (let words = takeByte(); words > 0; words = takeByte()) {
    if ((load<u8>(take(words * 4 + 3)) & 3) !== 0) fail('the xz stream has filters other than LZMA2');
    const start = output;
    output = decodeChunks(start, target.dataStart + target.length);
    take((header - input) & 3);
    const stored = take(check === 0 ? 0 : 4 << ((check - 1) / 3));
    if (check === CHECK_CRC32 && load<u32>(stored) !== crc32(start, <i32>(output - start))) fail(CORRUPT);
    if (check === CHECK_CRC64 && load<u64>(stored) !== crc64(start, <i32>(output - start))) fail(CORRUPT);
  }
  return <i32>(output - target.dataStart);
}

function decodeChunks(start: usize, end: usize): usize {
  let output = start;
  let dictionary = start;
  let hasProperties = false;
  for (let control = takeByte(); control > 0; control = takeByte()) {
    if (control > STORED && control < PACKED) fail(CORRUPT);
    if (control === STORED_WITH_RESET || control >= RESETS_DICTIONARY) dictionary = output;
    const size = takeSize() + (control >= PACKED ? (<usize>control & 31) << 16 : 0);
    if (size > end - output) fail(TOO_LONG);
    if (control < PACKED) memory.copy(output, take(size), size);
    else {
      const packedSize = takeSize();
      if (control >= SETS_PROPERTIES) setLzmaProperties(takeByte());
      else if (!hasProperties) fail(CORRUPT);
      hasProperties = true;
      if (control >= RESETS_STATE) resetLzma();
      decodeLzma(take(packedSize), packedSize, dictionary, output, output + size);
    }
    output += size;
  }
  return output;
}

function take(size: usize): usize {
  if (size > inputEnd - input) fail(CUT_SHORT);
  input += size;
  return input - size;
}

function takeByte(): i32 {
  return load<u8>(take(1));
}

function takeSize(): usize {
  return <usize>bswap<u16>(load<u16>(take(2))) + 1;
}
