// Half-edge collapses ordered by quadrics, after Garland and Heckbert, "Surface Simplification Using Quadric Error
// Metrics" (SIGGRAPH 1997).

import { Mesh } from './mesh';
import { LodLevel, Simplifier } from './simplifier';
import { LodSource } from './source';
import { Weld } from './weld';

export { LodLevel, LodSource };

/** About the least that still draws a trunk, a head and four limbs. */
const COARSEST_TRIANGLES: f64 = 60;
/** The most triangles that a level aims to keep of the one before. */
const GENTLEST_RATIO: f64 = 0.47;
/** A level that cannot get below this share, because surfaces pin its points, ends the chain. */
const USELESS_RATIO: f64 = 0.75;

/**
 * The levels coarser than `source`, finest first: at most `maxLevels`, and none for a tiny mesh.
 * If they are to follow a level of fewer triangles than the source, `follows` is its count.
 */
export function buildLodChain(source: LodSource, maxLevels: i32 = 7, follows: i32 = i32.MAX_VALUE): LodLevel[] {
  const levels: LodLevel[] = [];
  const mesh = new Mesh(new Weld(source));
  let before = min(mesh.triangleCount, follows);
  if (maxLevels < 1 || before * GENTLEST_RATIO < COARSEST_TRIANGLES / 2) return levels;
  const reduction = COARSEST_TRIANGLES / before;
  const levelCount = min(maxLevels, max(i32(Math.round(Math.log(reduction) / Math.log(GENTLEST_RATIO))), 1));
  const ratio = min(Math.pow(reduction, 1.0 / levelCount), GENTLEST_RATIO);
  const simplifier = new Simplifier(mesh);
  for (; levels.length < levelCount; before = mesh.triangleCount) {
    simplifier.reduceTo(i32(before * ratio));
    if (mesh.triangleCount === 0 || mesh.triangleCount > before * USELESS_RATIO) break;
    levels.push(simplifier.createLevel());
  }
  return levels;
}
