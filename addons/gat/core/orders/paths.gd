# Built from src/core/orders/paths.ts. Edit the source and run "npm run build".
@tool
## Walkers of a path: where they join it, and what they do at its ends.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Placing = preload("res://addons/gat/core/agents/placing.gd")
const _Arrivals = preload("res://addons/gat/core/orders/arrivals.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _PathPlace = preload("res://addons/gat/core/orders/path_place.gd")
const _Tracks = preload("res://addons/gat/core/orders/tracks.gd")

var _book: _Book
var _arrivals: _Arrivals
var _placing: _Placing

func _init(book: _Book, arrivals: _Arrivals):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_arrivals = arrivals
	_placing = _Placing.new(book.agents, book.footing)

## Takes evenly spaced points. If the last is the first, the path is a loop.
func lay(order: int, given: PackedFloat32Array) -> void:
	var book: _Book = _book
	var count: int = self.count_points(given)
	var first: int = book.tracks.add(order, count)
	book.records[order + _Order.IS_LOOP] = 1.0 if count * 3 < given.size() else 0.0
	for index in range(count):
		for axis in range(3):
			book.tracks.points[first + index * _Tracks.SIZE + axis] = given[index * 3 + axis]
	book.tracks.measure_directions(order, 1)

func has_points(order: int, given: PackedFloat32Array) -> bool:
	var tracks: _Tracks = _book.tracks
	var count: int = self.count_points(given)
	var is_loop: bool = count * 3 < given.size()
	var was_loop: bool = _book.records[order + _Order.IS_LOOP] > 0.0
	if count != tracks.count_points(order) or is_loop != was_loop:
		return false
	for index in range(count):
		for axis in range(3):
			if tracks.points[tracks.find_point(order, index) + axis] != given[index * 3 + axis]:
				return false
	return true

static func count_points(given: PackedFloat32Array) -> int:
	var count: int = int(float(given.size()) / 3.0)
	if count < 4:
		return count
	var last: int = count * 3 - 3
	return count - 1 if given[0] == given[last] and given[1] == given[last + 1] and given[2] == given[last + 2] else count

func join(agent: int, order: int) -> void:
	var chance: float = _AgentPool.draw(_book.agents.tags[agent + _Agent.KEY], _PathPlace.SALT_OF_DIRECTION)
	_book.set_flag(agent, _Duty.IS_REVERSED, _book.read(order, _Order.MODE) >= _Order.PATH_BOTH_WAYS and chance < 0.5)
	_book.begin(agent, _Duty.STARTING)

## At the nearest point.
func set_off(agent: int) -> void:
	var words: PackedFloat64Array = _book.agents.words
	var order: int = _book.mark_of(agent, _Duty.ORDER)
	var y: float = words[agent + _Agent.Y]
	var nearest: int = _book.tracks.find_nearest(order, words[agent + _Agent.X], y, words[agent + _Agent.Z])
	self._march(agent, nearest + (-1 if _book.has_flag(agent, _Duty.IS_REVERSED) else 1))

## It has come to an end of the path, or to a place beyond which it cannot follow it.
func reach_end(agent: int) -> void:
	var book: _Book = _book
	var order: int = book.mark_of(agent, _Duty.ORDER)
	var mode: int = book.read(order, _Order.MODE)
	if mode >= _Order.PATH_BOTH_WAYS:
		book.set_flag(agent, _Duty.IS_REVERSED, not book.has_flag(agent, _Duty.IS_REVERSED))
		self.set_off(agent)
	elif not _PathPlace.is_at_last_point(book, agent):
		_arrivals.fall_short(agent)
		_arrivals.arrive(agent)
	elif mode == _Order.PATH_REPEAT:
		self._return_to_start(agent, order)
	else:
		_arrivals.set_off(agent, 0)

func _return_to_start(agent: int, order: int) -> void:
	var book: _Book = _book
	var words: PackedFloat64Array = book.agents.words
	var duty: int = agent >> _Duty.SHIFT
	var at: int = book.tracks.find_point(order, 0)
	var speed: float = sqrt(words[agent + _Agent.VX] * words[agent + _Agent.VX] + words[agent + _Agent.VZ] * words[agent + _Agent.VZ])
	_PathPlace.head_for(book, agent, 0)
	var y: float = words[agent + _Agent.Y] if book.ground.is_plane else book.notes[duty + _Duty.SPOT_Y]
	_placing.stand(agent, book.notes[duty + _Duty.SPOT_X], y, book.notes[duty + _Duty.SPOT_Z])
	for axis in range(2):
		words[agent + _Agent.FACE_X + axis] = book.tracks.points[at + _Tracks.AHEAD_X + axis]
		words[agent + _Agent.VX + axis] = book.tracks.points[at + _Tracks.AHEAD_X + axis] * speed
	self._march(agent, 1)

func _march(agent: int, index: int) -> void:
	_PathPlace.head_for(_book, agent, index)
	_book.send(agent, 0)
	_book.begin(agent, _Duty.MARCHING)
