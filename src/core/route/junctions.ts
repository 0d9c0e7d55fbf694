import { _Ground } from '../ground/ground';
import { _Jams } from './jams';
import { _SightLine } from './sight_line';

/** The points that routes are worked out on: the ground's vertices. Where cells only touch at one, each side has its own. */
export class _Junctions extends RefCounted {
  count: int = 0;
  /** By corner of the ground. */
  of_corner: PackedInt32Array = PackedInt32Array();
  /** The cells that meet at a junction lie from its entry to the next one's, in `cells`. */
  first_cell: PackedInt32Array = PackedInt32Array();
  cells: PackedInt32Array = PackedInt32Array();
  /** x and z. */
  points: PackedFloat64Array = PackedFloat64Array();
  /** Where to walk past each, as x and z: clear of the wall that it is on, as far as there is room. */
  passes: PackedFloat64Array = PackedFloat64Array();
  pass_cells: PackedInt32Array = PackedInt32Array();
  on_wall: PackedByteArray = PackedByteArray();
  /** The most by which a pass is off its junction. */
  clearance: float = 0.0;
  /** The lowest cost of any cell. */
  cheapest: float = 1.0;
  _ground: _Ground;
  _sight: _SightLine;
  /** For the junction at hand: the sum of its walls' normals, and of their directions towards it. */
  _normal_x: float = 0.0;
  _normal_z: float = 0.0;
  _tip_x: float = 0.0;
  _tip_z: float = 0.0;
  _room: float = 0.0;

  constructor(the_ground: _Ground, jams: _Jams) {
    super();
    this._ground = the_ground;
    this._sight = new _SightLine(the_ground, jams);
  }

  rebuild(): void {
    const ground: _Ground = this._ground;
    this.count = 0;
    this.clearance = _Junctions.CLEARANCE * ground.cell_size;
    this.cheapest = INF;
    this.first_cell.clear();
    this.cells.clear();
    this.points.clear();
    this.passes.clear();
    this.pass_cells.clear();
    this.on_wall.clear();
    this.of_corner.resize(ground.corner_vertices.size());
    this.of_corner.fill(-1);
    for (const cell of range(ground.cell_count)) {
      this.cheapest = minf(this.cheapest, ground.costs[cell]);
      for (const corner of range(ground.first_corner[cell], ground.first_corner[cell + 1]))
        if (this.of_corner[corner] < 0) this._add(cell, corner);
    }
    this.first_cell.append(this.cells.size());
  }

  /** Any one junction of the cell. */
  of_cell(cell: int): int {
    return this.of_corner[this._ground.first_corner[cell]];
  }

  find_distance(junction: int, x: float, z: float): float {
    const dx: float = this.points[junction * 2] - x;
    const dz: float = this.points[junction * 2 + 1] - z;
    return sqrt(dx * dx + dz * dz);
  }

  /** How far its pass is from it. */
  find_clearance(junction: int): float {
    return this.find_distance(junction, this.passes[junction * 2], this.passes[junction * 2 + 1]);
  }

  _add(first: int, first_corner: int): void {
    const ground: _Ground = this._ground;
    const vertex: int = ground.corner_vertices[first_corner];
    this.first_cell.append(this.cells.size());
    this.points.append(ground.vertices[vertex * 3]);
    this.points.append(ground.vertices[vertex * 3 + 2]);
    this.on_wall.append(0);
    this._normal_x = 0.0;
    this._normal_z = 0.0;
    this._tip_x = 0.0;
    this._tip_z = 0.0;
    this._room = this.clearance / _Junctions.SHARE_OF_ROOM;
    let at: int = this.cells.size();
    this._include(first, vertex);
    while (at < this.cells.size()) {
      const cell: int = this.cells[at];
      const corner: int = this._find_corner(cell, vertex);
      const start: int = ground.first_corner[cell];
      const end: int = ground.first_corner[cell + 1];
      const before: int = corner === start ? end - 1 : corner - 1;
      if (ground.corner_neighbours[before] < 0) this._add_wall(cell, before, -1.0);
      else this._include(ground.corner_neighbours[before], vertex);
      if (ground.corner_neighbours[corner] < 0) this._add_wall(cell, corner + 1 === end ? start : corner + 1, 1.0);
      else this._include(ground.corner_neighbours[corner], vertex);
      at += 1;
    }
    this._add_pass(first);
    this.count += 1;
  }

  _find_corner(cell: int, vertex: int): int {
    for (const corner of range(this._ground.first_corner[cell], this._ground.first_corner[cell + 1]))
      if (this._ground.corner_vertices[corner] === vertex) return corner;
    return -1;
  }

  _include(cell: int, vertex: int): void {
    const corner: int = this._find_corner(cell, vertex);
    if (corner < 0 || this.of_corner[corner] >= 0) return;
    this.of_corner[corner] = this.count;
    this.cells.append(cell);
  }

  /** `side` is 1 if the cell is to the left on the way to the wall's other end, and else -1. */
  _add_wall(cell: int, other_end: int, side: float): void {
    const at: int = this._ground.corner_vertices[other_end] * 3;
    const dx: float = this._ground.vertices[at] - this.points[this.count * 2];
    const dz: float = this._ground.vertices[at + 2] - this.points[this.count * 2 + 1];
    const length: float = maxf(sqrt(dx * dx + dz * dz), 1e-9);
    const normal_x: float = (-side * dz) / length;
    const normal_z: float = (side * dx) / length;
    this.on_wall[this.count] = 1;
    this._normal_x += normal_x;
    this._normal_z += normal_z;
    this._tip_x -= dx / length;
    this._tip_z -= dz / length;
    const x: float = this.points[this.count * 2] + 0.01 * dx;
    const z: float = this.points[this.count * 2 + 1] + 0.01 * dz;
    this._room = this._look(cell, x, z, normal_x, normal_z, this._room);
  }

  _add_pass(cell: int): void {
    const x: float = this.points[this.count * 2];
    const z: float = this.points[this.count * 2 + 1];
    // At the tip of a thin wall, the normals cancel.
    const is_tip: boolean = absf(this._normal_x) + absf(this._normal_z) < 0.1;
    const dx: float = is_tip ? this._tip_x : this._normal_x;
    const dz: float = is_tip ? this._tip_z : this._normal_z;
    const length: float = sqrt(dx * dx + dz * dz);
    let gone: float = 0.0;
    if (length > 0.01) {
      const room: float = this._look(cell, x, z, dx / length, dz / length, this._room);
      gone = this._look(cell, x, z, dx / length, dz / length, room * _Junctions.SHARE_OF_ROOM);
    }
    this.passes.append(gone > 0.0 ? this._sight.x : x);
    this.passes.append(gone > 0.0 ? this._sight.z : z);
    this.pass_cells.append(gone > 0.0 ? this._sight.cell : cell);
  }

  /** How far the way is free in a direction, up to `most`. */
  _look(cell: int, x: float, z: float, dx: float, dz: float, most: float): float {
    this._sight.look(cell, x, z, _SightLine.ANY_CELL, x + dx * most, z + dz * most, 32);
    return minf(most, this._sight.length);
  }
}

export namespace _Junctions {
  /** In cell sizes. */
  export const CLEARANCE: float = 0.15;
  /** In a narrow place, a pass is this share of the way to the opposite wall. */
  export const SHARE_OF_ROOM: float = 0.35;
}
