import { _BlendShapes } from '../data/blend_shapes';
import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _FinalPose } from './final_pose';

/** Reads the pose and the place of the scene that a character was baked from, or of one of its skeletons. */
export class _HandBack extends RefCounted {
  /** Each joint's local pose. Those that the source lacks stay as they came. */
  poses: PackedFloat32Array;
  /** Where the character's own space is in the world. */
  placement: Transform3D = Transform3D.IDENTITY;
  _rig: GatRig;
  _source: Node3D;
  // The first joint that was read, and where in the world the space of its local pose is.
  _first_joint: int = -1;
  _first_transform: Transform3D = Transform3D.IDENTITY;

  constructor(rig: GatRig, present_poses: PackedFloat32Array, source: Node3D) {
    super();
    this._rig = rig;
    this.poses = present_poses.duplicate();
    this._source = source;
  }

  /** Returns false if the source has none of the rig's joints. */
  read_source(): boolean {
    const nodes: Node[] = this._source.find_children('*', 'Node3D', true, false);
    nodes.push_front(this._source);
    const bones: PackedStringArray = PackedStringArray();
    for (const node of nodes) if (node instanceof Skeleton3D) this._read_bones(node, bones);
    for (const node of nodes) if (node !== this._source) this._read_node(node as Node3D, bones);
    if (this._first_joint < 0) return false;
    const within: Transform3D = this._find_in_character(this._first_joint);
    this.placement = within.basis.determinant() === 0.0 ? this._find_global(this._source) : this._place_by(within);
    return true;
  }

  /**
   * A ragdoll leaves its scene's origin behind. This moves the origin under a body that has done so, with no change
   * to where the body is: so it is culled as its clips are, and gets up where it lies. `skin` is a box around it.
   */
  follow_body(skin: AABB): void {
    const standing: AABB = this._rig._find_bounds();
    const slack: float = standing.get_longest_axis_size() * _HandBack.SLACK;
    // A model need not stand on its origin.
    const is_centred: boolean = standing.grow(slack).has_point(Vector3(0.0, standing.get_center().y, 0.0));
    const home: Vector3 = is_centred ? Vector3.ZERO : standing.get_center();
    const away: Vector3 = gd.ops.sub(skin.get_center(), home);
    const is_beside: boolean = absf(away.x) > 0.5 * skin.size.x + slack || absf(away.z) > 0.5 * skin.size.z + slack;
    const rise: float = skin.position.y - standing.position.y;
    // A sword may well stick through the floor.
    const is_on_floor: boolean = rise <= slack && skin.get_center().y >= standing.position.y - slack;
    const is_level: boolean = is_on_floor || (!is_beside && this._is_as_high_as_clips(skin, slack));
    if (is_beside || !is_level) this._move_origin(Vector3(away.x, is_level ? 0.0 : rise, away.z));
  }

  /** As it is in the middle of a jump. */
  _is_as_high_as_clips(skin: AABB, slack: float): boolean {
    let usual: AABB = this._rig._find_bounds();
    for (const clip of this._rig._clips) usual = usual.merge(this._rig._find_bounds(clip));
    return skin.position.y >= usual.position.y - slack && skin.end.y <= usual.end.y + slack;
  }

  _move_origin(shift: Vector3): void {
    this.placement = this.placement.translated_local(shift);
    for (const joint of range(_BlendShapes.count_true_joints(this._rig._joint_names))) {
      const offset: Basis = _Words.transform_at(this._rig._offsets, joint).basis;
      if (this._rig._parents[joint] >= 0 || offset.determinant() === 0.0) continue;
      const at: int = joint * _Layout.POSE_WORDS + _Layout.POSE_POSITION;
      const position: Vector3 = gd.ops.sub(_Words.vector_at(this.poses, at), gd.ops.mul(offset.inverse(), shift));
      _Words.write_vector(this.poses, at, position);
    }
  }

  _place_by(within: Transform3D): Transform3D {
    return gd.ops.mul(this._first_transform, within.affine_inverse());
  }

  _read_bones(skeleton: Skeleton3D, names: PackedStringArray): void {
    const final_pose: _FinalPose = new _FinalPose(skeleton);
    for (const bone of range(skeleton.get_bone_count())) {
      names.append(skeleton.get_bone_name(bone));
      const joint: int = this._rig._find_owned_joint(skeleton.name, skeleton.get_bone_name(bone));
      if (joint < 0) continue;
      this._write(joint, final_pose.bones[bone]);
      if (skeleton.get_bone_parent(bone) < 0) this._note(joint, this._find_global(skeleton));
    }
  }

  _read_node(node: Node3D, bones: PackedStringArray): void {
    const parent: Node = node.get_parent() as Node;
    const joint: int = this._rig._find_owned_joint(parent.name, node.name);
    if (joint < 0 || bones.has(this._rig._joint_names[joint])) return;
    const space: Transform3D = this._find_global(parent);
    if (node.top_level && space.basis.determinant() !== 0.0) {
      const local: Transform3D = gd.ops.mul(space.affine_inverse(), node.transform);
      this._write(joint, _Words.pose_of(local.origin, _Words.rotation_of(local.basis), local.basis.get_scale()));
    } else this._write(joint, _Words.pose_of(node.position, node.quaternion, node.scale));
    this._note(joint, space);
  }

  _write(joint: int, pose: PackedFloat32Array): void {
    for (const word of range(_Layout.POSE_WORDS)) this.poses[joint * _Layout.POSE_WORDS + word] = pose[word];
  }

  /** `space` is the one that the joint's local pose is in. */
  _note(joint: int, space: Transform3D): void {
    if (this._first_joint >= 0 && this._first_joint < joint) return;
    this._first_joint = joint;
    this._first_transform = space;
  }

  /** The space of a joint's local pose. */
  _find_in_character(joint: int): Transform3D {
    let found: Transform3D = _Words.transform_at(this._rig._offsets, joint);
    let link: int = this._rig._parents[joint];
    while (link >= 0) {
      const pose: Transform3D = _Words.pose_at(this.poses, link * _Layout.POSE_WORDS);
      found = gd.ops.mul(gd.ops.mul(_Words.transform_at(this._rig._offsets, link), pose), found);
      link = this._rig._parents[link];
    }
    return found;
  }

  /** Outside the tree, the source's own transform counts as global, as it does for the hand-off. */
  _find_global(node: Node): Transform3D {
    if (node instanceof Node3D && node.is_inside_tree()) return node.global_transform;
    const own: Transform3D = node instanceof Node3D ? node.transform : Transform3D.IDENTITY;
    return node === this._source ? own : gd.ops.mul(this._find_global(node.get_parent() as Node), own);
  }
}

export namespace _HandBack {
  /** How far a body may be from its origin, as a share of the character's size. */
  export const SLACK: float = 0.1;
}
