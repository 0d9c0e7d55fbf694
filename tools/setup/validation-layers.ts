// Looks for the Khronos validation layer where the Vulkan loader will.

import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { LAYER_FOLDER, UNPACKED } from './debian-launcher.ts';
import { splitFolders } from './programs.ts';

const MANIFEST = 'VkLayer_khronos_validation.json';

export function hasValidationLayers(engine: string): boolean {
  const folders = [join(dirname(engine), UNPACKED, LAYER_FOLDER), ...listLoaderFolders(process.env)];
  return folders.some((folder) => existsSync(join(folder, MANIFEST)));
}

function listLoaderFolders(env: NodeJS.ProcessEnv): string[] {
  if (env.VK_LAYER_PATH) return splitFolders(env.VK_LAYER_PATH);
  const added = splitFolders(env.VK_ADD_LAYER_PATH);
  // Windows lists layers in the registry, where the Vulkan SDK enters its own.
  if (process.platform === 'win32') return env.VULKAN_SDK ? [...added, join(env.VULKAN_SDK, 'Bin')] : added;
  const bases = [
    '/etc',
    env.XDG_DATA_HOME || join(homedir(), '.local', 'share'),
    ...splitFolders(env.XDG_DATA_DIRS || '/usr/local/share:/usr/share'),
  ];
  return [...added, ...bases.map((base) => join(base, 'vulkan', 'explicit_layer.d'))];
}
