import { Triangle } from './triangle';
import { Vector } from './vector';
import { createIndices, NONE, Weld } from './weld';

export function nextCorner(corner: i32): i32 {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

export function previousCorner(corner: i32): i32 {
  return corner % 3 === 0 ? corner + 2 : corner - 1;
}

/** The triangles that remain, over welded points. A corner is 3 × triangle + 0, 1 or 2, and keeps its number. */
export class Mesh {
  triangleCount: i32 = 0;
  /** 1 if the source's normals face counter-clockwise corners, -1 if clockwise, as in Godot. */
  winding: f64 = 1;
  /** By corner. NONE once the triangle is gone. */
  points: Int32Array;
  paints: Int32Array;
  /** By point: how many corners its fan has. */
  valences: Int32Array;
  /** The fan of a point is a doubly linked list of its corners: `fanStart` by point, `fanNext` by corner. */
  fanStart: Int32Array;
  fanNext: Int32Array;
  private fanPrevious: Int32Array;

  constructor(public weld: Weld) {
    const indices = weld.source.indices;
    const cornerCount = indices.length - (indices.length % 3);
    this.points = createIndices(cornerCount);
    this.paints = new Int32Array(cornerCount);
    this.valences = new Int32Array(weld.pointOf.length);
    this.fanStart = createIndices(weld.pointOf.length);
    this.fanNext = new Int32Array(cornerCount);
    this.fanPrevious = new Int32Array(cornerCount);
    const face = new Triangle();
    const normal = new Vector();
    let agreement = 0;
    for (let first = 0; first < cornerCount; first += 3) {
      const a = weld.pointOf[indices[first]];
      const b = weld.pointOf[indices[first + 1]];
      const c = weld.pointOf[indices[first + 2]];
      if (min(a, min(b, c)) === NONE || a === b || b === c || c === a || this.hasTriangle(a, b, c)) continue;
      for (let corner = first; corner < first + 3; corner++) {
        this.paints[corner] = weld.paintOf[indices[corner]];
        this.attach(corner, weld.pointOf[indices[corner]]);
      }
      this.triangleCount++;
      agreement +=
        this.loadTriangle(first, face).normal.dot(normal.load(weld.source.normals, indices[first])) < 0 ? -1 : 1;
    }
    if (agreement < 0) this.winding = -1;
  }

  /** The points that triangles still use. */
  listPoints(): Int32Array {
    let count = 0;
    for (let point = 0; point < this.valences.length; point++) if (this.valences[point] > 0) count++;
    const points = new Int32Array(count);
    for (let point = this.valences.length - 1; point >= 0; point--)
      if (this.valences[point] > 0) points[--count] = point;
    return points;
  }

  /** Loads the triangle of `corner`, starting from that corner. */
  loadTriangle(corner: i32, out: Triangle): Triangle {
    const points = this.points;
    return out.load(this.weld.positions, points[corner], points[nextCorner(corner)], points[previousCorner(corner)]);
  }

  /** The corner at `from` of a triangle with the edge from `from` to `to`, other than `skip`, or NONE. */
  findEdge(from: i32, to: i32, skip: i32 = NONE): i32 {
    // Walking the smaller fan keeps the tip of a cone from taking quadratic time.
    const forward = this.valences[from] <= this.valences[to];
    for (let corner = this.fanStart[forward ? from : to]; corner !== NONE; corner = this.fanNext[corner]) {
      const other = forward ? nextCorner(corner) : previousCorner(corner);
      const found = forward ? corner : other;
      if (this.points[other] === (forward ? to : from) && found !== skip) return found;
    }
    return NONE;
  }

  /** Moves a corner to another point. Its triangle goes if that leaves it a line or the double of another. */
  moveCorner(corner: i32, point: i32): void {
    const next = nextCorner(corner);
    const previous = previousCorner(corner);
    const b = this.points[next];
    const c = this.points[previous];
    this.detach(corner);
    if (point !== b && point !== c && !this.hasTriangle(point, b, c)) {
      this.attach(corner, point);
      return;
    }
    this.detach(next);
    this.detach(previous);
    this.triangleCount--;
  }

  /** A corner of the triangle with these points in this order, or NONE. */
  findTriangle(a: i32, b: i32, c: i32): i32 {
    const corner = this.findEdge(b, c);
    return corner !== NONE && this.points[previousCorner(corner)] === a ? corner : NONE;
  }

  private hasTriangle(a: i32, b: i32, c: i32): bool {
    return this.findTriangle(a, b, c) !== NONE;
  }

  private attach(corner: i32, point: i32): void {
    const next = this.fanStart[point];
    if (next !== NONE) this.fanPrevious[next] = corner;
    this.fanNext[corner] = next;
    this.fanPrevious[corner] = NONE;
    this.fanStart[point] = corner;
    this.points[corner] = point;
    this.valences[point]++;
  }

  private detach(corner: i32): void {
    const point = this.points[corner];
    const next = this.fanNext[corner];
    const previous = this.fanPrevious[corner];
    if (next !== NONE) this.fanPrevious[next] = previous;
    if (previous !== NONE) this.fanNext[previous] = next;
    else this.fanStart[point] = next;
    this.points[corner] = NONE;
    this.valences[point]--;
  }
}
