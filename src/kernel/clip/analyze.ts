// What a clip does: which joints it moves, and where the skin goes.
import { Boxes } from '../boxes';
import { CHANNEL_ROTATION, CHANNELS } from '../layout.generated';
import { dot4 } from '../matrix';
import { QuantizedClip } from './quantized';
import { Skeleton } from './skeleton';
import { SourceClip } from './source';

/** Bounds are sampled at least this often, since a joint swings wide between two distant keys. */
const BOUNDS_RATE: f32 = 30;

/** 1 for each joint whose local pose changes during the clip, and for each blend shape that it so much as holds. */
export function findMask(clip: QuantizedClip, source: SourceClip): Float32Array {
  const mask = new Float32Array(clip.tracks.length / CHANNELS);
  for (let index = 0; index < clip.tracks.length; index++) {
    const joint = index / CHANNELS;
    const isHeld = joint >= source.skeleton.firstShape && source.tracked[joint] !== 0 && clip.tracks[index].isStored;
    if (clip.tracks[index].isAnimated || isHeld) mask[joint] = 1;
  }
  return mask;
}

/** True when something moves while a limb stays put: skin on a joint with no motion above or below it. */
export function isPartial(skeleton: Skeleton, mask: Float32Array): bool {
  const above = mask.slice();
  const below = mask.slice();
  for (let joint = 0; joint < mask.length; joint++) {
    if (skeleton.parents[joint] >= 0) above[joint] += above[skeleton.parents[joint]];
  }
  let hasStillLimb = false;
  for (let joint = mask.length - 1; joint >= 0; joint--) {
    if (skeleton.parents[joint] >= 0) below[skeleton.parents[joint]] += below[joint];
    if (skeleton.hasSkin(joint) && above[joint] === 0 && below[joint] === 0) hasStillLimb = true;
  }
  return hasStillLimb && mask.includes(1);
}

export function findBounds(source: SourceClip): Float32Array {
  const skeleton = source.skeleton;
  const bounds = new Boxes(1);
  const between = skeleton.createPoses(1);
  const times = source.checkTimes;
  for (let check = 0; check < times.length; check++) {
    skeleton.enclose(bounds, source.poses, check * skeleton.poseSize);
    if (source.solveFromRest(between, times[check])) skeleton.enclose(bounds, between, 0);
    const span: f32 = check + 1 < times.length ? times[check + 1] - times[check] : 0;
    const pieces = i32(min<f32>(Mathf.ceil(span * BOUNDS_RATE), 16));
    for (let piece = 1; piece < pieces; piece++) {
      source.solve(between, 0, source, times[check] + (span * f32(piece)) / f32(pieces));
      skeleton.enclose(bounds, between, 0);
    }
  }
  return bounds.encode();
}

/** The model-space pose in which the joints are turned farthest from rest. Turning a whole character bends nothing. */
export function findMostBentPose(source: SourceClip): Float32Array {
  const skeleton = source.skeleton;
  const rotation = new Float32Array(4);
  let most: f32 = -1;
  let mostAt = 0;
  for (let check = 0; check < source.checkTimes.length; check++) {
    let bend: f32 = 0;
    for (let joint = 0; joint < skeleton.jointCount; joint++) {
      const track = source.tracks[joint * CHANNELS + CHANNEL_ROTATION];
      if (track.isConstant || skeleton.parents[joint] < 0) continue;
      track.sample(rotation, 0, source.checkTimes[check]);
      bend += 1 - abs(dot4(rotation, 0, skeleton.restPoses, track.address));
    }
    if (bend > most) mostAt = check * skeleton.poseSize;
    most = max(most, bend);
  }
  return source.poses.subarray(mostAt, mostAt + skeleton.poseSize);
}
