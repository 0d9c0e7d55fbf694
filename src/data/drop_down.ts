/** Turns a property that holds names into a drop-down in the inspector. */
export class _DropDown extends RefCounted {
  /** For `_validate_property`. Any other name can still be typed, since the character may be set later. */
  static offer(property: Dictionary, names: PackedStringArray): void {
    const choices: PackedStringArray = _DropDown._list_choices(names);
    if (choices.is_empty()) return;
    const hint: int = PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION;
    const kind: int = property.get('type') as int;
    const is_list: boolean = kind === Variant.Type.TYPE_PACKED_STRING_ARRAY;
    if (kind === Variant.Type.TYPE_NODE_PATH) property.set('type', Variant.Type.TYPE_STRING);
    const prefix: string = is_list ? `${Variant.Type.TYPE_STRING}/${hint}:` : '';
    property.set('hint', is_list ? PropertyHint.PROPERTY_HINT_TYPE_STRING : hint);
    property.set('hint_string', prefix + ','.join(choices));
  }

  /** The same for a dictionary's keys. Its values are floats on a slider with this range, or with no range Vector2s. */
  static offer_keys(property: Dictionary, names: PackedStringArray, value_range: string): void {
    const choices: PackedStringArray = PackedStringArray();
    for (const name of _DropDown._list_choices(names)) if (!name.contains(';')) choices.append(name);
    let keys: string = `${Variant.Type.TYPE_STRING_NAME}`;
    keys += choices.is_empty() ? ':' : `/${PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION}:${','.join(choices)}`;
    const slider: string = `${Variant.Type.TYPE_FLOAT}/${PropertyHint.PROPERTY_HINT_RANGE}:${value_range}`;
    const values: string = value_range === '' ? `${Variant.Type.TYPE_VECTOR2}:` : slider;
    property.set('hint', PropertyHint.PROPERTY_HINT_TYPE_STRING);
    property.set('hint_string', `${keys};${values}`);
  }

  /** The list has no way to escape a comma. */
  static _list_choices(names: PackedStringArray): PackedStringArray {
    const choices: PackedStringArray = PackedStringArray();
    for (const name of names) if (!name.contains(',')) choices.append(name);
    return choices;
  }
}
