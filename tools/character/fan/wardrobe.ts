import { createMoustache, HAIR, HEAD } from '../model/head.ts';
import { onArm } from '../model/limbs.ts';
import { BOX, type Loft, type Ring, stud } from '../model/loft.ts';
import type { Colour } from '../model/palette.ts';
import { BREAST, SCARF, SHOULDERS } from '../model/torso.ts';
import { onSide, SIDES } from '../skeleton.ts';

/** The top of the head, from the hairline up. `puff` is in metres. */
function createCrown(colour: Colour, puff: number): Loft {
  return {
    outline: 10,
    axis: [0, 1, 0],
    rings: [
      { at: [0, 1.55, 0], size: [0.156 + puff, 0.16 + puff], slant: 0.035, colour, skin: HEAD },
      { at: [0, 1.62 + puff, 0], size: [0.148 + puff, 0.153 + puff], slant: 0.02 },
      { at: [0, 1.67 + puff * 2, -0.004], size: 0.092 + puff, slant: 0.008 },
      { at: [0, 1.688 + puff * 2.3, -0.006], size: 0 },
    ],
  };
}

function createBall(x: number, y: number, z: number, radius: number, colour: Colour): Loft {
  const ring = (height: number, share: number): Ring => ({ at: [x, y + radius * height, z], size: radius * share });
  return {
    outline: 6,
    rings: [{ ...ring(-1, 0), colour, skin: HEAD }, ring(-0.45, 0.9), ring(0.45, 0.9), ring(1, 0)],
  };
}

const MANE: Loft = {
  outline: 10,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 1.26, -0.085], size: [0.15, 0.085], colour: 'hair', skin: HEAD },
    { at: [0, 1.42, -0.05], size: [0.178, 0.13] },
    { at: [0, 1.58, -0.02], size: [0.162, 0.142], slant: 0.02 },
  ],
};

const PEAK: Loft = {
  outline: 8,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 1.578, 0.16], size: [0.115, 0.11], colour: 'red', skin: HEAD },
    { at: [0, 1.596, 0.15], size: [0.112, 0.11] },
  ],
};

const BEARD: Loft = {
  outline: 8,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 1.285, 0.095], size: 0, colour: 'hair', skin: HEAD },
    { at: [0, 1.33, 0.07], size: [0.09, 0.085] },
    { at: [0, 1.41, 0.03], size: [0.138, 0.125], slant: -0.03 },
  ],
};

const SCARF_END: Loft = {
  outline: BOX,
  axis: [0, 1, 0],
  rings: [
    { at: [0.06, 1.04, 0.156], size: [0.048, 0.012], colour: 'red', skin: BREAST },
    { at: [0.055, 1.25, 0.145], size: [0.042, 0.014], skin: SHOULDERS },
  ],
};

// In the bind pose the fist is open and palm down, and what it holds points forwards.
const FLAGPOLE: Loft = {
  outline: 4,
  front: [0, 1, 0],
  rings: [
    { at: onArm('Right', 0.75, -0.04, -0.08), size: 0.012, colour: 'white', skin: { RightHand: 1 } },
    { at: onArm('Right', 0.75, -0.04, 0.72), size: 0.012 },
  ],
};

const FLAG: Loft = {
  outline: BOX,
  axis: [0, 1, 0],
  rings: [
    { at: onArm('Right', 0.75, -0.03, 0.57), size: [0.005, 0.14], colour: 'red', skin: { RightHand: 1 } },
    { at: onArm('Right', 0.78, 0.16, 0.56), size: [0.005, 0.14] },
    { at: onArm('Right', 0.73, 0.36, 0.54), size: [0.005, 0.13] },
  ],
};

const CUP: Loft = {
  outline: 6,
  front: [0, 1, 0],
  rings: [
    { at: onArm('Right', 0.75, -0.05, -0.06), size: 0.036, colour: 'white', skin: { RightHand: 1 } },
    { at: onArm('Right', 0.75, -0.05, 0.12), size: 0.052 },
  ],
};

/** What a fan may wear or hold, each a mesh of its own. */
export function createWardrobe(): Record<string, Loft[]> {
  const lenses = SIDES.map((side) => stud(onSide(side, [0.058, 1.498, 0.142]), [0.058, 0.04, 0.014], 'eye', HEAD, 6));
  return {
    ShortHair: [HAIR, createCrown('hair', 0)],
    LongHair: [MANE, createCrown('hair', 0.005)],
    Curls: [HAIR, createCrown('hair', 0.04)],
    Bun: [HAIR, createCrown('hair', 0), createBall(0, 1.69, -0.12, 0.075, 'hair')],
    Cap: [HAIR, createCrown('red', 0.004), PEAK],
    Beanie: [HAIR, createCrown('red', 0.015), createBall(0, 1.75, -0.006, 0.05, 'white')],
    Beard: [BEARD, ...SIDES.map(createMoustache)],
    Sunglasses: lenses,
    Scarf: [SCARF, SCARF_END],
    Flag: [FLAGPOLE, FLAG],
    Cup: [CUP],
  };
}
