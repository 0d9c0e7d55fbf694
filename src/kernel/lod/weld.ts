import { Box } from './box';
import { LodSource } from './source';
import { Vector } from './vector';

/** Cells along the longest side: fine enough to keep detail, coarse enough to absorb an exporter's rounding. */
const GRID: f64 = 131071;
/** Vertices in one place whose weights differ by more than this part in motion, like two legs that touch. */
const SAME_SKIN: f64 = 0.1;
/** Less than a texel of a 256-pixel texture, or 4 steps of an 8-bit colour. */
const SAME_PAINT: f64 = 1.0 / 256;

export const NONE: i32 = -1;

export function createIndices(length: i32): Int32Array {
  return new Int32Array(length).fill(NONE);
}

/**
 * Groups the vertices that triangles use, so that seams and soups have a connected shape.
 * A point is the vertices that share a place and a skin; a paint is those of a point that differ only in normal.
 * Both are named by their first vertex, which also heads their linked list.
 */
export class Weld {
  /** Source positions moved and scaled into the unit cube. */
  positions: Float32Array;
  /** Model units in one unit of `positions`. */
  size: f64 = 0;
  /** By vertex. NONE if it is unused or its position is not finite. */
  pointOf: Int32Array;
  paintOf: Int32Array;
  /** By paint: the next paint of the same point. */
  nextPaint: Int32Array;
  /** By vertex: the next vertex of the same paint. */
  nextCopy: Int32Array;

  constructor(public source: LodSource) {
    const count = source.surfaces.length;
    this.positions = new Float32Array(count * 3);
    this.pointOf = createIndices(count);
    this.paintOf = createIndices(count);
    this.nextPaint = createIndices(count);
    this.nextCopy = createIndices(count);
    this.normalizePositions();
    this.groupVertices();
  }

  /** The paint of `point` most like `vertex`, or NONE if the point is not on that vertex's surface. */
  nearestPaint(point: i32, vertex: i32): i32 {
    let nearest = NONE;
    let least: f64 = Infinity;
    for (let paint = point; paint !== NONE; paint = this.nextPaint[paint]) {
      const distance = this.source.paintDistance(paint, vertex);
      if (distance >= least) continue;
      least = distance;
      nearest = paint;
    }
    return nearest;
  }

  private normalizePositions(): void {
    const source = this.source;
    const position = new Vector();
    const box = new Box().clear();
    for (let i = 0; i < source.indices.length; i++) {
      const vertex = source.indices[i];
      if (!(position.load(source.positions, vertex).length() < Infinity)) continue;
      this.pointOf[vertex] = vertex;
      box.enclose(position);
    }
    position.difference(box.high, box.low);
    this.size = max(max(position.x, position.y), max(position.z, 1e-30));
    for (let vertex = 0; vertex < this.pointOf.length; vertex++) {
      position.difference(position.load(source.positions, vertex), box.low);
      position.scale(1 / this.size).store(this.positions, vertex);
    }
  }

  private groupVertices(): void {
    const count = this.pointOf.length;
    const bits = 33 - clz(count);
    const table = createIndices(1 << bits);
    for (let vertex = 0; vertex < count; vertex++) {
      if (this.pointOf[vertex] === NONE) continue;
      const cell = this.cellOf(vertex);
      let slot = i32((u32(cell ^ (cell >> 27)) * 0x9e3779b1) >>> (32 - bits));
      while (table[slot] !== NONE && !this.belongsTo(table[slot], vertex, cell)) slot = (slot + 1) & (table.length - 1);
      if (table[slot] === NONE) {
        table[slot] = vertex;
        this.paintOf[vertex] = vertex;
      } else this.join(table[slot], vertex);
    }
  }

  private cellOf(vertex: i32): u64 {
    let cell: u64 = 0;
    for (let axis = 0; axis < 3; axis++) cell = (cell << 18) | u64(this.positions[vertex * 3 + axis] * GRID + 0.25);
    return cell;
  }

  private belongsTo(point: i32, vertex: i32, cell: u64): bool {
    return this.cellOf(point) === cell && this.source.skinDistance(point, vertex) <= SAME_SKIN;
  }

  private join(point: i32, vertex: i32): void {
    const paint = this.nearestPaint(point, vertex);
    const isCopy = paint !== NONE && this.source.paintDistance(paint, vertex) <= SAME_PAINT;
    const links = isCopy ? this.nextCopy : this.nextPaint;
    const head = isCopy ? paint : point;
    links[vertex] = links[head];
    links[head] = vertex;
    this.pointOf[vertex] = point;
    this.paintOf[vertex] = isCopy ? paint : vertex;
  }
}
