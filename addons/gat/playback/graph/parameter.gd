# Built from src/playback/graph/parameter.ts. Edit the source and run "npm run build".
@tool
## One of a graph's parameters: its type, and how its values become the core's numbers.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Names = preload("res://addons/gat/data/names.gd")

var kind: int
## Its entry in the graph's table.
var address: int = 0
## Where among an instance's words it is written, or -1 if it is read-only.
var at: int
var read_at: int
## The states or inputs that a name stands for.
var choices: PackedStringArray = PackedStringArray()
## A request is carried out once and forgotten, where a value lasts.
var is_request: bool = false
var _most: float

func _init(value_kind: int, write_address: int, read_address: int, most: float):
	# ERROR: Unsupported expression: SuperKeyword
	kind = value_kind
	at = write_address
	read_at = read_address
	_most = most

func add_to(table: PackedFloat64Array) -> void:
	address = table.size()
	var least: float = -_most if kind == _Node.NUMBER else 0.0
	if kind == _Node.NAME:
		least = -1.0
	var most: float = _most if choices.is_empty() else float(choices.size() - 1)
	table.append_array([kind, at, read_at, float(is_request), least, most])

## Whether a crowd remembers it as a default. That of a state or an input is where the graph begins.
func is_kept() -> bool:
	return at >= 0 and (not is_request or kind == _Node.NAME)

## Why it cannot take the value, or an empty string.
func find_problem(value) -> String:
	if at < 0:
		return READ_ONLY
	var is_typed: bool = self.takes_type(typeof(value))
	var wanted: String = ""
	if kind == _Node.NAME:
		if not is_typed:
			wanted = "a name"
		elif str(value) != "" and not choices.has(str(value)):
			return "it has no \"" + str(value) + "\". " + str(_Names.suggest(str(value), choices))
	elif kind == _Node.FLAG:
		if not is_typed:
			wanted = "true or false"
	elif kind == _Node.VECTOR:
		if not is_typed or not ((value).length() <= _most):
			wanted = "a Vector2 no longer than 1000000"
	elif kind == _Node.CHOICE:
		if not is_typed or (value) < 0 or (value) >= choices.size():
			wanted = "an AnimationNodeOneShot.ONE_SHOT_REQUEST_ constant"
	elif not is_typed or not (absf(value) <= _most):
		wanted = "a number from " + str(-int(_most)) + " to " + str(int(_most))
	return "" if wanted == "" else "the value is " + str(value) + ". Pass " + str(wanted) + "."

func takes_type(type: int) -> bool:
	if type == TYPES[kind]:
		return true
	if type == Variant.Type.TYPE_INT:
		return kind == _Node.NUMBER
	return type == Variant.Type.TYPE_STRING_NAME and kind == _Node.NAME

## Why it cannot take a packed array of this type, or an empty string.
func find_array_problem(type: int) -> String:
	if at < 0:
		return READ_ONLY
	var wanted: int = ARRAY_TYPES[kind]
	if type == wanted or (type == Variant.Type.TYPE_PACKED_FLOAT32_ARRAY and kind == _Node.NUMBER):
		return ""
	var other: String = "PackedFloat32Array or a " if kind == _Node.NUMBER else ""
	return "the values are of the type " + str(type_string(type)) + ". Pass a " + str(other) + str(type_string(wanted)) + "."

## One number for each value, or two for a vector. A wrong type or an unknown name becomes NAN, which the core refuses.
func encode(values: Array) -> PackedFloat64Array:
	var numbers: PackedFloat64Array = PackedFloat64Array()
	var usual: int = TYPES[kind]
	for value in values:
		var is_typed: bool = typeof(value) == usual or self.takes_type(typeof(value))
		if kind == _Node.VECTOR:
			numbers.append((value).x if is_typed else NAN)
			numbers.append((value).y if is_typed else NAN)
		elif is_typed and kind == _Node.NAME:
			var choice: int = choices.find(str(value))
			numbers.append(float(choice) if choice >= 0 or str(value) == "" else NAN)
		else:
			numbers.append(float(value) if is_typed else NAN)
	return numbers

## The value whose numbers begin at `first`.
func decode(numbers: PackedFloat64Array, first: int):
	return Vector2(numbers[first], numbers[first + 1]) if kind == _Node.VECTOR else self.decode_number(numbers[first])

## For any kind but a vector.
func decode_number(number: float):
	if kind == _Node.NAME:
		return "" if number < 0.0 else choices[int(number)]
	if kind == _Node.FLAG:
		return number != 0.0
	if kind == _Node.CHOICE:
		return int(number)
	return number

## All the values, as a packed array of its type.
func decode_array(numbers: PackedFloat64Array):
	if kind == _Node.NUMBER:
		return numbers
	if kind == _Node.NAME:
		var names: PackedStringArray = PackedStringArray()
		for number in numbers:
			names.append(self.decode_number(number))
		return names
	if kind != _Node.VECTOR:
		return type_convert(numbers, ARRAY_TYPES[kind])
	var singles: PackedFloat32Array = type_convert(numbers, Variant.Type.TYPE_PACKED_FLOAT32_ARRAY)
	return singles.to_byte_array().to_vector2_array()

## For the inspector.
func describe(name: String) -> Dictionary:
	var property: Dictionary = {}
	property.set("name", name)
	property.set("type", TYPES[kind])
	property.set("usage", PropertyUsageFlags.PROPERTY_USAGE_EDITOR)
	if choices.is_empty():
		return property
	var is_name: bool = kind == _Node.NAME
	property.set("hint", PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION if is_name else PropertyHint.PROPERTY_HINT_ENUM)
	property.set("hint_string", ",".join(choices))
	return property

## By kind.
const TYPES: Array[int] = [Variant.Type.TYPE_FLOAT, Variant.Type.TYPE_BOOL, Variant.Type.TYPE_INT, Variant.Type.TYPE_STRING, Variant.Type.TYPE_VECTOR2]

const ARRAY_TYPES: Array[int] = [Variant.Type.TYPE_PACKED_FLOAT64_ARRAY, Variant.Type.TYPE_PACKED_BYTE_ARRAY, Variant.Type.TYPE_PACKED_INT32_ARRAY, Variant.Type.TYPE_PACKED_STRING_ARRAY, Variant.Type.TYPE_PACKED_VECTOR2_ARRAY]

const LARGEST: float = 1000000.0

const READ_ONLY: String = "it is read-only. Set the request beside it."
