# Built from src/nodes/gat_selection.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_selection.svg")
## Gives one command to many instances of a crowd.
##
## Get one from [method GatMultiMeshInstance3D.select] or [method GatMultiMeshInstance3D.select_all]. Each method is the
## crowd's own without the id. If any id or argument is bad, one error is logged and no instance changes.
## [codeblock]
## crowd.select_all().play("run", 0.3)
## crowd.select(crowd.get_instances_in_radius(Vector3(2, 0, 3), 5.0)).play("death", 0.1)
## [/codeblock]
extends RefCounted
class_name GatSelection

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _IkCommands = preload("res://addons/gat/nodes/ik_commands.gd")
const _LookCommands = preload("res://addons/gat/nodes/look_commands.gd")
const _OverrideCommands = preload("res://addons/gat/nodes/override_commands.gd")
const _PlayCommands = preload("res://addons/gat/nodes/play_commands.gd")

## The instances that were selected.
var ids: PackedInt32Array = PackedInt32Array()
var _players: _PlayCommands
var _overrides: _OverrideCommands
var _ik: _IkCommands
var _looks: _LookCommands

## [method GatMultiMeshInstance3D.play] for each selected instance.
func play(clip: StringName = StringName(""), blend_time: float = -1.0, speed: float = 1.0) -> void:
	_players.play(ids, clip, blend_time, speed)

## [method GatMultiMeshInstance3D.play_backwards] for each selected instance.
func play_backwards(clip: StringName = StringName(""), blend_time: float = -1.0) -> void:
	_players.play(ids, clip, blend_time, -1.0)

## [method GatMultiMeshInstance3D.play_section] for each selected instance.
func play_section(clip: StringName, start_time: float = -1.0, end_time: float = -1.0, blend_time: float = -1.0, speed: float = 1.0) -> void:
	_players.play_section(ids, clip, [start_time, end_time], blend_time, speed)

## [method GatMultiMeshInstance3D.play_section_with_markers] for each selected instance.
func play_section_with_markers(clip: StringName, start_marker: StringName = StringName(""), end_marker: StringName = StringName(""), blend_time: float = -1.0, speed: float = 1.0) -> void:
	_players.play_section(ids, clip, [start_marker, end_marker], blend_time, speed)

## [method GatMultiMeshInstance3D.play_mix] for each selected instance.
func play_mix(clips: PackedStringArray, weights: PackedFloat32Array, times: PackedFloat64Array = PackedFloat64Array(), blend_time: float = -1.0, speed: float = 1.0) -> void:
	_players.play_mix(ids, clips, weights, times, blend_time, speed)

## [method GatMultiMeshInstance3D.queue] for each selected instance.
func queue(clip: StringName) -> void:
	_players.queue(ids, clip)

## [method GatMultiMeshInstance3D.clear_queue] for each selected instance.
func clear_queue() -> void:
	_players.clear_queue(ids)

## [method GatMultiMeshInstance3D.pause] for each selected instance.
func pause() -> void:
	_players.pause(ids)

## [method GatMultiMeshInstance3D.resume] for each selected instance.
func resume() -> void:
	_players.resume(ids)

## [method GatMultiMeshInstance3D.stop] for each selected instance.
func stop(keep_state: bool = false) -> void:
	_players.stop(ids, keep_state)

## [method GatMultiMeshInstance3D.seek] for each selected instance.
func seek(seconds: float) -> void:
	_players.seek(ids, seconds)

## [method GatMultiMeshInstance3D.set_playing_speed] for each selected instance.
func set_playing_speed(speed: float) -> void:
	_players.set_speed(ids, speed)

## [method GatMultiMeshInstance3D.set_loop_mode] for each selected instance.
func set_loop_mode(mode: Animation.LoopMode) -> void:
	_players.set_loop_mode(ids, mode)

## [method GatMultiMeshInstance3D.set_blend_position] for each selected instance.
func set_blend_position(blend_position: float, glide_time: float = 0.0) -> void:
	_players.set_blend_position(ids, blend_position, glide_time)

## [method GatMultiMeshInstance3D.set_instance_mirrored] for each selected instance.
func set_instance_mirrored(mirrored: bool) -> void:
	_players.set_mirrored(ids, mirrored)

## [method GatMultiMeshInstance3D.play_override] for each selected instance.
func play_override(clip: StringName, options: GatOverrideOptions = null) -> void:
	_overrides.play(ids, clip, options)

## [method GatMultiMeshInstance3D.stop_override] for each selected instance.
func stop_override(layer: int = 0, fade_time: float = -1.0) -> void:
	_overrides.stop(ids, layer, fade_time)

## [method GatMultiMeshInstance3D.set_override_weight] for each selected instance.
func set_override_weight(layer: int, weight: float, fade_time: float = 0.0) -> void:
	_overrides.set_weight(ids, layer, weight, fade_time)

## [method GatMultiMeshInstance3D.set_parameter] for each selected instance.
func set_parameter(parameter: StringName, value) -> void:
	_players.graphs.set_values(ids, parameter, [value])

## The same with a value for each instance, in the order of [member ids].
func set_parameter_values(parameter: StringName, values: Array) -> void:
	_players.graphs.set_values(ids, parameter, values)

## [method GatMultiMeshInstance3D.clear_parameter] for each selected instance.
func clear_parameter(parameter: StringName) -> void:
	_players.graphs.clear(ids, parameter)

## [method GatMultiMeshInstance3D.travel] for each selected instance.
func travel(state: StringName, reset_on_teleport: bool = true) -> void:
	_players.graphs.go_to(ids, state, reset_on_teleport, false)

## [method GatMultiMeshInstance3D.start_state] for each selected instance.
func start_state(state: StringName, reset: bool = true) -> void:
	_players.graphs.go_to(ids, state, reset, true)

## [method GatMultiMeshInstance3D.play_graph] for each selected instance.
func play_graph(blend_time: float = -1.0) -> void:
	_players.graphs.play(ids, blend_time)

## [method GatMultiMeshInstance3D.set_ik_target] for each selected instance.
func set_ik_target(chain: StringName, target: Vector3, weight: float = 1.0) -> void:
	_ik.set_targets(ids, chain, PackedVector3Array([target]), weight)

## The same with a target for each instance, in the order of [member ids].
func set_ik_targets(chain: StringName, targets: PackedVector3Array, weight: float = 1.0) -> void:
	_ik.set_targets(ids, chain, targets, weight)

## [method GatMultiMeshInstance3D.set_ik_pole] for each selected instance.
func set_ik_pole(chain: StringName, pole: Vector3) -> void:
	_ik.set_pole(ids, chain, pole)

## [method GatMultiMeshInstance3D.clear_ik_target] for each selected instance.
func clear_ik_target(chain: StringName) -> void:
	_ik.clear(ids, chain)

## [method GatMultiMeshInstance3D.set_instance_visible] for each selected instance.
func set_instance_visible(is_shown: bool) -> void:
	_looks.set_visible(ids, is_shown)

## [method GatMultiMeshInstance3D.set_instance_color] for each selected instance.
func set_instance_color(color: Color) -> void:
	_looks.set_color(ids, _FrameLayout.LOOK_COLOR, color, "set the colour of %")

## [method GatMultiMeshInstance3D.set_instance_custom_data] for each selected instance.
func set_instance_custom_data(custom_data: Color) -> void:
	_looks.set_color(ids, _FrameLayout.LOOK_CUSTOM, custom_data, "set the custom data of %")

## [method GatMultiMeshInstance3D.set_instance_alpha] for each selected instance.
func set_instance_alpha(alpha: float, fade_time: float = 0.0, delay: float = 0.0) -> void:
	_looks.fade(ids, alpha, fade_time, delay)

## [method GatMultiMeshInstance3D.set_instance_mesh_visible] for each selected instance.
func set_instance_mesh_visible(mesh: StringName, is_shown: bool) -> void:
	_looks.set_mesh_visible(ids, mesh, is_shown)

## [method GatMultiMeshInstance3D.set_blend_shape_value] for each selected instance.
func set_blend_shape_value(shape: StringName, value: float) -> void:
	_looks.set_shape(ids, shape, PackedFloat32Array([value]))

## The same with a value for each instance, in the order of [member ids].
func set_blend_shape_values(shape: StringName, values: PackedFloat32Array) -> void:
	_looks.set_shape(ids, shape, values)

## [method GatMultiMeshInstance3D.clear_blend_shape_value] for each selected instance.
func clear_blend_shape_value(shape: StringName) -> void:
	_looks.clear_shape(ids, shape)

## [method GatMultiMeshInstance3D.remove_instance] for each selected instance.
func remove_instances() -> void:
	_looks.remove(ids)
