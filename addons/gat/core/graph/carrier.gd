# Built from src/core/graph/carrier.ts. Edit the source and run "npm run build".
@tool
## Carries the instances' places in the graph over to another rig. Their words mean the same on any.
extends RefCounted

const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _SharedRun = preload("res://addons/gat/core/graph/shared_run.gd")

var _timeline: _Timeline
var _shared_run: _SharedRun
# For each player, a head and then its words.
var _held: PackedFloat64Array = PackedFloat64Array()

func _init(timeline: _Timeline, shared_run: _SharedRun):
	# ERROR: Unsupported expression: SuperKeyword
	_timeline = timeline
	_shared_run = shared_run

## Call before playback restarts.
func hold() -> void:
	var players: _Players = _timeline.players
	_held.clear()
	if not _timeline.runner.is_running:
		return
	self._hold_player(-1, _Player.SHARED)
	for player in range(_Player.FIRST_OWN, players.end, _Player.SIZE):
		if players.has_flag(player, _Player.IS_COMMANDED) and players.tags[player + _Player.GRAPH] != 0:
			self._hold_player(players.tags[player + _Player.ID], player)

## Call once the same graph has been started again.
func carry() -> void:
	var timeline: _Timeline = _timeline
	var players: _Players = timeline.players
	var held: PackedFloat64Array = _held
	for at in range(0, held.size() if timeline.runner.is_running else 0, WORDS + players.graph_size):
		var id: int = int(held[at + ID])
		var player: int = _Player.SHARED if id < 0 else _Player.BORROWED
		if id >= 0:
			timeline.remove(id)
		players.clear(player)
		players.words[player + _Player.SPEED] = held[at + SPEED]
		if held[at + IS_PAUSED] != 0.0:
			players.words[player + _Player.PAUSED_AT] = timeline.stage.clock
		_shared_run.begin(player, held, at + WORDS)
		var can_mirror: bool = timeline.stage.clips.mirrored_count > 0
		players.set_flag(player, _Player.IS_MIRRORED, can_mirror and held[at + IS_MIRRORED] != 0.0)
		if id >= 0:
			timeline.commit(id, player)
	held.clear()

func _hold_player(id: int, player: int) -> void:
	var players: _Players = _timeline.players
	var is_on_graph: bool = players.is_on_graph(player)
	var base: int = players.tags[player + _Player.GRAPH]
	if is_on_graph:
		_timeline.runner.catch_up(player, players.time_at(player, _timeline.stage.clock))
	_held.append(float(id))
	_held.append(players.words[player + _Player.SPEED] if is_on_graph else 1.0)
	_held.append(float(is_on_graph and players.is_paused(player)))
	_held.append(float(players.has_flag(player, _Player.IS_MIRRORED)))
	_held.append_array(players.graph_words.slice(base, base + players.graph_size))

## -1 for the shared run.
const ID: int = 0

const SPEED: int = 1

const IS_PAUSED: int = 2

const IS_MIRRORED: int = 3

const WORDS: int = 4
