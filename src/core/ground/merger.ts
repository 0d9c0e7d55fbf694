import { _ConvexParts } from './convex_parts';
import { _Polygons } from './polygons';
import { _Ring } from './ring';

/** Joins polygons wherever the result is convex and flat, since a baked mesh is long triangles that shred open ground. */
export class _Merger extends RefCounted {
  _bins: PackedInt32Array = PackedInt32Array();
  _starts: PackedInt32Array = PackedInt32Array();
  _order: PackedInt32Array = PackedInt32Array();
  // The pieces of one run or square so far. One that has become part of a later one has the region -1.
  _group: _Polygons = new _Polygons();
  _ring: _Ring = new _Ring();
  _other: _Ring = new _Ring();
  _joined: _Ring = new _Ring();

  /** Tries each with those near it in the list, where a bake puts the triangles of one polygon. */
  merge_runs(pieces: _Polygons, merged: _Polygons): void {
    merged.clear();
    this._order.resize(pieces.count);
    for (const piece of range(pieces.count)) this._order[piece] = piece;
    for (const first of range(0, pieces.count, _Merger.RUN))
      this._merge(pieces, first, mini(first + _Merger.RUN, pieces.count), merged);
  }

  /** Tries each with the others in its square. The result is in the order of the squares, so neighbours are near in memory. */
  merge_squares(pieces: _Polygons, size: float, merged: _Polygons): void {
    merged.clear();
    this._sort_by_square(pieces, size);
    for (const bin of range(this._starts.size() - 1))
      if (this._starts[bin] < this._starts[bin + 1])
        this._merge(pieces, this._starts[bin], this._starts[bin + 1], merged);
  }

  _merge(pieces: _Polygons, first: int, end: int, merged: _Polygons): void {
    const group: _Polygons = this._group;
    const may_join: boolean = end - first > 1 && end - first <= _Merger.MOST_PIECES;
    group.clear();
    for (const place of range(first, end)) {
      const region: int = pieces.regions[this._order[place]];
      pieces.read(this._order[place], this._ring);
      if (may_join) this._absorb(region);
      else merged.add(this._ring, region);
    }
    for (const piece of range(group.count)) {
      if (group.regions[piece] < 0) continue;
      group.read(piece, this._ring);
      merged.add(this._ring, group.regions[piece]);
    }
  }

  /** On a map that is mostly empty, squares far apart share a bin. */
  _sort_by_square(pieces: _Polygons, size: float): void {
    const points: PackedFloat64Array = pieces.points;
    const starts: PackedInt32Array = this._starts;
    let low: float = 0.0;
    let high: float = 0.0;
    for (const piece of range(pieces.count)) {
      const x: float = points[pieces.firsts[piece] * 3];
      low = piece === 0 ? x : minf(low, x);
      high = piece === 0 ? x : maxf(high, x);
    }
    const width: int = (floori((high - low) / size) + 4) | 1;
    let bin_count: int = 64;
    while (bin_count < pieces.count) bin_count *= 2;
    starts.clear();
    starts.resize(bin_count + 1);
    this._bins.resize(pieces.count);
    this._order.resize(pieces.count);
    for (const piece of range(pieces.count)) {
      let x: float = 0.0;
      let z: float = 0.0;
      for (const at of range(pieces.firsts[piece] * 3, pieces.firsts[piece + 1] * 3, 3)) {
        x += points[at];
        z += points[at + 2];
      }
      const scale: float = 1.0 / (float(pieces.firsts[piece + 1] - pieces.firsts[piece]) * size);
      this._bins[piece] = (floori(z * scale) * width + floori(x * scale)) & (bin_count - 1);
      starts[this._bins[piece]] += 1;
    }
    for (const bin of range(bin_count)) starts[bin + 1] += starts[bin];
    for (const piece of range(pieces.count - 1, -1, -1)) {
      starts[this._bins[piece]] -= 1;
      this._order[starts[this._bins[piece]]] = piece;
    }
  }

  _absorb(region: int): void {
    const group: _Polygons = this._group;
    let piece: int = group.count - 1;
    while (piece >= 0) {
      if (group.regions[piece] === region && this._join(piece)) {
        group.regions[piece] = -1;
        piece = group.count;
      }
      piece -= 1;
    }
    group.add(this._ring, region);
  }

  _join(piece: int): boolean {
    const first: int = this._group.firsts[piece];
    const end: int = this._group.firsts[piece + 1];
    for (const corner of range(this._ring.count)) {
      for (const other of range(first, end)) {
        if (!this._is_same(corner, other)) continue;
        const before: int = other === first ? end - 1 : other - 1;
        if (!this._is_same(this._ring.after(corner), before)) continue;
        this._group.read(piece, this._other);
        return this._join_at(corner, before - first);
      }
    }
    return false;
  }

  _is_same(corner: int, other: int): boolean {
    const own: PackedFloat64Array = this._ring.points;
    const others: PackedFloat64Array = this._group.points;
    if (absf(own[corner * 3] - others[other * 3]) > _ConvexParts.STRAIGHT) return false;
    return absf(own[corner * 3 + 2] - others[other * 3 + 2]) <= _ConvexParts.STRAIGHT;
  }

  /** The two have the edge that starts at these corners in common. */
  _join_at(corner: int, other_corner: int): boolean {
    const ring: _Ring = this._ring;
    const joined: _Ring = this._joined;
    joined.count = 0;
    if (!this._add_side(ring, corner, this._other, other_corner)) return false;
    if (!this._add_side(this._other, other_corner, ring, corner)) return false;
    joined.measure_plane();
    if (
      maxf(joined.find_warp(ring.points, ring.count), joined.find_warp(this._other.points, this._other.count)) >
      _Merger.MOST_WARP
    )
      return false;
    ring.copy(joined.points, 0, joined.count);
    return true;
  }

  /** Adds a ring's corners up to the common edge, but for one there that is straight. Returns false if that turns inward. */
  _add_side(ring: _Ring, edge: int, other: _Ring, other_edge: int): boolean {
    const a: int = ring.before(edge) * 3;
    const c: int = other.after(other.after(other_edge)) * 3;
    const in_x: float = ring.points[edge * 3] - ring.points[a];
    const in_z: float = ring.points[edge * 3 + 2] - ring.points[a + 2];
    const out_x: float = other.points[c] - ring.points[edge * 3];
    const out_z: float = other.points[c + 2] - ring.points[edge * 3 + 2];
    const slack: float = (absf(in_x) + absf(in_z) + absf(out_x) + absf(out_z)) * _ConvexParts.STRAIGHT;
    const turn: float = in_x * out_z - in_z * out_x;
    if (turn < -slack || (turn <= slack && in_x * out_x + in_z * out_z <= 0.0)) return false;
    let corner: int = ring.after(ring.after(edge));
    while (corner !== edge) {
      this._joined.add_from(ring.points, corner);
      corner = ring.after(corner);
    }
    if (turn > slack) this._joined.add_from(ring.points, edge);
    return true;
  }
}

export namespace _Merger {
  /** Each is tried against each, so a square with more is left as it is. */
  export const MOST_PIECES: int = 128;
  export const RUN: int = 12;
  export const MOST_WARP: float = 0.001;
}
