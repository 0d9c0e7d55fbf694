# Built from src/nodes/play_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on what instances play beneath their overrides. Each checks all its arguments, then acts on every id.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _BaseTrack = preload("res://addons/gat/playback/base_track.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")
const _GraphCommands = preload("res://addons/gat/nodes/graph_commands.gd")

var graphs: _GraphCommands
var _state: _CrowdState
var _guard: _CrowdGuard
var _report: Callable

## `report` emits the schedule's notices.
func _init(state: _CrowdState, guard: _CrowdGuard, report: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_guard = guard
	_report = report
	graphs = _GraphCommands.new(state, guard)

func play(ids: PackedInt32Array, clip: StringName, blend_time: float, speed: float) -> void:
	var guard: _CrowdGuard = _guard
	var source: int = guard.find_source(clip) if guard.check_players(ids) and clip != "" else -1
	if guard.is_clean() and clip == "":
		for id in ids:
			var player: _Player = _state.playback.peek(id)
			if player.source == _FrameLayout.SLOT_STILL and player.kind != _Player.KIND_GRAPH:
				guard.fail("it has no clip to resume. Name one.")
	self._start(ids, clip, source, _BaseTrack.WHOLE_CLIP, blend_time, speed)

## `ends` are two times in seconds, negative for the clip's own, or two names of events, empty for the same.
func play_section(ids: PackedInt32Array, clip: StringName, ends: Array, blend_time: float, speed: float) -> void:
	var slot: int = _guard.find_slot(clip) if _guard.check_players(ids) else -1
	var section: Vector2 = _BaseTrack.WHOLE_CLIP
	if slot >= 0:
		var baked: GatClip = _state.playback.table.clips[slot]
		var first: float = self._find_time(baked, ends[0], 0.0)
		var last: float = self._find_time(baked, ends[1], baked.length)
		if not (last - first >= SHORTEST_SECTION):
			_guard.fail("the section runs from " + str(first) + " to " + str(last) + " seconds. Make it end after it starts.")
		section = Vector2(first / baked.length, (last - first) / baked.length)
	self._start(ids, clip, slot, section, blend_time, speed)

func play_mix(ids: PackedInt32Array, clips: PackedStringArray, weights: PackedFloat32Array, times: PackedFloat64Array, blend_time: float, speed: float) -> void:
	var guard: _CrowdGuard = _guard
	var slots: PackedInt32Array = PackedInt32Array()
	if guard.check_players(ids):
		for clip in clips:
			slots.append(guard.find_slot(StringName(clip)))
	var shares: PackedFloat32Array = self._share_out(clips.size(), weights)
	if times.size() != 0 and times.size() != clips.size():
		guard.fail("there are " + str(times.size()) + " times. Pass one for each clip, or none.")
	for time in times:
		guard.check_time("a time", time)
	guard.check_time("blend_time", blend_time)
	guard.check_speed(speed)
	if not guard.passes("play a mix on %", ids):
		return
	var playback: _Playback = _state.playback
	for id in ids:
		var player: _Player = playback.edit(id)
		self._take_over(player)
		var is_new: bool = playback.base.mix(player, playback.clock, slots, shares, blend_time, speed)
		for index in range(times.size()):
			player.current[index].jump_to(playback.clock, playback.base.phase_of(player.current[index], times[index]))
		playback.base.set_speed(player, playback.clock, speed)
		if is_new:
			playback.schedule.note_start(id, player)
		playback.commit(id, player)
	self._report_starts()

func queue(ids: PackedInt32Array, clip: StringName) -> void:
	var source: int = _guard.find_source(clip) if _guard.check_players(ids) else -1
	if not _guard.passes("queue \"" + str(clip) + "\" on %", ids):
		return
	var playback: _Playback = _state.playback
	var idle: PackedInt32Array = PackedInt32Array()
	for id in ids:
		var player: _Player = playback.edit(id)
		# One with a queue is between two clips, in a handler of animation_finished.
		if player.is_playing(playback.clock) or (player.paused_at == INF and not player.queue.is_empty()):
			player.queue.append(source)
			playback.commit(id, player)
		else:
			idle.append(id)
	self._start(idle, clip, source, _BaseTrack.WHOLE_CLIP, -1.0, 1.0)

func clear_queue(ids: PackedInt32Array) -> void:
	self.edit(ids, "clear the queue of %", func(player: _Player, _now: float): player.queue.clear())

func pause(ids: PackedInt32Array) -> void:
	self.edit(ids, "pause %", func(player: _Player, now: float): player.pause(now))

func resume(ids: PackedInt32Array) -> void:
	self.edit(ids, "resume %", func(player: _Player, _now: float): _state.playback.base.carry_on(player, _state.playback.clock))

func stop(ids: PackedInt32Array, keep_state: bool) -> void:
	self.edit(ids, "stop %", func(player: _Player, now: float): _state.playback.base.stop(player, now, keep_state))

func seek(ids: PackedInt32Array, seconds: float) -> void:
	_guard.check_time("the time", seconds)
	self.edit(ids, "seek %", func(player: _Player, now: float): _state.playback.base.seek(player, now, seconds))

func set_speed(ids: PackedInt32Array, speed: float) -> void:
	_guard.check_speed(speed)
	self.edit(ids, "set the speed of %", func(player: _Player, now: float): _state.playback.base.set_speed(player, now, speed))

func set_loop_mode(ids: PackedInt32Array, mode: int) -> void:
	if mode < Animation.LOOP_NONE or mode > Animation.LOOP_PINGPONG:
		_guard.fail("the mode is " + str(mode) + ". Use an Animation.LOOP_ constant.")
	for id in ids if _guard.check_players(ids) and _state.playback.graph != null else PackedInt32Array():
		if _state.playback.peek(id).kind == _Player.KIND_GRAPH:
			_guard.fail("it is on the graph. Set the clip's loop_mode, or give its node a custom timeline.")
	self.edit(ids, "set the loop mode of %", func(player: _Player, now: float): _state.playback.base.set_loop_mode(player, now, mode))

func set_blend_position(ids: PackedInt32Array, position: float, seconds: float) -> void:
	_guard.check_time("the position", position)
	_guard.check_duration("glide_time", seconds)
	self.edit(ids, "set the blend position of %", func(player: _Player, now: float): _state.playback.base.glide(player, now, position, seconds))

func set_mirrored(ids: PackedInt32Array, is_mirrored: bool) -> void:
	if _guard.check_players(ids) and is_mirrored:
		_guard.check_mirroring()
	self.edit(ids, "mirror %", func(player: _Player, _now: float): player.set("is_mirrored", is_mirrored))

## Ends a call's checks, and then has `change` alter each player, given its own time.
func edit(ids: PackedInt32Array, action: String, change: Callable) -> void:
	_guard.check_players(ids)
	if not _guard.passes(action, ids):
		return
	var playback: _Playback = _state.playback
	for id in ids:
		var player: _Player = playback.edit(id)
		change.call(player, player.time_at(playback.clock))
		playback.commit(id, player)

## A `source` of -1 is each instance's own.
func _start(ids: PackedInt32Array, clip: StringName, source: int, section: Vector2, blend_time: float, speed: float) -> void:
	_guard.check_time("blend_time", blend_time)
	_guard.check_speed(speed)
	if not _guard.is_clean():
		_guard.passes("play \"" + str(clip) + "\" on %", ids)
		return
	var playback: _Playback = _state.playback
	for id in ids:
		var player: _Player = playback.edit(id)
		if section.y == 1.0 and player.is_settled_on(source, speed, playback.clock):
			continue
		self._take_over(player)
		if source < 0 and player.kind == _Player.KIND_GRAPH:
			player.must_restart = false
		if source < 0 and not player.must_restart and not player.has_run_out(playback.clock):
			playback.base.set_speed(player, playback.clock, speed)
		elif playback.base.play(player, playback.clock, player.source if source < 0 else source, blend_time, speed, section):
			playback.schedule.note_start(id, player)
		playback.commit(id, player)
	self._report_starts()

# A selection may outlive its crowd.
func _report_starts() -> void:
	if _report.is_valid():
		_report.call()

## As in AnimationPlayer, playing anything ends a pause and empties the queue.
func _take_over(player: _Player) -> void:
	_state.playback.base.resume(player, _state.playback.clock)
	player.queue.clear()

func _find_time(clip: GatClip, end, own: float) -> float:
	if typeof(end) == Variant.Type.TYPE_FLOAT:
		_guard.check_time("a time", end)
		return own if (end) < 0.0 else minf(end, clip.length)
	var name: String = str(end)
	var index: int = clip._event_names.find(name)
	if index < 0 and name != "":
		_guard.fail("it has no marker \"" + str(name) + "\". " + str(_Names.suggest(name, clip._event_names)))
	return own if index < 0 else minf(clip._event_times[index], clip.length)

## The weights, scaled to sum to 1.
func _share_out(count: int, weights: PackedFloat32Array) -> PackedFloat32Array:
	var guard: _CrowdGuard = _guard
	if count < 1 or count > MAX_MIXED:
		guard.fail("there are " + str(count) + " clips. Pass 1 to " + str(MAX_MIXED) + ".")
	if weights.size() != count:
		guard.fail("there are " + str(weights.size()) + " weights. Pass one for each clip.")
	var total: float = 0.0
	for weight in weights:
		guard.check_duration("a weight", weight)
		total += weight
	if total == 0.0:
		guard.fail("every weight is 0. Give at least one clip a weight.")
	var shares: PackedFloat32Array = PackedFloat32Array()
	for weight in weights:
		shares.append(weight / total)
	return shares

const MAX_MIXED: int = 4

## Seconds: the shortest Animation that Godot allows.
const SHORTEST_SECTION: float = 0.001
