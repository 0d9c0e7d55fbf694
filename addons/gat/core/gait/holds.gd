# Built from src/core/gait/holds.ts. Edit the source and run "npm run build".
@tool
## Tells from what an instance plays whether it may move. An attack holds it, and a death or a held pose takes it out.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _IdList = preload("res://addons/gat/core/play/id_list.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _GaitDriver = preload("res://addons/gat/core/gait/gait_driver.gd")
const _GaitTable = preload("res://addons/gat/core/gait/gait_table.gd")
const _IdQueue = preload("res://addons/gat/core/gait/id_queue.gd")

## The instances whose mode has changed. Whoever takes them clears it.
var changed: _IdList = _IdList.new()
## An agent's MODE_ constant for each instance.
var modes: PackedByteArray = PackedByteArray()
## The clock at which the one-shot that holds each ends.
var ends: PackedFloat64Array = PackedFloat64Array()
## Those that have such an end.
var timed: _IdQueue = _IdQueue.new()
## For one that an order has freed, until its gait begins: one more than the source that held it. Else 0.
var excused: PackedInt32Array = PackedInt32Array()
var _table: _GaitTable
var _driver: _GaitDriver
var _timeline: _Timeline
var _players: _Players

func _init(table: _GaitTable, driver: _GaitDriver, timeline: _Timeline):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table
	_driver = driver
	_timeline = timeline
	_players = timeline.players

func fit(count: int) -> void:
	var old_count: int = modes.size()
	modes.resize(count)
	ends.resize(count)
	excused.resize(count)
	timed.fit(count, old_count)
	changed.reserve(count)
	for id in range(old_count, count):
		modes[id] = _Agent.MODE_ACTIVE
		ends[id] = INF

## Any instance is free while gaits are off.
func mode_of(id: int) -> int:
	return modes[id] if id < modes.size() else _Agent.MODE_ACTIVE

func is_free(id: int) -> bool:
	return modes[id] == _Agent.MODE_ACTIVE

func release(id: int) -> void:
	excused[id] = 0
	self._put(id, _Agent.MODE_ACTIVE, INF)

## Sets the instance's mode. It must be in use.
func judge(id: int) -> void:
	var players: _Players = _players
	var player: int = players.by_id[id]
	if not players.has_flag(player, _Player.IS_COMMANDED) and not players.is_on_graph(player):
		self.release(id)
		return
	var clock: float = _timeline.stage.clock
	var is_paused: bool = players.is_paused(player)
	var leader: int = players.find_leader(player, players.time_at(player, clock))
	var is_final: bool = _table.final_slots.has(players.layers.tags[leader + _Layer.SLOT]) or players.layers.is_held(leader)
	var is_on_graph: bool = players.is_on_graph(player)
	if is_final and not is_on_graph:
		self._keep_down(id, player, leader)
	var end: float = players.layers.find_end(leader) if is_on_graph else players.find_end(player)
	if is_paused:
		end = INF
	var is_queued: bool = players.tags[player + _Player.QUEUE] != _Layer.NONE
	var is_excused: bool = excused[id] == players.tags[player + _Player.SOURCE] + 1
	if is_final:
		self._put(id, _Agent.MODE_ABSENT, end if is_queued else INF)
	elif end != INF and not self._is_gait(player):
		var plays_on: bool = is_queued or end > clock + _Player.SAME_TIME
		self._put(id, _Agent.MODE_HELD if plays_on else _Agent.MODE_ACTIVE, end if plays_on else INF)
	else:
		var is_busy: bool = is_paused or not (is_on_graph or self._is_gait(player) or self._has_no_gaits())
		self._put(id, _Agent.MODE_HELD if is_busy and not is_excused else _Agent.MODE_ACTIVE, INF)

## Ends a hold that has no end of its own. Returns whether there was one.
func excuse(id: int) -> bool:
	if modes[id] != _Agent.MODE_HELD or ends[id] != INF:
		return false
	self.note_excuse(id)
	self._put(id, _Agent.MODE_ACTIVE, INF)
	return true

func note_excuse(id: int) -> void:
	excused[id] = _players.tags[_players.by_id[id] + _Player.SOURCE] + 1

## Adds those whose one-shot has ended to `ended`.
func list_ended(ended: _IdList) -> void:
	var now: float = _timeline.stage.clock + _Player.SAME_TIME
	for _place in range(timed.count):
		var id: int = timed.take()
		if ends[id] <= now:
			ended.add(id)
		elif ends[id] != INF:
			timed.add(id)

func _is_gait(player: int) -> bool:
	return not _timeline.runner.is_running and _driver.plays_gaits(player)

## Then any loop will do to move in.
func _has_no_gaits() -> bool:
	return not _timeline.runner.is_running and _table.gaits.is_empty()

## A death that was baked as a loop ends all the same.
func _keep_down(id: int, player: int, leader: int) -> void:
	if _players.layers.tags[leader + _Layer.LOOP_MODE] == Animation.LOOP_NONE:
		return
	var now: float = _players.time_at(_timeline.edit(id), _timeline.stage.clock)
	_timeline.base.set_loop_mode(player, now, Animation.LOOP_NONE)
	_timeline.commit(id, player)

func _put(id: int, mode: int, end: float) -> void:
	ends[id] = end
	if end != INF:
		timed.add(id)
	if mode == modes[id]:
		return
	modes[id] = mode
	changed.add(id)
