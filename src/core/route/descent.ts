import { _Ground } from '../ground/ground';
import { _EdgeCrossing } from './edge_crossing';
import { _FieldPages } from './field_pages';
import { _Jams } from './jams';
import { _Junctions } from './junctions';

/** Goes down a flow field, across one cell at a time. Safe in a lane. */
export class _Descent extends RefCounted {
  /** The point that it has come to, and the cell that it crossed for that. */
  x: float = 0.0;
  z: float = 0.0;
  cell: int = 0;
  /** The junction that the point is, or -1. */
  junction: int = -1;
  /** The cost from the point before, and from this one. */
  cost_before: float = 0.0;
  cost: float = 0.0;
  is_at_source: boolean = false;
  /** The ends of the edge that the point is on, and the cell beyond it. */
  a: int = -1;
  b: int = -1;
  _beyond: int = 0;
  _page: int = 0;
  _ground: _Ground;
  _junctions: _Junctions;
  _jams: _Jams;
  _pages: _FieldPages;
  _crossing: _EdgeCrossing = new _EdgeCrossing();

  constructor(the_ground: _Ground, junctions: _Junctions, jams: _Jams, pages: _FieldPages) {
    super();
    this._ground = the_ground;
    this._junctions = junctions;
    this._jams = jams;
    this._pages = pages;
  }

  /** Takes the first step. Returns the cost from the given point, which is INF beyond the field. */
  begin(page: int, cell: int, x: float, z: float): float {
    this._page = page;
    this.x = x;
    this.z = z;
    this.cost = 0.5 * _FieldPages.UNKNOWN;
    this.junction = -1;
    this.a = -1;
    this.b = -1;
    this._beyond = cell;
    this.is_at_source = false;
    this.advance();
    return this.cost_before;
  }

  /** Returns false if there is no way further down. */
  advance(): boolean {
    if (this.is_at_source) return false;
    const junctions: _Junctions = this._junctions;
    const x: float = this.x;
    const z: float = this.z;
    const most: float = this.cost;
    const junction: int = this.junction;
    this.cost_before = INF;
    if (junction < 0) this._cross(this._beyond, x, z, most, this.a, this.b);
    else {
      for (const at of range(junctions.first_cell[junction], junctions.first_cell[junction + 1]))
        this._cross(junctions.cells[at], x, z, most * _Descent.JUST_BELOW, junction, junction);
    }
    return this.cost_before < INF;
  }

  /** Keeps the best way out of the cell, to a cost of at most `most`. The point is on the edge or junction from `on_a` to `on_b`. */
  _cross(cell: int, x: float, z: float, most: float, on_a: int, on_b: int): void {
    if (this.is_at_source) return;
    const pages: _FieldPages = this._pages;
    const points: PackedFloat64Array = this._junctions.points;
    const weight: float = this._jams.weigh(cell, pages.jam_start_of(this._page));
    if (cell === pages.source_cells[this._page]) {
      this._end_at_source(cell, x, z, weight);
      return;
    }
    const start: int = pages.start_of(this._page);
    const end: int = this._ground.first_corner[cell + 1];
    let edge: int = end - 1;
    for (const corner of range(this._ground.first_corner[cell], end)) {
      const a: int = this._junctions.of_corner[edge];
      const b: int = this._junctions.of_corner[corner];
      const beyond: int = this._ground.corner_neighbours[edge];
      edge = corner;
      const a_cost: float = pages.costs[start + a];
      const b_cost: float = pages.costs[start + b];
      const has_a: boolean = a === on_a || a === on_b;
      const has_b: boolean = b === on_a || b === on_b;
      if (minf(a_cost, b_cost) > minf(most, this.cost_before) || (on_a === on_b ? has_a || has_b : has_a && has_b))
        continue;
      const ax: float = points[a * 2] - x;
      const az: float = points[a * 2 + 1] - z;
      const bx: float = points[b * 2] - x;
      const bz: float = points[b * 2 + 1] - z;
      let share: float = a_cost < b_cost ? 0.0 : 1.0;
      if (beyond >= 0 && maxf(a_cost, b_cost) < _FieldPages.UNKNOWN) {
        this._crossing.solve(ax, az, a_cost, bx, bz, b_cost, weight);
        if (a_cost + (b_cost - a_cost) * this._crossing.share <= most) share = this._crossing.share;
      }
      const dx: float = ax + (bx - ax) * share;
      const dz: float = az + (bz - az) * share;
      const rest: float = a_cost * (1.0 - share) + b_cost * share;
      const whole: float = rest + weight * sqrt(dx * dx + dz * dz);
      if (whole >= this.cost_before) continue;
      this.cost_before = whole;
      this.cost = rest;
      this.cell = cell;
      this.x = x + dx;
      this.z = z + dz;
      this.a = a;
      this.b = b;
      this._beyond = beyond;
      this.junction = -1;
      if (share === 0.0) this.junction = a;
      if (share === 1.0) this.junction = b;
    }
  }

  _end_at_source(cell: int, x: float, z: float, weight: float): void {
    this.is_at_source = true;
    this.cell = cell;
    this.junction = -1;
    this.x = this._pages.source_x[this._page];
    this.z = this._pages.source_z[this._page];
    this.cost = 0.0;
    this.cost_before = weight * sqrt((this.x - x) * (this.x - x) + (this.z - z) * (this.z - z));
  }
}

export namespace _Descent {
  /** From a junction, the way must go strictly down. */
  export const JUST_BELOW: float = 0.99999999;
}
