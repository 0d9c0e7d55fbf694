import { _AppearancePath } from '../../data/appearance/appearance_path';
import { _BlendShapes } from '../../data/blend_shapes';
import { _Names } from '../../data/names';
import { _NodeKinds } from './node_kinds';

/** What one track of an animation acts on, and what a bake does with it. A track is lost unless it is known here. */
export class _TrackTarget extends RefCounted {
  /** One of the KIND_ values. */
  kind: int = _TrackTarget.KIND_LOST;
  /** Why it is lost, to follow 'The track "X" is left out: '. */
  loss: string = 'only movements, blend shapes, visibility and the values of materials are baked.';
  node: Node | null;
  /** A bone of a skeleton, a blend shape of a mesh, or -1 for the node itself. */
  index: int = -1;
  /** What the track sets on the node, for `set_indexed`. */
  property: string = '';
  /** For KIND_APPEARANCE: what it sets, the components that its keys have, and whether they only repeat what the scene has. */
  appearance!: _AppearancePath;
  components: PackedStringArray = PackedStringArray();
  is_idle: boolean = false;

  constructor(animation: Animation, track: int, root: Node) {
    super();
    const path: NodePath = animation.track_get_path(track);
    const type: int = animation.track_get_type(track);
    const subnames: string = path.get_subname_count() === 0 ? '' : String(path.get_concatenated_subnames());
    this.node = root.get_node_or_null(path);
    if (!animation.track_is_enabled(track) || animation.track_get_key_count(track) === 0)
      this.kind = _TrackTarget.KIND_NONE;
    else if (type === Animation.TYPE_METHOD) this.kind = _TrackTarget.KIND_NONE;
    else if (this.node === null) this.loss = 'the scene has no such node.';
    else if (type === Animation.TYPE_AUDIO) this.loss = _NodeKinds.NO_SOUND;
    else if (type === Animation.TYPE_BLEND_SHAPE) this._find_shape(subnames);
    else if (type === Animation.TYPE_VALUE || type === Animation.TYPE_BEZIER) this._find_property(subnames);
    else if (type === Animation.TYPE_ANIMATION && this.node instanceof AnimationPlayer)
      this.kind = _TrackTarget.KIND_NESTED;
    else if (type >= Animation.TYPE_POSITION_3D && type <= Animation.TYPE_SCALE_3D)
      this._find_channel(type - Animation.TYPE_POSITION_3D, subnames);
    if (this.kind === _TrackTarget.KIND_NONE) return;
    if (this.node !== null && _NodeKinds.is_csg_operand(this.node)) {
      this.kind = _TrackTarget.KIND_LOST;
      this.loss = 'CSG shapes are combined once, as the scene has them. Move the topmost shape.';
    }
    if (this.kind === _TrackTarget.KIND_APPEARANCE) this._read_components(animation, track, subnames);
    if (this.kind === _TrackTarget.KIND_LOST && this._changes_nothing(animation, track, subnames))
      this.kind = _TrackTarget.KIND_NONE;
  }

  /** Until this time, a track leaves its property alone. Only a discrete one waits for its first key. */
  static find_start(animation: Animation, track: int): float {
    if (animation.track_get_type(track) !== Animation.TYPE_VALUE || animation.loop_mode === Animation.LOOP_LINEAR)
      return 0.0;
    const is_discrete: boolean = animation.value_track_get_update_mode(track) === Animation.UPDATE_DISCRETE;
    return is_discrete ? animation.track_get_key_time(track, 0) : 0.0;
  }

  _find_channel(channel: int, bone_name: string): void {
    const node: Node | null = this.node;
    if (node instanceof Skeleton3D && bone_name !== '') {
      this.index = node.find_bone(bone_name);
      this.property = `bones/${this.index}/${_TrackTarget.BONE_CHANNELS[channel]}`;
      this.loss = 'the skeleton has no such bone.';
      if (this.index >= 0)
        this.kind = node.is_bone_enabled(this.index) ? _TrackTarget.KIND_CHANNEL : _TrackTarget.KIND_NONE;
    } else if (node instanceof Node3D) {
      this.kind = _TrackTarget.KIND_CHANNEL;
      this.property = _TrackTarget.NODE_CHANNELS[channel];
    }
  }

  _find_shape(name: string): void {
    const node: Node | null = this.node;
    if (node instanceof MeshInstance3D) this.index = node.find_blend_shape_by_name(StringName(name));
    this.property = _BlendShapes.PROPERTY_PREFIX + name;
    this.loss = 'the mesh has no such blend shape.';
    if (this.index >= 0) this.kind = _TrackTarget.KIND_SHAPE;
  }

  _find_property(subnames: string): void {
    const node: Node = this.node as Node;
    const name: string = subnames.get_slice(':', 0);
    this.property = subnames;
    this.appearance = new _AppearancePath(node, subnames);
    if (name.begins_with(_BlendShapes.PROPERTY_PREFIX))
      this._find_shape(name.trim_prefix(_BlendShapes.PROPERTY_PREFIX));
    else if (node instanceof Node3D && _Names.PLACING_PROPERTIES.has(name)) this.kind = _TrackTarget.KIND_PLACING;
    else if (node instanceof Node3D && _Names.PLACING_PROPERTIES.has(name.trim_prefix('global_')))
      this.kind = _TrackTarget.KIND_DRIVING;
    else if (this.appearance.holder !== null) this.kind = _TrackTarget.KIND_APPEARANCE;
    else if (node instanceof GeometryInstance3D && _TrackTarget.LOOKS.any((start: string) => name.begins_with(start)))
      this.loss = _TrackTarget.NO_SUCH_LOOK;
    else if (node instanceof Skeleton3D ? name.begins_with('bones/') : _NodeKinds.has_rule(node)) {
      // A resource is shared with the user's own scenes, and must not change.
      const type: int = gd.typeof(node.get(name));
      const is_value: boolean =
        type !== Variant.Type.TYPE_OBJECT && (type !== Variant.Type.TYPE_NIL || name === 'progress_ratio');
      if (is_value) this.kind = _TrackTarget.KIND_DRIVING;
    }
  }

  _read_components(animation: Animation, track: int, subnames: string): void {
    const is_bezier: boolean = animation.track_get_type(track) === Animation.TYPE_BEZIER;
    const own: Variant = (this.appearance.holder as GodotObject).get(this.appearance.property) as Variant;
    const keyed: PackedStringArray = _AppearancePath.list_components(
      is_bezier ? 0.0 : animation.track_get_key_value(track, 0),
    );
    const is_whole: boolean = this.appearance.component === '';
    // A uniform that the scene leaves at its default has no value to tell its type by.
    let fits: boolean = !keyed.is_empty() && (is_whole || keyed.size() === 1);
    if (own !== null) {
      const size: int = _AppearancePath.list_components(own).size();
      fits =
        fits &&
        (is_whole
          ? mini(size, 3) === mini(keyed.size(), 3)
          : size > maxi(1, _AppearancePath.index_of(this.appearance.component)));
    }
    for (const key of range(is_bezier ? 0 : animation.track_get_key_count(track)))
      fits = fits && _AppearancePath.list_components(animation.track_get_key_value(track, key)) === keyed;
    this.components = is_whole ? keyed : PackedStringArray([this.appearance.component]);
    this.is_idle = this._changes_nothing(animation, track, subnames);
    if (fits) return;
    this.kind = _TrackTarget.KIND_LOST;
    this.loss = 'its keys are not numbers, vectors or colours that fit the property.';
  }

  /** Exporters often key a property, such as `visible`, to the value that it has anyway. */
  _changes_nothing(animation: Animation, track: int, subnames: string): boolean {
    if (this.node === null || subnames === '' || animation.track_get_type(track) !== Animation.TYPE_VALUE) return false;
    const value: Variant = this.node.get_indexed(NodePath(`:${subnames}`)) as Variant;
    for (const key of range(animation.track_get_key_count(track)))
      if (!is_same(animation.track_get_key_value(track, key), value)) return false;
    return true;
  }
}

export namespace _TrackTarget {
  /** It is empty or off, changes nothing, or has events. */
  export const KIND_NONE: int = 0;
  export const KIND_LOST: int = 1;
  /** A position, rotation or scale track. */
  export const KIND_CHANNEL: int = 2;
  /** A property track that places a node. */
  export const KIND_PLACING: int = 3;
  export const KIND_SHAPE: int = 4;
  /** It sets a property whose effect only the running engine knows. */
  export const KIND_DRIVING: int = 5;
  /** It plays the clips of another player. */
  export const KIND_NESTED: int = 6;
  /** It sets visibility, or a value of a material. */
  export const KIND_APPEARANCE: int = 7;
  export const NO_SUCH_LOOK: string =
    "of a material, a clip can change only colour, emission, UV offset and a few other numbers, or a shader's uniforms. Key one of those, or the visibility of a second mesh.";
  export const NODE_CHANNELS: string[] = ['position', 'quaternion', 'scale'];
  export const BONE_CHANNELS: string[] = ['position', 'rotation', 'scale'];
  /** How the properties begin that hold a mesh's materials. */
  export const LOOKS: string[] = [
    'material',
    'surface_material',
    'mesh',
    'instance_shader',
    'transparency',
    'modulate',
  ];
}
