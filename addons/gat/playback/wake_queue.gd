# Built from src/playback/wake_queue.ts. Edit the source and run "npm run build".
@tool
## The instances that will need the CPU, soonest first: a binary heap that can move any instance's entry.
extends RefCounted

var _ids: PackedInt32Array = PackedInt32Array()
var _times: PackedFloat64Array = PackedFloat64Array()
# Each instance's place in the heap, plus 1. 0 when it has none.
var _places: PackedInt32Array = PackedInt32Array()

## INF takes the instance out.
func schedule(id: int, time: float) -> void:
	if id >= _places.size():
		if time == INF:
			return
		_places.resize(id + 1)
	var place: int = _places[id] - 1
	if time == INF:
		if place >= 0:
			self._remove(place)
	elif place >= 0:
		self._settle(place, id, time)
	else:
		_ids.append(id)
		_times.append(time)
		self._settle(_ids.size() - 1, id, time)

func get_first_time() -> float:
	return INF if _ids.is_empty() else _times[0]

func take_first() -> int:
	var id: int = _ids[0]
	self._remove(0)
	return id

func _remove(place: int) -> void:
	var last: int = _ids.size() - 1
	var id: int = _ids[last]
	var time: float = _times[last]
	_places[_ids[place]] = 0
	_ids.resize(last)
	_times.resize(last)
	if place < last:
		self._settle(place, id, time)

func _settle(start: int, id: int, time: float) -> void:
	var place: int = start
	while place > 0 and not self._comes_before((place - 1) >> 1, id, time):
		place = self._move((place - 1) >> 1, place)
	while place * 2 + 1 < _ids.size():
		var child: int = place * 2 + 1
		if child + 1 < _ids.size() and self._comes_before(child + 1, _ids[child], _times[child]):
			child += 1
		if not self._comes_before(child, id, time):
			break
		place = self._move(child, place)
	self._put(place, id, time)

# Instances that are due together are woken in the order of their ids.
func _comes_before(place: int, id: int, time: float) -> bool:
	return _times[place] < time or (_times[place] == time and _ids[place] < id)

## Returns the place that is now empty.
func _move(source: int, target: int) -> int:
	self._put(target, _ids[source], _times[source])
	return source

func _put(place: int, id: int, time: float) -> void:
	_ids[place] = id
	_times[place] = time
	_places[id] = place + 1
