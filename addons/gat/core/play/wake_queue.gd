# Built from src/core/play/wake_queue.ts. Edit the source and run "npm run build".
@tool
## The instances that will need the CPU, soonest first, and in the order of their ids when they are due together.
## Commands make thousands due at the very start of the next step. Those wait in a list, which spares the heap.
extends RefCounted

const _Lookahead = preload("res://addons/gat/core/play/lookahead.gd")
const _WakeHeap = preload("res://addons/gat/core/play/wake_heap.gd")

## Set by `find_first`.
var first_id: int = -1
var _heap: _WakeHeap = _WakeHeap.new()
var _listed: PackedInt32Array = PackedInt32Array()
var _next_listed: int = 0
var _states: PackedByteArray = PackedByteArray()
var _list_time: float = INF
var _is_list_open: bool = false
var _is_list_sorted: bool = true

func clear() -> void:
	_heap.clear()
	_states.fill(UNLISTED)
	_listed.clear()
	_next_listed = 0

## Makes room for the ids below `count`.
func reserve(count: int) -> void:
	if count <= _states.size():
		return
	_states.resize(count)
	_heap.places.resize(count)

## Call between steps, with the clock that the next will start from.
func open_list(clock: float) -> void:
	self.find_first()
	# A step that was cut short leaves some waiting.
	if _next_listed < _listed.size():
		return
	_listed.clear()
	_next_listed = 0
	_list_time = clock
	_is_list_open = true
	_is_list_sorted = true

func close_list() -> void:
	if _is_list_open and not _is_list_sorted:
		_listed.sort()
	_is_list_open = false

## INF takes the instance out.
func schedule(id: int, time: float) -> void:
	var state: int = _states[id]
	if time != _list_time or not _is_list_open:
		if state == DUE:
			_states[id] = CALLED_OFF
		_heap.put(id, time)
		return
	# A later entry can stay in the heap, since the instance is scheduled again before that.
	var place: int = _heap.places[id] - 1
	if place >= 0 and _heap.times[place] <= time:
		_heap.put(id, INF)
	_states[id] = DUE
	if state != UNLISTED:
		return
	if not _listed.is_empty() and id < _listed[_listed.size() - 1]:
		_is_list_sorted = false
	_listed.append(id)

## When the first is due, or INF. It stays first until it is scheduled again.
func find_first() -> float:
	var heap: _WakeHeap = _heap
	var time: float = INF if heap.size == 0 else heap.times[0]
	first_id = -1 if heap.size == 0 else heap.ids[0]
	while _next_listed < _listed.size():
		var id: int = _listed[_next_listed]
		if _states[id] == DUE:
			if time < _list_time or (time == _list_time and first_id < id):
				return time
			first_id = id
			return _list_time
		if _is_list_open:
			return self._find_first_while_open(time)
		_states[id] = UNLISTED
		_next_listed += 1
	return time

## Has about the next batch of instances read ahead. The top of the heap is in no order, but holds most of the soonest.
func look_ahead(lookahead: _Lookahead, until: float) -> void:
	var heap: _WakeHeap = _heap
	if _next_listed < _listed.size():
		lookahead.read(_listed, _next_listed, _listed.size())
	elif heap.size > _Lookahead.BATCH and heap.times[1] <= until:
		lookahead.read(heap.ids, 0, heap.size)

## An open list must stay whole, for its sorting.
func _find_first_while_open(heap_time: float) -> float:
	for id in _listed:
		if _states[id] == DUE:
			return minf(heap_time, _list_time)
	return heap_time

const UNLISTED: int = 0

const DUE: int = 1

const CALLED_OFF: int = 2
