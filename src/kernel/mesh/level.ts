import { Deviation } from '../lod/deviation';
import { TriangleTree } from '../lod/tree';
import { MergedMesh } from './merged';

/** Godot's front faces. */
export const CLOCKWISE: f64 = -1;

/** One level of detail. */
export class Level {
  /** Model units between the full mesh and this one, in the worst pose. */
  error: f64 = 0;

  /** Whether it is one closed surface around all the source's pieces. */
  isShell: bool = false;
  /** For a level that collapses made: the source vertex of each corner, and `LodLevel`'s pieces and charts. */
  origins: Int32Array = new Int32Array(0);
  sourcePieces: Int32Array = new Int32Array(0);
  sourceCharts: Int32Array = new Int32Array(0);

  constructor(public mesh: MergedMesh) {}

  measureAtRest(source: Deviation): f64 {
    return source.measure(new TriangleTree(this.mesh.positions, this.mesh.indices));
  }
}
