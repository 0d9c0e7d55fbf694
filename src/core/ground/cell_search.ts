import { _CellPyramid } from './cell_pyramid';
import { _Ground } from './ground';

/**
 * Finds the nearest point of the mesh. Ground that is straight above or below counts as half as far, so that a point
 * which is given at the wrong height on a hill keeps its place on the map.
 */
export class _CellSearch extends RefCounted {
  // The results. The cell is -1 if there is none to choose from.
  cell: int = -1;
  x: float = 0.0;
  z: float = 0.0;
  is_over: boolean = false;
  _ground: _Ground;
  _pyramid: _CellPyramid;
  _x: float = 0.0;
  _y: float = 0.0;
  _z: float = 0.0;
  _column: int = 0;
  _row: int = 0;
  _island: int = -1;
  _needs_room: boolean = false;
  // The square of the best distance so far.
  _least: float = INF;

  constructor(ground: _Ground) {
    super();
    this._ground = ground;
    this._pyramid = ground.pyramid;
  }

  /** With `needs_room`, it passes over slivers. */
  run(x: float, y: float, z: float, island: int, needs_room: boolean): void {
    const pyramid: _CellPyramid = this._pyramid;
    this._x = x;
    this._y = y;
    this._z = z;
    this._island = island;
    this._needs_room = needs_room;
    this._least = INF;
    this._column = pyramid.find_column(x);
    this._row = pyramid.find_row(z);
    this.cell = -1;
    this.is_over = false;
    const home: int = this._row * pyramid.widths[0] + this._column;
    this._visit_cells(home, true);
    if (this._least > _CellSearch.SURE) this._visit(pyramid.widths.size() - 1, 0, 0);
  }

  _visit(level: int, column: int, row: int): void {
    const pyramid: _CellPyramid = this._pyramid;
    if (column >= pyramid.widths[level] || row >= pyramid.depths[level]) return;
    const node: int = pyramid.first_nodes[level] + row * pyramid.widths[level] + column;
    const island: int = pyramid.node_islands[node];
    if (island === _CellPyramid.EMPTY || (this._island >= 0 && island >= 0 && island !== this._island)) return;
    if (this._bound(pyramid.boxes, node * 6) >= this._least) return;
    if (level === 0) {
      this._visit_cells(node, false);
      return;
    }
    // The quarter nearest to the point comes first.
    const flip_x: int = this._column >> (level - 1) > column * 2 ? 1 : 0;
    const flip_z: int = this._row >> (level - 1) > row * 2 ? 1 : 0;
    for (const quarter of range(4))
      this._visit(level - 1, column * 2 + ((quarter & 1) ^ flip_x), row * 2 + ((quarter >> 1) ^ flip_z));
  }

  /** No cell of the wanted island in this box is nearer than the root of the result. */
  _bound(boxes: PackedFloat64Array, at: int): float {
    const x: float = this._find_gap(boxes, at, 0, this._x);
    const y: float = this._find_gap(boxes, at, 1, this._y);
    const z: float = this._find_gap(boxes, at, 2, this._z);
    const across: float = x * x + z * z;
    return across > _CellSearch.TOUCH ? across + y * y : y * y * 0.25;
  }

  _find_gap(boxes: PackedFloat64Array, at: int, axis: int, coordinate: float): float {
    let low: float = boxes[at + axis];
    let high: float = boxes[at + axis + 3];
    if (this._island >= 0) {
      low = maxf(low, this._pyramid.island_boxes[this._island * 6 + axis]);
      high = minf(high, this._pyramid.island_boxes[this._island * 6 + axis + 3]);
      if (low > high) return INF;
    }
    return maxf(maxf(low - coordinate, coordinate - high), 0.0);
  }

  _visit_cells(node: int, only_over: boolean): void {
    const ground: _Ground = this._ground;
    const pyramid: _CellPyramid = this._pyramid;
    for (const place of range(pyramid.starts[node], pyramid.starts[node + 1])) {
      const cell: int = pyramid.cells[place];
      if (this._island >= 0 && ground.islands[cell] !== this._island) continue;
      if (!only_over && this._bound(pyramid.cell_boxes, cell * 6) >= this._least) continue;
      if (this._needs_room && !ground.has_room(cell)) continue;
      if (ground.holds(cell, this._x, this._z, 0.0)) this._offer(cell, this._x, this._z, true);
      else if (!only_over) this._visit_edges(cell);
    }
  }

  _visit_edges(cell: int): void {
    const ground: _Ground = this._ground;
    const vertices: PackedFloat64Array = ground.vertices;
    for (const corner of range(ground.first_corner[cell], ground.first_corner[cell + 1])) {
      const a: int = ground.corner_vertices[corner] * 3;
      const b: int = ground.corner_vertices[ground.find_next_corner(cell, corner)] * 3;
      const x: float = vertices[b] - vertices[a];
      const z: float = vertices[b + 2] - vertices[a + 2];
      const along: float = (this._x - vertices[a]) * x + (this._z - vertices[a + 2]) * z;
      const share: float = clampf(along / (x * x + z * z), 0.0, 1.0);
      this._offer(cell, vertices[a] + x * share, vertices[a + 2] + z * share, false);
    }
  }

  _offer(cell: int, x: float, z: float, is_inside: boolean): void {
    const rise: float = this._ground.find_mesh_height(cell, x, z) - this._y;
    const across: float = (x - this._x) * (x - this._x) + (z - this._z) * (z - this._z);
    const is_over: boolean = is_inside || across <= _CellSearch.TOUCH;
    const distance: float = is_over ? rise * rise * 0.25 : across + rise * rise;
    if (distance >= this._least) return;
    this._least = distance;
    this.cell = cell;
    this.x = x;
    this.z = z;
    this.is_over = is_over;
  }
}

export namespace _CellSearch {
  /** Ground within 0.75 m above or below ends the search, since no other level can be as near. */
  export const SURE: float = 0.140625;
  /** The square of a distance that is only rounding. */
  export const TOUCH: float = 0.000000000001;
}
