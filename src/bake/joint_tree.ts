import { _Layout } from '../data/layout';
import { _Names } from '../data/names';
import { _Words } from '../data/words';
import { _Anchor } from './anchor';
import { _ScaleRange } from './scale_range';
import { _NodeLink } from './scene/node_link';
import { _SourceJoint } from './source_joint';
import { _SourceShape } from './source_shape';

/** Finds a scene's joints: its bones and the nodes that move. Nodes that never move fold into fixed offsets. */
export class _JointTree extends RefCounted {
  /** Parents come before their children. */
  joints: _SourceJoint[] = [];
  // Whether a clip turns or scales each, and does not only move it.
  _moving_nodes: Dictionary<Node, boolean> = Dictionary();
  // Keyed by node and bone.
  _scales: Dictionary<unknown[], _ScaleRange>;
  _anchors: Dictionary<Node, _Anchor> = Dictionary();
  // Keyed by the skeleton and the node that carries its bones.
  _bone_joints: Dictionary<Node[], PackedInt32Array> = Dictionary();

  constructor(
    moving_nodes: Node3D[],
    skeletons: Skeleton3D[],
    scales: Dictionary<unknown[], _ScaleRange>,
    turning_nodes: Node3D[] = [],
  ) {
    super();
    this._scales = scales;
    for (const node of moving_nodes) this._moving_nodes.set(node, turning_nodes.has(node));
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
    const link: _NodeLink = new _NodeLink(mesh);
    this._anchors.set(mesh, link.is_fixed ? this.find_rigid_anchor(link.carrier as Node3D) : this._add_node(mesh));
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

  /** Where a part's vertices are stored. It is never so thin that rounding would spoil them. */
  get_neutral_transform(anchor: _Anchor): Transform3D {
    return this._thicken(
      anchor.joint < 0 ? anchor.offset : gd.ops.mul(this.joints[anchor.joint].neutral, anchor.offset),
    );
  }

  /** Whether a part on the anchor is ever drawn with other proportions than it is stored with. */
  is_distorted(anchor: _Anchor): boolean {
    return anchor.joint >= 0 && this.joints[anchor.joint].distorts;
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
    const link: _NodeLink = new _NodeLink(node);
    if (!link.is_fixed && this._moving_nodes.has(node)) return this._add_node(node);
    const carrier: _Anchor = this._find_carrier_anchor(link);
    const anchor: _Anchor = new _Anchor(carrier.joint, gd.ops.mul(carrier.offset, link.offset));
    // Godot draws nothing on a node that is quite flat.
    if (link.offset.basis.determinant() === 0.0) anchor.offset = anchor.offset.scaled_local(Vector3.ZERO);
    const neutral: Transform3D = this.get_neutral_transform(carrier);
    if (link.drops_scale && neutral.basis.determinant() !== 0.0)
      anchor.offset = gd.ops.mul(neutral.affine_inverse(), this.get_neutral_transform(anchor).orthonormalized());
    return anchor;
  }

  _find_carrier_anchor(link: _NodeLink): _Anchor {
    if (link.carrier === null) return new _Anchor(-1, Transform3D.IDENTITY);
    if (link.bone < 0) return this.find_anchor(link.carrier);
    return new _Anchor(
      this.list_bone_joints(link.carrier as Skeleton3D, link.carrier)[link.bone],
      Transform3D.IDENTITY,
    );
  }

  /** A pose cannot hold shear, so the anchor has it. Godot drops it when a track turns or scales the node. */
  _add_node(node: Node3D): _Anchor {
    const joint: _SourceJoint = new _SourceJoint(node, -1);
    const anchor: _Anchor = new _Anchor(
      this._add(joint, this._find_carrier_anchor(new _NodeLink(node))),
      Transform3D.IDENTITY,
    );
    if (_SourceJoint.is_sheared(node.basis) && !this._moving_nodes.get(node, false))
      anchor.offset = gd.ops.mul(joint.get_neutral_local().affine_inverse(), node.transform);
    return anchor;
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
    const still: Vector3 = _Words.vector_at(joint.get_still_pose(), _Layout.POSE_SCALE);
    const scales: _ScaleRange = this._scales.get([joint.node, joint.bone], new _ScaleRange());
    if (!this._scales.has([joint.node, joint.bone])) scales.add(still);
    const above: Transform3D = this.get_neutral_transform(parent);
    const local: Transform3D = joint.get_opened_local(scales);
    joint.neutral = this._thicken(gd.ops.mul(above, local));
    const turns: boolean = joint.bone >= 0 || this._moving_nodes.get(joint.node, false);
    joint.distorts =
      (parent.joint >= 0 && this.joints[parent.joint].distorts) ||
      scales.squashes(_Words.lengths_of(local.basis)) ||
      (turns && !this._is_even(above.basis));
    this.joints.append(joint);
    return this.joints.size() - 1;
  }

  _is_even(basis: Basis): boolean {
    const lengths: Vector3 = _Words.lengths_of(basis);
    const spread: float = lengths[lengths.max_axis_index()] - lengths[lengths.min_axis_index()];
    return spread <= lengths.x * _ScaleRange.UNEVEN && !_SourceJoint.is_sheared(basis);
  }

  /** A place that stays flat in every clip has no inverse to speak of. Any other will do for storing vertices. */
  _thicken(place: Transform3D): Transform3D {
    const lengths: Vector3 = _Words.lengths_of(place.basis);
    const size: float = lengths[lengths.max_axis_index()];
    if (size === 0.0) return place;
    const unit: Basis = gd.ops.mul(place.basis, 1.0 / size);
    const faces: Vector3 = _Words.lengths_of(Basis(unit.y.cross(unit.z), unit.z.cross(unit.x), unit.x.cross(unit.y)));
    const widest: float = faces[faces.max_axis_index()];
    if (widest > _ScaleRange.FLAT && absf(unit.determinant()) > widest * _ScaleRange.FLAT) return place;
    return Transform3D(gd.ops.mul(Basis.IDENTITY, unit.determinant() < 0.0 ? -size : size), place.origin);
  }
}
