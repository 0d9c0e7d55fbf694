# Built from src/bake/source_joint.ts. Edit the source and run "npm run build".
@tool
## A bone or a node of the source scene, on its way to being a joint.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")
const _ScaleRange = preload("res://addons/gat/bake/scale_range.gd")

## The skeleton of a bone, or the node itself.
var node: Node3D
## -1 for a node.
var bone: int = -1
## True for a second copy of a bone, made for a mesh that stands apart from its skeleton.
var is_copy: bool = false
var parent: int = -1
var offset: Transform3D = Transform3D.IDENTITY
## In the character's space, with bones at rest and nodes as the scene has them.
var neutral: Transform3D = Transform3D.IDENTITY
## True if some pose gives what it carries other proportions than `neutral` does.
var distorts: bool = false

func _init(source_node: Node3D, source_bone: int):
	# ERROR: Unsupported expression: SuperKeyword
	node = source_node
	bone = source_bone

func get_skeleton() -> Skeleton3D:
	return node

func get_source_name() -> String:
	return String(node.name) if bone < 0 else self.get_skeleton().get_bone_name(bone)

## A node's own, even where it is flat and its basis no longer shows it.
static func rotation_of(source: Node3D) -> Quaternion:
	var lengths: Vector3 = _Words.lengths_of(source.basis)
	if source.basis.determinant() != 0.0 and lengths[lengths.min_axis_index()] > SHORTEST_AXIS:
		return source.quaternion
	return Basis.from_euler(source.rotation, source.rotation_order).get_rotation_quaternion()

static func is_sheared(basis: Basis) -> bool:
	var axes: Basis = Basis(basis.x.normalized(), basis.y.normalized(), basis.z.normalized())
	var slants: Vector3 = Vector3(axes.x.dot(axes.y), axes.y.dot(axes.z), axes.z.dot(axes.x))
	return slants.length() > LEAST_SHEAR and basis.determinant() != 0.0

## A part that a clip opens, grows or mirrors is stored and simplified in the form in which it is seen.
func get_opened_local(scales: _ScaleRange) -> Transform3D:
	var local: Transform3D = self.get_neutral_local()
	var saved: Vector3 = local.basis.get_scale()
	var opened: Vector3 = scales.open(saved)
	if opened == saved:
		return local
	if bone < 0:
		return _Words.compose(local.origin, self.rotation_of(node), opened)
	# A skin is placed by one of its bones, which must not stretch it.
	var size: float = opened.abs()[opened.abs().max_axis_index()] * (-1.0 if _ScaleRange.volume_of(opened) < 0.0 else 1.0)
	return _Words.compose(local.origin, _Words.rotation_of(local.basis), Vector3(size, size, size))

func get_neutral_local() -> Transform3D:
	if bone >= 0:
		return self.get_skeleton().get_bone_rest(bone)
	return _Words.pose_at(self.get_still_pose(), 0) if self.is_sheared(node.basis) else node.transform

## The local pose while nothing plays.
func get_still_pose() -> PackedFloat32Array:
	# Godot gives a flat node the scale 0 on every axis, and does not draw it.
	if bone < 0:
		return _Words.pose_of(node.position, self.rotation_of(node), node.scale)
	var skeleton: Skeleton3D = self.get_skeleton()
	if not skeleton.is_bone_enabled(bone):
		return self.get_blend_origin()
	return _Words.pose_of(skeleton.get_bone_pose_position(bone), skeleton.get_bone_pose_rotation(bone), skeleton.get_bone_pose_scale(bone))

## The local pose that AnimationMixer starts a blend from, when there is no RESET clip.
func get_blend_origin() -> PackedFloat32Array:
	if bone < 0:
		return _Words.pose_of(Vector3.ZERO, Quaternion.IDENTITY, Vector3.ONE)
	var rest: Transform3D = self.get_neutral_local()
	return _Words.pose_of(rest.origin, _Words.rotation_of(rest.basis), _Words.lengths_of(rest.basis) if rest.basis.determinant() == 0.0 else rest.basis.get_scale())

## The square of a shorter one is lost in a float.
const SHORTEST_AXIS: float = 1e-15

## The cosine between two axes.
const LEAST_SHEAR: float = 0.001
