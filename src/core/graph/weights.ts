import { _FrameLayout } from '../../data/frame_layout';
import { _Node } from './node';
import { _Walk } from './walk';

/**
 * A node's weight in each joint, over time, as a chain of parts. A part is a set of joint groups and the product of two
 * straight lines, which is what a layer can hold. Parts last for one walk.
 */
export class _Weights extends _Walk {
  _part_tags: PackedInt64Array = PackedInt64Array();
  _part_words: PackedFloat64Array = PackedFloat64Array();
  _parts_end: int = 0;

  _reset_parts(): void {
    this._part_tags.resize(2 * _Weights.SIZE);
    this._part_words.resize(2 * _Weights.SIZE);
    this._part_tags[_Weights.FULL + _Weights.GROUPS] = this.tags[_Node.ALL_GROUPS];
    this._part_words[_Weights.FULL + _Weights.FADE] = 1.0;
    this._part_words[_Weights.FULL + _Weights.SHARE] = 1.0;
  }

  /** The weights on these groups alone, times `value`, which changes by `rate` each second. `rest` follows them. */
  _scale(parts: int, groups: int, value: float, rate: float, rest: int): int {
    if (rate === 0.0) {
      if (absf(value) < _Weights.LEAST) return rest;
      if (value === 1.0 && groups === _Node.EVERY_GROUP && rest === _Weights.NONE) return parts;
    }
    const tags: PackedInt64Array = this._part_tags;
    let first: int = rest;
    let last: int = _Weights.NONE;
    let part: int = parts;
    while (part !== _Weights.NONE) {
      const shared: int = tags[part + _Weights.GROUPS] & groups;
      if (shared !== 0) {
        const scaled: int = this._scale_part(part, value, rate);
        tags[scaled + _Weights.GROUPS] = shared;
        tags[scaled + _Weights.NEXT] = rest;
        if (last === _Weights.NONE) first = scaled;
        else tags[last + _Weights.NEXT] = scaled;
        last = scaled;
      }
      part = tags[part + _Weights.NEXT];
    }
    return first;
  }

  _scale_part(part: int, value: float, rate: float): int {
    const words: PackedFloat64Array = this._part_words;
    const scaled: int = this._parts_end;
    this._parts_end += _Weights.SIZE;
    if (scaled === words.size()) {
      words.resize(2 * scaled);
      this._part_tags.resize(2 * scaled);
    }
    const fade: float = words[part + _Weights.FADE];
    const fade_rate: float = words[part + _Weights.FADE_RATE];
    words[scaled + _Weights.FADE] = fade * value;
    words[scaled + _Weights.FADE_RATE] = fade_rate * value + fade * rate;
    words[scaled + _Weights.SHARE] = words[part + _Weights.SHARE];
    words[scaled + _Weights.SHARE_RATE] = words[part + _Weights.SHARE_RATE];
    if (fade_rate === 0.0 || rate === 0.0) return scaled;
    if (words[part + _Weights.SHARE_RATE] === 0.0 && this._fits_share(value, rate)) {
      words[scaled + _Weights.FADE] = fade;
      words[scaled + _Weights.FADE_RATE] = fade_rate;
      words[scaled + _Weights.SHARE] = value;
      words[scaled + _Weights.SHARE_RATE] = rate;
      return scaled;
    }
    // A third line is folded into the first, which then holds only until the product has curved away from it.
    this._wait = minf(this._wait, maxf(sqrt(_Node.TOLERANCE / absf(fade_rate * rate)), 0.001));
    return scaled;
  }

  /** A layer's share stays between 0 and 1. */
  _fits_share(value: float, rate: float): boolean {
    return value >= 0.0 && value <= 1.0 && !this._reaches(rate > 0.0 ? 1.0 - value : value, absf(rate));
  }

  /** For the input that lies under another, whose `amount` changes by `rate` each second. */
  _weigh_under(node: int, parts: int, amount: float, rate: float): int {
    const left: float = 1.0 - amount;
    if (this.tags[node + _Node.IS_ADDED] === 1 || (left === 1.0 && rate === 0.0)) return parts;
    const groups: int = this.tags[node + _Node.GROUPS];
    const within: int = this._scale(parts, groups, left, -rate, _Weights.NONE);
    return groups === _Node.EVERY_GROUP ? within : this._scale(parts, ~groups, 1.0, 0.0, within);
  }

  /** The role of an input that is laid over another. */
  _lay_over(node: int, role: int): int {
    const is_partial: boolean = this.tags[node + _Node.GROUPS] !== _Node.EVERY_GROUP;
    return is_partial || this.tags[node + _Node.IS_ADDED] === 1 ? role | _FrameLayout.FLAG_OVERLAY : role;
  }

  /** The speed of an input, which stands still if it moves no joint and its node is not synced. */
  _speed_for(node: int, parts: int, speed: float): float {
    if (this.tags[node + _Node.IS_SYNCED] === 1) return speed;
    let part: int = parts;
    while (part !== _Weights.NONE) {
      if ((this._part_tags[part + _Weights.GROUPS] & this.tags[_Node.TRACKED_GROUPS]) !== 0) return speed;
      part = this._part_tags[part + _Weights.NEXT];
    }
    return 0.0;
  }
}

export namespace _Weights {
  /** A part is an address in both its tags and its words. */
  export const NONE: int = 0;
  export const FULL: int = 4;
  export const SIZE: int = 4;

  // Tags.
  export const GROUPS: int = 0;
  export const NEXT: int = 1;

  // Words.
  export const FADE: int = 0;
  export const FADE_RATE: int = 1;
  export const SHARE: int = 2;
  export const SHARE_RATE: int = 3;

  /** A smaller weight counts as none, as with the engine's is_zero_approx(). */
  export const LEAST: float = 0.00001;
}
