import { Collapser } from './collapse';
import { Deviation } from './deviation';
import { Mesh } from './mesh';
import { Outline } from './outline';
import { Refitter } from './refit';
import { TriangleTree } from './tree';
import { VertexPicker } from './vertices';

/** Below this many triangles, edits are also judged by silhouettes, whose pixels are too coarse for more. */
const OUTLINE_TRIANGLES: i32 = 700;
/** Above this many, shrinkage is too slight for those pixels to measure. */
const GROWTH_TRIANGLES: i32 = 1500;
/** Growth opens hairline cracks at hard edges, so it stops short of the last pixels. */
const ENOUGH_COVERAGE: f64 = 0.985;
const GROWTH_STEPS: i32 = 5;
/** Keep errors apart and above zero where a level loses nothing. The floor is in model sizes. */
const MIN_ERROR_RATIO: f64 = 1.1;
const MIN_ERROR: f64 = 0.00001;

export class LodLevel {
  /**
   * Model units to move every vertex along its normal for the level to cover as many pixels as the source, since
   * triangles between source vertices cut inside whatever is round. From 0 to `error`; a renderer may ignore it.
   */
  growth: f32 = 0;

  constructor(
    /** 3 source vertices a triangle, all on one surface. */
    public indices: Int32Array,
    /** Model units within which about 95% of the source's surface lies from this level. Rises with every level. */
    public error: f32,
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
  private error: f64 = 0;

  constructor(private mesh: Mesh) {
    const outline = new Outline(mesh);
    const collapser = new Collapser(mesh, outline);
    this.outline = outline;
    this.collapser = collapser;
    this.deviation = new Deviation(mesh.weld.positions, mesh.points, mesh.winding);
    this.tree = new TriangleTree(mesh.weld.positions, mesh.points);
    this.refitter = new Refitter(mesh, outline, collapser);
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
    const level = new LodLevel(this.picker.listIndices(this.error), f32(this.error * size));
    if (this.mesh.triangleCount <= GROWTH_TRIANGLES) level.growth = f32(this.findGrowth(level.indices) * size);
    return level;
  }

  private measure(): f64 {
    return this.mesh.triangleCount > 0 ? max(this.deviation.measure(this.tree), MIN_ERROR) : MIN_ERROR;
  }

  /** Bisects for the growth that covers enough. */
  private findGrowth(indices: Int32Array): f64 {
    if (this.outline.coverage(indices, 0) >= ENOUGH_COVERAGE) return 0;
    let growth: f64 = 0;
    let step = this.error;
    for (let i = 0; i < GROWTH_STEPS; i++) {
      step /= 2;
      if (this.outline.coverage(indices, growth + step) < ENOUGH_COVERAGE) growth += step;
    }
    return growth;
  }
}
