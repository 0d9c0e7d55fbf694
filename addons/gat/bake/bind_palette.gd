# Built from src/bake/bind_palette.ts. Edit the source and run "npm run build".
@tool
## The distinct pairs of joint and inverse bind matrix that a character's vertices follow.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

var joints: PackedInt32Array = PackedInt32Array()
var matrices: PackedFloat32Array = PackedFloat32Array()
var _binds_of_joint: Dictionary = {}

func find_or_add(joint: int, matrix: Transform3D) -> int:
	var known = _binds_of_joint.get_or_add(joint, [])
	for bind in known:
		if self._is_close(_Words.transform_at(matrices, bind), matrix):
			return bind
	known.append(joints.size())
	joints.append(joint)
	matrices.append_array(_Words.rows_of(matrix))
	return joints.size() - 1

## Each joint's transform when its skin was bound, or zeros for one with no skin.
func list_bound_poses(joint_count: int) -> PackedFloat32Array:
	var poses: PackedFloat32Array = PackedFloat32Array()
	poses.resize(joint_count * _Layout.MATRIX_WORDS)
	for joint in _binds_of_joint.keys():
		var matrix: Transform3D = _Words.transform_at(matrices, _binds_of_joint.get(joint)[0])
		if matrix.basis.determinant() != 0.0:
			_Words.write_transform(poses, joint * _Layout.MATRIX_WORDS, matrix.affine_inverse())
	return poses

# is_equal_approx is too strict near zero for a matrix with a large scale, and too loose for a small one.
func _is_close(first: Transform3D, second: Transform3D) -> bool:
	var limit: float = first.basis.x.length() * SAME_BIND
	return (first.basis.x.distance_to(second.basis.x) <= limit and first.basis.y.distance_to(second.basis.y) <= limit and first.basis.z.distance_to(second.basis.z) <= limit and first.origin.distance_to(second.origin) <= first.origin.length() * SAME_BIND + limit * 0.1)

const SAME_BIND: float = 0.00002
