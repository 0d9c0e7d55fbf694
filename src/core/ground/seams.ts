import { _ConvexParts } from './convex_parts';
import { _Cutouts } from './cutouts';
import { _Polygons } from './polygons';
import { _Ring } from './ring';
import { _Stitcher } from './stitcher';

/**
 * Joins regions whose edges face each other within the edge connection margin. A gap is filled with a polygon. Where
 * they overlap, the later region is cut back to the edge of the earlier.
 */
export class _Seams extends RefCounted {
  _mesh: _Stitcher;
  _cutouts: _Cutouts;
  _parts: _Polygons;
  _splitter: _ConvexParts = new _ConvexParts();
  _ring: _Ring = new _Ring();
  _margin: float = 0.0;
  // The edge in hand: its start, its direction and its length.
  _x: float = 0.0;
  _z: float = 0.0;
  _way_x: float = 0.0;
  _way_z: float = 0.0;
  _length: float = 0.0;
  // The stretch of the other edge that is still in question, as shares of it.
  _from: float = 0.0;
  _to: float = 0.0;

  constructor(mesh: _Stitcher, cutouts: _Cutouts, parts: _Polygons) {
    super();
    this._mesh = mesh;
    this._cutouts = cutouts;
    this._parts = parts;
  }

  /** `joins` is by region: 1 if it uses edge connections. */
  join(joins: PackedByteArray, margin: float): void {
    const mesh: _Stitcher = this._mesh;
    if (joins.size() < 2 || margin <= 0.0) return;
    this._margin = margin + _Seams.SLACK;
    mesh.bin_walls(this._margin * 0.5);
    for (const wall of range(mesh.walls.size())) {
      const corner: int = mesh.walls[wall];
      const region: int = mesh.regions[mesh.owners[corner]];
      if (joins[region] === 0) continue;
      this._take_edge(corner);
      mesh.gather_near(wall);
      for (const near of mesh.wall_bins.found) {
        const other: int = mesh.walls[near];
        const other_region: int = mesh.regions[mesh.owners[other]];
        if (other_region > region && joins[other_region] === 1) this._join_edges(corner, other, other_region);
      }
    }
  }

  _take_edge(corner: int): void {
    const vertices: PackedFloat64Array = this._mesh.welder.vertices;
    this._x = vertices[this._mesh.corners[corner] * 3];
    this._z = vertices[this._mesh.corners[corner] * 3 + 2];
    const x: float = vertices[this._mesh.ends[corner] * 3] - this._x;
    const z: float = vertices[this._mesh.ends[corner] * 3 + 2] - this._z;
    this._length = sqrt(x * x + z * z);
    this._way_x = x / this._length;
    this._way_z = z / this._length;
  }

  _find_along(vertex: int): float {
    const vertices: PackedFloat64Array = this._mesh.welder.vertices;
    return (vertices[vertex * 3] - this._x) * this._way_x + (vertices[vertex * 3 + 2] - this._z) * this._way_z;
  }

  /** How far a vertex is outside the edge in hand. */
  _find_gap(vertex: int): float {
    const vertices: PackedFloat64Array = this._mesh.welder.vertices;
    return (vertices[vertex * 3] - this._x) * this._way_z - (vertices[vertex * 3 + 2] - this._z) * this._way_x;
  }

  _find_rise(corner: int, vertex: int): float {
    const vertices: PackedFloat64Array = this._mesh.welder.vertices;
    const start: float = vertices[this._mesh.corners[corner] * 3 + 1];
    const end: float = vertices[this._mesh.ends[corner] * 3 + 1];
    return vertices[vertex * 3 + 1] - lerpf(start, end, this._find_along(vertex) / this._length);
  }

  _join_edges(corner: int, other: int, region: int): void {
    // The other edge runs the other way, so from its end it runs with this one.
    const c: int = this._mesh.ends[other];
    const d: int = this._mesh.corners[other];
    if (this._find_along(d) - this._find_along(c) <= absf(this._find_gap(d) - this._find_gap(c)) * 2.0) return;
    this._from = 0.0;
    this._to = 1.0;
    this._limit(this._find_along(c), this._find_along(d), 0.0, this._length);
    this._limit(this._find_rise(corner, c), this._find_rise(corner, d), -this._margin, this._margin);
    const first: float = this._from;
    const last: float = this._to;
    if (this._limit(this._find_gap(c), this._find_gap(d), 0.0, this._margin)) {
      this._outline(corner, c, d, true);
      this._splitter.split(this._ring, region, this._parts);
    }
    this._from = first;
    this._to = last;
    if (this._limit(this._find_gap(c), this._find_gap(d), -this._margin, 0.0)) {
      this._outline(corner, c, d, false);
      this._ring.measure_box();
      this._cutouts.add_convex(
        this._ring,
        this._ring.low_y - this._margin,
        this._ring.high_y + this._margin,
        0.0,
        region,
      );
    }
  }

  /** Narrows the stretch to where a value that goes from `start` to `end` is in range. Returns whether any is left. */
  _limit(start: float, end: float, low: float, high: float): boolean {
    if (start !== end) {
      const at_low: float = (low - start) / (end - start);
      const at_high: float = (high - start) / (end - start);
      this._from = maxf(this._from, minf(at_low, at_high));
      this._to = minf(this._to, maxf(at_low, at_high));
    } else if (start < low || start > high) this._to = -1.0;
    return this._to - this._from > _Seams.LEAST_SHARE;
  }

  /** From the stretch of the edge in hand to the other edge, or else to a little beyond it on the inside. */
  _outline(corner: int, c: int, d: int, is_gap: boolean): void {
    const vertices: PackedFloat64Array = this._mesh.welder.vertices;
    const ring: _Ring = this._ring;
    const a: int = this._mesh.corners[corner];
    const b: int = this._mesh.ends[corner];
    ring.count = 0;
    ring.add_between(vertices, a, b, lerpf(this._find_along(c), this._find_along(d), this._from) / this._length);
    ring.add_between(vertices, a, b, lerpf(this._find_along(c), this._find_along(d), this._to) / this._length);
    for (const end of range(2)) {
      const share: float = end === 0 ? this._to : this._from;
      const at: int = (1 - end) * 3;
      if (!is_gap) {
        const x: float = ring.points[at] - this._way_z * this._margin;
        ring.add(x, ring.points[at + 1], ring.points[at + 2] + this._way_x * this._margin);
      } else if (lerpf(this._find_gap(c), this._find_gap(d), share) > _ConvexParts.THINNEST) {
        ring.add_between(vertices, c, d, share);
      }
    }
    ring.orient();
  }
}

export namespace _Seams {
  /** So that rounding does not part edges that are exactly the margin apart. */
  export const SLACK: float = 0.001;
  export const LEAST_SHARE: float = 0.000001;
}
