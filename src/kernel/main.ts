// The kernel's entry. A host makes a fresh instance, fills a buffer from `addSection` for each section, and calls `run` once.
import { packClip } from './clip/pack';
import { performFileTask } from './files/tasks';
import { BUILD_MESH, MESH_FILE, OPERATION, PACK_CLIP, VERTEX_ANIMATION } from './layout.generated';
import { buildMesh } from './mesh/build';
import { Message } from './message';
import { performVatTask } from './vat/tasks';

const request = new Message();
let answer = new Message();

export function addSection(byteCount: i32): ArrayBuffer {
  return request.addSection(byteCount);
}

/** Returns how many sections the answer has. */
export function run(): i32 {
  answer = perform(request);
  return answer.length;
}

export function sectionAddress(section: i32): usize {
  return answer.ints(section).dataStart;
}

export function sectionSize(section: i32): i32 {
  return answer.ints(section).byteLength;
}

function perform(message: Message): Message {
  const operation = message.int(OPERATION);
  if (operation === BUILD_MESH) return buildMesh(message);
  if (operation === PACK_CLIP) return packClip(message);
  if (operation === MESH_FILE) return performFileTask(message);
  if (operation === VERTEX_ANIMATION) return performVatTask(message);
  throw new Error('the request names an unknown operation');
}
