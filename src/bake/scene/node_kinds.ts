import { _NodeLink } from './node_link';

/** Says what a bake does about each class of node. A class that is not listed here is left out with a warning. */
export class _NodeKinds extends RefCounted {
  /** What a bake loses of a node that is shown, to follow 'The node "X" is left out: '. Empty if nothing. */
  static find_loss(node: Node): string {
    if (_NodeKinds.BARE.has(node.get_class())) return '';
    for (const type of _NodeKinds.LOST.keys()) if (node.is_class(type)) return _NodeKinds.LOST.get(type);
    if (_NodeKinds.is_any(node, _NodeKinds.SOUNDS)) return node.get('autoplay') === true ? _NodeKinds.NO_SOUND : '';
    if (_NodeKinds.is_any(node, _NodeKinds.BAKED) || _NodeKinds.is_any(node, _NodeKinds.UNSEEN)) return '';
    if (_NodeKinds.is_any(node, _NodeKinds.MODIFIERS) || _NodeKinds.is_any(node, _NodeKinds.SIMULATED)) return '';
    if (node instanceof SkeletonModifier3D) return node.active ? _NodeKinds.LIVE_MODIFIER : '';
    return `a crowd cannot show a ${node.get_class()}. ${_NodeKinds.ATTACH}`;
  }

  /** Whether physics or a device moves the node, and so the meshes on it, while the game runs. */
  static is_simulated(node: Node): boolean {
    if (node.is_class('SoftBody3D')) return true;
    if (node.get_parent() === null || node.get('freeze') === true) return false;
    return _NodeKinds.is_any(node, _NodeKinds.SIMULATED) && _NodeKinds.holds_geometry(node);
  }

  /** Whether the node moves itself, another node or a bone, by a rule that only the running engine applies. */
  static is_driver(node: Node): boolean {
    return (
      _NodeKinds.has_rule(node) ||
      (node instanceof Node3D && node.is_scale_disabled() && _NodeKinds.holds_geometry(node))
    );
  }

  /** Whether it is a driver whose properties say how it drives. */
  static has_rule(node: Node): boolean {
    if (_NodeKinds.is_any(node, _NodeKinds.MODIFIERS)) return node.get_parent() instanceof Skeleton3D;
    if (node instanceof BoneAttachment3D) return node.override_pose;
    if (node instanceof PathFollow3D) return node.get_parent() instanceof Path3D;
    const target: Node3D | null = node instanceof RemoteTransform3D ? _NodeLink.find_target(node) : null;
    return target !== null && !target.has_meta(_NodeLink.REMOTE) && _NodeKinds.holds_geometry(target);
  }

  /** A shape that is combined into its parent. CSG and physics go by name, since a build of the engine may lack them. */
  static is_csg_operand(node: Node): boolean {
    const parent: Node | null = node.get_parent();
    return node.is_class('CSGShape3D') && parent !== null && parent.is_class('CSGShape3D');
  }

  static holds_geometry(node: Node): boolean {
    if (node instanceof GeometryInstance3D || node instanceof Skeleton3D || node instanceof RemoteTransform3D)
      return true;
    for (const child of node.get_children()) if (_NodeKinds.holds_geometry(child)) return true;
    return false;
  }

  static is_any(node: Node, types: string[]): boolean {
    for (const type of types) if (node.is_class(type)) return true;
    return false;
  }
}

export namespace _NodeKinds {
  export const ATTACH: string = 'Add it to single instances with a GatJointAttachment3D.';
  export const NO_SOUND: string = 'a crowd plays no sound. Play it from a script when an event comes.';
  export const LIVE_MODIFIER: string =
    'a skeleton modifier that follows a script, a device or earlier frames cannot be stored in a clip. Key its motion in the clips.';
  /** These do nothing themselves, which says nothing of the classes that extend them. */
  export const BARE: string[] = ['Node', 'Node3D', 'VisualInstance3D', 'GeometryInstance3D'];
  /** Each of the other lists takes in the classes that extend its own. */
  export const BAKED: string[] = [
    'MeshInstance3D',
    'MultiMeshInstance3D',
    'CSGShape3D',
    'Sprite3D',
    'AnimatedSprite3D',
    'Skeleton3D',
    'BoneAttachment3D',
    'ModifierBoneTarget3D',
    'PhysicalBoneSimulator3D',
    'RemoteTransform3D',
    'Path3D',
    'PathFollow3D',
    'AnimationMixer',
  ];
  /** Those whose result follows from the pose alone. */
  export const MODIFIERS: string[] = [
    'BoneConstraint3D',
    'BoneTwistDisperser3D',
    'IKModifier3D',
    'LookAtModifier3D',
    'RetargetModifier3D',
  ];
  export const SIMULATED: string[] = ['RigidBody3D', 'VehicleWheel3D', 'SpringArm3D', 'XRNode3D'];
  export const SOUNDS: string[] = ['AudioStreamPlayer', 'AudioStreamPlayer3D'];
  /** They change neither how a character looks nor how it moves. */
  export const UNSEEN: string[] = [
    'AudioListener3D',
    'Camera3D',
    'CollisionObject3D',
    'CollisionPolygon3D',
    'CollisionShape3D',
    'GPUParticlesAttractor3D',
    'GPUParticlesCollision3D',
    'HTTPRequest',
    'Joint3D',
    'LightmapProbe',
    'Marker3D',
    'MultiplayerSpawner',
    'MultiplayerSynchronizer',
    'NavigationAgent2D',
    'NavigationAgent3D',
    'NavigationLink3D',
    'NavigationObstacle3D',
    'NavigationRegion3D',
    'OccluderInstance3D',
    'RayCast3D',
    'ResourcePreloader',
    'RootMotionView',
    'ShapeCast3D',
    'SpringBoneCollision3D',
    'Timer',
    'VisibleOnScreenNotifier3D',
    'XROrigin3D',
  ];
  /** Where there is more to say than the class's name. */
  export const LOST: Dictionary<string, string> = {
    Light3D: 'a crowd has no lights of its own. Add a light to single instances with a GatJointAttachment3D.',
    Label3D: 'text is not baked. Use a MeshInstance3D with a TextMesh, or add a label with a GatJointAttachment3D.',
    CanvasItem: 'a crowd draws nothing in 2D.',
    CanvasLayer: 'a crowd draws nothing in 2D.',
    Viewport: 'a crowd has no viewports of its own. Save the picture as a texture.',
    InstancePlaceholder: 'a placeholder is not loaded. Turn off Load As Placeholder.',
    MissingNode: 'this project lacks the class. Enable the extension that has it.',
  };
}
