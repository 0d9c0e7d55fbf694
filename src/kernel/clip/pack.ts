import {
  PACKED_BENT_POSE,
  PACKED_ERROR,
  PACKED_IS_PARTIAL,
  PACKED_MASK,
  PACKED_SEAM,
  PACKED_WORDS,
  SEAM_OPEN,
  SOURCE_TOLERANCE,
} from '../layout.generated';
import { Message } from '../message';
import { findBounds, findMask, findMostBentPose, isPartial } from './analyze';
import { encodeClip } from './encode';
import { QuantizedClip } from './quantized';
import { chooseRate } from './rate';
import { judgeSeam } from './seam';
import { SourceClip } from './source';

/** The share of the tolerance that the frame rate may use up. Rounding gets the rest. */
const RATE_SHARE: f32 = 0.85;
/** Each try rounds more finely by this factor. The last is far finer than a 32-bit float. */
const REFINEMENT: f32 = 0.7;
const MAX_TRIES = 32;

export function packClip(request: Message): Message {
  const source = new SourceClip(request);
  const tolerance = request.float(SOURCE_TOLERANCE);
  const choice = chooseRate(source, tolerance * RATE_SHARE);
  const limit = max(tolerance, choice.error + tolerance * (1 - RATE_SHARE));

  const clip = new QuantizedClip(source, choice.frames);
  let error = f32.POSITIVE_INFINITY;
  let distance = tolerance / 2;
  for (let tries = 1; tries <= MAX_TRIES && error > limit; tries++) {
    clip.quantize(distance);
    error = source.errorOf(clip, tries < MAX_TRIES ? limit : f32.POSITIVE_INFINITY);
    distance *= REFINEMENT;
  }

  const mask = findMask(clip, source);
  const answer = new Message();
  answer.setInts(PACKED_WORDS, encodeClip(clip, source.tracked, findBounds(source)));
  answer.setFloat(PACKED_ERROR, error);
  answer.setInt(PACKED_SEAM, mask.includes(1) ? judgeSeam(source) : SEAM_OPEN);
  answer.setFloats(PACKED_MASK, mask);
  answer.setInt(PACKED_IS_PARTIAL, i32(isPartial(source.skeleton, mask)));
  answer.setFloats(PACKED_BENT_POSE, findMostBentPose(source));
  return answer;
}
