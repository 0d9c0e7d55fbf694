import { join, resolve } from 'node:path';
import { listFiles } from '../../tools/files.ts';

/** Other people's characters, which are never part of the repository. */
export const CHARACTERS = process.env.GAT_TEST_ASSETS
  ? join(resolve(process.env.GAT_TEST_ASSETS), 'characters')
  : undefined;

export function listModels() {
  return CHARACTERS ? listFiles(CHARACTERS).filter((file) => /\.(glb|gltf|fbx)$/.test(file)) : [];
}

export const assetPath = (model) => `res://characters/${model}`;
