# Built from src/sequences/name_numbers.ts. Edit the source and run "npm run build".
@tool
## Reads the texts that stand for `@` in a pattern's files: frame numbers, which may be negative, or times.
extends RefCounted

const _DecimalNames = preload("res://addons/gat/sequences/decimal_names.gd")

## The value of each that belongs to the sequence.
var by_text: Dictionary = {}
## The values only give the order.
var are_times: bool = false
## True unless the names also make sense with `@` for a run of digits alone.
var needs_whole_text: bool = false

## `prefix` is what comes before the number in each name.
func _init(prefix: String, texts: PackedStringArray):
	# ERROR: Unsupported expression: SuperKeyword
	var kept: PackedStringArray = self._drop_dashed(prefix, texts)
	var frames: PackedStringArray = PackedStringArray()
	for text in kept:
		if text.is_valid_int():
			frames.append(text)
	if frames.size() < kept.size():
		var decimals: _DecimalNames = _DecimalNames.new(prefix, kept)
		needs_whole_text = decimals.are_one_series()
		are_times = needs_whole_text or (frames.is_empty() and not decimals.are_counters())
	if are_times:
		for text in kept:
			by_text.set(text, _DecimalNames.value_of(text))
	else:
		self._read_frames(prefix, frames)

func _read_frames(prefix: String, frames: PackedStringArray) -> void:
	for text in frames:
		if text.lstrip("-0").length() > MOST_DIGITS:
			continue
		by_text.set(text, text.to_int())
		if text.begins_with("-"):
			needs_whole_text = true
	# In "t_0.@", the digits may be a time's decimal places.
	var point: RegExMatch = RegEx.create_from_string("[0-9]+[.,]$").search(prefix)
	if point == null or needs_whole_text or frames.size() < 2:
		return
	var times: PackedStringArray = PackedStringArray()
	for text in frames:
		times.append(point.get_string() + text)
	are_times = _DecimalNames.new(prefix.left(point.get_start()), times).are_one_series()
	if are_times:
		for text in frames:
			by_text.set(text, _DecimalNames.value_of("0." + str(text)))

## Without the texts whose dash is no minus sign: those are of another sequence, as "f-1" is beside "f1".
static func _drop_dashed(prefix: String, texts: PackedStringArray) -> PackedStringArray:
	var plain: PackedStringArray = PackedStringArray()
	var values: PackedFloat64Array = PackedFloat64Array()
	var has_dashed_zero: bool = false
	for text in texts:
		if not text.begins_with("-"):
			plain.append(text)
		elif text.lstrip("-0") == "":
			has_dashed_zero = true
		values.append(_DecimalNames.value_of(text))
	if has_dashed_zero or plain.size() == texts.size():
		return plain
	if prefix == "" or SEPARATORS.contains(prefix.right(1)):
		return texts
	# After a letter, it is a sign only if the numbers run on through zero.
	values.sort()
	var first: int = texts.size() - plain.size()
	if plain.is_empty():
		return plain
	var widest: float = 0.0
	for index in range(1, values.size()):
		if index != first:
			widest = maxf(widest, values[index] - values[index - 1])
	var runs_on: bool = values[first] == 0.0 or values[first] - values[first - 1] <= widest * _DecimalNames.UNEVEN
	return texts if runs_on else plain

## Such as 12, -002, 0.25, 0,25, 1e-05 or 1.5E3.
const PATTERN: String = "-?[0-9]+(?:[.,][0-9]+(?:[eE][-+]?[0-9]{1,2})?|[eE][-+][0-9]{1,2})?"

## A dash after one of these is a minus sign.
const SEPARATORS: String = "._-=(["

## A double holds every such number exactly.
const MOST_DIGITS: int = 15
