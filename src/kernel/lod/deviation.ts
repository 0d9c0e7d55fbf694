import { Box, isNearBox } from './box';
import { Triangle } from './triangle';
import { Vector } from './vector';
import { createIndices, NONE } from './weld';

const SAMPLES: i32 = 1024;
const PERCENTILE: f64 = 0.95;
/** Brings a root mean square to about the errors that meshoptimizer reports for characters. */
const TAIL_SCALE: f64 = 1.8;
/** Triangles under one bounding box. Neighbours in a file are mostly neighbours in space. */
const RUN: i32 = 16;

const face = new Triangle();
const sample = new Vector();
const position = new Vector();
const box = new Box();
const runBox = new Box();

/** Measures how far the source's surface lies from what is left of a mesh. */
export class Deviation {
  private samples: Float32Array = new Float32Array(SAMPLES * 3);
  private distances: Float32Array = new Float32Array(SAMPLES);
  private runBounds: Float32Array;
  private triangleBounds: Float32Array;
  private corners: Int32Array;
  /** Where in `corners` the triangle nearest to the last sample is. */
  private nearest: i32 = 0;

  /** `points` are the corners of the whole mesh, NONE where a triangle is gone. `winding` is 1 for counter-clockwise. */
  constructor(
    private positions: Float32Array,
    private points: Int32Array,
    private winding: f64,
  ) {
    const triangleCount = points.length / 3;
    this.triangleBounds = new Float32Array(triangleCount * 6);
    this.runBounds = new Float32Array((triangleCount / RUN + 1) * 6);
    this.corners = createIndices(triangleCount);
    const count = this.listTriangles();
    let total: f64 = 0;
    for (let i = 0; i < count; i++) total += this.load(i).area;
    let covered: f64 = 0;
    let placed = 0;
    for (let i = 0; i < count; i++) {
      covered += this.load(i).area;
      for (; placed < SAMPLES && (placed + 0.5) * total <= covered * SAMPLES; placed++) this.placeSample(placed);
    }
  }

  /**
   * In the units of the positions. The percentile alone would overlook a lost hand, so a root mean square backs it up.
   * That mean leaves out samples inside the mesh, which are mostly of parts that were always hidden.
   */
  measure(points: Int32Array): f64 {
    this.points = points;
    const count = this.listTriangles();
    for (let first = 0; first < count; first += RUN) this.boundRun(first, min(first + RUN, count));
    let tail: f64 = 0;
    for (let i = 0; i < SAMPLES; i++) {
      sample.load(this.samples, i);
      const distance = this.distanceToMesh(count);
      this.distances[i] = f32(distance);
      this.load(this.nearest);
      const height = position.difference(sample, face.a).dot(face.normal) * this.winding;
      if (height > -distance / 2) tail += distance * distance;
    }
    return max<f64>(this.distances.sort()[i32(SAMPLES * PERCENTILE)], TAIL_SCALE * sqrt(tail / SAMPLES));
  }

  private load(triangle: i32): Triangle {
    const first = this.corners[triangle];
    return face.load(this.positions, this.points[first], this.points[first + 1], this.points[first + 2]);
  }

  private listTriangles(): i32 {
    const points = this.points;
    let count = 0;
    for (let corner = 0; corner < points.length; corner += 3)
      if (points[corner] !== NONE) this.corners[count++] = corner;
    return count;
  }

  /** Two irrational strides spread samples evenly over a large triangle. */
  private placeSample(index: i32): void {
    const radius = sqrt((index * 0.7548776662) % 1);
    const side = (index * 0.5698402909) % 1;
    sample.set(0, 0, 0).addScaled(face.a, 1 - radius);
    sample.addScaled(face.b, radius * side).addScaled(face.c, radius * (1 - side));
    sample.store(this.samples, index);
  }

  private boundRun(first: i32, end: i32): void {
    runBox.clear();
    for (let i = first; i < end; i++) {
      box.clear();
      for (let k = 0; k < 3; k++) box.enclose(position.load(this.positions, this.points[this.corners[i] + k]));
      box.store(this.triangleBounds, i);
      runBox.enclose(box.low);
      runBox.enclose(box.high);
    }
    runBox.store(this.runBounds, first / RUN);
  }

  private distanceToMesh(count: i32): f64 {
    // Samples follow the order of the triangles, so the last one's nearest triangle gives a tight first bound.
    this.nearest = min(this.nearest, count - 1);
    let least = this.load(this.nearest).distanceTo(sample);
    for (let first = 0; first < count; first += RUN) {
      if (!isNearBox(this.runBounds, first / RUN, sample, least)) continue;
      for (let i = first; i < min(first + RUN, count); i++) {
        if (!isNearBox(this.triangleBounds, i, sample, least)) continue;
        const distance = this.load(i).distanceTo(sample);
        if (distance >= least) continue;
        least = distance;
        this.nearest = i;
      }
    }
    return least;
  }
}
