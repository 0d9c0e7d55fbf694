# Built from src/core/gait/saved_gaits.ts. Edit the source and run "npm run build".
@tool
## The gaits' part of a saved state: nothing while they are off. Else the budget, and then lists that each begin with
## their length: the records of the instances that are not at rest, and the ids of each of the queues.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _IdList = preload("res://addons/gat/core/play/id_list.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _Gaits = preload("res://addons/gat/core/gait/gaits.gd")
const _Holds = preload("res://addons/gat/core/gait/holds.gd")
const _IdQueue = preload("res://addons/gat/core/gait/id_queue.gd")

var numbers: PackedFloat64Array = PackedFloat64Array()
## What was loaded while gaits were off, since a crowd may get its navigation after its state.
var waiting: PackedFloat64Array = PackedFloat64Array()
var _gaits: _Gaits
var _holds: _Holds
var _timeline: _Timeline

func _init(gaits: _Gaits, timeline: _Timeline):
	# ERROR: Unsupported expression: SuperKeyword
	_gaits = gaits
	_holds = gaits.holds
	_timeline = timeline

func write() -> void:
	var out: PackedFloat64Array = numbers
	var holds: _Holds = _holds
	var words: PackedFloat32Array = _gaits.words
	out.clear()
	self._catch_up()
	if not _gaits.is_on:
		out.append_array(waiting)
		return
	out.append(float(_gaits.urgent_budget))
	out.append(0.0)
	for id in range(holds.modes.size()):
		var at: int = id * _Gaits.WORDS
		var stands: bool = words[at + _Gaits.SPEED] == 0.0 and words[at + _Gaits.SHOWN] == 0.0
		if stands and holds.is_free(id) and holds.excused[id] == 0:
			continue
		out.append(float(id))
		for word in range(_Gaits.WORDS):
			out.append(words[at + word])
		out.append(float(holds.modes[id]))
		out.append(holds.ends[id])
		# Sources have other numbers after a load, so only the fact is kept.
		out.append(float(holds.excused[id] != 0))
	out[1] = float(out.size() - 2)
	self._write_queue(_gaits.urgent)
	self._write_queue(_gaits.far_off)
	self._write_queue(_gaits.patient)
	self._write_queue(holds.timed)
	self._write_list(_timeline.touched)
	self._write_list(holds.changed)

## Whether `read` can take the numbers, for a crowd of `count`.
func accepts(given: PackedFloat64Array, count: int) -> bool:
	if given.is_empty():
		return true
	if not self._is_below(given[0], MOST_BUDGET):
		return false
	var at: int = 1
	for list in range(LISTS):
		if at == given.size() or not self._is_below(given[at], given.size() - at):
			return false
		var size: int = RECORD if list == 0 else 1
		var end: int = at + 1 + int(given[at])
		if int(given[at]) % size != 0:
			return false
		for item in range(at + 1, end, size):
			if not self._is_below(given[item], count) or (list == 0 and not self._accepts_record(given, item)):
				return false
		at = end
	return at == given.size()

## Call once the players are loaded. With no numbers, they are judged as they are.
func read(given: PackedFloat64Array) -> void:
	var gaits: _Gaits = _gaits
	var holds: _Holds = _holds
	if not gaits.is_on:
		waiting.append_array(given)
	elif given.is_empty():
		gaits.touch_all()
	if not gaits.is_on or given.is_empty():
		return
	gaits.words.fill(0.0)
	for id in range(holds.modes.size()):
		holds.release(id)
	gaits.urgent_budget = int(given[0])
	var at: int = 2 + int(given[1])
	for record in range(2, at, RECORD):
		var owner: int = int(given[record])
		for word in range(_Gaits.WORDS):
			gaits.words[owner * _Gaits.WORDS + word] = given[record + 1 + word]
		holds.modes[owner] = int(given[record + MODE])
		holds.ends[owner] = given[record + END]
		if given[record + IS_EXCUSED] != 0.0:
			holds.note_excuse(owner)
	at = self._read_queue(given, at, gaits.urgent)
	at = self._read_queue(given, at, gaits.far_off)
	at = self._read_queue(given, at, gaits.patient)
	at = self._read_queue(given, at, holds.timed)
	at = self._read_list(given, at, _timeline.touched)
	self._read_list(given, at, holds.changed)

## Call when gaits have started. Scripts may have played something since the load.
func read_waiting(count: int) -> void:
	if waiting.is_empty():
		return
	if self.accepts(waiting, count):
		self.read(waiting)
	waiting.clear()
	_gaits.touch_all()

## A load counts all that a player has passed as heard. So must the crowd that saves, for both to go on with equal bytes.
func _catch_up() -> void:
	var timeline: _Timeline = _timeline
	for player in range(_Player.FIRST_OWN, timeline.players.end, _Player.SIZE):
		timeline.schedule.catch_up(player, timeline.players.time_at(player, timeline.heard_until()))

func _accepts_record(given: PackedFloat64Array, record: int) -> bool:
	for word in range(_Gaits.WORDS):
		var value: float = given[record + 1 + word]
		if not (absf(value) < MOST_LOST if word == _Gaits.LOST else value >= 0.0 and value <= _Gaits.FASTEST):
			return false
	var mode: float = given[record + MODE]
	var is_mode: bool = mode == float(_Agent.MODE_ACTIVE) or mode == float(_Agent.MODE_HELD) or mode == float(_Agent.MODE_ABSENT)
	return (is_mode and not is_nan(given[record + END]) and self._is_below(given[record + IS_EXCUSED], 2))

func _is_below(value: float, limit: int) -> bool:
	return value >= 0.0 and value < float(limit) and value == floorf(value)

func _write_queue(queue: _IdQueue) -> void:
	numbers.append(float(queue.count))
	for place in range(queue.count):
		numbers.append(float(queue.peek(place)))

## It may still have ids that the crowd has shrunk below.
func _write_list(list: _IdList) -> void:
	var at: int = numbers.size()
	numbers.append(0.0)
	for place in range(list.count):
		if list.ids[place] < _holds.modes.size():
			numbers.append(float(list.ids[place]))
	numbers[at] = float(numbers.size() - at - 1)

## Returns where the next list begins, as `_read_list` does.
func _read_queue(given: PackedFloat64Array, at: int, queue: _IdQueue) -> int:
	queue.clear()
	for place in range(int(given[at])):
		queue.add(int(given[at + 1 + place]))
	return at + 1 + int(given[at])

func _read_list(given: PackedFloat64Array, at: int, list: _IdList) -> int:
	list.clear()
	for place in range(int(given[at])):
		list.add(int(given[at + 1 + place]))
	return at + 1 + int(given[at])

## A record has the id, the instance's words, and then these.
const MODE: int = 4

const END: int = 5

const IS_EXCUSED: int = 6

const RECORD: int = 7

const LISTS: int = 7

const MOST_BUDGET: int = 16777216

const MOST_LOST: float = 1e30
