import { CollapseCost } from './cost';
import { Mesh, nextCorner, previousCorner } from './mesh';
import { Painter } from './paint';
import { NONE } from './weld';

/** The share of points that a pass tries to remove. Less is closer to strict cheapest-first order, and slower. */
const PASS_SHARE: f64 = 0.12;
/** Costs are sorted by the top 12 bits of their float: the exponent, and 16 steps to each doubling. */
const RANK_SHIFT: i32 = 19;
const RANKS: i32 = 1 << (31 - RANK_SHIFT);
const NEVER: i32 = 0x7f800000 >> RANK_SHIFT;
const STALE: i32 = -1;

/** Removes the cheapest points in passes. A counting sort a pass, in place of a heap, keeps the time linear. */
export class Collapser {
  private painter: Painter;
  private cost: CollapseCost;
  /** By point: the rank of its cheapest collapse, or STALE, and where that leads. */
  private ranks: Int32Array;
  private targets: Int32Array;
  /** The points in use, in source order and by rank. */
  private remaining: Int32Array;
  private sorted: Int32Array;
  private remainingCount: i32;
  private rankStarts: Int32Array = new Int32Array(RANKS);

  constructor(private mesh: Mesh) {
    const count = mesh.valences.length;
    const painter = new Painter(mesh);
    this.painter = painter;
    this.cost = new CollapseCost(mesh, painter);
    this.ranks = new Int32Array(count).fill(STALE);
    this.targets = new Int32Array(count);
    this.remaining = new Int32Array(count);
    this.sorted = new Int32Array(count);
    this.remainingCount = count;
    for (let point = 0; point < count; point++) this.remaining[point] = point;
  }

  /** Collapses until at most `triangleCount` triangles are left, or none can go. */
  reduceTo(triangleCount: i32): void {
    const mesh = this.mesh;
    while (mesh.triangleCount > triangleCount) {
      const movable = this.sortPoints();
      if (movable === 0) return;
      const last = i32(movable * PASS_SHARE);
      const limit = this.ranks[this.sorted[last]];
      for (let i = 0; i <= last && mesh.triangleCount > triangleCount; i++) {
        const point = this.sorted[i];
        if (this.rankOf(point) <= limit) this.collapse(point, this.targets[point]);
      }
    }
  }

  private rankOf(point: i32): i32 {
    if (this.ranks[point] === STALE) {
      this.ranks[point] = reinterpret<i32>(f32(this.cost.cheapest(point))) >> RANK_SHIFT;
      this.targets[point] = this.cost.target;
    }
    return this.ranks[point];
  }

  /** Returns how many points can be removed; they come first. */
  private sortPoints(): i32 {
    const starts = this.rankStarts.fill(0);
    let count = 0;
    for (let i = 0; i < this.remainingCount; i++) {
      const point = this.remaining[i];
      if (this.mesh.valences[point] === 0) continue;
      this.remaining[count++] = point;
      starts[this.rankOf(point) + 1]++;
    }
    this.remainingCount = count;
    for (let rank = 1; rank <= NEVER; rank++) starts[rank] += starts[rank - 1];
    const movable = starts[NEVER];
    for (let i = 0; i < count; i++) {
      const rank = this.ranks[this.remaining[i]];
      this.sorted[starts[rank]] = this.remaining[i];
      starts[rank]++;
    }
    return movable;
  }

  private collapse(from: i32, to: i32): void {
    const mesh = this.mesh;
    this.painter.follow(from, to);
    this.cost.quadrics.merge(from, to);
    while (mesh.fanStart[from] !== NONE) {
      const corner = mesh.fanStart[from];
      this.ranks[mesh.points[nextCorner(corner)]] = STALE;
      this.ranks[mesh.points[previousCorner(corner)]] = STALE;
      mesh.moveCorner(corner, to);
      if (mesh.points[corner] !== NONE) this.painter.repaint(corner, to);
    }
  }
}
