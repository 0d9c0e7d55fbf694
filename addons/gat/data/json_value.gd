# Built from src/data/json_value.ts. Edit the source and run "npm run build".
@tool
## A place in parsed JSON. Asking for the wrong type gives a harmless default and notes the problem, with the place,
## for the whole document. So a reader takes what it needs, and asks `get_problem()` once before it uses any of it.
extends RefCounted

const _Decimal = preload("res://addons/gat/data/decimal.gd")
const _Child = preload("res://addons/gat/data/json_value.gd")
const _Names = preload("res://addons/gat/data/names.gd")

## Null where the file has null or nothing.
var data
## Such as clips[2].name. Empty for the whole document.
var place: String
# Shared by all values of a document. Only the first is kept.
var _problems: Array

func _init(parsed, path: String, problems: Array):
	# ERROR: Unsupported expression: SuperKeyword
	data = parsed
	place = path
	_problems = problems

## The document's first problem, to follow "Cannot load x: ", or an empty string.
func get_problem() -> String:
	return "" if _problems.is_empty() else str(_problems[0])

func has_failed() -> bool:
	return not _problems.is_empty()

## `cause` follows the name of the place.
func fail(cause: String) -> void:
	var subject: String = "it" if place == "" else place
	if not self.has_failed():
		_problems.append("" + str(subject) + " " + str(cause) + ". Correct it, or export the file again.")

func expect(wanted: String) -> void:
	self.fail("is " + str(self._describe()) + ", and must be " + str(wanted))

func is_missing() -> bool:
	return typeof(data) == Variant.Type.TYPE_NIL

func is_object() -> bool:
	return typeof(data) == Variant.Type.TYPE_DICTIONARY

func field(name: String) -> _Child:
	var path: String = name if place == "" else "" + str(place) + "." + str(name)
	return _Child.new(self._to_fields().get(name), path, _problems)

func list_field_names() -> PackedStringArray:
	return PackedStringArray(self._to_fields().keys())

## A misspelt optional field would otherwise be lost in silence.
func refuse_other_fields(known: PackedStringArray) -> void:
	for name in self.list_field_names():
		if known.has(name) or self.has_failed():
			continue
		_problems.append("" + str(self.field(name).place) + " is not a field of this format. " + str(_Names.suggest(name, known)))

## With a `count`, the list must be that long.
func list_items(count: int = -1) -> Array[_Child]:
	var items: Array[_Child] = []
	if not self._check_list(count):
		return items
	for index in range((data).size()):
		items.append(self._item(index))
	return items

func as_text() -> String:
	if typeof(data) == Variant.Type.TYPE_STRING:
		return data
	self.expect("text in quotes")
	return ""

## The index of the text among `choices`, in any case.
func as_choice(choices: PackedStringArray) -> int:
	var index: int = choices.find(str(data).strip_edges().to_lower())
	if index < 0:
		self.expect("one of \"" + "\", \"".join(choices) + "\"")
	return maxi(index, 0)

func as_bool() -> bool:
	var text: String = str(data).strip_edges().to_lower()
	if text != "true" and text != "false":
		self.expect("true or false")
	return text == "true"

## A finite number, which may be in quotes.
func as_float() -> float:
	var value: float = self.number_of(data)
	if is_finite(value):
		return value
	self.expect("a finite number")
	return 0.0

func as_int(lowest: int, highest: int) -> int:
	var value: float = self.number_of(data)
	if value >= lowest and value <= highest and value == floorf(value):
		return int(value)
	self.expect("a whole number from " + str(lowest) + " to " + str(highest))
	return lowest

## Empty on failure.
func as_floats(count: int = -1) -> PackedFloat32Array:
	var floats: PackedFloat32Array = PackedFloat32Array()
	if not self._check_list(count):
		return floats
	for item in data:
		floats.append(self.number_of(item))
		if is_finite(floats[floats.size() - 1]):
			continue
		self._item(floats.size() - 1).expect("a finite 32-bit number")
		return PackedFloat32Array()
	return floats

## From Base64, which may be broken into lines.
func as_bytes() -> PackedByteArray:
	var text: String = self.as_text().strip_escapes().replace(" ", "")
	if text.length() % 4 != 0 or RegEx.create_from_string("^[A-Za-z0-9+/]*+={0,2}$").search(text) == null:
		self.fail("is not Base64, or is cut short")
		return PackedByteArray()
	return PackedByteArray() if text == "" else Marshalls.base64_to_raw(text)

## NaN for what is no number.
static func number_of(value) -> float:
	if typeof(value) == Variant.Type.TYPE_FLOAT:
		return value
	return _Decimal.parse(value) if typeof(value) == Variant.Type.TYPE_STRING else NAN

func _item(index: int) -> _Child:
	return _Child.new((data)[index], "" + str(place) + "[" + str(index) + "]", _problems)

func _to_fields() -> Dictionary:
	if self.is_object():
		return data
	self.expect("an object")
	return {}

func _check_list(count: int) -> bool:
	var is_list: bool = typeof(data) == Variant.Type.TYPE_ARRAY
	if is_list and (count < 0 or (data).size() == count):
		return true
	self.expect("a list" if count < 0 else "a list of " + str(count))
	return false

func _describe() -> String:
	var type: int = typeof(data)
	if self.is_missing():
		return "missing"
	if self.is_object():
		return "an object"
	if type == Variant.Type.TYPE_ARRAY:
		return "a list of " + str((data).size())
	if type == Variant.Type.TYPE_FLOAT:
		return String.num_scientific(data)
	return "\"" + str(str(data).left(MOST_QUOTED)) + "\"" if type == Variant.Type.TYPE_STRING else str(data)

const MOST_QUOTED: int = 40
