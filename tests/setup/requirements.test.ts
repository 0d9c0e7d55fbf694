import { join } from 'node:path';
import { expect, test } from 'vitest';
import { takeDrivers } from '../../tools/drivers/chromium.ts';
import { listUsualFiles } from '../support/renderers.ts';
import { lacks } from '../support/requirements.ts';
import { captureProgress, createFolder, setEnv, writeFile } from './fixtures.ts';

test('a missing tool is named once, and its tests are skipped', () => {
  setEnv({ CI: undefined });
  const readProgress = captureProgress();
  expect([lacks('a saw', true), lacks('a lathe', false), lacks('a lathe', false)]).toEqual([false, true, true]);
  expect(readProgress()).toMatch(/^Skipping the checks that need a lathe\. .*\n$/);
});

test('a missing tool is a failure in CI', () => {
  setEnv({ CI: 'true' });
  expect(lacks('a saw', true)).toBe(false);
  expect(() => lacks('a lathe', false)).toThrow('Cannot test without a lathe');
});

test('both back ends are held against Godot in every run', () => {
  const parity = ['bake/characters', 'bake/rigs', 'render/ik', 'render/morphs', 'render/materials'];
  for (const renderer of ['Forward+', 'Compatibility']) {
    expect(listUsualFiles(renderer)).toEqual(expect.arrayContaining(parity.map((name) => `tests/${name}.test.ts`)));
  }
});

test('a Chromium that has only a stub of ANGLE is refused', () => {
  const root = createFolder();
  for (const name of ['libEGL.so', 'libGLESv2.so']) writeFile(join(root, 'usr/lib/chromium', name), 'stub');
  expect(() => takeDrivers(root, createFolder())).toThrow('this version of chromium-common has no real ANGLE');
});
