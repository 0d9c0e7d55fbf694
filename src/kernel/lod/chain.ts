// Half-edge collapses ordered by quadrics, after Garland and Heckbert, "Surface Simplification Using Quadric Error
// Metrics" (SIGGRAPH 1997).

import { Collapser } from './collapse';
import { Deviation } from './deviation';
import { Mesh } from './mesh';
import { LodSource } from './source';
import { VertexPicker } from './vertices';
import { Weld } from './weld';

export { LodSource };

/** About the least that still draws a trunk, a head and four limbs. */
const COARSEST_TRIANGLES: f64 = 60;
/** The most triangles that a level keeps of the one before. */
const GENTLEST_RATIO: f64 = 0.47;
/** Keeps errors apart and above zero where a level loses nothing. The floor is in model sizes. */
const MIN_ERROR_GROWTH: f64 = 1.1;
const MIN_ERROR: f64 = 0.00001;

export class LodLevel {
  constructor(
    /** 3 source vertices a triangle, all on one surface, in the source's order of triangles. */
    public indices: Int32Array,
    /** Model units within which 95% of the source's surface lies from this level. Grows with every level. */
    public error: f32,
  ) {}
}

/** The levels coarser than `source`, finest first: at most `maxLevels`, and none for a tiny mesh. */
export function buildLodChain(source: LodSource, maxLevels: i32 = 7): LodLevel[] {
  const levels: LodLevel[] = [];
  const mesh = new Mesh(new Weld(source));
  if (mesh.triangleCount * GENTLEST_RATIO < COARSEST_TRIANGLES / 2) return levels;
  const reduction = COARSEST_TRIANGLES / mesh.triangleCount;
  const levelCount = min(maxLevels, max(i32(Math.round(Math.log(reduction) / Math.log(GENTLEST_RATIO))), 1));
  const ratio = min(Math.pow(reduction, 1.0 / levelCount), GENTLEST_RATIO);
  const deviation = new Deviation(mesh);
  const picker = new VertexPicker(mesh);
  const collapser = new Collapser(mesh);
  let error = MIN_ERROR;
  while (levels.length < levelCount) {
    const before = mesh.triangleCount;
    collapser.reduceTo(i32(before * ratio));
    if (mesh.triangleCount === 0 || mesh.triangleCount > before * 0.75) break;
    error = max(deviation.measure(), error * MIN_ERROR_GROWTH);
    levels.push(new LodLevel(picker.listIndices(error), f32(error * mesh.weld.size)));
  }
  return levels;
}
