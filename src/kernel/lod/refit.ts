import { Collapser } from './collapse';
import { Mesh } from './mesh';
import { Outline } from './outline';
import { Vector } from './vector';

/** Source points to choose from. More are finer than the outline's pixels. */
const POOL: i32 = 3000;
const PASSES: i32 = 2;
const TRIES: i32 = 10;
/** How far a point may move in one pass, in deviations of the level before. */
const REACH: f64 = 5;
/** Keeps a point on its own limb, and off another that lies against it at rest. */
const MAX_SKIN_CHANGE: f64 = 0.5;

const origin = new Vector();
const offset = new Vector();

/** Wins back shrinkage by moving points of a coarse mesh to source points that an earlier collapse removed. */
export class Refitter {
  private pool: Int32Array;
  private nearby: Int32Array = new Int32Array(POOL);
  private tries: Int32Array = new Int32Array(TRIES);

  /** `mesh` must still be whole. */
  constructor(
    private mesh: Mesh,
    private outline: Outline,
    private collapser: Collapser,
    /** By point: its connected piece. A point that left its own would drag a piece's colour over another. */
    private pieces: Int32Array,
  ) {
    const points = mesh.listPoints();
    this.pool = new Int32Array(min(points.length, POOL));
    spread(points, points.length, this.pool, 0);
  }

  refit(deviation: f64): void {
    for (let pass = 0; pass < PASSES; pass++) {
      const points = this.mesh.listPoints();
      this.outline.balance();
      for (let i = 0; i < points.length; i++) {
        const found = this.listNearby(points[i], deviation * REACH);
        const count = spread(this.nearby, found, this.tries, f64(pass) / PASSES);
        if (count > 0) this.collapser.improve(points[i], this.tries, count);
      }
    }
  }

  private listNearby(point: i32, radius: f64): i32 {
    const weld = this.mesh.weld;
    const piece = this.pieces[point];
    origin.load(weld.positions, point);
    let count = 0;
    for (let i = 0; i < this.pool.length; i++) {
      const other = this.pool[i];
      if (this.pieces[other] !== piece || abs(weld.positions[other * 3 + 1] - origin.y) > radius) continue;
      if (this.mesh.valences[other] > 0) continue;
      if (offset.difference(offset.load(weld.positions, other), origin).length() > radius) continue;
      if (weld.source.skinDistance(point, other) <= MAX_SKIN_CHANGE) this.nearby[count++] = other;
    }
    return count;
  }
}

/** Copies evenly spaced items of the first `count`, as many as fit, and returns how many. `phase` is below 1. */
function spread(items: Int32Array, count: i32, out: Int32Array, phase: f64): i32 {
  const taken = min(count, out.length);
  for (let i = 0; i < taken; i++) out[i] = items[i32(((phase + i) * count) / taken)];
  return taken;
}
