// Installs packages on the system itself, or says how to.

import { findProgram, run } from './programs.ts';
import { explain, report } from './report.ts';

const INSTALL_COMMANDS = {
  'apt-get': 'sudo apt-get install',
  dnf: 'sudo dnf install',
  pacman: 'sudo pacman -S',
  brew: 'brew install',
  winget: 'winget install',
};

type Manager = keyof typeof INSTALL_COMMANDS;

export interface Requirement<Found> {
  /** What messages call it. */
  name: string;
  /** The packages that provide it, by package manager. */
  packages: Partial<Record<Manager, string[]>>;
  find(): Found | undefined;
}

/** Seconds that apt waits for another install, such as that of a parallel test. */
const LOCK_TIMEOUT = 300;

/** Returns what `find` finds, after installing it if that takes only apt. Otherwise the error names the command. */
export async function ensureInstalled<Found>({ name, packages, find }: Requirement<Found>): Promise<Found> {
  const present = find();
  if (present) return present;

  const manager = (Object.keys(packages) as Manager[]).find((program) => findProgram(program));
  if (!manager) throw explain(`find ${name}`, 'not on PATH', "Use your system's package manager, then try again.");
  const names = packages[manager] ?? [];
  const wayOut = `Run "${INSTALL_COMMANDS[manager]} ${names.join(' ')}", then try again.`;
  if (manager !== 'apt-get') throw explain(`find ${name}`, 'not on PATH', wayOut);

  report(`Installing ${name} with apt.`);
  await installWithApt(names).catch((error: unknown) => {
    // A parallel process may have held apt's lock to install the same thing.
    if (!find()) throw explain(`install ${name}`, error, wayOut);
  });
  const installed = find();
  if (!installed) throw explain(`find ${name}`, 'not on PATH even after apt ran', 'Add /usr/bin to PATH.');
  return installed;
}

async function installWithApt(names: string[]): Promise<void> {
  const [program, ...apt] = [...getRootPrefix(), 'apt-get', '--quiet', '-o', `DPkg::Lock::Timeout=${LOCK_TIMEOUT}`];
  // One broken third-party source fails the update, yet the install may still work.
  await run(program, [...apt, 'update'], { showsOutput: true }).catch(() => undefined);
  await run(program, [...apt, '--yes', '--no-install-recommends', 'install', ...names], { showsOutput: true });
}

function getRootPrefix(): string[] {
  if (process.getuid?.() === 0) return [];
  if (!findProgram('sudo')) throw new Error('apt needs root, and sudo is missing');
  // With nobody at a terminal, a password prompt would wait for ever.
  return process.stdin.isTTY ? ['sudo'] : ['sudo', '--non-interactive'];
}
