# Built from src/core/sketch/joint_poses.ts. Edit the source and run "npm run build".
@tool
## All joints at one moment of one clip, as shaders/pose.glsl makes a shared row.
extends "res://addons/gat/core/pose/sampler.gd"

const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Sampler = preload("res://addons/gat/core/pose/sampler.gd")

## By joint, in the character's space.
var transforms: PackedFloat32Array = PackedFloat32Array()
## While a graph runs, a joint that a clip has no track for takes the rest pose.
var is_from_rest: bool = false
# The store has the clip in slot 0, and its reflection in slot 1.
var _slot: int = 0
var _clip_interpolation: int = 0
var _originals: PackedInt32Array = PackedInt32Array()
var _pose: _Pose = _Pose.new()
var _rows: _Rows = _Rows.new()

## Returns false for data that is not of this skeleton.
func set_clip(data: PackedByteArray, is_mirrored: bool, interpolation: int) -> bool:
	_slot = int(is_mirrored)
	_clip_interpolation = interpolation
	_originals.resize(2)
	store.reset(_originals)
	if is_mirrored and skeleton.twins.size() != skeleton.count:
		return false
	return store.add(0, data, skeleton.count)

func go_to(progress: float) -> void:
	self.seek(_slot, progress, _clip_interpolation)

## Call after `go_to`.
func pose_joints() -> void:
	var joints: _Skeleton = skeleton
	transforms.resize(joints.count * _Layout.MATRIX_WORDS)
	for joint in range(joints.count):
		var entry: int = self.joint_entry(_slot, joint)
		var is_resting: bool = is_from_rest and (entry & _Layout.ENTRY_TRACKED) == 0
		if joint == joints.root_joint:
			_pose.read(joints.root_pose, 0)
		else:
			self.sample_joint(joint, 0 if is_resting else entry, _pose)
		self.read_joint(joints.parents[joint], _rows)
		joints.combine_offset(_rows, joint)
		_rows.combine_pose(_pose)
		_rows.write(transforms, joint * _Layout.MATRIX_WORDS)

## -1 is the instance itself.
func read_joint(joint: int, rows: _Rows) -> void:
	if joint < 0:
		rows.reset()
	else:
		rows.read(transforms, joint * _Layout.MATRIX_WORDS)

## Blend shapes and appearance tracks keep their values in a joint's position.
func get_position(joint: int, axis: int) -> float:
	return transforms[joint * _Layout.MATRIX_WORDS + axis * 4 + 3]

## For vertex animation: the stored frame before the moment, or with a `side` of 1, the one after it.
func get_frame(side: int) -> int:
	return store.words[_frames + _index * _frame_words + side]

## The share of the frame after.
func get_frame_blend() -> float:
	if _interpolation != _FrameLayout.INTERPOLATION_STEPPED:
		return _blend
	return float(_blend > _Layout.STEP_THRESHOLD)
