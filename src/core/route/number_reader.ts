/** Reads saved numbers in order. One that is missing or out of its range makes it bad, and reads as the least of that range. */
export class _NumberReader extends RefCounted {
  numbers: PackedFloat64Array = PackedFloat64Array();
  at: int = 0;
  is_bad: boolean = false;

  begin(given: PackedFloat64Array): void {
    this.numbers.clear();
    this.numbers.append_array(given);
    this.at = 0;
    this.is_bad = false;
  }

  take_float(least: float, most: float): float {
    const value: float = this.at < this.numbers.size() ? this.numbers[this.at] : NAN;
    this.at += 1;
    if (value >= least && value <= most) return value;
    this.is_bad = true;
    return least;
  }

  take_coordinate(): float {
    return this.take_float(-_NumberReader.FARTHEST, _NumberReader.FARTHEST);
  }

  take_int(least: int, most: int): int {
    return int(this.take_float(float(least), float(most)));
  }

  /** The length of a list, which cannot be more than the numbers that are left. */
  take_count(): int {
    return this.is_bad ? 0 : this.take_int(0, this.numbers.size() - this.at);
  }
}

export namespace _NumberReader {
  export const FARTHEST: float = 100000000.0;
  export const MOST_INT: int = 2147483647;
}
