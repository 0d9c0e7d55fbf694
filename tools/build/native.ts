// The steps from wasm to a GDExtension library that the kernel and the core share.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeIfChanged } from '../files.ts';
import { ROOT } from '../paths.ts';
import { ensureGodot } from '../setup/godot.ts';
import { ensureToolchain } from '../setup/toolchain.ts';
import { crossCompile } from './cross-compile.ts';
import type { Platform } from './platforms.ts';
import { rewrite } from './rewrite.ts';
import { joinUniversal } from './universal.ts';

/** The kernel's shim, whose libc.h and wasm-rt.h serve the core's too. */
export const KERNEL_SHIM: string = join(ROOT, 'src', 'kernel', 'shim');
export const C_FLAGS: string[] = [
  '-fvisibility=hidden',
  // The library must give the same bytes as the wasm, which never fuses a multiply and an add.
  '-ffp-contract=off',
  '-fno-math-errno',
  // On by default for some systems only, and wasm keeps no arrays on the stack.
  '-fno-stack-protector',
  // Threads have small stacks, and on Windows a frame larger than a page needs the compiler's runtime.
  '-Wframe-larger-than=4000',
  '-Werror=frame-larger-than',
  '-Werror=implicit-function-declaration',
];

export function describeExtension(entrySymbol: string, platforms: Platform[]): string {
  return `[configuration]

entry_symbol = "${entrySymbol}"
compatibility_minimum = "4.6"

[libraries]

${platforms.map(({ tags, file }) => `${tags} = "${file}"\n`).join('')}`;
}

/** Has the engine write gdextension_interface.h into a folder. */
export async function writeEngineHeader(folder: string): Promise<void> {
  if (existsSync(join(folder, 'gdextension_interface.h'))) return;
  const { path } = await ensureGodot();
  runIn(folder, path, ['--headless', '--dump-gdextension-interface']);
}

/** Writes NAME.c and NAME.h into a folder. `patch` takes and returns the code. */
export function translateWasm(wasm: Uint8Array, folder: string, name: string, patch: (code: string) => string): void {
  writeIfChanged(join(folder, `${name}.wasm`), wasm);
  const wasm2c = join(ROOT, 'node_modules', 'wabt', 'bin', 'wasm2c');
  runIn(folder, process.execPath, [wasm2c, `${name}.wasm`, '-n', name, '-o', `${name}.c`]);
  const source = join(folder, `${name}.c`);
  // libc.h takes the place of the system's headers.
  const code = rewrite(readFileSync(source, 'utf8'), /^#include <(alloca|assert|malloc|math|string)\.h>/gm, '');
  // wasm2c forces each load for the sake of guard pages, which these libraries do without.
  writeIfChanged(source, patch(rewrite(code, /^(#define FORCE_READ_\w+\(var\)).*/gm, '$1')));
}

/** Builds in `folder`, and puts each platform's library into `destination`. `args` are the sources and their flags. */
export async function linkLibraries(
  platforms: Platform[],
  args: string[],
  folder: string,
  destination: string,
): Promise<void> {
  // The toolchain is installed once, before the targets all ask for it.
  await Promise.all([writeEngineHeader(folder), ensureToolchain()]);
  const all = [...args, `-I${folder}`, `-I${KERNEL_SHIM}`];
  const built = await Promise.all(
    platforms.map(({ file, targets }) =>
      Promise.all(targets.map((target) => crossCompile(target, all, join(folder, target.triple), file))),
    ),
  );
  for (const [index, slices] of built.entries()) {
    const path = join(destination, platforms[index].file);
    // A running editor has the old file mapped, and would crash if it were written over.
    rmSync(path, { force: true });
    writeIfChanged(path, slices.length > 1 ? joinUniversal(slices) : slices[0]);
    chmodSync(path, 0o755);
  }
}

function runIn(folder: string, program: string, args: string[]): void {
  mkdirSync(folder, { recursive: true });
  execFileSync(program, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
}
