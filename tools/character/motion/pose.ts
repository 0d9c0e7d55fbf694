import type { Side, Vec3 } from '../skeleton.ts';

/** Degrees: pitch leans forwards, yaw turns to the character's left, roll leans to its right. */
export type Angles = readonly [pitch: number, yaw: number, roll: number];

type SideControls = {
  /** Degrees from hanging straight down. The same numbers mirror each other on the two sides. */
  Arm: readonly [forwards: number, outwards: number, twistOutwards: number];
  /** Degrees of elbow bend, forearm twist and wrist tilt towards the thumb. */
  Forearm: readonly [bend: number, twistOutwards: number, wrist: number];
  /** 0 is an open hand and 1 a fist. */
  Grip: readonly [curl: number];
  /** Metres: where the foot would be if it were flat. The leg follows by IK. */
  Foot: readonly [outwards: number, lift: number, forwards: number];
  /** Degrees: positive rolls onto the toes, negative rocks back on the heel. */
  Sole: readonly [roll: number, toeOut: number];
};

/** What an animator would key. `rig.ts` turns it into joint rotations. */
export type Pose = {
  /** Metres from the bind position. */
  shift: Vec3;
  hips: Angles;
  /** Spread over the three spine joints. */
  spine: Angles;
  /** Spread over the neck and the head. */
  head: Angles;
} & { [Name in keyof SideControls as `${Side}${Name}`]: SideControls[Name] };

export interface Clip {
  name: string;
  /** Length in frames; there is one more key than that. */
  frames: number;
  /** `phase` runs from 0 to 1. */
  pose: (phase: number) => Pose;
  /** Limits the tracks to these joints. By default every joint has one. */
  joints?: RegExp;
}

export const FPS: number = 30;

/** The first frame of `idle`, from which every one-shot clip starts. */
export const STAND: Pose = {
  shift: [0, -0.008, 0],
  hips: [0, 0, 0],
  spine: [0, 0, 0],
  head: [-2, 0, 0],
  LeftArm: [-6, 15, -8],
  LeftForearm: [24, 0, 0],
  LeftGrip: [0.4],
  LeftFoot: [0.035, 0, 0.02],
  LeftSole: [0, 10],
  RightArm: [-6, 15, 10],
  RightForearm: [42, 0, -8],
  RightGrip: [1],
  RightFoot: [0.035, 0, -0.03],
  RightSole: [0, 12],
};
