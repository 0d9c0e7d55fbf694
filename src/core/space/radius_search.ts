import { _Layout } from '../../data/layout';
import { _Grid } from './grid';
import { _NodeSpace } from './node_space';
import { _Places } from './places';
import { _Ranking } from './ranking';
import { _Roll } from './roll';

/** Lists the shown instances whose origins are within a distance of a world point, nearest first. */
export class _RadiusSearch extends RefCounted {
  ranking: _Ranking = new _Ranking();
  _roll: _Roll;
  _places: _Places;
  _grid: _Grid;
  _space: _NodeSpace;

  constructor(roll: _Roll, places: _Places, grid: _Grid, space: _NodeSpace) {
    super();
    this._roll = roll;
    this._places = places;
    this._grid = grid;
    this._space = space;
  }

  search(x: float, y: float, z: float, radius: float, groups: int): void {
    const rows: PackedFloat32Array = this._places.rows;
    const found: PackedInt32Array = this._grid.found;
    this._grid.refresh(1);
    this.gather(x, y, z, radius);
    this.ranking.clear();
    for (const place of range(this._grid.count)) {
      const id: int = found[place];
      if (groups !== _Roll.ANY_GROUPS && !this._roll.is_in_groups(id, groups)) continue;
      const distance: float = sqrt(this._space.find_squared_distance(x, y, z, rows, id * _Layout.MATRIX_WORDS));
      if (distance <= radius) this.ranking.add(id, distance);
    }
    this.ranking.rank();
  }

  /** Has the grid gather the ground under a sphere in the world, which is an ellipsoid to a node that is scaled unevenly. */
  gather(x: float, y: float, z: float, radius: float): void {
    const rows: PackedFloat64Array = this._space.rows;
    // The first and last rows of the basis's inverse, times its determinant.
    const xx: float = rows[5] * rows[10] - rows[9] * rows[6];
    const xy: float = rows[9] * rows[2] - rows[1] * rows[10];
    const xz: float = rows[1] * rows[6] - rows[5] * rows[2];
    const zx: float = rows[4] * rows[9] - rows[8] * rows[5];
    const zy: float = rows[8] * rows[1] - rows[0] * rows[9];
    const zz: float = rows[0] * rows[5] - rows[4] * rows[1];
    const determinant: float = xx * rows[0] + xy * rows[4] + xz * rows[8];
    if (!(absf(determinant) > 0.0 && radius < INF)) {
      this._grid.gather(-INF, -INF, INF, INF);
      return;
    }
    const middle_x: float = (xx * (x - rows[3]) + xy * (y - rows[7]) + xz * (z - rows[11])) / determinant;
    const middle_z: float = (zx * (x - rows[3]) + zy * (y - rows[7]) + zz * (z - rows[11])) / determinant;
    const slack: float = _RadiusSearch.ROUNDING * (radius + absf(x) + absf(y) + absf(z) + 1.0);
    const size: float = (radius + slack) / absf(determinant);
    const half_x: float = size * sqrt(xx * xx + xy * xy + xz * xz);
    const half_z: float = size * sqrt(zx * zx + zy * zy + zz * zz);
    this._grid.gather(middle_x - half_x, middle_z - half_z, middle_x + half_x, middle_z + half_z);
  }
}

export namespace _RadiusSearch {
  /** A share of the coordinates, so that rounding never drops an instance that is just inside. */
  export const ROUNDING: float = 0.000000001;
}
