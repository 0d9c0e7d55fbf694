import { _Words } from '../data/words';

/** A bone or a node of the source scene, on its way to being a joint. */
export class _SourceJoint extends RefCounted {
  /** The skeleton of a bone, or the node itself. */
  node: Node3D;
  /** -1 for a node. */
  bone: int = -1;
  /** True for a second copy of a bone, made for a mesh that stands apart from its skeleton. */
  is_copy: boolean = false;
  parent: int = -1;
  offset: Transform3D = Transform3D.IDENTITY;
  /** In the character's space, with bones at rest and nodes as the scene has them. */
  neutral: Transform3D = Transform3D.IDENTITY;

  constructor(source_node: Node3D, source_bone: int) {
    super();
    this.node = source_node;
    this.bone = source_bone;
  }

  get_skeleton(): Skeleton3D {
    return this.node as Skeleton3D;
  }

  get_source_name(): string {
    return this.bone < 0 ? String(this.node.name) : this.get_skeleton().get_bone_name(this.bone);
  }

  /** A part that a clip grows from next to nothing must be simplified at the size at which it is seen. */
  get_grown_local(largest_scale: float): Transform3D {
    const local: Transform3D = this.get_neutral_local();
    const lengths: Vector3 = _Words.lengths_of(local.basis);
    if (largest_scale <= 2.0 * maxf(lengths.x, maxf(lengths.y, lengths.z))) return local;
    const scale: float = local.basis.determinant() < 0.0 ? -largest_scale : largest_scale;
    return _Words.compose(local.origin, _Words.rotation_of(local.basis), Vector3(scale, scale, scale));
  }

  get_neutral_local(): Transform3D {
    return this.bone < 0 ? this.node.transform : this.get_skeleton().get_bone_rest(this.bone);
  }

  /** The local pose while nothing plays. */
  get_still_pose(): PackedFloat32Array {
    if (this.bone < 0) {
      const basis: Basis = this.node.basis;
      if (basis.determinant() === 0.0)
        return _Words.pose_of(this.node.position, Quaternion.IDENTITY, _Words.lengths_of(basis));
      return _Words.pose_of(this.node.position, this.node.quaternion, this.node.scale);
    }
    const skeleton: Skeleton3D = this.get_skeleton();
    if (!skeleton.is_bone_enabled(this.bone)) return this.get_blend_origin();
    return _Words.pose_of(
      skeleton.get_bone_pose_position(this.bone),
      skeleton.get_bone_pose_rotation(this.bone),
      skeleton.get_bone_pose_scale(this.bone),
    );
  }

  /** The local pose that AnimationMixer starts a blend from, when there is no RESET clip. */
  get_blend_origin(): PackedFloat32Array {
    if (this.bone < 0) return _Words.pose_of(Vector3.ZERO, Quaternion.IDENTITY, Vector3.ONE);
    const rest: Transform3D = this.get_neutral_local();
    return _Words.pose_of(
      rest.origin,
      _Words.rotation_of(rest.basis),
      rest.basis.determinant() === 0.0 ? _Words.lengths_of(rest.basis) : rest.basis.get_scale(),
    );
  }
}
