// Builds addons/gat from src and shaders. With GAT_BUILD=host, the only library that is built is this machine's core,
// and with GAT_BUILD=scripts there is none.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, writeIfChanged } from '../files.ts';
import { ADDON } from '../paths.ts';
import { report } from '../setup/report.ts';
import { ALL_LIBRARIES, buildAddonFiles } from './addon.ts';
import { buildCoreLibraries, listStale, stampOf } from './core/library.ts';
import { lowerCore } from './core/lower.ts';
import { buildLibraries, compileKernel, hashLibraryInputs, LIBRARIES, LIBRARY_INPUTS } from './library.ts';
import { CORE_PLATFORMS, findHostPlatforms, type Platform } from './platforms.ts';

const scope = process.env.GAT_BUILD || 'all';
if (!['all', 'host', 'scripts'].includes(scope)) throw new Error(`GAT_BUILD is "${scope}". Use all, host or scripts.`);

/** Returns the hash of what the kernel's libraries were built from. */
async function updateKernel(): Promise<string> {
  const path = join(ADDON, LIBRARY_INPUTS);
  const builtFrom = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (scope !== 'all') return builtFrom;
  const wasm = await compileKernel();
  if (builtFrom !== hashLibraryInputs(wasm) || LIBRARIES.some((library) => !existsSync(join(ADDON, library)))) {
    report('The kernel changed: building its libraries.');
    await buildLibraries(wasm);
  }
  return hashLibraryInputs(wasm);
}

/** Returns the stamp that scripts demand of a core's library. */
async function updateCore(platforms: Platform[]): Promise<string> {
  const core = lowerCore();
  const stale = listStale(core, platforms, join(ADDON, 'bin'));
  if (stale.length > 0) {
    report(`The core changed: building it for ${stale.map(({ tags }) => tags).join(', ')}.`);
    await buildCoreLibraries(core, stale, join(ADDON, 'bin'));
  }
  return stampOf(core);
}

const platforms = scope === 'all' ? CORE_PLATFORMS : findHostPlatforms();
const coreStamp = scope === 'scripts' ? 'NO_LIBRARY' : await updateCore(platforms);
const files = buildAddonFiles(await updateKernel(), coreStamp);

for (const path of listFiles(ADDON)) if (!files.has(path) && !ALL_LIBRARIES.includes(path)) rmSync(join(ADDON, path));
for (const [path, text] of files) writeIfChanged(join(ADDON, path), text);
report(`Built addons/gat: ${listFiles(ADDON).length} files.`);
