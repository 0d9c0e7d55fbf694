// Builds addons/gat from src and shaders.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, writeIfChanged } from '../files.ts';
import { ADDON } from '../paths.ts';
import { report } from '../setup/report.ts';
import { buildAddonFiles } from './addon.ts';
import { buildLibraries, compileKernel, hashLibraryInputs, LIBRARIES, LIBRARY_INPUTS } from './library.ts';

const scope = process.env.GAT_BUILD || 'all';
if (!['all', 'host', 'scripts'].includes(scope)) throw new Error(`GAT_BUILD is "${scope}". Use all, host or scripts.`);

const existing = listFiles(ADDON);
const stamp = join(ADDON, LIBRARY_INPUTS);
let kernelInputs = existsSync(stamp) ? readFileSync(stamp, 'utf8') : '';
if (scope === 'all') {
  const wasm = await compileKernel();
  if (LIBRARIES.some((path) => !existing.includes(path)) || kernelInputs !== hashLibraryInputs(wasm)) {
    report('The kernel changed: building its libraries.');
    await buildLibraries(wasm);
  }
  kernelInputs = hashLibraryInputs(wasm);
}
const files = buildAddonFiles(kernelInputs);

for (const path of existing) if (!files.has(path) && !LIBRARIES.includes(path)) rmSync(join(ADDON, path));
for (const [path, text] of files) writeIfChanged(join(ADDON, path), text);
report(`Built addons/gat: ${files.size + LIBRARIES.length} files.`);
