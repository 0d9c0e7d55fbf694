/** A OneShot's random delay. It is the engine's hash() of an array, with which saved states were played. */
export class _Chance extends RefCounted {
  _bytes: PackedByteArray = PackedByteArray();

  constructor() {
    super();
    this._bytes.resize(8);
  }

  /** From 0 up to 1, by `hash([id, milliseconds, address])`. */
  draw(id: float, milliseconds: int, address: int): float {
    this._bytes.encode_double(0, id);
    const id_bits: int = this._mix(this._bytes.decode_u32(4), this._mix(this._bytes.decode_u32(0), _Chance.SEED));
    let bits: int = this._mix(id_bits, this._mix(_Chance.ARRAY_TYPE, _Chance.SEED));
    bits = this._mix(this._hash_int(address), this._mix(this._hash_int(milliseconds), bits));
    bits = ((bits ^ (bits >> 16)) * 2246822507) & _Chance.MASK;
    bits = ((bits ^ (bits >> 13)) * 3266489909) & _Chance.MASK;
    return float((bits ^ (bits >> 16)) & 65535) / 65536.0;
  }

  /** One round of MurmurHash3. */
  _mix(value: int, earlier: int): int {
    let bits: int = (value * 3432918353) & _Chance.MASK;
    bits = ((bits << 15) | (bits >> 17)) & _Chance.MASK;
    bits = earlier ^ ((bits * 461845907) & _Chance.MASK);
    return (((bits << 13) | (bits >> 19)) * 5 + 3864292196) & _Chance.MASK;
  }

  /** Thomas Wang's hash of 64 bits to 32. */
  _hash_int(value: int): int {
    let bits: int = ~value + value * 262144;
    bits = this._fold(bits, 31) * 21;
    bits = this._fold(bits, 11) * 65;
    return this._fold(bits, 22) & _Chance.MASK;
  }

  /** An exclusive or with its own unsigned shift. GDScript shifts no negative numbers. */
  _fold(bits: int, places: int): int {
    if (bits >= 0) return bits ^ (bits >> places);
    const one: int = 1;
    return bits ^ (~bits >> places) ^ ((one << (64 - places)) - 1);
  }
}

export namespace _Chance {
  export const SEED: int = 133200997;
  export const ARRAY_TYPE: int = 28;
  export const MASK: int = 4294967295;
}
