import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Rows } from '../math/rows';
import { _Sampler } from '../pose/sampler';
import { _Skeleton } from '../pose/skeleton';

/** All joints at one moment of one clip, as shaders/pose.glsl makes a shared row. */
export class _JointPoses extends _Sampler {
  /** By joint, in the character's space. */
  transforms: PackedFloat32Array = PackedFloat32Array();
  /** While a graph runs, a joint that a clip has no track for takes the rest pose. */
  is_from_rest: boolean = false;
  // The store has the clip in slot 0, and its reflection in slot 1.
  _slot: int = 0;
  _clip_interpolation: int = 0;
  _originals: PackedInt32Array = PackedInt32Array();
  _pose: _Pose = new _Pose();
  _rows: _Rows = new _Rows();

  /** Returns false for data that is not of this skeleton. */
  set_clip(data: PackedByteArray, is_mirrored: boolean, interpolation: int): boolean {
    this._slot = int(is_mirrored);
    this._clip_interpolation = interpolation;
    this._originals.resize(2);
    this.store.reset(this._originals);
    if (is_mirrored && this.skeleton.twins.size() !== this.skeleton.count) return false;
    return this.store.add(0, data, this.skeleton.count);
  }

  go_to(progress: float): void {
    this.seek(this._slot, progress, this._clip_interpolation);
  }

  /** Call after `go_to`. */
  pose_joints(): void {
    const joints: _Skeleton = this.skeleton;
    this.transforms.resize(joints.count * _Layout.MATRIX_WORDS);
    for (const joint of range(joints.count)) {
      const entry: int = this.joint_entry(this._slot, joint);
      const is_resting: boolean = this.is_from_rest && (entry & _Layout.ENTRY_TRACKED) === 0;
      if (joint === joints.root_joint) this._pose.read(joints.root_pose, 0);
      else this.sample_joint(joint, is_resting ? 0 : entry, this._pose);
      this.read_joint(joints.parents[joint], this._rows);
      joints.combine_offset(this._rows, joint);
      this._rows.combine_pose(this._pose);
      this._rows.write(this.transforms, joint * _Layout.MATRIX_WORDS);
    }
  }

  /** -1 is the instance itself. */
  read_joint(joint: int, rows: _Rows): void {
    if (joint < 0) rows.reset();
    else rows.read(this.transforms, joint * _Layout.MATRIX_WORDS);
  }

  /** Blend shapes and appearance tracks keep their values in a joint's position. */
  get_position(joint: int, axis: int): float {
    return this.transforms[joint * _Layout.MATRIX_WORDS + axis * 4 + 3];
  }

  /** For vertex animation: the stored frame before the moment, or with a `side` of 1, the one after it. */
  get_frame(side: int): int {
    return this.store.words[this._frames + this._index * this._frame_words + side];
  }

  /** The share of the frame after. */
  get_frame_blend(): float {
    if (this._interpolation !== _FrameLayout.INTERPOLATION_STEPPED) return this._blend;
    return float(this._blend > _Layout.STEP_THRESHOLD);
  }
}
