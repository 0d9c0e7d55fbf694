import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Records } from '../space/records';

/**
 * The instances in Morton order over the ground, cut into cells, under a binary tree of boxes around their origins.
 * Node 1 is the root, and node n has 2n and 2n + 1 below it. Cells keep their members as they move, until a new sort pays.
 */
export class _CellTree extends RefCounted {
  count: int = 0;
  cell_count: int = 0;
  /** The node of cell 0. */
  first_leaf: int = 1;
  /** The ids in each cell. Instance 0 pads the last. */
  order: PackedInt32Array = PackedInt32Array();
  /** Counts the changes to `order`. */
  order_version: int = 0;
  /** Counts those that took instances to other cells. */
  sort_version: int = 0;
  /** NODE_WORDS for each node. */
  nodes: PackedFloat64Array = PackedFloat64Array();
  _current: _Records;
  _previous: _Records;
  // By id.
  _cells: PackedInt32Array = PackedInt32Array();
  // The nodes of one level that are out of date, and a flag for each node that is among them.
  _stale: PackedInt32Array = PackedInt32Array();
  _stale_count: int = 0;
  _is_stale: PackedByteArray = PackedByteArray();
  _keys: PackedInt64Array = PackedInt64Array();
  // The sum of the diagonals of the cells, now and after the last sort, and the root's diagonal then.
  _spread: float = 0.0;
  _sorted_spread: float = 0.0;
  _sorted_width: float = 0.0;
  _turn: int = 0;

  constructor(current: _Records, previous: _Records) {
    super();
    this._current = current;
    this._previous = previous;
  }

  /**
   * Call before the changes to the transforms are forgotten. `slack` is how much a cell may grow, in metres, however small it was.
   * `takes_turns` is for a crowd of which another part moves a little in each frame.
   */
  follow(slack: float, takes_turns: boolean): void {
    const count: int = this._current.count;
    if (count === 0 || (count === this.count && !this._current.has_changes())) return;
    if (this.count > 0 && count >= this.count && count <= this.first_leaf * _FrameLayout.CELL_SIZE) {
      this._append_up_to(count);
      if (takes_turns) this._widen_for_moves();
      else this._note_moves();
      this._refit();
      // A crowd that has drawn together could have smaller cells.
      const contraction: float = minf(1.0, this._find_diagonal(1) / maxf(this._sorted_width, 0.000001));
      if (this._spread <= this._sorted_spread * contraction * 2.0 + slack * float(this.cell_count)) return;
    }
    this._sort();
  }

  cell_of(id: int): int {
    return this._cells[id];
  }

  /** New instances go to the end of the order. */
  _append_up_to(count: int): void {
    if (count === this.count) return;
    const first: int = this.count;
    this._resize(count);
    for (const id of range(first, count)) {
      this.order[id] = id;
      this._cells[id] = id >> _FrameLayout.CELL_SHIFT;
      this._mark(this.first_leaf + this._cells[id]);
    }
  }

  _resize(count: int): void {
    this.count = count;
    this.cell_count = (count + _FrameLayout.CELL_SIZE - 1) >> _FrameLayout.CELL_SHIFT;
    this.order.resize(this.cell_count * _FrameLayout.CELL_SIZE);
    this._cells.resize(count);
    this.order_version += 1;
  }

  _note_moves(): void {
    const moved: _Records = this._current;
    const end: int = mini(moved.run_end, this.count);
    if ((end - moved.run_first) * 4 > this.count) {
      this._mark_all();
      return;
    }
    for (const id of range(moved.run_first, end)) this._mark(this.first_leaf + this._cells[id]);
    for (const index of range(moved.changed_count)) {
      if (moved.changed[index] < this.count) this._mark(this.first_leaf + this._cells[moved.changed[index]]);
    }
  }

  /** Those that move lie in nearly every cell, so their cells only grow, and a few are measured again in each frame. */
  _widen_for_moves(): void {
    const moved: _Records = this._current;
    const end: int = mini(moved.run_end, this.count);
    if ((end - moved.run_first + moved.changed_count) * _CellTree.FRAMES_PER_ROUND < this.cell_count) {
      this._note_moves();
      return;
    }
    for (const id of range(moved.run_first, end)) this._widen(id);
    for (const index of range(moved.changed_count))
      if (moved.changed[index] < this.count) this._widen(moved.changed[index]);
    this._turn = (this._turn + 1) % _CellTree.FRAMES_PER_ROUND;
    for (const cell of range(this._turn, this.cell_count, _CellTree.FRAMES_PER_ROUND))
      this._measure(this.first_leaf + cell);
    this._spread = 0.0;
    for (const leaf of range(this.first_leaf, this.first_leaf + this.cell_count))
      this._spread += this._find_diagonal(leaf);
    for (const node of range(this.first_leaf - 1, 0, -1)) this._join(node);
  }

  _widen(id: int): void {
    const nodes: PackedFloat64Array = this.nodes;
    const rows: PackedFloat32Array = this._current.words;
    const previous: PackedFloat32Array = this._previous.words;
    const leaf: int = (this.first_leaf + this._cells[id]) * _CellTree.NODE_WORDS;
    const at: int = id * _Layout.MATRIX_WORDS;
    for (const axis of range(3)) {
      const now: float = rows[at + axis * 4 + 3];
      const before: float = previous[at + axis * 4 + 3];
      nodes[leaf + _CellTree.LOW + axis] = minf(nodes[leaf + _CellTree.LOW + axis], minf(now, before));
      nodes[leaf + _CellTree.HIGH + axis] = maxf(nodes[leaf + _CellTree.HIGH + axis], maxf(now, before));
    }
    this._include_axes(leaf, rows, at);
  }

  /** `node` and `at` are where the node and the instance start. */
  _include_axes(node: int, rows: PackedFloat32Array, at: int): void {
    const nodes: PackedFloat64Array = this.nodes;
    const wide: float = rows[at] * rows[at] + rows[at + 4] * rows[at + 4] + rows[at + 8] * rows[at + 8];
    const deep: float = rows[at + 2] * rows[at + 2] + rows[at + 6] * rows[at + 6] + rows[at + 10] * rows[at + 10];
    const rise: float = rows[at + 5];
    const aside: float = rows[at + 1] * rows[at + 1] + rows[at + 9] * rows[at + 9];
    const tall: float = aside + rise * rise;
    const square: float = maxf(tall, maxf(wide, deep));
    const least: float = minf(tall, minf(wide, deep));
    if (square > nodes[node + _CellTree.SQUARED_SCALE]) nodes[node + _CellTree.SQUARED_SCALE] = square;
    if (aside === 0.0 && rise >= 0.0 && least >= square * _CellTree.EVEN) return;
    const evenness: float = sqrt(least / square);
    const chord: float = sqrt(absf(2.0 - (2.0 * rise) / sqrt(tall))) + (1.0 - evenness) / (1.0 + evenness);
    const lean: float = chord * (1.0 + _CellTree.ARC_GAIN * chord * chord);
    if (lean > nodes[node + _CellTree.LEAN] && tall > 0.0) nodes[node + _CellTree.LEAN] = lean;
  }

  _mark_all(): void {
    for (const cell of range(this.cell_count)) this._mark(this.first_leaf + cell);
  }

  _mark(node: int): void {
    if (this._is_stale[node] !== 0) return;
    this._is_stale[node] = 1;
    this._stale[this._stale_count] = node;
    this._stale_count += 1;
  }

  /** Measures the stale cells, and then the nodes above them, a level at a time. */
  _refit(): void {
    while (this._stale_count > 0) {
      const count: int = this._stale_count;
      this._stale_count = 0;
      // A node adds one parent at most, so the list is rewritten behind the place that is read.
      for (const index of range(count)) {
        const node: int = this._stale[index];
        this._is_stale[node] = 0;
        if (node >= this.first_leaf) this._measure(node);
        else this._join(node);
        if (node > 1) this._mark(node >> 1);
      }
    }
  }

  _measure(leaf: int): void {
    this._spread -= this._find_diagonal(leaf);
    this._empty(leaf);
    this._include(leaf, this._current.words);
    if (this._previous.count > 0) this._include(leaf, this._previous.words);
    this._spread += this._find_diagonal(leaf);
  }

  _empty(node: int): void {
    const at: int = node * _CellTree.NODE_WORDS;
    for (const axis of range(3)) {
      this.nodes[at + _CellTree.LOW + axis] = INF;
      this.nodes[at + _CellTree.HIGH + axis] = -INF;
    }
    this.nodes[at + _CellTree.SQUARED_SCALE] = 0.0;
    this.nodes[at + _CellTree.LEAN] = 0.0;
  }

  _include(leaf: int, rows: PackedFloat32Array): void {
    const nodes: PackedFloat64Array = this.nodes;
    const order: PackedInt32Array = this.order;
    const low: int = leaf * _CellTree.NODE_WORDS + _CellTree.LOW;
    const high: int = leaf * _CellTree.NODE_WORDS + _CellTree.HIGH;
    let low_x: float = nodes[low];
    let low_y: float = nodes[low + 1];
    let low_z: float = nodes[low + 2];
    let high_x: float = nodes[high];
    let high_y: float = nodes[high + 1];
    let high_z: float = nodes[high + 2];
    let scale: float = 0.0;
    const first: int = (leaf - this.first_leaf) * _FrameLayout.CELL_SIZE;
    for (const place of range(first, mini(first + _FrameLayout.CELL_SIZE, this.count))) {
      const at: int = order[place] * _Layout.MATRIX_WORDS;
      const x: float = rows[at + 3];
      const y: float = rows[at + 7];
      const z: float = rows[at + 11];
      if (x < low_x) low_x = x;
      if (x > high_x) high_x = x;
      if (y < low_y) low_y = y;
      if (y > high_y) high_y = y;
      if (z < low_z) low_z = z;
      if (z > high_z) high_z = z;
      // Most stand upright and are scaled evenly, and a script is much faster without the call.
      const rise: float = rows[at + 5];
      if (rise > 0.0 && rows[at + 1] === 0.0 && rows[at + 9] === 0.0 && rows[at + 4] === 0.0 && rows[at + 6] === 0.0) {
        const wide: float = rows[at] * rows[at] + rows[at + 8] * rows[at + 8];
        const deep: float = rows[at + 2] * rows[at + 2] + rows[at + 10] * rows[at + 10];
        const tall: float = rise * rise;
        if (wide > scale) scale = wide;
        if (deep > scale) scale = deep;
        if (tall > scale) scale = tall;
        if (absf(wide - tall) + absf(deep - tall) <= tall * (1.0 - _CellTree.EVEN)) continue;
      }
      this._include_axes(leaf * _CellTree.NODE_WORDS, rows, at);
    }
    nodes[low] = low_x;
    nodes[low + 1] = low_y;
    nodes[low + 2] = low_z;
    nodes[high] = high_x;
    nodes[high + 1] = high_y;
    nodes[high + 2] = high_z;
    const largest: int = leaf * _CellTree.NODE_WORDS + _CellTree.SQUARED_SCALE;
    nodes[largest] = maxf(nodes[largest], scale);
  }

  _join(node: int): void {
    const nodes: PackedFloat64Array = this.nodes;
    const at: int = node * _CellTree.NODE_WORDS;
    const left: int = at * 2;
    const right: int = left + _CellTree.NODE_WORDS;
    for (const least of range(_CellTree.LOW, _CellTree.HIGH))
      nodes[at + least] = minf(nodes[left + least], nodes[right + least]);
    for (const most of range(_CellTree.HIGH, _CellTree.NODE_WORDS))
      nodes[at + most] = maxf(nodes[left + most], nodes[right + most]);
  }

  /** 0 for a node that is empty. */
  _find_diagonal(node: int): float {
    const low: int = node * _CellTree.NODE_WORDS + _CellTree.LOW;
    const high: int = node * _CellTree.NODE_WORDS + _CellTree.HIGH;
    const x: float = this.nodes[high] - this.nodes[low];
    const y: float = this.nodes[high + 1] - this.nodes[low + 1];
    const z: float = this.nodes[high + 2] - this.nodes[low + 2];
    return x >= 0.0 ? sqrt(x * x + y * y + z * z) : 0.0;
  }

  _sort(): void {
    this._resize(this._current.count);
    this.sort_version += 1;
    this.first_leaf = 1;
    while (this.first_leaf < this.cell_count) this.first_leaf *= 2;
    this._list_keys();
    this._keys.sort();
    const keys: PackedInt64Array = this._keys;
    this.order.fill(0);
    for (const place of range(this.count)) {
      const id: int = keys[place] & _CellTree.ID_MASK;
      this.order[place] = id;
      this._cells[id] = place >> _FrameLayout.CELL_SHIFT;
    }
    this._keys.clear();
    this.nodes.resize(this.first_leaf * 2 * _CellTree.NODE_WORDS);
    this._stale.resize(this.first_leaf);
    this._is_stale.resize(this.first_leaf * 2);
    for (const node of range(1, this.first_leaf * 2)) this._empty(node);
    this._spread = 0.0;
    this._mark_all();
    this._refit();
    this._sorted_spread = this._spread;
    this._sorted_width = this._find_diagonal(1);
  }

  /** Each is an instance's place on the curve, and then its id. */
  _list_keys(): void {
    const rows: PackedFloat32Array = this._current.words;
    const keys: PackedInt64Array = this._keys;
    let low_x: float = INF;
    let low_z: float = INF;
    let high_x: float = -INF;
    let high_z: float = -INF;
    for (const row of range(0, this.count * _Layout.MATRIX_WORDS, _Layout.MATRIX_WORDS)) {
      const x: float = rows[row + 3];
      const z: float = rows[row + 11];
      if (x < low_x) low_x = x;
      if (x > high_x) high_x = x;
      if (z < low_z) low_z = z;
      if (z > high_z) high_z = z;
    }
    const steps: float = _CellTree.LAST_STEP / maxf(maxf(high_x - low_x, high_z - low_z), 0.000001);
    keys.resize(this.count);
    for (const id of range(this.count)) {
      const across: float = (rows[id * _Layout.MATRIX_WORDS + 3] - low_x) * steps;
      const along: float = (rows[id * _Layout.MATRIX_WORDS + 11] - low_z) * steps;
      // Both coordinates at once, one in each half, get a gap after each bit. The comparison keeps out NaN.
      let bits: int = across + along >= 0.0 ? int(across) | (int(along) << 32) : 0;
      bits = (bits | (bits << 8)) & _CellTree.BYTES;
      bits = (bits | (bits << 4)) & _CellTree.NIBBLES;
      bits = (bits | (bits << 2)) & _CellTree.PAIRS;
      bits = (bits | (bits << 1)) & _CellTree.BITS;
      keys[id] = (((bits | (bits >> 31)) & 4294967295) << _CellTree.ID_BITS) | id;
    }
  }
}

export namespace _CellTree {
  // A node: the corners of its box, the square of its largest scale, and its largest lean. An empty one has infinite corners, swapped.
  export const LOW: int = 0;
  export const HIGH: int = 3;
  export const SQUARED_SCALE: int = 6;
  /** Radians, a little more than exact: how far tilt and uneven scale shift the elevation that an instance is seen from. */
  export const LEAN: int = 7;
  export const NODE_WORDS: int = 8;
  /** An instance's squared scales within this ratio shift no elevation by half a band. */
  export const EVEN: float = 0.7;
  /** With this, the arc over a chord of 2 comes out as a half turn. */
  export const ARC_GAIN: float = 0.143;
  /** While a crowd takes turns to move, each cell is measured once in this many frames. */
  export const FRAMES_PER_ROUND: int = 32;
  export const LAST_STEP: float = 65535.0;
  export const ID_BITS: int = 24;
  export const ID_MASK: int = 16777215;
  export const BYTES: int = 0x00ff00ff | (0x00ff00ff << 32);
  export const NIBBLES: int = 0x0f0f0f0f | (0x0f0f0f0f << 32);
  export const PAIRS: int = 0x33333333 | (0x33333333 << 32);
  export const BITS: int = 0x55555555 | (0x55555555 << 32);
}
