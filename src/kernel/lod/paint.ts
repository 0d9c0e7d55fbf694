import { Mesh, nextCorner, previousCorner } from './mesh';
import { createIndices, NONE } from './weld';

/** A jump this long in UV units lands on unrelated colours; a longer one is no worse. */
const UNRELATED: f64 = 0.05;

/** Carries UVs, colours and surfaces through a collapse. */
export class Painter {
  /** By paint of the point that moves: the paint it runs into along the collapsing edge, or NONE. */
  private successors: Int32Array;
  /** The paints last chosen for a triangle, starting from the corner that moves. */
  private choice: Int32Array = new Int32Array(3);

  constructor(private mesh: Mesh) {
    this.successors = createIndices(mesh.valences.length);
  }

  /** Prepares `damage` and `repaint` for the collapse of `from` into `to`. */
  follow(from: i32, to: i32): void {
    const mesh = this.mesh;
    for (let paint = from; paint !== NONE; paint = mesh.weld.nextPaint[paint]) this.successors[paint] = NONE;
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
    for (let a = to; a !== NONE; a = weld.nextPaint[a]) {
      const b = weld.nearestPaint(mesh.points[nextCorner(corner)], a);
      const c = weld.nearestPaint(mesh.points[previousCorner(corner)], a);
      if (b === NONE || c === NONE) continue;
      const change = min(weld.source.paintDistance(a, mesh.paints[corner]), UNRELATED);
      const score = weld.source.paintDistance(a, b) + weld.source.paintDistance(a, c) + change;
      if (score >= least) continue;
      least = score;
      damage = change / UNRELATED;
      this.choice[0] = a;
      this.choice[1] = b;
      this.choice[2] = c;
    }
    return damage;
  }
}
