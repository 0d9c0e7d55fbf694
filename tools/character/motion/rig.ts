import { glMatrix, type mat3, quat, vec3 } from 'gl-matrix';
import { bindOffset, bindPosition, HEEL_Z, JOINTS, jointIndex, SIDES, type Side, sign } from '../skeleton.ts';
import type { Angles, Pose } from './pose.ts';

/** One sampled pose. Only the hips translate. */
export interface Frame {
  hips: vec3;
  /** Local rotations, in the order of `JOINTS`. */
  rotations: quat[];
}

const ROTATE = { x: quat.rotateX, y: quat.rotateY, z: quat.rotateZ } as const;
/** Share of the leg's length at which IK stops: a locked knee has no bend plane. */
const MAX_REACH: number = 0.9995;

/** Degrees about each axis in turn, outermost first. */
function turn(...steps: [axis: keyof typeof ROTATE, degrees: number][]): quat {
  return steps.reduce<quat>((q, [axis, degrees]) => ROTATE[axis](q, q, glMatrix.toRadian(degrees)), [0, 0, 0, 1]);
}

function relative(parent: quat, child: quat): quat {
  return quat.multiply([], quat.conjugate([], parent), child);
}

function spread(frame: Frame, joints: string[], angles: Angles): void {
  const [pitch, yaw, roll] = angles.map((angle) => angle / joints.length);
  for (const name of joints) frame.rotations[jointIndex(name)] = turn(['y', yaw], ['x', pitch], ['z', roll]);
}

function setSide(frame: Frame, side: Side, rotations: Record<string, quat>): void {
  for (const [name, rotation] of Object.entries(rotations)) frame.rotations[jointIndex(side + name)] = rotation;
}

function poseArm(frame: Frame, pose: Pose, side: Side): void {
  const s = sign(side);
  const [forwards, outwards, twist] = pose[`${side}Arm`];
  const [bend, forearmTwist, wrist] = pose[`${side}Forearm`];
  const [curl] = pose[`${side}Grip`];
  // The collarbone rises with the arm, which keeps the pauldron out of the chest.
  const shoulder = turn(['z', (s * Math.hypot(forwards, outwards)) / 14]);
  setSide(frame, side, {
    Shoulder: shoulder,
    UpperArm: relative(shoulder, turn(['x', -forwards], ['z', s * (outwards - 90)], ['x', -twist])),
    LowerArm: turn(['y', -s * bend], ['x', -forearmTwist / 2]),
    Hand: turn(['x', -forearmTwist / 2], ['y', -s * wrist]),
    MiddleProximal: turn(['z', -s * curl * 70]),
    MiddleIntermediate: turn(['z', -s * curl * 95]),
    ThumbMetacarpal: turn(['x', curl * 55]),
    ThumbProximal: turn(['y', s * curl * 30], ['x', curl * 35]),
  });
}

/** The foot pivots on its toe joint or its heel, so the part that touches the ground stays put. */
function placeFoot(pose: Pose, side: Side): { ankle: vec3; foot: quat; toes: quat } {
  const [outwards, lift, forwards] = pose[`${side}Foot`];
  const [roll, toeOut] = pose[`${side}Sole`];
  const [x, ankleHeight] = bindPosition(`${side}Foot`);
  const [, toeHeight, toeZ] = bindPosition(`${side}Toes`);
  const pivot = roll > 0 ? [0, toeHeight, toeZ] : [0, 0, HEEL_Z];
  const heading = turn(['y', sign(side) * toeOut]);
  const foot = quat.multiply([], heading, turn(['x', roll]));
  const ankle = vec3.transformQuat([], vec3.sub([], [0, ankleHeight, 0], pivot), foot);
  vec3.add(ankle, ankle, vec3.transformQuat([], pivot, heading));
  vec3.add(ankle, ankle, [x + sign(side) * outwards, lift, forwards]);
  // The toes straighten as the foot leaves the ground.
  const contact = Math.max(0, 1 - lift / 0.15);
  return { ankle, foot, toes: turn(['x', -Math.max(0, roll) * contact]) };
}

/** Two-bone IK by the law of cosines. The knee hinges about the foot's sideways axis. */
function poseLeg(frame: Frame, pose: Pose, side: Side): void {
  const { ankle, foot, toes } = placeFoot(pose, side);
  const hips = frame.rotations[jointIndex('Hips')];
  const [socket, thigh, shin] = ['UpperLeg', 'LowerLeg', 'Foot'].map((name) =>
    bindOffset(JOINTS[jointIndex(side + name)]),
  );
  const [a, b] = [vec3.length(thigh), vec3.length(shin)];
  const toHip = vec3.sub([], vec3.add([], frame.hips, vec3.transformQuat([], socket, hips)), ankle);
  const reach = Math.min(vec3.length(toHip), (a + b) * MAX_REACH);
  const up = vec3.normalize([], toHip);
  const ahead = vec3.normalize([], vec3.cross([], vec3.transformQuat([], [1, 0, 0], foot), up));
  const basis: mat3 = [...vec3.cross([], up, ahead), ...up, ...ahead];
  const straight = quat.fromMat3([], basis);
  const upper = quat.rotateX([], straight, -Math.acos((a * a + reach * reach - b * b) / (2 * a * reach)));
  const lower = quat.rotateX([], straight, Math.acos((b * b + reach * reach - a * a) / (2 * b * reach)));
  setSide(frame, side, {
    UpperLeg: relative(hips, upper),
    LowerLeg: relative(upper, lower),
    Foot: relative(lower, foot),
    Toes: toes,
  });
}

export function solve(pose: Pose): Frame {
  const frame: Frame = { hips: vec3.add([], bindPosition('Hips'), pose.shift), rotations: JOINTS.map(() => turn()) };
  spread(frame, ['Hips'], pose.hips);
  spread(frame, ['Spine', 'Chest', 'UpperChest'], pose.spine);
  spread(frame, ['Neck', 'Head'], pose.head);
  for (const side of SIDES) {
    poseArm(frame, pose, side);
    poseLeg(frame, pose, side);
  }
  return frame;
}
