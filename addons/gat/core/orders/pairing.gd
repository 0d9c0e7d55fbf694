# Built from src/core/orders/pairing.ts. Edit the source and run "npm run build".
@tool
## Pairs walkers with places, so that their straight walks do not run into each other: both are cut into strips by one
## coordinate, and each strip is sorted by the other. This is the Knothe-Rosenblatt rearrangement.
extends RefCounted

## Two coordinates for each. There must be as many walkers as places.
var walkers: PackedFloat64Array = PackedFloat64Array()
var places: PackedFloat64Array = PackedFloat64Array()
## By walker: its place.
var choices: PackedInt32Array = PackedInt32Array()
var _walker_keys: PackedInt64Array = PackedInt64Array()
var _place_keys: PackedInt64Array = PackedInt64Array()
var _walker_strip: PackedInt64Array = PackedInt64Array()
var _place_strip: PackedInt64Array = PackedInt64Array()

func clear() -> void:
	walkers.clear()
	places.clear()

func add_walker(first: float, second: float) -> void:
	walkers.append(first)
	walkers.append(second)

func add_place(first: float, second: float) -> void:
	places.append(first)
	places.append(second)

## Strips are cut by the coordinate `major`. Each has `least_strip` or more, and places that are level stay in one.
func pair(major: int, least_strip: int) -> void:
	var count: int = walkers.size() >> 1
	var keys: PackedInt64Array = _place_keys
	choices.resize(count)
	self._sort_all(walkers, major, _walker_keys)
	self._sort_all(places, major, keys)
	var first: int = 0
	while first < count:
		var end: int = mini(first + least_strip, count)
		while end < count and keys[end] >> INDEX_BITS == keys[end - 1] >> INDEX_BITS:
			end += 1
		self._sort_strip(walkers, 1 - major, _walker_keys, first, end, _walker_strip)
		self._sort_strip(places, 1 - major, keys, first, end, _place_strip)
		for rank in range(end - first):
			choices[_walker_strip[rank] & INDEX_MASK] = _place_strip[rank] & INDEX_MASK
		first = end

func _sort_all(points: PackedFloat64Array, axis: int, keys: PackedInt64Array) -> void:
	keys.resize(points.size() >> 1)
	for index in range(keys.size()):
		keys[index] = self.make_key(points[index * 2 + axis], index)
	keys.sort()

func _sort_strip(points: PackedFloat64Array, axis: int, keys: PackedInt64Array, first: int, end: int, strip: PackedInt64Array) -> void:
	strip.resize(end - first)
	for rank in range(end - first):
		var index: int = keys[first + rank] & INDEX_MASK
		strip[rank] = self.make_key(points[index * 2 + axis], index)
	strip.sort()

static func make_key(coordinate: float, index: int) -> int:
	var level: int = roundi((clampf(coordinate, -FARTHEST, FARTHEST) + FARTHEST) * 1000.0)
	return (level << INDEX_BITS) + index

const INDEX_BITS: int = 22

const INDEX_MASK: int = 4194303

const FARTHEST: float = 100000000.0
