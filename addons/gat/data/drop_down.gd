# Built from src/data/drop_down.ts. Edit the source and run "npm run build".
@tool
## Turns a property that holds names into a drop-down in the inspector.
extends RefCounted

## For `_validate_property`. Any other name can still be typed, since the character may be set later.
static func offer(property: Dictionary, names: PackedStringArray) -> void:
	var choices: PackedStringArray = _list_choices(names)
	if choices.is_empty():
		return
	var hint: int = PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION
	var kind: int = property.get("type")
	var is_list: bool = kind == Variant.Type.TYPE_PACKED_STRING_ARRAY
	if kind == Variant.Type.TYPE_NODE_PATH:
		property.set("type", Variant.Type.TYPE_STRING)
	var prefix: String = "" + str(Variant.Type.TYPE_STRING) + "/" + str(hint) + ":" if is_list else ""
	property.set("hint", PropertyHint.PROPERTY_HINT_TYPE_STRING if is_list else hint)
	property.set("hint_string", prefix + ",".join(choices))

## The same for a dictionary's keys. Its values are floats on a slider with this range, or with no range Vector2s.
static func offer_keys(property: Dictionary, names: PackedStringArray, value_range: String) -> void:
	var choices: PackedStringArray = PackedStringArray()
	for name in _list_choices(names):
		if not name.contains(";"):
			choices.append(name)
	var keys: String = "" + str(Variant.Type.TYPE_STRING_NAME)
	keys += ":" if choices.is_empty() else "/" + str(PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION) + ":" + str(",".join(choices))
	var slider: String = "" + str(Variant.Type.TYPE_FLOAT) + "/" + str(PropertyHint.PROPERTY_HINT_RANGE) + ":" + str(value_range)
	var values: String = "" + str(Variant.Type.TYPE_VECTOR2) + ":" if value_range == "" else slider
	property.set("hint", PropertyHint.PROPERTY_HINT_TYPE_STRING)
	property.set("hint_string", "" + str(keys) + ";" + str(values))

## The list has no way to escape a comma.
static func _list_choices(names: PackedStringArray) -> PackedStringArray:
	var choices: PackedStringArray = PackedStringArray()
	for name in names:
		if not name.contains(","):
			choices.append(name)
	return choices
