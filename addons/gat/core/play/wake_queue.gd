# Built from src/core/play/wake_queue.ts. Edit the source and run "npm run build".
@tool
## The instances that are due in one step, soonest first, and in the order of their ids when they are due together.
## Commands make thousands due at the very start of a step. Those stay in the list of due ids, which spares the heap.
extends "res://addons/gat/core/play/wake_times.gd"

const _Lookahead = preload("res://addons/gat/core/play/lookahead.gd")
const _WakeHeap = preload("res://addons/gat/core/play/wake_heap.gd")
const _WakeTimes = preload("res://addons/gat/core/play/wake_times.gd")

## Set by `find_first`.
var first_id: int = -1
var _heap: _WakeHeap = _WakeHeap.new()
var _next_due: int = 0
var _start: float = 0.0
# -INF while the queue is closed.
var _until: float = -INF

## Call after `find_due`, with the same `until`.
func open(start: float, until: float) -> void:
	self.close()
	_start = start
	_until = until
	_next_due = 0
	var kept: int = 0
	for index in range(due_count):
		var id: int = due[index]
		if times[id] == start:
			due[kept] = id
			kept += 1
		else:
			_heap.put(id, times[id])
	due_count = kept

## Those that are left in it are due in the next step.
func close() -> void:
	_heap.clear()
	_until = -INF

## INF takes the instance out.
func schedule(id: int, time: float) -> void:
	self.put(id, time)
	if _until != -INF:
		_heap.put(id, time if time <= _until else INF)

## When the first is due, or INF if none is left in this step. It stays first until it is scheduled again.
func find_first() -> float:
	if _until == -INF:
		return INF
	var heap: _WakeHeap = _heap
	var time: float = INF if heap.size == 0 else heap.times[0]
	first_id = -1 if heap.size == 0 else heap.ids[0]
	while _next_due < due_count:
		var id: int = due[_next_due]
		if times[id] == _start:
			if time < _start or (time == _start and first_id < id):
				return time
			first_id = id
			return _start
		_next_due += 1
	return time

## Has about the next batch of instances read ahead. The top of the heap is in no order, but holds most of the soonest.
func look_ahead(lookahead: _Lookahead) -> void:
	if _next_due < due_count:
		lookahead.read(due, _next_due, due_count)
	else:
		lookahead.read(_heap.ids, 0, _heap.size)
