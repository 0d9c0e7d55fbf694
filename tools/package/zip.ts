// Writes a ZIP archive whose bytes follow from its entries alone: the date is fixed, and nothing is compressed, since
// builds of zlib differ in their output. The records are those of PKWARE's APPNOTE.TXT, section 4.3.
import { crc32 } from 'node:zlib';
import type { FileData } from '../install/addon.mjs';

const VERSION = 20;
/** Tells readers that the attributes hold a Unix mode. */
const MADE_ON_UNIX = (3 << 8) | VERSION;
const UTF8_NAMES = 1 << 11;
const STORED = 0;
const MIDNIGHT = 0;
const JANUARY_1_1980 = (1 << 5) | 1;
const FILE_TYPE = 0o100000;
const FOLDER_TYPE = 0o040000;

/** A name that ends in a slash is a folder. */
export function writeZip(entries: Map<string, FileData>): Buffer {
  const bodies: Buffer[] = [];
  const records: Buffer[] = [];
  let offset = 0;
  for (const [path, { contents, mode }] of entries) {
    const name = Buffer.from(path);
    const description = Buffer.concat([
      shorts(VERSION, UTF8_NAMES, STORED, MIDNIGHT, JANUARY_1_1980),
      longs(crc32(contents), contents.length, contents.length),
      shorts(name.length, 0),
    ]);
    const body = Buffer.concat([signature(3, 4), description, name, contents]);
    const attributes = shorts(0, (path.endsWith('/') ? FOLDER_TYPE : FILE_TYPE) | mode);
    bodies.push(body);
    records.push(signature(1, 2), shorts(MADE_ON_UNIX), description, shorts(0, 0, 0), attributes, longs(offset), name);
    offset += body.length;
  }
  const directory = Buffer.concat(records);
  const end = [signature(5, 6), shorts(0, 0, entries.size, entries.size), longs(directory.length, offset), shorts(0)];
  return Buffer.concat([...bodies, directory, ...end]);
}

function signature(...kind: number[]): Buffer {
  return Buffer.from([...Buffer.from('PK'), ...kind]);
}

function shorts(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [value & 0xff, value >>> 8]));
}

function longs(...values: number[]): Buffer {
  return shorts(...values.flatMap((value) => [value & 0xffff, value >>> 16]));
}
