/** Records of floats, laid out as a shader reads them, with a note of which changed since they were last sent. */
export class _Records extends RefCounted {
  count: int = 0;
  record_words: int = 0;
  words: PackedFloat32Array = PackedFloat32Array();
  /** What a new record holds. Fill it before the first resize. */
  blank: PackedFloat32Array = PackedFloat32Array();
  /** Whether this runs as a script, where the engine's copies are far faster than a loop. */
  is_scripted: boolean = false;
  /** The first `changed_count` changed, and so did the run. Some may lie within the run, or beyond `count`. */
  changed: PackedInt32Array = PackedInt32Array();
  changed_count: int = 0;
  run_first: int = 0;
  run_end: int = 0;
  _is_listed: PackedByteArray = PackedByteArray();
  _spare: PackedFloat32Array = PackedFloat32Array();

  constructor(record_words: int) {
    super();
    this.record_words = record_words;
    this.blank.resize(record_words);
  }

  resize(count: int): void {
    const old_count: int = this.count;
    this.count = count;
    if (count > this._is_listed.size()) this._is_listed.resize(count);
    if (count === old_count + 1) {
      this.words.append_array(this.blank);
      this.mark(old_count);
      return;
    }
    if (this.is_scripted && count > old_count) {
      this._append_blanks((count - old_count) * this.record_words);
    } else {
      this.words.resize(count * this.record_words);
      for (const record of range(old_count, count)) this._copy(record * this.record_words, this.blank, 0, 1);
    }
    this.run_end = mini(this.run_end, count);
    this.run_first = mini(this.run_first, this.run_end);
    this.mark_range(old_count, count - old_count);
  }

  reset(record: int): void {
    this._copy(record * this.record_words, this.blank, 0, 1);
    this.mark(record);
  }

  /** Overwrites `count` records from `first` on, with those of `source` from `source_first` on. */
  write(first: int, source: PackedFloat32Array, source_first: int, count: int): void {
    const words: PackedFloat32Array = this.words;
    const start: int = first * this.record_words;
    const source_start: int = source_first * this.record_words;
    const size: int = count * this.record_words;
    if (count === this.count || this.prefers_bulk(count)) {
      this._spare.append_array(words.slice(start + size, words.size()));
      words.resize(start);
      if (size === source.size()) words.append_array(source);
      else words.append_array(source.slice(source_start, source_start + size));
      words.append_array(this._spare);
      this._spare.clear();
    } else this._copy(start, source, source_start, count);
    this.mark_range(first, count);
  }

  /** Whether a copy of all the records is faster than a loop over this many. */
  prefers_bulk(count: int): boolean {
    return this.is_scripted && count * _Records.ENGINE_GAIN >= this.count;
  }

  mark(record: int): void {
    if ((record >= this.run_first && record < this.run_end) || this._is_listed[record] !== 0) return;
    if (this.changed_count > (this.count >> 1) + _Records.SHORTEST_RUN) {
      this.mark_range(0, this.count);
      return;
    }
    if (this.changed_count === this.changed.size()) this.changed.resize(2 * this.changed_count + 16);
    this._is_listed[record] = 1;
    this.changed[this.changed_count] = record;
    this.changed_count += 1;
  }

  mark_range(first: int, count: int): void {
    const has_run: boolean = this.run_end > this.run_first;
    const gap: int = has_run ? maxi(first - this.run_end, this.run_first - first - count) : 0;
    if (count === this.count) {
      this.forget_changes();
      this.run_end = count;
    } else if (count < _Records.SHORTEST_RUN || (gap > count && !this.prefers_bulk(count))) {
      for (const record of range(first, first + count)) this.mark(record);
    } else {
      this.run_first = has_run ? mini(this.run_first, first) : first;
      this.run_end = has_run ? maxi(this.run_end, first + count) : first + count;
    }
  }

  has_changes(): boolean {
    return this.changed_count > 0 || this.run_end > this.run_first;
  }

  forget_changes(): void {
    if (this.changed_count * _Records.ENGINE_GAIN > this.count) this._is_listed.fill(0);
    else for (const place of range(this.changed_count)) this._is_listed[this.changed[place]] = 0;
    this.changed_count = 0;
    this.run_first = 0;
    this.run_end = 0;
  }

  _copy(start: int, source: PackedFloat32Array, source_start: int, count: int): void {
    const words: PackedFloat32Array = this.words;
    const shift: int = source_start - start;
    for (const at of range(start, start + count * this.record_words)) words[at] = source[at + shift];
  }

  _append_blanks(size: int): void {
    const start: int = this.words.size();
    this.words.append_array(this.blank);
    while (this.words.size() < start + size) {
      const filled: int = this.words.size() - start;
      this._spare.append_array(this.words.slice(start, start + mini(filled, size - filled)));
      this.words.append_array(this._spare);
      this._spare.clear();
    }
  }
}

export namespace _Records {
  /** The engine copies floats about this many times as fast as a script. */
  export const ENGINE_GAIN: int = 32;
  /** Fewer records than this are noted one by one. */
  export const SHORTEST_RUN: int = 64;
}
