// Requests for the kernel, and what its wasm answers, which every library must match.
import { readLayout } from '../../tools/build/layouts.ts';
import { KernelAbort, runKernel } from '../../tools/kernel.ts';
import { alongChain, tube } from '../support/builder.ts';
import { place, toRows, turn } from '../support/math.ts';

const PROTOCOL = readLayout('protocol');
const IDENTITY = Float32Array.from(toRows(place()));

/** Each group is the number of its first section, and its sections by their names in the protocol. */
function encodeRequest(...groups) {
  const sections = [];
  for (const [first, named] of groups) {
    for (const [name, values] of Object.entries(named)) sections[first + PROTOCOL[name]] = values;
  }
  return Array.from(sections, (values = new Int32Array()) => new Uint8Array(values.buffer));
}

/** Returns the bytes of the answer's sections, or the message that the kernel stopped with. */
export function runWasm(module, request) {
  try {
    return runKernel(module, request).map((words) => new Uint8Array(words.slice().buffer));
  } catch (error) {
    if (error instanceof KernelAbort) return error.message;
    throw error;
  }
}

export function meshRequest() {
  const shape = tube({ rings: 40, weigh: alongChain(2) });
  const influences = (part) => shape.influences.flatMap((pairs) => pairs.map((pair) => pair[part]));
  const mesh = {
    OPERATION: Int32Array.of(PROTOCOL.BUILD_MESH),
    MESH_JOINT_COUNT: Int32Array.of(2),
    MESH_LEVELS: Int32Array.of(4),
    MESH_BIND_JOINTS: Int32Array.of(0, 1),
    MESH_BIND_MATRICES: Float32Array.of(...IDENTITY, ...IDENTITY),
  };
  const part = {
    ARRAY_POSITIONS: Float32Array.from(shape.positions),
    ARRAY_BINDS: Int32Array.from(influences(0)),
    ARRAY_WEIGHTS: Float32Array.from(influences(1)),
    ARRAY_INDICES: Int32Array.from(shape.indices),
    ARRAY_SURFACE: Int32Array.of(0),
    PART_FLIPS_WINDING: Int32Array.of(0),
    PART_MATRIX: IDENTITY,
    PART_MESH_NUMBER: Int32Array.of(1),
    PART_LEVEL: Int32Array.of(0),
    PART_BIND_MAP: Int32Array.of(0, 1),
    PART_CUSTOMS: Float32Array.from(shape.uvs.flatMap((value) => [value, 1 - value])),
  };
  return encodeRequest([0, mesh], [PROTOCOL.MESH_PARTS, part]);
}

export function clipRequest(joint = 0) {
  const rest = Float32Array.of(0, 0, 0, 0, 0, 0, 1, 1, 1, 1);
  const keys = Array.from({ length: 31 }, (_, key) => [key / 30, 1, ...turn([1, key / 9, 2], 70 * Math.sin(key / 5))]);
  const rig = {
    OPERATION: Int32Array.of(PROTOCOL.PACK_CLIP),
    RIG_PARENTS: Int32Array.of(-1),
    RIG_REST_POSES: rest,
    RIG_STILL_POSES: rest,
    RIG_OFFSETS: IDENTITY,
    RIG_SKIN_BOXES: Float32Array.of(0, 1, 0, 0.2, 1, 0.2),
    RIG_SIZE: Float32Array.of(2),
    SOURCE_LENGTH: Float32Array.of(1),
    SOURCE_START: Float32Array.of(0),
    SOURCE_END: Float32Array.of(1),
    SOURCE_SPEED: Float32Array.of(1),
    SOURCE_TOLERANCE: Float32Array.of(0.001),
  };
  return encodeRequest([0, { ...rig, SOURCE_TRACKS: Float32Array.of(joint, 1, 0, 0, 1, ...keys.flat()) }]);
}

/** Each with the message that it earns. */
export const BAD_REQUESTS = [
  ['the request is cut short', () => clipRequest().slice(0, 3)],
  ['the request names an unknown operation', () => encodeRequest([0, { OPERATION: Int32Array.of(99) }])],
  ['a track moves a joint that does not exist', () => clipRequest(1000)],
];
