import { Triangle } from './triangle';
import { Vector } from './vector';
import { NONE } from './weld';

export const SAMPLES: i32 = 1024;

const face = new Triangle();

/** Spots on a mesh's triangles, which follow it into any pose. */
export class Samples {
  /** For each: three vertices, and the shares of the second and the third. */
  private vertices: Int32Array = new Int32Array(SAMPLES * 3);
  private shares: Float32Array = new Float32Array(SAMPLES * 2);

  /** Evenly over the area. `points` are the corners, NONE where a triangle is gone. */
  spread(positions: Float32Array, points: Int32Array): Samples {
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
        // Two irrational strides fill a triangle evenly.
        const radius = sqrt((placed * 0.7548776662) % 1);
        const side = (placed * 0.5698402909) % 1;
        this.set(placed, points, at, radius * side, radius * (1 - side));
      }
    }
    return this;
  }

  /** `first` is the triangle's first corner. */
  set(index: i32, points: Int32Array, first: i32, toB: f64, toC: f64): void {
    for (let corner = 0; corner < 3; corner++) this.vertices[index * 3 + corner] = points[first + corner];
    this.shares[index * 2] = f32(toB);
    this.shares[index * 2 + 1] = f32(toC);
  }

  locate(index: i32, positions: Float32Array, out: Vector): Vector {
    const vertices = this.vertices;
    face.load(positions, vertices[index * 3], vertices[index * 3 + 1], vertices[index * 3 + 2]);
    return face.blend(this.shares[index * 2], this.shares[index * 2 + 1], out);
  }
}
