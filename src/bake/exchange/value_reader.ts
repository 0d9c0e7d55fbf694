import { _JsonValue } from '../../data/json_value';
import { _ValueTypes } from './value_types';

/** Reads what `_ValueWriter` wrote. Only plain data can come of it: never an object, a script or a callable. */
export class _ValueReader extends RefCounted {
  static read(source: _JsonValue, depth: int = 0): unknown {
    const type: int = gd.typeof(source.data);
    if (depth > _ValueTypes.MOST_DEPTH) source.fail(`nests more than ${_ValueTypes.MOST_DEPTH} deep`);
    if (source.has_failed()) return null;
    if (type === Variant.Type.TYPE_ARRAY) return _ValueReader.read_items(source, Variant.Type.TYPE_NIL, depth);
    if (source.is_object()) return _ValueReader.read_tagged(source, depth);
    if (type !== Variant.Type.TYPE_FLOAT) return source.data;
    const number: float = source.as_float();
    if (number === floorf(number) && absf(number) < _ValueTypes.LARGEST_EXACT) return int(number);
    return number;
  }

  static read_tagged(source: _JsonValue, depth: int): unknown {
    const type: int = _ValueReader.read_type(source.field('type'));
    const value: _JsonValue = source.field('value');
    source.refuse_other_fields(PackedStringArray(['type', 'keys', 'values', 'value']));
    if (source.has_failed() || type === Variant.Type.TYPE_NIL) return null;
    if (type === Variant.Type.TYPE_BOOL) return value.as_bool();
    if (type === Variant.Type.TYPE_INT) return _ValueReader.read_int(value);
    if (type === Variant.Type.TYPE_FLOAT) return _ValueReader.read_float(value);
    if (_ValueTypes.count_parts(type) > 0) return _ValueReader.read_parts(value, type);
    if (type < Variant.Type.TYPE_DICTIONARY) return type_convert(value.as_text(), type);
    if (type === Variant.Type.TYPE_DICTIONARY) return _ValueReader.read_dictionary(source, depth);
    if (_ValueTypes.is_packed(type)) return _ValueReader.read_packed(value, type, depth);
    const element: int = _ValueReader.read_element_type(source.field('values'));
    const items: unknown[] = _ValueReader.read_items(value, element, depth);
    if (source.has_failed()) items.clear();
    const typed = gd.eval<unknown>('Array(items, element, &"", null)');
    return typed;
  }

  static read_type(source: _JsonValue): int {
    const type: int = _ValueTypes.find(source.as_text());
    if (type < 0) source.expect('the name of a Godot type that is plain data, such as "Vector3"');
    return maxi(type, Variant.Type.TYPE_NIL);
  }

  static read_element_type(source: _JsonValue): int {
    return source.is_missing() ? Variant.Type.TYPE_NIL : _ValueReader.read_type(source);
  }

  /** `type` is TYPE_NIL for any. */
  static read_as(source: _JsonValue, type: int, depth: int): unknown {
    const value = _ValueReader.read(source, depth + 1);
    if (type === Variant.Type.TYPE_FLOAT && gd.is(value, int)) return float(value);
    if (type !== Variant.Type.TYPE_NIL && gd.typeof(value) !== type) source.expect(`of type ${type_string(type)}`);
    return value;
  }

  static read_items(source: _JsonValue, type: int, depth: int): unknown[] {
    const items: unknown[] = [];
    for (const item of source.list_items()) items.append(_ValueReader.read_as(item, type, depth));
    return items;
  }

  static read_dictionary(source: _JsonValue, depth: int): unknown {
    const key_type: int = _ValueReader.read_element_type(source.field('keys'));
    const value_type: int = _ValueReader.read_element_type(source.field('values'));
    const entries: Dictionary = {};
    for (const item of source.field('value').list_items()) {
      const pair: _JsonValue[] = item.list_items(2);
      if (source.has_failed()) return null;
      entries.set(_ValueReader.read_as(pair[0], key_type, depth), _ValueReader.read_as(pair[1], value_type, depth));
    }
    if (source.has_failed()) return null;
    const typed = gd.eval<unknown>('Dictionary(entries, key_type, &"", null, value_type, &"", null)');
    return typed;
  }

  static read_packed(source: _JsonValue, type: int, depth: int): unknown {
    let element: int = Variant.Type.TYPE_INT;
    if (type === Variant.Type.TYPE_PACKED_FLOAT64_ARRAY) element = Variant.Type.TYPE_FLOAT;
    if (type === Variant.Type.TYPE_PACKED_STRING_ARRAY) element = Variant.Type.TYPE_STRING;
    const items: unknown[] = _ValueReader.read_items(source, element, depth);
    if (source.has_failed()) return null;
    const packed = type_convert(items, type);
    if (element === Variant.Type.TYPE_INT && type_convert(packed, Variant.Type.TYPE_ARRAY) !== items) {
      source.fail(`has a number that does not fit a ${type_string(type)}`);
    }
    return packed;
  }

  static read_int(source: _JsonValue): int {
    if (gd.typeof(source.data) !== Variant.Type.TYPE_STRING) {
      return source.as_int(-_ValueTypes.LARGEST_EXACT, _ValueTypes.LARGEST_EXACT);
    }
    const text: string = source.as_text();
    const limit: string = text.begins_with('-') ? '9223372036854775808' : '9223372036854775807';
    const digits: string = text.lstrip('+-').lpad(limit.length(), '0');
    if (text.is_valid_int() && digits.length() === limit.length() && digits <= limit) return text.to_int();
    source.expect('a whole number of at most 64 bits');
    return 0;
  }

  static read_float(source: _JsonValue): float {
    const text: string = gd.typeof(source.data) === Variant.Type.TYPE_STRING ? source.as_text() : '';
    if (text === 'nan') return NAN;
    if (text === 'inf') return INF;
    return text === '-inf' ? -INF : source.as_float();
  }

  /** Builds the engine's binary form around the numbers, so the file has no say in what is decoded. */
  static read_parts(source: _JsonValue, type: int): unknown {
    const size: int = _ValueTypes.count_parts(type);
    const parts: _JsonValue[] = source.list_items(_ValueTypes.is_packed(type) ? -1 : size);
    if (parts.size() % size !== 0) source.expect(`a list of ${size} numbers for each element`);
    const stream: StreamPeerBuffer = new StreamPeerBuffer();
    stream.put_32(type);
    if (_ValueTypes.is_packed(type)) stream.put_32(floori(float(parts.size()) / size));
    for (const part of parts) {
      if (_ValueTypes.has_integers(type)) stream.put_32(part.as_int(-(1 << 31), (1 << 31) - 1));
      else stream.put_float(_ValueReader.read_float(part));
    }
    return source.has_failed() ? null : bytes_to_var(stream.data_array);
  }
}
