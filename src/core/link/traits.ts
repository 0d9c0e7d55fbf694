/** What scripts gave single instances: a radius, a mass and a speed of their own, and leave from the navigation. */
export class _Traits extends RefCounted {
  /** WORDS for each id, up to the highest that has had any. Saved states hold them as they are. */
  words: PackedFloat64Array = PackedFloat64Array();

  /** Returns UNSET where the instance has none of its own. */
  read(id: int, which: int): float {
    return id * _Traits.WORDS < this.words.size() ? this.words[id * _Traits.WORDS + which] : _Traits.UNSET;
  }

  write(id: int, which: int, value: float): void {
    while (this.words.size() < (id + 1) * _Traits.WORDS) this.words.append(_Traits.UNSET);
    this.words[id * _Traits.WORDS + which] = value;
  }

  is_out(id: int): boolean {
    return this.read(id, _Traits.IS_OUT) > 0.0;
  }

  has_own(id: int): boolean {
    return maxf(maxf(this.read(id, _Traits.RADIUS), this.read(id, _Traits.MASS)), this.read(id, _Traits.SPEED)) >= 0.0;
  }

  forget(id: int): void {
    if (id * _Traits.WORDS < this.words.size())
      for (const which of range(_Traits.WORDS)) this.write(id, which, _Traits.UNSET);
  }

  limit(count: int): void {
    if (this.words.size() > count * _Traits.WORDS) this.words.resize(count * _Traits.WORDS);
  }

  static is_valid(which: int, value: float): boolean {
    if (value === _Traits.UNSET) return true;
    if (which === _Traits.IS_OUT) return value === 1.0;
    return value >= _Traits.find_least(which) && value <= _Traits.find_most(which);
  }

  /** The limits are a locomotion's. */
  static find_least(which: int): float {
    return which === _Traits.SPEED ? 0.0 : 0.001;
  }

  static find_most(which: int): float {
    return which === _Traits.MASS ? 1000000.0 : 1000.0;
  }
}

export namespace _Traits {
  export const RADIUS: int = 0;
  export const MASS: int = 1;
  export const SPEED: int = 2;
  export const IS_OUT: int = 3;
  export const WORDS: int = 4;
  export const UNSET: float = -1.0;
}
