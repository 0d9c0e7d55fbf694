# Built from src/playback/saved/saved_poses.ts. Edit the source and run "npm run build".
@tool
## The poses that instances hold, in a saved state: their ids in rising order, and each one's local pose of every joint.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _StateCheck = preload("res://addons/gat/playback/saved/state_check.gd")

## Empty for a crowd in which nobody holds one.
static func write(core) -> Dictionary:
	var held: Dictionary = {}
	var ids: PackedInt32Array = core.list_held_ids()
	if ids.is_empty():
		return held
	var poses: PackedFloat32Array = PackedFloat32Array()
	for id in ids:
		poses.append_array(core.read_held_pose(id))
	held.set("ids", ids)
	held.set("poses", poses)
	return held

## Takes the state's counts of instances and of joints.
static func is_sound(held: Dictionary, core, count: int, joint_count: int) -> bool:
	if held.is_empty():
		return true
	var model = {
		"ids": PackedInt32Array(),
		"poses": PackedFloat32Array(),
	}
	if not _StateCheck.is_like(held, model):
		return false
	var ids: PackedInt32Array = held.get("ids")
	var poses: PackedFloat32Array = held.get("poses")
	var last: int = -1
	for id in ids:
		if id <= last:
			return false
		last = id
	var pose_words: int = joint_count * _Layout.POSE_WORDS
	return last < count and pose_words > 0 and poses.size() == ids.size() * pose_words and core.are_poses_sound(poses)

## Call before the players are restored. Joints go by name, and a new one is at rest.
static func restore(held: Dictionary, state: _CrowdState, joints: PackedStringArray) -> void:
	if held.is_empty():
		return
	var rig: GatRig = state.playback.table.rig
	var poses: PackedFloat32Array = held.get("poses")
	if joints != rig._joint_names:
		poses = _refit(poses, joints, rig)
	state.poses.send_hit_boxes(state.character)
	state.core.restore_held_poses(held.get("ids"), poses)
	state.follow_held_poses()

static func _refit(poses: PackedFloat32Array, joints: PackedStringArray, rig: GatRig) -> PackedFloat32Array:
	var places: PackedInt32Array = PackedInt32Array()
	for name in rig._joint_names:
		places.append(joints.find(name))
	var fitted: PackedFloat32Array = PackedFloat32Array()
	for first in range(0, poses.size(), joints.size() * _Layout.POSE_WORDS):
		for joint in range(places.size()):
			var is_new: bool = places[joint] < 0
			var at: int = joint * _Layout.POSE_WORDS if is_new else first + places[joint] * _Layout.POSE_WORDS
			var source: PackedFloat32Array = rig._rest_poses if is_new else poses
			fitted.append_array(source.slice(at, at + _Layout.POSE_WORDS))
	return fitted
