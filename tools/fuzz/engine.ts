// Feeds inputs to the parsers that run in the engine, and takes what it logs for a fault.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { addScripts, copyFolder, createProject, projectPath } from '../godot/project.ts';
import { importProject, listComplaints } from '../godot/run.ts';
import { ROOT } from '../paths.ts';
import { ensureGodot } from '../setup/godot.ts';
import type { Attempt } from './target.ts';

export const FIXTURES: string = join(ROOT, 'tests', 'data', 'fixtures');
const TRACES: string = join(ROOT, 'tests', 'data', 'traces');
/** Seconds. The engine is stopped from here, since stopping this thread would leave it running. */
const PATIENCE = 20;

let prepared: Promise<unknown> | undefined;

/** Call before `startEngine`, on the main thread. */
export function prepareEngine(): Promise<unknown> {
  if (prepared === undefined) {
    const project = createProject('fuzz');
    addScripts(project, 'tools/fuzz/engine');
    copyFolder(FIXTURES, join(project, 'fixtures'));
    copyFolder(TRACES, join(project, 'traces'), (file) => !file.endsWith('.jsonl'));
    prepared = importProject(project);
  }
  return prepared;
}

/** `refusal` matches what the engine may log for an input that it does not take, and `answer` what it may log for any. */
export async function startEngine(parser: string, refusal: RegExp, answer: RegExp): Promise<Attempt> {
  const { path } = await ensureGodot();
  const args = ['--path', projectPath('fuzz'), '--headless', '--script', 'res://tools/fuzz/engine/driver.gd'];
  const start = () => {
    const child = spawn(path, [...args, '--', parser], { stdio: ['pipe', 'ignore', 'pipe'] });
    // A crash shows as the end of the log.
    child.stdin.on('error', () => {});
    return { child, lines: createInterface({ input: child.stderr })[Symbol.asyncIterator]() };
  };
  let engine = start();
  const attempt = async (input: Buffer): Promise<boolean> => {
    const timer = setTimeout(() => engine.child.kill('SIGKILL'), PATIENCE * 1000);
    engine.child.stdin.write(Buffer.concat([Buffer.from(Int32Array.of(input.length).buffer), input]));
    const logged: string[] = [];
    let line = await engine.lines.next();
    for (; !line.done && !line.value.startsWith('verdict '); line = await engine.lines.next()) logged.push(line.value);
    clearTimeout(timer);
    if (line.done) engine = start();
    const isTaken = line.value === 'verdict true';
    const isFault = (complaint: string, next = ''): boolean =>
      listComplaints([complaint]).length > 0 && !answer.test(complaint) && (isTaken || !refusal.test(complaint + next));
    const first = logged.findIndex((text, index) => isFault(text, logged[index + 1]));
    if (line.done) throw new Error(`It crashed, or hung for ${PATIENCE} s. ${logged.slice(0, 4).join(' ')}`);
    if (first >= 0) throw new Error(logged.slice(first, first + 4).join(' '));
    return isTaken;
  };
  return Object.assign(attempt, { stop: () => void engine.child.stdin.end() });
}
