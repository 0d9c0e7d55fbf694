# Built from src/core/play/event_log.ts. Edit the source and run "npm run build".
@tool
## The collected events that the game has yet to take, in order of time.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _NodeSpace = preload("res://addons/gat/core/space/node_space.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _WakeHeap = preload("res://addons/gat/core/play/wake_heap.gd")

## How many found no room since the last were taken.
var lost: int = 0
## While events come unsorted: the time by which to sort the next.
var due_at: float = 0.0
# What `take` found, a column each. Positions are three floats.
var ids: PackedInt32Array = PackedInt32Array()
var slots: PackedInt32Array = PackedInt32Array()
var indices: PackedInt32Array = PackedInt32Array()
var ages: PackedFloat32Array = PackedFloat32Array()
var positions: PackedFloat32Array = PackedFloat32Array()
var _words: PackedFloat64Array = PackedFloat64Array()
var _end: int = 0
var _serial: float = 0.0
# By id: entries with a lower serial number were of an instance that has been removed.
var _first_serials: PackedFloat64Array = PackedFloat64Array()
# The address from which entries are unsorted, or -1, and those entries by their number from there.
var _unsorted: int = -1
var _order: _WakeHeap = _WakeHeap.new()
var _spare: PackedFloat64Array = PackedFloat64Array()
var _roll: _Roll
var _places: _Places
var _space: _NodeSpace

func _init(roll: _Roll, places: _Places, space: _NodeSpace):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	_space = space

func clear() -> void:
	_end = 0
	lost = 0

## `index` is among the clip's own events.
func add(id: int, name: int, slot: int, index: int, clock: float) -> void:
	var words: PackedFloat64Array = _words
	var at: int = _end
	if at == MOST_ENTRIES * SIZE:
		lost += 1
		return
	if at == words.size():
		words.resize(maxi(2 * at, SIZE))
	words[at + ID] = float(id)
	words[at + NAME] = float(name)
	words[at + SLOT] = float(slot)
	words[at + INDEX] = float(index)
	words[at + CLOCK] = clock
	words[at + SERIAL] = _serial
	_serial += 1.0
	_end = at + SIZE
	if _unsorted >= 0:
		_order.put(_order.size, due_at)

func begin_unsorted() -> void:
	_unsorted = _end

## Sorts the events since `begin_unsorted`. Those of one time keep their order.
func end_unsorted() -> void:
	var words: PackedFloat64Array = _words
	var spare: PackedFloat64Array = _spare
	var first: int = _unsorted
	_unsorted = -1
	if first == _end:
		return
	spare.clear()
	spare.append_array(words.slice(first, _end))
	for at in range(first, _end, SIZE):
		var entry: int = _order.ids[0]
		for offset in range(SIZE):
			words[at + offset] = spare[entry * SIZE + offset]
		_order.put(entry, INF)

## Its id may be given to another before the events are taken.
func forget_instance(id: int) -> void:
	if _end == 0:
		return
	if id >= _first_serials.size():
		_first_serials.resize(maxi(id + 1, _roll.count))
	_first_serials[id] = _serial

## Removes all events of a name, and lists those that pass the filters. The centre is global.
func take(name: int, groups: int, center: Vector3, radius: float, clock: float) -> void:
	var words: PackedFloat64Array = _words
	var rows: PackedFloat32Array = _places.rows
	self._clear_found()
	var kept: int = 0
	for at in range(0, _end, SIZE):
		if int(words[at + NAME]) != name:
			if kept != at:
				for offset in range(SIZE):
					words[kept + offset] = words[at + offset]
			kept += SIZE
			continue
		var id: int = int(words[at + ID])
		if not _roll.has_instance(id) or not _roll.is_in_groups(id, groups):
			continue
		if id < _first_serials.size() and words[at + SERIAL] < _first_serials[id]:
			continue
		var row: int = id * _Layout.MATRIX_WORDS
		if _space.find_squared_distance(center.x, center.y, center.z, rows, row) > radius * radius:
			continue
		ids.append(id)
		slots.append(int(words[at + SLOT]))
		indices.append(int(words[at + INDEX]))
		ages.append(clock - words[at + CLOCK])
		for axis in range(3):
			positions.append(_space.to_world(axis, rows, row))
	_end = kept

func _clear_found() -> void:
	ids.clear()
	slots.clear()
	indices.clear()
	ages.clear()
	positions.clear()

const ID: int = 0

const NAME: int = 1

const SLOT: int = 2

const INDEX: int = 3

const CLOCK: int = 4

const SERIAL: int = 5

const SIZE: int = 6

## A power of two. It bounds the memory of a game that collects events and never takes them.
const MOST_ENTRIES: int = 1048576
