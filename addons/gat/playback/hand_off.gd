# Built from src/playback/hand_off.ts. Edit the source and run "npm run build".
@tool
## Gives an instance's pose to the scene that it was baked from, or to one of its skeletons.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

var _rig: GatRig
# Each joint's local pose.
var _poses: PackedFloat32Array
var _target: Node3D
# The first joint that was posed, and where it is in the target's space.
var _first_joint: int = -1
var _first_transform: Transform3D = Transform3D.IDENTITY

func _init(rig: GatRig, poses: PackedFloat32Array, target: Node3D):
	# ERROR: Unsupported expression: SuperKeyword
	_rig = rig
	_poses = poses
	_target = target

## Returns the joint to place the target by, or -1 if it has none of the rig's.
func pose_target() -> int:
	var nodes: Array[Node] = _target.find_children("*", "Node3D", true, false)
	nodes.push_front(_target)
	var bones: PackedStringArray = PackedStringArray()
	for node in nodes:
		if node is Skeleton3D:
			for bone in range(node.get_bone_count()):
				bones.append(node.get_bone_name(bone))
	for node in nodes:
		if node != _target:
			self._pose_node(node, bones)
	for node in nodes:
		if node is Skeleton3D:
			self._pose_bones(node)
	return _first_joint

## Takes that joint's global transform.
func place_target(joint: Transform3D) -> void:
	if _first_transform.basis.determinant() == 0.0:
		return
	var placed: Transform3D = (joint * _first_transform.affine_inverse())
	if _target.is_inside_tree():
		_target.global_transform = placed
	else:
		_target.transform = placed
	_target.reset_physics_interpolation()

func _pose_node(node: Node3D, bones: PackedStringArray) -> void:
	var joint: int = _rig._find_owned_joint((node.get_parent()).name, node.name)
	if joint < 0 or bones.has(_rig._joint_names[joint]):
		return
	var at: int = joint * _Layout.POSE_WORDS
	node.position = _Words.vector_at(_poses, at + _Layout.POSE_POSITION)
	node.quaternion = _Words.quaternion_at(_poses, at + _Layout.POSE_ROTATION)
	node.scale = _Words.vector_at(_poses, at + _Layout.POSE_SCALE)
	self._note(joint, node, Transform3D.IDENTITY)

func _pose_bones(skeleton: Skeleton3D) -> void:
	for bone in range(skeleton.get_bone_count()):
		var joint: int = _rig._find_owned_joint(skeleton.name, skeleton.get_bone_name(bone))
		if joint < 0:
			continue
		var at: int = joint * _Layout.POSE_WORDS
		skeleton.set_bone_pose_position(bone, _Words.vector_at(_poses, at + _Layout.POSE_POSITION))
		skeleton.set_bone_pose_rotation(bone, _Words.quaternion_at(_poses, at + _Layout.POSE_ROTATION))
		skeleton.set_bone_pose_scale(bone, _Words.vector_at(_poses, at + _Layout.POSE_SCALE))
		if skeleton.get_bone_parent(bone) < 0:
			self._note(joint, skeleton, skeleton.get_bone_pose(bone))

func _note(joint: int, node: Node3D, within: Transform3D) -> void:
	if _first_joint >= 0 and _first_joint < joint:
		return
	_first_joint = joint
	_first_transform = within
	var link: Node = node
	while link != _target:
		if link is Node3D:
			_first_transform = (link.transform * _first_transform)
		link = link.get_parent()
