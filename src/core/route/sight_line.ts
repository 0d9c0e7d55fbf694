import { _Ground } from '../ground/ground';
import { _Jams } from './jams';

/** Follows a straight line from cell to cell, and adds up what it costs to walk. Safe in a lane. */
export class _SightLine extends RefCounted {
  /** Where the line ended. */
  cell: int = 0;
  x: float = 0.0;
  z: float = 0.0;
  length: float = 0.0;
  /** The cost up to there by the regions alone, and what jams add to it. */
  ground_cost: float = 0.0;
  jam_cost: float = 0.0;
  /** Where the page of jam levels to use begins. */
  jam_start: int = _Jams.NOW;
  /** How many cells all lines have crossed. Whoever has a budget resets it. */
  crossed: int = 0;
  _ground: _Ground;
  _jams: _Jams;

  constructor(the_ground: _Ground, jams: _Jams) {
    super();
    this._ground = the_ground;
    this._jams = jams;
  }

  /** Returns REACHED, BLOCKED or TOO_FAR. An end on another level than `to_cell` is blocked, unless that is ANY_CELL. */
  look(from_cell: int, from_x: float, from_z: float, to_cell: int, to_x: float, to_z: float, most_cells: int): int {
    const ground: _Ground = this._ground;
    const vertices: PackedFloat64Array = ground.vertices;
    const corner_vertices: PackedInt32Array = ground.corner_vertices;
    // From just inside the cell, a line along a wall stays clear of it.
    const x: float = from_x + (ground.centers[from_cell * 3] - from_x) * _SightLine.INSET;
    const z: float = from_z + (ground.centers[from_cell * 3 + 2] - from_z) * _SightLine.INSET;
    const dx: float = to_x - x;
    const dz: float = to_z - z;
    const whole: float = maxf(sqrt(dx * dx + dz * dz), 1e-9);
    let cell: int = from_cell;
    let gone: float = 0.0;
    let ground_cost: float = 0.0;
    let jam_levels: float = 0.0;
    let result: int = _SightLine.TOO_FAR;
    let count: int = 0;
    while (result === _SightLine.TOO_FAR && count < most_cells) {
      count += 1;
      let leaves_at: float = whole;
      let next: int = -1;
      if (cell !== to_cell && whole > _SightLine.TOLERANCE) {
        // The line leaves by the edge that goes from its right to its left.
        leaves_at = gone;
        const end: int = ground.first_corner[cell + 1];
        let edge: int = end - 1;
        let ax: float = vertices[corner_vertices[edge] * 3] - x;
        let az: float = vertices[corner_vertices[edge] * 3 + 2] - z;
        let a_side: float = dx * az - dz * ax;
        for (const corner of range(ground.first_corner[cell], end)) {
          const at: int = corner_vertices[corner] * 3;
          const bx: float = vertices[at] - x;
          const bz: float = vertices[at + 2] - z;
          const b_side: float = dx * bz - dz * bx;
          if (a_side <= 0.0 && b_side > 0.0) {
            leaves_at = clampf((whole * (ax * bz - az * bx)) / (b_side - a_side), gone, whole);
            next = ground.corner_neighbours[edge];
            break;
          }
          edge = corner;
          ax = bx;
          az = bz;
          a_side = b_side;
        }
      }
      ground_cost += (leaves_at - gone) * ground.costs[cell];
      jam_levels += (leaves_at - gone) * float(this._jams.levels[this.jam_start + cell]);
      gone = leaves_at;
      if (gone >= whole - _SightLine.TOLERANCE)
        result = this._touches(cell, to_cell) ? _SightLine.REACHED : _SightLine.BLOCKED;
      else if (next < 0) result = _SightLine.BLOCKED;
      else cell = next;
    }
    this.crossed += count;
    this.cell = cell;
    this.x = x + (dx * gone) / whole;
    this.z = z + (dz * gone) / whole;
    this.length = gone;
    this.ground_cost = ground_cost;
    this.jam_cost = jam_levels * _Jams.COST_OF_LEVEL;
    return result;
  }

  find_cost(): float {
    return this.ground_cost + this.jam_cost;
  }

  /** A point on an edge is in more than one cell. */
  _touches(cell: int, other: int): boolean {
    if (cell === other || other === _SightLine.ANY_CELL) return true;
    const ground: _Ground = this._ground;
    for (const corner of range(ground.first_corner[cell], ground.first_corner[cell + 1]))
      for (const other_corner of range(ground.first_corner[other], ground.first_corner[other + 1]))
        if (ground.corner_vertices[corner] === ground.corner_vertices[other_corner]) return true;
    return false;
  }
}

export namespace _SightLine {
  export const BLOCKED: int = 0;
  export const REACHED: int = 1;
  export const TOO_FAR: int = 2;
  export const ANY_CELL: int = -1;
  export const NO_LIMIT: int = 1000000;
  /** A share of the way to the cell's centre. */
  export const INSET: float = 0.001;
  /** In metres. */
  export const TOLERANCE: float = 0.001;
}
