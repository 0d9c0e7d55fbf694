/** Gives each value a small number, by a key. The numbers of values that nothing uses any more are given out again. */
export class _NumberPool extends RefCounted {
  /** By number. A free number has null. */
  items: unknown[] = [];
  /** Changes whenever `items` does. */
  version: int = 0;
  _numbers: Dictionary<unknown, int> = Dictionary();
  // The lowest is last.
  _free: int[] = [];

  count(): int {
    return this._numbers.size();
  }

  /** -1 if it has none. */
  find_number(key: unknown): int {
    return this._numbers.get(key, -1);
  }

  /** A key that is known keeps its number, and takes the new value. */
  put(key: unknown, value: unknown): int {
    if (!this._numbers.has(key))
      this._numbers.set(key, this._free.is_empty() ? this.items.size() : (this._free.pop_back() as int));
    const number: int = this._numbers.get(key);
    if (number === this.items.size()) this.items.append(value);
    else this.items[number] = value;
    this.version += 1;
    return number;
  }

  keep_only(used: Dictionary<int, boolean>): void {
    for (const key of this._numbers.keys()) {
      if (used.has(this._numbers.get(key))) continue;
      this.items[this._numbers.get(key)] = null;
      this._numbers.erase(key);
      this.version += 1;
    }
    while (!this.items.is_empty() && this.items.back() === null) this.items.pop_back();
    this._free.clear();
    for (const number of range(this.items.size() - 1, -1, -1))
      if (this.items[number] === null) this._free.append(number);
  }
}
