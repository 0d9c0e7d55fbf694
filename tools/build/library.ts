// Turns the kernel's wasm into a native GDExtension library for each platform.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../files.ts';
import { ADDON, ROOT, SCRATCH } from '../paths.ts';
import { C_FLAGS, describeExtension, KERNEL_SHIM, linkLibraries, translateWasm } from './native.ts';
import { KERNEL_PLATFORMS } from './platforms.ts';
import { rewrite } from './rewrite.ts';
import { compileWasm } from './wasm.ts';

const FLAGS = ['-O2', ...C_FLAGS];

/** Paths inside the add-on. */
export const LIBRARIES: string[] = KERNEL_PLATFORMS.map(({ file }) => `bin/${file}`);
export const LIBRARY_INPUTS = 'bin/inputs.sha256';

export const EXTENSION_FILE: string = describeExtension('gat_kernel_init', KERNEL_PLATFORMS);

export function compileKernel(checksIndices = false): Promise<Uint8Array> {
  return compileWasm(join(ROOT, 'src', 'kernel', 'main.ts'), checksIndices);
}

/** Tells whether the libraries are stale without a C compiler. */
export function hashLibraryInputs(wasm: Uint8Array): string {
  const hash = createHash('sha256')
    .update(wasm)
    .update(JSON.stringify([FLAGS, KERNEL_PLATFORMS]));
  for (const file of listFiles(KERNEL_SHIM)) hash.update(readFileSync(join(KERNEL_SHIM, file)));
  return `${hash.digest('hex')}\n`;
}

/**
 * Lets clang keep the memory's address and size in registers.
 * `restrict` holds only if an indirect call hands on that same pointer, and not the table's copy of it.
 */
function freeOptimiser(code: string): string {
  const restricted = rewrite(code, 'w2c_kernel* instance', 'w2c_kernel* restrict instance');
  return rewrite(restricted, /instance->w2c_T0\.data\[\w+\]\.module_instance/g, 'instance');
}

export async function buildLibraries(wasm: Uint8Array): Promise<void> {
  const folder = join(SCRATCH, 'library');
  translateWasm(wasm, folder, 'kernel', freeOptimiser);
  const args = [join(folder, 'kernel.c'), join(KERNEL_SHIM, 'shim.c'), ...FLAGS];
  await linkLibraries(KERNEL_PLATFORMS, args, folder, join(ADDON, 'bin'));
}
