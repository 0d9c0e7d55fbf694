import { onSide, SIDES, type Side } from '../skeleton.ts';
import { type Loft, stud, type Weights } from './loft.ts';

export const HEAD: Weights = { Head: 1 };

const SKULL: Loft = {
  outline: 12,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 1.335, 0.03], size: 0, colour: 'skin', skin: HEAD },
    { at: [0, 1.352, 0.035], size: [0.085, 0.088], slant: -0.008 },
    { at: [0, 1.4, 0.018], size: [0.128, 0.128] },
    { at: [0, 1.46, 0.01], size: [0.142, 0.14] },
    { at: [0, 1.54, 0.008], size: [0.141, 0.14] },
    { at: [0, 1.62, 0.004], size: [0.125, 0.128], crease: false },
  ],
};

export const HAIR: Loft = {
  outline: 10,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 1.385, -0.04], size: [0.125, 0.105], colour: 'hair', skin: HEAD, slant: 0.012 },
    { at: [0, 1.44, -0.035], size: [0.153, 0.128] },
    { at: [0, 1.575, -0.014], size: [0.153, 0.14], slant: 0.02 },
  ],
};

/** Tipped back and without a brim, so that a raised camera still sees the face. */
const HELMET: Loft = {
  outline: 12,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 1.545, 0], size: [0.169, 0.176], slant: 0.036, colour: 'gold', skin: HEAD },
    { at: [0, 1.58, -0.002], size: [0.169, 0.176], slant: 0.036, crease: true },
    { at: [0, 1.584, -0.002], size: [0.158, 0.165], slant: 0.034, colour: 'steel' },
    { at: [0, 1.645, -0.006], size: [0.142, 0.148], slant: 0.024 },
    { at: [0, 1.698, -0.01], size: [0.094, 0.098], slant: 0.012 },
    { at: [0, 1.73, -0.012], size: 0 },
  ],
};

const PLUME: Loft = {
  outline: 6,
  front: [1, 0, 0],
  rings: [
    { at: [0, 1.675, 0.1], size: 0, colour: 'red', skin: HEAD },
    { at: [0, 1.73, 0.07], size: [0.045, 0.03] },
    { at: [0, 1.7515, -0.01], size: [0.056, 0.044] },
    { at: [0, 1.73, -0.105], size: [0.06, 0.046] },
    { at: [0, 1.66, -0.175], size: [0.047, 0.038] },
    { at: [0, 1.585, -0.2], size: [0.028, 0.024] },
    { at: [0, 1.52, -0.225], size: 0 },
  ],
};

const NOSE: Loft = {
  outline: 6,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 1.436, 0.152], size: 0, colour: 'nose', skin: HEAD },
    { at: [0, 1.454, 0.152], size: [0.029, 0.032] },
    { at: [0, 1.484, 0.146], size: [0.018, 0.022] },
    { at: [0, 1.52, 0.142], size: 0 },
  ],
};

export function createMoustache(side: Side): Loft {
  return {
    outline: 5,
    rings: [
      { at: onSide(side, [-0.004, 1.436, 0.152]), size: 0.011, colour: 'hair', skin: HEAD },
      { at: onSide(side, [0.038, 1.422, 0.146]), size: [0.021, 0.018] },
      { at: onSide(side, [0.074, 1.42, 0.132]), size: 0.013 },
      { at: onSide(side, [0.104, 1.44, 0.116]), size: 0 },
    ],
  };
}

function createFaceHalf(side: Side, whiskers: Loft[]): Loft[] {
  const eye: Loft = {
    outline: 8,
    front: [0, 1, 0],
    rings: [
      { at: onSide(side, [0.056, 1.498, 0.124]), size: [0.02, 0.028], colour: 'eye', skin: HEAD },
      { at: onSide(side, [0.059, 1.498, 0.136]), size: [0.016, 0.024] },
      { at: onSide(side, [0.06, 1.498, 0.14]), size: 0 },
    ],
  };
  const brow: Loft = {
    outline: 4,
    rings: [
      { at: onSide(side, [0.026, 1.54, 0.143]), size: 0.009, colour: 'hair', skin: HEAD },
      { at: onSide(side, [0.068, 1.549, 0.133]), size: 0.012 },
      { at: onSide(side, [0.102, 1.538, 0.106]), size: 0 },
    ],
  };
  const ear: Loft = {
    outline: 5,
    axis: [0, 1, 0],
    rings: [
      { at: onSide(side, [0.142, 1.44, 0.022]), size: 0, colour: 'skin', skin: HEAD },
      { at: onSide(side, [0.15, 1.465, 0.018]), size: [0.02, 0.016] },
      { at: onSide(side, [0.154, 1.5, 0.012]), size: [0.024, 0.02] },
      { at: onSide(side, [0.15, 1.522, 0.012]), size: 0 },
    ],
  };
  const glint = stud(onSide(side, [0.056, 1.508, 0.14]), [0.006, 0.007, 0.002], 'white', HEAD, 4);
  return [eye, glint, brow, ...whiskers, ear];
}

const MOUTH: Loft = stud([0, 1.396, 0.143], [0.024, 0.007, 0.005], 'hair', HEAD, 4);

/** Bald and clean-shaven. */
export function createFace(): Loft[] {
  return [SKULL, NOSE, MOUTH, ...SIDES.flatMap((side) => createFaceHalf(side, []))];
}

export function createHead(): Loft[] {
  const halves = SIDES.flatMap((side) => createFaceHalf(side, [createMoustache(side)]));
  return [SKULL, HAIR, HELMET, PLUME, NOSE, MOUTH, ...halves];
}
