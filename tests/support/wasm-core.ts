// The core as plain wasm, with no engine: `const core = (await loadCore()).create(); core.set_count(3)`.
// It is the code of the native library. A bad index throws, with the core's methods in the stack.
import { hashFolder, hashOf, keep, recall } from '../../tools/build/cache.ts';
import { lowerCore } from '../../tools/build/core/lower.ts';
import { countFloats } from '../../tools/build/core/subset.ts';
import { compileCore, PRELUDE, WASM_OPTIONS } from '../../tools/build/core/wasm.ts';
import { narrow } from './variant.ts';

export const ARRAY_TYPES = {
  PackedByteArray: Uint8Array,
  PackedInt32Array: Int32Array,
  PackedInt64Array: BigInt64Array,
  PackedFloat32Array: Float32Array,
  PackedFloat64Array: Float64Array,
};
const SCALARS = { int: BigInt, float: Number, boolean: Number };
/** Turns the engine's rows into the core's columns, and back. */
const transpose = (floats) => [0, 3, 6, 1, 4, 7, 2, 5, 8, 9, 10, 11].map((place) => floats[place]);

/**
 * Each core that `create()` gives has the entry class's calls, and `memoryBytes()`. Values are arrays of numbers, as in
 * variant.ts. A packed array goes in as any array, and comes out as a typed one.
 */
export async function loadCore(...entryFiles) {
  const lowered = lowerCore(...entryFiles);
  const key = hashOf(lowered.code, hashFolder(PRELUDE), ...WASM_OPTIONS);
  const name = `${hashOf(...entryFiles).slice(0, 8)}.wasm`;
  const module = await WebAssembly.compile(recall(name, key) ?? keep(name, key, await compileCore(lowered)));
  return { lowered, create: () => wrap(new WebAssembly.Instance(module).exports, lowered.calls) };
}

function wrap(wasm, calls) {
  const methods = calls.map(({ name, parameters, result }, index) => [
    name,
    (...given) => {
      if (given.length !== parameters.length) throw new Error(`${name} takes (${parameters.join(', ')}).`);
      const scalars = parameters.flatMap((type, place) => pass(wasm, type, place, given[place]));
      return receive(wasm, result, wasm[`call${index}`](...scalars));
    },
  ]);
  return { ...Object.fromEntries(methods), memoryBytes: () => wasm.memory.buffer.byteLength };
}

function pass(wasm, type, place, value) {
  if (SCALARS[type]) return [SCALARS[type](value)];
  const Items = ARRAY_TYPES[type] ?? Float32Array;
  const items = type === 'Transform3D' ? transpose(value) : value;
  const { buffer } = Items === BigInt64Array ? Items.from(items, BigInt) : Items.from(items);
  const address = wasm.lend(place, BigInt(buffer.byteLength)) >>> 0;
  new Uint8Array(wasm.memory.buffer).set(new Uint8Array(buffer), address);
  return [];
}

function receive({ memory: { buffer } }, type, result) {
  if (type === 'void') return null;
  if (type === 'int') return narrow(result);
  if (type === 'float') return result;
  if (type === 'boolean') return result !== 0;
  const Items = ARRAY_TYPES[type];
  if (Items) {
    const [data, length] = new Uint32Array(buffer, result >>> 0, 2);
    return new Items(buffer.slice(data, data + length * Items.BYTES_PER_ELEMENT));
  }
  const floats = [...new Float32Array(buffer, result >>> 0, countFloats(type))];
  return type === 'Transform3D' ? transpose(floats) : floats;
}
