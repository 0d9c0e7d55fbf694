// Tries one target's inputs, on a thread that can be stopped.
import { parentPort, workerData } from 'node:worker_threads';
import { makeInput } from './mutate.ts';
import { listTargets, type Target } from './target.ts';

export interface Job {
  name: string;
  /** The module whose `targets` has it, if that is not in targets/. */
  module?: string;
  kernel: WebAssembly.Module;
  seeds: Uint8Array[];
  seed: number;
  count: number;
  /** Shared with the watcher: the number of the present input, and how many the parser has taken. */
  progress: Int32Array;
}

const { name, module, kernel, seeds, seed, count, progress }: Job = workerData;
const targets: Target[] = module ? (await import(module)).targets : await listTargets();
const attempt = await targets.filter((target) => target.name === name)[0].start(kernel);
const buffers = seeds.map((bytes) => Buffer.from(bytes));
for (let index = progress[0]; index < count; index = Atomics.add(progress, 0, 1) + 1) {
  try {
    if (await attempt(makeInput(buffers, seed, index))) progress[1]++;
  } catch (error) {
    parentPort?.postMessage({ index, problem: error instanceof Error ? error.stack : String(error) });
  }
}
attempt.stop?.();
