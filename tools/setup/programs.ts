// Finds and runs the system's programs.

import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

export interface RunOptions {
  /** Shows the output on stderr as it comes, instead of returning it. */
  showsOutput?: boolean;
  /** Milliseconds after which the program is killed. No limit by default. */
  timeout?: number;
  /** The folder to run it in. This process's by default. */
  cwd?: string;
}

/** Splits a variable such as PATH into its folders. */
export function splitFolders(list: string | undefined): string[] {
  return (list ?? '').split(delimiter).filter(Boolean);
}

/** The absolute path of every program called `name` in `folders`, which are PATH's by default. */
export function listPrograms(name: string, folders: string[] = splitFolders(process.env.PATH)): string[] {
  const file = process.platform === 'win32' && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  return folders.map((folder) => resolve(folder, file)).filter(isExecutable);
}

export function findProgram(name: string, folders?: string[]): string | undefined {
  return listPrograms(name, folders)[0];
}

/** Resolves to the program's stdout, and rejects unless it exits with 0. */
export function run(program: string, args: string[], options: RunOptions = {}): Promise<string> {
  return new Promise((succeed, fail) => {
    const output = options.showsOutput ? 2 : 'pipe';
    const child = spawn(program, args, {
      stdio: ['ignore', output, output],
      timeout: options.timeout,
      cwd: options.cwd,
    });
    let stdout = '';
    let stderr = '';
    child.stdout?.on('data', (chunk: Buffer) => {
      stdout += chunk;
    });
    child.stderr?.on('data', (chunk: Buffer) => {
      stderr += chunk;
    });
    child.on('error', fail);
    child.on('close', (code, signal) => {
      if (code === 0) return succeed(stdout);
      const detail = stderr.trim() ? ` (${stderr.trim()})` : '';
      fail(new Error(`${program} ended with ${signal ?? `exit code ${code}`}${detail}`));
    });
  });
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
