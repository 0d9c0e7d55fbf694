/** One polygon that is being worked on. All its geometry is as seen from above. */
export class _Ring extends RefCounted {
  count: int = 0;
  /** x, y and z of each corner. Only the first `count` corners are in use. */
  points: PackedFloat64Array = PackedFloat64Array();
  // The results of `measure_box`.
  low_x: float = 0.0;
  low_y: float = 0.0;
  low_z: float = 0.0;
  high_x: float = 0.0;
  high_y: float = 0.0;
  high_z: float = 0.0;
  // The results of `measure_plane`. The area is negative if the corners run the wrong way round.
  area: float = 0.0;
  center_x: float = 0.0;
  center_y: float = 0.0;
  center_z: float = 0.0;
  slope_x: float = 0.0;
  slope_z: float = 0.0;

  add(x: float, y: float, z: float): void {
    const points: PackedFloat64Array = this.points;
    const at: int = this.count * 3;
    if (at === points.size()) points.resize(at * 2 + 24);
    points[at] = x;
    points[at + 1] = y;
    points[at + 2] = z;
    this.count += 1;
  }

  add_from(source: PackedFloat64Array, point: int): void {
    this.add(source[point * 3], source[point * 3 + 1], source[point * 3 + 2]);
  }

  add_between(source: PackedFloat64Array, first: int, second: int, share: float): void {
    const a: int = first * 3;
    const b: int = second * 3;
    const x: float = lerpf(source[a], source[b], share);
    this.add(x, lerpf(source[a + 1], source[b + 1], share), lerpf(source[a + 2], source[b + 2], share));
  }

  copy(source: PackedFloat64Array, first: int, end: int): void {
    const points: PackedFloat64Array = this.points;
    this.count = end - first;
    if (points.size() < this.count * 3) points.resize(this.count * 3);
    for (const at of range(this.count * 3)) points[at] = source[first * 3 + at];
  }

  after(corner: int): int {
    return corner + 1 === this.count ? 0 : corner + 1;
  }

  before(corner: int): int {
    return corner === 0 ? this.count - 1 : corner - 1;
  }

  /** Measures the plane, and turns the ring over if it runs the wrong way round. */
  orient(): void {
    this.measure_plane();
    if (this.area >= 0.0) return;
    this.area = -this.area;
    for (const corner of range(this.count >> 1)) {
      for (const axis of range(3)) {
        const other: int = (this.count - 1 - corner) * 3 + axis;
        const kept: float = this.points[other];
        this.points[other] = this.points[corner * 3 + axis];
        this.points[corner * 3 + axis] = kept;
      }
    }
  }

  find_edge_length(corner: int): float {
    const next: int = this.after(corner) * 3;
    const x: float = this.points[next] - this.points[corner * 3];
    const z: float = this.points[next + 2] - this.points[corner * 3 + 2];
    return sqrt(x * x + z * z);
  }

  find_perimeter(): float {
    let sum: float = 0.0;
    for (const corner of range(this.count)) sum += this.find_edge_length(corner);
    return sum;
  }

  measure_box(): void {
    const points: PackedFloat64Array = this.points;
    this.low_x = INF;
    this.low_y = INF;
    this.low_z = INF;
    this.high_x = -INF;
    this.high_y = -INF;
    this.high_z = -INF;
    for (const at of range(0, this.count * 3, 3)) {
      this.low_x = minf(this.low_x, points[at]);
      this.low_y = minf(this.low_y, points[at + 1]);
      this.low_z = minf(this.low_z, points[at + 2]);
      this.high_x = maxf(this.high_x, points[at]);
      this.high_y = maxf(this.high_y, points[at + 1]);
      this.high_z = maxf(this.high_z, points[at + 2]);
    }
  }

  /** How far the farthest of some points is above or below the plane that was measured. */
  find_warp(others: PackedFloat64Array, other_count: int): float {
    let warp: float = 0.0;
    for (const at of range(0, other_count * 3, 3)) {
      const rise: float = (others[at] - this.center_x) * this.slope_x + (others[at + 2] - this.center_z) * this.slope_z;
      warp = maxf(warp, absf(this.center_y + rise - others[at + 1]));
    }
    return warp;
  }

  /** Sums a fan of triangles, from the first corner so that a small polygon far away keeps its digits. */
  measure_plane(): void {
    const points: PackedFloat64Array = this.points;
    let twice_area: float = 0.0;
    let x: float = 0.0;
    let y: float = 0.0;
    let z: float = 0.0;
    let rise_x: float = 0.0;
    let rise_z: float = 0.0;
    for (const at of range(3, this.count * 3 - 3, 3)) {
      const ax: float = points[at] - points[0];
      const ay: float = points[at + 1] - points[1];
      const az: float = points[at + 2] - points[2];
      const bx: float = points[at + 3] - points[0];
      const by: float = points[at + 4] - points[1];
      const bz: float = points[at + 5] - points[2];
      const cross: float = ax * bz - az * bx;
      twice_area += cross;
      x += (ax + bx) * cross;
      y += (ay + by) * cross;
      z += (az + bz) * cross;
      rise_x += ay * bz - az * by;
      rise_z += ax * by - ay * bx;
    }
    this.area = twice_area * 0.5;
    if (twice_area === 0.0) return;
    const inverse: float = 1.0 / twice_area;
    this.center_x = points[0] + (x * inverse) / 3.0;
    this.center_y = points[1] + (y * inverse) / 3.0;
    this.center_z = points[2] + (z * inverse) / 3.0;
    this.slope_x = rise_x * inverse;
    this.slope_z = rise_z * inverse;
  }
}
