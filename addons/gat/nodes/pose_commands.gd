# Built from src/nodes/pose_commands.ts. Edit the source and run "npm run build".
@tool
## Has an instance take the pose and the place of a scene.
extends RefCounted

const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _HandBack = preload("res://addons/gat/playback/hand_back.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state

## `space` is the crowd's global transform.
func copy_pose_from(id: int, space: Transform3D, source: Node3D) -> void:
	var ids: PackedInt32Array = _CrowdGuard.one(id)
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if source == null:
		guard.fail("the source is null. Pass a Skeleton3D, or a scene that has one.")
	if guard.check_players(ids):
		guard.fail(self._find_obstacle(space))
	if guard.is_clean():
		guard.fail(self._hold(id, space, source))
	guard.passes("copy a pose to %", ids)

func _find_obstacle(space: Transform3D) -> String:
	if _state.playback.table.rig._vertex_frame_count > 0:
		return "its character is vertex animation, which has no joints to pose. Play a clip instead."
	if (_state.character)._fit_scale != 0.0:
		return "its character is fitted to another skeleton's rig. Bake it with a rig of its own."
	return "the crowd has a scale of 0. Give it a size first." if space.basis.determinant() == 0.0 else ""

## Returns why it cannot, or nothing.
func _hold(id: int, space: Transform3D, source: Node3D) -> String:
	var state: _CrowdState = _state
	var hand_back: _HandBack = _HandBack.new(state.playback.table.rig, state.poses.read_local_poses(id), source)
	if not hand_back.read_source():
		return "\"" + str(source.name) + "\" has none of the character's joints. Pass the scene that it was baked from."
	var unsound: String = "\"" + str(source.name) + "\" has a transform that is not finite, or is vast. If it is a ragdoll, check its joints and shapes."
	if not state.core.are_poses_sound(hand_back.poses):
		return unsound
	state.poses.send_hit_boxes(state.character)
	var skin: AABB = state.core.measure_pose(hand_back.poses)
	# Every instance is culled and picked by the widest pose that the crowd has held.
	if skin.get_longest_axis_size() > MOST_SPREAD * state.playback.table.rig._find_bounds().get_longest_axis_size():
		return "a part of \"" + str(source.name) + "\" lies far from the rest. If it is a ragdoll, check its joints and shapes."
	hand_back.follow_body(skin)
	var drawn: Transform3D = (space.affine_inverse() * hand_back.placement)
	var transform: Transform3D = drawn.scaled_local((Vector3.ONE / state.core.get_size(id)))
	if not transform.is_finite() or not state.core.are_poses_sound(hand_back.poses):
		return unsound
	state.core.hold_pose(id, hand_back.poses)
	state.set_transform(id, transform)
	state.core.teleport(id, 1)
	# The pose is sent at once, so its place must not wait for an upload interval.
	state.arrivals += 1
	state.follow_held_poses()
	return ""

## How many times the character's size a pose may measure.
const MOST_SPREAD: float = 10.0
