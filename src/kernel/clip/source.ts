import {
  CHANNEL_ROTATION,
  CHANNELS,
  ENTRY_ROTATION_TRACKED,
  ENTRY_TRACKED,
  POSE_WORDS,
  RIG_STILL_POSES,
  SOURCE_END,
  SOURCE_SPEED,
  SOURCE_START,
  SOURCE_TRACKS,
} from '../layout.generated';
import { Message } from '../message';
import { Skeleton } from './skeleton';
import { TIME_EPSILON, Track } from './track';

/** An importer's pose and rest differ by rounding. */
const SAME_POSE: f32 = 0.0001;

/** Something that gives every joint's local pose at a time. */
export abstract class Playable {
  abstract sample(locals: Float32Array, time: f32): void;
}

/** The clip as the source has it, and the measure for every approximation of it. */
export class SourceClip extends Playable {
  readonly skeleton: Skeleton;
  readonly length: f32;
  /** Every channel of every joint, in order. */
  readonly tracks: Track[] = [];
  /** For each joint, the ENTRY_ flags that say which tracks the source has. */
  readonly tracked: Int32Array;
  /** Every time at which a moving track has a key, with both ends of the clip. */
  keyTimes: Float32Array = new Float32Array(0);
  /** The key times and the middles between them, where an approximation strays farthest. */
  checkTimes: Float32Array = new Float32Array(0);
  /** The model-space pose at each check time. */
  poses: Float32Array = new Float32Array(0);
  private locals: Float32Array;
  private solved: Float32Array;
  private keepsScenePose: bool = false;
  private lastFailure: i32 = 0;

  constructor(request: Message) {
    super();
    const skeleton = new Skeleton(request);
    this.skeleton = skeleton;
    this.length = (request.float(SOURCE_END) - request.float(SOURCE_START)) / request.float(SOURCE_SPEED);
    this.tracked = new Int32Array(skeleton.jointCount);
    this.locals = skeleton.restPoses.slice();
    this.solved = skeleton.createPoses(1);

    this.readTracks(request);
    this.findTimes();
    this.poses = skeleton.createPoses(this.checkTimes.length);
    for (let check = 0; check < this.checkTimes.length; check++) {
      this.solve(this.poses, check * skeleton.poseSize, this, this.checkTimes[check]);
    }
  }

  sample(locals: Float32Array, time: f32): void {
    for (let index = 0; index < this.tracks.length; index++) {
      const track = this.tracks[index];
      track.sample(locals, track.address, time);
    }
  }

  solve(out: Float32Array, at: i32, clip: Playable, time: f32): void {
    clip.sample(this.locals, time);
    this.skeleton.solve(out, at, this.locals);
  }

  /** The pose in an AnimationTree, where a joint with no track is at rest. Returns false if that is the usual pose. */
  solveFromRest(out: Float32Array, time: f32): bool {
    if (!this.keepsScenePose) return false;
    this.sample(this.locals, time);
    for (let word = 0; word < this.locals.length; word++) {
      if (!this.tracked[word / POSE_WORDS]) this.locals[word] = this.skeleton.restPoses[word];
    }
    this.skeleton.solve(out, 0, this.locals);
    return true;
  }

  /** The farthest that the skin strays from the source. Stops at the first distance above `limit`. */
  errorOf(approximation: Playable, limit: f32): f32 {
    let worst: f32 = 0;
    for (let count = 0; count < this.checkTimes.length; count++) {
      // The moment that defeated the last approximation most likely defeats this one too.
      const check = (this.lastFailure + count) % this.checkTimes.length;
      this.solve(this.solved, 0, approximation, this.checkTimes[check]);
      worst = max(worst, this.skeleton.distance(this.solved, 0, this.poses, check * this.skeleton.poseSize));
      if (worst > limit) {
        this.lastFailure = check;
        break;
      }
    }
    return worst;
  }

  /** As in AnimationMixer, a joint with no track stays as the scene has it, and a missing channel is at rest. */
  private readTracks(request: Message): void {
    const given = new Map<i32, Track>();
    for (let section = SOURCE_TRACKS; section < request.length; section++) {
      const track = Track.decode(request, section);
      if (u32(track.joint) >= u32(this.tracked.length)) throw new Error('a track moves a joint that does not exist');
      given.set(track.joint * CHANNELS + track.channel, track);
      this.tracked[track.joint] |= ENTRY_TRACKED | (track.channel === CHANNEL_ROTATION ? ENTRY_ROTATION_TRACKED : 0);
    }
    const stillPoses = request.floats(RIG_STILL_POSES);
    for (let word = 0; word < stillPoses.length; word++) {
      const isPosed = abs(stillPoses[word] - this.skeleton.restPoses[word]) > SAME_POSE;
      if (isPosed && !this.tracked[word / POSE_WORDS]) this.keepsScenePose = true;
    }
    for (let joint = 0; joint < this.skeleton.jointCount; joint++) {
      const poses = this.tracked[joint] ? this.skeleton.restPoses : stillPoses;
      for (let channel = 0; channel < CHANNELS; channel++) {
        const key = joint * CHANNELS + channel;
        this.tracks.push(given.has(key) ? given.get(key) : Track.constant(joint, channel, poses));
      }
    }
  }

  private findTimes(): void {
    const unique = new Set<f32>();
    for (let index = 0; index < this.tracks.length; index++) {
      const track = this.tracks[index];
      for (let key = 0; key < track.times.length && !track.isConstant; key++) unique.add(track.times[key]);
    }
    const sorted = unique.values().sort();
    const times = new Float32Array(sorted.length + 2);
    let count = 1;
    for (let index = 0; index < sorted.length; index++) {
      const time = sorted[index];
      if (time > times[count - 1] + 4 * TIME_EPSILON && time < this.length - 4 * TIME_EPSILON) times[count++] = time;
    }
    times[count++] = this.length;
    this.keyTimes = times.subarray(0, count);
    this.checkTimes = new Float32Array(count * 2 - 1);
    for (let check = 0; check < this.checkTimes.length; check++) {
      this.checkTimes[check] = (times[check >> 1] + times[(check + 1) >> 1]) / 2;
    }
  }
}
