import { Triangle } from './triangle';
import { Vector } from './vector';
import { NONE } from './weld';

/** Triangles under one leaf. */
const RUN: i32 = 4;
const BOX: i32 = 6;

/** Finds the triangle nearest to a point. Neighbours in a file are mostly neighbours in space, so nothing is sorted. */
export class TriangleTree {
  /** The triangle that the last search found, counting only those that are left. */
  nearest: i32 = 0;
  private corners: Int32Array;
  private count: i32 = 0;
  /** A box for each node. The root is node 1, and the children of a node are twice it and the next. */
  private bounds: Float32Array;
  private firstLeaf: i32 = 1;
  private least: f32 = 0;

  /** `points` has three for each triangle, and NONE where one is gone. Call `refit` before a search. */
  constructor(
    private positions: Float32Array,
    private points: Int32Array,
  ) {
    this.corners = new Int32Array(points.length / 3);
    this.bounds = new Float32Array(countLeaves(points.length / 3) * 2 * BOX);
  }

  /** Follows any change to the positions and the points. */
  refit(): TriangleTree {
    this.count = 0;
    for (let corner = 0; corner < this.points.length; corner += 3) {
      if (this.points[corner] !== NONE) this.corners[this.count++] = corner;
    }
    this.nearest = 0;
    this.firstLeaf = countLeaves(this.count);
    const bounds = this.bounds;
    for (let leaf = 0; leaf < this.firstLeaf; leaf++) this.boundLeaf(leaf);
    for (let at = this.firstLeaf * BOX - 1; at >= BOX; at--) {
      const child = 2 * at - (at % BOX);
      bounds[at] = at % BOX < 3 ? min(bounds[child], bounds[child + BOX]) : max(bounds[child], bounds[child + BOX]);
    }
    return this;
  }

  /** The search starts from the last one's triangle, so it is quickest for a point near the last. */
  distanceTo(point: Vector): f64 {
    const x = f32(point.x);
    const y = f32(point.y);
    const z = f32(point.z);
    this.least = this.squaredToTriangle(this.nearest, x, y, z);
    this.search(1, x, y, z);
    return sqrt(this.least);
  }

  loadNearest(out: Triangle): Triangle {
    const first = this.corners[this.nearest];
    return out.load(this.positions, this.points[first], this.points[first + 1], this.points[first + 2]);
  }

  private boundLeaf(leaf: i32): void {
    for (let axis = 0; axis < 3; axis++) {
      let low = f32.POSITIVE_INFINITY;
      let high = f32.NEGATIVE_INFINITY;
      for (let triangle = leaf * RUN; triangle < min((leaf + 1) * RUN, this.count); triangle++) {
        for (let k = 0; k < 3; k++) {
          const value = this.positions[this.points[this.corners[triangle] + k] * 3 + axis];
          low = lesser(value, low);
          high = greater(value, high);
        }
      }
      this.bounds[(this.firstLeaf + leaf) * BOX + axis] = low;
      this.bounds[(this.firstLeaf + leaf) * BOX + 3 + axis] = high;
    }
  }

  private search(node: i32, x: f32, y: f32, z: f32): void {
    if (node < this.firstLeaf) {
      const left = this.squaredToBox(2 * node, x, y, z);
      const right = this.squaredToBox(2 * node + 1, x, y, z);
      const isRightFirst = right < left;
      if ((isRightFirst ? right : left) < this.least) this.search(2 * node + i32(isRightFirst), x, y, z);
      if ((isRightFirst ? left : right) < this.least) this.search(2 * node + i32(!isRightFirst), x, y, z);
      return;
    }
    const first = (node - this.firstLeaf) * RUN;
    for (let triangle = first; triangle < min(first + RUN, this.count); triangle++) {
      const squared = this.squaredToTriangle(triangle, x, y, z);
      if (!(squared < this.least)) continue;
      this.least = squared;
      this.nearest = triangle;
    }
  }

  private squaredToBox(node: i32, x: f32, y: f32, z: f32): f32 {
    const bounds = this.bounds;
    const at = node * BOX;
    return squaredLength(
      gapTo(bounds[at], bounds[at + 3], x),
      gapTo(bounds[at + 1], bounds[at + 4], y),
      gapTo(bounds[at + 2], bounds[at + 5], z),
    );
  }

  /** With the first corner as the origin, u and v are the other two and p is the point. */
  private squaredToTriangle(triangle: i32, x: f32, y: f32, z: f32): f32 {
    const positions = this.positions;
    const first = this.corners[triangle];
    const a = this.points[first] * 3;
    const b = this.points[first + 1] * 3;
    const c = this.points[first + 2] * 3;
    const px = x - positions[a];
    const py = y - positions[a + 1];
    const pz = z - positions[a + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const uu = squaredLength(ux, uy, uz);
    const vv = squaredLength(vx, vy, vz);
    const uv = ux * vx + uy * vy + uz * vz;
    const pu = px * ux + py * uy + pz * uz;
    const pv = px * vx + py * vy + pz * vz;
    const whole = f64(uu) * vv - f64(uv) * uv;
    const alongU = f64(pu) * vv - f64(pv) * uv;
    const alongV = f64(pv) * uu - f64(pu) * uv;
    if (alongU > 0 && alongV > 0 && alongU + alongV < whole) {
      const s = f32(alongU / whole);
      const t = f32(alongV / whole);
      return squaredLength(px - s * ux - t * vx, py - s * uy - t * vy, pz - s * uz - t * vz);
    }
    const toU = squaredToEdge(px, py, pz, ux, uy, uz);
    const toV = squaredToEdge(px, py, pz, vx, vy, vz);
    const toThird = squaredToEdge(px - ux, py - uy, pz - uz, vx - ux, vy - uy, vz - uz);
    return lesser(toU, lesser(toV, toThird));
  }
}

/** A power of two. */
function countLeaves(triangleCount: i32): i32 {
  return 1 << (32 - clz(triangleCount / RUN));
}

/** One instruction, where `min` has to look for negative zero. It gives `b` if either is not a number. */
function lesser(a: f32, b: f32): f32 {
  return select(a, b, a < b);
}

function greater(a: f32, b: f32): f32 {
  return select(a, b, a > b);
}

function squaredLength(x: f32, y: f32, z: f32): f32 {
  return x * x + y * y + z * z;
}

function gapTo(low: f32, high: f32, value: f32): f32 {
  return greater(greater(low - value, value - high), 0);
}

/** From a point to the edge that runs from the origin to `x`, `y`, `z`. */
function squaredToEdge(px: f32, py: f32, pz: f32, x: f32, y: f32, z: f32): f32 {
  const along = (px * x + py * y + pz * z) / squaredLength(x, y, z);
  const share = lesser(greater(along, 0), 1);
  return squaredLength(px - share * x, py - share * y, pz - share * z);
}
