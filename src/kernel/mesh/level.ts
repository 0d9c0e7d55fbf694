import { MergedMesh } from './merged';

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
}
