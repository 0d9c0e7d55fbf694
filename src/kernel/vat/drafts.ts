// The first of two passes: the range that offsets are shares of is known only once every frame has been seen.
import { Boxes } from '../boxes';
import {
  VAT_DRAFTS,
  VAT_FRAME_BOXES,
  VAT_FRAME_COUNT,
  VAT_OFFSET_BOX,
  VAT_POSES,
  VAT_RECOMPUTES_NORMALS,
  VAT_RECORD_WORDS,
  VERTEX_WORDS_WITH_TANGENT,
} from '../layout.generated';
import { normalize } from '../matrix';
import { Message } from '../message';
import { packNormal, packTangent } from './directions';
import { Frame, reject3 } from './frame';
import { Model } from './model';
import { Shading } from './shading';
import { Texels } from './texels';

/** A draft is three floats of offset, a word for the normal, and any tangent. */
export const DRAFT_EXTRA_WORDS = 2;
const FARTHEST: f32 = 1e9;

export function draftPoses(request: Message, model: Model): Message {
  const drafts = new Drafts(request, model.rest);
  const frame = new Frame(model.rest.vertexCount);
  const shading = request.int(VAT_RECOMPUTES_NORMALS) !== 0 ? new Shading(model) : null;
  for (let index = 0; index < request.int(VAT_FRAME_COUNT); index++) {
    model.pose(frame, request.floats(VAT_POSES).subarray(index * model.poseWords, (index + 1) * model.poseWords));
    if (shading !== null) shading.shade(frame);
    drafts.add(frame, index);
  }
  return drafts.toMessage();
}

export function draftTexels(request: Message, model: Model, texels: Texels): Message {
  const drafts = new Drafts(request, model.rest);
  const frame = new Frame(model.rest.vertexCount);
  const shading = new Shading(model);
  for (let index = 0; index < texels.frameCount; index++) {
    texels.readPositions(frame, index);
    shading.shade(frame);
    if (texels.hasNormals) texels.applyNormals(frame, index);
    drafts.add(frame, index);
  }
  return drafts.toMessage();
}

class Drafts {
  private words: Int32Array;
  private at: i32 = 0;
  private hasTangents: bool;
  private offsets: Boxes = new Boxes(1);
  private frames: Boxes;

  constructor(
    request: Message,
    private rest: Frame,
  ) {
    const recordWords = request.int(VAT_RECORD_WORDS);
    const frameCount = request.int(VAT_FRAME_COUNT);
    this.words = new Int32Array(frameCount * rest.vertexCount * (recordWords + DRAFT_EXTRA_WORDS));
    this.hasTangents = recordWords === VERTEX_WORDS_WITH_TANGENT;
    this.frames = new Boxes(frameCount);
  }

  add(frame: Frame, index: i32): void {
    for (let at = 0; at < frame.positions.length; at += 3) {
      for (let axis = 0; axis < 3; axis++) {
        const position = frame.positions[at + axis];
        if (!(abs(position) < FARTHEST)) throw new Error('a position is not a number, or is too large');
        const offset = position - this.rest.positions[at + axis];
        this.frames.include(index, axis, position);
        this.offsets.include(0, axis, offset);
        this.words[this.at++] = reinterpret<i32>(offset);
      }
      this.words[this.at++] = packNormal(frame.normals, at);
      if (!this.hasTangents) continue;
      reject3(frame.tangents, at, frame.normals, at);
      normalize(frame.tangents, at, 3);
      this.words[this.at++] = packTangent(frame.tangents, at);
    }
  }

  toMessage(): Message {
    const answer = new Message();
    answer.setInts(VAT_DRAFTS, this.words);
    answer.setFloats(VAT_OFFSET_BOX, this.offsets.encode());
    answer.setFloats(VAT_FRAME_BOXES, this.frames.encode());
    return answer;
  }
}
