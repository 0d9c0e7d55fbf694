import { _Layout } from '../../data/layout';
import { _Bounds } from './bounds';
import { _Giants } from './giants';
import { _Grid } from './grid';
import { _Places } from './places';
import { _Ranking } from './ranking';
import { _Roll } from './roll';

/** Lists the shown instances that may touch a segment, nearest first. */
export class _RaySearch extends RefCounted {
  count: int = 0;
  ids: PackedInt32Array = PackedInt32Array();
  /** No hit on the instance is nearer to the segment's start than this. */
  distances: PackedFloat64Array = PackedFloat64Array();
  _roll: _Roll;
  _places: _Places;
  _bounds: _Bounds;
  _grid: _Grid;
  _giants: _Giants;
  _ranking: _Ranking = new _Ranking();
  // The segment: its start, its direction and its length.
  _x: float = 0.0;
  _y: float = 0.0;
  _z: float = 0.0;
  _way_x: float = 0.0;
  _way_y: float = 0.0;
  _way_z: float = 0.0;
  _length: float = 0.0;
  // The part of it that is near the crowd, as distances from its start.
  _enters: float = 0.0;
  _leaves: float = 0.0;

  constructor(roll: _Roll, places: _Places, bounds: _Bounds, grid: _Grid) {
    super();
    this._roll = roll;
    this._places = places;
    this._bounds = bounds;
    this._grid = grid;
    this._giants = new _Giants(places, bounds);
  }

  /** All in the crowd's space. An unscaled instance lies within `reach` of its origin. */
  search(
    from_x: float,
    from_y: float,
    from_z: float,
    to_x: float,
    to_y: float,
    to_z: float,
    reach: float,
    groups: int,
  ): void {
    this._aim(from_x, from_y, from_z, to_x - from_x, to_y - from_y, to_z - from_z);
    this._ranking.clear();
    if (is_finite(this._length + reach)) {
      this._giants.refresh();
      this._search_grid(reach, groups);
      for (const id of this._giants.ids) if (this._roll.is_shown(id)) this._test(id, reach, INF, groups);
    }
    this._ranking.rank();
    this.ids.clear();
    this.ids.append_array(this._ranking.ids);
    this.count = this.ids.size();
    this.distances.resize(this.count);
    for (const place of range(this.count))
      this.distances[place] = this._ranking.distance_at(place) * _RaySearch.ROUNDED_DOWN;
  }

  _aim(x: float, y: float, z: float, way_x: float, way_y: float, way_z: float): void {
    this._x = x;
    this._y = y;
    this._z = z;
    this._length = sqrt(way_x * way_x + way_y * way_y + way_z * way_z);
    this._way_x = this._length > 0.0 ? way_x / this._length : 1.0;
    this._way_y = this._length > 0.0 ? way_y / this._length : 0.0;
    this._way_z = this._length > 0.0 ? way_z / this._length : 0.0;
  }

  _search_grid(reach: float, groups: int): void {
    const bounds: _Bounds = this._bounds;
    const radius: float = reach * sqrt(this._giants.usual_squared_stretch) + this._places.glide.reach;
    this._enters = 0.0;
    this._leaves = this._length;
    this._cut(this._x, this._way_x, bounds.low_x - radius, bounds.high_x + radius);
    this._cut(this._y, this._way_y, bounds.low_y - radius, bounds.high_y + radius);
    this._cut(this._z, this._way_z, bounds.low_z - radius, bounds.high_z + radius);
    if (!(this._enters <= this._leaves)) return;
    this._grid.refresh(1);
    this._grid.gather_along(
      this._x + this._way_x * this._enters,
      this._z + this._way_z * this._enters,
      this._x + this._way_x * this._leaves,
      this._z + this._way_z * this._leaves,
      radius,
    );
    const found: PackedInt32Array = this._grid.found;
    const is_giant: PackedByteArray = this._giants.is_listed;
    for (const place of range(this._grid.count))
      if (is_giant[found[place]] === 0) this._test(found[place], reach, radius, groups);
  }

  /** Keeps the part of the segment that lies between two values on one axis. */
  _cut(start: float, way: float, low: float, high: float): void {
    if (way !== 0.0) {
      this._enters = maxf(this._enters, ((way > 0.0 ? low : high) - start) / way);
      this._leaves = minf(this._leaves, ((way > 0.0 ? high : low) - start) / way);
    } else if (start < low || start > high) this._leaves = -1.0;
  }

  /** Ranks the instance if the segment enters a sphere around it. `most` is a radius that the sphere does not exceed. */
  _test(id: int, reach: float, most: float, groups: int): void {
    const rows: PackedFloat32Array = this._places.rows;
    const at: int = id * _Layout.MATRIX_WORDS;
    const x: float = rows[at + 3] - this._x;
    const y: float = rows[at + 7] - this._y;
    const z: float = rows[at + 11] - this._z;
    const along: float = x * this._way_x + y * this._way_y + z * this._way_z;
    const aside_x: float = x - along * this._way_x;
    const aside_y: float = y - along * this._way_y;
    const aside_z: float = z - along * this._way_z;
    const aside: float = aside_x * aside_x + aside_y * aside_y + aside_z * aside_z;
    if (aside > most * most || !this._roll.is_in_groups(id, groups)) return;
    const radius: float = reach * sqrt(_Places.find_squared_stretch(rows, at)) + this._places.glide.reach;
    const inside: float = radius * radius - aside;
    if (!(inside >= 0.0)) return;
    const half: float = sqrt(inside);
    if (along + half >= 0.0 && along - half <= this._length) this._ranking.add(id, along > half ? along - half : 0.0);
  }
}

export namespace _RaySearch {
  /** The ranking may round a distance up, by less than this takes off. */
  export const ROUNDED_DOWN: float = 0.9999999;
}
