import { _ClipCursor } from '../../data/clip_cursor';
import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _Words } from '../../data/words';

/** A character's skinning matrices at even steps through its clips. Frame 0 is the still pose. */
export class _SkinFrames extends RefCounted {
  /** Four for each bind of each frame: the X, Y and Z axes, then the origin. Empty until `sample`. */
  columns: PackedVector3Array = PackedVector3Array();
  /** For each clip, and once more for the end of the last. */
  first_frames: PackedInt64Array = PackedInt64Array([1]);
  _rig: GatRig;
  _bind_joints: PackedInt32Array;
  _binds: Transform3D[] = [];
  _offsets: Transform3D[] = [];

  constructor(character: GatCharacter, frame_rate: float) {
    super();
    this._rig = character._get_played_rig();
    this._bind_joints = character._list_rig_joints();
    for (const bind of range(this._bind_joints.size())) {
      this._binds.append(_Words.transform_at(character._bind_matrices, bind));
    }
    for (const joint of range(this._rig._parents.size())) {
      this._offsets.append(_Words.transform_at(this._rig._offsets, joint));
    }
    for (const clip of this._rig._clips) {
      const intervals: int = maxi(1, ceili(clip.length * frame_rate - _SkinFrames.ROUNDING));
      this.first_frames.append(this.count_frames() + intervals + 1);
    }
  }

  count_frames(): int {
    return this.first_frames.get(this.first_frames.size() - 1);
  }

  count_frames_of(clip: int): int {
    return this.first_frames.get(clip + 1) - this.first_frames.get(clip);
  }

  sample(): void {
    this._add_frame(this._rig._still_clip as GatClip, 0.0);
    for (const clip of range(this._rig._clips.size())) {
      const count: int = this.count_frames_of(clip);
      for (const frame of range(count)) this._add_frame(this._rig._clips[clip], float(frame) / (count - 1));
    }
  }

  _add_frame(clip: GatClip, progress: float): void {
    const interpolation: int = _ClipCursor.choose_interpolation(clip.interpolation, clip.loop_mode);
    const cursor: _ClipCursor = new _ClipCursor(clip._data, progress, interpolation);
    const joints: Transform3D[] = [];
    for (const parent of this._rig._parents) {
      cursor.sample(joints.size(), this._rig._rest_poses);
      const pose: Transform3D = _Words.compose(cursor.position, cursor.rotation, cursor.scale);
      const local: Transform3D = gd.ops.mul(this._offsets[joints.size()], pose);
      joints.append(parent < 0 ? local : gd.ops.mul(joints[parent], local));
    }
    for (const bind of range(this._binds.size())) {
      const skin: Transform3D = gd.ops.mul(joints[this._bind_joints[bind]], this._binds[bind]);
      this.columns.append(skin.basis.x);
      this.columns.append(skin.basis.y);
      this.columns.append(skin.basis.z);
      this.columns.append(skin.origin);
    }
  }
}

export namespace _SkinFrames {
  export const COLUMNS: int = 4;
  /** A clip this much longer than a whole number of frames needs no further one. */
  export const ROUNDING: float = 0.001;
}
