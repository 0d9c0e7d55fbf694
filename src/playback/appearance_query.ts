import { _AppearancePath } from '../data/appearance/appearance_path';
import { _AppearanceValues } from '../data/appearance/appearance_values';
import { GatCharacter } from '../data/gat_character';
import { _Layout } from '../data/layout';
import { _CrowdState } from './crowd_state';
import { _PrivateMaterials } from './private_materials';

/** What one instance's tracks of visibility and of materials give now, by the rules of shaders/parts/skin_tracks.inc. */
export class _AppearanceQuery extends RefCounted {
  // Null for a character that has none, or that cannot be played.
  _values: _AppearanceValues;
  _state: _CrowdState;
  _id: int;

  constructor(state: _CrowdState, id: int) {
    super();
    this._values = (
      state.playback === null ? null : (state.character as GatCharacter)._appearance
    ) as _AppearanceValues;
    this._state = state;
    this._id = id;
  }

  /** Takes its place among the character's meshes. */
  is_mesh_shown(mesh: int): boolean {
    const hidings: PackedInt32Array = this._values === null ? PackedInt32Array() : this._values.hidings;
    for (const at of range(0, hidings.size(), 2))
      if (hidings[at + 1] === mesh && !this._is_shown(hidings[at])) return false;
    return true;
  }

  /** `target` is the scene that the character was baked from. */
  copy_visibility_to(target: Node): void {
    for (const value of range(this._count())) {
      const node: Node3D | null = this._values.uniforms[value] === '' ? this._find_node(value, target) : null;
      if (node !== null) node.visible = this._is_shown(value);
    }
  }

  /** The scene gets copies of the materials that are changed, since other scenes and the crowd share them. */
  copy_materials_to(target: Node): void {
    const copies: _PrivateMaterials = new _PrivateMaterials(target);
    for (const value of range(this._count())) {
      const name: string = this._values.joints[value];
      const path: _AppearancePath = new _AppearancePath(
        this._find_node(value, target),
        name.substr(name.find(':') + 1),
      );
      const holder: GodotObject | null = path.holder;
      if (holder === null || path.is_visibility()) continue;
      const source: GodotObject = holder instanceof Material ? _PrivateMaterials.find_source(holder) : holder;
      const own: unknown = this._read_property(source, path);
      if (_AppearancePath.list_components(own).size() <= _AppearancePath.index_of(path.component)) continue;
      // What the last hand-off set is not the character's own value.
      const is_untouched: boolean = holder instanceof Material && !holder.resource_local_to_scene;
      const number: float = this._blend(
        value,
        is_untouched ? _AppearancePath.read_component(own, path.component) : this._values.own_values[value],
      );
      this._write_property(holder instanceof Material ? copies.take(holder) : holder, path, number);
    }
  }

  _count(): int {
    return this._values === null ? 0 : this._values.joints.size();
  }

  _find_node(value: int, target: Node): Node3D | null {
    return _AppearancePath.find_node(this._values.joints[value].get_slice(':', 0), target);
  }

  _is_shown(value: int): boolean {
    return this._blend(value, this._values.own_values[value]) >= _Layout.LEAST_VISIBLE;
  }

  _blend(value: int, own: float): float {
    const joint: int = this._state.poses.joint_numbers.get(StringName(this._values.joints[value]), -1);
    if (joint < 0) return own;
    const track: Vector3 = this._state.poses.get_transform(this._id, joint, false).origin;
    return track.x + (1.0 - track.y) * own;
  }

  /** A uniform that was never set has its shader's default. */
  _read_property(holder: GodotObject, path: _AppearancePath): unknown {
    const value: unknown = holder.get(path.property);
    if (value !== null || !(holder instanceof ShaderMaterial) || holder.shader === null) return value;
    return RenderingServer.shader_get_parameter_default(holder.shader.get_rid(), path.uniform);
  }

  _write_property(holder: GodotObject, path: _AppearancePath, number: float): void {
    let whole: unknown = this._read_property(holder, path);
    const type: int = gd.typeof(whole as int);
    if (type === Variant.Type.TYPE_BOOL) whole = number >= 0.5;
    else if (type === Variant.Type.TYPE_INT) whole = roundi(number);
    else if (type === Variant.Type.TYPE_FLOAT) whole = number;
    else
      (whole as float[])[_AppearancePath.index_of(path.component)] = type_string(type).ends_with('i')
        ? roundf(number)
        : number;
    holder.set(path.property, whole as int);
  }
}
