# Built from src/playback/ik/ik_solver.ts. Edit the source and run "npm run build".
@tool
## Solves one chain, by the rules of shaders/parts/ik.inc. It works in the space of the first turned joint's local pose,
## where turning that joint is rigid however the joints above it are scaled.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _PoseBlend = preload("res://addons/gat/playback/pose_blend.gd")
const _IkChain = preload("res://addons/gat/playback/ik/ik_chain.gd")

var _chain: _IkChain
# In the crowd's space until the first turned joint, and from there in the working space.
var _walked: Transform3D
var _space: Transform3D = Transform3D.IDENTITY
var _root: Vector3 = Vector3.ZERO
var _root_rotation: Quaternion = Quaternion.IDENTITY
var _middle: Vector3 = Vector3.ZERO
var _middle_space: Basis = Basis.IDENTITY
var _end_space: Basis = Basis.IDENTITY

func _init(chain: _IkChain, placement: Transform3D):
	# ERROR: Unsupported expression: SuperKeyword
	_chain = chain
	_walked = placement

## Call for each joint of the chain's path.
func walk(joint: int, offset: Transform3D, pose: _PoseBlend) -> void:
	var part: int = _chain.turned.find(joint)
	_walked = (_walked * offset)
	if part == 0:
		_space = _walked
		_walked = Transform3D.IDENTITY
		_root = pose.position
		_root_rotation = pose.rotation
	_end_space = _walked.basis
	_walked = (_walked * pose.compose())
	if part != 1:
		return
	_middle_space = _end_space
	_middle = _walked.origin

## What to turn each of the chain's joints by, or nothing where a scale of 0 leaves nothing to turn.
func solve(target: Vector3, pole: Vector3, weight: float) -> Array[Quaternion]:
	if self._is_flat(_space.basis) or self._is_flat(_middle_space):
		return []
	var inward: Transform3D = _space.affine_inverse()
	var way: Vector3 = ((inward * target) - _root)
	var lean: Vector3 = ((inward * pole) - _root)
	if not (way.length() < FARTHEST):
		return []
	if _chain.looks:
		return [self._share(self._look(way), weight)]
	return self._reach(way, lean if lean.length() < FARTHEST else Vector3.ZERO, weight)

## Too nearly so for floats to invert it.
func _is_flat(basis: Basis) -> bool:
	return not (absf(basis.determinant()) > 0.00001 * basis.x.length() * basis.y.length() * basis.z.length())

func _look(way: Vector3) -> Quaternion:
	var forward: Vector3 = (_root_rotation * _chain.direction)
	var up: Vector3 = (_root_rotation * _chain.up)
	var side: Vector3 = up.cross(forward)
	var flat: Vector2 = Vector2(way.dot(forward), way.dot(side))
	var yaw: float = flat.angle()
	var limits: Vector2 = _chain.limits
	var interest: float = smoothstep(0.0, _FrameLayout.BLIND_ANGLE, PI - absf(yaw)) if limits.x < PI - _FrameLayout.BLIND_ANGLE else 1.0
	var pitch: float = clampf(atan2(way.dot(up), flat.length()), -limits.y, limits.y) * interest
	return (Quaternion(up.normalized(), clampf(yaw, -limits.x, limits.x) * interest) * Quaternion(side.normalized(), -pitch))

func _reach(way: Vector3, pole: Vector3, weight: float) -> Array[Quaternion]:
	var upper: Vector3 = (_middle - _root)
	var lower: Vector3 = (_walked.origin - _middle)
	if upper.length_squared() * lower.length_squared() == 0.0:
		return []
	var along: Vector3 = upper.normalized()
	var across: Vector3 = self._find_bend(along, lower)
	var inward: Basis = _middle_space.inverse()
	var bone: Vector3 = (inward * lower)
	var bent: Vector3 = lower
	for _round in range(_FrameLayout.LIMB_ROUNDS):
		var sides: float = way.length_squared() - upper.length_squared() - bent.length_squared()
		var cosine: float = clampf(sides / (2.0 * upper.length() * bent.length()), -1.0, 1.0)
		bent = ((along * cosine) + (across * sqrt(1.0 - cosine * cosine)))
		bent = (bent * (bone.length() / (inward * bent).length()))
	var hinge: Vector3 = along.cross(across)
	var middle: Quaternion = self._share(self._arc(bone, (inward * bent), (inward * hinge)), weight)
	var swing: Quaternion = self._arc((upper + bent), way, hinge)
	var axis: Vector3 = way.normalized()
	var knee: Vector3 = axis.cross((swing * hinge))
	var root: Quaternion = self._share((self._arc(knee, axis.cross(pole).cross(axis), axis) * swing), weight)
	var whole: Quaternion = (root * self._carry(middle, _middle_space))
	return [root, middle, self._carry(whole.inverse(), _end_space.transposed())]

## The side of the upper bone that the lower one bends to.
func _find_bend(along: Vector3, lower: Vector3) -> Vector3:
	var bend: Vector3 = lower.slide(along)
	var lack: float = maxf(0.0, _FrameLayout.STRAIGHT_LIMB * lower.length() - bend.length())
	var usual: Vector3 = (_chain.direction + (_chain.up * 0.001))
	return (bend - ((_root_rotation * usual).slide(along).normalized() * (2.0 * lack))).normalized()

## The shortest turn from one direction to another, about `axis` where they are opposite. None if either is zero.
func _arc(start: Vector3, end: Vector3, axis: Vector3) -> Quaternion:
	if start.length_squared() * end.length_squared() == 0.0:
		return Quaternion.IDENTITY
	var half: Vector3 = (start.normalized() + end.normalized())
	var middle: Vector3 = (axis.cross(start) if half.length_squared() < 1e-8 else half).normalized()
	var normal: Vector3 = start.normalized().cross(middle)
	return Quaternion(normal.x, normal.y, normal.z, start.normalized().dot(middle)).normalized()

## The same turn as seen through a basis.
func _carry(turn: Quaternion, basis: Basis) -> Quaternion:
	var sines: Vector3 = Vector3(turn.x, turn.y, turn.z)
	if basis.determinant() == 0.0:
		return Quaternion.IDENTITY
	var carried: Vector3 = ((basis * sines).normalized() * (sines.length() * signf(basis.determinant())))
	return Quaternion(carried.x, carried.y, carried.z, turn.w).normalized()

func _share(turn: Quaternion, weight: float) -> Quaternion:
	return Quaternion.IDENTITY.slerp(turn.normalized(), weight).normalized()

## In the limb's own units. Beyond it, squaring twice overflows.
const FARTHEST: float = 1e9
