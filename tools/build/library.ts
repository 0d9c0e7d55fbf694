// Turns the kernel's wasm into a native GDExtension library for each platform.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, writeIfChanged } from '../files.ts';
import { ADDON, ROOT, SCRATCH } from '../paths.ts';
import { ensureGodot } from '../setup/godot.ts';
import { ensureToolchain } from '../setup/toolchain.ts';
import { crossCompile } from './cross-compile.ts';
import { PLATFORMS } from './platforms.ts';
import { joinUniversal } from './universal.ts';
import { compileWasm } from './wasm.ts';

const SHIM = join(ROOT, 'src', 'kernel', 'shim');
const FLAGS = [
  '-O2',
  '-fvisibility=hidden',
  // The library must give the same bytes as the wasm, which never fuses a multiply and an add.
  '-ffp-contract=off',
  '-fno-math-errno',
  // On by default for macOS only, and the kernel keeps no arrays on the stack.
  '-fno-stack-protector',
  // Threads have small stacks, and on Windows a frame larger than a page needs the compiler's runtime.
  '-Wframe-larger-than=4000',
  '-Werror=frame-larger-than',
  '-Werror=implicit-function-declaration',
];

/** Paths inside the add-on. */
export const LIBRARIES: string[] = PLATFORMS.map(({ file }) => `bin/${file}`);
export const LIBRARY_INPUTS = 'bin/inputs.sha256';

export const EXTENSION_FILE: string = `[configuration]

entry_symbol = "gat_kernel_init"
compatibility_minimum = "4.6"

[libraries]

${PLATFORMS.map(({ tags, file }) => `${tags} = "${file}"\n`).join('')}`;

export function compileKernel(checksIndices = false): Promise<Uint8Array> {
  return compileWasm(join(ROOT, 'src', 'kernel', 'main.ts'), checksIndices);
}

/** Tells whether the libraries are stale without a C compiler. */
export function hashLibraryInputs(wasm: Uint8Array): string {
  const hash = createHash('sha256')
    .update(wasm)
    .update(JSON.stringify([FLAGS, PLATFORMS]));
  for (const file of listFiles(SHIM)) hash.update(readFileSync(join(SHIM, file)));
  return `${hash.digest('hex')}\n`;
}

/**
 * Lets clang keep the memory's address and size in registers, and drop a load whose value is unused.
 * `restrict` holds only if an indirect call hands on that same pointer, and not the table's copy of it.
 * wasm2c forces each load for the sake of guard pages, where this library compares addresses.
 */
function freeOptimiser(code: string): string {
  return code
    .replaceAll('w2c_kernel* instance', 'w2c_kernel* restrict instance')
    .replace(/instance->w2c_T0\.data\[\w+\]\.module_instance/g, 'instance')
    .replace(/^(#define FORCE_READ_\w+\(var\)).*/gm, '$1');
}

/** The shim's libc.h takes their place. */
function dropSystemHeaders(code: string): string {
  return code.replace(/^#include <(alloca|assert|malloc|math|string)\.h>/gm, '');
}

/** Has the engine write gdextension_interface.h into a folder. */
export async function writeEngineHeader(folder: string): Promise<void> {
  const { path } = await ensureGodot();
  runIn(folder, path, ['--headless', '--dump-gdextension-interface']);
}

export async function buildLibraries(wasm: Uint8Array): Promise<void> {
  const folder = join(SCRATCH, 'library');
  const source = join(folder, 'kernel.c');
  writeIfChanged(join(folder, 'kernel.wasm'), wasm);
  const wasm2c = join(ROOT, 'node_modules', 'wabt', 'bin', 'wasm2c');
  runIn(folder, process.execPath, [wasm2c, 'kernel.wasm', '-n', 'kernel', '-o', 'kernel.c']);
  writeFileSync(source, dropSystemHeaders(freeOptimiser(readFileSync(source, 'utf8'))));
  // The toolchain is installed once, before the targets all ask for it.
  await Promise.all([writeEngineHeader(folder), ensureToolchain()]);

  const args = [source, join(SHIM, 'shim.c'), `-I${folder}`, `-I${SHIM}`, ...FLAGS];
  const built = await Promise.all(
    PLATFORMS.map(({ file, targets }) =>
      Promise.all(targets.map((target) => crossCompile(target, args, join(folder, target.triple), file))),
    ),
  );
  for (const [index, slices] of built.entries()) {
    const path = join(ADDON, LIBRARIES[index]);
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
