import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Turn } from '../math/turn';
import { _ClipStore } from './clip_store';

/** Decodes the tracks of a packed clip at one moment. shaders/parts/sampling.inc has the same functions. */
export class _Cursor extends RefCounted {
  store: _ClipStore = new _ClipStore();
  last_frame: int = 1;
  /** The clip's length in frames. Its last interval may be short. */
  clip_end: float = 1.0;
  _is_mirrored: boolean = false;
  _clip: int = 0;
  _clip_floats: int = 0;
  _frames: int = 0;
  _frame_words: int = 0;
  _interpolation: int = 0;
  // The frame before the moment, and how far the moment is on the way to the next.
  _index: int = 0;
  _blend: float = 0.0;
  _before: _Turn = new _Turn();
  _after: _Turn = new _Turn();
  _other_start: _Turn = new _Turn();
  _other_step: _Turn = new _Turn();

  /** The store must have the clip. `progress` is a share of its length. */
  seek(slot: int, progress: float, interpolation: int): void {
    const clips: _ClipStore = this.store;
    const words: PackedInt32Array = clips.words;
    const floats: PackedFloat32Array = clips.floats;
    const original: int = clips.originals[slot];
    const clip: int = clips.addresses[original];
    const head: int = clips.float_addresses[original];
    this._is_mirrored = original !== slot;
    this._clip = clip;
    this._clip_floats = head;
    this._frames = clip + words[clip + _Layout.CLIP_FRAMES_ADDRESS];
    this._frame_words = words[clip + _Layout.CLIP_FRAME_WORDS];
    this._interpolation = interpolation;
    this.last_frame = words[clip + _Layout.CLIP_FRAME_COUNT] - 1;
    this.clip_end = floats[head + _Layout.CLIP_LENGTH] * floats[head + _Layout.CLIP_FRAME_RATE];
    const moment: float = progress > 0.0 ? minf(progress, 1.0) * this.clip_end : 0.0;
    this._index = mini(int(moment), this.last_frame - 1);
    this._blend = minf((moment - float(this._index)) / this._span(this._index), 1.0);
  }

  /** The track must be stored. `record` counts from the clip's start. */
  sample_track(track_flags: int, size: int, record: int, value: _Turn): void {
    if ((track_flags & _Layout.TRACK_ANIMATED) === 0) {
      const floats: PackedFloat32Array = this.store.floats;
      const at: int = this._clip_floats + record;
      value.put(floats[at], floats[at + 1], floats[at + 2], size === 4 ? floats[at + 3] : 0.0);
    } else if (
      (track_flags & _Layout.TRACK_STEPPED) !== 0 ||
      this._interpolation === _FrameLayout.INTERPOLATION_STEPPED
    ) {
      this._decode(size, record, this._index + int(this._blend > _Layout.STEP_THRESHOLD), value);
    } else {
      const after: _Turn = this._after;
      this._decode(size, record, this._index, value);
      this._decode(size, record, this._index + 1, after);
      if (this._interpolation >= _FrameLayout.INTERPOLATION_SMOOTH) this._smooth(size, record, value);
      else if (size === 3) value.mix(1.0 - this._blend, after, this._blend);
      else {
        value.unit();
        after.unit();
        value.slerp(after, this._blend);
        return;
      }
    }
    if (size === 4) value.unit();
  }

  /** Sets `middle` to the middle of the range of a stored track of three numbers, and returns how far it strays from that. */
  measure_track(track_flags: int, record: int, middle: _Turn): float {
    const floats: PackedFloat32Array = this.store.floats;
    const at: int = this._clip_floats + record;
    middle.put(floats[at], floats[at + 1], floats[at + 2], 0.0);
    if ((track_flags & _Layout.TRACK_ANIMATED) === 0) return 0.0;
    const xy: int = this.store.words[this._clip + record + 6];
    const z: int = this.store.words[this._clip + record + 7];
    const half: _Turn = this._after;
    half.put(
      floats[at + 3] * this._half_range(xy),
      floats[at + 4] * this._half_range(xy >> _Layout.FIELD_SECOND_WIDTH_SHIFT),
      floats[at + 5] * this._half_range(z),
      0.0,
    );
    middle.mix(1.0, half, 1.0);
    return sqrt(half.dot(half));
  }

  record_words(track_flags: int, size: int): int {
    if ((track_flags & _Layout.TRACK_STORED) === 0) return 0;
    return (track_flags & _Layout.TRACK_ANIMATED) === 0 ? size : size * 2 + _Layout.TRACK_FIELDS;
  }

  /** In steps, for the width in a field's lowest bits. */
  _half_range(field: int): float {
    return 0.5 * float((1 << (field & _Layout.FIELD_MASK)) - 1);
  }

  /** The length of the interval after a frame. */
  _span(index: int): float {
    return index === this.last_frame - 1 ? this.clip_end - float(index) : 1.0;
  }

  /**
   * Catmull-Rom. `value` comes in as the frame before. Across a loop's seam the next interval is taken as a difference,
   * so a root that travels keeps its pace.
   */
  _smooth(size: int, record: int, value: _Turn): void {
    const blend: float = this._blend;
    const span: float = this._span(this._index);
    this._before.copy(value);
    value.mix(1.0 - blend, this._after, blend);
    for (const side of range(-1, 2, 2)) {
      const other: int = posmod(this._index + side, this.last_frame);
      if (other !== this._index + side && this._interpolation !== _FrameLayout.INTERPOLATION_SMOOTH_LOOP) continue;
      this._decode(size, record, other, this._other_start);
      this._decode(size, record, other + 1, this._other_step);
      this._other_step.mix(1.0, this._other_start, -1.0);
      const is_flipped: boolean = size === 4 && this._other_start.dot(side < 0 ? this._before : this._after) < 0.0;
      const ratio: float = span / (span + this._span(other));
      const pull: float = blend * (1.0 - blend) * (side < 0 ? 1.0 - blend : -blend);
      value.mix(1.0, this._other_step, pull * (is_flipped ? -ratio : ratio));
      value.mix(1.0, this._after, pull * (ratio - 1.0));
      value.mix(1.0, this._before, pull * (1.0 - ratio));
    }
  }

  _decode(size: int, record: int, frame: int, value: _Turn): void {
    const words: PackedInt32Array = this.store.words;
    const floats: PackedFloat32Array = this.store.floats;
    const address: int = this._frames + frame * this._frame_words;
    const fields: int = this._clip + record + size * 2;
    const xy: int = this._read_field(words, words[fields], address);
    const zw: int = this._read_field(words, words[fields + 1], address);
    const least: int = this._clip_floats + record;
    const steps: int = least + size;
    value.put(
      floats[least] + floats[steps] * float(xy & _Cursor.LOW_BITS),
      floats[least + 1] + floats[steps + 1] * float(xy >> 32),
      floats[least + 2] + floats[steps + 2] * float(zw & _Cursor.LOW_BITS),
      size === 4 ? floats[least + 3] + floats[steps + 3] * float(zw >> 32) : 0.0,
    );
  }

  /** Returns the first code in the low 32 bits, and the second above them. */
  _read_field(words: PackedInt32Array, signed_field: int, frame_address: int): int {
    const field: int = signed_field & _Cursor.LOW_BITS;
    const first_width: int = field & _Layout.FIELD_MASK;
    const second_width: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK;
    const address: int = frame_address + (field >> _Layout.FIELD_WORD_SHIFT);
    const first: int = (words[address] & _Cursor.LOW_BITS) >> ((field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK);
    const second: int = first_width + second_width > 32 ? words[address + 1] : first >> first_width;
    return (first & ((1 << first_width) - 1)) | ((second & ((1 << second_width) - 1)) << 32);
  }
}

export namespace _Cursor {
  export const LOW_BITS: int = 4294967295;
}
