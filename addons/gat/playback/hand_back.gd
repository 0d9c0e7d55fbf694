# Built from src/playback/hand_back.ts. Edit the source and run "npm run build".
@tool
## Reads the pose and the place of the scene that a character was baked from, or of one of its skeletons.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _FinalPose = preload("res://addons/gat/playback/final_pose.gd")

## Each joint's local pose. Those that the source lacks stay as they came.
var poses: PackedFloat32Array
## Where the character's own space is in the world.
var placement: Transform3D = Transform3D.IDENTITY
var _rig: GatRig
var _source: Node3D
# The first joint that was read, and where in the world the space of its local pose is.
var _first_joint: int = -1
var _first_transform: Transform3D = Transform3D.IDENTITY

func _init(rig: GatRig, present_poses: PackedFloat32Array, source: Node3D):
	# ERROR: Unsupported expression: SuperKeyword
	_rig = rig
	poses = present_poses.duplicate()
	_source = source

## Returns false if the source has none of the rig's joints.
func read_source() -> bool:
	var nodes: Array[Node] = _source.find_children("*", "Node3D", true, false)
	nodes.push_front(_source)
	var bones: PackedStringArray = PackedStringArray()
	for node in nodes:
		if node is Skeleton3D:
			self._read_bones(node, bones)
	for node in nodes:
		if node != _source:
			self._read_node(node, bones)
	if _first_joint < 0:
		return false
	var within: Transform3D = self._find_in_character(_first_joint)
	placement = self._find_global(_source) if within.basis.determinant() == 0.0 else self._place_by(within)
	return true

## A ragdoll leaves its scene's origin behind. This moves the origin under a body that has done so, with no change
## to where the body is: so it is culled as its clips are, and gets up where it lies. `skin` is a box around it.
func follow_body(skin: AABB) -> void:
	var standing: AABB = _rig._find_bounds()
	var slack: float = standing.get_longest_axis_size() * SLACK
	# A model need not stand on its origin.
	var is_centred: bool = standing.grow(slack).has_point(Vector3(0.0, standing.get_center().y, 0.0))
	var home: Vector3 = Vector3.ZERO if is_centred else standing.get_center()
	var away: Vector3 = (skin.get_center() - home)
	var is_beside: bool = absf(away.x) > 0.5 * skin.size.x + slack or absf(away.z) > 0.5 * skin.size.z + slack
	var rise: float = skin.position.y - standing.position.y
	# A sword may well stick through the floor.
	var is_on_floor: bool = rise <= slack and skin.get_center().y >= standing.position.y - slack
	var is_level: bool = is_on_floor or (not is_beside and self._is_as_high_as_clips(skin, slack))
	if is_beside or not is_level:
		self._move_origin(Vector3(away.x, 0.0 if is_level else rise, away.z))

## As it is in the middle of a jump.
func _is_as_high_as_clips(skin: AABB, slack: float) -> bool:
	var usual: AABB = _rig._find_bounds()
	for clip in _rig._clips:
		usual = usual.merge(_rig._find_bounds(clip))
	return skin.position.y >= usual.position.y - slack and skin.end.y <= usual.end.y + slack

func _move_origin(shift: Vector3) -> void:
	placement = placement.translated_local(shift)
	for joint in range(_BlendShapes.count_true_joints(_rig._joint_names)):
		var offset: Basis = _Words.transform_at(_rig._offsets, joint).basis
		if _rig._parents[joint] >= 0 or offset.determinant() == 0.0:
			continue
		var at: int = joint * _Layout.POSE_WORDS + _Layout.POSE_POSITION
		var position: Vector3 = (_Words.vector_at(poses, at) - (offset.inverse() * shift))
		_Words.write_vector(poses, at, position)

func _place_by(within: Transform3D) -> Transform3D:
	return (_first_transform * within.affine_inverse())

func _read_bones(skeleton: Skeleton3D, names: PackedStringArray) -> void:
	var final_pose: _FinalPose = _FinalPose.new(skeleton)
	for bone in range(skeleton.get_bone_count()):
		names.append(skeleton.get_bone_name(bone))
		var joint: int = _rig._find_owned_joint(skeleton.name, skeleton.get_bone_name(bone))
		if joint < 0:
			continue
		self._write(joint, final_pose.bones[bone])
		if skeleton.get_bone_parent(bone) < 0:
			self._note(joint, self._find_global(skeleton))

func _read_node(node: Node3D, bones: PackedStringArray) -> void:
	var parent: Node = node.get_parent()
	var joint: int = _rig._find_owned_joint(parent.name, node.name)
	if joint < 0 or bones.has(_rig._joint_names[joint]):
		return
	var space: Transform3D = self._find_global(parent)
	if node.top_level and space.basis.determinant() != 0.0:
		var local: Transform3D = (space.affine_inverse() * node.transform)
		self._write(joint, _Words.pose_of(local.origin, _Words.rotation_of(local.basis), local.basis.get_scale()))
	else:
		self._write(joint, _Words.pose_of(node.position, node.quaternion, node.scale))
	self._note(joint, space)

func _write(joint: int, pose: PackedFloat32Array) -> void:
	for word in range(_Layout.POSE_WORDS):
		poses[joint * _Layout.POSE_WORDS + word] = pose[word]

## `space` is the one that the joint's local pose is in.
func _note(joint: int, space: Transform3D) -> void:
	if _first_joint >= 0 and _first_joint < joint:
		return
	_first_joint = joint
	_first_transform = space

## The space of a joint's local pose.
func _find_in_character(joint: int) -> Transform3D:
	var found: Transform3D = _Words.transform_at(_rig._offsets, joint)
	var link: int = _rig._parents[joint]
	while link >= 0:
		var pose: Transform3D = _Words.pose_at(poses, link * _Layout.POSE_WORDS)
		found = ((_Words.transform_at(_rig._offsets, link) * pose) * found)
		link = _rig._parents[link]
	return found

## Outside the tree, the source's own transform counts as global, as it does for the hand-off.
func _find_global(node: Node) -> Transform3D:
	if node is Node3D and node.is_inside_tree():
		return node.global_transform
	var own: Transform3D = node.transform if node is Node3D else Transform3D.IDENTITY
	return own if node == _source else (self._find_global(node.get_parent()) * own)

## How far a body may be from its origin, as a share of the character's size.
const SLACK: float = 0.1
