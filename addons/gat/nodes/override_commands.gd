# Built from src/nodes/override_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on instances' overrides. Users number their layers from 0, and playback its channels from 1.
extends RefCounted

const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")
const _PlayCommands = preload("res://addons/gat/nodes/play_commands.gd")

var _state: _CrowdState
var _guard: _CrowdGuard
var _players: _PlayCommands
var _defaults: GatOverrideOptions = GatOverrideOptions.new()

func _init(state: _CrowdState, guard: _CrowdGuard, players: _PlayCommands):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_guard = guard
	_players = players

func play(ids: PackedInt32Array, clip: StringName, given: GatOverrideOptions) -> void:
	var guard: _CrowdGuard = _guard
	var options: GatOverrideOptions = _defaults if given == null else given
	var slot: int = guard.find_slot(clip) if guard.check_players(ids) else -1
	self.check_layer(options.layer)
	guard.check_range("weight", options.weight, 0.0, 1.0)
	guard.check_duration("fade_in_time", options.fade_in_time)
	guard.check_duration("fade_out_time", options.fade_out_time)
	guard.check_speed(options.speed)
	var mask: int = self._find_mask(slot, options.mask) if guard.is_clean() else -1
	_players.edit(ids, "play the override \"" + str(clip) + "\" on %", func(player: _Player, now: float): _state.playback.overrides.play(player, now, slot, mask, options))

func stop(ids: PackedInt32Array, layer: int, fade_time: float) -> void:
	self.check_layer(layer)
	_guard.check_time("fade_time", fade_time)
	_players.edit(ids, "stop the override of %", func(player: _Player, now: float): _state.playback.overrides.stop(player, now, layer + 1, fade_time))

func set_weight(ids: PackedInt32Array, layer: int, weight: float, fade_time: float) -> void:
	self.check_layer(layer)
	_guard.check_range("weight", weight, 0.0, 1.0)
	_guard.check_duration("fade_time", fade_time)
	_players.edit(ids, "weigh the override of %", func(player: _Player, now: float): _state.playback.overrides.set_weight(player, now, layer + 1, weight, fade_time))

func check_layer(layer: int) -> void:
	if layer != 0 and layer != 1:
		_guard.fail("the layer is " + str(layer) + ". Use 0 or 1.")

func _find_mask(slot: int, named: Dictionary) -> int:
	_state.playback.sweep_if_due()
	if named.is_empty():
		return _state.playback.table.add_mask(_state.playback.table.clips[slot].mask)
	for name in named.keys():
		_guard.find_joint(StringName(str(name)))
		var value = named.get(name)
		var is_number: bool = value is float or value is int
		_guard.check_range("the mask's weight for \"" + str(name) + "\"", value if is_number else NAN, 0.0, 1.0)
		if not _guard.is_clean():
			return -1
	var table: _ClipTable = _state.playback.table
	var weights: PackedFloat32Array = table.rig._spread_weights(named)
	return table.add_mask(weights if table.clips[slot]._original == null else (table.mirroring).swap(weights))
