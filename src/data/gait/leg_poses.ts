import { _ClipCursor } from '../clip_cursor';
import { _FrameLayout } from '../frame_layout';
import { _Layout } from '../layout';
import { _Words } from '../words';
import { _Soles } from './soles';

/** The joints that move the soles, at even moments of one clip. Each array goes by moment, and then by joint of the path. */
export class _LegPoses extends RefCounted {
  count: int;
  positions: PackedVector3Array = PackedVector3Array();
  /** From the rest pose, which is what blending is measured from. */
  turns: Quaternion[] = [];
  scales: PackedVector3Array = PackedVector3Array();
  _soles: _Soles;
  _rests: Quaternion[] = [];

  constructor(soles: _Soles, data: PackedByteArray, moments: int) {
    super();
    this._soles = soles;
    this.count = moments;
    const poses: PackedFloat32Array = soles.rest_poses;
    for (const joint of soles.path)
      this._rests.append(_Words.quaternion_at(poses, joint * _Layout.POSE_WORDS + _Layout.POSE_ROTATION).normalized());
    for (const moment of range(moments)) {
      const cursor: _ClipCursor = new _ClipCursor(data, float(moment) / moments, _FrameLayout.INTERPOLATION_LINEAR);
      for (const place of range(soles.path.size())) {
        cursor.sample(soles.path[place], poses);
        this.positions.append(cursor.position);
        this.turns.append(gd.ops.mul(this._rests[place].inverse(), cursor.rotation).normalized());
        this.scales.append(cursor.scale);
      }
    }
  }

  /** Where each sole is at each moment, by sole. `other` is a second clip's poses, which are `shift` moments ahead. */
  trace(other: RefCounted | null = null, share: float = 0.0, shift: int = 0): PackedVector3Array {
    const soles: _Soles = this._soles;
    const size: int = soles.path.size();
    const second: RefCounted = other === null ? this : other;
    const other_positions = second.get('positions') as PackedVector3Array;
    const other_turns = second.get('turns') as Quaternion[];
    const offsets: Transform3D[] = [];
    for (const joint of soles.path) offsets.append(_Words.transform_at(soles.offsets, joint));
    const transforms: Transform3D[] = soles.stance.duplicate();
    const tracks: PackedVector3Array = PackedVector3Array();
    tracks.resize(this.count * soles.joints.size());
    for (const moment of range(this.count)) {
      for (const place of range(size)) {
        const at: int = moment * size + place;
        const other_at: int = posmod(moment + shift, this.count) * size + place;
        let turn: Quaternion = Quaternion.IDENTITY.slerp(this.turns[at], 1.0 - share);
        if (share > 0.0) turn = gd.ops.mul(turn, Quaternion.IDENTITY.slerp(other_turns[other_at], share));
        const position: Vector3 = this.positions.get(at).lerp(other_positions.get(other_at), share);
        const pose: Transform3D = _Words.compose(position, gd.ops.mul(this._rests[place], turn), this.scales.get(at));
        const local: Transform3D = gd.ops.mul(offsets[place], pose);
        const parent: int = soles.parents[soles.path[place]];
        transforms[soles.path[place]] = parent < 0 ? local : gd.ops.mul(transforms[parent], local);
      }
      for (const sole of range(soles.joints.size()))
        tracks.set(sole * this.count + moment, gd.ops.mul(transforms[soles.joints[sole]], soles.points.get(sole)));
    }
    return tracks;
  }
}
