import { _DirtyRanges } from './dirty_ranges';

/** An array of fixed-size records of floats, as a shader reads it, that knows which records changed. */
export class _Records extends RefCounted {
  count: int = 0;
  words: PackedFloat32Array = PackedFloat32Array();
  record_words: int;
  dirty: _DirtyRanges = new _DirtyRanges();
  _blank: PackedFloat32Array;

  /** New records start as `blank`. */
  constructor(blank: PackedFloat32Array) {
    super();
    this._blank = blank;
    this.record_words = blank.size();
  }

  resize(new_count: int): void {
    const added: int = new_count - this.count;
    if (added > 0) {
      const blanks: PackedFloat32Array = this._blank.duplicate();
      while (blanks.size() < added * this.record_words) blanks.append_array(blanks.duplicate());
      this.words.append_array(blanks.slice(0, added * this.record_words));
      this.dirty.mark_range(this.count, added);
    }
    this.count = new_count;
    this.words.resize(new_count * this.record_words);
  }

  reset(record: int): void {
    this.write(record, this._blank);
  }

  read(first: int, record_count: int): PackedFloat32Array {
    if (record_count === this.count) return this.words.duplicate();
    return this.words.slice(first * this.record_words, (first + record_count) * this.record_words);
  }

  read_bytes(first: int, record_count: int): PackedByteArray {
    return this.read(first, record_count).to_byte_array();
  }

  /** Overwrites whole records from `first` on. */
  write(first: int, values: PackedFloat32Array): void {
    const start: int = first * this.record_words;
    const words: PackedFloat32Array = this.words;
    if (values.size() === words.size()) {
      this.words = values.duplicate();
    } else if (values.size() * _Records.SPLICE_SHARE < words.size()) {
      for (const index of range(values.size())) words[start + index] = values[index];
    } else {
      const after: PackedFloat32Array = words.slice(start + values.size());
      words.resize(start);
      words.append_array(values);
      words.append_array(after);
    }
    this.dirty.mark_range(first, floori(float(values.size()) / this.record_words));
  }
}

export namespace _Records {
  /** The engine copies floats about this much faster than a script, so more records than that share are spliced in. */
  export const SPLICE_SHARE: int = 32;
}
