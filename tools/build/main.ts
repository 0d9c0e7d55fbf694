// Builds addons/gat from src and shaders.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, writeIfChanged } from '../files.ts';
import { ADDON } from '../paths.ts';
import { report } from '../setup/report.ts';
import { buildAddonFiles } from './addon.ts';
import { buildLibraries, compileKernel, LIBRARIES, LIBRARY_INPUTS } from './library.ts';

const wasm = await compileKernel();
const files = buildAddonFiles(wasm);

const existing = listFiles(ADDON);
const stamp = join(ADDON, LIBRARY_INPUTS);
const builtFrom = existsSync(stamp) ? readFileSync(stamp, 'utf8') : '';
if (LIBRARIES.some((path) => !existing.includes(path)) || builtFrom !== files.get(LIBRARY_INPUTS)) {
  report('The kernel changed: building its libraries.');
  await buildLibraries(wasm);
}

for (const path of existing) if (!files.has(path) && !LIBRARIES.includes(path)) rmSync(join(ADDON, path));
for (const [path, text] of files) writeIfChanged(join(ADDON, path), text);
report(`Built addons/gat: ${files.size + LIBRARIES.length} files.`);
