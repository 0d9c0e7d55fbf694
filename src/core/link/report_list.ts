/** The instances with one kind of report that the game has not taken. Each is in it once, so it cannot outgrow the crowd. */
export class _ReportList extends RefCounted {
  /** What `take` found. For each id, the other crowd's object id and the other instance. */
  ids: PackedInt32Array = PackedInt32Array();
  other_crowds: PackedInt64Array = PackedInt64Array();
  other_ids: PackedInt32Array = PackedInt32Array();
  // ENTRY_WORDS for each. The id of a forgotten one is negative, and keeps its place.
  _entries: PackedInt64Array = PackedInt64Array();
  // By id: where its entry ends, or 0.
  _ends: PackedInt32Array = PackedInt32Array();

  /** A later report replaces an earlier one. */
  add(id: int, other_crowd: int, other_id: int): void {
    const entries: PackedInt64Array = this._entries;
    if (id >= this._ends.size()) this._ends.resize(id + 1);
    if (this._ends[id] === 0) {
      entries.resize(entries.size() + _ReportList.ENTRY_WORDS);
      this._ends[id] = entries.size();
    }
    const at: int = this._ends[id] - _ReportList.ENTRY_WORDS;
    entries[at] = id;
    entries[at + 1] = other_crowd;
    entries[at + 2] = other_id;
  }

  forget(id: int): void {
    if (id < this._ends.size() && this._ends[id] !== 0)
      this._entries[this._ends[id] - _ReportList.ENTRY_WORDS] = -1 - id;
  }

  forget_from(first: int): void {
    for (const id of range(first, this._ends.size())) this.forget(id);
  }

  take(): void {
    const entries: PackedInt64Array = this._entries;
    this.ids.clear();
    this.other_crowds.clear();
    this.other_ids.clear();
    for (const at of range(0, entries.size(), _ReportList.ENTRY_WORDS)) {
      const id: int = entries[at];
      this._ends[id < 0 ? -1 - id : id] = 0;
      if (id < 0) continue;
      this.ids.append(id);
      this.other_crowds.append(entries[at + 1]);
      this.other_ids.append(entries[at + 2]);
    }
    entries.clear();
  }
}

export namespace _ReportList {
  export const ENTRY_WORDS: int = 3;
}
