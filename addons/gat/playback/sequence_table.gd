# Built from src/playback/sequence_table.ts. Edit the source and run "npm run build".
@tool
## Numbers sequences by name. The numbers of those that nothing plays any more are given out again.
extends RefCounted

## By number. A free number has null.
var items: Array = []
var _numbers: Dictionary = Dictionary()

func count() -> int:
	return _numbers.size()

## -1 if it has none.
func find_number(name: StringName) -> int:
	return _numbers.get(name, -1)

## Keeps a copy, so that a queued sequence is still valid when its turn comes. A known name keeps its number.
func put(sequence: GatSequence) -> int:
	var copy: GatSequence = GatSequence.new()
	copy.name = sequence.name
	copy.clips = sequence.clips.duplicate()
	copy.positions = sequence.positions.duplicate()
	copy.speeds = sequence.speeds.duplicate()
	var number: int = self.find_number(copy.name)
	if number < 0:
		number = items.find(null) if self.count() < items.size() else items.size()
	if number == items.size():
		items.append(copy)
	else:
		items[number] = copy
	_numbers.set(copy.name, number)
	return number

## Takes a 1 for each number that stays.
func keep_only(marks: PackedByteArray) -> void:
	for name in _numbers.keys():
		if marks[_numbers.get(name)] == 1:
			continue
		items[_numbers.get(name)] = null
		_numbers.erase(name)
	while not items.is_empty() and items.back() == null:
		items.pop_back()
