/** A k-d tree for finding the nearest instance however far away it is. Add the points, build it, and then search. */
export class _PointTree extends RefCounted {
  _ids: PackedInt32Array = PackedInt32Array();
  _points: PackedFloat64Array = PackedFloat64Array();
  _groups: PackedInt64Array;
  _nodes: PackedInt64Array = PackedInt64Array();
  // For each node, the least corner of a box around its points, and the greatest.
  _boxes: PackedFloat64Array = PackedFloat64Array();
  // The search that is under way.
  _x: float = 0.0;
  _y: float = 0.0;
  _z: float = 0.0;
  _asker: int = -1;
  _avoided: int = 0;
  _best: int = -1;
  _least: float = INF;

  /** `groups` has the bits of each id. */
  constructor(groups: PackedInt64Array) {
    super();
    this._groups = groups;
  }

  clear(): void {
    this._ids.clear();
    this._points.clear();
    this._nodes.clear();
    this._boxes.clear();
  }

  add(id: int, x: float, y: float, z: float): void {
    this._ids.append(id);
    this._points.append(x);
    this._points.append(y);
    this._points.append(z);
  }

  build(): void {
    this._add_node(0, this._ids.size(), 0);
  }

  /** The nearest id, other than the asker, that is in none of the avoided groups. The lowest wins a tie. -1 for none. */
  find_nearest(x: float, y: float, z: float, asker: int, avoided: int, squared_limit: float): int {
    this._x = x;
    this._y = y;
    this._z = z;
    this._asker = asker;
    this._avoided = avoided;
    this._best = _PointTree.NO_ID;
    this._least = squared_limit;
    this._visit(0, this._find_squared_distance(0));
    return this._best === _PointTree.NO_ID ? -1 : this._best;
  }

  /** A node's first child is the next node. */
  _add_node(first: int, end: int, depth: int): void {
    const at: int = this._nodes.size();
    this._nodes.resize(at + _PointTree.NODE_SIZE);
    this._boxes.resize(at + _PointTree.NODE_SIZE);
    const nodes: PackedInt64Array = this._nodes;
    const boxes: PackedFloat64Array = this._boxes;
    nodes[at + _PointTree.FIRST] = first;
    nodes[at + _PointTree.END] = end;
    let axis: int = 0;
    for (const other of range(3)) {
      this._measure(at, other, first, end);
      if (boxes[at + other + 3] - boxes[at + other] > boxes[at + axis + 3] - boxes[at + axis]) axis = other;
    }
    if (end - first <= _PointTree.LEAF_SIZE) {
      this._describe_leaf(at, first, end);
      return;
    }
    // Cutting the box in half sets a straggler apart at once. Halving the count instead keeps the tree shallow.
    let middle: int = first;
    if (depth < _PointTree.MOST_CUTS)
      middle = this._partition(first, end, axis, 0.5 * (boxes[at + axis] + boxes[at + axis + 3]));
    if (middle === first || middle === end) middle = (first + end) >> 1;
    const one: int = at + _PointTree.NODE_SIZE;
    this._add_node(first, middle, depth + 1);
    const second: int = nodes.size();
    this._add_node(middle, end, depth + 1);
    nodes[at + _PointTree.SECOND_CHILD] = second;
    nodes[at + _PointTree.SHARED_GROUPS] =
      nodes[one + _PointTree.SHARED_GROUPS] & nodes[second + _PointTree.SHARED_GROUPS];
    nodes[at + _PointTree.LOWEST_ID] = mini(nodes[one + _PointTree.LOWEST_ID], nodes[second + _PointTree.LOWEST_ID]);
  }

  _measure(at: int, axis: int, first: int, end: int): void {
    const points: PackedFloat64Array = this._points;
    let low: float = INF;
    let high: float = -INF;
    for (const place of range(first, end)) {
      const coordinate: float = points[place * 3 + axis];
      low = coordinate < low ? coordinate : low;
      high = coordinate > high ? coordinate : high;
    }
    this._boxes[at + axis] = low;
    this._boxes[at + axis + 3] = high;
  }

  _describe_leaf(at: int, first: int, end: int): void {
    let shared: int = -1;
    let lowest: int = _PointTree.NO_ID;
    for (const place of range(first, end)) {
      shared = shared & this._groups[this._ids[place]];
      lowest = mini(lowest, this._ids[place]);
    }
    this._nodes[at + _PointTree.SHARED_GROUPS] = shared;
    this._nodes[at + _PointTree.LOWEST_ID] = lowest;
  }

  /** Moves the points below the cut to the front, and returns where the others start. */
  _partition(first: int, end: int, axis: int, cut: float): int {
    const points: PackedFloat64Array = this._points;
    const ids: PackedInt32Array = this._ids;
    let middle: int = first;
    for (const place of range(first, end)) {
      if (!(points[place * 3 + axis] < cut)) continue;
      const id: int = ids[place];
      ids[place] = ids[middle];
      ids[middle] = id;
      for (const part of range(3)) {
        const coordinate: float = points[place * 3 + part];
        points[place * 3 + part] = points[middle * 3 + part];
        points[middle * 3 + part] = coordinate;
      }
      middle += 1;
    }
    return middle;
  }

  _visit(at: int, squared_distance: float): void {
    const nodes: PackedInt64Array = this._nodes;
    if (!this._may_win(nodes[at + _PointTree.LOWEST_ID], squared_distance)) return;
    if ((nodes[at + _PointTree.SHARED_GROUPS] & this._avoided) !== 0) return;
    const second: int = nodes[at + _PointTree.SECOND_CHILD];
    if (second === 0) {
      this._visit_leaf(nodes[at + _PointTree.FIRST], nodes[at + _PointTree.END]);
      return;
    }
    const one: int = at + _PointTree.NODE_SIZE;
    const to_one: float = this._find_squared_distance(one);
    const to_second: float = this._find_squared_distance(second);
    if (to_one <= to_second) this._visit(one, to_one);
    this._visit(second, to_second);
    if (to_one > to_second) this._visit(one, to_one);
  }

  _visit_leaf(first: int, end: int): void {
    const points: PackedFloat64Array = this._points;
    for (const place of range(first, end)) {
      const x: float = points[place * 3] - this._x;
      const y: float = points[place * 3 + 1] - this._y;
      const z: float = points[place * 3 + 2] - this._z;
      const distance: float = x * x + y * y + z * z;
      const id: int = this._ids[place];
      if (!this._may_win(id, distance) || id === this._asker || (this._groups[id] & this._avoided) !== 0) continue;
      this._best = id;
      this._least = distance;
    }
  }

  _may_win(id: int, squared_distance: float): boolean {
    return squared_distance < this._least || (squared_distance === this._least && id < this._best);
  }

  _find_squared_distance(at: int): float {
    const x: float = this._find_gap(at, this._x);
    const y: float = this._find_gap(at + 1, this._y);
    const z: float = this._find_gap(at + 2, this._z);
    return x * x + y * y + z * z;
  }

  _find_gap(at: int, coordinate: float): float {
    if (coordinate < this._boxes[at]) return this._boxes[at] - coordinate;
    return coordinate > this._boxes[at + 3] ? coordinate - this._boxes[at + 3] : 0.0;
  }
}

export namespace _PointTree {
  // A node. It is as long as its box, so one offset serves for both. A leaf's SECOND_CHILD is 0.
  export const FIRST: int = 0;
  export const END: int = 1;
  export const SECOND_CHILD: int = 2;
  export const SHARED_GROUPS: int = 3;
  export const LOWEST_ID: int = 4;
  export const NODE_SIZE: int = 6;
  export const LEAF_SIZE: int = 16;
  export const MOST_CUTS: int = 32;
  /** Above every id. */
  export const NO_ID: int = 2147483647;
}
