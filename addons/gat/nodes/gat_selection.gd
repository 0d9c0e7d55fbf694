# Built from src/nodes/gat_selection.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_selection.svg")
## Gives one command to many instances of a crowd.
##
## Get one from [method GatMultiMeshInstance3D.select] or [method GatMultiMeshInstance3D.select_all]. Each method is the
## crowd's own without the id. If any id or argument is bad, one error is logged and no instance changes.
## [codeblock]
## crowd.select_all().play("run", 0.3)
## crowd.select(crowd.get_instances_in_radius(blast, 5.0)).play("death", 0.1)
## [/codeblock]
extends RefCounted
class_name GatSelection

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _LookCommands = preload("res://addons/gat/nodes/look_commands.gd")
const _OverrideCommands = preload("res://addons/gat/nodes/override_commands.gd")
const _PlayCommands = preload("res://addons/gat/nodes/play_commands.gd")

## The instances that were selected.
var ids: PackedInt32Array = PackedInt32Array()
var _players: _PlayCommands
var _overrides: _OverrideCommands
var _looks: _LookCommands

func play(clip: StringName = StringName(""), blend_time: float = -1.0, speed: float = 1.0) -> void:
	_players.play(ids, clip, blend_time, speed)

func play_backwards(clip: StringName = StringName(""), blend_time: float = -1.0) -> void:
	_players.play(ids, clip, blend_time, -1.0)

func play_section(clip: StringName, start_time: float = -1.0, end_time: float = -1.0, blend_time: float = -1.0, speed: float = 1.0) -> void:
	_players.play_section(ids, clip, [start_time, end_time], blend_time, speed)

func play_section_with_markers(clip: StringName, start_marker: StringName, end_marker: StringName, blend_time: float = -1.0, speed: float = 1.0) -> void:
	_players.play_section(ids, clip, [start_marker, end_marker], blend_time, speed)

func play_mix(clips: PackedStringArray, weights: PackedFloat32Array, times: PackedFloat64Array = PackedFloat64Array(), blend_time: float = -1.0, speed: float = 1.0) -> void:
	_players.play_mix(ids, clips, weights, times, blend_time, speed)

func queue(clip: StringName) -> void:
	_players.queue(ids, clip)

func clear_queue() -> void:
	_players.clear_queue(ids)

func pause() -> void:
	_players.pause(ids)

func resume() -> void:
	_players.resume(ids)

func stop(keep_state: bool = false) -> void:
	_players.stop(ids, keep_state)

func seek(seconds: float) -> void:
	_players.seek(ids, seconds)

func set_playing_speed(speed: float) -> void:
	_players.set_speed(ids, speed)

func set_loop_mode(mode: Animation.LoopMode) -> void:
	_players.set_loop_mode(ids, mode)

func set_blend_position(blend_position: float, glide_time: float = 0.0) -> void:
	_players.set_blend_position(ids, blend_position, glide_time)

func play_override(clip: StringName, options: GatOverrideOptions = null) -> void:
	_overrides.play(ids, clip, options)

func stop_override(layer: int = 0, fade_time: float = -1.0) -> void:
	_overrides.stop(ids, layer, fade_time)

func set_override_weight(layer: int, weight: float, fade_time: float = 0.0) -> void:
	_overrides.set_weight(ids, layer, weight, fade_time)

func set_instance_visible(is_shown: bool) -> void:
	_looks.set_visible(ids, is_shown)

func set_instance_color(color: Color) -> void:
	_looks.set_color(ids, _FrameLayout.LOOK_COLOR, color, "set the colour of %")

func set_instance_custom_data(data: Color) -> void:
	_looks.set_color(ids, _FrameLayout.LOOK_CUSTOM, data, "set the custom data of %")

func set_instance_alpha(alpha: float, fade_time: float = 0.0, delay: float = 0.0) -> void:
	_looks.fade(ids, alpha, fade_time, delay)

func set_instance_mesh_visible(mesh: StringName, is_shown: bool) -> void:
	_looks.set_mesh_visible(ids, mesh, is_shown)

func remove_instances() -> void:
	_looks.remove(ids)
