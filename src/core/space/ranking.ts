/** Puts instances in order of distance, and those equally far in order of id. Distances count to 32 bits. */
export class _Ranking extends RefCounted {
  /** The result of `rank`. */
  ids: PackedInt32Array = PackedInt32Array();
  // The bits of a float that is not negative rise with it, so a distance and an id make one integer to sort by.
  _keys: PackedInt64Array = PackedInt64Array();
  _bits: PackedByteArray = PackedByteArray();

  constructor() {
    super();
    this._bits.resize(4);
  }

  clear(): void {
    this._keys.clear();
  }

  add(id: int, distance: float): void {
    this._bits.encode_float(0, distance);
    this._keys.append((this._bits.decode_u32(0) << _Ranking.ID_BITS) | id);
  }

  rank(): void {
    const keys: PackedInt64Array = this._keys;
    const ids: PackedInt32Array = this.ids;
    keys.sort();
    ids.resize(keys.size());
    for (const place of range(keys.size())) ids[place] = keys[place] & _Ranking.ID_MASK;
  }

  distance_at(place: int): float {
    this._bits.encode_u32(0, this._keys[place] >> _Ranking.ID_BITS);
    return this._bits.decode_float(0);
  }
}

export namespace _Ranking {
  export const ID_BITS: int = 24;
  export const ID_MASK: int = 16777215;
}
