import { _FrameLayout } from './frame_layout';
import { _Layout } from './layout';
import { _Words } from './words';

/**
 * Decodes a packed clip for the checks and the exporters, which have no core and cannot call a native one's parts.
 * src/core/pose/cursor.ts, which poses a crowd, follows the same rules.
 */
export class _ClipCursor extends RefCounted {
  // The joint that was last sampled.
  position: Vector3 = Vector3.ZERO;
  rotation: Quaternion = Quaternion.IDENTITY;
  scale: Vector3 = Vector3.ONE;
  _data: PackedByteArray;
  _interpolation: int;
  _frame: int;
  _blend: float;
  _last_frame: int;
  // The last interval, in frames.
  _last_span: float;
  _record: int = 0;

  constructor(data: PackedByteArray, progress: float, interpolation: int) {
    super();
    this._data = data;
    this._interpolation = interpolation;
    const end: float = this._float(_Layout.CLIP_LENGTH) * this._float(_Layout.CLIP_FRAME_RATE);
    this._last_frame = this._word(_Layout.CLIP_FRAME_COUNT) - 1;
    this._last_span = end - (this._last_frame - 1);
    this._frame = clampi(floori(progress * end), 0, this._last_frame - 1);
    this._blend = clampf((progress * end - this._frame) / this._span_of(this._frame), 0.0, 1.0);
  }

  /** The layout's INTERPOLATION_ value for a clip with these settings. */
  static choose_interpolation(interpolation: int, loop_mode: int): int {
    const wraps: boolean = interpolation === _FrameLayout.INTERPOLATION_SMOOTH && loop_mode === Animation.LOOP_LINEAR;
    return wraps ? _FrameLayout.INTERPOLATION_SMOOTH_LOOP : interpolation;
  }

  sample(joint: int, rest_poses: PackedFloat32Array): void {
    const entry: int = this._word(_Layout.CLIP_ENTRIES + joint);
    const rest: int = joint * _Layout.POSE_WORDS;
    const rotation_flags: int = entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS);
    this._record = entry >> _Layout.ENTRY_ADDRESS_SHIFT;
    this.position = this._sample_vector(entry, rest_poses, rest + _Layout.POSE_POSITION);
    if ((rotation_flags & _Layout.TRACK_STORED) === 0) {
      this.rotation = _Words.quaternion_at(rest_poses, rest + _Layout.POSE_ROTATION);
    } else this.rotation = this._to_rotation(this._sample_track(rotation_flags, 4));
    const scale_flags: int = entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS);
    this.scale = this._sample_vector(scale_flags, rest_poses, rest + _Layout.POSE_SCALE);
  }

  _sample_vector(flags: int, rest_poses: PackedFloat32Array, rest: int): Vector3 {
    if ((flags & _Layout.TRACK_STORED) === 0) return _Words.vector_at(rest_poses, rest);
    const value: Vector4 = this._sample_track(flags, 3);
    return Vector3(value.x, value.y, value.z);
  }

  /** Moves on to the joint's next track. */
  _sample_track(flags: int, size: int): Vector4 {
    const is_animated: boolean = (flags & _Layout.TRACK_ANIMATED) !== 0;
    const value: Vector4 = is_animated ? this._interpolate(flags, size) : this._floats(this._record, size);
    this._record += is_animated ? size * 2 + _Layout.TRACK_FIELDS : size;
    return value;
  }

  _interpolate(flags: int, size: int): Vector4 {
    if ((flags & _Layout.TRACK_STEPPED) !== 0 || this._interpolation === _FrameLayout.INTERPOLATION_STEPPED) {
      return this._decode(size, this._frame + int(this._blend > _Layout.STEP_THRESHOLD));
    }
    const before: Vector4 = this._decode(size, this._frame);
    const after: Vector4 = this._decode(size, this._frame + 1);
    if (this._interpolation >= _FrameLayout.INTERPOLATION_SMOOTH) {
      const step: Vector4 = gd.ops.sub(after, before);
      const leaving: Vector4 = gd.ops.add(before, this._find_handle(size, before, step, -1));
      const arriving: Vector4 = gd.ops.sub(after, this._find_handle(size, after, step, 1));
      const first: Vector4 = before.lerp(leaving, this._blend).lerp(leaving.lerp(arriving, this._blend), this._blend);
      const second: Vector4 = leaving.lerp(arriving, this._blend).lerp(arriving.lerp(after, this._blend), this._blend);
      return first.lerp(second, this._blend);
    }
    if (size === 3) return before.lerp(after, this._blend);
    const turned: Quaternion = this._to_rotation(before).slerp(this._to_rotation(after), this._blend);
    return Vector4(turned.x, turned.y, turned.z, turned.w);
  }

  /**
   * A third of the Catmull-Rom tangent at one end of the present interval, from that and the interval on its `side`.
   * Across a loop's seam the other interval is taken as a difference, so a root that travels keeps its pace.
   */
  _find_handle(size: int, end: Vector4, step: Vector4, side: int): Vector4 {
    const is_outside: boolean = this._frame + side < 0 || this._frame + side >= this._last_frame;
    if (is_outside && this._interpolation !== _FrameLayout.INTERPOLATION_SMOOTH_LOOP) return gd.ops.div(step, 3.0);
    const other: int = posmod(this._frame + side, this._last_frame);
    const start: Vector4 = this._decode(size, other);
    let other_step: Vector4 = gd.ops.sub(this._decode(size, other + 1), start);
    if (size === 4 && start.dot(end) < 0.0) other_step = gd.ops.minus(other_step);
    const span: float = this._span_of(this._frame);
    return gd.ops.mul(gd.ops.add(step, other_step), span / (3.0 * (span + this._span_of(other))));
  }

  _span_of(frame: int): float {
    return frame === this._last_frame - 1 ? this._last_span : 1.0;
  }

  _to_rotation(parts: Vector4): Quaternion {
    return Quaternion(parts.x, parts.y, parts.z, parts.w).normalized();
  }

  _decode(size: int, frame: int): Vector4 {
    const address: int = this._word(_Layout.CLIP_FRAMES_ADDRESS) + frame * this._word(_Layout.CLIP_FRAME_WORDS);
    const xy: Vector2 = this._read_field(this._word(this._record + size * 2), address);
    const zw: Vector2 = this._read_field(this._word(this._record + size * 2 + 1), address);
    const steps: Vector4 = gd.ops.mul(this._floats(this._record + size, size), Vector4(xy.x, xy.y, zw.x, zw.y));
    return gd.ops.add(this._floats(this._record, size), steps);
  }

  _read_field(field: int, frame_address: int): Vector2 {
    const first_width: int = field & _Layout.FIELD_MASK;
    const second_width: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK;
    const address: int = frame_address + (field >> _Layout.FIELD_WORD_SHIFT);
    const first: int = this._word(address) >> ((field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK);
    const second: int = first_width + second_width > 32 ? this._word(address + 1) : first >> first_width;
    return Vector2(first & ((1 << first_width) - 1), second & ((1 << second_width) - 1));
  }

  _floats(address: int, size: int): Vector4 {
    const data: PackedByteArray = this._data;
    const at: int = address * 4;
    const fourth: float = size === 4 ? data.decode_float(at + 12) : 0.0;
    return Vector4(data.decode_float(at), data.decode_float(at + 4), data.decode_float(at + 8), fourth);
  }

  _word(address: int): int {
    return this._data.decode_u32(address * 4);
  }

  _float(address: int): float {
    return this._data.decode_float(address * 4);
  }
}
