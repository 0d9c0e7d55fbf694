import { _Walk } from './walk';

/**
 * A node's weight in each joint, over time, as a list of parts. A part is a set of joint groups and the product of two
 * straight lines, which is what a layer can hold. A node with no weight has no parts.
 */
export class _Weights extends RefCounted {
  static create_full(groups: int): PackedFloat64Array {
    return PackedFloat64Array([groups, 1.0, 0.0, 1.0, 0.0]);
  }

  /** The weights on these groups alone. */
  static select(parts: PackedFloat64Array, groups: int): PackedFloat64Array {
    const selected: PackedFloat64Array = PackedFloat64Array();
    for (const at of range(0, parts.size(), _Weights.WORDS)) {
      const shared: int = int(parts[at]) & groups;
      if (shared === 0) continue;
      selected.append(shared);
      selected.append_array(parts.slice(at + 1, at + _Weights.WORDS));
    }
    return selected;
  }

  /** Multiplies by `value`, which changes by `rate` each second. */
  static scale(walk: _Walk, parts: PackedFloat64Array, value: float, rate: float): PackedFloat64Array {
    if (rate === 0.0 && value === 1.0) return parts;
    if (rate === 0.0 && is_zero_approx(value)) return PackedFloat64Array();
    const scaled: PackedFloat64Array = parts.duplicate();
    for (const at of range(0, parts.size(), _Weights.WORDS)) {
      const fade_rate: float = parts[at + _Weights.FADE_RATE];
      const is_second: boolean = fade_rate !== 0.0 && rate !== 0.0;
      if (is_second && parts[at + _Weights.SHARE_RATE] === 0.0 && _Weights.fits_share(walk, value, rate)) {
        scaled[at + _Weights.SHARE] = value;
        scaled[at + _Weights.SHARE_RATE] = rate;
        continue;
      }
      // A third line is folded into the first, which then holds only until the product has curved away from it.
      if (is_second) walk.wait = minf(walk.wait, maxf(sqrt(_Weights.TOLERANCE / absf(fade_rate * rate)), 0.001));
      scaled[at + _Weights.FADE] *= value;
      scaled[at + _Weights.FADE_RATE] = fade_rate * value + parts[at + _Weights.FADE] * rate;
    }
    return scaled;
  }

  /** The same on these groups, leaving the others as they are. */
  static scale_within(
    walk: _Walk,
    parts: PackedFloat64Array,
    groups: int,
    value: float,
    rate: float,
  ): PackedFloat64Array {
    if (groups === _Weights.ALL || (rate === 0.0 && value === 1.0)) return _Weights.scale(walk, parts, value, rate);
    return gd.ops.add(
      _Weights.select(parts, ~groups),
      _Weights.scale(walk, _Weights.select(parts, groups), value, rate),
    );
  }

  static moves_any(walk: _Walk, parts: PackedFloat64Array): boolean {
    for (const at of range(0, parts.size(), _Weights.WORDS))
      if ((int(parts[at]) & walk.tracked_groups) !== 0) return true;
    return false;
  }

  /** A layer's share stays between 0 and 1. */
  static fits_share(walk: _Walk, value: float, rate: float): boolean {
    return value >= 0.0 && value <= 1.0 && !walk.reaches(rate > 0.0 ? 1.0 - value : value, absf(rate));
  }
}

export namespace _Weights {
  // A part's first word has a bit for each of its groups.
  export const FADE: int = 1;
  export const FADE_RATE: int = 2;
  export const SHARE: int = 3;
  export const SHARE_RATE: int = 4;
  export const WORDS: int = 5;

  // Joints that the same filters name are a group. The first two are those that no clip moves and no filter names.
  export const UNTRACKED: int = 1;
  export const UNFILTERED: int = 2;
  export const ALL: int = -1;

  /** How far a weight may stray where straight lines stand in for a curve. */
  export const TOLERANCE: float = 0.002;
}
