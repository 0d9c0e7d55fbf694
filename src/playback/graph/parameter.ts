import { _Names } from '../../data/names';

/** One of a graph's parameters: its type, and where it lies among an instance's words. */
export class _Parameter extends RefCounted {
  kind: int;
  /** Where it is written, or -1 if it is read-only. Before a value's words is one that says whether it is the instance's own. */
  at: int;
  read_at: int;
  /** The states or inputs that a name stands for. */
  choices: PackedStringArray = PackedStringArray();
  /** A request is carried out once and forgotten, where a value lasts. */
  is_request: boolean = false;

  constructor(value_kind: int, address: int, read_address: int) {
    super();
    this.kind = value_kind;
    this.at = address;
    this.read_at = read_address;
  }

  /** Whether a crowd remembers it as a default. That of a state or an input is where the graph begins. */
  is_kept(): boolean {
    return this.at >= 0 && (!this.is_request || this.kind === _Parameter.NAME);
  }

  /** Why it cannot take the value, or an empty string. */
  find_problem(value: unknown): string {
    if (this.at < 0) return 'it is read-only. Set the request beside it.';
    const given: int = gd.typeof(value as int);
    const is_number: boolean = given === Variant.Type.TYPE_FLOAT || given === Variant.Type.TYPE_INT;
    let wanted: string = '';
    if (this.kind === _Parameter.NAME) {
      if (given !== Variant.Type.TYPE_STRING && given !== Variant.Type.TYPE_STRING_NAME) wanted = 'a name';
      else if (str(value as int) !== '' && !this.choices.has(str(value as int)))
        return `it has no "${value}". ${_Names.suggest(str(value as int), this.choices)}`;
    } else if (this.kind === _Parameter.FLAG) {
      if (given !== Variant.Type.TYPE_BOOL) wanted = 'true or false';
    } else if (this.kind === _Parameter.VECTOR) {
      if (given !== Variant.Type.TYPE_VECTOR2 || !((value as Vector2).length() <= _Parameter.LARGEST))
        wanted = 'a Vector2 no longer than 1000000';
    } else if (this.kind === _Parameter.CHOICE) {
      if (given !== Variant.Type.TYPE_INT || (value as int) < 0 || (value as int) >= this.choices.size())
        wanted = 'an AnimationNodeOneShot.ONE_SHOT_REQUEST_ constant';
    } else {
      const most: float = this.kind === _Parameter.FACTOR ? _Parameter.LARGEST_FACTOR : _Parameter.LARGEST;
      if (!is_number || !(absf(value as float) <= most)) wanted = `a number from ${-int(most)} to ${int(most)}`;
    }
    return wanted === '' ? '' : `the value is ${value}. Pass ${wanted}.`;
  }

  /** The words to write at `at`, for a value with no problem. A name's second word qualifies the request. */
  encode(value: unknown): PackedFloat64Array {
    if (this.kind === _Parameter.NAME) return PackedFloat64Array([this.choices.find(str(value as int)), 0.0]);
    if (this.kind === _Parameter.VECTOR) return PackedFloat64Array([(value as Vector2).x, (value as Vector2).y]);
    return PackedFloat64Array([float(value as float)]);
  }

  /** Returns whether anything changed. */
  write(words: PackedFloat64Array, encoded: PackedFloat64Array): boolean {
    if (words.slice(this.at, this.at + encoded.size()) === encoded) return false;
    for (const index of range(encoded.size())) words[this.at + index] = encoded[index];
    return true;
  }

  read(words: PackedFloat64Array): unknown {
    const word: float = words[this.read_at];
    if (this.kind === _Parameter.NAME) return word < 0.0 ? '' : this.choices[int(word)];
    if (this.kind === _Parameter.VECTOR) return Vector2(word, words[this.read_at + 1]);
    if (this.kind === _Parameter.FLAG) return word !== 0.0;
    if (this.kind === _Parameter.CHOICE) return int(word);
    return word;
  }

  /** For the inspector. */
  describe(name: string, words: PackedFloat64Array): Dictionary {
    const property: Dictionary = {};
    property.set('name', name);
    property.set('type', gd.typeof(this.read(words) as int));
    property.set('usage', PropertyUsageFlags.PROPERTY_USAGE_EDITOR);
    if (this.choices.is_empty()) return property;
    const is_name: boolean = this.kind === _Parameter.NAME;
    property.set('hint', is_name ? PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION : PropertyHint.PROPERTY_HINT_ENUM);
    property.set('hint_string', ','.join(this.choices));
    return property;
  }
}

export namespace _Parameter {
  export const NUMBER: int = 0;
  /** A number that multiplies a weight or a speed. */
  export const FACTOR: int = 1;
  export const VECTOR: int = 2;
  export const FLAG: int = 3;
  export const NAME: int = 4;
  /** One of the choices, by its number. */
  export const CHOICE: int = 5;

  export const LARGEST: float = 1000000.0;
  export const LARGEST_FACTOR: float = 1000.0;
}
