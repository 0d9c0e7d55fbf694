# Built from src/playback/schedule.ts. Edit the source and run "npm run build".
@tool
## Knows when each player next needs the CPU, and does that one thing when the time comes.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _BaseTrack = preload("res://addons/gat/playback/base_track.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Cues = preload("res://addons/gat/playback/cues.gd")
const _Runner = preload("res://addons/gat/playback/graph/runner.gd")
const _Hearing = preload("res://addons/gat/playback/hearing.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _OverrideTrack = preload("res://addons/gat/playback/override_track.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _SequenceBlend = preload("res://addons/gat/playback/sequence_blend.gd")
const _WakeQueue = preload("res://addons/gat/playback/wake_queue.gd")

var queue: _WakeQueue = _WakeQueue.new()
## Signals to emit, each a name and then its arguments.
var notices: Array[Array] = []
## True when every player's next wake must be worked out again.
var is_stale: bool = false
var _wants_ends: bool = false
var _loops_heard_at: float = -INF
var _events_heard_at: float = -INF
var _table: _ClipTable
var _base: _BaseTrack
var _overrides: _OverrideTrack
var _cues: _Cues
var _hearing: _Hearing
# What `find_wake` found.
var _task: int = self.TASK_CUE
var _task_layer: _Layer = null
var _task_phase: float = 0.0

func _init(table: _ClipTable, base: _BaseTrack, overrides: _OverrideTrack, settings: _BlendSettings):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table
	_base = base
	_overrides = overrides
	_cues = _Cues.new(table)
	_hearing = _Hearing.new(table, settings)

## `await` connects anew for each signal, and each new interest costs a look at every player. So an interest outlasts
## its listeners for a while. Wakes that are no longer wanted come to nothing.
func listen(clock: float, to_ends: bool, to_loops: bool, to_events: bool) -> void:
	var cues: _Cues = _cues
	if (to_ends and not _wants_ends) or (to_loops and not cues.wants_loops) or (to_events and not cues.wants_events):
		is_stale = true
	if to_loops:
		_loops_heard_at = clock
	if to_events:
		_events_heard_at = clock
	_wants_ends = _wants_ends or to_ends
	cues.wants_loops = clock - _loops_heard_at < LINGER_SECONDS
	cues.wants_events = clock - _events_heard_at < LINGER_SECONDS

## Whether a layer of this clip, in any loop mode, could have anything to report.
func may_care_about(slot: int) -> bool:
	return _wants_ends or _cues.wants_loops or self.cares_about(slot)

## Whether merely playing a clip gives anything to report.
func cares_about(slot: int) -> bool:
	return self.cares_about_loop(slot, _table.loop_modes[slot])

func cares_about_loop(slot: int, loop_mode: int) -> bool:
	if slot == _FrameLayout.SLOT_STILL:
		return false
	if _cues.wants_events and not _table.clips[slot]._event_times.is_empty():
		return true
	return _wants_ends if loop_mode == Animation.LOOP_NONE else _cues.wants_loops

## A new listener hears nothing of the past.
func catch_up(player: _Player, now: float) -> void:
	for layer in player.list_layers():
		_Cues.catch_up(layer, now)
	player.has_ended = player.has_ended or player.has_run_out(now)

## The clock at which the player next needs a wake, or INF. Of things that fall together, cues come first.
func find_wake(player: _Player) -> float:
	if player.paused_at != INF:
		return INF
	var first: float = self._find_cue(player) - HEAD_START if _cues.wants_events or _cues.wants_loops else INF
	for layer in player.overrides:
		var stage: float = _OverrideTrack.find_next_stage(layer)
		if stage < first:
			first = self._choose(stage, TASK_STAGE, layer)
	var turn: float = _SequenceBlend.find_turn(player) if player.kind == _Player.KIND_SEQUENCE else INF
	if turn < first:
		first = self._choose(turn, TASK_TURN, null)
	if player.kind == _Player.KIND_GRAPH and player.graph_wake < first:
		first = self._choose(player.graph_wake, TASK_TURN, null)
	var end: float = player.find_end()
	if end < first and self._does_end_matter(player, end):
		first = self._choose(end, TASK_END, null)
	return first + HEAD_START if _task == TASK_CUE else first

## Returns whether the player's layers changed.
func wake(id: int, player: _Player, now: float) -> bool:
	if self.find_wake(player) > now + _Player.SAME_TIME * 2.0:
		return false
	var layer: _Layer = _task_layer
	if _task == TASK_CUE:
		self._report_cue(id, player, layer, now)
		return false
	if _task == TASK_END:
		return self._end(id, player, now)
	if _task == TASK_TURN:
		if player.kind == _Player.KIND_GRAPH and _wants_ends:
			for slot in _Runner.list_finished(player, now):
				notices.append(["animation_finished", id, _table.names[slot]])
		_base.retime(player, now)
	else:
		_overrides.take_next_stage(layer, now)
		if layer.stage == _Layer.STAGE_STOPPED:
			notices.append(["override_finished", id, _table.names[layer.slot]])
	return true

func note_start(id: int, player: _Player) -> void:
	notices.append(["animation_started", id, _table.name_of(player.source)])

func _choose(time: float, task: int, layer: _Layer) -> float:
	_task = task
	_task_layer = layer
	return time

## A clip that is fading out is silent: an interrupted attack must not land its blow.
func _find_cue(player: _Player) -> float:
	var first: float = INF
	for layer in (player.current + player.overrides):
		if layer.stage == _Layer.STAGE_STOPPED or self._is_blur(layer):
			continue
		var phase: float = _cues.find_next(layer)
		var time: float = INF if is_nan(phase) else layer.find_time(phase)
		if time >= first:
			continue
		first = self._choose(time, TASK_CUE, layer)
		_task_phase = phase
	return first

## Reporting each cycle of such a loop would stall the game.
func _is_blur(layer: _Layer) -> bool:
	var pace: float = maxf(absf(layer.rate), absf(layer.acceleration) / 10.0)
	return pace > FASTEST_HEARD and layer.loop_mode != Animation.LOOP_NONE

func _does_end_matter(player: _Player, end: float) -> bool:
	if not player.queue.is_empty() or (_wants_ends and not player.has_ended):
		return true
	for layer in player.outgoing:
		if not layer.has_faded_out(end):
			return true
	return false

## As in AnimationPlayer, the end cuts fades short, and is reported before the next clip in the queue starts.
func _end(id: int, player: _Player, now: float) -> bool:
	var had_fades: bool = not player.outgoing.is_empty()
	player.outgoing.clear()
	if not player.has_ended:
		player.has_ended = true
		notices.append(["animation_finished", id, _table.name_of(player.source)])
		return had_fades
	if player.queue.is_empty():
		return had_fades
	var source: int = player.queue[0]
	player.queue.remove_at(0)
	player.must_restart = true
	_base.play(player, now, source, -1.0, 1.0, _BaseTrack.WHOLE_CLIP)
	self.note_start(id, player)
	return true

func _report_cue(id: int, player: _Player, layer: _Layer, now: float) -> void:
	var passed: PackedInt32Array = _cues.pass_cue(layer, _task_phase)
	var is_in_sequence: bool = layer.channel == 0 and player.kind == _Player.KIND_SEQUENCE
	if not is_in_sequence and layer.share == 0.0:
		return
	var is_lighter: bool = _hearing.is_lighter(player, layer, now)
	var clip: GatClip = _table.clips[layer.slot]
	var name: StringName = _table.names[layer.slot]
	for index in passed:
		if is_lighter and (index == _Cues.LOOPED or not _hearing.is_heard(player, layer, index, now)):
			continue
		if index == _Cues.LOOPED:
			notices.append(["animation_looped", id, _table.name_of(player.source) if is_in_sequence else name])
		else:
			var args = clip._event_arguments[index]
			notices.append(["animation_event", id, name, StringName(clip._event_names[index]), args.duplicate()])

const TASK_CUE: int = 0

const TASK_STAGE: int = 1

const TASK_TURN: int = 2

const TASK_END: int = 3

## Seconds by which a cue wins a tie that rounding has blurred.
const HEAD_START: float = 0.000001

const LINGER_SECONDS: float = 2.0

## Cycles a second.
const FASTEST_HEARD: float = 10000.0
