import type { Side } from '../skeleton.ts';
import { cosine, curve, hermite, type Key, sine } from './curves.ts';
import { type Clip, FPS, type Pose, STAND } from './pose.ts';

export interface Gait {
  /** Of one cycle of two steps, which starts as the left foot lands. */
  frames: number;
  /** Metres a second at which the ground must pass for the feet not to slide. */
  speed: number;
  /** Share of the cycle for which a foot is on the ground. */
  stance: number;
  /** Metres ahead of the hips at which a foot lands. */
  landing: number;
  /** The `Foot` and `Sole` controls over one cycle of that foot. */
  lift: Key[];
  roll: Key[];
}

export const WALK_GAIT: Gait = {
  frames: 30,
  speed: 1.2,
  stance: 0.6,
  landing: 0.3,
  lift: [
    [0, 0],
    [0.6, 0],
    [0.76, 0.04],
    [0.9, 0.03],
    [1, 0],
  ],
  roll: [
    [0, -20],
    [0.12, 0],
    [0.28, 0],
    [0.6, 45],
    [0.67, 52],
    [0.86, 0],
    [1, -20],
  ],
};

export const RUN_GAIT: Gait = {
  frames: 20,
  speed: 3.3,
  stance: 0.3,
  landing: 0.25,
  lift: [
    [0, 0],
    [0.3, 0],
    [0.52, 0.22],
    [0.8, 0.12],
    [1, 0],
  ],
  roll: [
    [0, -8],
    [0.07, 0],
    [0.12, 0],
    [0.3, 48],
    [0.5, 85],
    [0.8, 15],
    [1, -8],
  ],
};

/** Share of the ground's speed that a foot has as it lifts and lands. All of it would overreach in a run. */
const FOLLOW_THROUGH: number = 0.55;

function step({ frames, speed, stance, landing, lift, roll }: Gait, side: Side, cycle: number): Partial<Pose> {
  const phase = (cycle + (side === 'Left' ? 0 : 0.5)) % 1;
  const stride = (speed * frames) / FPS;
  const slope = -stride * (1 - stance) * FOLLOW_THROUGH;
  const forwards =
    phase <= stance
      ? landing - stride * phase
      : hermite(landing - stride * stance, slope, landing, slope, (phase - stance) / (1 - stance));
  return { [`${side}Foot`]: [-0.005, curve(lift, phase), forwards], [`${side}Sole`]: [curve(roll, phase), 4] };
}

function gaitClip(name: string, gait: Gait, body: (phase: number) => Partial<Pose>): Clip {
  const pose = (phase: number): Pose => ({
    ...STAND,
    ...body(phase),
    ...step(gait, 'Left', phase),
    ...step(gait, 'Right', phase),
  });
  return { name, frames: gait.frames, pose };
}

export const WALK: Clip = gaitClip('walk', WALK_GAIT, (phase) => {
  const lead = cosine(phase);
  const swing = cosine(phase - 0.03);
  const trail = cosine(phase - 0.1);
  return {
    shift: [0.018 * sine(phase), -0.022 - 0.012 * cosine(2 * phase - 0.06), 0],
    hips: [2, -7 * lead, 2.5 * sine(phase)],
    spine: [2 + cosine(2 * phase - 0.2), 14 * lead, -3.5 * sine(phase)],
    head: [-5, -6 * lead, sine(phase)],
    LeftArm: [-2 - 26 * swing, 14, -6],
    LeftForearm: [28 - 14 * trail, 0, 0],
    RightArm: [-4 + 15 * swing, 15, 8],
    RightForearm: [54 + 7 * trail, 0, -8],
  };
});

export const RUN: Clip = gaitClip('run', RUN_GAIT, (phase) => {
  const lead = cosine(phase + 0.1);
  const bounce = cosine(2 * phase - 0.26);
  return {
    shift: [0.01 * sine(phase + 0.1), -0.04 - 0.032 * bounce, 0.02],
    hips: [9, -9 * lead, 2 * sine(phase + 0.1)],
    spine: [7 + 2 * bounce, 22 * lead, -2 * sine(phase + 0.1)],
    head: [-13 - bounce, -12 * lead, 0],
    LeftArm: [-4 - 46 * lead, 17, -10],
    LeftForearm: [82 - 16 * lead, 0, 0],
    LeftGrip: [0.9],
    RightArm: [-6 + 30 * lead, 20, 10],
    RightForearm: [78 + 8 * lead, 0, -18],
  };
});

/** Two breaths to one shift of weight and one look around. Every wave is 0 at the start, which is `STAND`. */
function idle(phase: number): Pose {
  const sway = sine(phase);
  const breath = (1 - cosine(2 * phase)) / 2;
  const look = curve(
    [
      [0, 0],
      [0.1, 0],
      [0.24, 1],
      [0.42, 1],
      [0.62, -0.8],
      [0.8, -0.8],
      [0.96, 0],
    ],
    phase,
  );
  const offsets: Partial<Pose> = {
    shift: [0.02 * sway, -0.003 * breath - 0.004 * sway * sway, 0],
    hips: [0, 2 * sway, 2 * sway],
    spine: [-3 * breath, 4 * look, -3.5 * sway],
    head: [2 * breath, 16 * look, 1.5 * sway],
    LeftArm: [-2 * breath, 2 * breath, 0],
    LeftForearm: [4 * breath, 0, 0],
    RightArm: [-2 * breath, 2 * breath, 0],
    RightForearm: [4 * breath, 0, 0],
  };
  const moved = Object.entries(offsets).map(([control, offset]) => ({
    [control]: STAND[control as keyof Pose].map((value, axis) => value + offset[axis]),
  }));
  return Object.assign({ ...STAND }, ...moved);
}

export const IDLE: Clip = { name: 'idle', frames: 120, pose: idle };
