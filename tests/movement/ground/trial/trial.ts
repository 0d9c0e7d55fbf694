import { _GroundCalls } from '../../../../src/core/navigator/ground_calls';

/** A navigator's ground with the calls of its footing, for tests. */
export class _Trial extends _GroundCalls {
  _out: PackedFloat64Array = PackedFloat64Array();

  locate(x: float, y: float, z: float, island: int): PackedFloat64Array {
    this._out.clear();
    this._note(this.footing.locate(x, y, z, island));
    return this._out.duplicate();
  }

  /** Makes each move, of x and z, from where the last ended. It slides if `most_cells` is 0, and else casts. */
  travel(x: float, y: float, z: float, moves: PackedFloat64Array, most_cells: int): PackedFloat64Array {
    this._out.clear();
    this._note(this.footing.locate(x, y, z, -1));
    for (const at of range(0, moves.size(), 2)) {
      const cell: int = this.footing.cell;
      const from_x: float = this.footing.x;
      const from_z: float = this.footing.z;
      const to_x: float = from_x + moves[at];
      const to_z: float = from_z + moves[at + 1];
      let answer: boolean = false;
      if (most_cells === 0) answer = this.footing.slide(cell, from_x, from_z, to_x, to_z);
      else answer = this.footing.cast(cell, from_x, from_z, to_x, to_z, most_cells);
      this.footing.measure(this.footing.cell, this.footing.x, this.footing.y, this.footing.z);
      this._note(answer);
    }
    return this._out.duplicate();
  }

  /** After how many of these slides `locate` gives another cell or place. */
  count_lost(x: float, z: float, moves: PackedFloat64Array): int {
    let count: int = 0;
    this.footing.locate(x, 0.0, z, -1);
    for (const at of range(0, moves.size(), 2)) {
      const from_x: float = this.footing.x;
      const from_z: float = this.footing.z;
      this.footing.slide(this.footing.cell, from_x, from_z, from_x + moves[at], from_z + moves[at + 1]);
      const cell: int = this.footing.cell;
      const end_x: float = this.footing.x;
      const end_z: float = this.footing.z;
      this.footing.locate(end_x, 0.0, end_z, -1);
      if (this.footing.cell !== cell || this.footing.x !== end_x || this.footing.z !== end_z) count += 1;
    }
    return count;
  }

  /** For each cell: its island, area, cost and number of corners, and then x, z and the neighbour of each. */
  list_cells(): PackedFloat64Array {
    this._out.clear();
    for (const cell of range(this.ground.cell_count)) {
      this._out.append(float(this.ground.islands[cell]));
      this._out.append(this.ground.areas[cell]);
      this._out.append(this.ground.costs[cell]);
      this._out.append(float(this.ground.first_corner[cell + 1] - this.ground.first_corner[cell]));
      for (const corner of range(this.ground.first_corner[cell], this.ground.first_corner[cell + 1])) {
        this._out.append(this.ground.vertices[this.ground.corner_vertices[corner] * 3]);
        this._out.append(this.ground.vertices[this.ground.corner_vertices[corner] * 3 + 2]);
        this._out.append(float(this.ground.corner_neighbours[corner]));
      }
    }
    return this._out.duplicate();
  }

  _note(answer: boolean): void {
    this._out.append(answer ? 1.0 : 0.0);
    this._out.append(this.footing.x);
    this._out.append(this.footing.y);
    this._out.append(this.footing.z);
    this._out.append(this.footing.slope_x);
    this._out.append(this.footing.slope_z);
    this._out.append(this.footing.wall_x);
    this._out.append(this.footing.wall_z);
    this._out.append(this.footing.cell < 0 ? -1.0 : float(this.ground.islands[this.footing.cell]));
  }
}
