import { createFace } from '../model/head.ts';
import { bind, createFoot, createHand, onArm, onLeg } from '../model/limbs.ts';
import type { Loft } from '../model/loft.ts';
import { BREAST, RIBS, SHOULDERS, WAIST } from '../model/torso.ts';
import { onSide, SIDES, type Side } from '../skeleton.ts';

const TRUNK: Loft = {
  outline: 10,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 0.73, 0], size: 0, colour: 'trousers', skin: { Hips: 1 } },
    { at: [0, 0.78, -0.005], size: [0.18, 0.125] },
    { at: [0, 0.87, 0], size: [0.178, 0.128], colour: 'tunic' },
    { at: [0, 0.872, 0], size: [0.19, 0.14], crease: true },
    { at: [0, 0.95, 0.004], size: [0.18, 0.136], skin: WAIST },
    { at: [0, 1.05, 0.006], size: [0.184, 0.14], colour: 'gold', skin: RIBS },
    { at: [0, 1.15, 0.008], size: [0.2, 0.144], colour: 'tunic', skin: BREAST },
    { at: [0, 1.265, 0], size: [0.2, 0.118], skin: SHOULDERS },
    { at: [0, 1.315, 0], size: [0.08, 0.07], colour: 'skin' },
    { at: [0, 1.39, 0.005], size: 0.066, skin: { Neck: 0.4, Head: 0.6 } },
  ],
};

function createArm(side: Side): Loft {
  return {
    outline: 7,
    axis: onSide(side, [1, 0, 0]),
    rings: [
      { at: onArm(side, 0.15), size: 0, colour: 'tunic', skin: bind(side, 'Shoulder') },
      { at: onArm(side, 0.22), size: 0.074, skin: bind(side, 'Shoulder', 'UpperArm', 0.7) },
      { at: onArm(side, 0.385), size: 0.068, skin: bind(side, 'UpperArm'), crease: true },
      { at: onArm(side, 0.387), size: 0.052, colour: 'skin' },
      { at: onArm(side, 0.45), size: 0.052, skin: bind(side, 'UpperArm', 'LowerArm', 0.5) },
      { at: onArm(side, 0.51), size: 0.052, skin: bind(side, 'LowerArm') },
      { at: onArm(side, 0.655), size: 0.034, skin: bind(side, 'LowerArm', 'Hand', 0.2) },
    ],
  };
}

function createLeg(side: Side): Loft {
  return {
    outline: 7,
    axis: [0, 1, 0],
    rings: [
      { at: onLeg(side, 0.1), size: 0.064, colour: 'trousers', skin: bind(side, 'Foot', 'LowerLeg', 0.8) },
      { at: onLeg(side, 0.38), size: 0.072, skin: bind(side, 'LowerLeg') },
      { at: onLeg(side, 0.46), size: 0.08, skin: bind(side, 'LowerLeg', 'UpperLeg', 0.5) },
      { at: onLeg(side, 0.54), size: 0.082, skin: bind(side, 'UpperLeg') },
      { at: onLeg(side, 0.76), size: 0.09 },
      { at: onSide(side, [0.07, 0.87, 0]), size: 0, skin: { Hips: 0.5, [`${side}UpperLeg`]: 0.5 } },
    ],
  };
}

export function createBody(): Loft[] {
  const limbs = SIDES.flatMap((side) => [
    createArm(side),
    ...createHand(side),
    createLeg(side),
    createFoot(side, 'white'),
  ]);
  return [TRUNK, ...createFace(), ...limbs];
}
