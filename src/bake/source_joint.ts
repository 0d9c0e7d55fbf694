import { _Words } from '../data/words';
import { _ScaleRange } from './scale_range';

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
  /** True if some pose gives what it carries other proportions than `neutral` does. */
  distorts: boolean = false;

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

  /** A node's own, even where it is flat and its basis no longer shows it. */
  static rotation_of(source: Node3D): Quaternion {
    const lengths: Vector3 = _Words.lengths_of(source.basis);
    if (source.basis.determinant() !== 0.0 && lengths[lengths.min_axis_index()] > _SourceJoint.SHORTEST_AXIS)
      return source.quaternion;
    return Basis.from_euler(source.rotation, source.rotation_order).get_rotation_quaternion();
  }

  static is_sheared(basis: Basis): boolean {
    const axes: Basis = Basis(basis.x.normalized(), basis.y.normalized(), basis.z.normalized());
    const slants: Vector3 = Vector3(axes.x.dot(axes.y), axes.y.dot(axes.z), axes.z.dot(axes.x));
    return slants.length() > _SourceJoint.LEAST_SHEAR && basis.determinant() !== 0.0;
  }

  /** A part that a clip opens, grows or mirrors is stored and simplified in the form in which it is seen. */
  get_opened_local(scales: _ScaleRange): Transform3D {
    const local: Transform3D = this.get_neutral_local();
    const saved: Vector3 = local.basis.get_scale();
    const opened: Vector3 = scales.open(saved);
    if (opened === saved) return local;
    if (this.bone < 0) return _Words.compose(local.origin, _SourceJoint.rotation_of(this.node), opened);
    // A skin is placed by one of its bones, which must not stretch it.
    const size: float =
      opened.abs()[opened.abs().max_axis_index()] * (_ScaleRange.volume_of(opened) < 0.0 ? -1.0 : 1.0);
    return _Words.compose(local.origin, _Words.rotation_of(local.basis), Vector3(size, size, size));
  }

  get_neutral_local(): Transform3D {
    if (this.bone >= 0) return this.get_skeleton().get_bone_rest(this.bone);
    return _SourceJoint.is_sheared(this.node.basis) ? _Words.pose_at(this.get_still_pose(), 0) : this.node.transform;
  }

  /** The local pose while nothing plays. */
  get_still_pose(): PackedFloat32Array {
    // Godot gives a flat node the scale 0 on every axis, and does not draw it.
    if (this.bone < 0) return _Words.pose_of(this.node.position, _SourceJoint.rotation_of(this.node), this.node.scale);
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

export namespace _SourceJoint {
  /** The square of a shorter one is lost in a float. */
  export const SHORTEST_AXIS: float = 1e-15;
  /** The cosine between two axes. */
  export const LEAST_SHEAR: float = 0.001;
}
