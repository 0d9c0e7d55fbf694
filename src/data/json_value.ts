import { _Decimal } from './decimal';
// A script with no global name can only name its own type by loading itself.
import { _JsonValue as _Child } from './json_value';
import { _Names } from './names';

/**
 * A place in parsed JSON. Asking for the wrong type gives a harmless default and notes the problem, with the place,
 * for the whole document. So a reader takes what it needs, and asks `get_problem()` once before it uses any of it.
 */
export class _JsonValue extends RefCounted {
  /** Null where the file has null or nothing. */
  data: unknown;
  /** Such as clips[2].name. Empty for the whole document. */
  place: string;
  // Shared by all values of a document. Only the first is kept.
  _problems: unknown[];

  constructor(parsed: unknown, path: string, problems: unknown[]) {
    super();
    this.data = parsed;
    this.place = path;
    this._problems = problems;
  }

  /** The document's first problem, to follow "Cannot load x: ", or an empty string. */
  get_problem(): string {
    return this._problems.is_empty() ? '' : str(this._problems[0]);
  }

  has_failed(): boolean {
    return !this._problems.is_empty();
  }

  /** `cause` follows the name of the place. */
  fail(cause: string): void {
    const subject: string = this.place === '' ? 'it' : this.place;
    if (!this.has_failed()) this._problems.append(`${subject} ${cause}. Correct it, or export the file again.`);
  }

  expect(wanted: string): void {
    this.fail(`is ${this._describe()}, and must be ${wanted}`);
  }

  is_missing(): boolean {
    return gd.typeof(this.data) === Variant.Type.TYPE_NIL;
  }

  is_object(): boolean {
    return gd.typeof(this.data) === Variant.Type.TYPE_DICTIONARY;
  }

  field(name: string): _Child {
    const path: string = this.place === '' ? name : `${this.place}.${name}`;
    return new _Child(this._to_fields().get(name), path, this._problems);
  }

  list_field_names(): PackedStringArray {
    return PackedStringArray(this._to_fields().keys());
  }

  /** A misspelt optional field would otherwise be lost in silence. */
  refuse_other_fields(known: PackedStringArray): void {
    for (const name of this.list_field_names()) {
      if (known.has(name) || this.has_failed()) continue;
      this._problems.append(`${this.field(name).place} is not a field of this format. ${_Names.suggest(name, known)}`);
    }
  }

  /** With a `count`, the list must be that long. */
  list_items(count: int = -1): _Child[] {
    const items: _Child[] = [];
    if (!this._check_list(count)) return items;
    for (const index of range((this.data as unknown[]).size())) items.append(this._item(index));
    return items;
  }

  as_text(): string {
    if (gd.typeof(this.data) === Variant.Type.TYPE_STRING) return this.data as string;
    this.expect('text in quotes');
    return '';
  }

  /** The index of the text among `choices`, in any case. */
  as_choice(choices: PackedStringArray): int {
    const index: int = choices.find(str(this.data).strip_edges().to_lower());
    if (index < 0) this.expect('one of "' + '", "'.join(choices) + '"');
    return maxi(index, 0);
  }

  as_bool(): boolean {
    const text: string = str(this.data).strip_edges().to_lower();
    if (text !== 'true' && text !== 'false') this.expect('true or false');
    return text === 'true';
  }

  /** A finite number, which may be in quotes. */
  as_float(): float {
    const value: float = _JsonValue.number_of(this.data);
    if (is_finite(value)) return value;
    this.expect('a finite number');
    return 0.0;
  }

  as_int(lowest: int, highest: int): int {
    const value: float = _JsonValue.number_of(this.data);
    if (value >= lowest && value <= highest && value === floorf(value)) return int(value);
    this.expect(`a whole number from ${lowest} to ${highest}`);
    return lowest;
  }

  /** Empty on failure. */
  as_floats(count: int = -1): PackedFloat32Array {
    const floats: PackedFloat32Array = PackedFloat32Array();
    if (!this._check_list(count)) return floats;
    for (const item of this.data as unknown[]) {
      floats.append(_JsonValue.number_of(item));
      if (is_finite(floats[floats.size() - 1])) continue;
      this._item(floats.size() - 1).expect('a finite 32-bit number');
      return PackedFloat32Array();
    }
    return floats;
  }

  /** From Base64, which may be broken into lines. */
  as_bytes(): PackedByteArray {
    const text: string = this.as_text().strip_escapes().replace(' ', '');
    if (text.length() % 4 !== 0 || RegEx.create_from_string('^[A-Za-z0-9+/]*+={0,2}$').search(text) === null) {
      this.fail('is not Base64, or is cut short');
      return PackedByteArray();
    }
    return text === '' ? PackedByteArray() : Marshalls.base64_to_raw(text);
  }

  /** NaN for what is no number. */
  static number_of(value: unknown): float {
    if (gd.typeof(value) === Variant.Type.TYPE_FLOAT) return value as float;
    return gd.typeof(value) === Variant.Type.TYPE_STRING ? _Decimal.parse(value as string) : NAN;
  }

  _item(index: int): _Child {
    return new _Child((this.data as unknown[])[index], `${this.place}[${index}]`, this._problems);
  }

  _to_fields(): Dictionary<string, unknown> {
    if (this.is_object()) return this.data as Dictionary<string, unknown>;
    this.expect('an object');
    return {};
  }

  _check_list(count: int): boolean {
    const is_list: boolean = gd.typeof(this.data) === Variant.Type.TYPE_ARRAY;
    if (is_list && (count < 0 || (this.data as unknown[]).size() === count)) return true;
    this.expect(count < 0 ? 'a list' : `a list of ${count}`);
    return false;
  }

  _describe(): string {
    const type: int = gd.typeof(this.data);
    if (this.is_missing()) return 'missing';
    if (this.is_object()) return 'an object';
    if (type === Variant.Type.TYPE_ARRAY) return `a list of ${(this.data as unknown[]).size()}`;
    if (type === Variant.Type.TYPE_FLOAT) return String.num_scientific(this.data as float);
    return type === Variant.Type.TYPE_STRING ? `"${str(this.data).left(_JsonValue.MOST_QUOTED)}"` : str(this.data);
  }
}

export namespace _JsonValue {
  export const MOST_QUOTED: int = 40;
}
