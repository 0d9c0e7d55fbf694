import { Box } from './box';
import { Triangle } from './triangle';
import { Vector } from './vector';

/** Pixels each way, so that a row is the bits of one u64. */
const SIZE: i32 = 64;
/** Bits in the count of triangles over a pixel. */
const PLANES: i32 = 6;

/** A tiny orthographic silhouette. Triangles are traced into a pending shape, which the next call uses up. */
export class View {
  /** In squared model sizes. */
  private pixelArea: f64 = 0;
  private right: Vector = new Vector();
  private up: Vector = new Vector();
  private left: f64 = 0;
  private bottom: f64 = 0;
  /** By row: what the source covers, what the mesh covers, and the pending shape. */
  private wanted: StaticArray<u64> = new StaticArray<u64>(SIZE);
  private covered: StaticArray<u64> = new StaticArray<u64>(SIZE);
  private pending: StaticArray<u64> = new StaticArray<u64>(SIZE);
  private firstRow: i32 = SIZE;
  private endRow: i32 = 0;
  /** By row, then by bit: a binary counter for each pixel, so that a triangle can be taken out again. */
  private counts: StaticArray<u64> = new StaticArray<u64>(SIZE * PLANES);

  /** Frames `points` of `positions` as seen from the unit vector `direction`, which must not be vertical. */
  constructor(
    private direction: Vector,
    positions: Float32Array,
    points: Int32Array,
  ) {
    const right = this.right.set(direction.z, 0, -direction.x);
    right.normalize();
    const up = this.up.cross(direction, right);
    const box = new Box().clear();
    const point = new Vector();
    for (let i = 0; i < points.length; i++) {
      point.load(positions, points[i]);
      box.enclose(point.set(point.dot(right), point.dot(up), 0));
    }
    const width = max(box.high.x - box.low.x, 1e-6) / SIZE;
    const height = max(box.high.y - box.low.y, 1e-6) / SIZE;
    right.scale(1 / width);
    up.scale(1 / height);
    this.left = box.low.x / width + 0.5;
    this.bottom = box.low.y / height + 0.5;
    this.pixelArea = width * height;
  }

  /** Adds a triangle to the pending shape, unless it faces away. */
  trace(face: Triangle): void {
    if (face.normal.dot(this.direction) <= 0) return;
    const ay = face.a.dot(this.up) - this.bottom;
    const by = face.b.dot(this.up) - this.bottom;
    const cy = face.c.dot(this.up) - this.bottom;
    const row = pixelAfter(ay);
    if (row === pixelAfter(by) && row === pixelAfter(cy)) return;
    const ax = face.a.dot(this.right) - this.left;
    const bx = face.b.dot(this.right) - this.left;
    const cx = face.c.dot(this.right) - this.left;
    if (ay <= by && ay <= cy) this.fill(ax, ay, bx, by, cx, cy);
    else if (by <= cy) this.fill(bx, by, cx, cy, ax, ay);
    else this.fill(cx, cy, ax, ay, bx, by);
  }

  /** Makes the pending shape the one to match. */
  want(): void {
    for (let row = this.firstRow; row < this.endRow; row++) this.wanted[row] = this.take(row);
    this.reset();
  }

  /** Counts the pending shape into what the mesh covers, or out of it. */
  count(isAdded: bool): void {
    const counts = this.counts;
    for (let row = this.firstRow; row < this.endRow; row++) {
      let carry = this.take(row);
      if (carry === 0) continue;
      let covered: u64 = 0;
      for (let at = row * PLANES; at < (row + 1) * PLANES; at++) {
        const plane = unchecked(counts[at]) ^ carry;
        if (carry !== 0) counts[at] = plane;
        carry &= isAdded ? ~plane : plane;
        covered |= plane;
      }
      this.covered[row] = covered;
    }
    this.reset();
  }

  /** The area that the pending shape would add inside the source's outline, less `spill` times that outside. */
  gain(spill: f64): f64 {
    let inside: u64 = 0;
    let outside: u64 = 0;
    for (let row = this.firstRow; row < this.endRow; row++) {
      const added = this.take(row) & ~unchecked(this.covered[row]);
      const wanted = unchecked(this.wanted[row]);
      inside += popcnt(added & wanted);
      outside += popcnt(added & ~wanted);
    }
    this.reset();
    return (f64(i32(inside)) - spill * f64(i32(outside))) * this.pixelArea;
  }

  wantedArea(): f64 {
    return this.areaOf(this.wanted);
  }

  coveredArea(): f64 {
    return this.areaOf(this.covered);
  }

  private areaOf(rows: StaticArray<u64>): f64 {
    let pixels = 0;
    for (let row = 0; row < SIZE; row++) pixels += i32(popcnt(rows[row]));
    return pixels * this.pixelArea;
  }

  /** Corners run counter-clockwise from the lowest, so b is on the right side and c on the left. */
  private fill(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): void {
    const first = pixelAfter(ay);
    const end = pixelAfter(max(by, cy));
    if (first >= end) return;
    const pending = this.pending;
    const rightSlope = (bx - ax) / (by - ay);
    const leftSlope = (cx - ax) / (cy - ay);
    const topSlope = (cx - bx) / (cy - by);
    for (let row = first; row < end; row++) {
      const y = f64(row);
      const start = pixelAfter(y < cy ? ax + (y - ay) * leftSlope : cx + (y - cy) * topSlope);
      const stop = pixelAfter(y < by ? ax + (y - ay) * rightSlope : bx + (y - by) * topSlope);
      if (stop > start) pending[row] |= (u64.MAX_VALUE >> u64(SIZE - stop + start)) << u64(start);
    }
    this.firstRow = min(this.firstRow, first);
    this.endRow = max(this.endRow, end);
  }

  private take(row: i32): u64 {
    const bits = this.pending[row];
    this.pending[row] = 0;
    return bits;
  }

  private reset(): void {
    this.firstRow = SIZE;
    this.endRow = 0;
  }
}

/** Pixel centres lie at whole coordinates. */
function pixelAfter(coordinate: f64): i32 {
  return min(max(SIZE - i32(SIZE - coordinate), 0), SIZE);
}
