# Built from src/core/play/wake_heap.ts. Edit the source and run "npm run build".
@tool
## Ids by time, and then by id: a heap with four branches, which can move any id's entry.
extends RefCounted

var size: int = 0
var ids: PackedInt32Array = PackedInt32Array()
var times: PackedFloat64Array = PackedFloat64Array()
## Each instance's place in the heap, plus 1. 0 when it has none.
var places: PackedInt32Array = PackedInt32Array()

func clear() -> void:
	for place in range(size):
		places[ids[place]] = 0
	size = 0

## INF takes the instance out.
func put(id: int, time: float) -> void:
	if id >= places.size():
		places.resize(id + (id >> 2) + 8)
	var place: int = places[id] - 1
	if time == INF:
		if place >= 0:
			self._remove(place)
	elif place < 0:
		if size == ids.size():
			ids.resize(size + (size >> 2) + 8)
			times.resize(ids.size())
		size += 1
		self._settle(size - 1, id, time)
	elif times[place] != time:
		self._settle(place, id, time)

func _remove(place: int) -> void:
	places[ids[place]] = 0
	size -= 1
	if place < size:
		self._settle(place, ids[size], times[size])

func _settle(start: int, id: int, time: float) -> void:
	var ids: PackedInt32Array = self.ids
	var times: PackedFloat64Array = self.times
	var place: int = start
	while place > 0:
		var parent: int = (place - 1) >> 2
		if times[parent] < time or (times[parent] == time and ids[parent] < id):
			break
		self._fill(place, ids[parent], times[parent])
		place = parent
	while place >= start:
		var first: int = -1
		var first_id: int = id
		var first_time: float = time
		for child in range(place * 4 + 1, mini(place * 4 + 5, size)):
			var child_time: float = times[child]
			if child_time > first_time or (child_time == first_time and ids[child] > first_id):
				continue
			first = child
			first_id = ids[child]
			first_time = child_time
		if first < 0:
			break
		self._fill(place, first_id, first_time)
		place = first
	self._fill(place, id, time)

func _fill(place: int, id: int, time: float) -> void:
	ids[place] = id
	times[place] = time
	places[id] = place + 1
