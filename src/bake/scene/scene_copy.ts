import { _NodeKinds } from './node_kinds';
import { _NodeLink } from './node_link';

/** A copy of a scene with only what moves it. It has no script and shows nothing, so it is safe in the running tree. */
export class _SceneCopy extends RefCounted {
  /** By the original. */
  twins: Dictionary<Node, Node> = Dictionary();
  _holder: Node = new Node();
  // These run when their transform has changed, which the tree tells them only once a frame.
  _followers: Node3D[] = [];
  // The last modifier of each skeleton, which sees the pose that the others leave.
  _last_modifiers: Dictionary<Skeleton3D, SkeletonModifier3D> = Dictionary();
  _bone_poses: Dictionary<Skeleton3D, unknown[][]> = Dictionary();

  constructor(root: Node) {
    super();
    this._holder.process_mode = Node.PROCESS_MODE_DISABLED;
    this._holder.physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF;
    this._copy(root, this._holder);
    for (const node of this.twins.keys()) {
      if (!node.has_meta(_NodeLink.REMOTE)) continue;
      this.twins.get(node).set_meta(_NodeLink.REMOTE, this.twins.get(node.get_meta(_NodeLink.REMOTE) as Node));
    }
  }

  /** A node that can take a child now, or null while no tree runs. One that has children refuses while they get ready. */
  static find_host(): Node | null {
    const tree: SceneTree | null = gd.as(Engine.get_main_loop(), SceneTree);
    let host: Node | null = tree === null ? null : tree.root;
    while (host !== null && host.get_child_count(true) > 0) host = host.get_child(0, true);
    return host !== null && host.is_inside_tree() ? host : null;
  }

  /** On the main thread. Call `close` before that goes on. */
  enter(host: Node): void {
    for (const twin of this.twins.values()) {
      if (!(twin instanceof Skeleton3D)) continue;
      const last: SkeletonModifier3D = new SkeletonModifier3D();
      last.modification_processed.connect(() => this._keep_bones(twin));
      twin.add_child(last);
      this._last_modifiers.set(twin, last);
    }
    host.add_child(this._holder, false, Node.INTERNAL_MODE_BACK);
  }

  close(): void {
    this._holder.free();
  }

  /** Does what the engine does at the end of a frame. It takes two rounds, since a driver may follow a later one. */
  drive(delta: float): void {
    for (const step of this._holder.is_inside_tree() ? [delta, 0.0] : []) {
      this._notify_followers();
      for (const skeleton of this._last_modifiers.keys()) {
        skeleton.advance(step);
        skeleton.notification(Skeleton3D.NOTIFICATION_UPDATE_SKELETON);
      }
      this._notify_followers();
    }
  }

  /** The position, rotation and scale of a bone after the last `drive`. */
  get_driven_bone(skeleton: Skeleton3D, bone: int): unknown[] {
    return this._bone_poses.has(skeleton) ? this._bone_poses.get(skeleton)[bone] : _SceneCopy.read_bone(skeleton, bone);
  }

  static read_bone(skeleton: Skeleton3D, bone: int): unknown[] {
    return [
      skeleton.get_bone_pose_position(bone),
      skeleton.get_bone_pose_rotation(bone),
      skeleton.get_bone_pose_scale(bone),
    ];
  }

  _notify_followers(): void {
    for (const node of this._followers) node.notification(Node3D.NOTIFICATION_TRANSFORM_CHANGED);
  }

  // A skeleton takes back what its modifiers did as soon as its skins have it.
  _keep_bones(skeleton: Skeleton3D): void {
    const poses: unknown[][] = [];
    for (const bone of range(skeleton.get_bone_count())) poses.append(_SceneCopy.read_bone(skeleton, bone));
    this._bone_poses.set(skeleton, poses);
  }

  _copy(node: Node, parent: Node): void {
    const twin: Node = this._create_twin(node);
    if (String(node.name) !== '') twin.name = node.name;
    parent.add_child(twin);
    this.twins.set(node, twin);
    if (this.twins.has(node.owner as Node)) twin.owner = this.twins.get(node.owner as Node);
    twin.unique_name_in_owner = node.unique_name_in_owner;
    if (twin instanceof RemoteTransform3D || twin instanceof BoneAttachment3D) this._followers.append(twin);
    for (const child of node.get_children()) this._copy(child, twin);
  }

  _create_twin(node: Node): Node {
    if (_NodeKinds.has_rule(node) || _NodeKinds.is_any(node, _SceneCopy.KEPT_WHOLE)) return this._duplicate(node);
    if (!(node instanceof Node3D)) return new Node();
    const has_shapes: boolean = node instanceof MeshInstance3D && node.get_blend_shape_count() > 0;
    const twin: Node3D = has_shapes ? this._copy_shapes(node as MeshInstance3D) : new Node3D();
    twin.top_level = node.top_level;
    twin.rotation_order = node.rotation_order;
    twin.transform = node.transform;
    twin.set_disable_scale(node.is_scale_disabled());
    return twin;
  }

  // Node.duplicate() would copy the children and the groups too.
  _duplicate(node: Node): Node {
    const twin: Node = ClassDB.instantiate(node.get_class()) as Node;
    for (const property of node.get_property_list()) {
      const name: string = str(property.get('name'));
      const usage: int = property.get('usage') as int;
      if ((usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) === 0) continue;
      if (_SceneCopy.NOT_COPIED.has(name.get_slice('/', 0))) continue;
      // A name with a slash is of a bone or a setting, which the twin has only once that is set.
      if (name.contains('/') || !is_same(twin.get(name), node.get(name))) twin.set(name, node.get(name));
    }
    return twin;
  }

  _copy_shapes(node: MeshInstance3D): MeshInstance3D {
    const twin: MeshInstance3D = new MeshInstance3D();
    twin.visible = false;
    twin.skeleton = NodePath('');
    twin.mesh = node.mesh;
    for (const shape of range(node.get_blend_shape_count()))
      twin.set_blend_shape_value(shape, node.get_blend_shape_value(shape));
    return twin;
  }
}

export namespace _SceneCopy {
  export const KEPT_WHOLE: string[] = [
    'Skeleton3D',
    'BoneAttachment3D',
    'ModifierBoneTarget3D',
    'RemoteTransform3D',
    'Path3D',
    'AnimationPlayer',
  ];
  export const NOT_COPIED: string[] = [
    'script',
    'metadata',
    'autoplay',
    'process_mode',
    'process_thread_group',
    'physics_interpolation_mode',
    'visibility_parent',
  ];
}
