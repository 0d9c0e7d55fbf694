import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, onTestFinished, vi } from 'vitest';
import { ROOT } from '../../tools/paths.ts';

/** For tests whose stand-in programs are shell scripts. */
export const describePosix = describe.skipIf(process.platform === 'win32');

/** A folder that lasts for one test. The space in its name catches missing quotes. */
export function createFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'gat setup-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFile(path: string, text = '') {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
  return path;
}

export function writeProgram(folder: string, name: string, body = '') {
  return writeFile(join(folder, name), `#!/bin/sh\n${body}\n`);
}

export function setEnv(variables: NodeJS.ProcessEnv) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Points the variable `name` at a new, empty folder. */
export function useFolderAs(name: string) {
  const folder = createFolder();
  setEnv({ [name]: folder });
  return folder;
}

/** Collects progress messages instead of printing them. */
export function captureProgress() {
  const spy = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([text]) => text).join('');
}

/** Starts Node and waits for the first thing it prints. */
export async function startNode(args: string[]) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  const exit = once(child, 'exit');
  const [output] = await once(child.stdout, 'data');
  return { child, exit, output: String(output).trim() };
}

/** Runs `code` in another process, where `setup` is the given module of tools/setup. */
export function startWithModule(module: string, code: string) {
  const url = pathToFileURL(join(ROOT, 'tools', 'setup', module));
  return startNode(['--input-type=module', '-e', `import * as setup from ${JSON.stringify(url)}; ${code}`]);
}
