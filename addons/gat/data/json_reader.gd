# Built from src/data/json_reader.ts. Edit the source and run "npm run build".
@tool
## Parses JSON, trailing commas included, and logs nothing. Ask the value that it returns for `get_problem()`.
extends RefCounted

const _Decimal = preload("res://addons/gat/data/decimal.gd")
const _JsonValue = preload("res://addons/gat/data/json_value.gd")
const _TextReader = preload("res://addons/gat/data/text_reader.gd")

static func read_file(path: String) -> _JsonValue:
	var reader: _TextReader = _TextReader.new()
	var text: String = reader.read_file(path)
	return parse(text) if reader.problem == "" else refuse(reader.problem)

static func parse(source: String) -> _JsonValue:
	var text: String = _TextReader.tidy(source)
	if text.strip_edges() == "":
		return refuse("it is empty. Export it again.")
	var zero: RegExMatch = RegEx.create_from_string(ZERO_LETTER).search(text)
	if zero != null:
		var line: int = _TextReader.line_at(text, zero.get_start())
		return refuse("line " + str(line) + " has the character U+0000, which Godot cannot hold. Remove it.")
	# The engine rounds long numbers wrongly, so they pass through it as marked strings.
	var mark: String = char(NUMBER_MARK)
	var marked: String = RegEx.create_from_string(LONG_NUMBER).sub(text, "\"" + mark + "$0\"", true)
	var json: JSON = JSON.new()
	var error: int = json.parse(marked)
	if error == Error.ERR_OUT_OF_MEMORY:
		return refuse(TOO_DEEP)
	if error != Error.OK:
		var place: String = "line " + str(json.get_error_line() + 1) + " is not valid JSON (" + str(json.get_error_message()) + ")"
		return refuse("" + str(place) + ". Correct it, or export the file again if it was cut short.")
	var holder: Array = [json.data]
	if not restore_numbers(holder, mark, 0):
		return refuse(TOO_DEEP)
	return _JsonValue.new(holder[0], "", [])

## Takes an array or a dictionary. False if it is nested too deeply.
static func restore_numbers(container, mark: String, depth: int) -> bool:
	if depth > MOST_DEPTH:
		return false
	var items = container
	var is_list: bool = typeof(container) == Variant.Type.TYPE_ARRAY
	for key in range(items.size()) if is_list else (container).keys():
		var type: int = typeof(items[key])
		if type == Variant.Type.TYPE_STRING and (items[key]).begins_with(mark):
			items[key] = _Decimal.parse((items[key]).substr(1))
		elif type == Variant.Type.TYPE_ARRAY or type == Variant.Type.TYPE_DICTIONARY:
			if not restore_numbers(items[key], mark, depth + 1):
				return false
	return true

static func refuse(problem: String) -> _JsonValue:
	return _JsonValue.new(null, "", [problem])

## Far below the depth at which a script's calls overflow.
const MOST_DEPTH: int = 100

const TOO_DEEP: String = "its lists and objects nest more than 100 deep. Check that it is the right file."

## A code point that Unicode keeps out of all text.
const NUMBER_MARK: int = 0xfdd0

const ZERO_LETTER: String = "\\\\u0000|\\\\.(*SKIP)(*FAIL)"

## Outside strings, a number with over 15 characters before its exponent, or an exponent of 10 or more.
const LONG_NUMBER: String = "\"(?:[^\"\\\\]++|\\\\.)*+\"?(*SKIP)(*FAIL)|-?[\\d.]{16,}+(?:[eE][-+]?\\d+)?|-?[\\d.]++[eE][-+]?0*[1-9]\\d+"
