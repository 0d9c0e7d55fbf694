import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findToolchain } from '../../tools/setup/toolchain.ts';
import { createFolder, describePosix, writeProgram } from './fixtures.ts';

describePosix('findToolchain', () => {
  test('needs both programs', () => {
    const bin = createFolder();
    writeProgram(bin, 'clang');
    expect(findToolchain([bin, join(bin, 'missing')])).toBeUndefined();
  });

  test.each([
    ['clang clang-19 ld.lld', 'clang', 'lld'],
    ['clang-9 ld.lld-9 clang-19 ld.lld-19', 'clang-19', 'lld-19'],
    ['clang clang-20 clang-19 ld.lld-19', 'clang-19', 'lld-19'],
  ])('among %s picks %s and %s', (programs, clang, linker) => {
    const bin = createFolder();
    for (const program of programs.split(' ')) writeProgram(bin, program);
    expect(findToolchain([bin])).toEqual({ clang: join(bin, clang), linkerFlag: `-fuse-ld=${linker}` });
  });

  test('finds the linker beside the real clang', () => {
    const [bin, llvm] = [createFolder(), createFolder()];
    symlinkSync(writeProgram(llvm, 'clang'), join(bin, 'clang-19'));
    writeProgram(llvm, 'ld.lld');
    expect(findToolchain([bin])?.linkerFlag).toBe('-fuse-ld=lld');
  });
});
