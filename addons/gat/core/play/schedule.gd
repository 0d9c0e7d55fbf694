# Built from src/core/play/schedule.ts. Edit the source and run "npm run build".
@tool
## Knows when a player next needs the CPU, and does that one thing when the time comes.
extends RefCounted

const _BaseTrack = preload("res://addons/gat/core/play/base_track.gd")
const _Cues = preload("res://addons/gat/core/play/cues.gd")
const _EventLog = preload("res://addons/gat/core/play/event_log.gd")
const _Hearing = preload("res://addons/gat/core/play/hearing.gd")
const _Interests = preload("res://addons/gat/core/play/interests.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Notices = preload("res://addons/gat/core/play/notices.gd")
const _OverrideTrack = preload("res://addons/gat/core/play/override_track.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _SequenceBlend = preload("res://addons/gat/core/play/sequence_blend.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

var notices: _Notices = _Notices.new()
var interests: _Interests
var events: _EventLog
var _stage: _Stage
var _players: _Players
var _layers: _Layers
var _base: _BaseTrack
var _overrides: _OverrideTrack
var _cues: _Cues
# What `find_wake` found.
var _task: int = self.TASK_CUE
var _task_layer: int = _Layer.NONE
var _task_phase: float = 0.0

func _init(stage: _Stage, base: _BaseTrack, overrides: _OverrideTrack, event_log: _EventLog):
	# ERROR: Unsupported expression: SuperKeyword
	interests = _Interests.new(stage.clips)
	events = event_log
	_stage = stage
	_players = stage.players
	_layers = stage.players.layers
	_base = base
	_overrides = overrides
	_cues = _Cues.new(stage, interests)

## A new listener hears nothing of the past.
func catch_up(player: int, now: float) -> void:
	var layer: int = _players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		_layers.catch_up(layer, now)
		layer = _layers.tags[layer + _Layer.NEXT]
	if _players.has_run_out(player, now):
		_players.set_flag(player, _Player.HAS_ENDED, true)

## The clock at which the player next needs a wake, or INF. Of things that fall together, cues come first.
func find_wake(player: int) -> float:
	var players: _Players = _players
	if players.is_paused(player):
		return INF
	var first: float = self._find_cue(player) - HEAD_START if interests.wants_cues else INF
	var layer: int = players.find_first(player, _Layer.ROLE_OVERRIDE)
	while layer != _Layer.NONE:
		var stage: float = _overrides.find_next_stage(layer)
		if stage < first:
			first = self._choose(stage, TASK_STAGE, layer)
		layer = _layers.tags[layer + _Layer.NEXT]
	var kind: int = players.tags[player + _Player.KIND]
	var turn: float = players.words[player + _Player.GRAPH_WAKE] if kind == _Player.KIND_GRAPH else INF
	if kind == _Player.KIND_SEQUENCE:
		turn = _SequenceBlend.find_turn(players, player)
	if turn < first:
		first = self._choose(turn, TASK_TURN, _Layer.NONE)
	var end: float = players.find_end(player)
	if end < first and self._does_end_matter(player, end):
		first = self._choose(end, TASK_END, _Layer.NONE)
	return first + HEAD_START if _task == TASK_CUE else first

## Returns whether the player's layers changed.
func wake(id: int, player: int, now: float) -> bool:
	if self.find_wake(player) > now + _Player.SAME_TIME * 2.0:
		return false
	var layer: int = _task_layer
	if _task == TASK_CUE:
		self._report_cue(id, player, layer, now)
		return false
	if _task == TASK_END:
		return self._end(id, player, now)
	if _task == TASK_TURN:
		if interests.wants_ends and _players.is_on_graph(player):
			self._report_graph_ends(id, player, now)
		_base.retime(player, now)
	else:
		_overrides.take_next_stage(layer, now)
		if _layers.tags[layer + _Layer.STAGE] == _Layer.STAGE_STOPPED:
			notices.add(_Notices.OVERRIDE_FINISHED, id, _layers.tags[layer + _Layer.SLOT], 0)
	return true

func note_start(id: int, player: int) -> void:
	notices.add(_Notices.STARTED, id, _players.tags[player + _Player.SOURCE], 0)

func _choose(time: float, task: int, layer: int) -> float:
	_task = task
	_task_layer = layer
	return time

func _find_cue(player: int) -> float:
	var first: float = INF
	var layer: int = _players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		var phase: float = INF if self._is_silent(layer) else _cues.find_next(layer)
		var time: float = INF if phase == INF else _layers.find_time(layer, phase)
		if time < first:
			first = self._choose(time, TASK_CUE, layer)
			_task_phase = phase
		layer = _layers.tags[layer + _Layer.NEXT]
	return first

func _is_silent(layer: int) -> bool:
	var tags: PackedInt32Array = _layers.tags
	# An interrupted attack must not land its blow.
	if tags[layer + _Layer.ROLE] == _Layer.ROLE_OUTGOING or tags[layer + _Layer.STAGE] == _Layer.STAGE_STOPPED:
		return true
	# Reporting each cycle of a loop that is a blur would stall the game.
	var words: PackedFloat64Array = _layers.words
	var is_blur: bool = absf(words[layer + _Layer.RATE]) > FASTEST_HEARD or absf(words[layer + _Layer.ACCELERATION]) > 10.0 * FASTEST_HEARD
	return is_blur and tags[layer + _Layer.LOOP_MODE] != Animation.LOOP_NONE

func _does_end_matter(player: int, end: float) -> bool:
	if _players.tags[player + _Player.QUEUE] != _Layer.NONE:
		return true
	if interests.wants_ends and not _players.has_flag(player, _Player.HAS_ENDED):
		return true
	var layer: int = _players.find_first(player, _Layer.ROLE_OUTGOING)
	while _layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_OUTGOING:
		if not _layers.has_faded_out(layer, end):
			return self._does_end_cut_fades(player)
		layer = _layers.tags[layer + _Layer.NEXT]
	return false

## The shaders let autoplay's fades run their course.
func _does_end_cut_fades(player: int) -> bool:
	return not _players.has_flag(player, _Player.FOLLOWS_AUTOPLAY)

## As in AnimationPlayer, the end cuts fades short, and is reported before the next clip in the queue starts.
func _end(id: int, player: int, now: float) -> bool:
	var players: _Players = _players
	var had_fades: bool = players.has_outgoing(player) and self._does_end_cut_fades(player)
	if had_fades:
		players.drop_role(player, _Layer.ROLE_OUTGOING)
	if not players.has_flag(player, _Player.HAS_ENDED):
		players.set_flag(player, _Player.HAS_ENDED, true)
		notices.add(_Notices.FINISHED, id, players.tags[player + _Player.SOURCE], 0)
		return had_fades
	if players.tags[player + _Player.QUEUE] == _Layer.NONE:
		return had_fades
	players.set_flag(player, _Player.MUST_RESTART, true)
	_base.play(player, now, players.dequeue(player), -1.0, 1.0, 0.0, 1.0)
	self.note_start(id, player)
	return true

## A graph's clip may have several layers, one after the other.
func _report_graph_ends(id: int, player: int, now: float) -> void:
	var layers: _Layers = _layers
	var last_clip: float = -1.0
	var layer: int = _players.tags[player + _Player.FIRST]
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		var clip: float = layers.words[layer + _Layer.POSITION]
		if clip != last_clip and layers.find_end(layer) <= now + EARLIEST_WAKE:
			notices.add(_Notices.FINISHED, id, layers.tags[layer + _Layer.SLOT], 0)
		last_clip = clip
		layer = layers.tags[layer + _Layer.NEXT]

func _report_cue(id: int, player: int, layer: int, now: float) -> void:
	_cues.pass_cue(layer, _task_phase)
	var is_in_sequence: bool = _Hearing.is_in_sequence(_players, player, layer)
	if not is_in_sequence and _layers.words[layer + _Layer.SHARE] == 0.0:
		return
	var is_lighter: bool = _Hearing.is_lighter(_players, player, layer, now)
	var slot: int = _layers.tags[layer + _Layer.SLOT]
	for event in _cues.passed:
		if event == _Cues.LOOPED:
			var source: int = _players.tags[player + _Player.SOURCE] if is_in_sequence else slot
			if not is_lighter:
				notices.add(_Notices.LOOPED, id, source, 0)
		elif not is_lighter or _Hearing.is_heard(_stage, player, layer, event, now):
			var index: int = event - _stage.clips.event_starts[slot]
			var name: int = _stage.clips.event_names[event]
			notices.add(_Notices.EVENT, id, slot, index)
			if interests.is_collected(name):
				events.add(id, name, slot, index, now)

const TASK_CUE: int = 0

const TASK_STAGE: int = 1

const TASK_TURN: int = 2

const TASK_END: int = 3

## Seconds by which a cue wins a tie that rounding has blurred.
const HEAD_START: float = 0.000001

## Seconds by which a wake may come before what it is for.
const EARLIEST_WAKE: float = 3.0 * _Player.SAME_TIME

## Cycles a second.
const FASTEST_HEARD: float = 10000.0
