import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Returns whether the parser took the input. It throws on a fault, and a clean refusal is not one. */
export type Attempt = ((input: Buffer) => boolean | Promise<boolean>) & {
  /** Called after the last input. */
  stop?(): void;
};

/** A parser to fuzz. Each file in targets/ exports a list of these as `targets`. */
export interface Target {
  name: string;
  /** How many of a run's inputs each of its own stands for, if they are slow. */
  cost?: number;
  /** Good inputs, a few kilobytes each at most. */
  listSeeds(): Buffer[] | Promise<Buffer[]>;
  /** Called on the thread that is watched for hangs. `kernel` has its index checks on. */
  start(kernel: WebAssembly.Module): Attempt | Promise<Attempt>;
}

export function countInputs({ cost = 1 }: Target, count: number): number {
  return Math.ceil(count / cost);
}

export async function listTargets(): Promise<Target[]> {
  const folder = join(import.meta.dirname, 'targets');
  const files = readdirSync(folder)
    .sort()
    .map((file) => pathToFileURL(join(folder, file)).href);
  return (await Promise.all(files.map((file) => import(file)))).flatMap((module) => module.targets);
}
