# Built from src/core/orders/arrivals.ts. Edit the source and run "npm run build".
@tool
## The end of a walk to a spot: whether it can be reached, when an agent has got as near as it will, and the reports of both.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Report = preload("res://addons/gat/core/agents/report.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Destination = preload("res://addons/gat/core/route/destination.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")

var _book: _Book

func _init(book: _Book):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book

## Sends it to its spot, or to the nearest point if there is no way there.
func set_off(agent: int, route: int) -> void:
	if not _book.send(agent, route) and not self._can_reach_spot(agent):
		self.fall_short(agent)

func note_cut_off(agent: int) -> void:
	var kind: int = _book.mark_of(agent, _Duty.KIND)
	var has_end: bool = kind <= _Order.KIND_FORMATION or kind == _Order.KIND_PATH
	var is_walking: bool = _book.mark_of(agent, _Duty.STATE) == _Duty.WALKING
	if has_end and is_walking and not self._can_reach_spot(agent):
		self.fall_short(agent)

## Reports it once.
func fall_short(agent: int) -> void:
	if not _book.has_flag(agent, _Duty.FALLS_SHORT):
		_book.agents.report(_Report.UNREACHABLE, agent, _Agent.NONE)
	_book.set_flag(agent, _Duty.FALLS_SHORT, true)

## The mesh keeps away from walls, so a point that is a little off it still counts.
func can_reach(agent: int, x: float, y: float, z: float) -> bool:
	var book: _Book = _book
	var footing: _Footing = book.footing
	footing.locate(x, y, z, -1)
	if book.island_of(footing.cell) != book.island_of(book.agents.tags[agent + _Agent.CELL]):
		return false
	return self._is_close(agent, footing.x - x, footing.z - z)

func can_reach_goal(agent: int, order: int) -> bool:
	var records: PackedFloat64Array = _book.records
	return self.can_reach(agent, records[order + _Order.X], records[order + _Order.Y], records[order + _Order.Z])

func arrive(agent: int) -> void:
	var book: _Book = _book
	if not book.has_flag(agent, _Duty.FALLS_SHORT):
		book.agents.report(_Report.ARRIVED, agent, _Agent.NONE)
	book.sites.remove(agent)
	book.routes.drop(agent)
	book.set_flag(agent, _Duty.IS_DONE, true)
	book.begin(agent, _Duty.BRAKING)

## One who stands is in its way. It stops here if that one is at the place where it is going.
func meet_blocker(agent: int) -> void:
	var book: _Book = _book
	var other: int = book.agents.tags[agent + _Agent.TOUCHED]
	var is_held: bool = book.agents.tags[other + _Agent.MODE] == _Agent.MODE_HELD
	if other == _Agent.NONE or (book.mark_of(other, _Duty.STATE) > _Duty.RETURNING and not is_held):
		return
	var duty: int = agent >> _Duty.SHIFT
	var order: int = book.marks[duty + _Duty.ORDER]
	var waited: float = book.notes[duty + _Duty.TIMER]
	var has_place: bool = book.marks[duty + _Duty.MARK] != 0 and book.marks[duty + _Duty.KIND] != _Order.KIND_PATH
	var is_done: bool = book.has_flag(other, _Duty.IS_DONE)
	if is_done and order != _Order.NONE and book.mark_of(other, _Duty.ORDER) == order:
		var is_crowded_out: bool = book.has_flag(other, _Duty.IS_CROWDED_OUT)
		book.set_flag(agent, _Duty.IS_CROWDED_OUT, is_crowded_out)
		if not has_place and book.has_flag(other, _Duty.FALLS_SHORT):
			self.fall_short(agent)
		if not has_place or is_crowded_out or waited > PATIENCE:
			self.arrive(agent)
		return
	if book.marks[duty + _Duty.STATE] != _Duty.WALKING:
		return
	var words: PackedFloat64Array = book.agents.words
	var touch: float = words[agent + _Agent.RADIUS] + words[other + _Agent.RADIUS]
	var from_goal: float = book.measure_to(other, words[agent + _Agent.GOAL_X], words[agent + _Agent.GOAL_Z])
	var left: float = book.notes[duty + _Duty.BEST]
	if is_done and self._has_taken_place(other, agent, touch) and left < 2.0 * from_goal + 4.0 * touch:
		book.set_flag(agent, _Duty.IS_CROWDED_OUT, true)
		self.arrive(agent)
	elif from_goal < touch and left < 3.0 * touch:
		self.arrive(agent)
	elif waited > PATIENCE and left < 2.0 * book.records[order + _Order.RADIUS] + touch * 3.0 * waited:
		self.arrive(agent)

## For one with a spot of its own, after the ground has changed.
func try_again(agent: int) -> void:
	if not self._can_reach_spot(agent):
		return
	_book.set_flag(agent, _Duty.FALLS_SHORT | _Duty.IS_DONE | _Duty.IS_CROWDED_OUT, false)
	_book.send(agent, 0)

## Whether one who has arrived was sent to the same spot, or is in a gathering that covers it.
func _has_taken_place(other: int, agent: int, touch: float) -> bool:
	var book: _Book = _book
	var records: PackedFloat64Array = book.records
	var duty: int = other >> _Duty.SHIFT
	var order: int = book.marks[duty + _Duty.ORDER]
	var is_gathered: bool = order != _Order.NONE and book.marks[duty + _Duty.KIND] == _Order.KIND_MOVE
	var x: float = records[order + _Order.CENTER_X] if is_gathered else book.notes[duty + _Duty.SPOT_X]
	var z: float = records[order + _Order.CENTER_Z] if is_gathered else book.notes[duty + _Duty.SPOT_Z]
	var off_x: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X] - x
	var off_z: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z] - z
	var reach: float = records[order + _Order.RADIUS] + touch if is_gathered else touch
	if off_x * off_x + off_z * off_z < reach * reach:
		return true
	# Those who are cut off wait at one place, wherever their spots are.
	var words: PackedFloat64Array = book.agents.words
	if not book.has_flag(other, _Duty.FALLS_SHORT):
		return false
	var goal_x: float = words[agent + _Agent.GOAL_X]
	var goal_z: float = words[agent + _Agent.GOAL_Z]
	return not self._is_close(agent, goal_x - x - off_x, goal_z - z - off_z)

func _can_reach_spot(agent: int) -> bool:
	var notes: PackedFloat32Array = _book.notes
	var duty: int = agent >> _Duty.SHIFT
	return self.can_reach(agent, notes[duty + _Duty.SPOT_X], notes[duty + _Duty.SPOT_Y], notes[duty + _Duty.SPOT_Z])

func _is_close(agent: int, x: float, z: float) -> bool:
	var most: float = _Destination.MARGIN + _book.agents.words[agent + _Agent.RADIUS]
	return x * x + z * z <= most * most

## Seconds with no headway, after which one who has a place of its own gives it up.
const PATIENCE: float = 1.5
