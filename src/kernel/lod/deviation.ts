import { SAMPLES, Samples } from './samples';
import { TriangleTree } from './tree';
import { Triangle } from './triangle';
import { Vector } from './vector';

const PERCENTILE: f64 = 0.95;
/** Brings a root mean square to about the errors that meshoptimizer reports for characters. */
const TAIL_SCALE: f64 = 1.8;

const face = new Triangle();
const sample = new Vector();
const offset = new Vector();

/** Measures how far a source's surface lies from another mesh. */
export class Deviation {
  private samples: Float32Array = new Float32Array(SAMPLES * 3);
  private distances: Float32Array = new Float32Array(SAMPLES);

  /** `positions` are the source's. `winding` is 1 for counter-clockwise. */
  constructor(
    positions: Float32Array,
    samples: Samples,
    private winding: f64,
  ) {
    for (let i = 0; i < SAMPLES; i++) samples.locate(i, positions, sample).store(this.samples, i);
  }

  /**
   * In the units of the positions. The percentile alone would overlook a lost hand, so a root mean square backs it up.
   * That mean leaves out samples inside the mesh, which are mostly of parts that were always hidden.
   */
  measure(mesh: TriangleTree): f64 {
    mesh.refit();
    let tail: f64 = 0;
    for (let i = 0; i < SAMPLES; i++) {
      const distance = mesh.distanceTo(sample.load(this.samples, i));
      this.distances[i] = f32(distance);
      mesh.loadNearest(face);
      const height = offset.difference(sample, face.a).dot(face.normal) * this.winding;
      if (height > -distance / 2) tail += distance * distance;
    }
    return max<f64>(this.distances.sort()[i32(SAMPLES * PERCENTILE)], TAIL_SCALE * sqrt(tail / SAMPLES));
  }
}
