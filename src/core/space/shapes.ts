import { _FrameLayout } from '../../data/frame_layout';
import { _Records } from './records';

/** The values that instances have given blend shapes themselves. Nothing is kept until one does. */
export class _Shapes extends RefCounted {
  /** A value for each shape, for every id up to the highest that has had one. SHAPE_UNSET leaves it to the clips. */
  records: _Records = new _Records(1);
  /** For each shape, the farthest that a value has been outside 0 to 1, and how often any of those grew. */
  excesses: PackedFloat32Array = PackedFloat32Array();
  excess_version: int = 0;
  /** For each shape, the least and the most that any instance has given it. */
  spans: PackedFloat32Array = PackedFloat32Array();

  static find_excess(value: float): float {
    return maxf(0.0, maxf(value - 1.0, -value));
  }

  /** Starts over with the records in `words`. `sources` has each shape's place among those of `old_excesses`, or -1. */
  restore(sources: PackedInt32Array, words: PackedFloat32Array, old_excesses: PackedFloat32Array): void {
    const records: _Records = this.records;
    const old_size: int = old_excesses.size();
    const count: int = old_size === 0 ? 0 : int(float(words.size()) / float(old_size));
    records.resize(0);
    records.record_words = maxi(1, sources.size());
    records.blank.resize(records.record_words);
    records.blank.fill(_FrameLayout.SHAPE_UNSET);
    this.excesses.clear();
    this.excesses.resize(sources.size());
    this.excess_version += 1;
    let is_same: boolean = old_size === sources.size();
    for (const shape of range(sources.size())) {
      is_same = is_same && sources[shape] === shape;
      if (sources[shape] < 0) continue;
      this.excesses[shape] = old_excesses[sources[shape]];
      records.resize(count);
    }
    if (is_same) records.write(0, words, 0, records.count);
    else
      for (const moved of range(sources.size()))
        if (sources[moved] >= 0) this._copy(moved, words, sources[moved], old_size);
    this._measure_spans();
  }

  follow_count(count: int): void {
    if (count < this.records.count) this.records.resize(count);
  }

  forget(id: int): void {
    if (id < this.records.count) this.records.reset(id);
  }

  get_value(id: int, shape: int): float {
    return id < this.records.count
      ? this.records.words[id * this.records.record_words + shape]
      : _FrameLayout.SHAPE_UNSET;
  }

  set_value(id: int, shape: int, value: float): void {
    const records: _Records = this.records;
    const is_set: boolean = value !== _FrameLayout.SHAPE_UNSET;
    if (id >= records.count) {
      if (!is_set) return;
      records.resize(id + 1);
    }
    records.words[id * records.record_words + shape] = value;
    records.mark(id);
    this._widen_span(shape, value);
    if (!is_set || (value >= 0.0 && value <= 1.0) || _Shapes.find_excess(value) <= this.excesses[shape]) return;
    // With room to spare, so that a value that creeps up seldom makes the bounds grow.
    this.excesses[shape] = 1.5 * _Shapes.find_excess(value);
    this.excess_version += 1;
  }

  _measure_spans(): void {
    this.spans.clear();
    for (const shape of range(this.excesses.size())) {
      this.spans.append(INF);
      this.spans.append(-INF);
      for (const id of range(this.records.count)) this._widen_span(shape, this.get_value(id, shape));
    }
  }

  _widen_span(shape: int, value: float): void {
    if (value === _FrameLayout.SHAPE_UNSET) return;
    this.spans[2 * shape] = minf(this.spans[2 * shape], value);
    this.spans[2 * shape + 1] = maxf(this.spans[2 * shape + 1], value);
  }

  _copy(shape: int, words: PackedFloat32Array, old_shape: int, old_size: int): void {
    const records: _Records = this.records;
    for (const id of range(records.count))
      records.words[id * records.record_words + shape] = words[id * old_size + old_shape];
  }
}

export namespace _Shapes {
  export const MAX_VALUE: float = 1000.0;
  /** Instances times shapes. With room to grow, their texture then stays within what any device allows. */
  export const MAX_WORDS: int = 33554432;
}
