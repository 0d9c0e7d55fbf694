import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../files.ts';
import { MANIFEST, PLUGIN_NAME } from '../install/addon.mjs';
import { ROOT } from '../paths.ts';
import { CORE_EXTENSION_FILE, CORE_LIBRARIES } from './core/library.ts';
import { dropInheritedImports } from './gdscript.ts';
import { hidePrivateDocs, putGroupsBeforeDocs } from './help.ts';
import { addIcon, buildIcons } from './icons.ts';
import { EXTENSION_FILE, LIBRARIES, LIBRARY_INPUTS } from './library.ts';
import { joinParts } from './parts.ts';
import { rewrite, rewriteSome } from './rewrite.ts';
import { convertChangedScripts } from './script-cache.ts';
import { buildShaders } from './shaders.ts';
import { guardThreads } from './threads.ts';
import { sideFileOf } from './uids.ts';

export const ALL_LIBRARIES: string[] = [...LIBRARIES, ...CORE_LIBRARIES];
const CORES = 'native/cores.gd';

/** Every text file of addons/gat, by its path there. */
export function buildAddonFiles(kernelInputs: string, coreStamp: string): Map<string, string> {
  const icons = buildIcons();
  const files = new Map([...buildScripts(icons), ...buildShaders(), ...icons]);
  for (const path of [...files.keys()]) files.set(...sideFileOf(path));
  files.set('plugin.cfg', describePlugin());
  files.set('bin/kernel.extension', EXTENSION_FILE);
  files.set('bin/core.extension', CORE_EXTENSION_FILE);
  files.set(CORES, rewrite(files.get(CORES) ?? '', /^(const STAMP: String = )""/m, `$1"${coreStamp}"`));
  files.set(LIBRARY_INPUTS, kernelInputs);
  files.set('LICENSE', readFileSync(join(ROOT, 'LICENSE'), 'utf8'));
  files.set('README.md', readFileSync(join(ROOT, 'listing', 'addon-readme.md'), 'utf8'));
  // Last, since it lists all the others.
  files.set(MANIFEST, `${[...files.keys(), ...ALL_LIBRARIES, MANIFEST].sort().join('\n')}\n`);
  return files;
}

function describePlugin(): string {
  const { description, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return `[plugin]

name="${PLUGIN_NAME}"
description="${description}"
author="Gat Crowds contributors"
version="${version}"
script="editor/plugin.gd"
`;
}

function buildScripts(icons: Map<string, string>): [string, string][] {
  const sources = listFiles(join(ROOT, 'src')).filter((file) =>
    /^(?!kernel\/|native\/prelude\/|typings\/).*\.ts$/.test(file),
  );
  const scripts = convertChangedScripts(sources.map((file) => join(ROOT, 'src', file)));
  const converted = new Map(sources.map((file, index) => [file.replace(/\.ts$/, '.gd'), scripts[index]]));
  const joined = dropInheritedImports(joinParts(converted));
  const finished = [guardThreads, hidePrivateDocs, putGroupsBeforeDocs].reduce(rewriteSome, joined);
  // The editor bakes and draws crowds too, so every script is a tool.
  return [...finished].map(([path, code]) => [
    path,
    `# Built from src/${path.replace(/\.gd$/, '.ts')}. Edit the source and run "npm run build".\n@tool\n${addIcon(path, code, icons)}`,
  ]);
}
