# Built from src/core/sketch/frame_pair.ts. Edit the source and run "npm run build".
@tool
## Plays vertex animation, as shaders/parts/skin_frames.inc does. All the frames can be hundreds of megabytes, so it is
## handed only the two around a moment.
extends RefCounted

const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _JointPoses = preload("res://addons/gat/core/sketch/joint_poses.gd")

## 0 for a character with a skeleton.
var record_words: int = 0
## The box that holds every offset.
var low: _Vector = _Vector.new()
var size: _Vector = _Vector.new()
var _before: PackedByteArray = PackedByteArray()
var _after: PackedByteArray = PackedByteArray()
var _before_number: int = -1
var _after_number: int = -1
var _unfolded: _Vector = _Vector.new()

## A frame that the moment needs and that is not here, or -1.
func find_lacking(poses: _JointPoses) -> int:
	if poses.get_frame(0) != _before_number:
		return poses.get_frame(0)
	return poses.get_frame(1) if poses.get_frame(1) != _after_number else -1

func put(poses: _JointPoses, number: int, bytes: PackedByteArray) -> void:
	if number == poses.get_frame(0):
		_before_number = number
		_before.clear()
		_before.append_array(bytes)
	if number == poses.get_frame(1):
		_after_number = number
		_after.clear()
		_after.append_array(bytes)

func apply(column: int, blend: float, position: _Vector, normal: _Vector) -> void:
	normal.put(0.0, 0.0, 0.0)
	self._add(_before, column * record_words * 4, 1.0 - blend, position, normal)
	self._add(_after, column * record_words * 4, blend, position, normal)

func _add(frame: PackedByteArray, at: int, weight: float, position: _Vector, normal: _Vector) -> void:
	if at + 8 > frame.size():
		return
	var first: int = frame.decode_u32(at)
	var second: int = frame.decode_u32(at + 4)
	position.x += (low.x + size.x * (float(first & 65535) / 65535.0)) * weight
	position.y += (low.y + size.y * (float(first >> 16) / 65535.0)) * weight
	position.z += (low.z + size.z * (float(second & 65535) / 65535.0)) * weight
	var x: float = float((second >> 16) & 255) / 127.5 - 1.0
	var y: float = float(second >> 24) / 127.5 - 1.0
	var height: float = 1.0 - absf(x) - absf(y)
	var fold: float = maxf(-height, 0.0)
	_unfolded.put(x - signf(x) * fold, y - signf(y) * fold, height)
	_unfolded.normalize()
	normal.add(_unfolded, weight)
