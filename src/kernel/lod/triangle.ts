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
  private inward: Vector = new Vector();

  load(positions: Float32Array, a: i32, b: i32, c: i32): Triangle {
    this.edge.difference(this.b.load(positions, b), this.a.load(positions, a));
    this.offset.difference(this.c.load(positions, c), this.a);
    this.area = this.normal.cross(this.edge, this.offset).normalize() / 2;
    return this;
  }

  distanceTo(point: Vector): f64 {
    const outside = min(
      this.distanceBeyond(this.a, this.b, point),
      min(this.distanceBeyond(this.b, this.c, point), this.distanceBeyond(this.c, this.a, point)),
    );
    return outside < Infinity ? outside : abs(this.offset.difference(point, this.a).dot(this.normal));
  }

  /** Distance to an edge, or infinity if the point lies on the triangle's side of it. */
  private distanceBeyond(start: Vector, end: Vector, point: Vector): f64 {
    const edge = this.edge.difference(end, start);
    const offset = this.offset.difference(point, start);
    if (this.inward.cross(this.normal, edge).dot(offset) > 0) return Infinity;
    const along = offset.dot(edge) / max(edge.dot(edge), 1e-30);
    return offset.addScaled(edge, -min(max(along, 0), 1)).length();
  }
}
