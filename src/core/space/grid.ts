import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Journal } from './journal';
import { _Places } from './places';
import { _Roll } from './roll';

/**
 * The shown instances by square cell of the ground. Cells are hashed into a table of linked lists, so the grid has no
 * edge, and an instance far away costs nothing. Nothing is done until it is searched.
 */
export class _Grid extends RefCounted {
  /** The first `count` are the candidates of the last search. They include all that it asked for, and some more. */
  found: PackedInt32Array = PackedInt32Array();
  count: int = 0;
  /** Whether the last search went through the whole crowd. Its candidates then have rising ids. */
  has_scanned: boolean = false;
  /** Whether the lists are up to date. Searches work either way. */
  is_ready: boolean = false;
  cell_size: float = 1.0;
  _roll: _Roll;
  _places: _Places;
  _heads: PackedInt32Array = PackedInt32Array();
  _nexts: PackedInt32Array = PackedInt32Array();
  // The cell of each instance: its column, plus its row times the stride. Or UNLISTED.
  _cells: PackedInt64Array = PackedInt64Array();
  _stride: int = 0;
  _mask: int = 0;
  _cells_per_metre: float = 1.0;
  _seen: int = -1;
  // The steps spent on single moves. Building again also fits the cells to how dense the crowd has become.
  _wear: int = 0;
  // How many searches there have been since the move at `_waits_since`, with the lists out of date.
  _waits: int = 0;
  _waits_since: int = -1;
  _samples: PackedInt32Array = PackedInt32Array();
  _gaps: PackedFloat64Array = PackedFloat64Array();

  constructor(roll: _Roll, places: _Places) {
    super();
    this._roll = roll;
    this._places = places;
  }

  /** Call before searching, with how many searches are to come. */
  refresh(searches: int): void {
    const moves: _Journal = this._places.moves;
    if (moves.total === this._seen) return;
    this.found.resize(this._roll.count);
    this.is_ready = this._roll.count > _Grid.FEW && (this._follow_moves() || this._build_if_worth(searches));
    this._seen = this.is_ready ? moves.total : -1;
  }

  gather(low_x: float, low_z: float, high_x: float, high_z: float): void {
    const first_column: int = this._find_line(low_x);
    const last_column: int = this._find_line(high_x);
    const first_row: int = this._find_line(low_z);
    const last_row: int = this._find_line(high_z);
    if (this._begin(float((last_column - first_column + 1) * (last_row - first_row + 1))))
      for (const row of range(first_row, last_row + 1)) this._gather_row(row, first_column, last_column);
    else this._scan(low_x, low_z, high_x, high_z);
  }

  /** Gathers those within `radius` of a segment on the ground. */
  gather_along(from_x: float, from_z: float, to_x: float, to_z: float, radius: float): void {
    const low_x: float = minf(from_x, to_x) - radius;
    const high_x: float = maxf(from_x, to_x) + radius;
    const low_z: float = minf(from_z, to_z) - radius;
    const high_z: float = maxf(from_z, to_z) + radius;
    const length: float = (high_x - low_x + (high_z - low_z)) * this._cells_per_metre;
    const is_off_edge: boolean = maxf(-low_z, high_z) * this._cells_per_metre >= _Grid.MIDDLE_LINE;
    if (is_off_edge || absf(to_z - from_z) <= this.cell_size) {
      this.gather(low_x, low_z, high_x, high_z);
    } else if (this._begin(length * (2.0 * radius * this._cells_per_metre + 2.0))) {
      for (const row of range(this._find_line(low_z), this._find_line(high_z) + 1)) {
        const row_z: float = (float(row) - _Grid.MIDDLE_LINE) * this.cell_size;
        const enters: float = clampf((row_z - radius - from_z) / (to_z - from_z), 0.0, 1.0);
        const leaves: float = clampf((row_z + this.cell_size + radius - from_z) / (to_z - from_z), 0.0, 1.0);
        const one_x: float = lerpf(from_x, to_x, enters);
        const other_x: float = lerpf(from_x, to_x, leaves);
        const first_column: int = this._find_line(minf(one_x, other_x) - radius);
        this._gather_row(row, first_column, this._find_line(maxf(one_x, other_x) + radius));
      }
    } else this._scan(low_x, low_z, high_x, high_z);
  }

  /** Returns whether visiting this many cells is faster than a scan. */
  _begin(cells: float): boolean {
    const is_small: boolean = cells <= float(_Grid.FEW + (this._roll.count >> _Grid.SCAN_GAIN_SHIFT));
    this.count = 0;
    this.has_scanned = !(this.is_ready && is_small);
    return !this.has_scanned;
  }

  _gather_row(row: int, first_column: int, last_column: int): void {
    const heads: PackedInt32Array = this._heads;
    const nexts: PackedInt32Array = this._nexts;
    const cells: PackedInt64Array = this._cells;
    const found: PackedInt32Array = this.found;
    const mask: int = this._mask;
    let count: int = this.count;
    for (const cell of range(row * this._stride + first_column, row * this._stride + last_column + 1)) {
      let id: int = heads[cell & mask];
      while (id >= 0) {
        if (cells[id] === cell) {
          found[count] = id;
          count += 1;
        }
        id = nexts[id];
      }
    }
    this.count = count;
  }

  _scan(low_x: float, low_z: float, high_x: float, high_z: float): void {
    const rows: PackedFloat32Array = this._places.rows;
    const presences: PackedByteArray = this._roll.presences;
    const found: PackedInt32Array = this.found;
    let count: int = 0;
    let id: int = -1;
    for (const at of range(3, rows.size(), _Layout.MATRIX_WORDS)) {
      id += 1;
      const x: float = rows[at];
      if (x < low_x || x > high_x) continue;
      const z: float = rows[at + 8];
      if (z < low_z || z > high_z || presences[id] !== _FrameLayout.PRESENCE_SHOWN) continue;
      found[count] = id;
      count += 1;
    }
    this.count = count;
  }

  /** The column of an x, or the row of a z. Takes any float. */
  _find_line(metres: float): int {
    const line: float = metres * this._cells_per_metre + _Grid.MIDDLE_LINE;
    return line > 0.0 ? int(minf(line, 2.0 * _Grid.MIDDLE_LINE)) : 0;
  }

  _is_far_behind(position: int): boolean {
    const moves: _Journal = this._places.moves;
    return moves.is_lost(position) || this._places.current.prefers_bulk((moves.total - position) >> 1);
  }

  /** Returns false if the lists must be built again. */
  _follow_moves(): boolean {
    const moves: _Journal = this._places.moves;
    const count: int = this._roll.count;
    if (this._is_far_behind(this._seen) || count > 4 * this._heads.size()) return false;
    this._nexts.resize(count);
    while (this._cells.size() < count) this._cells.append(_Grid.UNLISTED);
    for (const position of range(this._seen, moves.total)) {
      const id: int = moves.id_at(position);
      const cell: int = this._find_cell(id);
      if (cell === this._cells[id]) continue;
      this._unlink(id);
      this._link(id, cell);
      this._wear += 1;
      if (this._wear > 2 * count) return false;
    }
    return true;
  }

  /** A script scans many times in the time that it takes to build, so it waits until there have been that many searches. */
  _build_if_worth(searches: int): boolean {
    if (this._is_far_behind(this._waits_since)) {
      this._waits_since = this._places.moves.total;
      this._waits = 0;
    }
    this._waits += searches;
    if (this._places.current.is_scripted && this._waits <= _Grid.SCANS_PER_BUILD) return false;
    const count: int = this._roll.count;
    let size: int = _Grid.FEW;
    while (size * 2 < count) size *= 2;
    this._mask = size - 1;
    // Rows start at golden steps through the table, so a crowd of any shape fills it evenly.
    this._stride = (int(float(size) * 0.6180339887) | 1) + 4 * int(_Grid.MIDDLE_LINE);
    this.cell_size = this._choose_cell_size();
    this._cells_per_metre = 1.0 / this.cell_size;
    this._heads.resize(size);
    this._heads.fill(-1);
    this._nexts.resize(count);
    this._cells.resize(count);
    this._link_all();
    this._wear = 0;
    this._waits = 0;
    return true;
  }

  /** Does what `_link` and `_find_cell` do, with the fields read only once. */
  _link_all(): void {
    const rows: PackedFloat32Array = this._places.rows;
    const presences: PackedByteArray = this._roll.presences;
    const heads: PackedInt32Array = this._heads;
    const nexts: PackedInt32Array = this._nexts;
    const cells: PackedInt64Array = this._cells;
    const stride: int = this._stride;
    const mask: int = this._mask;
    for (const id of range(cells.size())) {
      const at: int = id * _Layout.MATRIX_WORDS;
      if (presences[id] !== _FrameLayout.PRESENCE_SHOWN) {
        cells[id] = _Grid.UNLISTED;
        continue;
      }
      const cell: int = this._find_line(rows[at + 3]) + this._find_line(rows[at + 11]) * stride;
      cells[id] = cell;
      nexts[id] = heads[cell & mask];
      heads[cell & mask] = id;
    }
  }

  _find_cell(id: int): int {
    if (this._roll.presences[id] !== _FrameLayout.PRESENCE_SHOWN) return _Grid.UNLISTED;
    const rows: PackedFloat32Array = this._places.rows;
    const at: int = id * _Layout.MATRIX_WORDS;
    return this._find_line(rows[at + 3]) + this._find_line(rows[at + 11]) * this._stride;
  }

  _link(id: int, cell: int): void {
    this._cells[id] = cell;
    if (cell === _Grid.UNLISTED) return;
    this._nexts[id] = this._heads[cell & this._mask];
    this._heads[cell & this._mask] = id;
  }

  _unlink(id: int): void {
    if (this._cells[id] === _Grid.UNLISTED) return;
    const list: int = this._cells[id] & this._mask;
    let before: int = this._heads[list];
    if (before === id) {
      this._heads[list] = this._nexts[id];
      return;
    }
    while (this._nexts[before] !== id) {
      before = this._nexts[before];
      this._wear += 1;
    }
    this._nexts[before] = this._nexts[id];
  }

  /** From the median gap between neighbours in a sample, which stragglers and the ground between armies do not change. */
  _choose_cell_size(): float {
    const count: int = this._roll.count;
    const wanted: int = mini(int(sqrt(float(count))), _Grid.MOST_SAMPLES);
    let tries: int = 0;
    this._samples.clear();
    while (this._samples.size() < wanted && tries < mini(count, 16 * wanted)) {
      const id: int = this._places.pick_sample(tries);
      if (this._roll.is_shown(id)) this._samples.append(id * _Layout.MATRIX_WORDS);
      tries += 1;
    }
    this._gaps.clear();
    for (const at of this._samples) {
      const gap: float = this._find_squared_gap(at);
      if (gap < INF) this._gaps.append(gap);
    }
    if (this._gaps.is_empty()) return 1.0;
    this._gaps.sort();
    return _Grid.GAPS_PER_CELL * sqrt((this._gaps[this._gaps.size() >> 1] * float(tries)) / float(count));
  }

  _find_squared_gap(at: int): float {
    const rows: PackedFloat32Array = this._places.rows;
    let least: float = INF;
    for (const other of this._samples) {
      const x: float = rows[other + 3] - rows[at + 3];
      const z: float = rows[other + 11] - rows[at + 11];
      const gap: float = x * x + z * z;
      if (gap > 0.0 && gap < least) least = gap;
    }
    return least;
  }
}

export namespace _Grid {
  /** A crowd of no more than this is always scanned. A power of two. */
  export const FEW: int = 32;
  /** Visiting a cell costs about as much as scanning two to this power of instances. */
  export const SCAN_GAIN_SHIFT: int = 3;
  export const SCANS_PER_BUILD: int = 20;
  export const MOST_SAMPLES: int = 48;
  /** This puts two to five instances in a cell. */
  export const GAPS_PER_CELL: float = 3.0;
  /** The line of cells at the node's origin. Whatever is more lines than this from it shares the last one. */
  export const MIDDLE_LINE: float = 16777216.0;
  export const UNLISTED: int = -1;
}
