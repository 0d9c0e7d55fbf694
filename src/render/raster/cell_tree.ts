import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';

/**
 * The instances in Morton order over the ground, cut into cells, under a binary tree of boxes around their origins.
 * Node 1 is the root, and node n has 2n and 2n + 1 below it. A move only makes boxes grow, until a new sort pays.
 */
export class _CellTree extends RefCounted {
  count: int = 0;
  cell_count: int = 0;
  /** The node of cell 0. */
  first_leaf: int = 1;
  order: PackedInt32Array = PackedInt32Array();
  boxes: AABB[] = [];
  /** By node: the square of the largest scale, or -1 while it is empty. */
  scales: PackedFloat32Array = PackedFloat32Array();
  _leaves: PackedInt32Array = PackedInt32Array();
  // The sum of the sizes of the cells, now and after the last sort.
  _spread: float = 0.0;
  _sorted_spread: float = 0.0;
  _sorted_width: float = 0.0;

  /** `slack` is how much a cell may grow, in metres, however small it was. */
  is_loose(slack: float): boolean {
    // A crowd that has drawn together could have smaller cells.
    const contraction: float = minf(1.0, this.boxes[1].size.length() / maxf(this._sorted_width, 1e-6));
    return this._spread > this._sorted_spread * contraction * 2.0 + slack * this.cell_count;
  }

  /** The tree is empty afterwards, until every instance is included. */
  arrange(rows: PackedFloat32Array): void {
    this.count = floori(float(rows.size()) / _Layout.MATRIX_WORDS);
    this.cell_count = ceili(float(this.count) / _FrameLayout.CELL_SIZE);
    this.first_leaf = nearest_po2(this.cell_count);
    const keys: PackedInt64Array = this._list_keys(rows);
    keys.sort();
    this.order.resize(this.cell_count * _FrameLayout.CELL_SIZE);
    this.order.fill(0);
    this._leaves.resize(this.count);
    for (const place of range(this.count)) {
      const id: int = keys[place] & _CellTree.ID_MASK;
      this.order[place] = id;
      this._leaves[id] = this.first_leaf + floori(float(place) / _FrameLayout.CELL_SIZE);
    }
    this.boxes.resize(this.first_leaf * 2);
    this.scales.resize(this.first_leaf * 2);
    this.clear();
  }

  /** Puts new instances at the end of the order, if there are any and the tree has room. Include them afterwards. */
  append_up_to(new_count: int): boolean {
    if (this.count === 0 || new_count <= this.count || new_count > this.first_leaf * _FrameLayout.CELL_SIZE)
      return false;
    this.cell_count = ceili(float(new_count) / _FrameLayout.CELL_SIZE);
    this.order.resize(this.cell_count * _FrameLayout.CELL_SIZE);
    for (const id of range(this.count, new_count)) {
      this.order[id] = id;
      this._leaves.append(this.first_leaf + floori(float(id) / _FrameLayout.CELL_SIZE));
    }
    this.count = new_count;
    return true;
  }

  /** Call once every instance is included after a sort. */
  note_sorted(): void {
    this._sorted_spread = this._spread;
    this._sorted_width = this.boxes[1].size.length();
  }

  clear(): void {
    this.boxes.fill(AABB());
    this.scales.fill(-1.0);
    this._spread = 0.0;
  }

  include(rows: PackedFloat32Array, first_id: int, end_id: int): void {
    const boxes: AABB[] = this.boxes;
    const scales: PackedFloat32Array = this.scales;
    // By leaf: its size before.
    const grown: Dictionary<int, float> = {};
    for (const id of range(first_id, end_id)) {
      const at: int = id * _Layout.MATRIX_WORDS;
      const leaf: int = this._leaves[id];
      const origin: Vector3 = Vector3(rows[at + 3], rows[at + 7], rows[at + 11]);
      const first: Vector3 = Vector3(rows[at], rows[at + 4], rows[at + 8]);
      const second: Vector3 = Vector3(rows[at + 1], rows[at + 5], rows[at + 9]);
      const third: Vector3 = Vector3(rows[at + 2], rows[at + 6], rows[at + 10]);
      const scale: float = maxf(first.length_squared(), maxf(second.length_squared(), third.length_squared()));
      if (!grown.has(leaf)) grown.set(leaf, boxes[leaf].size.length());
      boxes[leaf] = scales[leaf] < 0.0 ? AABB(origin, Vector3.ZERO) : boxes[leaf].expand(origin);
      scales[leaf] = maxf(scales[leaf], scale);
    }
    for (const leaf of grown.keys()) this._spread += boxes[leaf].size.length() - grown.get(leaf);
    this._refit(PackedInt32Array(grown.keys()));
  }

  /** Brings the nodes above these, which are of one level, up to date. */
  _refit(nodes: PackedInt32Array): void {
    const parents: Dictionary<int, boolean> = {};
    for (const node of nodes) if (node > 1) parents.set(node >> 1, true);
    for (const parent of parents.keys()) {
      const left: int = parent * 2;
      if (this.scales[left] < 0.0) this.boxes[parent] = this.boxes[left + 1];
      else
        this.boxes[parent] =
          this.scales[left + 1] < 0.0 ? this.boxes[left] : this.boxes[left].merge(this.boxes[left + 1]);
      this.scales[parent] = maxf(this.scales[left], this.scales[left + 1]);
    }
    if (!parents.is_empty()) this._refit(PackedInt32Array(parents.keys()));
  }

  /** Each is an instance's place on the curve, and then its id. */
  _list_keys(rows: PackedFloat32Array): PackedInt64Array {
    let ground: Rect2 = Rect2(rows[3], rows[11], 0.0, 0.0);
    for (const at of range(0, rows.size(), _Layout.MATRIX_WORDS))
      ground = ground.expand(Vector2(rows[at + 3], rows[at + 11]));
    const steps: float = 65535.0 / maxf(maxf(ground.size.x, ground.size.y), 1e-6);
    const keys: PackedInt64Array = PackedInt64Array();
    keys.resize(this.count);
    for (const id of range(this.count)) {
      const at: int = id * _Layout.MATRIX_WORDS;
      // Both coordinates at once, one in each half, get a gap after each bit.
      let bits: int =
        int((rows[at + 3] - ground.position.x) * steps) | (int((rows[at + 11] - ground.position.y) * steps) << 32);
      bits = (bits | (bits << 8)) & _CellTree.BYTES;
      bits = (bits | (bits << 4)) & _CellTree.NIBBLES;
      bits = (bits | (bits << 2)) & _CellTree.PAIRS;
      bits = (bits | (bits << 1)) & _CellTree.BITS;
      keys[id] = (((bits | (bits >> 31)) & 4294967295) << _CellTree.ID_BITS) | id;
    }
    return keys;
  }
}

export namespace _CellTree {
  export const ID_BITS: int = 24;
  export const ID_MASK: int = 16777215;
  export const BYTES: int = 0x00ff00ff | (0x00ff00ff << 32);
  export const NIBBLES: int = 0x0f0f0f0f | (0x0f0f0f0f << 32);
  export const PAIRS: int = 0x33333333 | (0x33333333 << 32);
  export const BITS: int = 0x55555555 | (0x55555555 << 32);
}
