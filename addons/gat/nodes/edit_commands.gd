# Built from src/nodes/edit_commands.ts. Edit the source and run "npm run build".
@tool
## Commands that change how instances play what they have. Each checks all its arguments, then acts on every id.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Edits = preload("res://addons/gat/core/play/edits.gd")
const _Readings = preload("res://addons/gat/core/play/readings.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _core

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_core = state.core

func clear_queue(ids: PackedInt32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self.edit(guard, ids, "clear the queue of %", _Edits.CLEAR_QUEUE)

func pause(ids: PackedInt32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self.edit(guard, ids, "pause %", _Edits.PAUSE)

func resume(ids: PackedInt32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self.edit(guard, ids, "resume %", _Edits.RESUME)

func stop(ids: PackedInt32Array, keep_state: bool) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self.edit(guard, ids, "stop %", _Edits.STOP, float(keep_state))

func seek(ids: PackedInt32Array, seconds: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_time("the time", seconds)
	self.edit(guard, ids, "seek %", _Edits.SEEK, seconds)

func seek_each(ids: PackedInt32Array, times: PackedFloat32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._edit_each(guard, ids, "seek %", _Edits.SEEK, times, _Format.MAX_SECONDS, 0.0)

func set_speed(ids: PackedInt32Array, speed: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_speed(speed)
	self.edit(guard, ids, "set the speed of %", _Edits.SPEED, speed)

func set_speeds(ids: PackedInt32Array, speeds: PackedFloat32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._edit_each(guard, ids, "set the speed of %", _Edits.SPEED, speeds, _Format.MAX_SPEED, 0.0)

func set_loop_mode(ids: PackedInt32Array, mode: int) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if mode < Animation.LOOP_NONE or mode > Animation.LOOP_PINGPONG:
		guard.fail("the mode is " + str(mode) + ". Use an Animation.LOOP_ constant.")
	if guard.check_players(ids) and _core.is_true_of_any(ids, _Readings.IS_ON_GRAPH):
		guard.fail("it is on the graph. Set the clip's loop_mode, or give its node a custom timeline.")
	self.edit(guard, ids, "set the loop mode of %", _Edits.LOOP_MODE, float(mode))

func set_blend_position(ids: PackedInt32Array, position: float, seconds: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_time("the position", position)
	guard.check_duration("glide_time", seconds)
	self.edit(guard, ids, "set the blend position of %", _Edits.BLEND_POSITION, position, seconds)

func set_blend_positions(ids: PackedInt32Array, positions: PackedFloat32Array, seconds: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_duration("glide_time", seconds)
	self._edit_each(guard, ids, "set the blend position of %", _Edits.BLEND_POSITION, positions, _Format.MAX_SECONDS, seconds)

func set_mirrored(ids: PackedInt32Array, is_mirrored: bool) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if guard.check_players(ids) and is_mirrored:
		guard.check_mirroring()
	self.edit(guard, ids, "mirror %", _Edits.MIRRORED, float(is_mirrored))

## Ends a call's checks. `kind` is a constant of _Edits.
func edit(guard: _CrowdGuard, ids: PackedInt32Array, action: String, kind: int, value: float = 0.0, seconds: float = 0.0, channel: int = 0) -> void:
	guard.check_players(ids)
	if guard.passes(action, ids):
		_core.edit_players(ids, kind, value, seconds, channel)

## Removed ids are passed over.
func _edit_each(guard: _CrowdGuard, ids: PackedInt32Array, action: String, kind: int, values: PackedFloat32Array, limit: float, seconds: float) -> void:
	if values.size() != ids.size():
		guard.fail("there are " + str(values.size()) + " values. Pass one for each instance.")
	var bad: int = _core.find_value_beyond(values, limit) if guard.check_selected_players(ids) else -1
	if bad >= 0:
		guard.check_range("the value for instance " + str(ids[bad]), values[bad], -limit, limit)
	if guard.passes(action, ids):
		_core.edit_each_player(ids, kind, values, seconds)
