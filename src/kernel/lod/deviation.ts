import { TriangleTree } from './tree';
import { Triangle } from './triangle';
import { Vector } from './vector';
import { NONE } from './weld';

const SAMPLES: i32 = 1024;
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

  /** `points` are the source's corners, NONE where a triangle is gone. `winding` is 1 for counter-clockwise. */
  constructor(
    positions: Float32Array,
    points: Int32Array,
    private winding: f64,
  ) {
    let total: f64 = 0;
    for (let at = 0; at < points.length; at += 3) {
      if (points[at] !== NONE) total += face.load(positions, points[at], points[at + 1], points[at + 2]).area;
    }
    let covered: f64 = 0;
    let placed = 0;
    for (let at = 0; at < points.length; at += 3) {
      if (points[at] === NONE) continue;
      covered += face.load(positions, points[at], points[at + 1], points[at + 2]).area;
      for (; placed < SAMPLES && (placed + 0.5) * total <= covered * SAMPLES; placed++) {
        face.spread(placed, sample).store(this.samples, placed);
      }
    }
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
