import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildAddonFiles } from '../../tools/build/addon.ts';
import { compileKernel, LIBRARIES } from '../../tools/build/library.ts';
import { listFiles } from '../../tools/files.ts';
import { ADDON, ROOT } from '../../tools/paths.ts';

/** What each folder of src may import, besides itself. */
const MAY_IMPORT = {
  data: [],
  kernel: [],
  typings: [],
  playback: ['data'],
  render: ['data', 'playback'],
  native: [],
  meshes: ['data', 'native'],
  sequences: ['data', 'meshes'],
  nodes: ['data', 'playback', 'render', 'meshes', 'sequences'],
  bake: ['data', 'native', 'meshes', 'sequences'],
  cli: ['data', 'bake'],
  editor: ['data', 'playback', 'native', 'meshes', 'sequences', 'bake', 'nodes'],
};

test('addons/gat is what the source builds: if not, run "npm run build"', async () => {
  const built = buildAddonFiles(await compileKernel());
  expect(listFiles(ADDON)).toEqual([...built.keys(), ...LIBRARIES].sort());
  expect(
    [...built].filter(([path, text]) => readFileSync(join(ADDON, path), 'utf8') !== text).map(([path]) => path),
  ).toEqual([]);
});

test('imports run one way', () => {
  const source = join(ROOT, 'src');
  const crossings = listFiles(source)
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => {
      const paths = [...readFileSync(join(source, file), 'utf8').matchAll(/from '(\..+)'/g)].map(([, path]) =>
        join(file, '..', path),
      );
      return paths.map((path) => [file, path].map((name) => name.split(/[\\/]/)[0]));
    });
  expect(crossings.length).toBeGreaterThan(100);
  expect(crossings.filter(([from, to]) => from !== to && !MAY_IMPORT[from].includes(to))).toEqual([]);
});

test('only public classes have a global name, and each begins with Gat', () => {
  const names = listFiles(ADDON).flatMap(
    (file) => /^class_name (\w+)/m.exec(readFileSync(join(ADDON, file), 'utf8'))?.[1] ?? [],
  );
  expect(names).toContain('GatMultiMeshInstance3D');
  expect(names.filter((name) => !name.startsWith('Gat'))).toEqual([]);
});
