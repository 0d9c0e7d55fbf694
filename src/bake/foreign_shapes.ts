import { _BlendShapes } from '../data/blend_shapes';

/** Points the blend shape tracks of another file's clips at the model's meshes. */
export class _ForeignShapes extends RefCounted {
  _model: Node;
  // By the name of a shape.
  _meshes: Dictionary<string, MeshInstance3D[]> = {};

  constructor(model: Node) {
    super();
    this._model = model;
    for (const found of model.find_children('*', 'MeshInstance3D', true, false)) {
      const node: MeshInstance3D = found as MeshInstance3D;
      for (const shape of range(node.get_blend_shape_count()))
        this._meshes.get_or_add(String((node.mesh as ArrayMesh).get_blend_shape_name(shape)), []).append(node);
    }
  }

  /** A track goes to the mesh of its name, or else to each mesh that has its shape and no track for it. */
  redirect(animation: Animation): void {
    const count: int = animation.get_track_count();
    const taken: Dictionary<unknown[], boolean> = Dictionary();
    const strays: PackedInt32Array = PackedInt32Array();
    for (const track of range(count)) {
      const shape: string = this._name_shape(animation, track);
      if (!this._meshes.has(shape) || !animation.track_is_enabled(track)) continue;
      const namesake: MeshInstance3D | null = this._find_namesake(animation.track_get_path(track), shape);
      if (namesake === null) strays.append(track);
      else this._point(animation, track, namesake, taken);
    }
    for (const track of strays) {
      const shape: string = this._name_shape(animation, track);
      for (const node of this._meshes.get(shape)) {
        if (taken.has([node, shape])) continue;
        animation.copy_track(track, animation);
        this._point(animation, animation.get_track_count() - 1, node, taken);
      }
      animation.track_set_enabled(track, false);
    }
  }

  /** Empty for any other kind of track. */
  _name_shape(animation: Animation, track: int): string {
    const path: NodePath = animation.track_get_path(track);
    const name: string = path.get_subname_count() === 0 ? '' : String(path.get_concatenated_subnames());
    if (animation.track_get_type(track) === Animation.TYPE_BLEND_SHAPE) return name;
    return name.begins_with(_BlendShapes.PROPERTY_PREFIX) ? name.trim_prefix(_BlendShapes.PROPERTY_PREFIX) : '';
  }

  /** The one at the very path comes first. */
  _find_namesake(path: NodePath, shape: string): MeshInstance3D | null {
    const names: string = str(path).get_slice(':', 0);
    let namesake: MeshInstance3D | null = null;
    for (const found of this._meshes.get(shape)) {
      const node: MeshInstance3D = found;
      if (str(this._model.get_path_to(node)) === names) return node;
      if (namesake === null && String(node.name) === names.get_file().trim_prefix('%')) namesake = node;
    }
    return namesake;
  }

  _point(animation: Animation, track: int, node: MeshInstance3D, taken: Dictionary<unknown[], boolean>): void {
    const subnames: StringName = animation.track_get_path(track).get_concatenated_subnames();
    taken.set([node, this._name_shape(animation, track)], true);
    animation.track_set_path(track, NodePath(`${this._model.get_path_to(node)}:${subnames}`));
  }
}
