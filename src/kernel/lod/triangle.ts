import { Vector } from './vector';

/** The geometry of one triangle at a time: load it, then ask. */
export class Triangle {
  a: Vector = new Vector();
  b: Vector = new Vector();
  c: Vector = new Vector();
  /** Unit length, or zero when there is no area. Counter-clockwise corners face it. */
  normal: Vector = new Vector();
  area: f64 = 0;
  private edge: Vector = new Vector();
  private offset: Vector = new Vector();

  load(positions: Float32Array, a: i32, b: i32, c: i32): Triangle {
    this.edge.difference(this.b.load(positions, b), this.a.load(positions, a));
    this.offset.difference(this.c.load(positions, c), this.a);
    this.area = this.normal.cross(this.edge, this.offset).normalize() / 2;
    return this;
  }

  /** The point with these shares of b and c. */
  blend(toB: f64, toC: f64, out: Vector): Vector {
    return out
      .set(0, 0, 0)
      .addScaled(this.a, 1 - toB - toC)
      .addScaled(this.b, toB)
      .addScaled(this.c, toC);
  }
}
