# Built from src/bake/exchange/value_writer.ts. Edit the source and run "npm run build".
@tool
## Writes events and metadata as JSON that keeps each value's type and bits, which JSON.from_native does not.
extends RefCounted

const _Decimal = preload("res://addons/gat/data/decimal.gd")
const _JsonText = preload("res://addons/gat/bake/exchange/json_text.gd")
const _ValueTypes = preload("res://addons/gat/bake/exchange/value_types.gd")

## The first value that could not be written, or an empty string.
var problem: String = ""
var _owner: String = ""

func write_events(clip: GatClip) -> String:
	var events: PackedStringArray = PackedStringArray()
	for index in range(clip._event_names.size()):
		var name: String = clip._event_names[index]
		var fields: Dictionary = {
			"name": _JsonText.quote(name),
			"time": _Decimal.of_double(clip._event_times[index]),
		}
		var values = clip._event_arguments[index]
		_owner = "the event \"" + str(name) + "\" of \"" + str(clip.resource_name) + "\""
		if not values.is_empty() or values.is_typed():
			fields.set("arguments", self._write(values, 0))
		events.append(_JsonText.object(fields))
	return _JsonText.list(events, true)

## Adds a field to `fields` if there is any. Names that begin with an underscore are the editor's own.
func add_metadata(resource: Resource, fields: Dictionary) -> void:
	var entries: Dictionary = {}
	for name in resource.get_meta_list():
		_owner = "the metadata \"" + str(name) + "\" of \"" + str(resource.resource_name) + "\""
		if not String(name).begins_with("_"):
			entries.set(name, self._write(resource.get_meta(name), 0))
	if not entries.is_empty():
		fields.set("metadata", _JsonText.object(entries))

func _write(value, depth: int) -> String:
	var type: int = typeof(value)
	if depth > _ValueTypes.MOST_DEPTH:
		self._fail("nests more than " + str(_ValueTypes.MOST_DEPTH) + " deep. Flatten it.")
	if type == Variant.Type.TYPE_NIL or problem != "":
		return "null"
	if type == Variant.Type.TYPE_BOOL:
		return str(value)
	if type == Variant.Type.TYPE_STRING:
		return _JsonText.quote(value)
	var fields: Dictionary = {
		"type": self._name_type(type),
	}
	if type == Variant.Type.TYPE_INT:
		if absf(value) < _ValueTypes.LARGEST_EXACT:
			return str(value)
	elif type == Variant.Type.TYPE_FLOAT:
		if is_finite(value) and value != floorf(value):
			return _Decimal.of_double(value)
	elif type == Variant.Type.TYPE_ARRAY:
		if not (value).is_typed():
			return self._write_items(value, depth)
		fields.set("values", self._name_type((value).get_typed_builtin()))
	elif type == Variant.Type.TYPE_DICTIONARY and (value).is_typed():
		fields.set("keys", self._name_type((value).get_typed_key_builtin()))
		fields.set("values", self._name_type((value).get_typed_value_builtin()))
	if problem == "":
		fields.set("value", self._write_contents(value, type, depth))
	return _JsonText.object(fields)

func _write_contents(value, type: int, depth: int) -> String:
	if type == Variant.Type.TYPE_FLOAT:
		return _Decimal.of_double(value) if is_finite(value) else _JsonText.quote(str(value))
	if _ValueTypes.count_parts(type) > 0:
		return self._write_parts(value, type)
	if type < Variant.Type.TYPE_DICTIONARY:
		return _JsonText.quote(str(value))
	if type != Variant.Type.TYPE_DICTIONARY:
		return self._write_items(value, depth)
	var pairs: PackedStringArray = PackedStringArray()
	for key in (value).keys():
		pairs.append(self._write_items([key, (value).get(key)], depth))
	return _JsonText.list(pairs)

func _write_items(values, depth: int) -> String:
	var items: PackedStringArray = PackedStringArray()
	for item in values:
		items.append(self._write(item, depth + 1))
	return _JsonText.list(items)

func _write_parts(value, type: int) -> String:
	var bytes: PackedByteArray = var_to_bytes(value).slice(8 if _ValueTypes.is_packed(type) else 4)
	if _ValueTypes.has_integers(type):
		return self._write_items(bytes.to_int32_array(), 0)
	var parts: PackedStringArray = PackedStringArray()
	for part in bytes.to_float32_array():
		parts.append(_Decimal.of_single(part) if is_finite(part) else _JsonText.quote(str(part)))
	return _JsonText.list(parts)

func _name_type(type: int) -> String:
	if not _ValueTypes.is_data(type):
		self._fail("holds a value of type " + str(type_string(type)) + ", which JSON cannot. Use a name or a path in its place.")
	return _JsonText.quote(type_string(type))

func _fail(cause: String) -> void:
	if problem == "":
		problem = "" + str(_owner) + " " + str(cause)
