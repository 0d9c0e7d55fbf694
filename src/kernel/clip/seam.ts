// How well a clip's end fits its start, judged against the clip's own steps.
import { MATRIX_WORDS, SEAM_CLOSED, SEAM_NEAR, SEAM_OPEN } from '../layout.generated';
import { SourceClip } from './source';

/** A seam narrower than this share of the character's size does not show. */
const UNSEEN_GAP: f32 = 0.005;
/** Exporters often leave out a loop's last frame, so a gap of one frame at this rate still counts as closed. */
const SLOWEST_EXPORT_RATE: f32 = 24;
/** The frame that was left out may hold a step a little longer than those beside it. */
const LOST_STEP: f32 = 1.25;
/** A clip that is known to be a cycle may lack this many frames. The slight jump is better than a freeze. */
const NEAR_STEPS: f32 = 3;
/** A long clip's steps are measured at this many moments. */
const MOST_STEPS: f32 = 240;
/** Where the x and z of a joint's origin are in its matrix. */
const ORIGIN_X = 3;
const ORIGIN_Z = 11;

/** One of the SEAM_ values. */
export function judgeSeam(source: SourceClip): i32 {
  const skeleton = source.skeleton;
  const poses = source.poses;
  const last = poses.length - skeleton.poseSize;
  let excursion: f32 = 0;
  for (let at = 0; at <= last; at += skeleton.poseSize) {
    excursion = max(excursion, skeleton.distance(poses, 0, poses, at));
  }
  const unseen = skeleton.size * UNSEEN_GAP;
  const step = findLargestStep(source);
  const gap = skeleton.distance(poses, 0, poses, last);
  if (gap <= max(unseen, LOST_STEP * step)) return gap < excursion / 3 ? SEAM_CLOSED : SEAM_NEAR;
  return min(gap, measureGapInPlace(source)) <= max(unseen, NEAR_STEPS * step) ? SEAM_NEAR : SEAM_OPEN;
}

function findLargestStep(source: SourceClip): f32 {
  const skeleton = source.skeleton;
  const frameTime = min<f32>(1 / SLOWEST_EXPORT_RATE, source.length / 2);
  const count = i32(min(Mathf.ceil(source.length / frameTime), MOST_STEPS));
  const pair = skeleton.createPoses(2);
  let largest: f32 = 0;
  for (let step = 0; step < count; step++) {
    const time = ((source.length - frameTime) * f32(step)) / f32(count - 1);
    source.solve(pair, 0, source, time);
    source.solve(pair, skeleton.poseSize, source, time + frameTime);
    largest = max(largest, skeleton.distance(pair, 0, pair, skeleton.poseSize));
  }
  return largest;
}

/** The gap between the skin's first and last pose, apart from how far the clip has travelled over the ground. */
function measureGapInPlace(source: SourceClip): f32 {
  const skeleton = source.skeleton;
  const first = source.poses;
  const last = source.poses.slice(source.poses.length - skeleton.poseSize);
  let travelX: f32 = 0;
  let travelZ: f32 = 0;
  let skinned: f32 = 0;
  for (let joint = 0; joint < skeleton.firstShape; joint++) {
    if (!skeleton.hasSkin(joint)) continue;
    const at = joint * MATRIX_WORDS;
    travelX += last[at + ORIGIN_X] - first[at + ORIGIN_X];
    travelZ += last[at + ORIGIN_Z] - first[at + ORIGIN_Z];
    skinned++;
  }
  for (let joint = 0; joint < skeleton.firstShape; joint++) {
    const at = joint * MATRIX_WORDS;
    // A joint with no skin may be one that the travel leaves behind.
    if (!skeleton.hasSkin(joint)) last.set(first.subarray(at, at + MATRIX_WORDS), at);
    else {
      last[at + ORIGIN_X] -= travelX / skinned;
      last[at + ORIGIN_Z] -= travelZ / skinned;
    }
  }
  return skeleton.distance(first, 0, last, 0);
}
