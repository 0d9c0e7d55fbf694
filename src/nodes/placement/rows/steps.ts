import { _Polyline } from '../polyline';
import { _SurfaceProbe } from '../surface_probe';
import { _EdgeChains } from './edge_chains';
import { _Tread } from './tread';

/**
 * Finds the steps of a stand among its level triangles. An edge of those is a step's front if the stand climbs behind it,
 * or if it is the top of such a climb. Floors, roofs, walls and stairs are told from steps by the stand's usual step.
 */
export class _Steps extends RefCounted {
  treads: _Tread[] = [];
  /** That of the usual step, in metres. */
  depth: float = 0.0;
  _rise: float = 0.0;

  constructor(level_faces: PackedVector3Array, probe: _SurfaceProbe) {
    super();
    const edges: _EdgeChains = new _EdgeChains();
    for (const at of range(0, level_faces.size(), 3))
      for (const corner of range(3)) edges.add(level_faces.get(at + corner), level_faces.get(at + ((corner + 1) % 3)));
    const measured: _Tread[] = [];
    const climbs: Dictionary<Vector2, boolean> = Dictionary();
    for (const edge of edges.list_lines(_Steps.MAX_TURN)) {
      const tread: _Tread | null = edge.length < _Steps.MIN_LENGTH ? null : this._measure(edge, probe);
      if (tread === null) continue;
      if (tread.is_legroom()) climbs.set(this._find_climb(tread), true);
      else measured.append(tread);
    }
    const candidates: _Tread[] = [];
    for (const tread of measured) if (!this._is_beside_bench(tread, climbs)) candidates.append(tread);
    this.depth = this._find_median(candidates, 'depth');
    this._rise = this._find_median(candidates, 'rise');
    for (const tread of candidates)
      if (this._is_front(tread) && this._climbs(tread)) climbs.set(this._find_climb(tread), true);
    // Where two edges claim one seat, as a bench's front and back do, the one with more legroom comes first and gets it.
    const doubtful: _Tread[] = [];
    for (const tread of candidates) {
      if (!this._is_front(tread)) continue;
      const legroom: int = this._count_feet(tread, climbs);
      if (legroom > 1 || (this._climbs(tread) && !tread.is_walled)) this.treads.append(tread);
      else if (legroom > 0 || this._climbs(tread)) doubtful.append(tread);
    }
    this.treads.append_array(doubtful);
  }

  /** Square metres. */
  find_area(): float {
    let area: float = 0.0;
    for (const tread of this.treads) area += tread.edge.length * minf(this.depth, 1.0);
    return area;
  }

  /** A step that is shallower is a stair or the top of a wall. Stairs in an aisle are half as deep as the seats' steps. */
  find_least_depth(): float {
    return minf(this.depth * 0.6, 0.65);
  }

  /** The metres behind its front edge that seats may use. A walkway gets no more than other steps. */
  find_seated_depth(tread: _Tread): float {
    return tread.depth < this.find_least_depth() || tread.depth > this.depth * 1.5 ? this.depth : tread.depth;
  }

  // An edge is measured at several points, unevenly spaced so that they do not all fall into aisles, or between chairs.
  _measure(edge: _Polyline, probe: _SurfaceProbe): _Tread | null {
    const samples: _Tread[] = [];
    const before_chairs: _Tread[] = [];
    for (const index of range(mini(1 + 2 * floori(edge.length / 1.5), _Steps.MOST_SAMPLES))) {
      const sample: _Tread = new _Tread(edge, edge.length * (0.05 + 0.9 * fposmod(0.5 + index * 0.618, 1.0)), probe);
      if (sample.depth === 0.0) continue;
      samples.append(sample);
      if (sample.is_legroom()) before_chairs.append(sample);
    }
    if (!before_chairs.is_empty() && before_chairs.size() * 4 >= samples.size()) return before_chairs[0];
    samples.sort_custom((a: _Tread, b: _Tread) => a.depth < b.depth);
    return samples.is_empty() ? null : samples[samples.size() >> 1];
  }

  /** Of the treads that climb, by their length. */
  _find_median(candidates: _Tread[], property: string): float {
    const values: PackedVector2Array = PackedVector2Array();
    let rest: float = 0.0;
    for (const tread of candidates) {
      if (tread.rise === 0.0) continue;
      values.append(Vector2(tread.get(property) as float, tread.edge.length));
      rest += tread.edge.length * 0.5;
    }
    values.sort();
    for (const value of values) {
      rest -= value.y;
      if (rest <= 0.0) return value.x;
    }
    return 0.0;
  }

  /** The heights at the foot and the top of what is behind a tread. */
  _find_climb(tread: _Tread): Vector2 {
    return Vector2(tread.height, tread.height + tread.rise).snappedf(0.01);
  }

  // Seen from its side, a step is deeper than it is wide.
  _is_front(tread: _Tread): boolean {
    return tread.edge.length >= minf(tread.depth * 0.9, this.depth * 3.0);
  }

  _climbs(tread: _Tread): boolean {
    const is_foot_of_wall: boolean = tread.lower_heights.is_empty() && tread.rise > this._rise * _Steps.UNUSUAL;
    return tread.rise > 0.0 && tread.depth <= this.depth * _Steps.UNUSUAL && !is_foot_of_wall;
  }

  /** How many of the lower heights ahead are at the foot of a climb that ends on this tread. */
  _count_feet(tread: _Tread, climbs: Dictionary<Vector2, boolean>): int {
    let feet: int = 0;
    for (const lower of tread.lower_heights) if (this._has_climb(Vector2(lower, tread.height), climbs)) feet += 1;
    return feet;
  }

  _has_climb(wanted: Vector2, climbs: Dictionary<Vector2, boolean>): boolean {
    for (const climb of climbs.keys()) if (wanted.distance_to(climb) < _Tread.LEVEL) return true;
    return false;
  }

  // The short side of a step that has a bench on it seems to climb to the bench's end.
  _is_beside_bench(tread: _Tread, benches: Dictionary<Vector2, boolean>): boolean {
    if (tread.edge.length > _Steps.LONGEST_SIDE) return false;
    for (const bench of benches.keys()) if (absf(bench.x - tread.height) < _Tread.LEVEL * 0.5) return true;
    return false;
  }
}

export namespace _Steps {
  export const MOST_SAMPLES: int = 11;
  /** Radians. A sharper corner starts a new row. */
  export const MAX_TURN: float = 0.7;
  /** Metres. No one fits on a shorter edge. */
  export const MIN_LENGTH: float = 0.35;
  /** Metres. */
  export const LONGEST_SIDE: float = 2.0;
  /** So many times the usual depth is a floor, and so many times the usual rise a wall. */
  export const UNUSUAL: float = 2.5;
}
