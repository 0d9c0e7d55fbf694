import { GatVariation } from '../../data/variation/gat_variation';
import { _EditRecord } from '../../nodes/edits/edit_record';
import { _LookChoices } from '../../nodes/edits/look_choices';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _HandSession } from './hand_session';
import { _InstanceActions } from './instance_actions';

/**
 * The selected instances as an object for an inspector. It shows the first one's values, and an edit goes to all. What
 * was set by hand has the inspector's revert arrow.
 */
export class _InstanceFields extends RefCounted {
  _session: _HandSession;
  _actions: _InstanceActions;
  // By property: the part of the look that it edits, its name in that part, and the values of its drop-down.
  _fields: Dictionary<string, unknown[]> = {};
  _properties: Dictionary[] = [];

  constructor(session: _HandSession) {
    super();
    this._session = session;
    this._actions = new _InstanceActions(session);
    if (session.selected.size() === 1)
      this._add('Position', Variant.Type.TYPE_VECTOR3, PropertyHint.PROPERTY_HINT_NONE, 'suffix:m');
    this._add('Turn', Variant.Type.TYPE_FLOAT, PropertyHint.PROPERTY_HINT_RANGE, '-180,180,0.1,radians_as_degrees');
    this._add('Scale', Variant.Type.TYPE_FLOAT, PropertyHint.PROPERTY_HINT_RANGE, '0.01,3,0.01,or_greater');
    this._add_looks(new _LookChoices(session.get_crowd()._gat_state));
  }

  _get_property_list(): Dictionary[] {
    return this._properties;
  }

  _get(property: StringName): unknown {
    const key: string = String(property);
    if (!this._is_current()) return null;
    if (this._fields.has(key)) return this._read_look(this._fields.get(key));
    const place: Transform3D = this._session.get_crowd().get_instance_transform(this._session.selected[0]);
    if (key === 'Position') return place.origin;
    if (key === 'Turn') return this._find_yaw(place);
    return key === 'Scale' ? place.basis.y.length() : null;
  }

  _set(property: StringName, value: unknown): boolean {
    const key: string = String(property);
    if (!this._is_current()) return false;
    if (this._fields.has(key)) {
      const field: unknown[] = this._fields.get(key);
      const values: unknown[] = field[2] as unknown[];
      const is_listed: boolean = value !== null && !values.is_empty();
      this._actions.choose(field[0] as string, field[1] as string, is_listed ? values[value as int] : value);
    } else if (!_InstanceFields.PLACE_FIELDS.has(key)) return false;
    else if (value === null) this._actions.reset_places();
    else this._place(key, value as int);
    return true;
  }

  _property_can_revert(property: StringName): boolean {
    const key: string = String(property);
    if (!this._is_current()) return false;
    const record: _EditRecord = this._session.get_edits().record;
    for (const id of this._session.selected) {
      if (_InstanceFields.PLACE_FIELDS.has(key) && record.moved.has(id)) return true;
      if (this._fields.has(key) && this._is_chosen(record.looks.get(id, {}), this._fields.get(key))) return true;
    }
    return false;
  }

  _property_get_revert(_property: StringName): unknown {
    return null;
  }

  // The inspector asks this. The actions make their own steps of undo.
  _dont_undo_redo(): boolean {
    return true;
  }

  // The inspector may ask once more after the selection has gone.
  _is_current(): boolean {
    if (!this._session.has_crowd() || this._session.selected.is_empty()) return false;
    const crowd: GatMultiMeshInstance3D = this._session.get_crowd();
    return crowd._gat_state.playback !== null && crowd.has_instance(this._session.selected[0]);
  }

  _is_chosen(look: Dictionary, field: unknown[]): boolean {
    return look.has(field[0]) && (field[1] === '' || (look.get(field[0]) as Dictionary).has(field[1]));
  }

  _read_look(field: unknown[]): unknown {
    const crowd: GatMultiMeshInstance3D = this._session.get_crowd();
    const id: int = this._session.selected[0];
    const values: unknown[] = field[2] as unknown[];
    if (field[0] === 'tint') return crowd.get_instance_color(id);
    if (field[0] === 'clip')
      return maxi(values.find(this._session.get_edits().record.looks.get(id, {}).get('clip')), 0);
    const part = crowd.get_instance_look(id).get(field[0]) as Dictionary;
    if (field[0] === 'meshes' && !part.has(field[1])) return crowd.is_instance_mesh_visible(id, field[1] as StringName);
    const value: unknown = part.get(field[1]);
    return values.is_empty() ? value : values.find(value);
  }

  _place(key: string, value: unknown): void {
    const places: Dictionary<int, Transform3D> = {};
    for (const id of this._session.selected) {
      const place: Transform3D = this._session.get_crowd().get_instance_transform(id);
      if (key === 'Position') place.origin = value as Vector3;
      else if (key === 'Turn') place.basis = place.basis.rotated(Vector3.UP, (value as float) - this._find_yaw(place));
      else place.basis = gd.ops.mul(place.basis, (value as float) / place.basis.y.length());
      places.set(id, place);
    }
    this._actions.move(places, `Set Instance ${key}`, true);
  }

  _find_yaw(place: Transform3D): float {
    return atan2(place.basis.z.x, place.basis.z.z);
  }

  _add_looks(choices: _LookChoices): void {
    const clips: unknown[] = [null];
    for (const clip of choices.clips) clips.append(StringName(clip));
    this._add_field('Clip', ['clip', '', clips], Variant.Type.TYPE_INT);
    this._add_field('Tint', ['tint', '', []], Variant.Type.TYPE_COLOR);
    const grouped: unknown[] = [];
    for (const members of choices.parts.get('variants').values()) grouped.append_array(members as unknown[]);
    this._add_part(choices, 'variants', 'Wears', Variant.Type.TYPE_INT, []);
    this._add_part(choices, 'colors', 'Colors', Variant.Type.TYPE_COLOR, []);
    this._add_part(choices, 'textures', 'Textures', Variant.Type.TYPE_INT, []);
    this._add_part(choices, 'meshes', 'Meshes', Variant.Type.TYPE_BOOL, grouped);
  }

  _add_part(choices: _LookChoices, part: string, section: string, type: int, skipped: unknown[]): void {
    const names: Dictionary = choices.parts.get(part);
    for (const name of names.keys())
      if (!skipped.has(name)) this._add_field(`${section}/${name}`, [part, name, names.get(name)], type);
  }

  _add_field(property: string, field: unknown[], type: int): void {
    this._fields.set(property, field);
    const titles: PackedStringArray = PackedStringArray();
    // The hint's own signs would split a title.
    for (const value of field[2] as unknown[]) titles.append(this._name(field, value).replace_chars(',:', 32));
    const hint: int = titles.is_empty() ? PropertyHint.PROPERTY_HINT_NONE : PropertyHint.PROPERTY_HINT_ENUM;
    this._add(property, type, hint, ','.join(titles));
  }

  _name(field: unknown[], value: unknown): string {
    if (value === null) return '(Autoplay)';
    if (field[0] !== 'textures') return value === '' ? '(None)' : String(value as StringName);
    for (const variants of (this._session.get_crowd()._gat_state.variation as GatVariation).texture_variants) {
      if (variants === null || String(variants.name) !== field[1]) continue;
      const texture: Texture2D | null = variants.textures[value as int];
      if (texture !== null && !texture.is_built_in()) return texture.resource_path.get_file();
    }
    return `Texture ${value}`;
  }

  _add(property: string, type: int, hint: int, hint_string: string): void {
    const entry: Dictionary<string, unknown> = { name: property, type: type, hint: hint, hint_string: hint_string };
    entry.set('usage', PropertyUsageFlags.PROPERTY_USAGE_EDITOR);
    this._properties.append(entry);
  }
}

export namespace _InstanceFields {
  export const PLACE_FIELDS: string[] = ['Position', 'Turn', 'Scale'];
}
