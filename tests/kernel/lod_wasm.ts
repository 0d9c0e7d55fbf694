import { fileURLToPath } from 'node:url';
import { compileWasm } from '../../tools/build/wasm.ts';
import type { TestMesh } from './lod_meshes.ts';

export interface Level {
  indices: number[];
  error: number;
}

interface Exports {
  memory: WebAssembly.Memory;
  createSource(vertexCount: number, indexCount: number): void;
  sourceAddress(array: number): number;
  build(maxLevels: number): number;
  levelAddress(level: number): number;
  levelLength(level: number): number;
  levelError(level: number): number;
}

const ARRAYS = [
  ['positions', Float32Array],
  ['normals', Float32Array],
  ['uvs', Float32Array],
  ['colors', Float32Array],
  ['binds', Int32Array],
  ['weights', Float32Array],
  ['surfaces', Int32Array],
  ['indices', Int32Array],
] as const;

const binary = await compileWasm(fileURLToPath(new URL('lod_entry.as.ts', import.meta.url)));
const module = new WebAssembly.Module(new Uint8Array(binary));

function abort(): never {
  throw new Error('The simplifier aborted');
}

/** Runs the simplifier in a fresh instance. `bytes` is the memory that the run itself took. */
export function simplify(mesh: TestMesh, maxLevels = 7): { levels: Level[]; bytes: number } {
  const wasm = new WebAssembly.Instance(module, { env: { abort } }).exports as unknown as Exports;
  wasm.createSource(mesh.surfaces.length, mesh.indices.length);
  for (const [array, [name, View]] of ARRAYS.entries()) {
    const address = wasm.sourceAddress(array);
    new View(wasm.memory.buffer, address, mesh[name].length).set(mesh[name]);
  }
  const start = wasm.sourceAddress(7) + mesh.indices.length * 4;
  const levels = Array.from({ length: wasm.build(maxLevels) }, (_, level) => ({
    indices: Array.from(new Int32Array(wasm.memory.buffer, wasm.levelAddress(level), wasm.levelLength(level))),
    error: wasm.levelError(level),
  }));
  return { levels, bytes: levels.length > 0 ? wasm.levelAddress(levels.length - 1) - start : 0 };
}
