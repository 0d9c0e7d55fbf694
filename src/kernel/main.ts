// The kernel's entry. A host makes a fresh instance, fills the buffer from `reserve`, and calls `run` once.
import { packClip } from './clip/pack';
import { performFileTask } from './files/tasks';
import { BUILD_MESH, MESH_FILE, OPERATION, PACK_CLIP, VERTEX_ANIMATION } from './layout.generated';
import { buildMesh } from './mesh/build';
import { Message } from './message';
import { performVatTask } from './vat/tasks';

let request = new ArrayBuffer(0);
let answer = new ArrayBuffer(0);

export function reserve(byteCount: i32): ArrayBuffer {
  request = new ArrayBuffer(byteCount);
  return request;
}

export function run(): ArrayBuffer {
  answer = perform(Message.decode(request)).encode();
  return answer;
}

export function answerSize(): i32 {
  return answer.byteLength;
}

function perform(message: Message): Message {
  const operation = message.int(OPERATION);
  if (operation === BUILD_MESH) return buildMesh(message);
  if (operation === PACK_CLIP) return packClip(message);
  if (operation === MESH_FILE) return performFileTask(message);
  if (operation === VERTEX_ANIMATION) return performVatTask(message);
  throw new Error('the request names an unknown operation');
}
