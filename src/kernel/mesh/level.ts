import { MergedMesh } from './merged';

/** One level of detail. */
export class Level {
  /** Model units between the full mesh and this one, in the worst pose. */
  error: f64 = 0;

  /** Whether it is one closed surface around all the source's pieces. */
  isShell: bool = false;
  /** For a generated level: the source vertex that each corner has its colour from. */
  origins: Int32Array = new Int32Array(0);
  /** For one that collapses made: `LodLevel`'s pieces and charts. */
  sourcePieces: Int32Array = new Int32Array(0);
  sourceCharts: Int32Array = new Int32Array(0);

  constructor(public mesh: MergedMesh) {}
}
