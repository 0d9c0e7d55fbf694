import { Box } from './box';
import { Mesh } from './mesh';
import { Triangle } from './triangle';
import { Vector } from './vector';
import { createIndices, NONE } from './weld';

const SAMPLES: i32 = 1024;
/** The share of the source's area that lies within the reported deviation. */
const PERCENTILE: f64 = 0.95;
/** Triangles under one bounding box. Neighbours in a file are mostly neighbours in space. */
const RUN: i32 = 16;

const face = new Triangle();
const sample = new Vector();
const position = new Vector();
const box = new Box();

/** Measures how far the source's surface lies from what is left of a mesh. */
export class Deviation {
  private samples: Float32Array = new Float32Array(SAMPLES * 3);
  private distances: Float32Array = new Float32Array(SAMPLES);
  private bounds: Float32Array;
  private corners: Int32Array;
  private hint: i32 = 0;

  /** `mesh` must still be whole. */
  constructor(private mesh: Mesh) {
    this.bounds = new Float32Array((mesh.triangleCount / RUN + 1) * 6);
    this.corners = createIndices(mesh.triangleCount);
    const count = this.listTriangles();
    let total: f64 = 0;
    for (let i = 0; i < count; i++) total += mesh.loadTriangle(this.corners[i], face).area;
    let covered: f64 = 0;
    let placed = 0;
    for (let i = 0; i < count; i++) {
      covered += mesh.loadTriangle(this.corners[i], face).area;
      for (; placed < SAMPLES && (placed + 0.5) * total <= covered * SAMPLES; placed++) this.placeSample(placed);
    }
  }

  measure(): f64 {
    const count = this.listTriangles();
    for (let first = 0; first < count; first += RUN) this.boundRun(first, min(first + RUN, count));
    for (let i = 0; i < SAMPLES; i++) {
      sample.load(this.samples, i);
      this.distances[i] = f32(this.distanceToMesh(count));
    }
    return this.distances.sort()[i32(SAMPLES * PERCENTILE)];
  }

  private listTriangles(): i32 {
    const points = this.mesh.points;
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
    box.clear();
    for (let i = first; i < end; i++) this.encloseTriangle(this.corners[i]);
    box.store(this.bounds, first / RUN);
  }

  private encloseTriangle(first: i32): Box {
    const mesh = this.mesh;
    for (let corner = first; corner < first + 3; corner++)
      box.enclose(position.load(mesh.weld.positions, mesh.points[corner]));
    return box;
  }

  private distanceToMesh(count: i32): f64 {
    // Samples follow the order of the triangles, so the last one's nearest triangle gives a tight first bound.
    let least = this.mesh.loadTriangle(this.corners[min(this.hint, count - 1)], face).distanceTo(sample);
    for (let first = 0; first < count; first += RUN) {
      if (!box.load(this.bounds, first / RUN).isWithin(sample, least)) continue;
      for (let i = first; i < min(first + RUN, count); i++) {
        box.clear();
        if (!this.encloseTriangle(this.corners[i]).isWithin(sample, least)) continue;
        const distance = this.mesh.loadTriangle(this.corners[i], face).distanceTo(sample);
        if (distance >= least) continue;
        least = distance;
        this.hint = i;
      }
    }
    return least;
  }
}
