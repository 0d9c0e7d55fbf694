// The kernel's entry. A host makes a fresh instance, fills the buffer from `reserve`, and calls `run` once.
import { packClip } from './clip/pack';
import { BUILD_MESH, OPERATION, PACK_CLIP } from './layout.generated';
import { buildMesh } from './mesh/build';
import { Message } from './message';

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
  throw new Error('the request names an unknown operation');
}
