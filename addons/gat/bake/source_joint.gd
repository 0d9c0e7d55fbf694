# Built from src/bake/source_joint.ts. Edit the source and run "npm run build".
@tool
## A bone or a node of the source scene, on its way to being a joint.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")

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

func _init(source_node: Node3D, source_bone: int):
	# ERROR: Unsupported expression: SuperKeyword
	node = source_node
	bone = source_bone

func get_skeleton() -> Skeleton3D:
	return node

func get_source_name() -> String:
	return String(node.name) if bone < 0 else self.get_skeleton().get_bone_name(bone)

## A part that a clip grows from next to nothing must be simplified at the size at which it is seen.
func get_grown_local(largest_scale: float) -> Transform3D:
	var local: Transform3D = self.get_neutral_local()
	var lengths: Vector3 = _Words.lengths_of(local.basis)
	if largest_scale <= 2.0 * maxf(lengths.x, maxf(lengths.y, lengths.z)):
		return local
	var scale: float = -largest_scale if local.basis.determinant() < 0.0 else largest_scale
	return _Words.compose(local.origin, _Words.rotation_of(local.basis), Vector3(scale, scale, scale))

func get_neutral_local() -> Transform3D:
	return node.transform if bone < 0 else self.get_skeleton().get_bone_rest(bone)

## The local pose while nothing plays.
func get_still_pose() -> PackedFloat32Array:
	if bone < 0:
		var basis: Basis = node.basis
		if basis.determinant() == 0.0:
			return _Words.pose_of(node.position, Quaternion.IDENTITY, _Words.lengths_of(basis))
		return _Words.pose_of(node.position, node.quaternion, node.scale)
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
