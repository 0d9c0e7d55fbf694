// Joins Mach-O files of different architectures into one universal file, as Apple's lipo does.

const MAGIC = 0xcafebabe;
/** Each slice starts on a page, which is 2^14 bytes on Apple silicon. */
const PAGE_BITS = 14;
const PAGE = 2 ** PAGE_BITS;

/** A slice is copied whole, so its signature stays valid. */
export function joinUniversal(slices: Buffer[]): Buffer {
  const words = [MAGIC, slices.length];
  const parts = [Buffer.alloc(PAGE)];
  let offset = PAGE;
  for (const slice of slices) {
    const [cpuType, cpuSubtype] = [slice.readUInt32LE(4), slice.readUInt32LE(8)];
    words.push(cpuType, cpuSubtype, offset, slice.length, PAGE_BITS);
    const padding = Buffer.alloc(-slice.length & (PAGE - 1));
    parts.push(Buffer.from(slice), padding);
    offset += slice.length + padding.length;
  }
  for (const [index, word] of words.entries()) parts[0].writeUInt32BE(word, 4 * index);
  // Signing tools refuse bytes after the last slice.
  return Buffer.concat(parts.slice(0, -1));
}
