# Built from src/data/even_pose.ts. Edit the source and run "npm run build".
@tool
## A pose in which twins are each other's reflection, which tells how their axes correspond. A rig may rest in mid-stride,
## but its mesh is nearly always modelled evenly, so this starts from the pose that the skin was bound in.
extends RefCounted

const _JointTwins = preload("res://addons/gat/data/joint_twins.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## In the character's space.
var transforms: Array[Transform3D] = []
var _pairs: _JointTwins

## `bound` has a transform for each joint, which is flat where the joint has no skin, or is empty.
func _init(pairs: _JointTwins, rests: Array[Transform3D], bound: PackedFloat32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_pairs = pairs
	var is_bound: PackedByteArray = PackedByteArray()
	for joint in range(rests.size()):
		var parent: int = pairs.parents[joint]
		var transform: Transform3D = rests[joint] if bound.is_empty() else _Words.transform_at(bound, joint)
		var has_skin: bool = transform.basis.determinant() != 0.0
		var follows: bool = parent >= 0 and is_bound[parent] == 1 and rests[parent].basis.determinant() != 0.0
		if not has_skin and follows:
			transform = ((transforms[parent] * rests[parent].affine_inverse()) * rests[joint])
		is_bound.append(int(has_skin or follows))
		transforms.append(transform if has_skin or follows else rests[joint])
	self._stand_upright(is_bound)
	for joint in range(rests.size()):
		if pairs.twins[joint] >= 0 and pairs.twins[joint] < joint:
			self._swing(joint)

## The bake keeps the bound pose hanging from one joint at rest, which may lean. Medians pass over a limb that is bent.
func _stand_upright(is_bound: PackedByteArray) -> void:
	var normal: Vector3 = _pairs.plane.normal
	var spans: Array[Vector3] = []
	var middles: Array[Vector3] = []
	for joint in range(_pairs.first_shape):
		var twin: int = _pairs.twins[joint]
		if twin <= joint or is_bound[joint] == 0:
			continue
		var span: Vector3 = (transforms[joint].origin - transforms[twin].origin).normalized()
		if span == Vector3.ZERO:
			continue
		spans.append(-span if span.dot(normal) < 0.0 else span)
		middles.append(transforms[joint].origin.lerp(transforms[twin].origin, 0.5))
	if spans.is_empty():
		return
	var turn: Basis = Basis(Quaternion(_JointTwins.find_median(spans).normalized(), normal))
	for index in range(middles.size()):
		middles[index] = (turn * middles[index])
	var shift: Vector3 = (normal * -_pairs.plane.distance_to(_JointTwins.find_median(middles)))
	for joint in range(is_bound.size()):
		if is_bound[joint] == 1:
			transforms[joint] = (Transform3D(turn, shift) * transforms[joint])

## Points a joint, with all below it, as its twin points.
func _swing(joint: int) -> void:
	var pivot: Vector3 = transforms[joint].origin
	var twin_pivot: Vector3 = _pairs.reflect(transforms[_pairs.twins[joint]].origin)
	var own: Vector3 = Vector3.ZERO
	var wanted: Vector3 = Vector3.ZERO
	for child in _pairs.list_children(joint):
		var twin: int = _pairs.twins[child]
		if twin < 0:
			continue
		own = (own + (transforms[child].origin - pivot))
		wanted = (wanted + (_pairs.reflect(transforms[twin].origin) - twin_pivot))
	if own.is_zero_approx() or wanted.is_zero_approx() or own.angle_to(wanted) < UNSEEN_ANGLE:
		return
	var turn: Basis = Basis(Quaternion(own.normalized(), wanted.normalized()))
	var swing: Transform3D = Transform3D(turn, (pivot - (turn * pivot)))
	var waiting: Array[int] = [joint]
	while not waiting.is_empty():
		var moved: int = waiting.pop_back()
		transforms[moved] = (swing * transforms[moved])
		for child in _pairs.list_children(moved):
			waiting.append(child)

## Radians.
const UNSEEN_ANGLE: float = 0.002
