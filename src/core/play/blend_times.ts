/** The seconds of crossfade between two sources. */
export class _BlendTimes extends RefCounted {
  default_time: float = 0.0;
  // Sorted.
  _keys: PackedInt64Array = PackedInt64Array();
  _seconds: PackedFloat64Array = PackedFloat64Array();

  clear(): void {
    this._keys.clear();
    this._seconds.clear();
  }

  /** Either source may be ANY. The pair must be new. */
  add(source: int, target: int, seconds: float): void {
    const key: int = this._key_of(source, target);
    const place: int = this._find_place(key);
    this._keys.insert(place, key);
    this._seconds.insert(place, seconds);
  }

  /** As in AnimationPlayer: the call's own time, else the pair's, else one for any source, else the default. */
  find_time(requested: float, source: int, target: int): float {
    if (requested >= 0.0) return requested;
    if (this._keys.is_empty()) return this.default_time;
    let place: int = this._find(source, target);
    if (place < 0) place = this._find(_BlendTimes.ANY, target);
    if (place < 0) place = this._find(source, _BlendTimes.ANY);
    return place < 0 ? this.default_time : this._seconds[place];
  }

  _find(source: int, target: int): int {
    const key: int = this._key_of(source, target);
    const place: int = this._find_place(key);
    return place < this._keys.size() && this._keys[place] === key ? place : -1;
  }

  _find_place(key: int): int {
    let low: int = 0;
    let high: int = this._keys.size();
    while (low < high) {
      const middle: int = (low + high) >> 1;
      if (this._keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  _key_of(source: int, target: int): int {
    return ((source + 1) << 31) + target + 1;
  }
}

export namespace _BlendTimes {
  export const ANY: int = -1;
}
