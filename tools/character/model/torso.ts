import type { Vec3 } from '../skeleton.ts';
import { BOX, type Loft, type Skin, stud, type Weights } from './loft.ts';
import type { Colour } from './palette.ts';

export const WAIST: Weights = { Hips: 0.7, Spine: 0.3 };
export const RIBS: Weights = { Spine: 0.3, Chest: 0.7 };
export const BREAST: Weights = { Chest: 0.4, UpperChest: 0.6 };
export const SHOULDERS: Weights = { UpperChest: 1 };

/** Cloth follows the nearer thigh by `pull`, 0 to 1, which keeps the knees from coming through it. */
function skirt(pull: number): Skin {
  return ([x]: Vec3): Weights => {
    const left = Math.min(1, Math.max(0, 0.5 + x / 0.16));
    return { Hips: 1 - pull, LeftUpperLeg: pull * left, RightUpperLeg: pull * (1 - left) };
  };
}

function tabard(column: number): Colour {
  return column === 0 ? 'linen' : 'tunic';
}

const TUNIC: Loft = {
  outline: 12,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 0.78, 0], size: 0, colour: 'tunic', skin: { Hips: 1 } },
    { at: [0, 0.655, 0], size: [0.225, 0.168], colour: 'gold', skin: skirt(0.92) },
    { at: [0, 0.688, 0], size: [0.221, 0.164], colour: tabard, skin: skirt(0.88) },
    { at: [0, 0.79, 0], size: [0.2, 0.148], skin: skirt(0.45) },
    { at: [0, 0.885, 0], size: [0.165, 0.125], colour: 'darkLeather', skin: { Hips: 1 } },
    { at: [0, 0.887, 0], size: [0.177, 0.137], crease: true },
    { at: [0, 0.948, 0], size: [0.175, 0.137], crease: true, skin: WAIST },
    { at: [0, 0.95, 0], size: [0.162, 0.125], colour: tabard },
    { at: [0, 1.04, 0.006], size: [0.182, 0.14], skin: RIBS },
    { at: [0, 1.16, 0.008], size: [0.205, 0.148], skin: BREAST },
    { at: [0, 1.255, 0], size: [0.205, 0.122], skin: SHOULDERS },
    { at: [0, 1.305, 0], size: [0.1, 0.075], crease: false },
  ],
};

/** Stands in for the neck. */
export const SCARF: Loft = {
  outline: 10,
  axis: [0, 1, 0],
  rings: [
    { at: [0, 1.245, 0.005], size: [0.125, 0.135], slant: -0.035, colour: 'red', skin: SHOULDERS },
    { at: [0, 1.29, 0.003], size: [0.15, 0.152], slant: -0.025 },
    { at: [0, 1.34, 0], size: [0.122, 0.122], slant: -0.022, skin: { UpperChest: 0.5, Neck: 0.5 } },
    { at: [0, 1.39, 0], size: 0, skin: { Neck: 0.6, Head: 0.4 } },
  ],
};

const CAPE: Loft = {
  outline: [
    [0, 0.25],
    [0.55, 0.4],
    [1, 1],
    [0.68, -0.35],
    [0.3, -0.45],
    [0, -0.8],
    [-0.3, -0.45],
    [-0.68, -0.35],
    [-1, 1],
    [-0.55, 0.4],
  ],
  axis: [0, 1, 0],
  rings: [
    { at: [0, 0.84, -0.163], size: [0.225, 0.04], colour: 'gold', skin: { Spine: 0.7, Chest: 0.3 } },
    { at: [0, 0.87, -0.162], size: [0.223, 0.04], colour: 'red' },
    { at: [0, 1.04, -0.148], size: [0.205, 0.045], skin: RIBS },
    { at: [0, 1.2, -0.13], size: [0.185, 0.05], skin: BREAST },
    { at: [0, 1.3, -0.095], size: [0.125, 0.045], skin: SHOULDERS },
  ],
};

const BUCKLE: Loft = {
  outline: BOX,
  front: [0, 1, 0],
  rings: [
    { at: [0, 0.917, 0.12], size: [0.046, 0.04], colour: 'gold', skin: WAIST },
    { at: [0, 0.917, 0.148], size: [0.042, 0.037] },
    { at: [0, 0.917, 0.148], size: [0.022, 0.018], colour: 'darkLeather' },
  ],
  axis: [0, 0, 1],
};

export function createTorso(): Loft[] {
  const badge = stud([0, 1.115, 0.143], [0.055, 0.075, 0.028], 'red', { Chest: 0.6, UpperChest: 0.4 }, 4);
  return [TUNIC, SCARF, CAPE, BUCKLE, badge];
}
