import { _Layout } from '../data/layout';
import { _Words } from '../data/words';

/** Decodes a packed clip at one moment, a joint at a time. shaders/parts/sampling.inc follows the same rules. */
export class _ClipCursor extends RefCounted {
  /** The layer's share of the blend, before it is divided by the joint's total. */
  weight: float = 1.0;
  // The joint that was last sampled.
  position: Vector3 = Vector3.ZERO;
  rotation: Quaternion = Quaternion.IDENTITY;
  scale: Vector3 = Vector3.ONE;
  /** False when the source had no track for that joint. */
  is_tracked: boolean = false;
  _data: PackedByteArray;
  _frame_address: int;
  _frame_words: int;
  _blend: float;
  _record: int = 0;

  constructor(data: PackedByteArray, progress: float) {
    super();
    this._data = data;
    const end: float = this._float(_Layout.CLIP_LENGTH) * this._float(_Layout.CLIP_FRAME_RATE);
    const last_start: int = this._word(_Layout.CLIP_FRAME_COUNT) - 2;
    const frame: int = mini(floori(progress * end), last_start);
    this._blend = clampf((progress * end - frame) / (frame === last_start ? end - frame : 1.0), 0.0, 1.0);
    this._frame_words = this._word(_Layout.CLIP_FRAME_WORDS);
    this._frame_address = this._word(_Layout.CLIP_FRAMES_ADDRESS) + frame * this._frame_words;
  }

  sample(joint: int, rest_poses: PackedFloat32Array): void {
    const entry: int = this._word(_Layout.CLIP_ENTRIES + joint);
    const rest: int = joint * _Layout.POSE_WORDS;
    this.is_tracked = (entry & _Layout.ENTRY_TRACKED) !== 0;
    this._record = entry >> _Layout.ENTRY_ADDRESS_SHIFT;
    this.position = this._sample_vector(entry, _Words.vector_at(rest_poses, rest + _Layout.POSE_POSITION));
    this.rotation = this._sample_rotation(
      entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS),
      _Words.quaternion_at(rest_poses, rest + _Layout.POSE_ROTATION),
    );
    this.scale = this._sample_vector(
      entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS),
      _Words.vector_at(rest_poses, rest + _Layout.POSE_SCALE),
    );
  }

  _sample_vector(flags: int, rest: Vector3): Vector3 {
    if ((flags & _Layout.TRACK_STORED) === 0) return rest;
    let value: Vector4 = this._decode(flags, 3, this._frame_address);
    if ((flags & _Layout.TRACK_ANIMATED) !== 0) {
      value = value.lerp(this._decode(flags, 3, this._frame_address + this._frame_words), this._blend_of(flags));
    }
    this._skip_record(flags, 3);
    return Vector3(value.x, value.y, value.z);
  }

  _sample_rotation(flags: int, rest: Quaternion): Quaternion {
    if ((flags & _Layout.TRACK_STORED) === 0) return rest;
    let value: Quaternion = this._decode_rotation(flags, this._frame_address);
    if ((flags & _Layout.TRACK_ANIMATED) !== 0) {
      value = value.slerp(this._decode_rotation(flags, this._frame_address + this._frame_words), this._blend_of(flags));
    }
    this._skip_record(flags, 4);
    return value.normalized();
  }

  _decode_rotation(flags: int, frame_address: int): Quaternion {
    const parts: Vector4 = this._decode(flags, 4, frame_address);
    return Quaternion(parts.x, parts.y, parts.z, parts.w).normalized();
  }

  _decode(flags: int, size: int, frame_address: int): Vector4 {
    const minimum: Vector4 = this._floats(this._record, size);
    if ((flags & _Layout.TRACK_ANIMATED) === 0) return minimum;
    const xy: Vector2 = this._read_field(this._word(this._record + size * 2), frame_address);
    const zw: Vector2 = this._read_field(this._word(this._record + size * 2 + 1), frame_address);
    const step_size: Vector4 = this._floats(this._record + size, size);
    return gd.ops.add(minimum, gd.ops.mul(step_size, Vector4(xy.x, xy.y, zw.x, zw.y)));
  }

  _read_field(field: int, frame_address: int): Vector2 {
    const first_width: int = field & _Layout.FIELD_MASK;
    const second_width: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK;
    const address: int = frame_address + (field >> _Layout.FIELD_WORD_SHIFT);
    const first: int = this._word(address) >> ((field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK);
    const second: int = first_width + second_width > 32 ? this._word(address + 1) : first >> first_width;
    return Vector2(first & ((1 << first_width) - 1), second & ((1 << second_width) - 1));
  }

  _blend_of(flags: int): float {
    return (flags & _Layout.TRACK_STEPPED) === 0 ? this._blend : float(this._blend > _Layout.STEP_THRESHOLD);
  }

  _skip_record(flags: int, size: int): void {
    this._record += (flags & _Layout.TRACK_ANIMATED) === 0 ? size : size * 2 + _Layout.TRACK_FIELDS;
  }

  _floats(address: int, size: int): Vector4 {
    const fourth: float = size === 4 ? this._float(address + 3) : 0.0;
    return Vector4(this._float(address), this._float(address + 1), this._float(address + 2), fourth);
  }

  _word(address: int): int {
    return this._data.decode_u32(address * 4);
  }

  _float(address: int): float {
    return this._data.decode_float(address * 4);
  }
}
