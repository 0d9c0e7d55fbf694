import { Deviation } from '../lod/deviation';
import { TriangleTree } from '../lod/tree';
import { MergedMesh } from './merged';

/** Godot's front faces. */
export const CLOCKWISE: f64 = -1;

/** One level of detail. */
export class Level {
  /** Model units between the full mesh and this one, in the worst pose. */
  error: f64 = 0;

  constructor(
    readonly mesh: MergedMesh,
    /** See `LodLevel.growth`. */
    readonly growth: f32 = 0,
  ) {}

  measureAtRest(source: Deviation): f64 {
    return source.measure(new TriangleTree(this.mesh.positions, this.mesh.indices));
  }
}
