/** The sequences that have been asked for. As a source, a sequence has its number plus the count of the slots. */
export class _Sequences extends RefCounted {
  /** A sequence's points lie from its entry to the next one's. A number that is free has none. */
  starts: PackedInt32Array = PackedInt32Array();
  slots: PackedInt32Array = PackedInt32Array();
  positions: PackedFloat64Array = PackedFloat64Array();
  speeds: PackedFloat64Array = PackedFloat64Array();
  /** By number: whether the last sweep found a player that uses it. */
  is_marked: PackedByteArray = PackedByteArray();
  /** One that stays though no player uses it, or -1. */
  kept: int = -1;

  reset(): void {
    this.kept = -1;
    this.starts.clear();
    this.starts.append(0);
    this.slots.clear();
    this.positions.clear();
    this.speeds.clear();
    this.is_marked.clear();
  }

  put(
    sequence: int,
    new_slots: PackedInt32Array,
    new_positions: PackedFloat64Array,
    new_speeds: PackedFloat64Array,
  ): void {
    while (this.is_marked.size() <= sequence) {
      this.starts.append(this.slots.size());
      this.is_marked.append(0);
    }
    this._resize(sequence, new_slots.size());
    const first: int = this.starts[sequence];
    for (const index of range(new_slots.size())) {
      this.slots[first + index] = new_slots[index];
      this.positions[first + index] = new_positions[index];
      this.speeds[first + index] = new_speeds[index];
    }
  }

  /** Frees those that are not marked. */
  sweep(): void {
    if (this.kept >= 0) this.is_marked[this.kept] = 1;
    for (const sequence of range(this.is_marked.size() - 1, -1, -1))
      if (this.is_marked[sequence] === 0) this._resize(sequence, 0);
  }

  _resize(sequence: int, points: int): void {
    const first: int = this.starts[sequence];
    const added: int = points - (this.starts[sequence + 1] - first);
    if (added === 0) return;
    for (const _added of range(added)) {
      this.slots.insert(first, 0);
      this.positions.insert(first, 0.0);
      this.speeds.insert(first, 0.0);
    }
    for (const _removed of range(-added)) {
      this.slots.remove_at(first);
      this.positions.remove_at(first);
      this.speeds.remove_at(first);
    }
    for (const later of range(sequence + 1, this.starts.size())) this.starts[later] += added;
  }
}
