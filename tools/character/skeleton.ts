export type Vec3 = readonly [x: number, y: number, z: number];
export type Side = 'Left' | 'Right';

export interface Joint {
  /** As in Godot's SkeletonProfileHumanoid. */
  name: string;
  /** Index into `JOINTS`, always lower than the joint's own; -1 for the root. */
  parent: number;
  /** Metres in model space, in the bind pose: a T in which no joint is rotated. */
  position: Vec3;
}

export const SIDES: readonly Side[] = ['Left', 'Right'];

/** The character faces +Z, so its left is +X. */
export function sign(side: Side): number {
  return side === 'Left' ? 1 : -1;
}

/** Moves a point given for the left side to `side`. */
export function onSide(side: Side, [x, y, z]: Vec3): Vec3 {
  return [sign(side) * x, y, z];
}

export const ARM_HEIGHT: number = 1.235;
export const LEG_OFFSET: number = 0.1;
/** The rear edge of the sole, on which a landing foot rocks. */
export const HEEL_Z: number = -0.075;

type Chain = Record<string, Vec3>;

const TRUNK: Chain = {
  Root: [0, 0, 0],
  Hips: [0, 0.85, 0],
  Spine: [0, 0.95, 0],
  Chest: [0, 1.06, 0],
  UpperChest: [0, 1.17, 0],
  Neck: [0, 1.3, 0],
  Head: [0, 1.38, 0],
};
const ARM: Chain = {
  Shoulder: [0.07, ARM_HEIGHT, 0],
  UpperArm: [0.215, ARM_HEIGHT, 0],
  LowerArm: [0.45, ARM_HEIGHT, 0],
  Hand: [0.655, ARM_HEIGHT, 0],
  MiddleProximal: [0.755, ARM_HEIGHT, 0],
  MiddleIntermediate: [0.8, ARM_HEIGHT, 0],
};
const THUMB: Chain = {
  ThumbMetacarpal: [0.69, ARM_HEIGHT - 0.008, 0.03],
  ThumbProximal: [0.715, ARM_HEIGHT - 0.018, 0.075],
};
const LEG: Chain = {
  UpperLeg: [LEG_OFFSET, 0.81, 0],
  LowerLeg: [LEG_OFFSET, 0.46, 0],
  Foot: [LEG_OFFSET, 0.1, 0],
  Toes: [LEG_OFFSET, 0.02, 0.11],
};

function createJoints(): Joint[] {
  const joints: Joint[] = [];
  const addChain = (chain: Chain, from: string, side?: Side): void => {
    let parent = joints.findIndex((joint) => joint.name === from);
    for (const [name, position] of Object.entries(chain)) {
      parent = joints.push({ name: (side ?? '') + name, parent, position: onSide(side ?? 'Left', position) }) - 1;
    }
  };
  addChain(TRUNK, '');
  for (const side of SIDES) {
    addChain(ARM, 'UpperChest', side);
    addChain(THUMB, `${side}Hand`, side);
    addChain(LEG, 'Hips', side);
  }
  return joints;
}

export const JOINTS: readonly Joint[] = createJoints();

export function jointIndex(name: string): number {
  const index = JOINTS.findIndex((joint) => joint.name === name);
  if (index < 0) throw new Error(`The character has no joint "${name}". Add it to skeleton.ts or fix the name.`);
  return index;
}

export function bindPosition(name: string): Vec3 {
  return JOINTS[jointIndex(name)].position;
}

/** A joint's bind position relative to its parent. */
export function bindOffset({ parent, position: [x, y, z] }: Joint): Vec3 {
  const origin = JOINTS[parent]?.position ?? [0, 0, 0];
  return [x - origin[0], y - origin[1], z - origin[2]];
}
