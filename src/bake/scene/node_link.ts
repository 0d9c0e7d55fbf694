/** What carries a node: its parent, a bone, or a RemoteTransform3D. The engine answers that only inside the tree. */
export class _NodeLink extends RefCounted {
  /** The skeleton of a bone, or the node itself. Null for a node that stands in the world. */
  carrier: Node3D | null = null;
  /** -1 for a node. */
  bone: int = -1;
  /** From the carrier to the node. */
  offset: Transform3D = Transform3D.IDENTITY;
  /** True when the carrier alone places the node, so that its own transform does not count. */
  is_fixed: boolean = true;
  /** Physics takes the scale out of a body's place. */
  drops_scale: boolean = false;

  constructor(node: Node3D) {
    super();
    if (node.has_meta(_NodeLink.REMOTE)) this.carrier = node.get_meta(_NodeLink.REMOTE) as Node3D;
    else this._find_bone(node);
    if (this.carrier !== null) return;
    this.is_fixed = false;
    this.offset = node.transform;
    if (!node.top_level) this.carrier = gd.as(node.get_parent(), Node3D);
  }

  /** Godot refuses a target above or below the remote. */
  static find_target(remote: RemoteTransform3D): Node3D | null {
    const target: Node3D | null = gd.as(remote.get_node_or_null(remote.remote_path), Node3D);
    if (target === null || target === remote) return null;
    return target.is_ancestor_of(remote) || remote.is_ancestor_of(target) ? null : target;
  }

  _find_bone(node: Node3D): void {
    let holder: Node | null = node.get_parent();
    if (node instanceof BoneAttachment3D) {
      if (node.override_pose) return;
      if (node.use_external_skeleton) holder = node.get_node_or_null(node.external_skeleton);
    } else if (node.is_class('PhysicalBone3D')) {
      if (holder instanceof SkeletonModifier3D) holder = holder.get_parent();
      this.offset = node.get('body_offset') as Transform3D;
    } else if (!(node instanceof ModifierBoneTarget3D && node.active)) return;
    const skeleton: Skeleton3D | null = gd.as(holder, Skeleton3D);
    if (skeleton === null || node.is_ancestor_of(skeleton)) return;
    this.bone = skeleton.find_bone(str(node.get('bone_name')));
    if (this.bone < 0) return;
    this.carrier = skeleton;
    this.drops_scale = node.is_class('PhysicalBone3D');
  }
}

export namespace _NodeLink {
  /** The metadata in which a target has its remote. */
  export const REMOTE: string = '_gat_remote';
}
