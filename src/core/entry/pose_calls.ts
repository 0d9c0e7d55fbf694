import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Rows } from '../math/rows';
import { _JointQuery } from '../pose/joint_query';
import { _RayCalls } from './ray_calls';

/**
 * The calls that ask where joints are. For a bad id or joint, and while a clip is wanted, a value is not finite and
 * an array is empty.
 */
export class _PoseCalls extends _RayCalls {
  _joint_words: PackedFloat32Array = PackedFloat32Array();
  _joint_rows: _Rows = new _Rows();
  _joint_pose: _Pose = new _Pose();

  /** In the crowd's space if it `is_placed`, and otherwise in the character's. */
  get_joint_transform(id: int, joint: int, is_placed: boolean): Transform3D {
    if (!this._has_joint(joint) || !this.roll.has_instance(id) || !this._find_joint(id, joint, is_placed))
      this._joint_rows.xw = NAN;
    return this._joint_rows.to_transform();
  }

  /** Twelve floats for each id, in the crowd's space. A removed instance has zeros. */
  read_joint_transforms(ids: PackedInt32Array, joint: int): PackedFloat32Array {
    this._read_joint(ids, joint, _Layout.MATRIX_WORDS);
    return this._joint_words.duplicate();
  }

  /** The bytes of a Vector3 for each id. */
  read_joint_positions(ids: PackedInt32Array, joint: int): PackedByteArray {
    this._read_joint(ids, joint, 3);
    return this._joint_words.to_byte_array();
  }

  /** The local pose of every joint. */
  read_local_poses(id: int): PackedFloat32Array {
    this._joint_words.clear();
    if (this._has_joint(0) && this.roll.has_instance(id) && this._begin_query(id, _JointQuery.ALL_CHAINS, true)) {
      this._joint_words.resize(this.sampler.skeleton.count * _Layout.POSE_WORDS);
      for (const joint of range(this.sampler.skeleton.count)) {
        this.joint_query.turned_pose(joint, this._joint_pose);
        this._joint_pose.write(this._joint_words, joint * _Layout.POSE_WORDS);
      }
    }
    return this._joint_words.duplicate();
  }

  /** An animated blend shape is a joint, whose x is its value. */
  get_shape_value(id: int, joint: int): float {
    if (!this._has_joint(joint) || !this.roll.has_instance(id) || !this._begin_query(id, 0, false)) return NAN;
    this.joint_query.turned_pose(joint, this._joint_pose);
    return this._joint_pose.position.x;
  }

  _has_joint(joint: int): boolean {
    return joint >= 0 && joint < this.sampler.skeleton.count && this._can_pose();
  }

  _begin_query(id: int, chain_bits: int, is_placed: boolean): boolean {
    if (is_placed && this.root_motion.applies) this.root_motion.apply(id);
    if (!this.joint_query.blend.gather(this.timeline.peek(id))) return false;
    this.joint_query.solve_chains(id, chain_bits);
    return true;
  }

  _find_joint(id: int, joint: int, is_placed: boolean): boolean {
    if (!this._begin_query(id, this.joint_query.chains.above[joint], is_placed)) return false;
    if (is_placed) this.places.read_drawn(id, this._joint_rows);
    else this._joint_rows.reset();
    this.joint_query.combine_path(this._joint_rows, joint);
    return true;
  }

  /** Once a clip is lacking, the other instances only note theirs. */
  _read_joint(ids: PackedInt32Array, joint: int, stride: int): void {
    const words: PackedFloat32Array = this._joint_words;
    const rows: _Rows = this._joint_rows;
    words.clear();
    if (!this._has_joint(joint) || !this.roll.are_in_range(ids)) return;
    words.resize(ids.size() * stride);
    for (const place of range(ids.size())) {
      if (!this.roll.has_instance(ids[place]) || !this._find_joint(ids[place], joint, true)) continue;
      const at: int = place * stride;
      if (stride === _Layout.MATRIX_WORDS) rows.write(words, at);
      else {
        words[at] = rows.xw;
        words[at + 1] = rows.yw;
        words[at + 2] = rows.zw;
      }
    }
    if (!this.sampler.store.wanted.is_empty()) words.clear();
  }
}
