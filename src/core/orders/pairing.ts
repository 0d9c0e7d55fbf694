/**
 * Pairs walkers with places, so that their straight walks do not run into each other: both are cut into strips by one
 * coordinate, and each strip is sorted by the other. This is the Knothe-Rosenblatt rearrangement.
 */
export class _Pairing extends RefCounted {
  /** Two coordinates for each. There must be as many walkers as places. */
  walkers: PackedFloat64Array = PackedFloat64Array();
  places: PackedFloat64Array = PackedFloat64Array();
  /** By walker: its place. */
  choices: PackedInt32Array = PackedInt32Array();
  _walker_keys: PackedInt64Array = PackedInt64Array();
  _place_keys: PackedInt64Array = PackedInt64Array();
  _walker_strip: PackedInt64Array = PackedInt64Array();
  _place_strip: PackedInt64Array = PackedInt64Array();

  clear(): void {
    this.walkers.clear();
    this.places.clear();
  }

  add_walker(first: float, second: float): void {
    this.walkers.append(first);
    this.walkers.append(second);
  }

  add_place(first: float, second: float): void {
    this.places.append(first);
    this.places.append(second);
  }

  /** Strips are cut by the coordinate `major`. Each has `least_strip` or more, and places that are level stay in one. */
  pair(major: int, least_strip: int): void {
    const count: int = this.walkers.size() >> 1;
    const keys: PackedInt64Array = this._place_keys;
    this.choices.resize(count);
    this._sort_all(this.walkers, major, this._walker_keys);
    this._sort_all(this.places, major, keys);
    let first: int = 0;
    while (first < count) {
      let end: int = mini(first + least_strip, count);
      while (end < count && keys[end] >> _Pairing.INDEX_BITS === keys[end - 1] >> _Pairing.INDEX_BITS) end += 1;
      this._sort_strip(this.walkers, 1 - major, this._walker_keys, first, end, this._walker_strip);
      this._sort_strip(this.places, 1 - major, keys, first, end, this._place_strip);
      for (const rank of range(end - first))
        this.choices[this._walker_strip[rank] & _Pairing.INDEX_MASK] = this._place_strip[rank] & _Pairing.INDEX_MASK;
      first = end;
    }
  }

  _sort_all(points: PackedFloat64Array, axis: int, keys: PackedInt64Array): void {
    keys.resize(points.size() >> 1);
    for (const index of range(keys.size())) keys[index] = _Pairing.make_key(points[index * 2 + axis], index);
    keys.sort();
  }

  _sort_strip(
    points: PackedFloat64Array,
    axis: int,
    keys: PackedInt64Array,
    first: int,
    end: int,
    strip: PackedInt64Array,
  ): void {
    strip.resize(end - first);
    for (const rank of range(end - first)) {
      const index: int = keys[first + rank] & _Pairing.INDEX_MASK;
      strip[rank] = _Pairing.make_key(points[index * 2 + axis], index);
    }
    strip.sort();
  }

  static make_key(coordinate: float, index: int): int {
    const level: int = roundi((clampf(coordinate, -_Pairing.FARTHEST, _Pairing.FARTHEST) + _Pairing.FARTHEST) * 1000.0);
    return (level << _Pairing.INDEX_BITS) + index;
  }
}

export namespace _Pairing {
  export const INDEX_BITS: int = 22;
  export const INDEX_MASK: int = 4194303;
  export const FARTHEST: float = 100000000.0;
}
