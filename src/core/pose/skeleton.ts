import { _Layout } from '../../data/layout';
import { _Pose } from '../math/pose';
import { _Rows } from '../math/rows';

/** The core's copy of a rig's joints. Parents come before their children. */
export class _Skeleton extends RefCounted {
  count: int = 0;
  parents: PackedInt32Array = PackedInt32Array();
  offsets: PackedFloat32Array = PackedFloat32Array();
  rest_poses: PackedFloat32Array = PackedFloat32Array();
  /** The joint whose tracks each takes in a mirrored clip. Empty while mirroring is off, as the next is. */
  twins: PackedInt32Array = PackedInt32Array();
  mirror_records: PackedFloat32Array = PackedFloat32Array();
  /** The joint whose motion is taken out of the pose, or -1, and the local pose that it stays in. */
  root_joint: int = -1;
  root_pose: PackedFloat32Array = PackedFloat32Array();
  // 0 for an offset that is the identity, as most are.
  _has_offset: PackedByteArray = PackedByteArray();
  _offset: _Rows = new _Rows();

  set_joints(new_parents: PackedInt32Array, new_offsets: PackedFloat32Array, new_rest_poses: PackedFloat32Array): void {
    this.count = new_parents.size();
    this.parents.clear();
    this.parents.append_array(new_parents);
    this.offsets.clear();
    this.offsets.append_array(new_offsets);
    this.rest_poses.clear();
    this.rest_poses.append_array(new_rest_poses);
    this.root_pose.resize(_Layout.POSE_WORDS);
    this._has_offset.clear();
    this._has_offset.resize(this.count);
    for (const joint of range(this.count))
      for (const word of range(_Layout.MATRIX_WORDS))
        if (new_offsets[joint * _Layout.MATRIX_WORDS + word] !== float(word % 5 === 0)) this._has_offset[joint] = 1;
  }

  set_mirroring(new_twins: PackedInt32Array, records: PackedFloat32Array): void {
    this.twins.clear();
    this.twins.append_array(new_twins);
    this.mirror_records.clear();
    this.mirror_records.append_array(records);
  }

  /** Puts a joint and all above it into `path`, lowest first, and returns how many they are. */
  list_path(joint: int, path: PackedInt32Array): int {
    if (path.size() < this.count) path.resize(this.count);
    let depth: int = 0;
    let link: int = joint;
    while (link >= 0) {
      path[depth] = link;
      depth += 1;
      link = this.parents[link];
    }
    return depth;
  }

  /** Takes `rows` from a joint's parent to the space of the joint's local pose. */
  combine_offset(rows: _Rows, joint: int): void {
    if (this.read_offset(joint, this._offset)) rows.combine(this._offset);
  }

  /** Returns false, and reads nothing, for the identity. */
  read_offset(joint: int, offset: _Rows): boolean {
    if (this._has_offset[joint] === 0) return false;
    offset.read(this.offsets, joint * _Layout.MATRIX_WORDS);
    return true;
  }

  read_rest(joint: int, pose: _Pose): void {
    pose.read(this.rest_poses, joint * _Layout.POSE_WORDS);
  }
}
