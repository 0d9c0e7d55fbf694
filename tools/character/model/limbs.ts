import { ARM_HEIGHT, bindPosition, HEEL_Z, LEG_OFFSET, onSide, type Side, type Vec3 } from '../skeleton.ts';
import { BOX, type Loft, type Ring, type Vec2, type Weights } from './loft.ts';
import type { Colour } from './palette.ts';

/** Weights for one joint of `side`, or for two with `share` going to the second. */
export function bind(side: Side, first: string, second: string = first, share: number = 0): Weights {
  return { [side + second]: share, [side + first]: 1 - share };
}

export function onArm(side: Side, x: number, y: number = 0, z: number = 0): Vec3 {
  return onSide(side, [x, ARM_HEIGHT + y, z]);
}

export function onLeg(side: Side, y: number, z: number = 0): Vec3 {
  return onSide(side, [LEG_OFFSET, y, z]);
}

export function createHand(side: Side): Loft[] {
  const palm: Loft = {
    outline: BOX,
    rings: [
      { at: onArm(side, 0.645), size: [0.028, 0.034], colour: 'skin', skin: bind(side, 'Hand', 'LowerArm', 0.5) },
      { at: onArm(side, 0.695), size: [0.032, 0.054], skin: bind(side, 'Hand') },
      { at: onArm(side, 0.762), size: [0.026, 0.058], crease: false },
    ],
  };
  const thumb: Loft = {
    outline: 5,
    front: [0, 1, 0],
    rings: [
      {
        at: bindPosition(`${side}ThumbMetacarpal`),
        size: 0.026,
        colour: 'skin',
        skin: bind(side, 'ThumbMetacarpal', 'Hand', 0.5),
      },
      {
        at: bindPosition(`${side}ThumbProximal`),
        size: 0.021,
        skin: bind(side, 'ThumbMetacarpal', 'ThumbProximal', 0.5),
      },
      { at: onArm(side, 0.745, -0.024, 0.1), size: 0.018, skin: bind(side, 'ThumbProximal') },
      { at: onArm(side, 0.756, -0.026, 0.108), size: 0 },
    ],
  };
  // Three chunky fingers read better from afar than four thin ones. All follow the middle finger's joints.
  const finger = (z: number, tip: number): Loft => ({
    outline: 5,
    front: [0, 1, 0],
    rings: [
      {
        at: onArm(side, 0.75, 0, z),
        size: [0.022, 0.025],
        colour: 'skin',
        skin: bind(side, 'Hand', 'MiddleProximal', 0.5),
      },
      { at: onArm(side, 0.8, 0, z * 1.06), size: 0.022, skin: bind(side, 'MiddleProximal', 'MiddleIntermediate', 0.5) },
      { at: onArm(side, tip - 0.011, 0, z * 1.12), size: 0.018, skin: bind(side, 'MiddleIntermediate') },
      { at: onArm(side, tip, 0, z * 1.12), size: 0 },
    ],
  });
  return [palm, thumb, finger(0.037, 0.85), finger(0, 0.858), finger(-0.037, 0.843)];
}

export function createArm(side: Side): Loft[] {
  const axis = onSide(side, [1, 0, 0]);
  const arm: Loft = {
    outline: 8,
    axis,
    rings: [
      { at: onArm(side, 0.15), size: 0, colour: 'tunic', skin: bind(side, 'Shoulder') },
      { at: onArm(side, 0.22), size: 0.07, skin: bind(side, 'Shoulder', 'UpperArm', 0.7) },
      { at: onArm(side, 0.385), size: 0.07, skin: bind(side, 'UpperArm'), crease: true },
      { at: onArm(side, 0.387), size: 0.057, colour: 'linen' },
      { at: onArm(side, 0.45), size: 0.058, skin: bind(side, 'UpperArm', 'LowerArm', 0.5) },
      { at: onArm(side, 0.51), size: 0.053, colour: 'tan', skin: bind(side, 'LowerArm') },
      { at: onArm(side, 0.512), size: 0.066, colour: 'leather' },
      { at: onArm(side, 0.652), size: 0.048, skin: bind(side, 'LowerArm', 'Hand', 0.2) },
    ],
  };
  const pauldron: Loft = {
    outline: 10,
    axis: onSide(side, [1, -0.35, 0]),
    rings: [
      { at: onArm(side, 0.148, 0.04), size: 0, colour: 'steel', skin: bind(side, 'Shoulder', 'UpperArm', 0.8) },
      { at: onArm(side, 0.172, 0.032), size: [0.058, 0.066] },
      { at: onArm(side, 0.222, 0.016), size: [0.087, 0.097] },
      { at: onArm(side, 0.278, 0.002), size: [0.093, 0.104], colour: 'gold' },
      { at: onArm(side, 0.298, -0.004), size: [0.096, 0.107] },
    ],
  };
  return [arm, pauldron, ...createHand(side)];
}

/** Flat underneath. Columns 3 and up are the sole. */
const SHOE: Vec2[] = [
  [0, 1],
  [0.7, 0.7],
  [1, -0.1],
  [1, -0.6],
  [1, -1],
  [-1, -1],
  [-1, -0.6],
  [-1, -0.1],
  [-0.7, 0.7],
];

export function createLeg(side: Side): Loft[] {
  const leg: Loft = {
    outline: 8,
    axis: [0, 1, 0],
    rings: [
      { at: onLeg(side, 0.05), size: [0.056, 0.066], colour: 'leather', skin: bind(side, 'Foot') },
      { at: onLeg(side, 0.15), size: [0.057, 0.063], skin: bind(side, 'Foot', 'LowerLeg', 0.8) },
      { at: onLeg(side, 0.3, -0.004), size: [0.072, 0.076], colour: 'tan', skin: bind(side, 'LowerLeg') },
      { at: onLeg(side, 0.298, -0.004), size: [0.082, 0.087], crease: true },
      { at: onLeg(side, 0.375), size: [0.089, 0.094], slant: 0.014, crease: true },
      { at: onLeg(side, 0.37), size: 0.064, colour: 'trousers' },
      { at: onLeg(side, 0.46, 0.004), size: [0.073, 0.078], skin: bind(side, 'LowerLeg', 'UpperLeg', 0.5) },
      { at: onLeg(side, 0.54), size: [0.082, 0.086], skin: bind(side, 'UpperLeg', 'LowerLeg', 0.05) },
      { at: onLeg(side, 0.68), size: [0.082, 0.084], skin: bind(side, 'UpperLeg') },
      { at: onSide(side, [0.06, 0.84, 0]), size: 0, skin: { Hips: 0.5, [`${side}UpperLeg`]: 0.5 } },
    ],
  };
  return [leg, createFoot(side, 'leather')];
}

export function createFoot(side: Side, colour: Colour): Loft {
  const section = (z: number, width: number, height: number): Ring => ({
    at: onLeg(side, height / 2, z),
    size: [width, height / 2],
  });
  return {
    outline: SHOE,
    front: [0, 1, 0],
    axis: [0, 0, 1],
    rings: [
      { at: onLeg(side, 0.05, HEEL_Z), size: 0, colour, skin: bind(side, 'Foot') },
      {
        ...section(HEEL_Z, 0.042, 0.1),
        colour: (column) => (column < 3 ? colour : 'darkLeather'),
        crease: true,
      },
      section(-0.035, 0.064, 0.135),
      section(0.04, 0.068, 0.135),
      { ...section(bindPosition('LeftToes')[2], 0.074, 0.1), skin: bind(side, 'Toes') },
      section(0.17, 0.064, 0.092),
      { ...section(0.205, 0.036, 0.06), colour },
    ],
  };
}
