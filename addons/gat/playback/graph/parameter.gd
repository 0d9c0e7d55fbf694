# Built from src/playback/graph/parameter.ts. Edit the source and run "npm run build".
@tool
## One of a graph's parameters: its type, and where it lies among an instance's words.
extends RefCounted

const _Names = preload("res://addons/gat/data/names.gd")

var kind: int
## Where it is written, or -1 if it is read-only. Before a value's words is one that says whether it is the instance's own.
var at: int
var read_at: int
## The states or inputs that a name stands for.
var choices: PackedStringArray = PackedStringArray()
## A request is carried out once and forgotten, where a value lasts.
var is_request: bool = false

func _init(value_kind: int, address: int, read_address: int):
	# ERROR: Unsupported expression: SuperKeyword
	kind = value_kind
	at = address
	read_at = read_address

## Whether a crowd remembers it as a default. That of a state or an input is where the graph begins.
func is_kept() -> bool:
	return at >= 0 and (not is_request or kind == NAME)

## Why it cannot take the value, or an empty string.
func find_problem(value) -> String:
	if at < 0:
		return "it is read-only. Set the request beside it."
	var given: int = typeof(value)
	var is_number: bool = given == Variant.Type.TYPE_FLOAT or given == Variant.Type.TYPE_INT
	var wanted: String = ""
	if kind == NAME:
		if given != Variant.Type.TYPE_STRING and given != Variant.Type.TYPE_STRING_NAME:
			wanted = "a name"
		elif str(value) != "" and not choices.has(str(value)):
			return "it has no \"" + str(value) + "\". " + str(_Names.suggest(str(value), choices))
	elif kind == FLAG:
		if given != Variant.Type.TYPE_BOOL:
			wanted = "true or false"
	elif kind == VECTOR:
		if given != Variant.Type.TYPE_VECTOR2 or not ((value).length() <= LARGEST):
			wanted = "a Vector2 no longer than 1000000"
	elif kind == CHOICE:
		if given != Variant.Type.TYPE_INT or (value) < 0 or (value) >= choices.size():
			wanted = "an AnimationNodeOneShot.ONE_SHOT_REQUEST_ constant"
	else:
		var most: float = LARGEST_FACTOR if kind == FACTOR else LARGEST
		if not is_number or not (absf(value) <= most):
			wanted = "a number from " + str(-int(most)) + " to " + str(int(most))
	return "" if wanted == "" else "the value is " + str(value) + ". Pass " + str(wanted) + "."

## The words to write at `at`, for a value with no problem. A name's second word qualifies the request.
func encode(value) -> PackedFloat64Array:
	if kind == NAME:
		return PackedFloat64Array([choices.find(str(value)), 0.0])
	if kind == VECTOR:
		return PackedFloat64Array([(value).x, (value).y])
	return PackedFloat64Array([float(value)])

## Returns whether anything changed.
func write(words: PackedFloat64Array, encoded: PackedFloat64Array) -> bool:
	if words.slice(at, at + encoded.size()) == encoded:
		return false
	for index in range(encoded.size()):
		words[at + index] = encoded[index]
	return true

func read(words: PackedFloat64Array):
	var word: float = words[read_at]
	if kind == NAME:
		return "" if word < 0.0 else choices[int(word)]
	if kind == VECTOR:
		return Vector2(word, words[read_at + 1])
	if kind == FLAG:
		return word != 0.0
	if kind == CHOICE:
		return int(word)
	return word

## For the inspector.
func describe(name: String, words: PackedFloat64Array) -> Dictionary:
	var property: Dictionary = {}
	property.set("name", name)
	property.set("type", typeof(self.read(words)))
	property.set("usage", PropertyUsageFlags.PROPERTY_USAGE_EDITOR)
	if choices.is_empty():
		return property
	var is_name: bool = kind == NAME
	property.set("hint", PropertyHint.PROPERTY_HINT_ENUM_SUGGESTION if is_name else PropertyHint.PROPERTY_HINT_ENUM)
	property.set("hint_string", ",".join(choices))
	return property

const NUMBER: int = 0

## A number that multiplies a weight or a speed.
const FACTOR: int = 1

const VECTOR: int = 2

const FLAG: int = 3

const NAME: int = 4

## One of the choices, by its number.
const CHOICE: int = 5

const LARGEST: float = 1000000.0

const LARGEST_FACTOR: float = 1000.0
