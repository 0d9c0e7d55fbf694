# Built from src/core/pose/skeleton.ts. Edit the source and run "npm run build".
@tool
## The core's copy of a rig's joints. Parents come before their children.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")

var count: int = 0
var parents: PackedInt32Array = PackedInt32Array()
var offsets: PackedFloat32Array = PackedFloat32Array()
var rest_poses: PackedFloat32Array = PackedFloat32Array()
## The joint whose tracks each takes in a mirrored clip. Empty while mirroring is off, as the next is.
var twins: PackedInt32Array = PackedInt32Array()
var mirror_records: PackedFloat32Array = PackedFloat32Array()
## The joint whose motion is taken out of the pose, or -1, and the local pose that it stays in.
var root_joint: int = -1
var root_pose: PackedFloat32Array = PackedFloat32Array()
# 0 for an offset that is the identity, as most are.
var _has_offset: PackedByteArray = PackedByteArray()
var _offset: _Rows = _Rows.new()

func set_joints(new_parents: PackedInt32Array, new_offsets: PackedFloat32Array, new_rest_poses: PackedFloat32Array) -> void:
	count = new_parents.size()
	parents.clear()
	parents.append_array(new_parents)
	offsets.clear()
	offsets.append_array(new_offsets)
	rest_poses.clear()
	rest_poses.append_array(new_rest_poses)
	root_pose.resize(_Layout.POSE_WORDS)
	_has_offset.clear()
	_has_offset.resize(count)
	for joint in range(count):
		for word in range(_Layout.MATRIX_WORDS):
			if new_offsets[joint * _Layout.MATRIX_WORDS + word] != float(word % 5 == 0):
				_has_offset[joint] = 1

func set_mirroring(new_twins: PackedInt32Array, records: PackedFloat32Array) -> void:
	twins.clear()
	twins.append_array(new_twins)
	mirror_records.clear()
	mirror_records.append_array(records)

## Puts a joint and all above it into `path`, lowest first, and returns how many they are.
func list_path(joint: int, path: PackedInt32Array) -> int:
	if path.size() < count:
		path.resize(count)
	var depth: int = 0
	var link: int = joint
	while link >= 0:
		path[depth] = link
		depth += 1
		link = parents[link]
	return depth

## Takes `rows` from a joint's parent to the space of the joint's local pose.
func combine_offset(rows: _Rows, joint: int) -> void:
	if self.read_offset(joint, _offset):
		rows.combine(_offset)

## Returns false, and reads nothing, for the identity.
func read_offset(joint: int, offset: _Rows) -> bool:
	if _has_offset[joint] == 0:
		return false
	offset.read(offsets, joint * _Layout.MATRIX_WORDS)
	return true

func read_rest(joint: int, pose: _Pose) -> void:
	pose.read(rest_poses, joint * _Layout.POSE_WORDS)
