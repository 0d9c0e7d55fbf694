import { _Names } from '../data/names';
import { _Anchor } from './anchor';
import { _SourceJoint } from './source_joint';
import { _SourceShape } from './source_shape';

/** Finds a scene's joints: its bones and the nodes that move. Nodes that never move fold into fixed offsets. */
export class _JointTree extends RefCounted {
  /** Parents come before their children. */
  joints: _SourceJoint[] = [];
  _moving_nodes: Dictionary<Node, boolean> = Dictionary();
  // Keyed by node and bone.
  _largest_scales: Dictionary<unknown[], float>;
  _anchors: Dictionary<Node, _Anchor> = Dictionary();
  // Keyed by the skeleton and the node that carries its bones.
  _bone_joints: Dictionary<Node[], PackedInt32Array> = Dictionary();

  constructor(moving_nodes: Node3D[], skeletons: Skeleton3D[], largest_scales: Dictionary<unknown[], float>) {
    super();
    this._largest_scales = largest_scales;
    for (const node of moving_nodes) this._moving_nodes.set(node, true);
    for (const skeleton of skeletons) this.list_bone_joints(skeleton, skeleton);
    for (const node of moving_nodes) this.find_anchor(node);
  }

  find_anchor(node: Node3D): _Anchor {
    if (!this._anchors.has(node)) this._anchors.set(node, this._make_anchor(node));
    return this._anchors.get(node);
  }

  /** A rigid mesh needs a joint to follow. It is one itself unless it hangs from a bone. */
  find_rigid_anchor(mesh: Node3D): _Anchor {
    const anchor: _Anchor = this.find_anchor(mesh);
    if (anchor.joint >= 0 && (this.joints[anchor.joint].bone >= 0 || this.joints[anchor.joint].node === mesh)) {
      return anchor;
    }
    this._anchors.set(mesh, this._add_node(mesh));
    return this._anchors.get(mesh);
  }

  /** A rigid stand-in moves with its original, unless it hangs from a bone. */
  find_stand_in_anchor(mesh: Node3D, original: Node3D): _Anchor {
    const own: _Anchor = this.find_anchor(mesh);
    const joint: int = this.find_rigid_anchor(original).joint;
    const neutral: Transform3D = this.joints[joint].neutral;
    if ((own.joint >= 0 && this.joints[own.joint].bone >= 0) || neutral.basis.determinant() === 0.0)
      return this.find_rigid_anchor(mesh);
    return new _Anchor(joint, gd.ops.mul(neutral.affine_inverse(), this.get_neutral_transform(own)));
  }

  /** Each bone's joint. Godot skins a mesh in its own space, so one that stands apart gets its own copy of the bones. */
  list_bone_joints(skeleton: Skeleton3D, mesh: Node3D): PackedInt32Array {
    const anchor: _Anchor = this.find_anchor(mesh);
    const own: _Anchor = this.find_anchor(skeleton);
    const is_apart: boolean = anchor.joint !== own.joint || !anchor.offset.is_equal_approx(own.offset);
    const key: Node[] = [skeleton, is_apart ? mesh : skeleton];
    if (!this._bone_joints.has(key)) this._bone_joints.set(key, this._add_bones(skeleton, anchor, is_apart));
    return this._bone_joints.get(key);
  }

  /** Call once no more joints are needed: blend shapes come last. */
  add_shapes(shapes: _SourceShape[]): void {
    for (const shape of shapes) this.joints.append(shape);
  }

  get_neutral_transform(anchor: _Anchor): Transform3D {
    return anchor.joint < 0 ? anchor.offset : gd.ops.mul(this.joints[anchor.joint].neutral, anchor.offset);
  }

  /** Where names clash, a bone keeps its own before a node does, and a node before a copied bone. */
  list_names(): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    names.resize(this.joints.size());
    for (const rank of range(3)) {
      for (const index of range(this.joints.size())) {
        const joint: _SourceJoint = this.joints[index];
        if (rank !== (joint.is_copy ? 2 : int(joint.bone < 0))) continue;
        const owner: Node | null = joint.bone < 0 ? joint.node.get_parent() : joint.node;
        names[index] = _Names.make_unique(joint.get_source_name(), owner === null ? '' : String(owner.name), names);
      }
    }
    return names;
  }

  _make_anchor(node: Node3D): _Anchor {
    if (node instanceof BoneAttachment3D) {
      const skeleton: Skeleton3D | null = this._find_skeleton(node);
      const bone: int = skeleton === null ? -1 : skeleton.find_bone(node.bone_name);
      if (skeleton !== null && bone >= 0) {
        return new _Anchor(this.list_bone_joints(skeleton, skeleton)[bone], Transform3D.IDENTITY);
      }
    }
    if (this._moving_nodes.has(node)) return this._add_node(node);
    const parent: _Anchor = this._find_parent_anchor(node);
    return new _Anchor(parent.joint, gd.ops.mul(parent.offset, node.transform));
  }

  // BoneAttachment3D.get_skeleton() answers only inside the tree.
  _find_skeleton(attachment: BoneAttachment3D): Skeleton3D | null {
    if (!attachment.use_external_skeleton) return gd.as(attachment.get_parent(), Skeleton3D);
    return gd.as(attachment.get_node_or_null(attachment.external_skeleton), Skeleton3D);
  }

  _find_parent_anchor(node: Node3D): _Anchor {
    const parent: Node3D | null = gd.as(node.get_parent(), Node3D);
    return parent === null || node.top_level ? new _Anchor(-1, Transform3D.IDENTITY) : this.find_anchor(parent);
  }

  _add_node(node: Node3D): _Anchor {
    return new _Anchor(this._add(new _SourceJoint(node, -1), this._find_parent_anchor(node)), Transform3D.IDENTITY);
  }

  _add_bones(skeleton: Skeleton3D, anchor: _Anchor, is_copy: boolean): PackedInt32Array {
    const joints: PackedInt32Array = PackedInt32Array();
    joints.resize(skeleton.get_bone_count());
    const waiting: PackedInt32Array = skeleton.get_parentless_bones();
    waiting.reverse();
    while (!waiting.is_empty()) {
      const bone: int = waiting[waiting.size() - 1];
      waiting.resize(waiting.size() - 1);
      const parent: int = skeleton.get_bone_parent(bone);
      const joint: _SourceJoint = new _SourceJoint(skeleton, bone);
      joint.is_copy = is_copy;
      joints[bone] = this._add(joint, parent < 0 ? anchor : new _Anchor(joints[parent], Transform3D.IDENTITY));
      const children: PackedInt32Array = skeleton.get_bone_children(bone);
      children.reverse();
      waiting.append_array(children);
    }
    return joints;
  }

  _add(joint: _SourceJoint, parent: _Anchor): int {
    joint.parent = parent.joint;
    joint.offset = parent.offset;
    const local: Transform3D = joint.get_grown_local(this._largest_scales.get([joint.node, joint.bone], 0.0));
    joint.neutral = gd.ops.mul(this.get_neutral_transform(parent), local);
    this.joints.append(joint);
    return this.joints.size() - 1;
  }
}
