# Built from src/playback/number_pool.ts. Edit the source and run "npm run build".
@tool
## Gives each value a small number, by a key. The numbers of values that nothing uses any more are given out again.
extends RefCounted

## By number. A free number has null.
var items: Array = []
## Changes whenever `items` does.
var version: int = 0
var _numbers: Dictionary = Dictionary()
# The lowest is last.
var _free: Array[int] = []

func count() -> int:
	return _numbers.size()

## -1 if it has none.
func find_number(key) -> int:
	return _numbers.get(key, -1)

## A key that is known keeps its number, and takes the new value.
func put(key, value) -> int:
	if not _numbers.has(key):
		_numbers.set(key, items.size() if _free.is_empty() else (_free.pop_back()))
	var number: int = _numbers.get(key)
	if number == items.size():
		items.append(value)
	else:
		items[number] = value
	version += 1
	return number

func keep_only(used: Dictionary) -> void:
	for key in _numbers.keys():
		if used.has(_numbers.get(key)):
			continue
		items[_numbers.get(key)] = null
		_numbers.erase(key)
		version += 1
	while not items.is_empty() and items.back() == null:
		items.pop_back()
	_free.clear()
	for number in range(items.size() - 1, -1, -1):
		if items[number] == null:
			_free.append(number)
