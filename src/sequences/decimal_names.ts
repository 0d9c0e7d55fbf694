/** Tells times in file names, such as 0.25 and 0.5, from two counters with a point between them, such as 1.9 and 1.10. */
export class _DecimalNames extends RefCounted {
  /** By the digits before the point: those after it. */
  _fractions: Dictionary<string, string[]> = {};
  _distinct_fractions: Dictionary<string, boolean> = {};
  _widths: Dictionary<int, boolean> = {};
  _exponents: Dictionary<string, boolean> = {};
  /** Without their exponents, rising. */
  _values: PackedFloat64Array = PackedFloat64Array();
  _whole_count: int = 0;
  _is_version: boolean;

  constructor(prefix: string, texts: PackedStringArray) {
    super();
    this._is_version = RegEx.create_from_string('(?i)(?<![a-z])v(er|ersion)?$').search(prefix) !== null;
    for (const text of texts) {
      const parts: PackedStringArray = text.to_lower().replace(',', '.').split('e');
      this._exponents.set(parts.size() > 1 ? parts[1] : '', true);
      this._values.append(parts[0].to_float());
      if (text.is_valid_int()) this._whole_count += 1;
      if (!parts[0].contains('.')) continue;
      const fraction: string = parts[0].get_slice('.', 1);
      this._fractions.get_or_add(parts[0].get_slice('.', 0), []).append(fraction);
      this._distinct_fractions.set(fraction, true);
      this._widths.set(fraction.length(), true);
    }
    this._values.sort();
  }

  static value_of(text: string): float {
    return text.replace(',', '.').to_float();
  }

  /** True for times that no single run of digits puts in order. */
  are_one_series(): boolean {
    if (this._whole_count > 1 && !this._fill_between_wholes()) return false;
    if (this._exponents.size() > 1) return true;
    if (this.are_counters()) return false;
    if (this._widths.size() > 1 && this._has_leading_zero()) return true;
    const has_one_changing_run: boolean =
      this._distinct_fractions.size() < 2 || (this._fractions.size() === 1 && this._widths.size() === 1);
    if (has_one_changing_run && this._whole_count === 0 && this._values[0] >= 0.0) return false;
    return this._run_on_past_wholes();
  }

  /** Whether the digits after the point count upwards, so that 10 comes after 9. */
  are_counters(): boolean {
    if (this._widths.size() < 2 || this._exponents.size() > 1) return false;
    // A program that varies the number of decimal places drops the zeros at their end.
    for (const fraction of this._distinct_fractions.keys())
      if (fraction.length() > 1 && fraction.ends_with('0')) return true;
    if (this._has_leading_zero()) return false;
    if (this._is_version) return true;
    let longest: PackedStringArray = PackedStringArray();
    for (const fractions of this._fractions.values())
      if (len(fractions) > longest.size()) longest = PackedStringArray(fractions);
    const starts_at_zero: boolean = absf(this._values[0]) < 1.0 || this._values[0] < 0.0;
    if (longest.size() < 3) return !starts_at_zero && this._fractions.size() === 1 && this._whole_count === 0;
    const as_counters: float = this._measure_unevenness(longest, '');
    return as_counters < this._measure_unevenness(longest, '0.') && (!starts_at_zero || as_counters <= 2.0);
  }

  /** Times such as 0, 0.5, 1 have more between the whole numbers than a stray copy named "f_2.001". */
  _fill_between_wholes(): boolean {
    const are_copies: boolean = this._distinct_fractions.size() === 1 && !this._distinct_fractions.has('5');
    return !are_copies && this._values.size() - this._whole_count >= this._whole_count - 1;
  }

  _has_leading_zero(): boolean {
    for (const fraction of this._distinct_fractions.keys())
      if (fraction.length() > 1 && fraction.begins_with('0')) return true;
    return false;
  }

  /** From 0.75 to 1.00 is one more step. From "part1.0024" to "part2.0001" is a leap to another sequence. */
  _run_on_past_wholes(): boolean {
    let step: float = 0.0;
    let leap: float = 0.0;
    for (const index of range(1, this._values.size())) {
      const gap: float = this._values[index] - this._values[index - 1];
      if (floorf(this._values[index]) === floorf(this._values[index - 1])) step = maxf(step, gap);
      else leap = maxf(leap, gap);
    }
    // Only times drop their zeros, and their steps may grow.
    const must_be_times: boolean = this._widths.size() > 1 || this._whole_count > 0;
    return step === 0.0 || must_be_times || leap <= step * _DecimalNames.UNEVEN;
  }

  /** The widest step over the narrowest, with `lead` before each number. */
  _measure_unevenness(digits: PackedStringArray, lead: string): float {
    const values: PackedFloat64Array = PackedFloat64Array();
    for (const text of digits) values.append((lead + text).to_float());
    values.sort();
    const steps: PackedFloat64Array = PackedFloat64Array();
    for (const index of range(1, values.size())) steps.append(values[index] - values[index - 1]);
    steps.sort();
    return steps[0] > 0.0 ? steps[-1] / steps[0] : INF;
  }
}

export namespace _DecimalNames {
  /** A step up to this many times the others still belongs with them. One missing number makes it 2. */
  export const UNEVEN: float = 1.5;
}
