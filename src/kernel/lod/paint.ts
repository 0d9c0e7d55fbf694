import { Mesh, nextCorner, previousCorner } from './mesh';
import { createIndices, NONE } from './weld';

/** A jump this long in UV units lands on unrelated colours; a longer one is no worse. */
const UNRELATED: f64 = 0.05;
/** Shades this far apart are unrelated. A jump between equal ones does some harm still, as another texture may part them. */
const UNRELATED_SHADES: f64 = 0.3;
const SAME_SHADE_HARM: f64 = 0.4;

/** Paints of one chart this far apart lie on either side of the seam where it wraps around. */
const WRAPPED: f64 = 0.5;
/** The share of the damage that comes from taking a neighbour's colours; the rest comes from spanning charts. */
const CHANGE_HARM: f64 = 0.3;
/** Bounds the work at a pole where every triangle has UVs of its own. */
const MAX_CHOICES: i32 = 8;

/** Carries UVs, colours and surfaces through a collapse. */
export class Painter {
  /** By paint of the point that moves: the paint it runs into along the collapsing edge, or NONE. */
  private successors: Int32Array;
  /** By paint of that point: the area its triangles gain. */
  private gains: Float32Array;
  /** The paints last chosen for a triangle, starting from the corner that moves. */
  private choice: Int32Array = new Int32Array(3);

  constructor(
    private mesh: Mesh,
    /** By paint: its chart, which is all the paints that source triangles connect. */
    private charts: Int32Array,
  ) {
    this.successors = createIndices(mesh.valences.length);
    this.gains = new Float32Array(mesh.valences.length);
  }

  /** Prepares the other methods for the collapse of `from` into `to`. */
  follow(from: i32, to: i32): void {
    const mesh = this.mesh;
    for (let paint = from; paint !== NONE; paint = mesh.weld.nextPaint[paint]) {
      this.successors[paint] = NONE;
      this.gains[paint] = 0;
    }
    for (let corner = mesh.fanStart[from]; corner !== NONE; corner = mesh.fanNext[corner]) {
      const other = mesh.points[nextCorner(corner)] === to ? nextCorner(corner) : previousCorner(corner);
      if (mesh.points[other] === to) this.successors[mesh.paints[corner]] = mesh.paints[other];
    }
  }

  /** How wrong a triangle looks once its corner is at `to`, from 0 to 1; infinite if no surface can hold it. */
  damage(corner: i32, to: i32): f64 {
    if (this.successors[this.mesh.paints[corner]] !== NONE) return 0;
    return this.choose(corner, to);
  }

  addArea(corner: i32, change: f64): void {
    this.gains[this.mesh.paints[corner]] += f32(change);
  }

  /** The area that one colour around `point` would take from another, going by `addArea`. */
  takenArea(point: i32): f64 {
    let winner = point;
    let loser = point;
    for (let paint = point; paint !== NONE; paint = this.mesh.weld.nextPaint[paint]) {
      if (this.gains[paint] > this.gains[winner]) winner = paint;
      if (this.gains[paint] < this.gains[loser]) loser = paint;
    }
    return max<f64>(min(this.gains[winner], -this.gains[loser]), 0) * this.jump(winner, loser);
  }

  repaint(corner: i32, to: i32): void {
    const paints = this.mesh.paints;
    const successor = this.successors[paints[corner]];
    if (successor !== NONE) {
      paints[corner] = successor;
      return;
    }
    this.choose(corner, to);
    paints[corner] = this.choice[0];
    paints[nextCorner(corner)] = this.choice[1];
    paints[previousCorner(corner)] = this.choice[2];
  }

  /** Picks the paints that lie closest together: a triangle that spans an atlas shows every colour on the way. */
  private choose(corner: i32, to: i32): f64 {
    const mesh = this.mesh;
    const weld = mesh.weld;
    let least: f64 = Infinity;
    let damage: f64 = Infinity;
    for (let a = to, tried = 0; a !== NONE && tried < MAX_CHOICES; a = weld.nextPaint[a], tried++) {
      const b = weld.nearestPaint(mesh.points[nextCorner(corner)], a);
      const c = weld.nearestPaint(mesh.points[previousCorner(corner)], a);
      if (b === NONE || c === NONE) continue;
      const own = mesh.paints[corner];
      const harm = CHANGE_HARM * this.jump(a, own) + (1 - CHANGE_HARM) * max(this.jump(a, b), this.jump(a, c));
      const score = harm + weld.source.paintDistance(a, b) + weld.source.paintDistance(a, c);
      if (score >= least) continue;
      least = score;
      damage = harm;
      this.choice[0] = a;
      this.choice[1] = b;
      this.choice[2] = c;
    }
    return damage;
  }

  /** How unrelated two paints are, from 0 to 1. */
  private jump(a: i32, b: i32): f64 {
    const source = this.mesh.weld.source;
    const distance = source.paintDistance(a, b);
    if (this.charts[a] === this.charts[b] && distance < WRAPPED) return 0;
    const share =
      source.shades.length > 0 ? min(SAME_SHADE_HARM + source.shadeDistance(a, b) / UNRELATED_SHADES, 1) : 1;
    return min(distance / UNRELATED, 1) * share;
  }
}
