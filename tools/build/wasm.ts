import { relative } from 'node:path';
import asc from 'assemblyscript/asc';
import { ROOT } from '../paths.ts';
import { writeKernelLayout } from './layouts.ts';

/** Compiles an AssemblyScript entry file. The stub runtime never frees: each call gets a fresh instance. */
export async function compileWasm(entry: string): Promise<Uint8Array> {
  writeKernelLayout();
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [relative(ROOT, entry), '--baseDir', ROOT, '--runtime', 'stub', '-O3', '--outFile', 'kernel.wasm'],
    {
      writeFile: (_name, contents) => {
        if (contents instanceof Uint8Array) binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`Cannot compile ${relative(ROOT, entry)}:\n${stderr.toString()}`);
  return binary;
}
