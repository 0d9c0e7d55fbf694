// The shipped libraries are linked against stand-ins, so nothing but these checks says that a system will load them.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ADDON } from '../../tools/paths.ts';
import { readElf, readMachO, readPe, readSignature, readUniversal } from './binaries.ts';

/** What every C library has. */
const COMMON = ['calloc', 'free', 'memcpy', 'memmove', 'memset', 'memcmp', '_setjmp'];
const ON_APPLE = ['bzero', '__bzero', 'memset_pattern16', '_longjmp', 'dyld_stub_binder'];
const LIB_SYSTEM = { magic: 0xfeedfacf, libraries: ['/usr/lib/libSystem.B.dylib'] };

const read = (name, ending) => readFileSync(join(ADDON, 'bin', `libgat_${name}.${ending}`));

function expectSymbols(name, { exports, imports }, alsoAllowed) {
  expect(exports).toEqual([`gat_${name}_init`]);
  expect(imports).toContain('calloc');
  expect([...COMMON, ...alsoAllowed]).toEqual(expect.arrayContaining(imports));
}

function expectSignature(bytes) {
  const { signatureStart, signatureSize } = readMachO(bytes);
  expect(signatureStart + signatureSize).toBe(bytes.length);
  const pageSize = 4096;
  const signed = bytes.subarray(0, signatureStart);
  const hashes = Array.from({ length: Math.ceil(signed.length / pageSize) }, (_, page) =>
    createHash('sha256')
      .update(signed.subarray(page * pageSize, (page + 1) * pageSize))
      .digest('hex'),
  );
  expect(readSignature(bytes.subarray(signatureStart))).toEqual({
    magics: [0xfade0cc0, 0xfade0c02],
    isAdHoc: true,
    signedSize: signed.length,
    pageSize,
    hashes,
  });
}

test.for([
  ['kernel', 'x86_64', ['libc.so.6', 'ld-linux-x86-64.so.2'], ['GLIBC_2.2.5', 'GLIBC_2.3']],
  ['kernel', 'arm64', ['libc.so.6'], ['GLIBC_2.17']],
  ['core', 'x86_64', ['libc.so.6'], ['GLIBC_2.2.5']],
  ['core', 'arm64', ['libc.so.6'], ['GLIBC_2.17']],
])('the %s for Linux %s needs only an old glibc', ([name, architecture, libraries, versions]) => {
  const library = readElf(read(name, `linux.${architecture}.so`));
  expect(library).toMatchObject({ magic: '\x7fELF\x02', architecture, libraries, versions });
  expectSymbols(name, library, [
    '_longjmp',
    ...(name === 'core' ? ['realloc'] : ['bcmp', 'madvise', '__tls_get_addr']),
  ]);
});

test.for([
  [
    'kernel',
    'x86_64',
    ['msvcrt.dll', 'kernel32.dll'],
    ['longjmp', 'TlsAlloc', 'TlsFree', 'TlsGetValue', 'TlsSetValue'],
  ],
  ['core', 'x86_64', ['msvcrt.dll'], ['longjmp', 'realloc']],
  ['core', 'arm64', ['msvcrt.dll'], ['realloc']],
])('the %s for Windows %s needs only DLLs that come with Windows', ([name, architecture, libraries, allowed]) => {
  const library = readPe(read(name, `windows.${architecture}.dll`));
  expect(library).toMatchObject({ magic: 'PE\0\0', architecture, libraries });
  expectSymbols(name, library, allowed);
});

test('the core for Android needs only its C library, and fits pages of 16 kB', () => {
  const library = readElf(read('core', 'android.arm64.so'));
  expect(library).toMatchObject({ architecture: 'arm64', libraries: ['libc.so'], versions: null });
  expect(new Set(library.alignments)).toEqual(new Set([16_384]));
  expectSymbols('core', library, ['realloc']);
});

test('the core for iOS needs only libSystem, and is signed', () => {
  const bytes = read('core', 'ios.arm64.dylib');
  expect(readMachO(bytes)).toMatchObject({ ...LIB_SYSTEM, architecture: 'arm64', system: 'iOS' });
  expectSymbols('core', readMachO(bytes), [...ON_APPLE, 'realloc']);
  expectSignature(bytes);
});

describe.for([
  ['kernel', '_tlv_bootstrap'],
  ['core', 'realloc'],
])('the %s for macOS', ([name, ownNeed]) => {
  const { magic, slices } = readUniversal(read(name, 'macos.universal.dylib'));

  test('is universal, with each slice on a page of its own', () => {
    expect(magic).toBe(0xcafebabe);
    expect(slices.map(({ bytes }) => readMachO(bytes).architecture)).toEqual(['x86_64', 'arm64']);
    for (const { cpuType, offset, bytes } of slices)
      expect([cpuType, offset % 16_384]).toEqual([bytes.readUInt32LE(4), 0]);
  });

  test.for([0, 1])('needs only libSystem in slice %i', (index) => {
    const library = readMachO(slices[index].bytes);
    expect(library).toMatchObject(LIB_SYSTEM);
    expectSymbols(name, library, [...ON_APPLE, ownNeed]);
  });

  test.for([0, 1])('has an ad-hoc signature with the hash of every page of slice %i', (index) => {
    expectSignature(slices[index].bytes);
  });
});
