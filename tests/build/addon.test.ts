import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildAddonFiles } from '../../tools/build/addon.ts';
import { compileKernel, hashLibraryInputs, LIBRARIES } from '../../tools/build/library.ts';
import { listFiles } from '../../tools/files.ts';
import { ADDON } from '../../tools/paths.ts';

test('addons/gat is what the source builds: if not, run "npm run build"', async () => {
  const built = buildAddonFiles(hashLibraryInputs(await compileKernel()));
  expect(listFiles(ADDON)).toEqual([...built.keys(), ...LIBRARIES].sort());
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
