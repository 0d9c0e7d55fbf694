import { relative } from 'node:path';
import asc from 'assemblyscript/asc';
import { ROOT } from '../paths.ts';
import { writeKernelLayout } from './layouts.ts';

/**
 * Compiles an AssemblyScript entry file. The stub runtime never frees: each call gets a fresh instance.
 * Checking each array index makes it several times slower. Without that it still cannot leave its own memory.
 * Optimising takes most of the compiler's time.
 */
export async function compileWasm(entry: string, checksIndices = true, optimizes = true): Promise<Uint8Array> {
  writeKernelLayout();
  let binary: Uint8Array | undefined;
  const checks = ['--uncheckedBehavior', checksIndices ? 'never' : 'always'];
  const { error, stderr } = await asc.main(
    [
      relative(ROOT, entry),
      '--baseDir',
      ROOT,
      '--runtime',
      'stub',
      optimizes ? '-O3' : '-O0',
      ...checks,
      '--outFile',
      'kernel.wasm',
    ],
    {
      writeFile: (_name, contents) => {
        if (contents instanceof Uint8Array) binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`Cannot compile ${relative(ROOT, entry)}:\n${stderr.toString()}`);
  return binary;
}
