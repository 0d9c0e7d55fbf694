// Compiles a shared library for any target with no SDK, by linking it against stand-ins for the system's libraries.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../setup/programs.ts';
import { ensureToolchain } from '../setup/toolchain.ts';
import type { SystemLibrary, Target } from './platforms.ts';

/** Builds `file` in `folder` and returns its bytes. `args` are the sources and their flags. */
export async function crossCompile(target: Target, args: string[], folder: string, file: string): Promise<Buffer> {
  mkdirSync(folder, { recursive: true });
  const { clang, linkerFlag } = await ensureToolchain();
  const common = [`--target=${target.triple}`, linkerFlag, '-shared', '-nostdlib', '-nostdlibinc'];
  const link = async (name: string, own: string[]): Promise<string> => {
    await run(clang, [...common, ...own, '-o', join(folder, name)], { showsOutput: true });
    return join(folder, name);
  };
  const standIns = await Promise.all(target.imports.map((system) => link(system.file, writeStandIn(system, folder))));
  return readFileSync(await link(file, [...args, ...target.flags, ...standIns]));
}

/** A linker takes only names from a library, so its functions are empty. Returns the arguments that build it. */
function writeStandIn({ file, symbols, version, flags }: SystemLibrary, folder: string): string[] {
  const isWindows = file.endsWith('.dll');
  const prefix = isWindows ? '__attribute__((dllexport)) ' : '';
  const functions = symbols.map(
    (name, index) => `${prefix}void f${index}(void) __asm__("${name}");\n${prefix}void f${index}(void) {}\n`,
  );
  const source = join(folder, `${file}.c`);
  writeFileSync(source, [...functions, isWindows ? 'void DllMainCRTStartup(void) {}\n' : ''].join(''));
  if (!version) return [source, ...flags];
  const script = join(folder, `${file}.map`);
  writeFileSync(script, `${version} { global: *; };\n`);
  return [source, ...flags, '-Xlinker', `--version-script=${script}`];
}
