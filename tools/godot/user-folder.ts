// Gives each engine of a test run its own user://, since engines that start together race to create the folders of the
// shader cache there. So that none compiles what another has, they all read one store, and add to it as they end.
import { copyFileSync, lstatSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, unlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { listFiles } from '../files.ts';
import { getCacheFolder } from '../setup/cache.ts';

export interface UserFolder {
  /** The engine's whole environment. */
  env: NodeJS.ProcessEnv;
  /** Deletes the folder. An engine that did not end well may have left half a file, so its shaders are not kept. */
  close(endedWell: boolean): void;
}

/** The variable by which Godot finds the place of user://. */
const DATA_VARIABLE = { win32: 'APPDATA', darwin: 'HOME' }[process.platform as string] ?? 'XDG_DATA_HOME';
/** OpenGL's have no API in their names. Godot reads those from user:// alone, and Mesa keeps its own. */
const COMPILED_SHADER = /\/shader_cache\/(.+\.\w+\.cache)$/;

/** From now on, each engine that this process or one of its children runs has a folder of its own in `parent`. */
export function separateUserFolders(parent: string): void {
  rmSync(parent, { recursive: true, force: true });
  mkdirSync(parent, { recursive: true });
  process.env.GAT_USER_FOLDERS = parent;
}

/** Leaves `env` as it is outside a test run, and where the caller has chosen a folder. */
export function openUserFolder(project: string, args: string[], version: string, env = process.env): UserFolder {
  const parent = process.env.GAT_USER_FOLDERS;
  if (!parent) return { env, close: () => {} };
  const store = join(getCacheFolder(), `shaders-${version}`);
  if (!args.includes('--headless')) linkStore(project, args.includes('--editor') ? undefined : store);
  if (env[DATA_VARIABLE] !== process.env[DATA_VARIABLE]) return { env, close: () => {} };

  const folder = mkdtempSync(join(parent, 'engine-'));
  // Vulkan's loader must still find the layers and drivers that the user installed.
  const data = [
    env.XDG_DATA_HOME || join(homedir(), '.local', 'share'),
    env.XDG_DATA_DIRS || '/usr/local/share:/usr/share',
  ];
  return {
    env: { ...env, XDG_DATA_DIRS: data.join(':'), [DATA_VARIABLE]: folder },
    close(endedWell) {
      if (endedWell) keepShaders(folder, store);
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

/** A game only reads the project's shader cache, when user:// lacks a shader. The editor writes there, so gets no link. */
function linkStore(project: string, store: string | undefined): void {
  const link = join(project, '.godot', 'shader_cache');
  if (store === undefined) {
    if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(link);
    return;
  }
  for (const folder of [store, dirname(link)]) mkdirSync(folder, { recursive: true });
  try {
    symlinkSync(store, link, 'junction');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

/** Each file arrives by a rename, so that no engine reads half of one. */
function keepShaders(folder: string, store: string): void {
  for (const file of listFiles(folder)) {
    const name = COMPILED_SHADER.exec(file)?.[1];
    if (name === undefined) continue;
    const target = join(store, name);
    const partial = `${target}.${crypto.randomUUID()}`;
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(join(folder, file), partial);
    renameSync(partial, target);
  }
}
