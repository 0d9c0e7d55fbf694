import { _ClipCursor } from './clip_cursor';
import { _FrameLayout } from './frame_layout';
import { GatClip } from './gat_clip';
import { _Layout } from './layout';
import { _Words } from './words';

/** Proves that playing a clip reads only its own words, and that all it reads are numbers. */
export class _ClipCheck extends RefCounted {
  _clip: GatClip;
  _joints: PackedStringArray;
  _floats: PackedFloat32Array = PackedFloat32Array();
  // The address of the next track's record.
  _record: int = 0;

  constructor(clip: GatClip, joint_names: PackedStringArray) {
    super();
    this._clip = clip;
    this._joints = joint_names;
  }

  /** What is wrong, with no full stop, or an empty string. */
  find_problem(): string {
    let problem: string = this._check_header();
    if (problem === '') problem = this._check_joints();
    if (problem === '') problem = this._check_facts();
    return problem === '' ? this._check_events() : problem;
  }

  /** The index of the first value that is NaN or too large to compute with, or -1. */
  static find_unusable(values: PackedFloat32Array): int {
    for (const index of range(values.size())) if (!(absf(values[index]) <= _ClipCheck.LARGEST_VALUE)) return index;
    return -1;
  }

  _check_header(): string {
    const bytes: int = this._clip._data.size();
    this._record = _Layout.CLIP_ENTRIES + this._joints.size();
    if (bytes % 4 !== 0 || bytes < this._record * 4) {
      return `its ${bytes} bytes are not the whole words of a clip for ${this._joints.size()} joints`;
    }
    this._floats = this._clip._data.to_float32_array();
    const rate: float = this._clip.frame_rate;
    const length: float = this._clip.length;
    const frames: int = this._clip._count_frames();
    if (!(rate > 0.0 && length > 0.0)) return `its length is ${length} and its frame rate ${rate}, not both above 0`;
    // Only the last interval may be short, and it may be longer than a frame by rounding alone.
    const last_span: float = length * rate - (frames - 2);
    if (frames < 2 || frames > _ClipCheck.MOST_FRAMES || !(last_span > 0.0 && last_span < _ClipCheck.LONGEST_SPAN)) {
      return `it has ${frames} frames, which is not what ${length} seconds at ${rate} a second take`;
    }
    const words: int = this._word(_Layout.CLIP_FRAMES_ADDRESS) + frames * this._word(_Layout.CLIP_FRAME_WORDS);
    if (words * 4 !== bytes) return `its header counts ${words} words, and it has ${bytes >> 2}`;
    const bounds: PackedFloat32Array = this._floats.slice(_Layout.CLIP_BOUNDS, _Layout.CLIP_ENTRIES);
    return _ClipCheck.find_unusable(bounds) < 0 ? '' : 'its bounds are not finite, or are too large';
  }

  _check_joints(): string {
    for (const joint of range(this._joints.size())) {
      const entry: int = this._clip._entry_of(joint);
      const address: int = entry >> _Layout.ENTRY_ADDRESS_SHIFT;
      if (address !== this._record) {
        return `the records of "${this._joints[joint]}" are at word ${address}, and belong at ${this._record}`;
      }
      for (const channel of range(_Layout.CHANNELS)) {
        const size: int = channel === _Layout.CHANNEL_ROTATION ? 4 : 3;
        const problem: string = this._check_track(entry >> (channel * _Layout.TRACK_FLAG_BITS), size);
        if (problem !== '') return `the ${_ClipCheck.CHANNEL_NAMES[channel]} of "${this._joints[joint]}" ${problem}`;
      }
    }
    const frames_address: int = this._word(_Layout.CLIP_FRAMES_ADDRESS);
    if (frames_address === this._record) return '';
    return `its frames are at word ${frames_address}, and belong at ${this._record}`;
  }

  _check_track(flags: int, size: int): string {
    if ((flags & _Layout.TRACK_STORED) === 0) return '';
    const is_animated: boolean = (flags & _Layout.TRACK_ANIMATED) !== 0;
    const start: int = this._record;
    const fields: int = start + (is_animated ? size * 2 : size);
    this._record = fields + (is_animated ? _Layout.TRACK_FIELDS : 0);
    if (this._record > this._word(_Layout.CLIP_FRAMES_ADDRESS)) return 'has a record that runs into the frames';
    if (_ClipCheck.find_unusable(this._floats.slice(start, fields)) >= 0) return 'is not finite, or is too large';
    if (is_animated) return this._check_animated(start, size);
    return size === 3 || _Words.quaternion_at(this._floats, start).is_normalized() ? '' : 'is not a unit quaternion';
  }

  _check_animated(start: int, size: int): string {
    const widths: PackedInt32Array = PackedInt32Array();
    for (const pair of range(_Layout.TRACK_FIELDS)) {
      const field: int = this._word(start + size * 2 + pair);
      const first: int = field & _Layout.FIELD_MASK;
      const second: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK;
      const bit: int = (field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK;
      const is_split: boolean = first + second > 32;
      if (maxi(first, second) > _ClipCheck.WIDEST_CODE) {
        return `has codes of ${maxi(first, second)} bits, and the limit is ${_ClipCheck.WIDEST_CODE}`;
      }
      if (bit + first + (is_split ? 0 : second) > 32) return 'has codes that run past the end of their word';
      if ((field >> _Layout.FIELD_WORD_SHIFT) + int(is_split) >= this._word(_Layout.CLIP_FRAME_WORDS)) {
        return 'has codes that lie outside the frame';
      }
      widths.append_array([first, second]);
    }
    let may_vanish: boolean = size === 4;
    for (const part of range(size)) {
      const first: float = this._floats[start + part];
      const last: float = first + this._floats[start + size + part] * ((1 << widths[part]) - 1);
      if (maxf(absf(first), absf(last)) > _ClipCheck.LARGEST_VALUE) return 'is too large to compute with';
      if (minf(first, last) > _ClipCheck.LEAST_NORM || maxf(first, last) < -_ClipCheck.LEAST_NORM) may_vanish = false;
    }
    return may_vanish ? this._check_rotations(start) : '';
  }

  /** A quaternion of no length would become NaN. Few tracks have ranges that allow one, so few are decoded. */
  _check_rotations(record: int): string {
    const cursor: _ClipCursor = new _ClipCursor(this._clip._data, 0.0, _FrameLayout.INTERPOLATION_STEPPED);
    cursor._record = record;
    for (const frame of range(this._clip._count_frames())) {
      if (cursor._decode(4, frame).length() < _ClipCheck.LEAST_NORM) return `is no rotation in frame ${frame}`;
    }
    return '';
  }

  _check_facts(): string {
    const clip: GatClip = this._clip;
    if (clip.mask.size() !== this._joints.size()) {
      return `its mask has ${clip.mask.size()} values for ${this._joints.size()} joints`;
    }
    for (const weight of clip.mask) if (!(weight >= 0.0 && weight <= 1.0)) return `its mask has ${weight}, not 0 to 1`;
    return is_finite(clip.skin_error) && clip.skin_error >= 0.0 ? '' : `its skin error is ${clip.skin_error}`;
  }

  _check_events(): string {
    const clip: GatClip = this._clip;
    const count: int = clip._event_names.size();
    if (clip._event_times.size() !== count || clip._event_arguments.size() !== count) {
      return 'its events do not each have a name, a time and arguments';
    }
    let earliest: float = 0.0;
    for (const index of range(count)) {
      const event: string = `the event "${clip._event_names[index]}"`;
      const time: float = clip._event_times[index];
      if (!(time >= earliest && time <= clip.length + _FrameLayout.PHASE_EPSILON)) {
        return `${event} is at ${time} seconds, outside ${earliest} to ${clip.length}`;
      }
      if (gd.typeof(clip._event_arguments[index]) !== Variant.Type.TYPE_ARRAY) return `${event} has no argument list`;
      earliest = time;
    }
    return '';
  }

  _word(address: int): int {
    return this._clip._data.decode_u32(address * 4);
  }
}

export namespace _ClipCheck {
  /** Shaders count frames in 32-bit floats. */
  export const MOST_FRAMES: int = 1 << 24;
  export const LONGEST_SPAN: float = 1.01;
  /** What a 32-bit float holds exactly. */
  export const WIDEST_CODE: int = 23;
  /** Its square still fits a 32-bit float. */
  export const LARGEST_VALUE: float = 1e18;
  export const LEAST_NORM: float = 0.1;
  export const CHANNEL_NAMES: string[] = ['position', 'rotation', 'scale'];
}
