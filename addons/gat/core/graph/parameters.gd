# Built from src/core/graph/parameters.ts. Edit the source and run "npm run build".
@tool
## Writes and reads the instances' parameters. A parameter is an address in the graph's table.
extends RefCounted

const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Runner = preload("res://addons/gat/core/graph/runner.gd")

var _timeline: _Timeline
var _players: _Players
var _runner: _Runner
var _roll: _Roll
# The first `_width` of these words are to be written at `_at`.
var _value: PackedFloat64Array = PackedFloat64Array()
var _width: int = 0
var _at: int = 0
var _is_request: bool = false

func _init(timeline: _Timeline, roll: _Roll):
	# ERROR: Unsupported expression: SuperKeyword
	_timeline = timeline
	_players = timeline.players
	_runner = timeline.runner
	_roll = roll
	_value.resize(4)

## How many numbers one value has.
func count_numbers(parameter: int) -> int:
	return 2 if _runner.tags[parameter + _Node.KIND] == _Node.VECTOR else 1

## Returns false, and changes nothing, for a bad id or value.
func set_value(id: int, parameter: int, x: float, y: float) -> bool:
	if not _roll.has_instance(id) or not _runner.can_take(parameter, x, y):
		return false
	self._prepare(parameter, x, y)
	self._write(id, 1.0)
	return true

## There is one value for all, or one for each id. Returns the index of the first bad one, or -1 once all are set.
func set_values(ids: PackedInt32Array, parameter: int, values: PackedFloat64Array) -> int:
	var size: int = self.count_numbers(parameter)
	var stride: int = 0 if values.size() == size else size
	for checked in range(1 if stride == 0 else ids.size()):
		if _runner.can_take(parameter, values[checked * size], values[checked * size + size - 1]):
			continue
		if stride == 0 or _roll.has_instance(ids[checked]):
			return checked
	self._prepare(parameter, 0.0, 0.0)
	for index in range(ids.size()):
		if not _roll.has_instance(ids[index]):
			continue
		_value[0] = values[index * stride]
		if size == 2:
			_value[1] = values[index * stride + 1]
		self._write(ids[index], 1.0)
	return -1

## Has a state machine travel to a state, or start there. A start takes back an earlier request to travel.
func request_state(ids: PackedInt32Array, parameter: int, state: int, resets: bool, is_start: bool) -> void:
	self._prepare(parameter, -1.0, 0.0)
	_width = 4 if is_start else 2
	_value[_width - 2] = float(state)
	_value[_width - 1] = float(not resets)
	for id in ids:
		if _roll.has_instance(id):
			self._write(id, 1.0)

## Has instances follow the default again.
func clear_values(ids: PackedInt32Array, parameter: int) -> void:
	var y: float = self.read(-1, parameter, self.count_numbers(parameter) - 1)
	self._prepare(parameter, self.read(-1, parameter, 0), y)
	for id in ids:
		if _roll.has_instance(id) and _players.by_id[id] != _Player.NONE:
			self._write(id, 0.0)

## A value reaches those that have none of their own, and a request those that are on the graph.
func set_default(parameter: int, x: float, y: float) -> void:
	var players: _Players = _players
	self._prepare(parameter, x, y)
	if not self._store(players.tags[_Player.SHARED + _Player.GRAPH] + _at) and not _is_request:
		return
	players.wake_graph(_Player.SHARED, _timeline.stage.clock)
	for player in range(_Player.FIRST_OWN, players.end, _Player.SIZE):
		var base: int = players.tags[player + _Player.GRAPH]
		if base == 0:
			continue
		if not players.is_on_graph(player) if _is_request else players.graph_words[base + _at - 1] != 0.0:
			continue
		self._store(base + _at)
		_timeline.wake_graph(players.tags[player + _Player.ID], player)

## One number of the value in use. An id that is no instance's has the shared run's.
func read(id: int, parameter: int, place: int) -> float:
	var players: _Players = _players
	var base: int = players.tags[players.by_id[id] + _Player.GRAPH] if _roll.has_instance(id) else 0
	if base == 0:
		base = players.tags[_Player.SHARED + _Player.GRAPH]
	return players.graph_words[base + _runner.tags[parameter + _Node.PARAMETER_READ_AT] + place]

func _prepare(parameter: int, x: float, y: float) -> void:
	var tags: PackedInt64Array = _runner.tags
	_at = tags[parameter + _Node.AT]
	_is_request = tags[parameter + _Node.PARAMETER_IS_REQUEST] == 1
	_width = 2 if tags[parameter + _Node.KIND] >= _Node.NAME else 1
	_value[0] = x
	_value[1] = y

## Games set the same values every frame, and that must wake nothing. `is_own` is 0 or 1.
func _write(id: int, is_own: float) -> void:
	var players: _Players = _players
	var player: int = _timeline.peek(id)
	_timeline.provide_words(id, player)
	var at: int = players.tags[player + _Player.GRAPH] + _at
	var changes_hands: bool = not _is_request and players.graph_words[at - 1] != is_own
	if changes_hands:
		players.graph_words[at - 1] = is_own
	if not self._store(at) and not changes_hands:
		return
	players.wake_graph(player, _timeline.stage.clock)
	_timeline.commit(id, player)

## Returns whether anything changed.
func _store(at: int) -> bool:
	var words: PackedFloat64Array = _players.graph_words
	var is_changed: bool = false
	for offset in range(_width):
		if words[at + offset] == _value[offset]:
			continue
		words[at + offset] = _value[offset]
		is_changed = true
	return is_changed
