import { cosine, sine } from '../motion/curves.ts';
import { type Clip, type Pose, STAND } from '../motion/pose.ts';

/** On the edge of the next step, which is 0.42 m high. */
const SEATED: Pose = {
  ...STAND,
  shift: [0, -0.32, -0.45],
  spine: [10, 0, 0],
  LeftArm: [18, 10, -22],
  LeftForearm: [52, -50, 0],
  LeftFoot: [0.04, 0, -0.1],
  RightArm: [14, 12, -8],
  RightForearm: [68, 0, 0],
  RightFoot: [0.04, 0, -0.13],
};

const SIT: Clip = {
  name: 'sit_idle',
  frames: 120,
  pose: (phase) => ({
    ...SEATED,
    spine: [10 + 2 * sine(2 * phase), 5 * sine(phase), 0],
    head: [-3, 24 * sine(phase), 0],
  }),
};

const CLAP: Clip = {
  name: 'sit_clap',
  frames: 48,
  pose: (phase) => {
    const arm = [30, 10, -36 + 15 * cosine(4 * phase)] as const;
    const forearm = [84, 0, 0] as const;
    const hands = {
      LeftArm: arm,
      RightArm: arm,
      LeftForearm: forearm,
      RightForearm: forearm,
      LeftGrip: [0.1],
    } as const;
    return { ...SEATED, ...hands, spine: [6 + 2 * sine(phase), 0, 0], RightGrip: [0.6] };
  },
};

const LEAN: Clip = {
  name: 'sit_lean',
  frames: 90,
  pose: (phase) => ({
    ...SEATED,
    hips: [12, 0, 0],
    spine: [26 + 3 * sine(phase), 0, 3 * cosine(phase)],
    head: [-28, 12 * cosine(phase), 0],
    LeftArm: [48, 8, -22],
    LeftForearm: [122, 0, 0],
    LeftGrip: [0.9],
    RightArm: [44, 10, -14],
    RightForearm: [84, 0, 0],
  }),
};

const CHEER: Clip = {
  name: 'cheer',
  frames: 20,
  pose: (phase) => {
    const hop = Math.max(0, sine(phase)) ** 2 * 0.07;
    const arm = [150 + 10 * sine(phase), 24, 0] as const;
    const forearm = [34 - 24 * sine(phase), 0, -40] as const;
    return {
      ...STAND,
      shift: [0, -0.035 + 0.025 * sine(phase) + hop, 0],
      head: [-10, 0, 0],
      LeftArm: arm,
      RightArm: arm,
      LeftForearm: forearm,
      RightForearm: forearm,
      LeftGrip: [1],
      LeftFoot: [0.035, hop, 0.02],
      RightFoot: [0.035, hop, -0.03],
    };
  },
};

const SWAY: Clip = {
  name: 'sway',
  frames: 54,
  pose: (phase) => ({
    ...STAND,
    shift: [0.04 * sine(phase), -0.025, 0],
    spine: [0, 0, 7 * sine(phase)],
    RightArm: [96, 22, 22 * sine(phase)],
    RightForearm: [38, 0, -30],
    LeftArm: [-14, 34, -62],
    LeftForearm: [78, 0, 0],
  }),
};

export const FAN_CLIPS: readonly Clip[] = [SIT, CLAP, LEAN, CHEER, SWAY];
