# Built from src/nodes/pose_queries.ts. Edit the source and run "npm run build".
@tool
## Asks where instances' joints are, and how far their roots have moved.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _AppearanceQuery = preload("res://addons/gat/playback/appearance_query.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _HandOff = preload("res://addons/gat/playback/hand_off.gd")
const _ShapeQuery = preload("res://addons/gat/playback/shape_query.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")
const _SceneDresser = preload("res://addons/gat/nodes/scene_dresser.gd")

var _state: _CrowdState
var _core

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_core = state.core

func get_joint_transform(id: int, joint: StringName) -> Transform3D:
	var found: Transform3D = _core.get_joint_transform(id, _state.poses.joint_numbers.get(joint, -1), true)
	if found.is_finite():
		return found
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if not self._passes_joint(guard, _CrowdGuard.one(id), joint):
		return Transform3D.IDENTITY
	return _state.poses.get_transform(id, _state.poses.joint_numbers.get(joint), true)

## For a selection, as the next is.
func read_joint_transforms(ids: PackedInt32Array, joint: StringName) -> PackedFloat32Array:
	var rows: PackedFloat32Array = _core.read_joint_transforms(ids, _state.poses.joint_numbers.get(joint, -1))
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	return self.read_joint_transforms(ids, joint) if rows.is_empty() and self._may_retry(guard, ids, joint) else rows

func read_joint_positions(ids: PackedInt32Array, joint: StringName) -> PackedVector3Array:
	var bytes: PackedByteArray = _core.read_joint_positions(ids, _state.poses.joint_numbers.get(joint, -1))
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	return self.read_joint_positions(ids, joint) if bytes.is_empty() and self._may_retry(guard, ids, joint) else bytes.to_vector3_array()

## `track` is the crowd's root_motion_track.
func get_root_position(id: int, track: NodePath, is_local: bool) -> Vector3:
	var way: Vector3 = _core.get_root_position(id, is_local)
	if way.is_finite():
		return (way * (_state.playback.table.rig._bounds_scale * _core.get_size(id)))
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._explain_root(guard, id, track)
	return Vector3.ZERO

func get_root_rotation(id: int, track: NodePath) -> Quaternion:
	var turn: Quaternion = _core.get_root_rotation(id)
	if turn.is_finite():
		return turn
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._explain_root(guard, id, track)
	return Quaternion.IDENTITY

## Returns false if the track names a joint that the rig lacks.
func follow_root_motion(track: NodePath, is_applied: bool) -> bool:
	if _state.playback == null:
		return true
	var joint: int = _state.poses.joint_numbers.get(self.name_root_joint(track), -1)
	_state.poses.set_root_motion(joint, is_applied and not Engine.is_editor_hint())
	return joint >= 0 or track.is_empty()

func check_root_name(track: NodePath) -> void:
	if track.is_empty():
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.find_joint(self.name_root_joint(track))
	guard.passes("take root motion from \"" + str(track) + "\"")

## `space` is the crowd's global transform.
func copy_pose(id: int, space: Transform3D, target: Node3D, dresser: _SceneDresser, mode: int) -> void:
	var ids: PackedInt32Array = _CrowdGuard.one(id)
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if target == null:
		guard.fail("the target is null. Pass a Skeleton3D, or a scene that has one.")
	if mode < 0 or mode > HAND_OFF_AUTO:
		guard.fail("the mode is " + str(mode) + ". Pass a HAND_OFF_ constant.")
	if _state.character != null and _state.character._fit_scale != 0.0:
		guard.fail("its character is fitted to another skeleton's rig. Bake it with a rig of its own.")
	if guard.check_players(ids) and target != null:
		var hand_off: _HandOff = _HandOff.new(_state.playback.table.rig, _state.poses.read_local_poses(id), target)
		var joint: int = hand_off.pose_target()
		if joint < 0:
			guard.fail("\"" + str(target.name) + "\" has none of the character's joints. Pass the scene that it was baked from.")
		else:
			hand_off.place_target((space * _state.poses.get_transform(id, joint, true)))
			_ShapeQuery.new(_state, id).copy_to(target)
			var appearance: _AppearanceQuery = _AppearanceQuery.new(_state, id)
			dresser.undress(target)
			appearance.copy_materials_to(target)
			appearance.copy_visibility_to(target)
			if self._is_dressed() if mode == HAND_OFF_AUTO else mode == HAND_OFF_LOOK:
				dresser.dress(id, space, target)
	guard.passes("copy the pose of %", ids)

# A game that uses none of these may dress the scene itself, and would get each attachment twice.
func _is_dressed() -> bool:
	var has_slots: bool = not (_state.character).material_overrides.is_empty()
	return _state.variation != null or has_slots or not _state.slot_materials.is_empty()

func _may_retry(guard: _CrowdGuard, ids: PackedInt32Array, joint: StringName) -> bool:
	return self._passes_joint(guard, _core.drop_removed(ids), joint) and _state.poses.send_wanted_clips()

func _passes_joint(guard: _CrowdGuard, ids: PackedInt32Array, joint: StringName) -> bool:
	if guard.check_players(ids) and guard.find_joint(joint) >= 0:
		return true
	return guard.passes("get the joint \"" + str(joint) + "\" of %", ids)

## A track that names no joint has had its error.
func _explain_root(guard: _CrowdGuard, id: int, track: NodePath) -> void:
	if track.is_empty():
		guard.fail("root motion is off. Set root_motion_track to the root joint.")
	guard.can_play(id, "get the root motion of %")

func name_root_joint(track: NodePath) -> StringName:
	if _state.poses.joint_numbers.has(StringName(str(track))):
		return StringName(str(track))
	return StringName(track.get_concatenated_subnames() if track.get_subname_count() > 0 else str(track).get_file())

const HAND_OFF_LOOK: int = 1

const HAND_OFF_AUTO: int = 2
