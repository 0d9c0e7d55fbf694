# Built from src/playback/hand_off.ts. Edit the source and run "npm run build".
@tool
## Gives an instance's pose to the scene that it was baked from, or to one of its skeletons.
extends RefCounted

const _JointQuery = preload("res://addons/gat/playback/joint_query.gd")

var _rig: GatRig
var _query: _JointQuery
var _target: Node3D
# The first joint that was posed, and where it is in the target's space.
var _first_joint: int = -1
var _first_transform: Transform3D = Transform3D.IDENTITY

func _init(rig: GatRig, query: _JointQuery, target: Node3D):
	# ERROR: Unsupported expression: SuperKeyword
	self._rig = rig
	self._query = query
	self._target = target

## `placement` is the instance's global transform. Returns false if the target has none of the rig's joints.
func perform(placement: Transform3D) -> bool:
	var nodes: Array[Node] = self._target.find_children("*", "Node3D", true, false)
	nodes.push_front(self._target)
	var bones: PackedStringArray = PackedStringArray()
	for node in nodes:
		if node is Skeleton3D:
			for bone in range(node.get_bone_count()):
				bones.append(node.get_bone_name(bone))
	for node in nodes:
		if node != self._target:
			self._pose_node(node, bones)
	for node in nodes:
		if node is Skeleton3D:
			self._pose_bones(node)
	if self._first_joint < 0:
		return false
	var joint: Transform3D = (placement * self._query.get_transform(self._first_joint))
	if self._first_transform.basis.determinant() == 0.0:
		return true
	var placed: Transform3D = (joint * self._first_transform.affine_inverse())
	if self._target.is_inside_tree():
		self._target.global_transform = placed
	else:
		self._target.transform = placed
	self._target.reset_physics_interpolation()
	return true

## A joint whose name was taken has its owner's before it.
func _find_joint(name: String, owner: Node) -> int:
	var joint: int = self._rig._joint_names.find("" + str(owner.name) + "/" + str(name))
	return joint if joint >= 0 else self._rig._joint_names.find(name)

func _pose_node(node: Node3D, bones: PackedStringArray) -> void:
	var joint: int = self._find_joint(node.name, node.get_parent())
	if joint < 0 or bones.has(self._rig._joint_names[joint]):
		return
	self._query.blend(joint)
	node.position = self._query.position
	node.quaternion = self._query.rotation
	node.scale = self._query.scale
	self._note(joint, node, Transform3D.IDENTITY)

func _pose_bones(skeleton: Skeleton3D) -> void:
	for bone in range(skeleton.get_bone_count()):
		var joint: int = self._find_joint(skeleton.get_bone_name(bone), skeleton)
		if joint < 0:
			continue
		self._query.blend(joint)
		skeleton.set_bone_pose_position(bone, self._query.position)
		skeleton.set_bone_pose_rotation(bone, self._query.rotation)
		skeleton.set_bone_pose_scale(bone, self._query.scale)
		if skeleton.get_bone_parent(bone) < 0:
			self._note(joint, skeleton, skeleton.get_bone_pose(bone))

func _note(joint: int, node: Node3D, within: Transform3D) -> void:
	if self._first_joint >= 0 and self._first_joint < joint:
		return
	self._first_joint = joint
	self._first_transform = within
	var link: Node = node
	while link != self._target:
		if link is Node3D:
			self._first_transform = (link.transform * self._first_transform)
		link = link.get_parent()
