import { _Ring } from './ring';

/**
 * The cells sorted into a grid by their centres, under ever coarser grids up to a single node. Each node has a box
 * around its cells: the least x, y and z, and then the greatest. `_CellSearch` reads it.
 */
export class _CellPyramid extends RefCounted {
  cell_boxes: PackedFloat64Array = PackedFloat64Array();
  island_boxes: PackedFloat64Array = PackedFloat64Array();
  boxes: PackedFloat64Array = PackedFloat64Array();
  /** The island of all a node's cells, or MIXED or EMPTY. */
  node_islands: PackedInt32Array = PackedInt32Array();
  /** Where the cells of each node of the finest grid start in `cells`. */
  starts: PackedInt32Array = PackedInt32Array();
  cells: PackedInt32Array = PackedInt32Array();
  // By level, from the finest.
  widths: PackedInt32Array = PackedInt32Array();
  depths: PackedInt32Array = PackedInt32Array();
  first_nodes: PackedInt32Array = PackedInt32Array();
  _low_x: float = 0.0;
  _low_z: float = 0.0;
  _scale: float = 1.0;

  set_cell_box(cell: int, ring: _Ring): void {
    const at: int = cell * 6;
    this.cell_boxes[at] = ring.low_x;
    this.cell_boxes[at + 1] = ring.low_y;
    this.cell_boxes[at + 2] = ring.low_z;
    this.cell_boxes[at + 3] = ring.high_x;
    this.cell_boxes[at + 4] = ring.high_y;
    this.cell_boxes[at + 5] = ring.high_z;
  }

  build(centers: PackedFloat64Array, islands: PackedInt32Array, island_count: int, cell_size: float): void {
    const count: int = islands.size();
    this._lay_out(centers, count, cell_size);
    this._empty(this.island_boxes, island_count);
    const starts: PackedInt32Array = this.starts;
    for (const cell of range(count)) {
      const node: int = this.find_node(centers[cell * 3], centers[cell * 3 + 2]);
      starts[node] += 1;
      this._include(this.boxes, node, this.cell_boxes, cell);
      this._include(this.island_boxes, islands[cell], this.cell_boxes, cell);
      this._add_island(node, islands[cell]);
    }
    for (const node of range(1, starts.size())) starts[node] += starts[node - 1];
    this.cells.resize(count);
    for (const cell of range(count - 1, -1, -1)) {
      const node: int = this.find_node(centers[cell * 3], centers[cell * 3 + 2]);
      starts[node] -= 1;
      this.cells[starts[node]] = cell;
    }
    for (const level of range(this.widths.size() - 1)) this._sum_up(level);
  }

  find_column(x: float): int {
    return clampi(floori((x - this._low_x) * this._scale), 0, this.widths[0] - 1);
  }

  find_row(z: float): int {
    return clampi(floori((z - this._low_z) * this._scale), 0, this.depths[0] - 1);
  }

  find_node(x: float, z: float): int {
    return this.find_row(z) * this.widths[0] + this.find_column(x);
  }

  /** The finest grid is the one that cut the cells, unless most of it would be empty. */
  _lay_out(centers: PackedFloat64Array, count: int, cell_size: float): void {
    let low_x: float = count > 0 ? INF : 0.0;
    let low_z: float = low_x;
    let high_x: float = -low_x;
    let high_z: float = -low_x;
    for (const at of range(0, count * 3, 3)) {
      low_x = minf(low_x, centers[at]);
      low_z = minf(low_z, centers[at + 2]);
      high_x = maxf(high_x, centers[at]);
      high_z = maxf(high_z, centers[at + 2]);
    }
    let size: float = cell_size;
    while (((high_x - low_x) / size + 1.0) * ((high_z - low_z) / size + 1.0) > float(count * 2 + 16)) size *= 2.0;
    this._scale = 1.0 / size;
    this._low_x = floorf(low_x / size) * size;
    this._low_z = floorf(low_z / size) * size;
    let width: int = maxi(floori((high_x - this._low_x) / size), 0) + 1;
    let depth: int = maxi(floori((high_z - this._low_z) / size), 0) + 1;
    this.starts.clear();
    this.starts.resize(width * depth + 1);
    this.widths.clear();
    this.depths.clear();
    this.first_nodes.clear();
    let total: int = 0;
    let is_top: boolean = false;
    while (!is_top) {
      this.widths.append(width);
      this.depths.append(depth);
      this.first_nodes.append(total);
      total += width * depth;
      is_top = width * depth === 1;
      width = (width + 1) >> 1;
      depth = (depth + 1) >> 1;
    }
    this._empty(this.boxes, total);
    this.node_islands.resize(total);
    this.node_islands.fill(_CellPyramid.EMPTY);
  }

  _sum_up(level: int): void {
    for (const row of range(this.depths[level])) {
      for (const column of range(this.widths[level])) {
        const node: int = this.first_nodes[level] + row * this.widths[level] + column;
        if (this.node_islands[node] === _CellPyramid.EMPTY) continue;
        const parent: int = this.first_nodes[level + 1] + (row >> 1) * this.widths[level + 1] + (column >> 1);
        this._include(this.boxes, parent, this.boxes, node);
        this._add_island(parent, this.node_islands[node]);
      }
    }
  }

  _add_island(node: int, island: int): void {
    const known: int = this.node_islands[node];
    this.node_islands[node] = known === _CellPyramid.EMPTY || known === island ? island : _CellPyramid.MIXED;
  }

  _empty(boxes: PackedFloat64Array, count: int): void {
    boxes.resize(count * 6);
    boxes.fill(INF);
    for (const box of range(count)) for (const axis of range(3, 6)) boxes[box * 6 + axis] = -INF;
  }

  _include(boxes: PackedFloat64Array, box: int, others: PackedFloat64Array, other: int): void {
    for (const axis of range(3)) {
      boxes[box * 6 + axis] = minf(boxes[box * 6 + axis], others[other * 6 + axis]);
      boxes[box * 6 + axis + 3] = maxf(boxes[box * 6 + axis + 3], others[other * 6 + axis + 3]);
    }
  }
}

export namespace _CellPyramid {
  export const MIXED: int = -1;
  export const EMPTY: int = -2;
}
