// Extracts a ZIP archive, since no one program does that on every system. It reads what Godot's releases use:
// stored and deflated files under 4 GB. Offsets are from PKWARE's APPNOTE.TXT, section 4.3.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { inflateRawSync } from 'node:zlib';

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END = { entryCount: 10, directory: 16 };
const ENTRY = {
  method: 10,
  packedSize: 20,
  nameSize: 28,
  extraSize: 30,
  commentSize: 32,
  mode: 40,
  header: 42,
  name: 46,
};
const HEADER = { nameSize: 26, extraSize: 28, name: 30 };
const STORED = 0;

export function extractZip(zip: Buffer, folder: string): void {
  const end = zip.lastIndexOf(END_SIGNATURE);
  if (end < 0) throw new Error('the archive is not a ZIP file');

  let entry = zip.readUInt32LE(end + END.directory);
  for (let left = zip.readUInt16LE(end + END.entryCount); left > 0; left--) {
    const nameEnd = entry + ENTRY.name + zip.readUInt16LE(entry + ENTRY.nameSize);
    const name = zip.toString('utf8', entry + ENTRY.name, nameEnd);
    if (!name.endsWith('/')) {
      const path = resolve(folder, name);
      if (!path.startsWith(resolve(folder) + sep)) throw new Error(`the archive's ${name} lies outside its folder`);
      const isExecutable = (zip.readUInt16LE(entry + ENTRY.mode) & 0o111) !== 0;
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, readContent(zip, entry), { mode: isExecutable ? 0o755 : 0o644 });
    }
    entry = nameEnd + zip.readUInt16LE(entry + ENTRY.extraSize) + zip.readUInt16LE(entry + ENTRY.commentSize);
  }
}

function readContent(zip: Buffer, entry: number): Buffer {
  const header = zip.readUInt32LE(entry + ENTRY.header);
  const nameEnd = header + HEADER.name + zip.readUInt16LE(header + HEADER.nameSize);
  const start = nameEnd + zip.readUInt16LE(header + HEADER.extraSize);
  const packed = zip.subarray(start, start + zip.readUInt32LE(entry + ENTRY.packedSize));
  return zip.readUInt16LE(entry + ENTRY.method) === STORED ? packed : inflateRawSync(packed);
}
