import { _FrameLayout } from '../data/frame_layout';
import { _Records } from './records';

/** The values that instances have given blend shapes themselves. Nothing is kept until one does. */
export class _ShapeValues extends RefCounted {
  /** Each once. */
  names: PackedStringArray = PackedStringArray();
  /** A value for each name, for every id up to the highest that has had one. SHAPE_UNSET leaves it to the clips. */
  records: _Records = new _Records(PackedFloat32Array());
  /** For each name, the farthest that a value has been outside 0 to 1, and how often any of those grew. */
  excesses: PackedFloat32Array = PackedFloat32Array();
  excess_version: int = 0;

  static find_excess(value: float): float {
    return maxf(0.0, maxf(value - 1.0, -value));
  }

  /** Values stay with their names when the character changes. */
  set_names(new_names: PackedStringArray): void {
    if (new_names === this.names) return;
    const kept: unknown[] = this.save();
    this.names = new_names;
    this.restore(kept);
  }

  save(): unknown[] {
    return [this.names, this.records.words, this.excesses];
  }

  /** Takes what `save` gave, with any names, or nothing. */
  restore(saved: unknown[]): void {
    const blank: PackedFloat32Array = PackedFloat32Array();
    blank.resize(this.names.size());
    this.excesses = blank.duplicate();
    this.excess_version += 1;
    blank.fill(_FrameLayout.SHAPE_UNSET);
    this.records = new _Records(blank);
    if (saved.is_empty() || (saved[1] as PackedFloat32Array).is_empty()) return;
    const old_names: PackedStringArray = saved[0] as PackedStringArray;
    const words: PackedFloat32Array = saved[1] as PackedFloat32Array;
    const count: int = floori(float(words.size()) / old_names.size());
    if (old_names === this.names) {
      this.records.resize(count);
      this.records.write(0, words);
      this.excesses = saved[2] as PackedFloat32Array;
      return;
    }
    for (const old of range(old_names.size())) {
      const index: int = this.names.find(old_names[old]);
      if (index < 0) continue;
      for (const id of range(count)) this.set_value(id, index, words[id * old_names.size() + old]);
    }
  }

  resize(count: int): void {
    if (count < this.records.count) this.records.resize(count);
  }

  forget(id: int): void {
    if (id < this.records.count) this.records.reset(id);
  }

  get_value(id: int, index: int): float {
    return id < this.records.count ? this.records.words[id * this.names.size() + index] : _FrameLayout.SHAPE_UNSET;
  }

  set_value(id: int, index: int, value: float): void {
    const is_set: boolean = value !== _FrameLayout.SHAPE_UNSET;
    if (id >= this.records.count) {
      if (!is_set) return;
      this.records.resize(id + 1);
    }
    this.records.words[id * this.names.size() + index] = value;
    this.records.dirty.mark(id);
    if (!is_set || (value >= 0.0 && value <= 1.0) || _ShapeValues.find_excess(value) <= this.excesses[index]) return;
    // With room to spare, so that a value that creeps up seldom makes the bounds grow.
    this.excesses[index] = 1.5 * _ShapeValues.find_excess(value);
    this.excess_version += 1;
  }
}

export namespace _ShapeValues {
  export const MAX_VALUE: float = 1000.0;
  /** Instances times names. With room to grow, their texture then stays within what any device allows. */
  export const MAX_WORDS: int = 33554432;
}
