import { createQuadrics } from './features';
import { Mesh, nextCorner, previousCorner } from './mesh';
import { Outline } from './outline';
import { Painter } from './paint';
import { Quadrics } from './quadrics';
import { Vector } from './vector';
import { NONE } from './weld';

// Every term is an area times a squared distance, like the quadrics, which have weight 1.
const SKIN_WEIGHT: f64 = 0.03;
const SHADE_WEIGHT: f64 = 0.03;
const SHRINK_WEIGHT: f64 = 0.2;
const PAINT_WEIGHT: f64 = 0.12;
const FLIP_WEIGHT: f64 = 1;
/** Shares of the outline's price for miscoloured area and for area swept across a joint, lest it outbid both. */
const PAINT_PRICE: f64 = 0.015;
const SKIN_PRICE: f64 = 0.03;
/** Breaks ties on flat ground in favour of short edges, which keeps fans small. */
const LENGTH_WEIGHT: f64 = 0.00001;
/** Cosine of the turn beyond which a triangle counts as flipped. */
const FLIP: f64 = 0.1;
/** Bounds the work on a point with a huge fan. Its neighbours can still collapse into it. */
const MAX_CANDIDATES: i32 = 16;

const origin = new Vector();
const step = new Vector();
const toB = new Vector();
const toC = new Vector();
const before = new Vector();
const after = new Vector();

/** Prices the collapse of a point into a neighbour. */
export class CollapseCost {
  /** The point that the last search found. */
  target: i32 = NONE;
  quadrics: Quadrics;
  private candidates: Int32Array = new Int32Array(MAX_CANDIDATES);
  private floors: Float64Array = new Float64Array(MAX_CANDIDATES);

  constructor(
    private mesh: Mesh,
    private painter: Painter,
    private outline: Outline,
  ) {
    this.quadrics = createQuadrics(mesh);
  }

  /** The least cost of removing `point`; infinite if it must stay. */
  cheapestCollapse(point: i32): f64 {
    const mesh = this.mesh;
    let count = 0;
    for (let corner = mesh.fanStart[point]; corner !== NONE && count < MAX_CANDIDATES - 1; ) {
      count = this.insertCandidate(point, mesh.points[nextCorner(corner)], count);
      count = this.insertCandidate(point, mesh.points[previousCorner(corner)], count);
      corner = mesh.fanNext[corner];
    }
    return max(this.cheapest(point, count, Infinity), 0);
  }

  /** Whether `point` would be better off at one of the first `count` of the unused points `places`. */
  findBetterPlace(point: i32, places: Int32Array, count: i32): bool {
    for (let i = 0; i < count; i++) this.insertCandidate(point, places[i], i);
    const staying = this.quadrics.evaluate(point, step.load(this.mesh.weld.positions, point));
    return this.cheapest(point, count, staying) < staying;
  }

  private cheapest(point: i32, count: i32, limit: f64): f64 {
    const outline = this.outline;
    const isWatched = outline.price > 0;
    if (isWatched) outline.countFan(point, false);
    const atStake = isWatched ? outline.worth(point, point) : 0;
    // A move seldom wins more outline than the fan holds now, so dearer candidates are not drawn.
    const hope = abs(atStake);
    let least = limit;
    for (let i = 0; i < count && this.floors[i] - hope < least; i++) {
      const candidate = this.candidates[i];
      let cost = this.floors[i] + this.fanCost(point, candidate);
      if (cost - hope >= least) continue;
      if (isWatched) cost += atStake - outline.worth(point, candidate);
      if (cost >= least) continue;
      least = cost;
      this.target = candidate;
    }
    if (isWatched) outline.countFan(point, true);
    return least;
  }

  /** Sorts candidates by their quadric cost, which is quick and rules most of them out. */
  private insertCandidate(point: i32, neighbor: i32, count: i32): i32 {
    for (let i = 0; i < count; i++) if (this.candidates[i] === neighbor) return count;
    const floor = this.quadrics.evaluate(point, step.load(this.mesh.weld.positions, neighbor));
    let slot = count;
    for (; slot > 0 && this.floors[slot - 1] > floor; slot--) {
      this.floors[slot] = this.floors[slot - 1];
      this.candidates[slot] = this.candidates[slot - 1];
    }
    this.floors[slot] = floor;
    this.candidates[slot] = neighbor;
    return count + 1;
  }

  /** What quadrics cannot see: lost area, flipped or miscoloured triangles, and a change of joints or of colour. */
  private fanCost(from: i32, to: i32): f64 {
    const mesh = this.mesh;
    const positions = mesh.weld.positions;
    const hasSeam = mesh.weld.nextPaint[from] !== NONE || mesh.valences[to] === 0;
    if (hasSeam) this.painter.follow(from, to);
    step.difference(step.load(positions, to), origin.load(positions, from));
    let area: f64 = 0;
    let kept: f64 = 0;
    let flipped: f64 = 0;
    let damaged: f64 = 0;
    for (let corner = mesh.fanStart[from]; corner !== NONE; corner = mesh.fanNext[corner]) {
      const b = mesh.points[nextCorner(corner)];
      const c = mesh.points[previousCorner(corner)];
      toB.difference(toB.load(positions, b), origin);
      toC.difference(toC.load(positions, c), origin);
      const oldArea = before.cross(toB, toC).length() / 2;
      area += oldArea;
      const newArea = after.cross(toB.difference(toB, step), toC.difference(toC, step)).length() / 2;
      if (hasSeam) this.painter.addArea(corner, newArea - oldArea);
      if (b === to || c === to) continue;
      kept += newArea;
      if (before.dot(after) <= FLIP * 4 * oldArea * newArea) flipped += oldArea + newArea;
      if (!hasSeam) continue;
      const damage = this.painter.damage(corner, to);
      if (damage === Infinity) return Infinity;
      damaged += damage * newArea;
    }
    if (hasSeam) damaged += this.painter.takenArea(from);
    const skin = mesh.weld.source.skinDistance(from, to);
    const lost = max(area - kept, 0);
    const shade = mesh.weld.source.shadeDistance(from, to);
    return (
      ((SKIN_WEIGHT * skin * skin + SHADE_WEIGHT * shade * shade + LENGTH_WEIGHT) * (area / 3) +
        FLIP_WEIGHT * flipped) *
        step.dot(step) +
      SHRINK_WEIGHT * lost * lost +
      PAINT_WEIGHT * damaged * damaged +
      (PAINT_PRICE * damaged + SKIN_PRICE * skin * sqrt(area) * step.length()) * this.outline.price
    );
  }
}
