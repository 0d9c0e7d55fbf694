// The per-user cache of installed tools, shared by every checkout.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { report } from './report.ts';

/** Process ids get reused, so a staging folder untouched for this long is abandoned whoever has its id now. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
const POLL_MS = 200;

/** Fills `staging`, which is then renamed to `destination`. */
export type Installer = (staging: string, destination: string) => Promise<void>;

export function getCacheFolder(env: NodeJS.ProcessEnv = process.env, platform: string = process.platform): string {
  if (env.GAT_CACHE) return resolve(env.GAT_CACHE);
  const bases: Record<string, string> = {
    win32: env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'),
    darwin: join(homedir(), 'Library', 'Caches'),
  };
  return join(bases[platform] ?? (env.XDG_CACHE_HOME || join(homedir(), '.cache')), 'gat-crowds');
}

/**
 * Returns the cache's folder `name`, installing it first if it is not there.
 * The folder appears by one rename, so it is either whole or absent. Waiting for another process only saves
 * a download: two that start in the same instant both install, and the slower one drops its copy.
 */
export async function ensureCached(name: string, install: Installer): Promise<string> {
  const cache = getCacheFolder();
  const destination = join(cache, name);
  if (existsSync(destination)) return destination;

  mkdirSync(cache, { recursive: true });
  const prefix = `${name}.partial-`;
  for (let polls = 0; ; polls++) {
    const [active] = sweepStaging(cache, prefix);
    if (existsSync(destination)) return destination;
    if (!active) break;
    if (polls === 0) report(`Waiting for another process to finish ${active}.`);
    await sleep(POLL_MS);
  }

  const staging = mkdtempSync(join(cache, `${prefix}${process.pid}-`));
  try {
    await install(staging, destination);
    renameSync(staging, destination);
  } catch (error) {
    if (!existsSync(destination)) throw error;
  } finally {
    remove(staging);
  }
  return destination;
}

/** Deletes what interrupted installs left behind, and returns the staging folders still in use. */
function sweepStaging(cache: string, prefix: string): string[] {
  const active: string[] = [];
  for (const entry of readdirSync(cache).filter((name) => name.startsWith(prefix))) {
    const folder = join(cache, entry);
    const age = Date.now() - (statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (age < ABANDONED_AFTER_MS && isRunning(Number.parseInt(entry.slice(prefix.length), 10))) active.push(folder);
    else remove(folder);
  }
  return active;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
