# Built from src/nodes/override_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on instances' overrides. Users number their layers from 0, and playback its channels from 1.
extends RefCounted

const _Edits = preload("res://addons/gat/core/play/edits.gd")
const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")
const _EditCommands = preload("res://addons/gat/nodes/edit_commands.gd")

var _state: _CrowdState
var _edits: _EditCommands
var _defaults: GatOverrideOptions = GatOverrideOptions.new()

func _init(state: _CrowdState, edits: _EditCommands):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_edits = edits

func play(ids: PackedInt32Array, clip: StringName, given: GatOverrideOptions) -> void:
	var options: GatOverrideOptions = _defaults if given == null else given
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var slot: int = guard.find_slot(clip) if guard.check_players(ids) else -1
	guard.check_layer(options.layer)
	guard.check_range("weight", options.weight, 0.0, 1.0)
	guard.check_duration("fade_in_time", options.fade_in_time)
	guard.check_duration("fade_out_time", options.fade_out_time)
	guard.check_speed(options.speed)
	var mask: int = self._find_mask(guard, slot, options.mask) if guard.is_clean() else -1
	if not guard.passes("play the override \"" + str(clip) + "\" on %", ids):
		return
	_state.core.play_override(ids, slot, mask, options.layer + 1, options.additive, options.loop, options.speed, options.weight, options.fade_in_time, options.fade_out_time)

func stop(ids: PackedInt32Array, layer: int, fade_time: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_layer(layer)
	guard.check_time("fade_time", fade_time)
	_edits.edit(guard, ids, "stop the override of %", _Edits.STOP_OVERRIDE, 0.0, fade_time, layer + 1)

func set_weight(ids: PackedInt32Array, layer: int, weight: float, fade_time: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_layer(layer)
	guard.check_range("weight", weight, 0.0, 1.0)
	guard.check_duration("fade_time", fade_time)
	_edits.edit(guard, ids, "weigh the override of %", _Edits.OVERRIDE_WEIGHT, weight, fade_time, layer + 1)

func _find_mask(guard: _CrowdGuard, slot: int, named: Dictionary) -> int:
	_state.playback.table.sweep_if_due()
	if named.is_empty():
		return _state.playback.table.add_mask(_state.playback.table.clips[slot].mask)
	for name in named.keys():
		guard.find_joint(StringName(str(name)))
		var value = named.get(name)
		var is_number: bool = value is float or value is int
		guard.check_range("the mask's weight for \"" + str(name) + "\"", value if is_number else NAN, 0.0, 1.0)
		if not guard.is_clean():
			return -1
	var table: _ClipTable = _state.playback.table
	var weights: PackedFloat32Array = table.rig._spread_weights(named)
	return table.add_mask(weights if table.clips[slot]._original == null else (table.mirroring).swap(weights))
