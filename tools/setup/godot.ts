// Chooses the engine that the tools and tests run.

import { basename, dirname } from 'node:path';
import { getCacheFolder } from './cache.ts';
import { canInstallFromDebian, installFromDebian } from './godot-debian.ts';
import { installRelease } from './godot-release.ts';
import { findProgram, listPrograms, run } from './programs.ts';
import { explain } from './report.ts';
import { hasValidationLayers } from './validation-layers.ts';

export interface Godot {
  /** Absolute path of the program to run. */
  path: string;
  /** As `--version` prints it, such as "4.6.3.stable.official.7d41c59c4". */
  version: string;
  /** Whether `--gpu-validation` will find the Khronos validation layer. */
  hasValidationLayers: boolean;
}

const OLDEST_MINOR = 6;
const NAMES_ON_PATH = ['godot', 'godot4', 'Godot', 'godot-mono'];
/** `--version` answers at once. A program that does not is something else. */
const VERSION_TIMEOUT_MS = 30_000;
const USE_OWN_ENGINE = `set GODOT to the executable of Godot 4.${OLDEST_MINOR} or a later 4.x`;

/** `$GODOT`, else a recent enough engine on PATH, else one in the cache, which is installed on first use. */
export async function ensureGodot(): Promise<Godot> {
  if (process.env.GODOT) return useChosen(process.env.GODOT);
  return (await findOnPath()) ?? useCached();
}

async function useChosen(chosen: string): Promise<Godot> {
  try {
    const path = findProgram(basename(chosen), basename(chosen) === chosen ? undefined : [dirname(chosen)]);
    if (!path) throw new Error('there is no such executable file');
    return await inspect(path);
  } catch (error) {
    throw explain(`use GODOT=${chosen}`, error, `Unset it to have an engine installed, or ${USE_OWN_ENGINE}.`);
  }
}

async function findOnPath(): Promise<Godot | undefined> {
  for (const path of NAMES_ON_PATH.flatMap((name) => listPrograms(name))) {
    const godot = await inspect(path).catch(() => undefined);
    if (godot) return godot;
  }
  return undefined;
}

async function useCached(): Promise<Godot> {
  const path = await (canInstallFromDebian() ? installFromDebian() : installRelease()).catch((error: unknown) => {
    throw explain(`install Godot into ${getCacheFolder()}`, error, `Try again, or ${USE_OWN_ENGINE}.`);
  });
  return inspect(path).catch((error: unknown) => {
    throw explain(`use ${path}`, error, `Delete its folder to have it installed again, or ${USE_OWN_ENGINE}.`);
  });
}

async function inspect(path: string): Promise<Godot> {
  const output = await run(path, ['--version'], { timeout: VERSION_TIMEOUT_MS });
  // Wrappers may print lines of their own. The status word tells Godot's version from another program's.
  const match = /^(\d+)\.(\d+)(?:\.\d+)?\.(?:stable|rc|beta|alpha|dev)\S*/m.exec(output);
  if (!match) throw new Error('"--version" prints no Godot version');
  const [version, major, minor] = match;
  if (Number(major) !== 4 || Number(minor) < OLDEST_MINOR) throw new Error(`it is Godot ${version}`);
  return { path, version, hasValidationLayers: hasValidationLayers(path) };
}
