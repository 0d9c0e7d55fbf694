import { delimiter, join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { ensureGodot } from '../../tools/setup/godot.ts';
import { createFolder, describePosix, setEnv, useFolderAs, writeFile, writeProgram } from './fixtures.ts';

const VERSION = '4.6.3.stable.official.abc';
const writeEngine = (folder: string, version: string) => writeProgram(folder, 'godot', `echo ${version}`);

describePosix('ensureGodot', () => {
  beforeEach(() => {
    // A cache under a file cannot be made, so no mistake here can start a download.
    setEnv({ GODOT: undefined, GAT_CACHE: join(writeFile(join(createFolder(), 'file')), 'cache') });
    useFolderAs('PATH');
    useFolderAs('VK_LAYER_PATH');
  });

  test.each([
    ['echo 4.5.1.stable.official', 'it is Godot 4.5.1'],
    ['echo 3.6.stable.official', 'it is Godot 3.6'],
    ['echo 4.7.0', 'prints no Godot version'],
    ['echo broken >&2; exit 2', 'exit code 2 (broken)'],
  ])('refuses a GODOT that does "%s"', async (body, cause) => {
    setEnv({ GODOT: writeProgram(createFolder(), 'engine', body) });
    await expect(ensureGodot()).rejects.toThrow(cause);
  });

  test('refuses a GODOT that is a folder', async () => {
    useFolderAs('GODOT');
    await expect(ensureGodot()).rejects.toThrow(/Cannot use GODOT=.*no such executable file\. Unset it/);
  });

  test('prefers GODOT to PATH', async () => {
    writeEngine(useFolderAs('PATH'), VERSION);
    const path = writeEngine(createFolder(), '4.10.beta1.custom');
    setEnv({ GODOT: path });
    expect(await ensureGodot()).toEqual({ path, version: '4.10.beta1.custom', hasValidationLayers: false });
  });

  test('looks up a bare GODOT on PATH', async () => {
    const path = writeProgram(useFolderAs('PATH'), 'engine', `echo ${VERSION}`);
    setEnv({ GODOT: 'engine' });
    expect(await ensureGodot()).toMatchObject({ path });
  });

  test('passes over an old engine on PATH', async () => {
    const folders = [createFolder(), createFolder()];
    writeEngine(folders[0], '4.2.stable.official');
    const path = writeEngine(folders[1], VERSION);
    setEnv({ PATH: folders.join(delimiter) });
    expect(await ensureGodot()).toMatchObject({ path, version: VERSION });
  });

  test('finds the validation layer', async () => {
    writeEngine(useFolderAs('PATH'), VERSION);
    writeFile(join(useFolderAs('VK_LAYER_PATH'), 'VkLayer_khronos_validation.json'));
    expect(await ensureGodot()).toMatchObject({ hasValidationLayers: true });
  });

  test('names the cache and the way out when it cannot install', async () => {
    await expect(ensureGodot()).rejects.toThrow(/Cannot install Godot into .*cache: ENOTDIR.*set GODOT/);
  });
});
