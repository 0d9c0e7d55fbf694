# Built from src/bake/exchange/value_reader.ts. Edit the source and run "npm run build".
@tool
## Reads what `_ValueWriter` wrote. Only plain data can come of it: never an object, a script or a callable.
extends RefCounted

const _JsonValue = preload("res://addons/gat/data/json_value.gd")
const _ValueTypes = preload("res://addons/gat/bake/exchange/value_types.gd")

static func read(source: _JsonValue, depth: int = 0):
	var type: int = typeof(source.data)
	if depth > _ValueTypes.MOST_DEPTH:
		source.fail("nests more than " + str(_ValueTypes.MOST_DEPTH) + " deep")
	if source.has_failed():
		return null
	if type == Variant.Type.TYPE_ARRAY:
		return read_items(source, Variant.Type.TYPE_NIL, depth)
	if source.is_object():
		return read_tagged(source, depth)
	if type != Variant.Type.TYPE_FLOAT:
		return source.data
	var number: float = source.as_float()
	if number == floorf(number) and absf(number) < _ValueTypes.LARGEST_EXACT:
		return int(number)
	return number

static func read_tagged(source: _JsonValue, depth: int):
	var type: int = read_type(source.field("type"))
	var value: _JsonValue = source.field("value")
	source.refuse_other_fields(PackedStringArray(["type", "keys", "values", "value"]))
	if source.has_failed() or type == Variant.Type.TYPE_NIL:
		return null
	if type == Variant.Type.TYPE_BOOL:
		return value.as_bool()
	if type == Variant.Type.TYPE_INT:
		return read_int(value)
	if type == Variant.Type.TYPE_FLOAT:
		return read_float(value)
	if _ValueTypes.count_parts(type) > 0:
		return read_parts(value, type)
	if type < Variant.Type.TYPE_DICTIONARY:
		return type_convert(value.as_text(), type)
	if type == Variant.Type.TYPE_DICTIONARY:
		return read_dictionary(source, depth)
	if _ValueTypes.is_packed(type):
		return read_packed(value, type, depth)
	var element: int = read_element_type(source.field("values"))
	var items: Array = read_items(value, element, depth)
	if source.has_failed():
		items.clear()
	var typed = Array(items, element, &"", null)
	return typed

static func read_type(source: _JsonValue) -> int:
	var type: int = _ValueTypes.find(source.as_text())
	if type < 0:
		source.expect("the name of a Godot type that is plain data, such as \"Vector3\"")
	return maxi(type, Variant.Type.TYPE_NIL)

static func read_element_type(source: _JsonValue) -> int:
	return Variant.Type.TYPE_NIL if source.is_missing() else read_type(source)

## `type` is TYPE_NIL for any.
static func read_as(source: _JsonValue, type: int, depth: int):
	var value = read(source, depth + 1)
	if type == Variant.Type.TYPE_FLOAT and value is int:
		return float(value)
	if type != Variant.Type.TYPE_NIL and typeof(value) != type:
		source.expect("of type " + str(type_string(type)))
	return value

static func read_items(source: _JsonValue, type: int, depth: int) -> Array:
	var items: Array = []
	for item in source.list_items():
		items.append(read_as(item, type, depth))
	return items

static func read_dictionary(source: _JsonValue, depth: int):
	var key_type: int = read_element_type(source.field("keys"))
	var value_type: int = read_element_type(source.field("values"))
	var entries: Dictionary = {}
	for item in source.field("value").list_items():
		var pair: Array[_JsonValue] = item.list_items(2)
		if source.has_failed():
			return null
		entries.set(read_as(pair[0], key_type, depth), read_as(pair[1], value_type, depth))
	if source.has_failed():
		return null
	var typed = Dictionary(entries, key_type, &"", null, value_type, &"", null)
	return typed

static func read_packed(source: _JsonValue, type: int, depth: int):
	var element: int = Variant.Type.TYPE_INT
	if type == Variant.Type.TYPE_PACKED_FLOAT64_ARRAY:
		element = Variant.Type.TYPE_FLOAT
	if type == Variant.Type.TYPE_PACKED_STRING_ARRAY:
		element = Variant.Type.TYPE_STRING
	var items: Array = read_items(source, element, depth)
	if source.has_failed():
		return null
	var packed = type_convert(items, type)
	if element == Variant.Type.TYPE_INT and type_convert(packed, Variant.Type.TYPE_ARRAY) != items:
		source.fail("has a number that does not fit a " + str(type_string(type)))
	return packed

static func read_int(source: _JsonValue) -> int:
	if typeof(source.data) != Variant.Type.TYPE_STRING:
		return source.as_int(-_ValueTypes.LARGEST_EXACT, _ValueTypes.LARGEST_EXACT)
	var text: String = source.as_text()
	var limit: String = "9223372036854775808" if text.begins_with("-") else "9223372036854775807"
	var digits: String = text.lstrip("+-").lpad(limit.length(), "0")
	if text.is_valid_int() and digits.length() == limit.length() and digits <= limit:
		return text.to_int()
	source.expect("a whole number of at most 64 bits")
	return 0

static func read_float(source: _JsonValue) -> float:
	var text: String = source.as_text() if typeof(source.data) == Variant.Type.TYPE_STRING else ""
	if text == "nan":
		return NAN
	if text == "inf":
		return INF
	return -INF if text == "-inf" else source.as_float()

## Builds the engine's binary form around the numbers, so the file has no say in what is decoded.
static func read_parts(source: _JsonValue, type: int):
	var size: int = _ValueTypes.count_parts(type)
	var parts: Array[_JsonValue] = source.list_items(-1 if _ValueTypes.is_packed(type) else size)
	if parts.size() % size != 0:
		source.expect("a list of " + str(size) + " numbers for each element")
	var stream: StreamPeerBuffer = StreamPeerBuffer.new()
	stream.put_32(type)
	if _ValueTypes.is_packed(type):
		stream.put_32(floori(float(parts.size()) / size))
	for part in parts:
		if _ValueTypes.has_integers(type):
			stream.put_32(part.as_int(-(1 << 31), (1 << 31) - 1))
		else:
			stream.put_float(read_float(part))
	return null if source.has_failed() else bytes_to_var(stream.data_array)
