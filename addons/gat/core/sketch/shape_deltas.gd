# Built from src/core/sketch/shape_deltas.ts. Edit the source and run "npm run build".
@tool
## Applies blend shapes, as shaders/parts/skin_shapes.inc does.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _JointPoses = preload("res://addons/gat/core/sketch/joint_poses.gd")

var bytes: PackedByteArray = PackedByteArray()
var offset_step: float = 0.0
## By shape: the joint that has its value, or -1 to keep the one that it has.
var joints: PackedInt32Array = PackedInt32Array()
var amounts: PackedFloat32Array = PackedFloat32Array()

func follow(poses: _JointPoses) -> void:
	for shape in range(joints.size()):
		if joints[shape] >= 0:
			amounts[shape] = poses.get_position(joints[shape], 0)

## `first` is the vertex's first record, from 0.
func apply(first: int, position: _Vector, normal: _Vector) -> void:
	var size: int = _Layout.DELTA_WORDS * 4
	for at in range(first * size, bytes.size() - size + 1, size):
		var second: int = bytes.decode_u32(at + 4)
		var shape: int = (second >> 16) & (_Layout.DELTA_IS_LAST - 1)
		var value: float = amounts[shape] if shape < amounts.size() else 0.0
		if value != 0.0:
			var offsets: int = bytes.decode_u32(at)
			var turns: int = bytes.decode_u32(at + 8)
			position.x += self._decode_offset(offsets) * value
			position.y += self._decode_offset(offsets >> 16) * value
			position.z += self._decode_offset(second) * value
			normal.x += self._decode_turn(turns) * value
			normal.y += self._decode_turn(turns >> _Layout.DELTA_TURN_BITS) * value
			normal.z += self._decode_turn(turns >> (2 * _Layout.DELTA_TURN_BITS)) * value
		if second >> 16 >= _Layout.DELTA_IS_LAST:
			return

func _decode_offset(bits: int) -> float:
	return float((bits & 65535) - _Layout.DELTA_OFFSET_ZERO) * offset_step

func _decode_turn(bits: int) -> float:
	return float((bits & ((1 << _Layout.DELTA_TURN_BITS) - 1)) - _Layout.DELTA_TURN_ZERO) * _Layout.DELTA_TURN_STEP
