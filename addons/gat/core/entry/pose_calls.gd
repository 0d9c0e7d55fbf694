# Built from src/core/entry/pose_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that ask where joints are. For a bad id or joint, and while a clip is wanted, a value is not finite and
## an array is empty.
extends "res://addons/gat/core/entry/ray_calls.gd"

const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _RayCalls = preload("res://addons/gat/core/entry/ray_calls.gd")

var _joint_words: PackedFloat32Array = PackedFloat32Array()
var _joint_rows: _Rows = _Rows.new()
var _joint_pose: _Pose = _Pose.new()

## In the crowd's space if it `is_placed`, and otherwise in the character's.
func get_joint_transform(id: int, joint: int, is_placed: bool) -> Transform3D:
	if not self._has_joint(joint) or not roll.has_instance(id) or not self._find_joint(id, joint, is_placed):
		_joint_rows.xw = NAN
	return _joint_rows.to_transform()

## Twelve floats for each id, in the crowd's space. A removed instance has zeros.
func read_joint_transforms(ids: PackedInt32Array, joint: int) -> PackedFloat32Array:
	self._read_joint(ids, joint, _Layout.MATRIX_WORDS)
	return _joint_words.duplicate()

## The bytes of a Vector3 for each id.
func read_joint_positions(ids: PackedInt32Array, joint: int) -> PackedByteArray:
	self._read_joint(ids, joint, 3)
	return _joint_words.to_byte_array()

## The local pose of every joint.
func read_local_poses(id: int) -> PackedFloat32Array:
	_joint_words.clear()
	if self._has_joint(0) and roll.has_instance(id) and self._begin_query(id, _JointQuery.ALL_CHAINS, true):
		_joint_words.resize(sampler.skeleton.count * _Layout.POSE_WORDS)
		for joint in range(sampler.skeleton.count):
			joint_query.turned_pose(joint, _joint_pose)
			_joint_pose.write(_joint_words, joint * _Layout.POSE_WORDS)
	return _joint_words.duplicate()

## An animated blend shape is a joint, whose x is its value.
func get_shape_value(id: int, joint: int) -> float:
	if not self._has_joint(joint) or not roll.has_instance(id) or not self._begin_query(id, 0, false):
		return NAN
	joint_query.turned_pose(joint, _joint_pose)
	return _joint_pose.position.x

func _has_joint(joint: int) -> bool:
	return joint >= 0 and joint < sampler.skeleton.count and self._can_pose()

func _begin_query(id: int, chain_bits: int, is_placed: bool) -> bool:
	if is_placed and root_motion.applies:
		root_motion.apply(id)
	if not joint_query.blend.gather(timeline.peek(id)):
		return false
	joint_query.solve_chains(id, chain_bits)
	return true

func _find_joint(id: int, joint: int, is_placed: bool) -> bool:
	if not self._begin_query(id, joint_query.chains.above[joint], is_placed):
		return false
	if is_placed:
		places.read_drawn(id, _joint_rows)
	else:
		_joint_rows.reset()
	joint_query.combine_path(_joint_rows, joint)
	return true

## Once a clip is lacking, the other instances only note theirs.
func _read_joint(ids: PackedInt32Array, joint: int, stride: int) -> void:
	var words: PackedFloat32Array = _joint_words
	var rows: _Rows = _joint_rows
	words.clear()
	if not self._has_joint(joint) or not roll.are_in_range(ids):
		return
	words.resize(ids.size() * stride)
	for place in range(ids.size()):
		if not roll.has_instance(ids[place]) or not self._find_joint(ids[place], joint, true):
			continue
		var at: int = place * stride
		if stride == _Layout.MATRIX_WORDS:
			rows.write(words, at)
		else:
			words[at] = rows.xw
			words[at + 1] = rows.yw
			words[at + 2] = rows.zw
	if not sampler.store.wanted.is_empty():
		words.clear()
