# Built from src/core/play/blend_times.ts. Edit the source and run "npm run build".
@tool
## The seconds of crossfade between two sources.
extends RefCounted

var default_time: float = 0.0
# Sorted.
var _keys: PackedInt64Array = PackedInt64Array()
var _seconds: PackedFloat64Array = PackedFloat64Array()

func clear() -> void:
	_keys.clear()
	_seconds.clear()

## Either source may be ANY. The pair must be new.
func add(source: int, target: int, seconds: float) -> void:
	var key: int = self._key_of(source, target)
	var place: int = self._find_place(key)
	_keys.insert(place, key)
	_seconds.insert(place, seconds)

## As in AnimationPlayer: the call's own time, else the pair's, else one for any source, else the default.
func find_time(requested: float, source: int, target: int) -> float:
	if requested >= 0.0:
		return requested
	if _keys.is_empty():
		return default_time
	var place: int = self._find(source, target)
	if place < 0:
		place = self._find(ANY, target)
	if place < 0:
		place = self._find(source, ANY)
	return default_time if place < 0 else _seconds[place]

func _find(source: int, target: int) -> int:
	var key: int = self._key_of(source, target)
	var place: int = self._find_place(key)
	return place if place < _keys.size() and _keys[place] == key else -1

func _find_place(key: int) -> int:
	var low: int = 0
	var high: int = _keys.size()
	while low < high:
		var middle: int = (low + high) >> 1
		if _keys[middle] < key:
			low = middle + 1
		else:
			high = middle
	return low

func _key_of(source: int, target: int) -> int:
	return ((source + 1) << 31) + target + 1

const ANY: int = -1
