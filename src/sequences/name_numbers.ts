import { _DecimalNames } from './decimal_names';

/** Reads the texts that stand for `@` in a pattern's files: frame numbers, which may be negative, or times. */
export class _NameNumbers extends RefCounted {
  /** The value of each that belongs to the sequence. */
  by_text: Dictionary<string, float> = {};
  /** The values only give the order. */
  are_times: boolean = false;
  /** True unless the names also make sense with `@` for a run of digits alone. */
  needs_whole_text: boolean = false;

  /** `prefix` is what comes before the number in each name. */
  constructor(prefix: string, texts: PackedStringArray) {
    super();
    const kept: PackedStringArray = _NameNumbers._drop_dashed(prefix, texts);
    const frames: PackedStringArray = PackedStringArray();
    for (const text of kept) if (text.is_valid_int()) frames.append(text);
    if (frames.size() < kept.size()) {
      const decimals: _DecimalNames = new _DecimalNames(prefix, kept);
      this.needs_whole_text = decimals.are_one_series();
      this.are_times = this.needs_whole_text || (frames.is_empty() && !decimals.are_counters());
    }
    if (this.are_times) for (const text of kept) this.by_text.set(text, _DecimalNames.value_of(text));
    else this._read_frames(prefix, frames);
  }

  _read_frames(prefix: string, frames: PackedStringArray): void {
    for (const text of frames) {
      if (text.lstrip('-0').length() > _NameNumbers.MOST_DIGITS) continue;
      this.by_text.set(text, text.to_int());
      if (text.begins_with('-')) this.needs_whole_text = true;
    }
    // In "t_0.@", the digits may be a time's decimal places.
    const point: RegExMatch | null = RegEx.create_from_string('[0-9]+[.,]$').search(prefix);
    if (point === null || this.needs_whole_text || frames.size() < 2) return;
    const times: PackedStringArray = PackedStringArray();
    for (const text of frames) times.append(point.get_string() + text);
    this.are_times = new _DecimalNames(prefix.left(point.get_start()), times).are_one_series();
    if (this.are_times) for (const text of frames) this.by_text.set(text, _DecimalNames.value_of(`0.${text}`));
  }

  /** Without the texts whose dash is no minus sign: those are of another sequence, as "f-1" is beside "f1". */
  static _drop_dashed(prefix: string, texts: PackedStringArray): PackedStringArray {
    const plain: PackedStringArray = PackedStringArray();
    const values: PackedFloat64Array = PackedFloat64Array();
    let has_dashed_zero: boolean = false;
    for (const text of texts) {
      if (!text.begins_with('-')) plain.append(text);
      else if (text.lstrip('-0') === '') has_dashed_zero = true;
      values.append(_DecimalNames.value_of(text));
    }
    if (has_dashed_zero || plain.size() === texts.size()) return plain;
    if (prefix === '' || _NameNumbers.SEPARATORS.contains(prefix.right(1))) return texts;
    // After a letter, it is a sign only if the numbers run on through zero.
    values.sort();
    const first: int = texts.size() - plain.size();
    if (plain.is_empty()) return plain;
    let widest: float = 0.0;
    for (const index of range(1, values.size()))
      if (index !== first) widest = maxf(widest, values[index] - values[index - 1]);
    const runs_on: boolean =
      values[first] === 0.0 || values[first] - values[first - 1] <= widest * _DecimalNames.UNEVEN;
    return runs_on ? texts : plain;
  }
}

export namespace _NameNumbers {
  /** Such as 12, -002, 0.25, 0,25, 1e-05 or 1.5E3. */
  export const PATTERN: string = '-?[0-9]+(?:[.,][0-9]+(?:[eE][-+]?[0-9]{1,2})?|[eE][-+][0-9]{1,2})?';
  /** A dash after one of these is a minus sign. */
  export const SEPARATORS: string = '._-=([';
  /** A double holds every such number exactly. */
  export const MOST_DIGITS: int = 15;
}
