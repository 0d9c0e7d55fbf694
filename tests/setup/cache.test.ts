import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { ensureCached, getCacheFolder } from '../../tools/setup/cache.ts';
import { captureProgress, startWithModule, useFolderAs, writeFile } from './fixtures.ts';

const createInstaller = () => vi.fn(async (staging: string) => void writeFile(join(staging, 'whole')));

test.each([
  [{ GAT_CACHE: 'mine', XDG_CACHE_HOME: '/xdg' }, 'linux', resolve('mine')],
  [{ XDG_CACHE_HOME: '/xdg' }, 'linux', join('/xdg', 'gat-crowds')],
  [{}, 'linux', join(homedir(), '.cache', 'gat-crowds')],
  [{}, 'darwin', join(homedir(), 'Library', 'Caches', 'gat-crowds')],
  [{ LOCALAPPDATA: '/local' }, 'win32', join('/local', 'gat-crowds')],
])('finds the cache from %o on %s', (env, platform, folder) => {
  expect(getCacheFolder(env, platform)).toBe(folder);
});

test('a failed install leaves nothing', async () => {
  const cache = useFolderAs('GAT_CACHE');
  await expect(ensureCached('tool', () => Promise.reject(new Error('disk full')))).rejects.toThrow('disk full');
  expect(readdirSync(cache)).toEqual([]);
});

test('callers at the same time and later share one install', async () => {
  const cache = useFolderAs('GAT_CACHE');
  captureProgress();
  const install = createInstaller();
  await Promise.all([ensureCached('tool', install), ensureCached('tool', install)]);
  expect(await ensureCached('tool', install)).toBe(join(cache, 'tool'));
  expect(install).toHaveBeenCalledOnce();
});

test('keeps the copy of a process that finished first', async () => {
  const cache = useFolderAs('GAT_CACHE');
  await ensureCached('tool', async (staging, destination) => {
    writeFile(join(staging, 'ours'));
    writeFile(join(destination, 'theirs'));
  });
  expect(readdirSync(cache, { recursive: true })).toEqual(['tool', join('tool', 'theirs')]);
});

test('waits for another process, and takes over when it is killed', async () => {
  const cache = useFolderAs('GAT_CACHE');
  const progress = captureProgress();
  const stall = 'setup.ensureCached("tool", () => new Promise((done) => { console.log(); setTimeout(done, 9000); }))';
  const { child } = await startWithModule('cache.ts', stall);
  const install = createInstaller();
  const pending = ensureCached('tool', install);
  expect(progress()).toContain('Waiting');
  expect(install).not.toHaveBeenCalled();

  child.kill('SIGKILL');
  await pending;
  expect(readdirSync(cache, { recursive: true })).toEqual(['tool', join('tool', 'whole')]);
});
