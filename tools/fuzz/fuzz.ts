// Runs one target, and watches it for hangs.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { makeInput } from './mutate.ts';
import type { Target } from './target.ts';
import type { Job } from './worker.ts';

export interface Options extends Pick<Job, 'kernel' | 'seed' | 'count' | 'module'> {
  /** CPU seconds on one input that count as a hang, so that a busy machine makes none. */
  patience?: number;
}

export interface Finding {
  index: number;
  problem: string;
  input: Buffer;
}

export interface Outcome {
  /** How many inputs the parser took. With none, the mutations never got past its first checks. */
  accepted: number;
  findings: Finding[];
}

const WATCH_INTERVAL = 200;
/** A target that waits for another process uses no CPU here, so it gets this many times its patience by the clock. */
const WAITING_FACTOR = 12;

export async function fuzz(target: Target, { patience = 5, ...options }: Options): Promise<Outcome> {
  const seeds = await target.listSeeds();
  const progress = new Int32Array(new SharedArrayBuffer(8));
  const findings: Finding[] = [];
  const note = (index: number, problem: string): void => {
    findings.push({ index, problem, input: makeInput(seeds, options.seed, index) });
  };
  while (progress[0] < options.count) {
    const hasHung = await watch({ ...options, name: target.name, seeds, progress }, patience, note);
    if (hasHung) note(progress[0]++, `It hangs: there was no answer in ${patience} s.`);
  }
  return { accepted: progress[1], findings };
}

/** Resolves to whether the worker had to be stopped. */
function watch(job: Job, patience: number, note: (index: number, problem: string) => void): Promise<boolean> {
  const worker = new Worker(join(import.meta.dirname, 'worker.ts'), { workerData: job });
  let last = { index: -1, usage: process.cpuUsage(), time: 0 };
  let hasHung = false;
  const timer = setInterval(() => {
    const index = Atomics.load(job.progress, 0);
    if (index !== last.index) last = { index, usage: process.cpuUsage(), time: performance.now() };
    const { user, system } = process.cpuUsage(last.usage);
    if (Math.max((user + system) / 1e6, (performance.now() - last.time) / 1000 / WAITING_FACTOR) < patience) return;
    hasHung = true;
    void worker.terminate();
  }, WATCH_INTERVAL);
  worker.on('message', ({ index, problem }) => note(index, problem));
  return new Promise<boolean>((succeed, fail) => {
    worker.on('error', fail).on('exit', () => succeed(hasHung));
  }).finally(() => clearInterval(timer));
}
