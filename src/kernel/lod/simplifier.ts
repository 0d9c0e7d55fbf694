import { Collapser } from './collapse';
import { findComponents } from './components';
import { Deviation } from './deviation';
import { Mesh } from './mesh';
import { Outline } from './outline';
import { Refitter } from './refit';
import { Samples } from './samples';
import { TriangleTree } from './tree';
import { VertexPicker } from './vertices';

/** Below this many triangles, edits are also judged by silhouettes, whose pixels are too coarse for more. */
const OUTLINE_TRIANGLES: i32 = 700;
/** Keep errors apart and above zero where a level loses nothing. The floor is in model sizes. */
const MIN_ERROR_RATIO: f64 = 1.1;
const MIN_ERROR: f64 = 0.00001;

export class LodLevel {
  constructor(
    /** 3 source vertices a triangle, all on one surface. */
    public indices: Int32Array,
    /** Model units within which about 95% of the source's surface lies from this level. Rises with every level. */
    public error: f32,
    /** By source vertex: a vertex that names its connected piece, and one that names its island of UVs and colours. */
    public pieces: Int32Array,
    public charts: Int32Array,
  ) {}
}

/** Runs the stages on one mesh, which each level takes further. */
export class Simplifier {
  private deviation: Deviation;
  private tree: TriangleTree;
  private outline: Outline;
  private collapser: Collapser;
  private refitter: Refitter;
  private picker: VertexPicker;
  private pieces: Int32Array;
  private charts: Int32Array;
  private error: f64 = 0;

  constructor(private mesh: Mesh) {
    const outline = new Outline(mesh);
    const pieces = findComponents(mesh, mesh.points, mesh.weld.pointOf);
    const charts = findComponents(mesh, mesh.paints, mesh.weld.paintOf);
    const collapser = new Collapser(mesh, outline, charts);
    this.pieces = pieces;
    this.charts = charts;
    this.outline = outline;
    this.collapser = collapser;
    const samples = new Samples().spread(mesh.weld.positions, mesh.points);
    this.deviation = new Deviation(mesh.weld.positions, samples, mesh.winding);
    this.tree = new TriangleTree(mesh.weld.positions, mesh.points);
    this.refitter = new Refitter(mesh, outline, collapser, pieces);
    this.picker = new VertexPicker(mesh);
  }

  reduceTo(triangleCount: i32): void {
    this.collapser.reduceTo(max(triangleCount, OUTLINE_TRIANGLES));
    // A steep level goes in steps, because the outline's price must keep up with the deviation.
    for (let goal = min(this.mesh.triangleCount, OUTLINE_TRIANGLES); goal > triangleCount; ) {
      goal = max(goal / 3, triangleCount);
      const deviation = this.measure();
      this.outline.watch(deviation);
      this.collapser.reduceTo(goal);
      this.refitter.refit(deviation);
    }
  }

  createLevel(): LodLevel {
    const size = this.mesh.weld.size;
    this.error = max(this.measure(), this.error * MIN_ERROR_RATIO);
    return new LodLevel(this.picker.listIndices(this.error), f32(this.error * size), this.pieces, this.charts);
  }

  private measure(): f64 {
    return this.mesh.triangleCount > 0 ? max(this.deviation.measure(this.tree), MIN_ERROR) : MIN_ERROR;
  }
}
