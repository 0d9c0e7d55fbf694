import { _SelectionGraph } from './selection_graph';

// Where joints are.
export class _SelectionJoints extends _SelectionGraph {
  /**
   * Where a joint of each instance is now, in the crowd's space and in the order of [member ids]. A removed instance
   * has zeros.
   */
  get_joint_positions(joint: StringName): PackedVector3Array {
    return this._poses.read_joint_positions(this.ids, joint);
  }

  /**
   * [method GatMultiMeshInstance3D.get_joint_transform] for each instance, as 12 floats in the order of
   * [member MultiMesh.buffer]. A removed instance has zeros.
   */
  get_joint_transforms(joint: StringName): PackedFloat32Array {
    return this._poses.read_joint_transforms(this.ids, joint);
  }
}
