import { _Ground } from './ground';

/** Follows straight lines from cell to cell, and feels for walls. Its results are in its fields. */
export class _CellWalk extends RefCounted {
  /** Where `walk` ended, and the corner of the edge that stopped it. */
  cell: int = -1;
  corner: int = -1;
  /** The wall that `walk` or `feel` met, as a line like those of `_Ground.corner_lines`. */
  wall_x: float = 0.0;
  wall_z: float = 0.0;
  wall_offset: float = 0.0;
  /** The result of `find_stop`. */
  stop_x: float = 0.0;
  stop_z: float = 0.0;
  _ground: _Ground;
  _x: float = 0.0;
  _z: float = 0.0;
  _way_x: float = 0.0;
  _way_z: float = 0.0;
  _felt: PackedInt32Array = PackedInt32Array();

  constructor(ground: _Ground) {
    super();
    this._ground = ground;
    this._felt.resize(_CellWalk.MOST_FELT);
  }

  /** Returns true only with a cell that holds the goal, and that was reached through shared edges alone. */
  walk(start: int, x: float, z: float, to_x: float, to_z: float, most_cells: int): boolean {
    const ground: _Ground = this._ground;
    const lines: PackedFloat64Array = ground.corner_lines;
    this._x = x;
    this._z = z;
    this._way_x = to_x - x;
    this._way_z = to_z - z;
    let cell: int = start;
    let cells_left: int = most_cells;
    let exit: int = -1;
    while (true) {
      exit = -1;
      let least_miss: float = INF;
      for (const corner of range(ground.first_corner[cell], ground.first_corner[cell + 1])) {
        if (lines[corner * 3] * to_x + lines[corner * 3 + 1] * to_z + lines[corner * 3 + 2] >= 0.0) continue;
        if (exit < 0) {
          exit = corner;
          continue;
        }
        if (least_miss === INF) least_miss = this._find_miss(cell, exit);
        const miss: float = this._find_miss(cell, corner);
        if (miss >= least_miss) continue;
        least_miss = miss;
        exit = corner;
      }
      cells_left -= 1;
      if (exit < 0 || cells_left <= 0 || ground.corner_neighbours[exit] < 0) break;
      cell = ground.corner_neighbours[exit];
    }
    this.cell = cell;
    this.corner = exit;
    if (exit < 0) return true;
    this.wall_x = lines[exit * 3];
    this.wall_z = lines[exit * 3 + 1];
    this.wall_offset = lines[exit * 3 + 2];
    return false;
  }

  /** Where the last walk, which did not get there, met its edge. */
  find_stop(): void {
    const ground: _Ground = this._ground;
    const a: int = ground.corner_vertices[this.corner] * 3;
    const b: int = ground.corner_vertices[ground.find_next_corner(this.cell, this.corner)] * 3;
    const side: float = this._find_side(a);
    const span: float = side - this._find_side(b);
    const share: float = span < 0.0 ? clampf(side / span, 0.0, 1.0) : 0.5;
    this.stop_x = lerpf(ground.vertices[a], ground.vertices[b], share);
    this.stop_z = lerpf(ground.vertices[a + 2], ground.vertices[b + 2], share);
  }

  /**
   * Whether a wall is within `reach` of a point. It may be another cell's, at a vertex or beyond a sliver. It leaves
   * in `cell` the first of those that hold the point, so that a point on an edge has one cell however it got there.
   */
  feel(start: int, x: float, z: float, reach: float): boolean {
    const ground: _Ground = this._ground;
    const lines: PackedFloat64Array = ground.corner_lines;
    const felt: PackedInt32Array = this._felt;
    let nearest: float = reach;
    let count: int = 1;
    let place: int = 0;
    felt[0] = start;
    this.cell = start;
    while (place < count) {
      const cell: int = felt[place];
      place += 1;
      if (cell < this.cell && ground.holds(cell, x, z, 0.0)) this.cell = cell;
      for (const corner of range(ground.first_corner[cell], ground.first_corner[cell + 1])) {
        if (lines[corner * 3] * x + lines[corner * 3 + 1] * z + lines[corner * 3 + 2] >= reach) continue;
        const distance: float = this._find_distance(cell, corner, x, z);
        if (distance >= nearest) continue;
        const neighbour: int = ground.corner_neighbours[corner];
        if (neighbour < 0) {
          nearest = distance;
          this._face_wall(corner, x, z, distance);
        } else if (count < _CellWalk.MOST_FELT && !this._was_felt(neighbour, count)) {
          felt[count] = neighbour;
          count += 1;
        }
      }
    }
    return nearest < reach;
  }

  _was_felt(cell: int, count: int): boolean {
    for (const place of range(count)) if (this._felt[place] === cell) return true;
    return false;
  }

  /** Leaves the nearest point of the edge as the stop. */
  _find_distance(cell: int, corner: int, x: float, z: float): float {
    const ground: _Ground = this._ground;
    const vertices: PackedFloat64Array = ground.vertices;
    const a: int = ground.corner_vertices[corner] * 3;
    const b: int = ground.corner_vertices[ground.find_next_corner(cell, corner)] * 3;
    const edge_x: float = vertices[b] - vertices[a];
    const edge_z: float = vertices[b + 2] - vertices[a + 2];
    const along: float = (x - vertices[a]) * edge_x + (z - vertices[a + 2]) * edge_z;
    const share: float = clampf(along / (edge_x * edge_x + edge_z * edge_z), 0.0, 1.0);
    this.stop_x = vertices[a] + edge_x * share;
    this.stop_z = vertices[a + 2] + edge_z * share;
    return sqrt((x - this.stop_x) * (x - this.stop_x) + (z - this.stop_z) * (z - this.stop_z));
  }

  _face_wall(corner: int, x: float, z: float, distance: float): void {
    const has_direction: boolean = distance > _CellWalk.ON_WALL;
    this.wall_x = has_direction ? (x - this.stop_x) / distance : this._ground.corner_lines[corner * 3];
    this.wall_z = has_direction ? (z - this.stop_z) / distance : this._ground.corner_lines[corner * 3 + 1];
    this.wall_offset = -(this.wall_x * this.stop_x + this.wall_z * this.stop_z);
  }

  /** Below 0 if the line leaves between the ends of the edge. Both cells of an edge judge its ends alike. */
  _find_miss(cell: int, corner: int): float {
    const ground: _Ground = this._ground;
    const end: int = ground.corner_vertices[ground.find_next_corner(cell, corner)];
    return maxf(this._find_side(ground.corner_vertices[corner] * 3), -this._find_side(end * 3));
  }

  _find_side(at: int): float {
    const vertices: PackedFloat64Array = this._ground.vertices;
    return this._way_x * (vertices[at + 2] - this._z) - this._way_z * (vertices[at] - this._x);
  }
}

export namespace _CellWalk {
  /** More cells than meet in one spot of any sound mesh. */
  export const MOST_FELT: int = 64;
  export const ON_WALL: float = 0.000001;
}
