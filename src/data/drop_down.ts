/** Turns a property that holds names into a drop-down in the inspector. */
export class _DropDown extends RefCounted {
  /** For `_validate_property`. Any other name can still be typed, since the character may be set later. */
  static offer(property: Dictionary, names: PackedStringArray): void {
    const choices: PackedStringArray = PackedStringArray();
    // The list has no way to escape a comma.
    for (const name of names) if (!name.contains(',')) choices.append(name);
    if (choices.is_empty()) return;
    const hint: int = PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION;
    const kind: int = property.get('type') as int;
    const is_list: boolean = kind === Variant.Type.TYPE_PACKED_STRING_ARRAY;
    if (kind === Variant.Type.TYPE_NODE_PATH) property.set('type', Variant.Type.TYPE_STRING);
    const prefix: string = is_list ? `${Variant.Type.TYPE_STRING}/${hint}:` : '';
    property.set('hint', is_list ? PropertyHint.PROPERTY_HINT_TYPE_STRING : hint);
    property.set('hint_string', prefix + ','.join(choices));
  }
}
