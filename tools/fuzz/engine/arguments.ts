import { GatCharacter } from '../../../src/data/gat_character';
import { GatClip } from '../../../src/data/gat_clip';
import { GatOverrideOptions } from '../../../src/data/gat_override_options';
import { GatRig } from '../../../src/data/gat_rig';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Dice } from './dice';
import { _Dressing } from './dressing';

/** Makes up the arguments of any method of a crowd or a selection, from their names and types. */
export class _Arguments extends RefCounted {
  /** How many items an array with one for each instance has. */
  list_size: int = 0;
  _dice: _Dice;
  _crowd: GatMultiMeshInstance3D;
  // By a part of an argument's name.
  _names: Dictionary<string, unknown[]> = {};
  _parameters: Dictionary<string, int> = {};
  _last_parameter: string = '';

  constructor(dice: _Dice, crowd: GatMultiMeshInstance3D) {
    super();
    this._dice = dice;
    this._crowd = crowd;
    const character: GatCharacter = crowd.character as GatCharacter;
    const rig: GatRig = character.rig as GatRig;
    const clips: PackedStringArray = rig.get_clip_names();
    const events: PackedStringArray = PackedStringArray(['', 'step']);
    for (const clip of clips) events.append_array((rig.get_clip(StringName(clip)) as GatClip).get_event_names());
    clips.append_array([_Arguments.SEQUENCE, _Arguments.SEQUENCE, `mirrored/${clips[0]}`, '']);
    for (const property of crowd.get_property_list())
      if (str(property.get('name')).begins_with('parameters/'))
        this._parameters.set(property.get('name') as string, property.get('type') as int);
    this._name(['joint', 'root_motion'], rig.get_joint_names());
    this._name(['clip', 'track', 'autoplay'], clips);
    this._name(['event', 'marker', 'name'], events);
    this._name(['shape'], character.get_blend_shape_names());
    this._name(['mesh'], crowd._gat_state.list_switch_names());
    this._name(['group'], PackedStringArray([_Dressing.GROUP]));
    this._name(['region'], PackedStringArray(_Dressing.REGIONS));
    this._name(['variants'], PackedStringArray([_Dressing.TEXTURES]));
    this._name(['bar'], PackedStringArray([_Dressing.BAR]));
    this._name(['value'], PackedStringArray(['calm', 'busy']));
    this._name(['chain'], PackedStringArray(['tip']));
    this._name(['state'], PackedStringArray(['body/ground', 'body/combo', 'body/fall']));
    this._name(['parameter'], PackedStringArray(this._parameters.keys()));
  }

  /** `argument` is as in a method list or a property list. */
  make(argument: Dictionary): unknown {
    const dice: _Dice = this._dice;
    const name: string = argument.get('name') as string;
    const type: int = argument.get('type') as int;
    if (argument.get('class_name') === 'GatOverrideOptions') return this._make_options();
    if (name === 'look') return this._make_look();
    if (type === Variant.Type.TYPE_NIL) return this._make_parameter_value(name);
    if (type === Variant.Type.TYPE_PACKED_INT32_ARRAY) return this.make_ids();
    if (type === Variant.Type.TYPE_ARRAY || type >= Variant.Type.TYPE_PACKED_BYTE_ARRAY)
      return this._make_list(name, type, argument.get('hint_string') as string);
    if (type !== Variant.Type.TYPE_INT) return this._make_value(name, type);
    return dice.roll_int(name === 'id' || name.ends_with('_id') ? this._crowd.instance_count : 4);
  }

  make_ids(): PackedInt32Array {
    const ids: PackedInt32Array = PackedInt32Array();
    for (const _index of range(this._dice.roll_size(1 + this._dice.below(4))))
      ids.append(this._dice.roll_int(this._crowd.instance_count));
    return ids;
  }

  make_name(argument: string): string {
    for (const part of this._names.keys()) {
      const choices = this._names.get(part) as unknown[];
      if (!argument.contains(part) || choices.is_empty() || this._dice.is_bad()) continue;
      const name: string = this._dice.pick(choices) as string;
      if (part === 'parameter') this._last_parameter = name;
      return name;
    }
    return 'unknown';
  }

  _name(parts: string[], names: PackedStringArray): void {
    for (const part of parts) this._names.set(part, Array(names) as unknown[]);
  }

  _make_value(name: string, type: int): unknown {
    const dice: _Dice = this._dice;
    if (type === Variant.Type.TYPE_BOOL) return dice.chance(0.5);
    if (type === Variant.Type.TYPE_INT) return dice.roll_int(4);
    if (type === Variant.Type.TYPE_FLOAT) return dice.roll_float() * (name.contains('radius') ? 5.0 : 1.0);
    if (type === Variant.Type.TYPE_STRING || type === Variant.Type.TYPE_STRING_NAME) return this.make_name(name);
    if (type === Variant.Type.TYPE_NODE_PATH) return NodePath(dice.pick(['B0', 'B0', 'B1', '']) as string);
    if (type === Variant.Type.TYPE_VECTOR2) return Vector2(dice.roll_float(), dice.roll_float());
    if (type === Variant.Type.TYPE_VECTOR2I) return Vector2i(dice.roll_int(30), dice.roll_int(30));
    if (type === Variant.Type.TYPE_VECTOR3) return dice.roll_vector();
    if (type === Variant.Type.TYPE_RECT2) return Rect2(dice.roll_float(), 0.0, 64.0 * dice.roll_float(), 64.0);
    if (type === Variant.Type.TYPE_PLANE) return Plane(dice.roll_vector(), 9.0 * dice.roll_float());
    if (type === Variant.Type.TYPE_AABB) return AABB(gd.ops.minus(dice.roll_vector()), dice.roll_vector());
    if (type === Variant.Type.TYPE_COLOR) return dice.roll_color();
    return type === Variant.Type.TYPE_TRANSFORM3D ? dice.roll_transform() : null;
  }

  _make_parameter_value(name: string): unknown {
    const own_type: int = this._parameters.get(this._last_parameter, Variant.Type.TYPE_FLOAT);
    const type: int = this._dice.is_bad() ? this._dice.below(Variant.Type.TYPE_VECTOR3) : own_type;
    if (!name.ends_with('s')) return this._make_value(name, type);
    const packed: unknown = _Arguments.ELEMENTS.find_key(type);
    const is_packed: boolean = packed !== null && this._dice.chance(0.5);
    return this._make_list(name, is_packed ? (packed as int) : Variant.Type.TYPE_ARRAY, '');
  }

  _make_list(name: string, type: int, element_name: string): unknown {
    const is_planes: boolean = element_name === 'Plane';
    const element: int = is_planes ? Variant.Type.TYPE_PLANE : _Arguments.ELEMENTS.get(type, Variant.Type.TYPE_NIL);
    const size: int = this._dice.roll_size(this.list_size * (name === 'rows' ? 12 : 1));
    const items: unknown[] = [];
    for (const _index of range(size))
      items.append(
        element === Variant.Type.TYPE_NIL ? this._make_parameter_value('value') : this._make_value(name, element),
      );
    if (!is_planes) return type_convert(items, type);
    const planes: Plane[] = [];
    planes.assign(items as Plane[]);
    return planes;
  }

  _make_look(): Dictionary {
    const look: Dictionary = {};
    this._add_to_look(look, 'variants', 'group', Variant.Type.TYPE_STRING);
    this._add_to_look(look, 'meshes', 'mesh', Variant.Type.TYPE_BOOL);
    this._add_to_look(look, 'colors', 'region', Variant.Type.TYPE_COLOR);
    this._add_to_look(look, 'textures', 'variants', Variant.Type.TYPE_INT);
    return look;
  }

  _add_to_look(look: Dictionary, part: string, kind: string, own_type: int): void {
    if (this._dice.chance(0.5)) return;
    const type: int = this._dice.is_bad() ? this._dice.below(Variant.Type.TYPE_VECTOR3) : own_type;
    const values: Dictionary = {};
    values.set(
      this.make_name(kind),
      this._make_value('mesh', this._dice.chance(0.3) ? Variant.Type.TYPE_NIL : type) as int,
    );
    look.set(this._dice.is_bad() ? kind : part, values as never);
  }

  _make_options(): GatOverrideOptions {
    const options: GatOverrideOptions = new GatOverrideOptions();
    options.layer = this._dice.roll_int(2);
    options.loop = this._dice.chance(0.3);
    options.additive = this._dice.chance(0.3);
    for (const property of ['weight', 'speed', 'fade_in_time', 'fade_out_time'])
      if (this._dice.chance(0.5)) options.set(property, this._dice.roll_float());
    if (this._dice.chance(0.5)) options.mask.set(this.make_name('joint'), this._dice.roll_float());
    return options;
  }
}

export namespace _Arguments {
  export const SEQUENCE: string = 'both';
  /** The type of each packed array's items. */
  export const ELEMENTS: Dictionary<int, int> = {
    [Variant.Type.TYPE_PACKED_BYTE_ARRAY]: Variant.Type.TYPE_INT,
    [Variant.Type.TYPE_PACKED_INT64_ARRAY]: Variant.Type.TYPE_INT,
    [Variant.Type.TYPE_PACKED_FLOAT32_ARRAY]: Variant.Type.TYPE_FLOAT,
    [Variant.Type.TYPE_PACKED_FLOAT64_ARRAY]: Variant.Type.TYPE_FLOAT,
    [Variant.Type.TYPE_PACKED_STRING_ARRAY]: Variant.Type.TYPE_STRING,
    [Variant.Type.TYPE_PACKED_VECTOR2_ARRAY]: Variant.Type.TYPE_VECTOR2,
    [Variant.Type.TYPE_PACKED_VECTOR3_ARRAY]: Variant.Type.TYPE_VECTOR3,
    [Variant.Type.TYPE_PACKED_COLOR_ARRAY]: Variant.Type.TYPE_COLOR,
  };
}
