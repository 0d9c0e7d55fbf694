# Built from src/data/drop_down.ts. Edit the source and run "npm run build".
@tool
## Turns a property that holds names into a drop-down in the inspector.
extends RefCounted

## For `_validate_property`. Any other name can still be typed, since the character may be set later.
static func offer(property: Dictionary, names: PackedStringArray) -> void:
	var choices: PackedStringArray = PackedStringArray()
	# The list has no way to escape a comma.
	for name in names:
		if not name.contains(","):
			choices.append(name)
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
