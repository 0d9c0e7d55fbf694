// Reads what a loader would of a 64-bit shared library: its architecture, its exports, and its imports by library.
import { upTo } from '../support/math.ts';

const textAt = (file, at) => file.toString('latin1', at, file.indexOf(0, at));
const longAt = (file, at) => Number(file.readBigUInt64LE(at));

export function readElf(file) {
  const [DYNAMIC, SYMBOLS, NEEDED, LOADED] = [6, 11, 1, 1];
  const segments = upTo(file.readUInt16LE(56)).map((index) => longAt(file, 32) + 56 * index);
  const sections = upTo(file.readUInt16LE(60))
    .map((index) => longAt(file, 40) + 64 * index)
    .map((at) => ({
      type: file.readUInt32LE(at + 4),
      start: longAt(file, at + 24),
      size: longAt(file, at + 32),
      link: file.readUInt32LE(at + 40),
    }));
  const find = (wanted) => sections.find(({ type }) => type === wanted);
  const list = ({ start, size }, step) => upTo(size / step).map((index) => start + step * index);
  const names = sections[find(SYMBOLS).link];
  const nameAt = (at) => textAt(file, names.start + file.readUInt32LE(at));
  const symbols = list(find(SYMBOLS), 24).slice(1);
  const isDefined = (at) => file.readUInt16LE(at + 6) !== 0;
  return {
    magic: file.toString('latin1', 0, 5),
    architecture: { 62: 'x86_64', 183: 'arm64' }[file.readUInt16LE(18)],
    exports: symbols.filter(isDefined).map(nameAt),
    imports: symbols.filter((at) => !isDefined(at)).map(nameAt),
    libraries: list(find(DYNAMIC), 16).flatMap((at) => (longAt(file, at) === NEEDED ? nameAt(at + 8) : [])),
    alignments: segments.filter((at) => file.readUInt32LE(at) === LOADED).map((at) => longAt(file, at + 48)),
    versions: file.toString('latin1', names.start, names.start + names.size).match(/GLIBC_[\w.]+/g),
  };
}

export function readPe(file) {
  const header = file.readUInt32LE(60);
  const firstSection = header + 24 + file.readUInt16LE(header + 20);
  const sections = upTo(file.readUInt16LE(header + 6)).map((index) => firstSection + 40 * index);
  /** Where in the file the address that is stored at `at` lies. */
  const follow = (at) => {
    const address = file.readUInt32LE(at);
    const section = sections.findLast((start) => file.readUInt32LE(start + 12) <= address);
    return address - file.readUInt32LE(section + 12) + file.readUInt32LE(section + 20);
  };
  const untilZero = (at, step) => (file.readUInt32LE(at) === 0 ? [] : [at, ...untilZero(at + step, step)]);
  const exports = follow(header + 136);
  const libraries = untilZero(follow(header + 144), 20);
  return {
    magic: file.toString('latin1', header, header + 4),
    architecture: { 34404: 'x86_64', 43620: 'arm64' }[file.readUInt16LE(header + 4)],
    exports: upTo(file.readUInt32LE(exports + 24)).map((index) =>
      textAt(file, follow(follow(exports + 32) + 4 * index)),
    ),
    imports: libraries.flatMap((library) => untilZero(follow(library), 8)).map((at) => textAt(file, follow(at) + 2)),
    libraries: libraries.map((library) => textAt(file, follow(library + 12))),
  };
}

/** The Mach-O files in a universal one. */
export function readUniversal(file) {
  const slices = upTo(file.readUInt32BE(4)).map((index) => {
    const [cpuType, , offset, size] = upTo(4).map((field) => file.readUInt32BE(8 + 20 * index + 4 * field));
    return { cpuType, offset, bytes: file.subarray(offset, offset + size) };
  });
  return { magic: file.readUInt32BE(0), slices };
}

export function readMachO(file) {
  const [SYMBOLS, LOAD_LIBRARY, SIGNATURE, BUILD_VERSION] = [0x2, 0xc, 0x1d, 0x32];
  const [EXTERNAL_UNDEFINED, EXTERNAL_DEFINED] = [0x1, 0xf];
  const commands = [32];
  while (commands.length < file.readUInt32LE(16))
    commands.push(commands.at(-1) + file.readUInt32LE(commands.at(-1) + 4));
  const find = (type) => commands.filter((at) => file.readUInt32LE(at) === type);
  const fieldsOf = (type, count) => upTo(count).map((field) => file.readUInt32LE(find(type)[0] + 8 + 4 * field));
  const [symbols, symbolCount, names] = fieldsOf(SYMBOLS, 3);
  const listSymbols = (type) =>
    upTo(symbolCount)
      .map((index) => symbols + 16 * index)
      .filter((at) => file[at + 4] === type)
      .map((at) => textAt(file, names + file.readUInt32LE(at)).replace(/^_/, ''));
  const [signatureStart, signatureSize] = fieldsOf(SIGNATURE, 2);
  return {
    magic: file.readUInt32LE(0),
    architecture: { 16777223: 'x86_64', 16777228: 'arm64' }[file.readUInt32LE(4)],
    exports: listSymbols(EXTERNAL_DEFINED),
    imports: listSymbols(EXTERNAL_UNDEFINED),
    libraries: find(LOAD_LIBRARY).map((at) => textAt(file, at + file.readUInt32LE(at + 8))),
    system: find(BUILD_VERSION).map((at) => ({ 1: 'macOS', 2: 'iOS' })[file.readUInt32LE(at + 8)])[0],
    signatureStart,
    signatureSize,
  };
}

/** The code directory of a Mach-O signature, which is big-endian. */
export function readSignature(signature) {
  const directory = signature.subarray(signature.readUInt32BE(16));
  const [firstHash, hashSize] = [directory.readUInt32BE(16), directory[36]];
  return {
    magics: [signature.readUInt32BE(0), directory.readUInt32BE(0)],
    isAdHoc: (directory.readUInt32BE(12) & 2) !== 0,
    signedSize: directory.readUInt32BE(32),
    pageSize: 2 ** directory[39],
    hashes: upTo(directory.readUInt32BE(28))
      .map((index) => firstHash + hashSize * index)
      .map((at) => directory.toString('hex', at, at + hashSize)),
  };
}
