// Calls the kernel as wasm, and tells its refusals from its faults.
import { join } from 'node:path';
import { compileWasm } from '../build/wasm.ts';
import { ROOT } from '../paths.ts';

/** A small input that is refused must not have taken more. */
const MOST_BYTES = 64 << 20;

interface Exports {
  memory: WebAssembly.Memory;
  reserve(byteCount: number): number;
  run(): number;
  answerSize(): number;
}

class Refusal extends Error {}

export async function compileCheckedKernel(): Promise<WebAssembly.Module> {
  const binary = await compileWasm(join(ROOT, 'src', 'kernel', 'main.ts'), true, false);
  return new WebAssembly.Module(new Uint8Array(binary));
}

/** Takes sections by their numbers, each a word or bytes. Returns the answer's sections, or why it was refused. */
export function callKernel(
  kernel: WebAssembly.Module,
  request: Record<number, number | Uint8Array>,
): Int32Array[] | string {
  const readString = (address: number): string => {
    const bytes = Buffer.from(wasm.memory.buffer);
    return address === 0 ? '' : bytes.toString('utf16le', address, address + bytes.readUInt32LE(address - 4));
  };
  const abort = (message: number, file: number, line: number): never => {
    const [text, source] = [readString(message), readString(file)];
    if (source.startsWith('src/') && text !== '' && !/^unexpected/i.test(text)) throw new Refusal(text);
    throw new Error(`${text} at ${source}:${line}`);
  };
  const wasm = new WebAssembly.Instance(kernel, { env: { abort } }).exports as unknown as Exports;
  try {
    writeRequest(wasm, request);
    const address = wasm.run() >>> 0;
    return splitSections(new Int32Array(wasm.memory.buffer, address, wasm.answerSize() >> 2));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const size = wasm.memory.buffer.byteLength;
    if (size > MOST_BYTES) throw new Error(`It took ${size >> 20} MB before it refused: ${error.message}`);
    return error.message;
  }
}

function writeRequest(wasm: Exports, request: Record<number, number | Uint8Array>): void {
  const length = Math.max(...Object.keys(request).map(Number)) + 1;
  const sections = Array.from({ length }, (_, index) => request[index] ?? new Uint8Array());
  const sizes = sections.map((section) => (typeof section === 'number' ? 4 : (section.length + 3) & ~3));
  let at = wasm.reserve(sizes.reduce((sum, size) => sum + 4 + size, 0));
  const bytes = Buffer.from(wasm.memory.buffer);
  for (const [index, section] of sections.entries()) {
    at = bytes.writeInt32LE(sizes[index] >> 2, at);
    if (typeof section === 'number') bytes.writeInt32LE(section, at);
    else bytes.set(section, at);
    at += sizes[index];
  }
}

function splitSections(words: Int32Array): Int32Array[] {
  const sections: Int32Array[] = [];
  for (let at = 0; at < words.length; at += 1 + words[at]) sections.push(words.subarray(at + 1, at + 1 + words[at]));
  return sections;
}
