import { _Polygons } from './polygons';
import { _Ring } from './ring';

/** Splits any polygon into parts that are convex and flat. Each inward corner is cut along its bisector. */
export class _ConvexParts extends RefCounted {
  _waiting: _Polygons = new _Polygons();
  _ring: _Ring = new _Ring();
  _part: _Ring = new _Ring();
  // Where `_aim` met the far side: an edge, and how far along it.
  _edge: int = -1;
  _share: float = 0.0;

  /** Returns false if some of it was left out, because its edges cross. */
  split(whole: _Ring, region: int, parts: _Polygons): boolean {
    const ring: _Ring = this._ring;
    let is_whole: boolean = true;
    let cuts_left: int = whole.count * 3;
    this._waiting.add(whole, region);
    while (this._waiting.count > 0) {
      this._waiting.take_last(ring);
      ring.measure_plane();
      if (ring.area < -_ConvexParts.LEAST_LOSS) is_whole = false;
      if (!(ring.area * 4.0 > ring.find_perimeter() * _ConvexParts.THINNEST)) continue;
      const corner: int = this._find_inward_corner();
      if (corner < 0) {
        if (this._winds_once()) this._add_flat(region, parts);
        else is_whole = false;
      } else if (cuts_left > 0 && this._aim(corner)) {
        cuts_left -= 1;
        this._halve(corner, region);
      } else is_whole = false;
    }
    return is_whole;
  }

  _find_inward_corner(): int {
    const ring: _Ring = this._ring;
    const points: PackedFloat64Array = ring.points;
    for (const corner of range(ring.count)) {
      const a: int = ring.before(corner) * 3;
      const b: int = corner * 3;
      const c: int = ring.after(corner) * 3;
      const in_x: float = points[b] - points[a];
      const in_z: float = points[b + 2] - points[a + 2];
      const out_x: float = points[c] - points[b];
      const out_z: float = points[c + 2] - points[b + 2];
      const slack: float = (absf(in_x) + absf(in_z) + absf(out_x) + absf(out_z)) * _ConvexParts.STRAIGHT;
      const turn: float = in_x * out_z - in_z * out_x;
      // An edge that doubles back is the end of a slit.
      if (turn < -slack || (turn <= 0.0 && in_x * out_x + in_z * out_z < 0.0)) return corner;
    }
    return -1;
  }

  /** A star turns the same way at every corner, but goes round more than once. */
  _winds_once(): boolean {
    const ring: _Ring = this._ring;
    ring.measure_box();
    const around: float = 2.0 * (ring.high_x - ring.low_x + ring.high_z - ring.low_z);
    let walked: float = 0.0;
    for (const corner of range(ring.count)) {
      const next: int = ring.after(corner) * 3;
      walked += absf(ring.points[next] - ring.points[corner * 3]);
      walked += absf(ring.points[next + 2] - ring.points[corner * 3 + 2]);
    }
    return walked <= around * 1.001;
  }

  _aim(corner: int): boolean {
    const ring: _Ring = this._ring;
    const points: PackedFloat64Array = ring.points;
    const before: int = ring.before(corner);
    const after: int = ring.after(corner);
    const x: float = points[corner * 3];
    const z: float = points[corner * 3 + 2];
    const in_x: float = (x - points[before * 3]) / ring.find_edge_length(before);
    const in_z: float = (z - points[before * 3 + 2]) / ring.find_edge_length(before);
    const out_x: float = (points[after * 3] - x) / ring.find_edge_length(corner);
    const out_z: float = (points[after * 3 + 2] - z) / ring.find_edge_length(corner);
    // Both the sum of the normals and the difference of the edges bisect it, and they never vanish together.
    const way_x: float = in_x - out_x - in_z - out_z;
    const way_z: float = in_z - out_z + in_x + out_x;
    let nearest: float = INF;
    for (const edge of range(ring.count)) {
      if (edge === corner || edge === before) continue;
      const a: int = edge * 3;
      const b: int = ring.after(edge) * 3;
      const side_a: float = way_x * (points[a + 2] - z) - way_z * (points[a] - x);
      const side_b: float = way_x * (points[b + 2] - z) - way_z * (points[b] - x);
      if (!(side_a <= 0.0 && side_b > 0.0)) continue;
      const share: float = side_a / (side_a - side_b);
      const ahead_x: float = lerpf(points[a], points[b], share) - x;
      const ahead: float = way_x * ahead_x + way_z * (lerpf(points[a + 2], points[b + 2], share) - z);
      if (ahead <= 0.0 || ahead >= nearest) continue;
      nearest = ahead;
      this._edge = edge;
      this._share = share;
    }
    return nearest < INF;
  }

  _halve(corner: int, region: int): void {
    const ring: _Ring = this._ring;
    const near: int = this._edge;
    const far: int = ring.after(near);
    const length: float = ring.find_edge_length(near);
    const is_at_near: boolean = this._share * length < _ConvexParts.SNAP;
    const is_at_far: boolean = !is_at_near && (1.0 - this._share) * length < _ConvexParts.SNAP;
    this._copy_run(corner, is_at_far ? far : near);
    if (!is_at_near && !is_at_far) this._part.add_between(ring.points, near, far, this._share);
    this._waiting.add(this._part, region);
    this._copy_run(is_at_near ? near : far, corner);
    if (!is_at_near && !is_at_far) this._part.add_between(ring.points, near, far, this._share);
    this._waiting.add(this._part, region);
  }

  _copy_run(first: int, last: int): void {
    this._part.count = 0;
    for (const step of range(posmod(last - first, this._ring.count) + 1))
      this._part.add_from(this._ring.points, (first + step) % this._ring.count);
  }

  /** A warped polygon becomes a fan around its centre. */
  _add_flat(region: int, parts: _Polygons): void {
    const ring: _Ring = this._ring;
    if (ring.count === 3 || ring.find_warp(ring.points, ring.count) <= _ConvexParts.MOST_WARP) {
      parts.add(ring, region);
      return;
    }
    for (const corner of range(ring.count)) {
      this._copy_run(corner, ring.after(corner));
      this._part.add(ring.center_x, ring.center_y, ring.center_z);
      parts.add(this._part, region);
    }
  }
}

export namespace _ConvexParts {
  /** A corner this near to the line through its neighbours is straight. All these are in metres. */
  export const STRAIGHT: float = 0.000000001;
  /** The stitcher closes the gap that a part this thin leaves. */
  export const THINNEST: float = 0.0000002;
  export const SNAP: float = 0.001;
  export const MOST_WARP: float = 0.005;
  /** The square metres that must be lost before it is worth a warning. */
  export const LEAST_LOSS: float = 0.05;
}
