import {
  BOX_HALF_SIZE,
  BOX_WORDS,
  CHANNEL_POSITION,
  CHANNEL_ROTATION,
  CHANNEL_SCALE,
  CHANNELS,
  MATRIX_WORDS,
} from '../layout.generated';
import { largestScale, length3 } from '../matrix';
import { SourceClip } from './source';

const VANISHED_SCALE: f32 = 1e-6;

/** For each track, about how far the skin moves for a change of 1 in one of its components. */
export function measureLeverage(source: SourceClip): Float32Array {
  const skeleton = source.skeleton;
  const leverage = new Float32Array(source.tracks.length);
  const reach = new Float32Array(skeleton.jointCount);
  const localScale = new Float32Array(3);
  for (let check = 0; check < source.checkTimes.length; check += 2) {
    reach.fill(0);
    for (let joint = skeleton.jointCount - 1; joint >= 0; joint--) {
      const at = check * skeleton.poseSize + joint * MATRIX_WORDS;
      const scale = largestScale(source.poses, at);
      reach[joint] = max(reach[joint], scale * probeRadius(skeleton.probes, joint));

      const tracks = joint * CHANNELS;
      source.tracks[tracks + CHANNEL_SCALE].sample(localScale, 0, source.checkTimes[check]);
      const ownScale = max<f32>(1e-9, max(abs(localScale[0]), max(abs(localScale[1]), abs(localScale[2]))));
      // A joint that is scaled to nothing shows no leverage, but it must not be rounded back into sight.
      const isGone = ownScale < VANISHED_SCALE;
      raise(leverage, tracks + CHANNEL_POSITION, isGone ? 1 : scale / ownScale);
      // A quaternion holds half the angle.
      raise(leverage, tracks + CHANNEL_ROTATION, 2 * reach[joint]);
      raise(leverage, tracks + CHANNEL_SCALE, isGone ? skeleton.size : reach[joint] / ownScale);

      const parent = skeleton.parents[joint];
      if (parent < 0) continue;
      raise(reach, parent, reach[joint] + originDistance(source.poses, at, at + (parent - joint) * MATRIX_WORDS));
    }
  }
  return leverage;
}

function raise(values: Float32Array, index: i32, value: f32): void {
  values[index] = max(values[index], value);
}

function probeRadius(probes: Float32Array, joint: i32): f32 {
  const at = joint * BOX_WORDS;
  const half = at + BOX_HALF_SIZE;
  return length3(
    abs(probes[at]) + probes[half],
    abs(probes[at + 1]) + probes[half + 1],
    abs(probes[at + 2]) + probes[half + 2],
  );
}

function originDistance(poses: Float32Array, first: i32, second: i32): f32 {
  return length3(
    poses[first + 3] - poses[second + 3],
    poses[first + 7] - poses[second + 7],
    poses[first + 11] - poses[second + 11],
  );
}
