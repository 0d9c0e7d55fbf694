# Built from src/sequences/decimal_names.ts. Edit the source and run "npm run build".
@tool
## Tells times in file names, such as 0.25 and 0.5, from two counters with a point between them, such as 1.9 and 1.10.
extends RefCounted

## By the digits before the point: those after it.
var _fractions: Dictionary = {}
var _distinct_fractions: Dictionary = {}
var _widths: Dictionary = {}
var _exponents: Dictionary = {}
## Without their exponents, rising.
var _values: PackedFloat64Array = PackedFloat64Array()
var _whole_count: int = 0
var _is_version: bool

func _init(prefix: String, texts: PackedStringArray):
	# ERROR: Unsupported expression: SuperKeyword
	_is_version = RegEx.create_from_string("(?i)(?<![a-z])v(er|ersion)?$").search(prefix) != null
	for text in texts:
		var parts: PackedStringArray = text.to_lower().replace(",", ".").split("e")
		_exponents.set(parts[1] if parts.size() > 1 else "", true)
		_values.append(parts[0].to_float())
		if text.is_valid_int():
			_whole_count += 1
		if not parts[0].contains("."):
			continue
		var fraction: String = parts[0].get_slice(".", 1)
		_fractions.get_or_add(parts[0].get_slice(".", 0), []).append(fraction)
		_distinct_fractions.set(fraction, true)
		_widths.set(fraction.length(), true)
	_values.sort()

static func value_of(text: String) -> float:
	return text.replace(",", ".").to_float()

## True for times that no single run of digits puts in order.
func are_one_series() -> bool:
	if _whole_count > 1 and not self._fill_between_wholes():
		return false
	if _exponents.size() > 1:
		return true
	if self.are_counters():
		return false
	if _widths.size() > 1 and self._has_leading_zero():
		return true
	var has_one_changing_run: bool = _distinct_fractions.size() < 2 or (_fractions.size() == 1 and _widths.size() == 1)
	if has_one_changing_run and _whole_count == 0 and _values[0] >= 0.0:
		return false
	return self._run_on_past_wholes()

## Whether the digits after the point count upwards, so that 10 comes after 9.
func are_counters() -> bool:
	if _widths.size() < 2 or _exponents.size() > 1:
		return false
	# A program that varies the number of decimal places drops the zeros at their end.
	for fraction in _distinct_fractions.keys():
		if fraction.length() > 1 and fraction.ends_with("0"):
			return true
	if self._has_leading_zero():
		return false
	if _is_version:
		return true
	var longest: PackedStringArray = PackedStringArray()
	for fractions in _fractions.values():
		if len(fractions) > longest.size():
			longest = PackedStringArray(fractions)
	var starts_at_zero: bool = absf(_values[0]) < 1.0 or _values[0] < 0.0
	if longest.size() < 3:
		return not starts_at_zero and _fractions.size() == 1 and _whole_count == 0
	var as_counters: float = self._measure_unevenness(longest, "")
	return as_counters < self._measure_unevenness(longest, "0.") and (not starts_at_zero or as_counters <= 2.0)

## Times such as 0, 0.5, 1 have more between the whole numbers than a stray copy named "f_2.001".
func _fill_between_wholes() -> bool:
	var are_copies: bool = _distinct_fractions.size() == 1 and not _distinct_fractions.has("5")
	return not are_copies and _values.size() - _whole_count >= _whole_count - 1

func _has_leading_zero() -> bool:
	for fraction in _distinct_fractions.keys():
		if fraction.length() > 1 and fraction.begins_with("0"):
			return true
	return false

## From 0.75 to 1.00 is one more step. From "part1.0024" to "part2.0001" is a leap to another sequence.
func _run_on_past_wholes() -> bool:
	var step: float = 0.0
	var leap: float = 0.0
	for index in range(1, _values.size()):
		var gap: float = _values[index] - _values[index - 1]
		if floorf(_values[index]) == floorf(_values[index - 1]):
			step = maxf(step, gap)
		else:
			leap = maxf(leap, gap)
	# Only times drop their zeros, and their steps may grow.
	var must_be_times: bool = _widths.size() > 1 or _whole_count > 0
	return step == 0.0 or must_be_times or leap <= step * UNEVEN

## The widest step over the narrowest, with `lead` before each number.
func _measure_unevenness(digits: PackedStringArray, lead: String) -> float:
	var values: PackedFloat64Array = PackedFloat64Array()
	for text in digits:
		values.append((lead + text).to_float())
	values.sort()
	var steps: PackedFloat64Array = PackedFloat64Array()
	for index in range(1, values.size()):
		steps.append(values[index] - values[index - 1])
	steps.sort()
	return steps[-1] / steps[0] if steps[0] > 0.0 else INF

## A step up to this many times the others still belongs with them. One missing number makes it 2.
const UNEVEN: float = 1.5
