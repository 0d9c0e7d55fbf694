import { _Decimal } from '../../data/decimal';
import { GatClip } from '../../data/gat_clip';
import { _JsonText } from './json_text';
import { _ValueTypes } from './value_types';

/** Writes events and metadata as JSON that keeps each value's type and bits, which JSON.from_native does not. */
export class _ValueWriter extends RefCounted {
  /** The first value that could not be written, or an empty string. */
  problem: string = '';
  _owner: string = '';

  write_events(clip: GatClip): string {
    const events: PackedStringArray = PackedStringArray();
    for (const index of range(clip._event_names.size())) {
      const name: string = clip._event_names[index];
      const fields: Dictionary<string, string> = {
        name: _JsonText.quote(name),
        time: _Decimal.of_double(clip._event_times[index]),
      };
      const values = clip._event_arguments[index] as unknown[];
      this._owner = `the event "${name}" of "${clip.resource_name}"`;
      if (!values.is_empty() || values.is_typed()) fields.set('arguments', this._write(values, 0));
      events.append(_JsonText.object(fields));
    }
    return _JsonText.list(events, true);
  }

  /** Adds a field to `fields` if there is any. Names that begin with an underscore are the editor's own. */
  add_metadata(resource: Resource, fields: Dictionary<string, string>): void {
    const entries: Dictionary<string, string> = {};
    for (const name of resource.get_meta_list()) {
      this._owner = `the metadata "${name}" of "${resource.resource_name}"`;
      if (!String(name).begins_with('_')) entries.set(name, this._write(resource.get_meta(name), 0));
    }
    if (!entries.is_empty()) fields.set('metadata', _JsonText.object(entries));
  }

  _write(value: unknown, depth: int): string {
    const type: int = gd.typeof(value);
    if (depth > _ValueTypes.MOST_DEPTH) this._fail(`nests more than ${_ValueTypes.MOST_DEPTH} deep. Flatten it.`);
    if (type === Variant.Type.TYPE_NIL || this.problem !== '') return 'null';
    if (type === Variant.Type.TYPE_BOOL) return str(value);
    if (type === Variant.Type.TYPE_STRING) return _JsonText.quote(value as string);
    const fields: Dictionary<string, string> = { type: this._name_type(type) };
    if (type === Variant.Type.TYPE_INT) {
      if (absf(value as float) < _ValueTypes.LARGEST_EXACT) return str(value);
    } else if (type === Variant.Type.TYPE_FLOAT) {
      if (is_finite(value as float) && value !== floorf(value as float)) return _Decimal.of_double(value as float);
    } else if (type === Variant.Type.TYPE_ARRAY) {
      if (!(value as unknown[]).is_typed()) return this._write_items(value, depth);
      fields.set('values', this._name_type((value as unknown[]).get_typed_builtin()));
    } else if (type === Variant.Type.TYPE_DICTIONARY && (value as Dictionary).is_typed()) {
      fields.set('keys', this._name_type((value as Dictionary).get_typed_key_builtin()));
      fields.set('values', this._name_type((value as Dictionary).get_typed_value_builtin()));
    }
    if (this.problem === '') fields.set('value', this._write_contents(value, type, depth));
    return _JsonText.object(fields);
  }

  _write_contents(value: unknown, type: int, depth: int): string {
    if (type === Variant.Type.TYPE_FLOAT) {
      return is_finite(value as float) ? _Decimal.of_double(value as float) : _JsonText.quote(str(value));
    }
    if (_ValueTypes.count_parts(type) > 0) return this._write_parts(value, type);
    if (type < Variant.Type.TYPE_DICTIONARY) return _JsonText.quote(str(value));
    if (type !== Variant.Type.TYPE_DICTIONARY) return this._write_items(value, depth);
    const pairs: PackedStringArray = PackedStringArray();
    for (const key of (value as Dictionary).keys()) {
      pairs.append(this._write_items([key, (value as Dictionary).get(key)], depth));
    }
    return _JsonText.list(pairs);
  }

  _write_items(values: unknown, depth: int): string {
    const items: PackedStringArray = PackedStringArray();
    for (const item of values as unknown[]) items.append(this._write(item, depth + 1));
    return _JsonText.list(items);
  }

  _write_parts(value: unknown, type: int): string {
    const bytes: PackedByteArray = var_to_bytes(value).slice(_ValueTypes.is_packed(type) ? 8 : 4);
    if (_ValueTypes.has_integers(type)) return this._write_items(bytes.to_int32_array(), 0);
    const parts: PackedStringArray = PackedStringArray();
    for (const part of bytes.to_float32_array()) {
      parts.append(is_finite(part) ? _Decimal.of_single(part) : _JsonText.quote(str(part)));
    }
    return _JsonText.list(parts);
  }

  _name_type(type: int): string {
    if (!_ValueTypes.is_data(type)) {
      this._fail(`holds a value of type ${type_string(type)}, which JSON cannot. Use a name or a path in its place.`);
    }
    return _JsonText.quote(type_string(type));
  }

  _fail(cause: string): void {
    if (this.problem === '') this.problem = `${this._owner} ${cause}`;
  }
}
