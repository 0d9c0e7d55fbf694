import { ARM_HEIGHT, type Vec3 } from '../skeleton.ts';
import type { Loft, Weights } from './loft.ts';

const HAND: Weights = { RightHand: 1 };

/** The sword lies under the right palm and points along +Z, with its edges in line with the arm. */
function onSword(length: number, across: number = 0): Vec3 {
  return [-0.752 + across, ARM_HEIGHT - 0.036, length];
}

export function createSword(): Loft[] {
  const front: Vec3 = [0, 1, 0];
  const grip: Loft = {
    outline: 6,
    front,
    rings: [
      { at: onSword(-0.125), size: 0, colour: 'gold', skin: HAND },
      { at: onSword(-0.098), size: 0.031 },
      { at: onSword(-0.072), size: 0.017, colour: 'darkLeather' },
      { at: onSword(0.095), size: 0.017 },
    ],
  };
  const guard: Loft = {
    outline: 4,
    front,
    rings: [
      { at: onSword(0.122, -0.1), size: 0.018, colour: 'gold', skin: HAND },
      { at: onSword(0.1), size: 0.026 },
      { at: onSword(0.122, 0.1), size: 0.018 },
    ],
  };
  const blade: Loft = {
    outline: 4,
    front,
    rings: [
      { at: onSword(0.105), size: [0.038, 0.013], colour: 'blade', skin: HAND },
      { at: onSword(0.54), size: [0.046, 0.013], crease: true },
      { at: onSword(0.65), size: 0 },
    ],
  };
  return [grip, guard, blade];
}
