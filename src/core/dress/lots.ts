import { _DressLayout } from '../../data/dress_layout';

/** Chance with no memory: a hash of an id, a rule's salt and a seed. shaders/parts/lots.inc has the same one. */
export class _Lots extends RefCounted {
  /** From 0 up to 1. None of the three may be negative. */
  static draw(id: int, salt: int, seed_bits: int): float {
    return float(_Lots.draw_bits(id, salt, seed_bits)) / _DressLayout.LOT_STEPS;
  }

  /** The same as a whole number of 24 bits. */
  static draw_bits(id: int, salt: int, seed_bits: int): int {
    return _Lots._mix(_Lots._mix(_Lots._mix(seed_bits + 1) ^ salt) + _Lots._mix(id + 1)) >> 8;
  }

  static _mix(value: int): int {
    let bits: int = value & _Lots.WORD_MASK;
    bits = ((bits ^ (bits >> 16)) * _DressLayout.LOT_FIRST_FACTOR) & _Lots.WORD_MASK;
    bits = ((bits ^ (bits >> 15)) * _DressLayout.LOT_SECOND_FACTOR) & _Lots.WORD_MASK;
    return bits ^ (bits >> 15);
  }
}

export namespace _Lots {
  export const WORD_MASK: int = 4294967295;
}
