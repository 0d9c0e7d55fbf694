// Keeps what slow steps of the build gave, so that they run again only when their inputs change.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, writeIfChanged } from '../files.ts';
import { SCRATCH } from '../paths.ts';

export function hashOf(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256')).digest('hex');
}

export function hashFolder(folder: string): string {
  return hashOf(...listFiles(folder).flatMap((file) => [file, readFileSync(join(folder, file))]));
}

/** What was last kept under `name`, if it was made from the same inputs. `key` is their hash. */
export function recall(name: string, key: string): Buffer | undefined {
  const path = join(SCRATCH, 'build', name);
  const kept = existsSync(path) ? readFileSync(path) : undefined;
  return kept?.toString('latin1', 0, key.length) === key ? kept.subarray(key.length) : undefined;
}

export function keep<Contents extends string | Uint8Array>(name: string, key: string, contents: Contents): Contents {
  writeIfChanged(join(SCRATCH, 'build', name), Buffer.concat([Buffer.from(key), Buffer.from(contents)]));
  return contents;
}
