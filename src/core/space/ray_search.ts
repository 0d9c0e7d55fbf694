import { _Layout } from '../../data/layout';
import { _Places } from './places';
import { _Roll } from './roll';

/** Lists the shown instances that may touch a segment, nearest first. */
export class _RaySearch extends RefCounted {
  count: int = 0;
  /** Only the first `count` are results. */
  ids: PackedInt32Array = PackedInt32Array();
  /** No hit on the instance is nearer to the segment's start than this. */
  distances: PackedFloat64Array = PackedFloat64Array();
  _roll: _Roll;
  _places: _Places;

  constructor(roll: _Roll, places: _Places) {
    super();
    this._roll = roll;
    this._places = places;
  }

  /** All in the crowd's space. `reach` is how far an unscaled instance reaches from its origin. */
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
    const rows: PackedFloat32Array = this._places.rows;
    const length: float = sqrt(
      (to_x - from_x) * (to_x - from_x) + (to_y - from_y) * (to_y - from_y) + (to_z - from_z) * (to_z - from_z),
    );
    this.ids.clear();
    this.distances.clear();
    for (const id of range(this._roll.count)) {
      const at: int = id * _Layout.MATRIX_WORDS;
      let stretch: float = 0.0;
      for (const word of range(_Layout.MATRIX_WORDS)) if (word % 4 !== 3) stretch += rows[at + word] * rows[at + word];
      const x: float = rows[at + 3] - from_x;
      const y: float = rows[at + 7] - from_y;
      const z: float = rows[at + 11] - from_z;
      const distance: float = maxf(0.0, sqrt(x * x + y * y + z * z) - reach * sqrt(stretch));
      if (distance > length || !this._roll.is_shown(id) || !this._roll.is_in_groups(id, groups)) continue;
      let place: int = this.ids.size();
      while (place > 0 && this.distances[place - 1] > distance) place -= 1;
      this.ids.insert(place, id);
      this.distances.insert(place, distance);
    }
    this.count = this.ids.size();
  }
}
