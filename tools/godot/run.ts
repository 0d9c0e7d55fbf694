import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import { ensureGodot } from '../setup/godot.ts';
import { openUserFolder } from './user-folder.ts';

const PROGRESS = /^(\[ +\d+% \]|\[ DONE \]|\s*$)/;

export interface RunOptions {
  env?: NodeJS.ProcessEnv;
  /** Called with each line that the engine prints. */
  onLine?: (line: string) => void;
}

export interface Outcome {
  /** Null if a signal ended the engine. */
  exitCode: number | null;
  lines: string[];
}

/** Runs the engine on a project until it exits. */
export async function runGodot(project: string, args: string[], options: RunOptions = {}): Promise<Outcome> {
  const { path, version } = await ensureGodot();
  const user = openUserFolder(project, args, version, options.env);
  const child = spawn(path, ['--path', project, '--audio-driver', 'Dummy', '--no-header', ...args], {
    env: user.env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const lines: string[] = [];
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (raw) => {
      const line = stripVTControlCharacters(raw);
      if (PROGRESS.test(line)) return;
      lines.push(line);
      options.onLine?.(line);
    });
  }
  const [exitCode] = await once(child, 'close');
  user.close(exitCode === 0);
  return { exitCode, lines };
}

/** Imports whatever is new, as opening the editor would. Returns what the engine printed. */
export async function importProject(project: string): Promise<string[]> {
  const { exitCode, lines } = await runGodot(project, ['--headless', '--import']);
  if (exitCode !== 0) throw new Error(`Cannot import ${project}: Godot stopped with ${exitCode}.\n${lines.join('\n')}`);
  return lines;
}

/** The lines that report an error, a warning, a leak or a breach of Vulkan's rules. */
export function listComplaints(lines: string[]): string[] {
  return lines.filter((line) =>
    /^\s*(\w+ )?(ERROR|WARNING)\b|leaked|VUID-|Validation (Error|Warning)|handle_crash/.test(line),
  );
}
