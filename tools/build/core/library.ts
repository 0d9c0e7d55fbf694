// Turns a lowered core into a native GDExtension library for each platform.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeIfChanged } from '../../files.ts';
import { ROOT, SCRATCH } from '../../paths.ts';
import { hashFolder, hashOf } from '../cache.ts';
import { C_FLAGS, describeExtension, KERNEL_SHIM, linkLibraries, translateWasm } from '../native.ts';
import { CORE_PLATFORMS, type Platform } from '../platforms.ts';
import { rewrite } from '../rewrite.ts';
import { writeCallTable } from './call-table.ts';
import type { LoweredCore } from './lower.ts';
import { compileCore, PRELUDE, WASM_OPTIONS } from './wasm.ts';

const SHIM = join(ROOT, 'src', 'native', 'shim');
const FLAGS = ['-O3', '-fstrict-aliasing', ...C_FLAGS];
/** Memory changes its type in these, so no load or store may move across them. They are in block.ts and the runtime. */
const ALLOCATORS = ['0x2Fenlarge', 'tcms0x2F_0x5Fnew'];

/** Paths inside the add-on. */
export const CORE_LIBRARIES: string[] = CORE_PLATFORMS.map(({ file }) => `bin/${file}`);
export const CORE_EXTENSION_FILE: string = describeExtension('gat_core_init', CORE_PLATFORMS);

/** A name that follows from all that goes into a library. The library has it as a constant, and scripts look for that. */
export function stampOf(core: LoweredCore): string {
  const shared = ['libc.h', 'wasm-rt.h'].map((file) => readFileSync(join(KERNEL_SHIM, file)));
  const settings = JSON.stringify([WASM_OPTIONS, FLAGS, ALLOCATORS, CORE_PLATFORMS]);
  const hash = hashOf(
    core.code,
    writeCallTable(core.calls),
    hashFolder(PRELUDE),
    hashFolder(SHIM),
    ...shared,
    settings,
  );
  return `BUILT_FROM_${hash.slice(0, 16).toUpperCase()}`;
}

/** Those whose library in a folder is missing, or was built from something else. */
export function listStale(core: LoweredCore, platforms: Platform[], folder: string): Platform[] {
  const stamp = stampOf(core);
  return platforms.filter(
    ({ file }) => !existsSync(join(folder, file)) || !readFileSync(join(folder, file)).includes(stamp),
  );
}

export async function buildCoreLibraries(
  core: LoweredCore,
  platforms: Platform[],
  destination: string,
  className = 'GatCore',
): Promise<void> {
  const folder = join(SCRATCH, 'cores', className);
  translateWasm(await compileCore(core), folder, 'core', patch);
  writeIfChanged(join(folder, 'calls.h'), writeCallTable(core.calls));
  const names = [`-DCLASS_NAME="${className}"`, `-DSTAMP="${stampOf(core)}"`];
  await linkLibraries(platforms, [join(SHIM, 'shim.c'), `-I${SHIM}`, ...names, ...FLAGS], folder, destination);
}

function patch(code: string): string {
  const replaced = rewrite(code, /^static \w+ w2c_core_\w+\(w2c_core\*/m, '#include "instructions.h"\n\n$&');
  return ALLOCATORS.reduce(
    (all, name) =>
      rewrite(all, new RegExp(`^static \\w+ w2c_core_\\w*${name}\\(`, 'm'), '__attribute__((noinline, cold)) $&'),
    replaced,
  );
}
