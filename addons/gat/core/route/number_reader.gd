# Built from src/core/route/number_reader.ts. Edit the source and run "npm run build".
@tool
## Reads saved numbers in order. One that is missing or out of its range makes it bad, and reads as the least of that range.
extends RefCounted

var numbers: PackedFloat64Array = PackedFloat64Array()
var at: int = 0
var is_bad: bool = false

func begin(given: PackedFloat64Array) -> void:
	numbers.clear()
	numbers.append_array(given)
	at = 0
	is_bad = false

func take_float(least: float, most: float) -> float:
	var value: float = numbers[at] if at < numbers.size() else NAN
	at += 1
	if value >= least and value <= most:
		return value
	is_bad = true
	return least

func take_coordinate() -> float:
	return self.take_float(-FARTHEST, FARTHEST)

func take_int(least: int, most: int) -> int:
	return int(self.take_float(float(least), float(most)))

## The length of a list, which cannot be more than the numbers that are left.
func take_count() -> int:
	return 0 if is_bad else self.take_int(0, numbers.size() - at)

const FARTHEST: float = 100000000.0

const MOST_INT: int = 2147483647
