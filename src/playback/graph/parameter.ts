import { _Node } from '../../core/graph/node';
import { _Names } from '../../data/names';

/** One of a graph's parameters: its type, and how its values become the core's numbers. */
export class _Parameter extends RefCounted {
  kind: int;
  /** Its entry in the graph's table. */
  address: int = 0;
  /** Where among an instance's words it is written, or -1 if it is read-only. */
  at: int;
  read_at: int;
  /** The states or inputs that a name stands for. */
  choices: PackedStringArray = PackedStringArray();
  /** A request is carried out once and forgotten, where a value lasts. */
  is_request: boolean = false;
  _most: float;

  constructor(value_kind: int, write_address: int, read_address: int, most: float) {
    super();
    this.kind = value_kind;
    this.at = write_address;
    this.read_at = read_address;
    this._most = most;
  }

  add_to(table: PackedFloat64Array): void {
    this.address = table.size();
    let least: float = this.kind === _Node.NUMBER ? -this._most : 0.0;
    if (this.kind === _Node.NAME) least = -1.0;
    const most: float = this.choices.is_empty() ? this._most : float(this.choices.size() - 1);
    table.append_array([this.kind, this.at, this.read_at, float(this.is_request), least, most]);
  }

  /** Whether a crowd remembers it as a default. That of a state or an input is where the graph begins. */
  is_kept(): boolean {
    return this.at >= 0 && (!this.is_request || this.kind === _Node.NAME);
  }

  /** Why it cannot take the value, or an empty string. */
  find_problem(value: unknown): string {
    if (this.at < 0) return _Parameter.READ_ONLY;
    const is_typed: boolean = this.takes_type(gd.typeof(value as int));
    let wanted: string = '';
    if (this.kind === _Node.NAME) {
      if (!is_typed) wanted = 'a name';
      else if (str(value as int) !== '' && !this.choices.has(str(value as int)))
        return `it has no "${value}". ${_Names.suggest(str(value as int), this.choices)}`;
    } else if (this.kind === _Node.FLAG) {
      if (!is_typed) wanted = 'true or false';
    } else if (this.kind === _Node.VECTOR) {
      if (!is_typed || !((value as Vector2).length() <= this._most)) wanted = 'a Vector2 no longer than 1000000';
    } else if (this.kind === _Node.CHOICE) {
      if (!is_typed || (value as int) < 0 || (value as int) >= this.choices.size())
        wanted = 'an AnimationNodeOneShot.ONE_SHOT_REQUEST_ constant';
    } else if (!is_typed || !(absf(value as float) <= this._most))
      wanted = `a number from ${-int(this._most)} to ${int(this._most)}`;
    return wanted === '' ? '' : `the value is ${value}. Pass ${wanted}.`;
  }

  takes_type(type: int): boolean {
    if (type === _Parameter.TYPES[this.kind]) return true;
    if (type === Variant.Type.TYPE_INT) return this.kind === _Node.NUMBER;
    return type === Variant.Type.TYPE_STRING_NAME && this.kind === _Node.NAME;
  }

  /** Why it cannot take a packed array of this type, or an empty string. */
  find_array_problem(type: int): string {
    if (this.at < 0) return _Parameter.READ_ONLY;
    const wanted: int = _Parameter.ARRAY_TYPES[this.kind];
    if (type === wanted || (type === Variant.Type.TYPE_PACKED_FLOAT32_ARRAY && this.kind === _Node.NUMBER)) return '';
    const other: string = this.kind === _Node.NUMBER ? 'PackedFloat32Array or a ' : '';
    return `the values are of the type ${type_string(type)}. Pass a ${other}${type_string(wanted)}.`;
  }

  /** One number for each value, or two for a vector. A wrong type or an unknown name becomes NAN, which the core refuses. */
  encode(values: unknown[]): PackedFloat64Array {
    const numbers: PackedFloat64Array = PackedFloat64Array();
    const usual: int = _Parameter.TYPES[this.kind];
    for (const value of values) {
      const is_typed: boolean = gd.typeof(value as int) === usual || this.takes_type(gd.typeof(value as int));
      if (this.kind === _Node.VECTOR) {
        numbers.append(is_typed ? (value as Vector2).x : NAN);
        numbers.append(is_typed ? (value as Vector2).y : NAN);
      } else if (is_typed && this.kind === _Node.NAME) {
        const choice: int = this.choices.find(str(value as int));
        numbers.append(choice >= 0 || str(value as int) === '' ? float(choice) : NAN);
      } else numbers.append(is_typed ? float(value as float) : NAN);
    }
    return numbers;
  }

  /** The value whose numbers begin at `first`. */
  decode(numbers: PackedFloat64Array, first: int): unknown {
    return this.kind === _Node.VECTOR
      ? Vector2(numbers[first], numbers[first + 1])
      : this.decode_number(numbers[first]);
  }

  /** For any kind but a vector. */
  decode_number(number: float): unknown {
    if (this.kind === _Node.NAME) return number < 0.0 ? '' : this.choices[int(number)];
    if (this.kind === _Node.FLAG) return number !== 0.0;
    if (this.kind === _Node.CHOICE) return int(number);
    return number;
  }

  /** All the values, as a packed array of its type. */
  decode_array(numbers: PackedFloat64Array): unknown {
    if (this.kind === _Node.NUMBER) return numbers;
    if (this.kind === _Node.NAME) {
      const names: PackedStringArray = PackedStringArray();
      for (const number of numbers) names.append(this.decode_number(number) as string);
      return names;
    }
    if (this.kind !== _Node.VECTOR) return type_convert(numbers, _Parameter.ARRAY_TYPES[this.kind]);
    const singles: PackedFloat32Array = type_convert(
      numbers,
      Variant.Type.TYPE_PACKED_FLOAT32_ARRAY,
    ) as PackedFloat32Array;
    return singles.to_byte_array().to_vector2_array();
  }

  /** For the inspector. */
  describe(name: string): Dictionary {
    const property: Dictionary = {};
    property.set('name', name);
    property.set('type', _Parameter.TYPES[this.kind]);
    property.set('usage', PropertyUsageFlags.PROPERTY_USAGE_EDITOR);
    if (this.choices.is_empty()) return property;
    const is_name: boolean = this.kind === _Node.NAME;
    property.set('hint', is_name ? PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION : PropertyHint.PROPERTY_HINT_ENUM);
    property.set('hint_string', ','.join(this.choices));
    return property;
  }
}

export namespace _Parameter {
  /** By kind. */
  export const TYPES: int[] = [
    Variant.Type.TYPE_FLOAT,
    Variant.Type.TYPE_BOOL,
    Variant.Type.TYPE_INT,
    Variant.Type.TYPE_STRING,
    Variant.Type.TYPE_VECTOR2,
  ];
  export const ARRAY_TYPES: int[] = [
    Variant.Type.TYPE_PACKED_FLOAT64_ARRAY,
    Variant.Type.TYPE_PACKED_BYTE_ARRAY,
    Variant.Type.TYPE_PACKED_INT32_ARRAY,
    Variant.Type.TYPE_PACKED_STRING_ARRAY,
    Variant.Type.TYPE_PACKED_VECTOR2_ARRAY,
  ];
  export const LARGEST: float = 1000000.0;
  export const READ_ONLY: string = 'it is read-only. Set the request beside it.';
}
