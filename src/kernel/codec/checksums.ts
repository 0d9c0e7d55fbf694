const ADLER_MODULUS = 65521;
/** The most bytes whose sums fit 32 bits. */
const ADLER_RUN = 5552;
const CRC_POLYNOMIAL: u32 = 0xedb88320;

let crcTable = new StaticArray<u32>(0);

export function adler32(start: usize, size: i32): u32 {
  let low: u32 = 1;
  let high: u32 = 0;
  const end = start + size;
  for (let at = start; at < end; ) {
    const stop = min(end, at + ADLER_RUN);
    for (; at + 4 <= stop; at += 4) {
      const word = load<u32>(at);
      const first = word & 255;
      const second = first + ((word >> 8) & 255);
      const third = second + ((word >> 16) & 255);
      const fourth = third + (word >> 24);
      high += 4 * low + first + second + third + fourth;
      low += fourth;
    }
    for (; at < stop; at++) {
      low += load<u8>(at);
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}

/** The CRC of gzip, PNG and xz, four bytes at a time. */
export function crc32(start: usize, size: i32): u32 {
  if (crcTable.length === 0) crcTable = buildCrcTable();
  const table = crcTable;
  const end = start + size;
  let crc: u32 = 0xffffffff;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    crc ^= load<u32>(at);
    crc =
      table[768 + (crc & 255)] ^ table[512 + ((crc >> 8) & 255)] ^ table[256 + ((crc >> 16) & 255)] ^ table[crc >> 24];
  }
  for (; at < end; at++) crc = table[(crc ^ load<u8>(at)) & 255] ^ (crc >> 8);
  return ~crc;
}

function buildCrcTable(): StaticArray<u32> {
  const table = new StaticArray<u32>(1024);
  for (let index = 0; index < 1024; index++) {
    let crc = index < 256 ? <u32>index : table[index - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    table[index] = crc;
  }
  return table;
}
