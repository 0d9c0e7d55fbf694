import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Trig } from '../math/trig';
import { _Looks } from './looks';
import { _Places } from './places';
import { _Roll } from './roll';

/** Reads and writes one kind of value for a list of instances. Removed ones are passed over, and read as new ones would. */
export class _Columns extends RefCounted {
  /** What `read` found. */
  floats: PackedFloat32Array = PackedFloat32Array();
  _roll: _Roll;
  _places: _Places;
  _looks: _Looks;

  constructor(roll: _Roll, places: _Places, looks: _Looks) {
    super();
    this._roll = roll;
    this._places = places;
    this._looks = looks;
  }

  /** How many floats a value has. */
  static find_width(kind: int): int {
    if (kind === _Columns.YAWS) return 1;
    if (kind === _Columns.POSITIONS || kind === _Columns.SCALES) return 3;
    return kind === _Columns.COLORS || kind === _Columns.CUSTOM_DATA ? 4 : _Layout.MATRIX_WORDS;
  }

  /** With no early way out, the native build tests several at once. A script is faster with `find_not_finite`. */
  static are_finite(values: PackedFloat32Array): boolean {
    let result: boolean = true;
    for (const value of values) if (!is_finite(value)) result = false;
    return result;
  }

  /** The place of the first float that is not finite, or -1. */
  static find_not_finite(values: PackedFloat32Array): int {
    // A sum of 32-bit floats cannot overflow in 64 bits, so one test serves for eight.
    let start: int = 0;
    const last: int = values.size() - 8;
    while (start <= last) {
      const sum: float = values[start] + values[start + 1] + (values[start + 2] + values[start + 3]);
      if (!is_finite(sum + (values[start + 4] + values[start + 5] + (values[start + 6] + values[start + 7])))) break;
      start += 8;
    }
    for (const at of range(start, values.size())) if (!is_finite(values[at])) return at;
    return -1;
  }

  /** Leaves `floats` empty if an id is out of range. */
  read(kind: int, ids: PackedInt32Array): void {
    const width: int = _Columns.find_width(kind);
    this.floats.resize(this._roll.are_in_range(ids) ? ids.size() * width : 0);
    if (this.floats.is_empty()) return;
    const is_look: boolean = kind === _Columns.COLORS || kind === _Columns.CUSTOM_DATA;
    const stride: int = is_look ? _FrameLayout.LOOK_WORDS : _Layout.MATRIX_WORDS;
    const words: PackedFloat32Array = is_look ? this._looks.words : this._places.rows;
    const blank: PackedFloat32Array = is_look ? this._looks.records.blank : this._places.current.blank;
    for (const place of range(ids.size())) {
      if (this._roll.has_instance(ids[place])) this._read_one(kind, words, ids[place] * stride, place * width);
      else this._read_one(kind, blank, 0, place * width);
    }
  }

  /** Returns DONE, BAD_ID, BAD_LENGTH, or the place of a float that is refused. */
  write(kind: int, ids: PackedInt32Array, values: PackedFloat32Array): int {
    const width: int = _Columns.find_width(kind);
    if (values.size() !== ids.size() * width) return _Columns.BAD_LENGTH;
    if (!this._roll.are_in_range(ids)) return _Columns.BAD_ID;
    const bad: int = _Columns.find_not_finite(values);
    if (bad >= 0) return bad;
    if (kind === _Columns.SCALES) for (const at of range(values.size())) if (values[at] <= 0.0) return at;
    if (kind === _Columns.COLORS) this._write_looks(_FrameLayout.LOOK_COLOR, ids, values);
    else if (kind === _Columns.CUSTOM_DATA) this._write_looks(_FrameLayout.LOOK_CUSTOM, ids, values);
    else if (!ids.is_empty()) this._write_places(kind, ids, values);
    return _Columns.DONE;
  }

  _write_looks(word: int, ids: PackedInt32Array, values: PackedFloat32Array): void {
    for (const place of range(ids.size())) {
      const at: int = place * 4;
      if (this._roll.has_instance(ids[place]))
        this._looks.set_color(ids[place], word, values[at], values[at + 1], values[at + 2], values[at + 3]);
    }
  }

  _write_places(kind: int, ids: PackedInt32Array, values: PackedFloat32Array): void {
    const rows: PackedFloat32Array = this._places.rows;
    const presences: PackedByteArray = this._roll.presences;
    this._places.begin_move(ids[0]);
    for (const place of range(ids.size())) {
      const id: int = ids[place];
      const start: int = id * _Layout.MATRIX_WORDS;
      if (presences[id] === _FrameLayout.PRESENCE_REMOVED) continue;
      if (kind === _Columns.POSITIONS) {
        rows[start + 3] = values[place * 3];
        rows[start + 7] = values[place * 3 + 1];
        rows[start + 11] = values[place * 3 + 2];
      } else if (kind === _Columns.YAWS) {
        this._turn_to(start, values[place]);
      } else if (kind === _Columns.SCALES) {
        for (const axis of range(3)) this._stretch_to(start, axis, values[place * 3 + axis]);
      } else this._copy_rows(kind === _Columns.AXES, start, values, place * _Layout.MATRIX_WORDS);
    }
    this._places.end_moves(ids);
  }

  _read_one(kind: int, words: PackedFloat32Array, start: int, at: int): void {
    const values: PackedFloat32Array = this.floats;
    if (kind === _Columns.POSITIONS) {
      values[at] = words[start + 3];
      values[at + 1] = words[start + 7];
      values[at + 2] = words[start + 11];
    } else if (kind === _Columns.YAWS) {
      values[at] = this._lies_flat(words, start)
        ? _Trig.angle_of(-words[start + 8], words[start])
        : _Trig.angle_of(words[start + 2], words[start + 10]);
    } else if (kind === _Columns.SCALES) {
      for (const axis of range(3)) values[at + axis] = this._find_length(words, start + axis);
    } else if (kind === _Columns.COLORS || kind === _Columns.CUSTOM_DATA) {
      const word: int = kind === _Columns.COLORS ? _FrameLayout.LOOK_COLOR : _FrameLayout.LOOK_CUSTOM;
      for (const part of range(4)) values[at + part] = words[start + word + part];
    } else for (const entry of range(_Layout.MATRIX_WORDS)) values[at + entry] = words[start + entry];
  }

  _copy_rows(is_by_axis: boolean, start: int, values: PackedFloat32Array, at: int): void {
    const rows: PackedFloat32Array = this._places.rows;
    if (is_by_axis) {
      for (const column of range(4)) {
        rows[start + column] = values[at + column * 3];
        rows[start + column + 4] = values[at + column * 3 + 1];
        rows[start + column + 8] = values[at + column * 3 + 2];
      }
    } else for (const entry of range(_Layout.MATRIX_WORDS)) rows[start + entry] = values[at + entry];
  }

  /** Turns about the crowd's y axis, so that a tilt and a scale stay. */
  _turn_to(start: int, yaw: float): void {
    const rows: PackedFloat32Array = this._places.rows;
    const is_flat: boolean = this._lies_flat(rows, start);
    const ahead_x: float = is_flat ? -rows[start + 8] : rows[start + 2];
    const ahead_z: float = is_flat ? rows[start] : rows[start + 10];
    const length: float = sqrt(ahead_x * ahead_x + ahead_z * ahead_z);
    if (length === 0.0) return;
    const angle: float = absf(yaw) > _Columns.LARGEST_YAW ? fmod(yaw, TAU) : yaw;
    const new_x: float = _Trig.sine(angle) / length;
    const new_z: float = _Trig.cosine(angle) / length;
    const sine: float = new_x * ahead_z - new_z * ahead_x;
    const cosine: float = new_x * ahead_x + new_z * ahead_z;
    for (const at of range(start, start + 3)) {
      const x: float = rows[at];
      const z: float = rows[at + 8];
      rows[at] = x * cosine + z * sine;
      rows[at + 8] = z * cosine - x * sine;
    }
  }

  /** An axis that had no length takes the crowd's own direction. */
  _stretch_to(start: int, axis: int, scale: float): void {
    const rows: PackedFloat32Array = this._places.rows;
    const at: int = start + axis;
    const length: float = this._find_length(rows, at);
    if (length === 0.0) rows[at + axis * 4] = scale;
    else for (const row of range(3)) rows[at + row * 4] = rows[at + row * 4] * (scale / length);
  }

  _find_length(rows: PackedFloat32Array, at: int): float {
    return sqrt(rows[at] * rows[at] + rows[at + 4] * rows[at + 4] + rows[at + 8] * rows[at + 8]);
  }

  /** With the z axis upright, only the x axis tells the yaw. */
  _lies_flat(rows: PackedFloat32Array, start: int): boolean {
    return absf(rows[start + 2]) + absf(rows[start + 10]) <= _Columns.FLAT_SLOPE * absf(rows[start + 6]);
  }
}

export namespace _Columns {
  export const POSITIONS: int = 0;
  export const YAWS: int = 1;
  export const SCALES: int = 2;
  export const TRANSFORMS: int = 3;
  export const COLORS: int = 4;
  export const CUSTOM_DATA: int = 5;
  /** A transform as its x, y and z axes and its origin. It is only written. */
  export const AXES: int = 6;
  export const DONE: int = -1;
  export const BAD_ID: int = -2;
  export const BAD_LENGTH: int = -3;
  export const FLAT_SLOPE: float = 0.00001;
  /** Radians. The sine's own way of taking off whole turns loses its digits far beyond this. */
  export const LARGEST_YAW: float = 1000000.0;
}
