import { _BoxBins } from './box_bins';
import { _ConvexParts } from './convex_parts';
import { _Knife } from './knife';
import { _Polygons } from './polygons';
import { _Ring } from './ring';

/** Upright convex prisms that are cut out of the ground. Each is a list of sides, and a range of heights. */
export class _Cutouts extends RefCounted {
  _bins: _BoxBins = new _BoxBins();
  _first_sides: PackedInt32Array = PackedInt32Array([0]);
  // For each side, its inward normal and that times a point on it.
  _sides: PackedFloat64Array = PackedFloat64Array();
  _heights: PackedFloat64Array = PackedFloat64Array();
  // The only region that each cuts, or -1 for all.
  _regions: PackedInt32Array = PackedInt32Array();
  _knife: _Knife = new _Knife();
  _splitter: _ConvexParts = new _ConvexParts();
  _pieces: _Polygons = new _Polygons();
  _remains: _Polygons = new _Polygons();
  _ring: _Ring = new _Ring();
  _outside: _Ring = new _Ring();

  size(): int {
    return this._regions.size();
  }

  /** Forgets all but the first `count`. */
  keep(count: int): void {
    this._first_sides.resize(count + 1);
    this._sides.resize(this._first_sides[count] * 3);
    this._heights.resize(count * 2);
    this._regions.resize(count);
    this._bins.boxes.resize(count * 4);
    this._bins.count = count;
  }

  /** Any outline, grown on all sides. One corner makes a circle. Returns false if its edges cross, so that only they are cut. */
  add_outline(outline: _Ring, low: float, high: float, growth: float): boolean {
    // The knife may bend by twice its snap, which must not leave slivers between the parts.
    const grown: float = growth + _Cutouts.SNAP * 3.0;
    outline.orient();
    this._pieces.clear();
    const is_simple: boolean = this._splitter.split(outline, -1, this._pieces);
    if (!is_simple || this._pieces.count === 0) {
      for (const corner of range(outline.count)) {
        this._ring.count = 0;
        this._ring.add_from(outline.points, corner);
        this._ring.add_from(outline.points, outline.after(corner));
        this._pieces.add(this._ring, -1);
      }
    }
    for (const piece of range(this._pieces.count)) {
      this._pieces.read(piece, this._ring);
      this.add_convex(this._ring, low, high, grown, -1);
    }
    return is_simple;
  }

  add_convex(ring: _Ring, low: float, high: float, growth: float, region: int): void {
    const points: PackedFloat64Array = ring.points;
    const first: int = this._sides.size();
    for (const corner of range(ring.count)) {
      const length: float = ring.find_edge_length(corner);
      const next: int = ring.after(corner) * 3;
      if (!(length > 0.0)) continue;
      const normal_x: float = (points[corner * 3 + 2] - points[next + 2]) / length;
      this._add_side(ring, first, normal_x, (points[next] - points[corner * 3]) / length, growth, 0.999999999999);
    }
    // Further sides round the corners off.
    const turns: int = growth > 0.0 ? (this._sides.size() > first ? 8 : 16) : 0;
    let x: float = 1.0;
    let z: float = 0.0;
    for (const _turn of range(turns)) {
      this._add_side(ring, first, x, z, growth, 0.95);
      const cosine: float = turns === 8 ? sqrt(0.5) : 0.5 * sqrt(2.0 + sqrt(2.0));
      const sine: float = sqrt(1.0 - cosine * cosine);
      const turned: float = x * cosine - z * sine;
      z = x * sine + z * cosine;
      x = turned;
    }
    this._first_sides.append(floori(float(this._sides.size()) / 3.0));
    this._heights.append(low);
    this._heights.append(high);
    this._regions.append(region);
    ring.measure_box();
    const reach: float = growth * 1.5;
    this._bins.add(ring.low_x - reach, ring.low_z - reach, ring.high_x + reach, ring.high_z + reach);
  }

  /** Call after adding, and before `subtract`. */
  build(): void {
    this._bins.build();
  }

  /** Adds what is left of a convex polygon to `kept`. */
  subtract(polygon: _Ring, region: int, kept: _Polygons): void {
    if (this._bins.count > 0) {
      polygon.measure_box();
      this._bins.gather(polygon.low_x, polygon.low_z, polygon.high_x, polygon.high_z);
    }
    if (this._bins.count === 0 || this._bins.found.is_empty()) {
      kept.add(polygon, region);
      return;
    }
    let pieces: _Polygons = this._pieces;
    let remains: _Polygons = this._remains;
    pieces.clear();
    pieces.add(polygon, region);
    // In the order given, so that all polygons are cut alike.
    this._bins.found.sort();
    for (const cutout of this._bins.found) {
      if (this._regions[cutout] >= 0 && this._regions[cutout] !== region) continue;
      remains.clear();
      for (const piece of range(pieces.count)) this._cut(pieces, piece, cutout, remains);
      const emptied: _Polygons = pieces;
      pieces = remains;
      remains = emptied;
    }
    for (const piece of range(pieces.count)) {
      pieces.read(piece, this._ring);
      kept.add(this._ring, region);
    }
  }

  _cut(pieces: _Polygons, piece: int, cutout: int, remains: _Polygons): void {
    const ring: _Ring = this._ring;
    const sides: PackedFloat64Array = this._sides;
    const count_before: int = remains.count;
    const snap: float = this._regions[cutout] < 0 ? _Cutouts.SNAP : _Cutouts.SEAM_SNAP;
    pieces.read(piece, ring);
    for (const at of range(this._first_sides[cutout] * 3, this._first_sides[cutout + 1] * 3, 3)) {
      this._knife.cut(ring, sides[at], sides[at + 1], sides[at + 2], snap, this._outside);
      if (ring.count === 0) break;
      if (this._outside.count > 0) remains.add(this._outside, -1);
    }
    ring.measure_box();
    if (ring.high_y >= this._heights[cutout * 2] && ring.low_y <= this._heights[cutout * 2 + 1]) return;
    // The prism misses it, so it stays in one piece.
    while (remains.count > count_before) remains.take_last(ring);
    pieces.read(piece, ring);
    remains.add(ring, -1);
  }

  /** Does nothing if there is a side whose normal is as like this one as `cosine`. */
  _add_side(ring: _Ring, first: int, x: float, z: float, growth: float, cosine: float): void {
    const sides: PackedFloat64Array = this._sides;
    for (const at of range(first, sides.size(), 3)) if (sides[at] * x + sides[at + 1] * z > cosine) return;
    let least: float = INF;
    for (const at of range(0, ring.count * 3, 3)) least = minf(least, ring.points[at] * x + ring.points[at + 2] * z);
    sides.append(x);
    sides.append(z);
    sides.append(least - growth);
  }
}

export namespace _Cutouts {
  export const SNAP: float = 0.002;
  /** A cut for a seam must lie exactly on the edge that it is to join. */
  export const SEAM_SNAP: float = 0.0000001;
}
