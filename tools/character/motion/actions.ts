import { keyedClip } from './curves.ts';
import { type Clip, type Pose, STAND } from './pose.ts';

const WAVE_IN: Partial<Pose> = { LeftArm: [18, 108, 80], LeftForearm: [70, 0, 12], LeftGrip: [0] };
const WAVE_OUT: Partial<Pose> = { LeftArm: [18, 100, 80], LeftForearm: [30, 0, -14], LeftGrip: [0] };

/** Has tracks for the free arm only, so that it can be layered over any other clip. */
export const WAVE: Clip = {
  ...keyedClip('wave', {
    6: { LeftArm: [22, 50, 35], LeftForearm: [88, -15, 0] },
    12: WAVE_IN,
    18: WAVE_OUT,
    24: WAVE_IN,
    30: WAVE_OUT,
    36: WAVE_IN,
    42: WAVE_OUT,
    50: { LeftArm: [18, 48, 35], LeftForearm: [70, -15, 0] },
    60: STAND,
  }),
  joints: /^Left(Shoulder|UpperArm|LowerArm|Hand|Middle|Thumb)/,
};

const LUNGE: Partial<Pose> = { LeftFoot: [0.035, 0, 0.4], LeftSole: [0, 10], RightSole: [28, 12] };

export const ATTACK: Clip = keyedClip('attack', {
  // Anticipation: the weight goes back and the sword up.
  9: { LeftFoot: STAND.LeftFoot, LeftSole: STAND.LeftSole },
  10: {
    shift: [-0.04, -0.04, -0.06],
    hips: [-3, -18, 0],
    spine: [-8, -26, -4],
    head: [6, 36, 0],
    RightArm: [135, 38, -14],
    RightForearm: [56, 0, -12],
    LeftArm: [55, 28, -15],
    LeftForearm: [50, 0, 0],
  },
  13: {
    shift: [-0.03, -0.035, 0.02],
    spine: [-11, -30, -5],
    RightArm: [146, 36, -14],
    RightForearm: [62, 0, -8],
    LeftFoot: [0.035, 0.09, 0.24],
    LeftSole: [-12, 10],
    RightSole: STAND.RightSole,
  },
  // Strike: a step in and a cut from the shoulder.
  16: { ...LUNGE, RightArm: [122, 20, -5], RightForearm: [18, 0, -32] },
  18: {
    shift: [0.02, -0.13, 0.21],
    hips: [10, 12, 0],
    spine: [16, 24, 3],
    head: [-16, -28, 0],
    RightArm: [84, 20, -6],
    RightForearm: [8, 0, -52],
    LeftArm: [-35, 28, -5],
    LeftForearm: [55, 0, 0],
    LeftGrip: [0.9],
  },
  23: {
    ...LUNGE,
    shift: [0.02, -0.14, 0.22],
    hips: [11, 13, 0],
    spine: [18, 27, 3],
    RightArm: [70, 18, -8],
    RightForearm: [10, 0, -50],
  },
  // Recovery: push off the front foot and step back.
  26: { LeftFoot: LUNGE.LeftFoot, LeftSole: LUNGE.LeftSole },
  30: { shift: [-0.02, -0.05, 0.06], LeftFoot: [0.035, 0.06, 0.2], LeftSole: [-8, 10] },
  34: { LeftFoot: STAND.LeftFoot, LeftSole: STAND.LeftSole, RightSole: STAND.RightSole },
  39: STAND,
});

const LYING: Partial<Pose> = {
  shift: [0, -0.654, -0.64],
  hips: [-90, 0, 0],
  spine: [0, 0, 0],
  LeftFoot: [0.12, 0, 0.2],
  LeftSole: [-68, 16],
  RightFoot: [0.07, 0, 0.03],
  RightSole: [-48, 18],
};

export const DEATH: Clip = keyedClip('death', {
  // The blow throws the chest back.
  4: {
    shift: [0, -0.025, -0.07],
    hips: [-6, 0, 0],
    spine: [-18, 8, 0],
    head: [-20, 0, 0],
    LeftArm: [30, 40, 0],
    RightArm: [20, 42, 20],
    LeftGrip: [0],
    RightFoot: STAND.RightFoot,
  },
  // A step back fails to catch the weight, and the knees give.
  8: { RightFoot: [0.05, 0.07, -0.16] },
  12: {
    shift: [-0.02, -0.09, -0.19],
    hips: [0, -6, 0],
    spine: [14, 0, 0],
    head: [16, 0, 6],
    LeftArm: [25, 16, -40],
    LeftForearm: [95, 0, 0],
    RightArm: [10, 26, 20],
    RightForearm: [36, 0, -8],
    LeftFoot: STAND.LeftFoot,
    LeftSole: STAND.LeftSole,
    RightFoot: [0.06, 0, -0.28],
    RightSole: STAND.RightSole,
  },
  19: {
    shift: [-0.01, -0.26, -0.36],
    hips: [-14, -4, 0],
    spine: [22, 0, 0],
    LeftFoot: STAND.LeftFoot,
    LeftSole: STAND.LeftSole,
    RightFoot: [0.06, 0, -0.28],
    RightSole: STAND.RightSole,
  },
  25: {
    shift: [0, -0.61, -0.57],
    hips: [-52, 0, 0],
    spine: [22, 0, 0],
    head: [20, 8, 0],
    LeftArm: [60, 40, 0],
    RightArm: [45, 48, 30],
    RightForearm: [40, 0, -8],
  },
  // The back hits the ground and bounces once; the limbs land after it.
  30: { ...LYING, head: [14, 30, 0], LeftFoot: [0.09, 0.12, 0.14], RightFoot: [0.06, 0.07, -0.06] },
  34: {
    shift: [0, -0.634, -0.64],
    spine: [8, 0, 0],
    LeftArm: [-4, 70, 70],
    RightArm: [-4, 52, 75],
    RightForearm: [22, 0, -20],
  },
  39: { ...LYING, head: [4, 58, 0] },
  48: {
    head: [-6, 66, 0],
    LeftArm: [-34, 58, 104],
    LeftForearm: [42, 0, 0],
    LeftGrip: [0.35],
    RightArm: [-20, 42, 104],
    RightForearm: [18, 0, -25],
  },
});
