# Built from src/nodes/gat_selection.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_selection.svg")
## Gives one command to many instances of a crowd.
##
## Get one from [method GatMultiMeshInstance3D.select] or [method GatMultiMeshInstance3D.select_all]. Most methods are the
## crowd's own without the id. Instances that were removed are passed over. If an id is out of range or an argument is bad,
## one error is logged and no instance changes.
## [codeblock]
## crowd.select_all().play("run", 0.3)
## crowd.select(crowd.get_instances_in_radius(Vector3(2, 0, 3), 5.0)).play("death", 0.1)
## [/codeblock]
extends RefCounted
class_name GatSelection

const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Party = preload("res://addons/gat/movement/party.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _DressCommands = preload("res://addons/gat/nodes/dress/dress_commands.gd")
const _EditCommands = preload("res://addons/gat/nodes/edit_commands.gd")
const _IkCommands = preload("res://addons/gat/nodes/ik_commands.gd")
const _LookCommands = preload("res://addons/gat/nodes/look_commands.gd")
const _MovingCommands = preload("res://addons/gat/nodes/moving_commands.gd")
const _OrderCommands = preload("res://addons/gat/nodes/order_commands.gd")
const _OverrideCommands = preload("res://addons/gat/nodes/override_commands.gd")
const _PlaceCommands = preload("res://addons/gat/nodes/place_commands.gd")
const _PlaceQueries = preload("res://addons/gat/nodes/place_queries.gd")
const _PlayCommands = preload("res://addons/gat/nodes/play_commands.gd")
const _PlayQueries = preload("res://addons/gat/nodes/play_queries.gd")
const _PoseQueries = preload("res://addons/gat/nodes/pose_queries.gd")
const _ThreadRule = preload("res://addons/gat/nodes/thread_rule.gd")
const _Columns = preload("res://addons/gat/core/space/columns.gd")
const _Readings = preload("res://addons/gat/core/play/readings.gd")
const _Traits = preload("res://addons/gat/core/link/traits.gd")

## Ranks that are wider than they are deep.
const FORMATION_LINE: int = _Order.FORMATION_LINE

## Files that are deeper than they are wide.
const FORMATION_COLUMN: int = _Order.FORMATION_COLUMN

## A triangle with its tip in front.
const FORMATION_WEDGE: int = _Order.FORMATION_WEDGE

## The instances that were selected.
var ids: PackedInt32Array = PackedInt32Array()
# It may be freed while the selection lives on.
var _crowd: Node
var _state: _CrowdState
var _players: _PlayCommands
var _edits: _EditCommands
var _readings: _PlayQueries
var _overrides: _OverrideCommands
var _ik: _IkCommands
var _poses: _PoseQueries
var _looks: _LookCommands
var _dress: _DressCommands
var _places: _PlaceCommands
var _queries: _PlaceQueries
var _party: _Party
var _orders: _OrderCommands
var _moving: _MovingCommands

# The build has each public method ask this first, when it is called off the main thread.
func _refuses_thread(member: String) -> bool:
	return is_instance_valid(_crowd) and _ThreadRule.refuses(_crowd, member)

func _list_present() -> PackedInt32Array:
	return _state.list_present(ids)

## Where each instance stands, in the crowd's space. Like every getter here, it gives a value for each of [member ids], in
## their order. A removed instance has the value of a new one.
func get_positions() -> PackedVector3Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_positions()"):
		return PackedVector3Array()
	return _places.read_bytes(_Columns.POSITIONS, ids).to_vector3_array()

## Moves each instance, and keeps its rotation and scale. Pass a value for each of [member ids], in their order.
func set_positions(positions: PackedVector3Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_positions()"):
		return
	_places.write_bytes(_Columns.POSITIONS, ids, positions.to_byte_array())

## How far each instance is turned about the crowd's y axis, in radians from -PI to PI.
func get_yaws() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_yaws()"):
		return PackedFloat32Array()
	return _places.read(_Columns.YAWS, ids)

## Turns each instance about the crowd's y axis, as setting the y of [member Node3D.rotation] does. Its tilt and scale stay.
func set_yaws(yaws: PackedFloat32Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_yaws()"):
		return
	_places.write(_Columns.YAWS, ids, yaws)

## The lengths of each instance's three axes.
func get_scales() -> PackedVector3Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_scales()"):
		return PackedVector3Array()
	return _places.read_bytes(_Columns.SCALES, ids).to_vector3_array()

## Sets the lengths of each instance's three axes, and keeps their directions. Each must be above 0.
func set_scales(scales: PackedVector3Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_scales()"):
		return
	_places.write_bytes(_Columns.SCALES, ids, scales.to_byte_array())

## [method GatMultiMeshInstance3D.get_instance_size] of each instance.
func get_sizes() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_sizes()"):
		return PackedFloat32Array()
	return _places.read_sizes(ids)

## Where each instance stands, with its rotation and scale: 12 floats each, in the order of [member MultiMesh.buffer].
func get_transforms() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_transforms()"):
		return PackedFloat32Array()
	return _places.read(_Columns.TRANSFORMS, ids)

## Places each instance, with its rotation and scale. Pass 12 floats each, in the order of [member MultiMesh.buffer].
func set_transforms(rows: PackedFloat32Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_transforms()"):
		return
	_places.write(_Columns.TRANSFORMS, ids, rows)

## [method GatMultiMeshInstance3D.set_instance_groups] for each selected instance.
func set_groups(bits: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_groups()"):
		return
	_places.set_groups(self._list_present(), bits)

## For each instance, the id of the nearest other shown one that is in any of the [param groups], or -1 if there is none
## within [param max_distance]. With groups of -1, all count. Distances are global, between origins.
func find_nearest(groups: int = -1, max_distance: float = INF) -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("find_nearest()"):
		return PackedInt32Array()
	return _queries.find_nearest(ids, groups, false, max_distance)

## Finds the nearest enemies for all teams in one call. It is like [method find_nearest], but each answer shares no
## group with its own instance.
func find_nearest_of_other_groups(groups: int = -1, max_distance: float = INF) -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("find_nearest_of_other_groups()"):
		return PackedInt32Array()
	return _queries.find_nearest(ids, groups, true, max_distance)

## [method GatMultiMeshInstance3D.play] for each selected instance.
func play(clip: StringName = StringName(""), blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play()"):
		return
	_players.play(self._list_present(), clip, blend_time, speed)

## [method GatMultiMeshInstance3D.play_backwards] for each selected instance.
func play_backwards(clip: StringName = StringName(""), blend_time: float = -1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_backwards()"):
		return
	_players.play(self._list_present(), clip, blend_time, -1.0)

## [method GatMultiMeshInstance3D.play_section] for each selected instance.
func play_section(clip: StringName, start_time: float = -1.0, end_time: float = -1.0, blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_section()"):
		return
	_players.play_section(self._list_present(), clip, [start_time, end_time], blend_time, speed)

## [method GatMultiMeshInstance3D.play_section_with_markers] for each selected instance.
func play_section_with_markers(clip: StringName, start_marker: StringName = StringName(""), end_marker: StringName = StringName(""), blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_section_with_markers()"):
		return
	_players.play_section(self._list_present(), clip, [start_marker, end_marker], blend_time, speed)

## [method GatMultiMeshInstance3D.play_mix] for each selected instance.
func play_mix(clips: PackedStringArray, weights: PackedFloat32Array, times: PackedFloat64Array = PackedFloat64Array(), blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_mix()"):
		return
	_players.play_mix(self._list_present(), clips, weights, times, blend_time, speed)

## [method GatMultiMeshInstance3D.queue] for each selected instance.
func queue(clip: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("queue()"):
		return
	_players.queue(self._list_present(), clip)

## [method GatMultiMeshInstance3D.clear_queue] for each selected instance.
func clear_queue() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_queue()"):
		return
	_edits.clear_queue(self._list_present())

## [method GatMultiMeshInstance3D.pause] for each selected instance.
func pause() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("pause()"):
		return
	_edits.pause(self._list_present())

## [method GatMultiMeshInstance3D.resume] for each selected instance.
func resume() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("resume()"):
		return
	_edits.resume(self._list_present())

## [method GatMultiMeshInstance3D.stop] for each selected instance.
func stop(keep_state: bool = false) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("stop()"):
		return
	_edits.stop(self._list_present(), keep_state)

## [method GatMultiMeshInstance3D.seek] for each selected instance.
func seek(seconds: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("seek()"):
		return
	_edits.seek(self._list_present(), seconds)

## [method GatMultiMeshInstance3D.set_playing_speed] for each selected instance.
func set_playing_speed(speed: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_playing_speed()"):
		return
	_edits.set_speed(self._list_present(), speed)

## [method GatMultiMeshInstance3D.set_loop_mode] for each selected instance.
func set_loop_mode(mode: Animation.LoopMode) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_loop_mode()"):
		return
	_edits.set_loop_mode(self._list_present(), mode)

## [method GatMultiMeshInstance3D.set_blend_position] for each selected instance.
func set_blend_position(blend_position: float, glide_time: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_blend_position()"):
		return
	_edits.set_blend_position(self._list_present(), blend_position, glide_time)

## [method GatMultiMeshInstance3D.set_instance_mirrored] for each selected instance.
func set_instance_mirrored(mirrored: bool) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_mirrored()"):
		return
	_edits.set_mirrored(self._list_present(), mirrored)

## [method GatMultiMeshInstance3D.play_override] for each selected instance.
func play_override(clip: StringName, options: GatOverrideOptions = null) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_override()"):
		return
	_overrides.play(self._list_present(), clip, options)

## [method GatMultiMeshInstance3D.stop_override] for each selected instance.
func stop_override(layer: int = 0, fade_time: float = -1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("stop_override()"):
		return
	_overrides.stop(self._list_present(), layer, fade_time)

## [method GatMultiMeshInstance3D.set_override_weight] for each selected instance.
func set_override_weight(layer: int, weight: float, fade_time: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_override_weight()"):
		return
	_overrides.set_weight(self._list_present(), layer, weight, fade_time)

## Starts a clip or a sequence anew, so that the instances are not in lockstep. Each gets a speed within
## [param speed_range]. A loop starts up to [param spread] of a cycle in. Both follow from [param random_seed] and the id.
func play_varied(clip: StringName, blend_time: float = -1.0, speed_range: Vector2 = Vector2(0.9, 1.1), spread: float = 1.0, random_seed: int = 0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_varied()"):
		return
	_players.play_varied(self._list_present(), clip, blend_time, speed_range, spread, random_seed)

## [method GatMultiMeshInstance3D.play_in_phase] for each selected instance.
func play_in_phase(clip: StringName, blend_time: float = -1.0, speed: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_in_phase()"):
		return
	_players.play_in_phase(self._list_present(), clip, blend_time, speed)

## Has each instance play one of [param clips]. [param choices] has that clip's index for each, in the order of
## [member ids], or -1 to leave an instance alone. With [param in_phase], they play as in [method play_in_phase].
func play_choices(clips: PackedStringArray, choices: PackedInt32Array, blend_time: float = -1.0, speed: float = 1.0, in_phase: bool = false) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_choices()"):
		return
	_players.play_choices(ids, clips, choices, blend_time, speed, in_phase)

## For each instance, the index in [param clips] of its clip or sequence, or -1. It is much faster than [method get_current_clips].
func get_choices(clips: PackedStringArray) -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_choices()"):
		return PackedInt32Array()
	return _readings.list_choices(ids, clips)

## [method GatMultiMeshInstance3D.get_current_clip] for each instance.
func get_current_clips() -> PackedStringArray:
	if not Thread.is_main_thread() and self._refuses_thread("get_current_clips()"):
		return PackedStringArray()
	return _readings.list_clips(ids)

## [method GatMultiMeshInstance3D.get_current_animation_position] for each instance.
func get_animation_positions() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_animation_positions()"):
		return PackedFloat32Array()
	return _readings.read_each(ids, "get the position of %", _Readings.POSITION)

## [method seek] with a time for each instance.
func set_animation_positions(seconds: PackedFloat32Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_animation_positions()"):
		return
	_edits.seek_each(ids, seconds)

## Each instance's own speed, as [method set_playing_speeds] takes it. Unlike [method GatMultiMeshInstance3D.get_playing_speed],
## it leaves out [member GatMultiMeshInstance3D.speed_scale], and is not 0 for an instance that is paused.
func get_playing_speeds() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_playing_speeds()"):
		return PackedFloat32Array()
	return _readings.read_each(ids, "ask about %", _Readings.OWN_SPEED)

## [method set_playing_speed] with a speed for each instance.
func set_playing_speeds(speeds: PackedFloat32Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_playing_speeds()"):
		return
	_edits.set_speeds(ids, speeds)

## [method GatMultiMeshInstance3D.get_blend_position] for each instance.
func get_blend_positions() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_blend_positions()"):
		return PackedFloat32Array()
	return _readings.read_each(ids, "get the blend position of %", _Readings.BLEND_POSITION)

## [method set_blend_position] with a position for each instance.
func set_blend_positions(blend_positions: PackedFloat32Array, glide_time: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_blend_positions()"):
		return
	_edits.set_blend_positions(ids, blend_positions, glide_time)

## [method GatMultiMeshInstance3D.set_parameter] for each selected instance.
func set_parameter(parameter: StringName, value) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_parameter()"):
		return
	_players.graphs.set_values(self._list_present(), ids, parameter, [value])

## Sets a parameter with a value for each instance, in the order of [member ids]. [method set_parameter_array] is
## faster.
func set_parameter_values(parameter: StringName, values: Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_parameter_values()"):
		return
	_players.graphs.set_values(self._list_present(), ids, parameter, values)

## Sets a parameter from a packed array with a value for each instance, in the order of [member ids]. Numbers take a
## [PackedFloat32Array] or a [PackedFloat64Array], and 2D positions a [PackedVector2Array]. Conditions take a
## [PackedByteArray] of 0 and 1, a OneShot's requests a [PackedInt32Array], and names a [PackedStringArray].
func set_parameter_array(parameter: StringName, values) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_parameter_array()"):
		return
	_players.graphs.set_array(self._list_present(), ids, parameter, values)

## Each instance's [method GatMultiMeshInstance3D.get_parameter], in the order of [member ids]. The array has the type
## that [method set_parameter_array] takes, which for numbers is [PackedFloat64Array]. A removed instance has the default.
func get_parameter_array(parameter: StringName):
	if not Thread.is_main_thread() and self._refuses_thread("get_parameter_array()"):
		return null
	return _players.graphs.get_array(self._list_present(), ids, parameter)

## [method GatMultiMeshInstance3D.clear_parameter] for each selected instance.
func clear_parameter(parameter: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_parameter()"):
		return
	_players.graphs.clear(self._list_present(), parameter)

## [method GatMultiMeshInstance3D.travel] for each selected instance.
func travel(state: StringName, reset_on_teleport: bool = true) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("travel()"):
		return
	_players.graphs.go_to(self._list_present(), state, reset_on_teleport, false)

## [method GatMultiMeshInstance3D.start_state] for each selected instance.
func start_state(state: StringName, reset: bool = true) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("start_state()"):
		return
	_players.graphs.go_to(self._list_present(), state, reset, true)

## [method GatMultiMeshInstance3D.play_graph] for each selected instance.
func play_graph(blend_time: float = -1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("play_graph()"):
		return
	_players.graphs.play(self._list_present(), blend_time)

## Where a joint of each instance is now, in the crowd's space and in the order of [member ids]. A removed instance
## has zeros.
func get_joint_positions(joint: StringName) -> PackedVector3Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_joint_positions()"):
		return PackedVector3Array()
	return _poses.read_joint_positions(ids, joint)

## [method GatMultiMeshInstance3D.get_joint_transform] for each instance, as 12 floats in the order of
## [member MultiMesh.buffer]. A removed instance has zeros.
func get_joint_transforms(joint: StringName) -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_joint_transforms()"):
		return PackedFloat32Array()
	return _poses.read_joint_transforms(ids, joint)

## [method GatMultiMeshInstance3D.set_ik_target] for each selected instance.
func set_ik_target(chain: StringName, target: Vector3, weight: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_ik_target()"):
		return
	_ik.set_targets(ids, chain, PackedVector3Array([target]), weight)

## Gives each instance an IK target of its own, in the order of [member ids].
func set_ik_targets(chain: StringName, targets: PackedVector3Array, weight: float = 1.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_ik_targets()"):
		return
	_ik.set_targets(ids, chain, targets, weight)

## [method GatMultiMeshInstance3D.set_ik_pole] for each selected instance.
func set_ik_pole(chain: StringName, pole: Vector3) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_ik_pole()"):
		return
	_ik.set_pole(self._list_present(), chain, pole)

## [method GatMultiMeshInstance3D.clear_ik_target] for each selected instance.
func clear_ik_target(chain: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_ik_target()"):
		return
	_ik.clear(self._list_present(), chain)

## [method GatMultiMeshInstance3D.set_instance_visible] for each selected instance.
func set_instance_visible(is_shown: bool) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_visible()"):
		return
	_looks.set_visible(self._list_present(), is_shown)

## [method GatMultiMeshInstance3D.set_instance_color] for each selected instance.
func set_instance_color(color: Color) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_color()"):
		return
	_looks.set_color(self._list_present(), false, color)

## Gives each instance a tint of its own, in the order of [member ids].
func set_colors(colors: PackedColorArray) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_colors()"):
		return
	_places.write_bytes(_Columns.COLORS, ids, colors.to_byte_array())

## Each instance's colour, in the order of [member ids].
func get_colors() -> PackedColorArray:
	if not Thread.is_main_thread() and self._refuses_thread("get_colors()"):
		return PackedColorArray()
	return _places.read_bytes(_Columns.COLORS, ids).to_color_array()

## [method GatMultiMeshInstance3D.set_instance_custom_data] for each selected instance.
func set_instance_custom_data(custom_data: Color) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_custom_data()"):
		return
	_looks.set_color(self._list_present(), true, custom_data)

## Gives each instance custom data of its own, in the order of [member ids].
func set_custom_data(values: PackedColorArray) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_custom_data()"):
		return
	_places.write_bytes(_Columns.CUSTOM_DATA, ids, values.to_byte_array())

## Each instance's custom data, in the order of [member ids].
func get_custom_data() -> PackedColorArray:
	if not Thread.is_main_thread() and self._refuses_thread("get_custom_data()"):
		return PackedColorArray()
	return _places.read_bytes(_Columns.CUSTOM_DATA, ids).to_color_array()

## [method GatMultiMeshInstance3D.set_instance_alpha] for each selected instance.
func set_instance_alpha(alpha: float, fade_time: float = 0.0, delay: float = 0.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_alpha()"):
		return
	_looks.fade(self._list_present(), alpha, fade_time, delay)

## [method GatMultiMeshInstance3D.set_instance_mesh_visible] for each selected instance.
func set_instance_mesh_visible(mesh: StringName, is_shown: bool) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_mesh_visible()"):
		return
	_looks.set_mesh_visible(self._list_present(), mesh, is_shown)

## [method GatMultiMeshInstance3D.set_blend_shape_value] for each selected instance.
func set_blend_shape_value(shape: StringName, value: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_blend_shape_value()"):
		return
	_looks.set_shape(self._list_present(), ids, shape, PackedFloat32Array([value]))

## Sets a blend shape with a value for each instance, in the order of [member ids].
func set_blend_shape_values(shape: StringName, values: PackedFloat32Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_blend_shape_values()"):
		return
	_looks.set_shape(self._list_present(), ids, shape, values)

## [method GatMultiMeshInstance3D.clear_blend_shape_value] for each selected instance.
func clear_blend_shape_value(shape: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_blend_shape_value()"):
		return
	_looks.clear_shape(self._list_present(), shape)

## [method GatMultiMeshInstance3D.remove_instance] for each selected instance.
func remove_instances() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("remove_instances()"):
		return
	_looks.remove(self._list_present())

## [method GatMultiMeshInstance3D.set_instance_variant] for each selected instance.
func set_instance_variant(group: StringName, mesh: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_variant()"):
		return
	_dress.set_variant(self._list_present(), group, mesh)

## [method GatMultiMeshInstance3D.clear_instance_variant] for each selected instance.
func clear_instance_variant(group: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_instance_variant()"):
		return
	_dress.set_variant(self._list_present(), group, null)

## [method GatMultiMeshInstance3D.clear_instance_mesh_visible] for each selected instance.
func clear_instance_mesh_visible(mesh: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_instance_mesh_visible()"):
		return
	_dress.clear_mesh(self._list_present(), mesh)

## [method GatMultiMeshInstance3D.set_instance_region_color] for each selected instance.
func set_instance_region_color(region: StringName, color: Color) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_region_color()"):
		return
	_dress.set_color(self._list_present(), region, color)

## [method GatMultiMeshInstance3D.clear_instance_region_color] for each selected instance.
func clear_instance_region_color(region: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_instance_region_color()"):
		return
	_dress.set_color(self._list_present(), region, null)

## [method GatMultiMeshInstance3D.set_instance_texture_variant] for each selected instance.
func set_instance_texture_variant(variants: StringName, index: int) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_texture_variant()"):
		return
	_dress.set_texture(self._list_present(), variants, index)

## [method GatMultiMeshInstance3D.clear_instance_texture_variant] for each selected instance.
func clear_instance_texture_variant(variants: StringName) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("clear_instance_texture_variant()"):
		return
	_dress.set_texture(self._list_present(), variants, null)

## [method GatMultiMeshInstance3D.set_instance_look] for each selected instance.
func set_instance_look(look: Dictionary) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_look()"):
		return
	_dress.set_look(self._list_present(), look)

## [method GatMultiMeshInstance3D.reset_instance_look] for each selected instance.
func reset_instance_look() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("reset_instance_look()"):
		return
	_dress.reset_look(self._list_present())

## [method GatMultiMeshInstance3D.flash_instance] for each selected instance.
func flash_instance(color: Color = Color.WHITE, duration: float = 0.15) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("flash_instance()"):
		return
	_dress.flash(self._list_present(), color, duration)

## [method GatMultiMeshInstance3D.set_instance_bar_value] for each selected instance.
func set_instance_bar_value(bar: StringName, value: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_bar_value()"):
		return
	_dress.set_bars(self._list_present(), ids, bar, PackedFloat32Array([value]))

## The same with a value for each instance, in the order of [member ids].
func set_bar_values(bar: StringName, values: PackedFloat32Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_bar_values()"):
		return
	_dress.set_bars(self._list_present(), ids, bar, values)

## How full each instance's bar is, in the order of [member ids].
func get_bar_values(bar: StringName) -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_bar_values()"):
		return PackedFloat32Array()
	return _dress.read_bars(self._list_present(), ids, bar)

## How fast each instance moves, in global metres a second.
func get_velocities() -> PackedVector3Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_velocities()"):
		return PackedVector3Array()
	return _moving.read_velocities(ids)

## [method GatMultiMeshInstance3D.set_instance_radius] for each selected instance.
func set_instance_radius(radius: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_radius()"):
		return
	_moving.set_trait(self._list_present(), _Traits.RADIUS, radius)

## [method GatMultiMeshInstance3D.get_instance_radius] for each selected instance.
func get_radii() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_radii()"):
		return PackedFloat32Array()
	return _moving.read_traits(ids, _Traits.RADIUS)

## [method GatMultiMeshInstance3D.set_instance_mass] for each selected instance.
func set_instance_mass(mass: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_mass()"):
		return
	_moving.set_trait(self._list_present(), _Traits.MASS, mass)

## [method GatMultiMeshInstance3D.get_instance_mass] for each selected instance.
func get_masses() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_masses()"):
		return PackedFloat32Array()
	return _moving.read_traits(ids, _Traits.MASS)

## [method GatMultiMeshInstance3D.set_instance_speed] for each selected instance. For their clips, use [method set_playing_speed].
func set_instance_speed(speed: float) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_speed()"):
		return
	_moving.set_trait(self._list_present(), _Traits.SPEED, speed)

## [method GatMultiMeshInstance3D.get_instance_speed] for each selected instance.
func get_speeds() -> PackedFloat32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_speeds()"):
		return PackedFloat32Array()
	return _moving.read_traits(ids, _Traits.SPEED)

## [method GatMultiMeshInstance3D.set_instance_navigating] for each selected instance.
func set_instance_navigating(is_on: bool) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_instance_navigating()"):
		return
	_moving.set_trait(self._list_present(), _Traits.IS_OUT, _Traits.UNSET if is_on else 1.0)

## Sends the instances to stand around a global point, as a round group that walls keep in. Each arrives on its own, as in
## [method GatMultiMeshInstance3D.move_to].
func move_to(point: Vector3) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("move_to()"):
		return
	_orders.move_to(self._list_present(), point)

## Sends each instance to a global point of its own, in the order of [member ids].
func move_to_points(points: PackedVector3Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("move_to_points()"):
		return
	_orders.move_to_points(self._list_present(), ids, points)

## Has the instances form up, and march until the formation's middle is at a global point. They keep the pace of the
## slowest, wheel round corners, and form again after a door. [param shape] is one of the FORMATION_ constants.
## [param spacing] is the metres from one to the next, and [param width] the most that stand abreast. With 0, each is chosen
## to suit. They end facing the global direction [param facing], or with none the way that they came.
func move_in_formation(point: Vector3, shape: int = _Order.FORMATION_LINE, spacing: float = 0.0, width: int = 0, facing: Vector3 = Vector3.ZERO) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("move_in_formation()"):
		return
	_orders.move_in_formation(self._list_present(), point, shape, spacing, width, facing)

## [method GatMultiMeshInstance3D.halt] for each selected instance.
func halt() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("halt()"):
		return
	_orders.halt(self._list_present())

## [method GatMultiMeshInstance3D.follow_node] for each selected instance. Those behind leave room for those in front.
func follow_node(target: Node3D, distance: float = 2.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("follow_node()"):
		return
	_orders.mind_node(self._list_present(), _Order.KIND_FOLLOW, target, distance)

## [method GatMultiMeshInstance3D.flee_node] for each selected instance.
func flee_node(threat: Node3D, distance: float = 10.0) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("flee_node()"):
		return
	_orders.mind_node(self._list_present(), _Order.KIND_FLEE, threat, distance)

## [method GatMultiMeshInstance3D.chase] for each selected instance. Rear ranks wait behind those who fight.
func chase(groups: int = -1, reach: float = 0.5, max_distance: float = INF) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("chase()"):
		return
	_orders.chase(self._list_present(), groups, reach, max_distance)

## [method GatMultiMeshInstance3D.walk_path] for each selected instance.
func walk_path(path: Path3D, width: float = 2.0, mode: int = _Order.PATH_ONE_WAY) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("walk_path()"):
		return
	_orders.walk_path(self._list_present(), path, width, mode)

## [method GatMultiMeshInstance3D.wander] for each selected instance.
func wander(center: Vector3, radius: float, pause_range: Vector2 = Vector2(1.0, 5.0)) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("wander()"):
		return
	_orders.wander(self._list_present(), center, radius, pause_range)

## [method GatMultiMeshInstance3D.wander_in_box] for each selected instance.
func wander_in_box(box: AABB, pause_range: Vector2 = Vector2(1.0, 5.0)) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("wander_in_box()"):
		return
	_orders.wander_in_box(self._list_present(), box, pause_range)

## [method GatMultiMeshInstance3D.set_wanted_velocity] for each selected instance.
func set_wanted_velocity(velocity: Vector3) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_wanted_velocity()"):
		return
	self.set_wanted_velocities(_OrderCommands.repeat(velocity, ids.size()))

## Gives each instance a wanted velocity of its own, in the order of [member ids].
func set_wanted_velocities(velocities: PackedVector3Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("set_wanted_velocities()"):
		return
	_orders.set_velocities(self._list_present(), ids, velocities)

## [method GatMultiMeshInstance3D.apply_impulse] for each selected instance.
func apply_impulse(impulse: Vector3) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("apply_impulse()"):
		return
	self.apply_impulses(_OrderCommands.repeat(impulse, ids.size()))

## Throws each instance with an impulse of its own, in the order of [member ids].
func apply_impulses(impulses: PackedVector3Array) -> void:
	if not Thread.is_main_thread() and self._refuses_thread("apply_impulses()"):
		return
	_orders.push(self._list_present(), ids, impulses)

## [method GatMultiMeshInstance3D.resume_behavior] for each selected instance.
func resume_behavior() -> void:
	if not Thread.is_main_thread() and self._refuses_thread("resume_behavior()"):
		return
	_orders.resume_behavior(self._list_present())

## [method GatMultiMeshInstance3D.get_chased_id] for each of [member ids], in their order.
func get_chased_ids() -> PackedInt32Array:
	if not Thread.is_main_thread() and self._refuses_thread("get_chased_ids()"):
		return PackedInt32Array()
	return _orders.list_prey(self._list_present(), ids, false)
