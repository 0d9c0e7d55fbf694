import { _Ground } from '../ground/ground';
import { _WakeHeap } from '../play/wake_heap';
import { _EdgeCrossing } from './edge_crossing';
import { _FieldPages } from './field_pages';
import { _Jams } from './jams';
import { _Junctions } from './junctions';

/** Fills one page at a time, outwards from its source: Sethian's fast marching, on convex cells. */
export class _March extends RefCounted {
  page: int = 0;
  _ground: _Ground;
  _junctions: _Junctions;
  _jams: _Jams;
  _pages: _FieldPages;
  _front: _WakeHeap = new _WakeHeap();
  _crossing: _EdgeCrossing = new _EdgeCrossing();
  _start: int = 0;
  _jam_start: int = 0;

  constructor(the_ground: _Ground, junctions: _Junctions, jams: _Jams, pages: _FieldPages) {
    super();
    this._ground = the_ground;
    this._junctions = junctions;
    this._jams = jams;
    this._pages = pages;
  }

  /** The page must be open, and have its jam levels. */
  begin(page: int): void {
    const pages: _FieldPages = this._pages;
    this.page = page;
    this._start = pages.start_of(page);
    this._jam_start = pages.jam_start_of(page);
    this._front.clear();
    this._front.places.resize(this._junctions.count);
    const cell: int = pages.source_cells[page];
    const weight: float = this._jams.weigh(cell, this._jam_start);
    for (const corner of range(this._ground.first_corner[cell], this._ground.first_corner[cell + 1])) {
      const junction: int = this._junctions.of_corner[corner];
      const distance: float = this._junctions.find_distance(junction, pages.source_x[page], pages.source_z[page]);
      this._offer(junction, weight * distance, 0.0);
    }
  }

  is_finished(): boolean {
    return this._front.size === 0;
  }

  /** Settles the cheapest junction of the front. */
  advance(): void {
    const junctions: _Junctions = this._junctions;
    const junction: int = this._front.ids[0];
    const cost: float = this._front.times[0];
    this._front.put(junction, INF);
    this._pages.works[this.page] += 1;
    this._pages.reaches[this.page] = maxf(this._pages.reaches[this.page], cost);
    for (const at of range(junctions.first_cell[junction], junctions.first_cell[junction + 1]))
      this._cross_cell(junctions.cells[at], junction, cost);
  }

  _cross_cell(cell: int, junction: int, cost: float): void {
    const of_corner: PackedInt32Array = this._junctions.of_corner;
    const points: PackedFloat64Array = this._junctions.points;
    const costs: PackedFloat32Array = this._pages.costs;
    const first: int = this._ground.first_corner[cell];
    const end: int = this._ground.first_corner[cell + 1];
    const weight: float = this._jams.weigh(cell, this._jam_start);
    let own: int = first;
    while (of_corner[own] !== junction) own += 1;
    const before: int = of_corner[own === first ? end - 1 : own - 1];
    const after: int = of_corner[own + 1 === end ? first : own + 1];
    const has_before: boolean = this._is_settled(before);
    const has_after: boolean = this._is_settled(after);
    for (const corner of range(first, end)) {
      if (corner === own) continue;
      const other: int = of_corner[corner];
      const dx: float = points[junction * 2] - points[other * 2];
      const dz: float = points[junction * 2 + 1] - points[other * 2 + 1];
      if (costs[this._start + other] > cost) this._offer(other, cost + weight * sqrt(dx * dx + dz * dz), cost);
      if (has_before && other !== before) this._cross_edge(other, dx, dz, cost, before, weight);
      if (has_after && other !== after) this._cross_edge(other, dx, dz, cost, after, weight);
    }
  }

  _is_settled(junction: int): boolean {
    return this._front.places[junction] === 0 && this._pages.costs[this._start + junction] < _FieldPages.UNKNOWN;
  }

  /** The edge's first end is given from the junction. */
  _cross_edge(junction: int, ax: float, az: float, a_cost: float, b: int, weight: float): void {
    const points: PackedFloat64Array = this._junctions.points;
    const b_cost: float = this._pages.costs[this._start + b];
    const lower: float = minf(a_cost, b_cost);
    const lead: float = this._pages.costs[this._start + junction] - lower;
    if (lead <= 0.0) return;
    const bx: float = points[b * 2] - points[junction * 2];
    const bz: float = points[b * 2 + 1] - points[junction * 2 + 1];
    // Nothing is gained if the distance to the edge's line alone costs more.
    const area: float = weight * (ax * bz - az * bx);
    if (lead * lead * ((bx - ax) * (bx - ax) + (bz - az) * (bz - az)) <= area * area) return;
    this._offer(junction, this._crossing.solve(ax, az, a_cost, bx, bz, b_cost, weight), lower);
  }

  /** A cost stays above the one that it comes from, even in 32 bits, so the source is the only minimum. */
  _offer(junction: int, offered: float, from_cost: float): void {
    const costs: PackedFloat32Array = this._pages.costs;
    const at: int = this._start + junction;
    const cost: float = maxf(offered, from_cost * _March.LEAST_RATIO + _March.LEAST_RISE);
    if (cost >= costs[at]) return;
    // In a sliver, a junction is settled before the edge that gives its true cost. It then joins the front again.
    if (this._is_settled(junction) && costs[at] - cost < _March.LEAST_GAIN * this._ground.cell_size + 0.0001 * cost)
      return;
    costs[at] = cost;
    this._front.put(junction, costs[at]);
  }
}

export namespace _March {
  export const LEAST_RATIO: float = 1.0000003;
  export const LEAST_RISE: float = 0.000001;
  /** In cell sizes. */
  export const LEAST_GAIN: float = 0.02;
}
