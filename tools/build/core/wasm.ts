import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { ROOT } from '../../paths.ts';
import type { LoweredCore } from './lower.ts';

export const PRELUDE: string = join(ROOT, 'src', 'native', 'prelude');
const LOWERED = 'lowered.ts';
/**
 * Clang does the optimising: it needs each load and store to stay the instruction that the prelude wrote (see
 * shim/instructions.h). The minimal runtime has an allocator, and never collects by itself. `--debug` keeps the names.
 */
export const WASM_OPTIONS: string[] = ['--runtime', 'minimal', '-O0', '--debug', '--noAssert', '--use', 'abort='];

export async function compileCore({ code, places }: LoweredCore): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const problems: string[] = [];
  const { error, stderr } = await asc.main([LOWERED, '--baseDir', PRELUDE, ...WASM_OPTIONS, '--outFile', 'core.wasm'], {
    readFile: (name) => {
      if (name === LOWERED) return code;
      return name.endsWith('.ts') ? readFileSync(join(PRELUDE, name), 'utf8') : null;
    },
    writeFile: (_name, contents) => {
      if (contents instanceof Uint8Array) binary = contents;
    },
    reportDiagnostic: ({ range, message }) => {
      if (range?.source.normalizedPath !== LOWERED) return;
      problems.push(`${places[code.slice(0, range.start).split('\n').length - 1]}: ${message}`);
    },
  });
  if (error || !binary) throw new Error(`Cannot compile the core:\n${problems.join('\n') || stderr.toString()}`);
  return binary;
}
