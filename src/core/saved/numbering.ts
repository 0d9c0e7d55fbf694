/** Numbers masks or sequences in the order of their first use, so that a saved state shows nothing of those that came and went. */
export class _Numbering extends RefCounted {
  /** The core's number for each saved one. */
  originals: PackedInt32Array = PackedInt32Array();
  // By the core's number: the saved one plus 1, or 0.
  _numbers: PackedInt32Array = PackedInt32Array();

  clear(): void {
    this.originals.clear();
    this._numbers.clear();
  }

  number(original: int): int {
    if (original >= this._numbers.size()) this._numbers.resize(original + 1);
    if (this._numbers[original] === 0) {
      this.originals.append(original);
      this._numbers[original] = this.originals.size();
    }
    return this._numbers[original] - 1;
  }
}
