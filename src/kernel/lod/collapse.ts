import { CollapseCost } from './cost';
import { Mesh, nextCorner, previousCorner } from './mesh';
import { Outline } from './outline';
import { Painter } from './paint';
import { NONE } from './weld';

/** The share of points that a pass tries to remove. Less is closer to strict cheapest-first order, and slower. */
const PASS_SHARE: f64 = 0.2;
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
  private remaining: Int32Array = new Int32Array(0);
  private sorted: Int32Array;
  private remainingCount: i32 = 0;
  private rankStarts: Int32Array = new Int32Array(RANKS);

  constructor(
    private mesh: Mesh,
    private outline: Outline,
    charts: Int32Array,
  ) {
    const count = mesh.valences.length;
    const painter = new Painter(mesh, charts);
    this.painter = painter;
    this.cost = new CollapseCost(mesh, painter, outline);
    this.ranks = new Int32Array(count).fill(STALE);
    this.targets = new Int32Array(count);
    this.sorted = new Int32Array(count);
  }

  /** Collapses until at most `triangleCount` triangles are left, or none can go. */
  reduceTo(triangleCount: i32): void {
    const mesh = this.mesh;
    const isWatched = this.outline.price > 0;
    if (isWatched) this.ranks.fill(STALE);
    this.remaining = mesh.listPoints();
    this.remainingCount = this.remaining.length;
    while (mesh.triangleCount > triangleCount) {
      if (isWatched) this.outline.balance();
      const movable = this.sortPoints();
      if (movable === 0) return;
      const last = i32(movable * PASS_SHARE);
      const limit = this.ranks[this.sorted[last]];
      for (let i = 0; i <= last && mesh.triangleCount > triangleCount; i++) {
        const point = this.sorted[i];
        // Any collapse may have bared this point's part of the outline, not only a neighbour's.
        if (isWatched) this.ranks[point] = STALE;
        if (this.rankOf(point) <= limit) this.collapse(point, this.targets[point]);
      }
    }
  }

  /** Moves `point` to the best of the first `count` of the unused points `places`, if any beats its own. */
  improve(point: i32, places: Int32Array, count: i32): void {
    if (this.cost.findBetterPlace(point, places, count)) this.collapse(point, this.cost.target);
  }

  private rankOf(point: i32): i32 {
    if (this.ranks[point] === STALE) {
      this.ranks[point] = reinterpret<i32>(f32(this.cost.cheapestCollapse(point))) >> RANK_SHIFT;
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
    const isWatched = this.outline.price > 0;
    if (isWatched) this.outline.countFan(from, false);
    this.painter.follow(from, to);
    this.cost.quadrics.merge(from, to);
    while (mesh.fanStart[from] !== NONE) {
      const corner = mesh.fanStart[from];
      this.ranks[mesh.points[nextCorner(corner)]] = STALE;
      this.ranks[mesh.points[previousCorner(corner)]] = STALE;
      mesh.moveCorner(corner, to);
      if (mesh.points[corner] === NONE) continue;
      this.painter.repaint(corner, to);
      if (isWatched) this.outline.countTriangle(corner, true);
    }
  }
}
