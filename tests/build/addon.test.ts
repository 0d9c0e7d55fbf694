import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ALL_LIBRARIES, buildAddonFiles } from '../../tools/build/addon.ts';
import { listStale, stampOf } from '../../tools/build/core/library.ts';
import { lowerCore } from '../../tools/build/core/lower.ts';
import { compileKernel, hashLibraryInputs } from '../../tools/build/library.ts';
import { CORE_PLATFORMS } from '../../tools/build/platforms.ts';
import { listFiles } from '../../tools/files.ts';
import { ADDON } from '../../tools/paths.ts';

test('addons/gat is what the source builds: if not, run "npm run build"', async () => {
  const core = lowerCore();
  const built = buildAddonFiles(hashLibraryInputs(await compileKernel()), stampOf(core));
  expect(listStale(core, CORE_PLATFORMS, join(ADDON, 'bin')).map(({ file }) => file)).toEqual([]);
  expect(listFiles(ADDON)).toEqual([...built.keys(), ...ALL_LIBRARIES].sort());
  expect(
    [...built].filter(([path, text]) => readFileSync(join(ADDON, path), 'utf8') !== text).map(([path]) => path),
  ).toEqual([]);
});

test('only public classes have a global name, and each begins with Gat', () => {
  const names = listFiles(ADDON).flatMap(
    (file) => /^class_name (\w+)/m.exec(readFileSync(join(ADDON, file), 'utf8'))?.[1] ?? [],
  );
  expect(names).toContain('GatMultiMeshInstance3D');
  expect(names.filter((name) => !name.startsWith('Gat'))).toEqual([]);
});

// That makes the script hold itself, and Godot 4.6 may then report it as leaked when a game ends.
test('no script takes one of its own static functions as a value', () => {
  const found = listFiles(ADDON)
    .filter((file) => file.endsWith('.gd'))
    .flatMap((file) => {
      const code = readFileSync(join(ADDON, file), 'utf8').replace(/#.*|"[^"\n]*"/g, '');
      const names = [...code.matchAll(/^static func (_\w+)/gm)].map(([, name]) => name);
      return names
        .filter((name) => new RegExp(`(?<![\\w.])${name}\\b(?!\\()`).test(code))
        .map((name) => `${file}: ${name}`);
    });
  expect(found).toEqual([]);
});
