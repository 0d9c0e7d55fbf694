import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';

/** Gives an instance's pose to the scene that it was baked from, or to one of its skeletons. */
export class _HandOff extends RefCounted {
  _rig: GatRig;
  // Each joint's local pose.
  _poses: PackedFloat32Array;
  _target: Node3D;
  // The first joint that was posed, and where it is in the target's space.
  _first_joint: int = -1;
  _first_transform: Transform3D = Transform3D.IDENTITY;

  constructor(rig: GatRig, poses: PackedFloat32Array, target: Node3D) {
    super();
    this._rig = rig;
    this._poses = poses;
    this._target = target;
  }

  /** Returns the joint to place the target by, or -1 if it has none of the rig's. */
  pose_target(): int {
    const nodes: Node[] = this._target.find_children('*', 'Node3D', true, false);
    nodes.push_front(this._target);
    const bones: PackedStringArray = PackedStringArray();
    for (const node of nodes) {
      if (node instanceof Skeleton3D)
        for (const bone of range(node.get_bone_count())) bones.append(node.get_bone_name(bone));
    }
    for (const node of nodes) if (node !== this._target) this._pose_node(node as Node3D, bones);
    for (const node of nodes) if (node instanceof Skeleton3D) this._pose_bones(node);
    return this._first_joint;
  }

  /** Takes that joint's global transform. */
  place_target(joint: Transform3D): void {
    if (this._first_transform.basis.determinant() === 0.0) return;
    const placed: Transform3D = gd.ops.mul(joint, this._first_transform.affine_inverse());
    if (this._target.is_inside_tree()) this._target.global_transform = placed;
    else this._target.transform = placed;
    this._target.reset_physics_interpolation();
  }

  _pose_node(node: Node3D, bones: PackedStringArray): void {
    const joint: int = this._rig._find_owned_joint((node.get_parent() as Node).name, node.name);
    if (joint < 0 || bones.has(this._rig._joint_names[joint])) return;
    const at: int = joint * _Layout.POSE_WORDS;
    node.position = _Words.vector_at(this._poses, at + _Layout.POSE_POSITION);
    node.quaternion = _Words.quaternion_at(this._poses, at + _Layout.POSE_ROTATION);
    node.scale = _Words.vector_at(this._poses, at + _Layout.POSE_SCALE);
    this._note(joint, node, Transform3D.IDENTITY);
  }

  _pose_bones(skeleton: Skeleton3D): void {
    for (const bone of range(skeleton.get_bone_count())) {
      const joint: int = this._rig._find_owned_joint(skeleton.name, skeleton.get_bone_name(bone));
      if (joint < 0) continue;
      const at: int = joint * _Layout.POSE_WORDS;
      skeleton.set_bone_pose_position(bone, _Words.vector_at(this._poses, at + _Layout.POSE_POSITION));
      skeleton.set_bone_pose_rotation(bone, _Words.quaternion_at(this._poses, at + _Layout.POSE_ROTATION));
      skeleton.set_bone_pose_scale(bone, _Words.vector_at(this._poses, at + _Layout.POSE_SCALE));
      if (skeleton.get_bone_parent(bone) < 0) this._note(joint, skeleton, skeleton.get_bone_pose(bone));
    }
  }

  _note(joint: int, node: Node3D, within: Transform3D): void {
    if (this._first_joint >= 0 && this._first_joint < joint) return;
    this._first_joint = joint;
    this._first_transform = within;
    let link: Node = node;
    while (link !== this._target) {
      if (link instanceof Node3D) this._first_transform = gd.ops.mul(link.transform, this._first_transform);
      link = link.get_parent() as Node;
    }
  }
}
