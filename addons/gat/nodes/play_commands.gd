# Built from src/nodes/play_commands.ts. Edit the source and run "npm run build".
@tool
## Commands that start clips beneath the overrides. Each checks all its arguments, then acts on every id.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Readings = preload("res://addons/gat/core/play/readings.gd")
const _Starts = preload("res://addons/gat/core/play/starts.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _Autoplay = preload("res://addons/gat/playback/autoplay.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")
const _GraphCommands = preload("res://addons/gat/nodes/graph_commands.gd")

var graphs: _GraphCommands
var _state: _CrowdState
var _core
var _report: Callable

## `report` emits a signal for each clip that started.
func _init(state: _CrowdState, report: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_core = state.core
	_report = report
	graphs = _GraphCommands.new(state)

func play(ids: PackedInt32Array, clip: StringName, blend_time: float, speed: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var source: int = self._find_source(guard, clip) if guard.check_players(ids) and clip != "" else _Starts.OWN
	if guard.is_clean() and clip == "" and _core.is_true_of_any(ids, _Readings.HAS_NO_CLIP):
		guard.fail("it has no clip to resume. Name one.")
	if not self._may_start(guard, ids, clip, blend_time, speed):
		return
	_core.play(ids, source, blend_time, speed, 0.0, 1.0)
	self._report_starts()

func play_in_phase(ids: PackedInt32Array, clip: StringName, blend_time: float, speed: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var source: int = self._find_source(guard, clip) if guard.check_players(ids) else -1
	if not self._may_start(guard, ids, clip, blend_time, speed):
		return
	_core.play_choices(ids, PackedInt32Array([source]), PackedInt32Array(), blend_time, speed, true)
	self._report_starts()

## Removed ids are passed over.
func play_choices(ids: PackedInt32Array, clips: PackedStringArray, choices: PackedInt32Array, blend_time: float, speed: float, keeps_phase: bool) -> void:
	var sources: PackedInt32Array = PackedInt32Array()
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if guard.check_selected_players(ids):
		_state.playback.table.sweep_if_due()
		for clip in clips:
			sources.append(guard.find_source(StringName(clip)))
	if choices.size() != ids.size():
		guard.fail("there are " + str(choices.size()) + " choices. Pass one for each instance.")
	var bad: int = _core.find_bad_choice(choices, clips.size()) if guard.is_clean() else -1
	if bad >= 0:
		guard.fail("choice " + str(bad) + " is " + str(choices[bad]) + ". Pass the index of one of the " + str(clips.size()) + " clips, or -1.")
	if not self._may_start(guard, ids, StringName("\", \"".join(clips)), blend_time, speed):
		return
	_core.play_choices(ids, sources, choices, blend_time, speed, keeps_phase)
	self._report_starts()

func play_varied(ids: PackedInt32Array, clip: StringName, blend_time: float, speeds: Vector2, spread: float, user_seed: int) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var source: int = self._find_source(guard, clip) if guard.check_players(ids) else -1
	guard.check_speed(speeds.x)
	guard.check_range("spread", spread, 0.0, 1.0)
	if not self._may_start(guard, ids, clip, blend_time, speeds.y):
		return
	_core.play_varied(ids, source, blend_time, speeds.x, speeds.y, spread, _Autoplay.scramble(user_seed))
	self._report_starts()

## `ends` are two times in seconds, negative for the clip's own, or two names of events, empty for the same.
func play_section(ids: PackedInt32Array, clip: StringName, ends: Array, blend_time: float, speed: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var slot: int = guard.find_slot(clip) if guard.check_players(ids) else -1
	var section: Vector2 = Vector2(0.0, 1.0)
	if slot >= 0:
		var baked: GatClip = _state.playback.table.clips[slot]
		var first: float = self._find_time(guard, baked, ends[0], 0.0)
		var last: float = self._find_time(guard, baked, ends[1], baked.length)
		if not (last - first >= SHORTEST_SECTION):
			guard.fail("the section runs from " + str(first) + " to " + str(last) + " seconds. Make it end after it starts.")
		section = Vector2(first / baked.length, (last - first) / baked.length)
	if not self._may_start(guard, ids, clip, blend_time, speed):
		return
	_core.play(ids, slot, blend_time, speed, section.x, section.y)
	self._report_starts()

func play_mix(ids: PackedInt32Array, clips: PackedStringArray, weights: PackedFloat32Array, times: PackedFloat64Array, blend_time: float, speed: float) -> void:
	var slots: PackedInt32Array = PackedInt32Array()
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if guard.check_players(ids):
		for clip in clips:
			slots.append(guard.find_slot(StringName(clip)))
	var shares: PackedFloat32Array = self._share_out(guard, clips.size(), weights)
	if times.size() != 0 and times.size() != clips.size():
		guard.fail("there are " + str(times.size()) + " times. Pass one for each clip, or none.")
	for time in times:
		guard.check_time("a time", time)
	guard.check_time("blend_time", blend_time)
	guard.check_speed(speed)
	if not guard.passes("play a mix on %", ids):
		return
	_core.play_mix(ids, slots, shares, times, blend_time, speed)
	self._report_starts()

func queue(ids: PackedInt32Array, clip: StringName) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var source: int = self._find_source(guard, clip) if guard.check_players(ids) else -1
	if not guard.passes("queue \"" + str(clip) + "\" on %", ids):
		return
	_core.queue_source(ids, source)
	self._report_starts()

func set_blend_time(source: StringName, target: StringName, seconds: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_duration("the time", seconds)
	for clip in [source, target]:
		if clip != "*" and guard.is_clean() and _state.playback != null:
			self._find_source(guard, clip)
	if not guard.passes("set the blend time from \"" + str(source) + "\" to \"" + str(target) + "\""):
		return
	var times: Dictionary = _state.settings.times
	if seconds == 0.0:
		times.erase(_BlendSettings.key_of(source, target))
	else:
		times.set(_BlendSettings.key_of(source, target), seconds)
	_state.set_blend_times(times)

func _find_source(guard: _CrowdGuard, clip: StringName) -> int:
	if _state.playback.table.find_slot(clip) < 0:
		_state.playback.table.sweep_if_due()
	return guard.find_source(clip)

## Ends a call's checks.
func _may_start(guard: _CrowdGuard, ids: PackedInt32Array, clip: StringName, blend_time: float, speed: float) -> bool:
	guard.check_time("blend_time", blend_time)
	guard.check_speed(speed)
	return guard.is_clean() or guard.passes("play \"" + str(clip) + "\" on %", ids)

# A selection may outlive its crowd.
func _report_starts() -> void:
	if _report.is_valid():
		_report.call()

func _find_time(guard: _CrowdGuard, clip: GatClip, end, own: float) -> float:
	if typeof(end) == Variant.Type.TYPE_FLOAT:
		guard.check_time("a time", end)
		return own if (end) < 0.0 else minf(end, clip.length)
	var name: String = str(end)
	var index: int = clip._event_names.find(name)
	if index < 0 and name != "":
		guard.fail("it has no marker \"" + str(name) + "\". " + str(_Names.suggest(name, clip._event_names)))
	return own if index < 0 else minf(clip._event_times[index], clip.length)

## The weights, scaled to sum to 1.
func _share_out(guard: _CrowdGuard, count: int, weights: PackedFloat32Array) -> PackedFloat32Array:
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
