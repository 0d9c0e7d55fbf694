import { _ClipCursor } from '../clip_cursor';
import { _FrameLayout } from '../frame_layout';
import { GatClip } from '../gat_clip';
import { _Layout } from '../layout';
import { _Words } from '../words';
import { _Soles } from './soles';

/** How far a packed clip carries the character over the ground, and the same clip on the spot. */
export class _Travel extends RefCounted {
  /** From the clip's start to its end, in the character's space. Zero for a clip that stays. */
  way: Vector3 = Vector3.ZERO;
  /** The packed clip with no travel. It has the original's size. */
  data: PackedByteArray;

  constructor(soles: _Soles, clip: GatClip) {
    super();
    const start: _ClipCursor = new _ClipCursor(clip._data, 0.0, _FrameLayout.INTERPOLATION_LINEAR);
    const end: _ClipCursor = new _ClipCursor(clip._data, 1.0, _FrameLayout.INTERPOLATION_LINEAR);
    this.data = clip._data;
    // Feet that are not below the body's root travel by themselves, so there may be several.
    const is_carried: PackedByteArray = PackedByteArray();
    for (const joint of range(soles.stance.is_empty() ? 0 : soles.names.size())) {
      const parent: int = soles.parents[joint];
      is_carried.append(parent < 0 ? 0 : is_carried[parent]);
      if (is_carried[joint] === 1 || (clip._entry_of(joint) & _Layout.TRACK_ANIMATED) === 0) continue;
      const offset: Basis = _Words.transform_at(soles.offsets, joint).basis;
      const space: Basis = parent < 0 ? offset : gd.ops.mul(this._find_basis(soles, start, parent), offset);
      start.sample(joint, soles.rest_poses);
      end.sample(joint, soles.rest_poses);
      const step: Vector3 = gd.ops.mul(space, gd.ops.sub(end.position, start.position)).slide(Vector3.UP);
      if (!(step.length() > soles.height * _Travel.LEAST_SHARE) || space.determinant() === 0.0) continue;
      is_carried[joint] = 1;
      if (this.way === Vector3.ZERO) this._begin(clip, step);
      const drift: Vector3 = gd.ops.mul(space.inverse(), step);
      const record: int = clip._entry_of(joint) >> _Layout.ENTRY_ADDRESS_SHIFT;
      this._take_out(clip, record, 0, drift.x);
      this._take_out(clip, record, 1, drift.y);
      this._take_out(clip, record, 2, drift.z);
    }
  }

  _find_basis(soles: _Soles, cursor: _ClipCursor, joint: int): Basis {
    cursor.sample(joint, soles.rest_poses);
    const pose: Transform3D = _Words.compose(cursor.position, cursor.rotation, cursor.scale);
    const local: Basis = gd.ops.mul(_Words.transform_at(soles.offsets, joint).basis, pose.basis);
    return soles.parents[joint] < 0 ? local : gd.ops.mul(this._find_basis(soles, cursor, soles.parents[joint]), local);
  }

  /** On the spot, a leg may reach further back than any did at the start. */
  _begin(clip: GatClip, step: Vector3): void {
    this.way = step;
    this.data = clip._data.duplicate();
    const bounds: AABB = clip.get_bounds();
    const behind: AABB = AABB(gd.ops.sub(bounds.position, gd.ops.mul(step, 0.5)), bounds.size);
    const words: PackedFloat32Array = _Words.words_of_box(bounds.merge(behind));
    for (const word of range(_Layout.BOX_WORDS)) this.data.encode_float((_Layout.CLIP_BOUNDS + word) * 4, words[word]);
  }

  /** Writes one axis of a position track again, in the same bits. Only the steady drift goes, so hips still sway. */
  _take_out(clip: GatClip, record: int, axis: int, drift: float): void {
    const data: PackedByteArray = this.data;
    const field: int = data.decode_u32((record + 6 + (axis >> 1)) * 4);
    const first_width: int = field & _Layout.FIELD_MASK;
    const width: int = axis === 1 ? (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK : first_width;
    if (width === 0) return;
    let word: int = data.decode_u32(_Layout.CLIP_FRAMES_ADDRESS * 4) + (field >> _Layout.FIELD_WORD_SHIFT);
    let bit: int = (field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK;
    if (axis === 1) {
      word += int(first_width + width > 32);
      bit = first_width + width > 32 ? 0 : bit + first_width;
    }
    const frame_words: int = data.decode_u32(_Layout.CLIP_FRAME_WORDS * 4);
    const most: int = (1 << width) - 1;
    const values: PackedFloat64Array = PackedFloat64Array();
    let low: float = INF;
    let high: float = -INF;
    for (const frame of range(clip._count_frames())) {
      const code: int = (data.decode_u32((word + frame * frame_words) * 4) >> bit) & most;
      const value: float = data.decode_float((record + axis) * 4) + data.decode_float((record + 3 + axis) * 4) * code;
      values.append(value - drift * minf(1.0, frame / (clip.frame_rate * clip.length)));
      low = minf(low, values[frame]);
      high = maxf(high, values[frame]);
    }
    const unit: float = (high - low) / most;
    data.encode_float((record + axis) * 4, low);
    data.encode_float((record + 3 + axis) * 4, unit);
    for (const frame of range(values.size())) {
      const at: int = (word + frame * frame_words) * 4;
      const code: int = unit > 0.0 ? roundi((values[frame] - low) / unit) : 0;
      data.encode_u32(at, (data.decode_u32(at) & ~(most << bit)) | (code << bit));
    }
  }
}

export namespace _Travel {
  /** A step shorter than this share of the character's height is no travel. */
  export const LEAST_SHARE: float = 0.08;
}
