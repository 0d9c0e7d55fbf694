// Builds a host for another platform and runs it there. The host is compiled against that platform's real headers and
// C library, so it shares no assumption with the library that it loads.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeEngineHeader } from '../../tools/build/native.ts';
import { SCRATCH } from '../../tools/paths.ts';
import { findProgram } from '../../tools/setup/programs.ts';
import { ensureInstalled } from '../../tools/setup/system-packages.ts';

const ARM64_ROOT = '/usr/aarch64-linux-gnu';
const TIMEOUT_MS = 600_000;

export const EMULATORS = [
  {
    name: 'Wine',
    tags: 'windows.x86_64',
    library: 'libgat_kernel.windows.x86_64.dll',
    packages: ['wine', 'wine64', 'gcc-mingw-w64-x86-64-win32'],
    compile: ['x86_64-w64-mingw32-gcc', '-static'],
    emulate: ['wine'],
    // A prefix of its own, which asks for neither .NET nor a browser, and adds nothing to the user's menus.
    env: {
      WINEPREFIX: join(SCRATCH, 'wine'),
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    },
  },
  {
    name: 'qemu',
    tags: 'linux.arm64',
    library: 'libgat_kernel.linux.arm64.so',
    packages: ['qemu-user', 'gcc-aarch64-linux-gnu', 'libc6-dev-arm64-cross'],
    compile: ['aarch64-linux-gnu-gcc'],
    emulate: ['qemu-aarch64', '-L', ARM64_ROOT],
    headers: join(ARM64_ROOT, 'include', 'stdio.h'),
  },
];

/** Returns what the host printed. `args` are relative to `folder`. */
export async function runHost({ name, packages, compile, emulate, env, headers }, source, folder, args) {
  await ensureInstalled({
    name: `${name} and ${compile[0]}`,
    packages: { 'apt-get': packages },
    find: () => (headers && !existsSync(headers) ? undefined : findProgram(compile[0]) && findProgram(emulate[0])),
  });
  await writeEngineHeader(folder);
  const options = { cwd: folder, env: { ...process.env, ...env }, encoding: 'utf8', timeout: TIMEOUT_MS };
  const run = ([program, ...rest]) => execFileSync(program, rest, options);
  run([...compile, join(import.meta.dirname, source), '-I.', '-O1', '-pthread', '-o', 'host.exe']);
  return run([...emulate, 'host.exe', ...args]);
}
