// Finds the C compiler and linker that build the native libraries.

import { readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram, splitFolders } from './programs.ts';
import { ensureInstalled } from './system-packages.ts';

export interface Toolchain {
  /** Absolute path of clang. */
  clang: string;
  /** The argument that makes this clang link with lld, for any target. */
  linkerFlag: string;
}

/** Returns clang and lld, which are installed if they are missing. */
export function ensureToolchain(): Promise<Toolchain> {
  const both = ['clang', 'lld'];
  return ensureInstalled({
    name: 'clang and lld',
    packages: { 'apt-get': both, dnf: both, pacman: both, brew: ['llvm', 'lld'], winget: ['LLVM.LLVM'] },
    find: () => findToolchain([...listInstallFolders(), ...splitFolders(process.env.PATH)]),
  });
}

/** Prefers the plain `clang`, then the newest `clang-N`, and passes over any that has no lld to go with it. */
export function findToolchain(folders: string[]): Toolchain | undefined {
  for (const suffix of ['', ...listVersions(folders).map((version) => `-${version}`)]) {
    const clang = findProgram(`clang${suffix}`, folders);
    if (!clang) continue;
    // Clang looks beside its real file before it looks on PATH.
    const linkerFolders = [dirname(realpathSync(clang)), ...folders];
    const linker = ['lld', `lld${suffix}`].find((name) => findProgram(`ld.${name}`, linkerFolders));
    if (linker) return { clang, linkerFlag: `-fuse-ld=${linker}` };
  }
  return undefined;
}

/** Homebrew and the Windows installer leave LLVM off PATH. */
function listInstallFolders(): string[] {
  if (process.platform === 'darwin') return ['/opt/homebrew/opt/llvm/bin', '/usr/local/opt/llvm/bin'];
  return process.env.ProgramFiles ? [join(process.env.ProgramFiles, 'LLVM', 'bin')] : [];
}

function listVersions(folders: string[]): number[] {
  const versions = folders.flatMap(listNames).flatMap((name) => /^clang-(\d+)$/.exec(name)?.[1] ?? []);
  return versions.map(Number).sort((a, b) => b - a);
}

function listNames(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
