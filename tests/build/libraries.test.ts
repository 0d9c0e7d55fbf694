// The shipped libraries are linked against stand-ins, so nothing but these checks says that a system will load them.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ADDON } from '../../tools/paths.ts';
import { readElf, readMachO, readPe, readSignature, readUniversal } from './binaries.ts';

/** What every C library has. */
const COMMON = ['calloc', 'free', 'memcpy', 'memmove', 'memset', 'memcmp', '_setjmp'];

const read = (name) => readFileSync(join(ADDON, 'bin', `libgat_kernel.${name}`));

function expectSymbols({ exports, imports }, alsoAllowed) {
  expect(exports).toEqual(['gat_kernel_init']);
  expect(imports).toContain('calloc');
  expect([...COMMON, ...alsoAllowed]).toEqual(expect.arrayContaining(imports));
}

test.for([
  ['x86_64', ['libc.so.6', 'ld-linux-x86-64.so.2'], ['GLIBC_2.2.5', 'GLIBC_2.3']],
  ['arm64', ['libc.so.6'], ['GLIBC_2.17']],
])('the Linux %s library needs only an old glibc', ([architecture, libraries, versions]) => {
  const library = readElf(read(`linux.${architecture}.so`));
  expect(library).toMatchObject({ magic: '\x7fELF\x02', architecture, libraries, versions });
  expectSymbols(library, ['bcmp', 'madvise', '_longjmp', '__tls_get_addr']);
});

test('the Windows library needs only DLLs that come with Windows', () => {
  const library = readPe(read('windows.x86_64.dll'));
  expect(library).toMatchObject({ magic: 'PE\0\0', architecture: 'x86_64', libraries: ['msvcrt.dll', 'kernel32.dll'] });
  expectSymbols(library, ['longjmp', 'TlsAlloc', 'TlsFree', 'TlsGetValue', 'TlsSetValue']);
});

describe('the macOS library', () => {
  const { magic, slices } = readUniversal(read('macos.universal.dylib'));

  test('is universal, with each slice on a page of its own', () => {
    expect(magic).toBe(0xcafebabe);
    expect(slices.map(({ bytes }) => readMachO(bytes).architecture)).toEqual(['x86_64', 'arm64']);
    for (const { cpuType, offset, bytes } of slices)
      expect([cpuType, offset % 16_384]).toEqual([bytes.readUInt32LE(4), 0]);
  });

  test.for([0, 1])('needs only libSystem in slice %i', (index) => {
    const library = readMachO(slices[index].bytes);
    expect(library).toMatchObject({ magic: 0xfeedfacf, libraries: ['/usr/lib/libSystem.B.dylib'] });
    expectSymbols(library, ['bzero', '__bzero', 'memset_pattern16', '_longjmp', '_tlv_bootstrap', 'dyld_stub_binder']);
  });

  test.for([0, 1])('has an ad-hoc signature with the hash of every page of slice %i', (index) => {
    const { bytes } = slices[index];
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
  });
});
