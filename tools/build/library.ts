// Turns the kernel's wasm into a native GDExtension library.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { listFiles } from '../files.ts';
import { ADDON, ROOT, SCRATCH } from '../paths.ts';
import { ensureGodot } from '../setup/godot.ts';
import { ensureToolchain } from '../setup/toolchain.ts';
import { compileWasm } from './wasm.ts';

const SHIM = join(ROOT, 'src', 'kernel', 'shim');
const FLAGS = [
  '--target=x86_64-linux-gnu',
  '-shared',
  '-fPIC',
  '-O2',
  '-s',
  '-DNDEBUG',
  '-fvisibility=hidden',
  // The library must give the same bytes as the wasm, which never fuses a multiply and an add.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-lm',
];

/** Paths inside the add-on. */
export const LIBRARY = 'bin/libgat_kernel.linux.x86_64.so';
export const LIBRARY_INPUTS = 'bin/inputs.sha256';

export const EXTENSION_FILE: string = `[configuration]

entry_symbol = "gat_kernel_init"
compatibility_minimum = "4.6"

[libraries]

linux.x86_64 = "${basename(LIBRARY)}"
`;

export function compileKernel(checksIndices = false): Promise<Uint8Array> {
  return compileWasm(join(ROOT, 'src', 'kernel', 'main.ts'), checksIndices);
}

/** Tells whether the library is stale without a C compiler. */
export function hashLibraryInputs(wasm: Uint8Array): string {
  const hash = createHash('sha256').update(wasm).update(FLAGS.join(' '));
  for (const file of listFiles(SHIM)) hash.update(readFileSync(join(SHIM, file)));
  return `${hash.digest('hex')}\n`;
}

/**
 * Lets clang keep the memory's address and size in registers, and drop a load whose value is unused.
 * wasm2c forces each load for the sake of guard pages, where this library compares addresses.
 */
function freeOptimiser(code: string): string {
  return code
    .replaceAll('w2c_kernel* instance', 'w2c_kernel* restrict instance')
    .replace(/^(#define FORCE_READ_\w+\(var\)).*/gm, '$1');
}

export async function buildLibrary(wasm: Uint8Array): Promise<void> {
  const folder = join(SCRATCH, 'library');
  const output = join(ADDON, LIBRARY);
  for (const path of [folder, dirname(output)]) mkdirSync(path, { recursive: true });
  writeFileSync(join(folder, 'kernel.wasm'), wasm);

  const [godot, { clang, linkerFlag }] = await Promise.all([ensureGodot(), ensureToolchain()]);
  const run = (program: string, args: string[]): unknown =>
    execFileSync(program, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  const wasm2c = join(ROOT, 'node_modules', 'wabt', 'bin', 'wasm2c');
  run(process.execPath, [wasm2c, 'kernel.wasm', '-n', 'kernel', '-o', 'kernel.c']);
  writeFileSync(join(folder, 'kernel.c'), freeOptimiser(readFileSync(join(folder, 'kernel.c'), 'utf8')));
  run(godot.path, ['--headless', '--dump-gdextension-interface']);
  const sources = ['kernel.c', join(SHIM, 'shim.c')];
  run(clang, [...sources, '-I.', `-I${SHIM}`, linkerFlag, ...FLAGS, '-o', output]);
}
