import { _Ground } from '../ground/ground';
import { _Jams } from './jams';
import { _Junctions } from './junctions';

/**
 * The memory of flow fields. A page has the cost from each junction to one point, its source. It follows from that
 * point, the page's jam levels and its work, which are therefore all that is saved. Pages are numbered from 1.
 */
export class _FieldPages extends RefCounted {
  costs: PackedFloat32Array = PackedFloat32Array();
  /** By page. The cell is -1 while the page is empty. */
  source_cells: PackedInt32Array = PackedInt32Array();
  source_x: PackedFloat64Array = PackedFloat64Array();
  source_z: PackedFloat64Array = PackedFloat64Array();
  /** The cost up to which it is worked out, and how many steps of the march that took. */
  reaches: PackedFloat64Array = PackedFloat64Array();
  works: PackedInt32Array = PackedInt32Array();
  _ground: _Ground;
  _junctions: _Junctions;
  _jams: _Jams;

  constructor(the_ground: _Ground, junctions: _Junctions, jams: _Jams) {
    super();
    this._ground = the_ground;
    this._junctions = junctions;
    this._jams = jams;
  }

  reset(page_count: int): void {
    this.costs.clear();
    this.source_cells.resize(page_count + 1);
    this.source_x.resize(page_count + 1);
    this.source_z.resize(page_count + 1);
    this.reaches.resize(page_count + 1);
    this.works.resize(page_count + 1);
    this.source_cells.fill(-1);
  }

  start_of(page: int): int {
    return (page - 1) * this._junctions.count;
  }

  jam_start_of(page: int): int {
    return page * this._ground.cell_count;
  }

  /** Gives it no cost yet, and no jams. */
  open(page: int, cell: int, x: float, z: float): void {
    const costs: PackedFloat32Array = this.costs;
    const levels: PackedByteArray = this._jams.levels;
    if (costs.size() < this.start_of(page + 1)) costs.resize(this.start_of(page + 1));
    if (levels.size() < this.jam_start_of(page + 1)) levels.resize(this.jam_start_of(page + 1));
    for (const at of range(this.start_of(page), this.start_of(page + 1))) costs[at] = _FieldPages.UNKNOWN;
    for (const at of range(this.jam_start_of(page), this.jam_start_of(page + 1))) levels[at] = 0;
    this.source_cells[page] = cell;
    this.source_x[page] = x;
    this.source_z[page] = z;
    this.reaches[page] = 0.0;
    this.works[page] = 0;
  }

  /** The cost from about that cell. INF if the page does not reach so far. */
  estimate(page: int, cell: int): float {
    if (this.source_cells[page] < 0) return INF;
    if (this.source_cells[page] === cell) return 0.0;
    const cost: float = this.costs[this.start_of(page) + this._junctions.of_cell(cell)];
    return cost <= this.reaches[page] ? cost : INF;
  }
}

export namespace _FieldPages {
  /** 2 to the power of 100, which 32 bits hold exactly. Unlike INF, it can be interpolated. */
  export const UNKNOWN: float = 1.2676506002282294e30;
}
