# Built from src/bake/joint_tree.ts. Edit the source and run "npm run build".
@tool
## Finds a scene's joints: its bones and the nodes that move. Nodes that never move fold into fixed offsets.
extends RefCounted

const _Names = preload("res://addons/gat/data/names.gd")
const _Anchor = preload("res://addons/gat/bake/anchor.gd")
const _SourceJoint = preload("res://addons/gat/bake/source_joint.gd")
const _SourceShape = preload("res://addons/gat/bake/source_shape.gd")

## Parents come before their children.
var joints: Array[_SourceJoint] = []
var _moving_nodes: Dictionary = Dictionary()
# Keyed by node and bone.
var _largest_scales: Dictionary
var _anchors: Dictionary = Dictionary()
# Keyed by the skeleton and the node that carries its bones.
var _bone_joints: Dictionary = Dictionary()

func _init(moving_nodes: Array[Node3D], skeletons: Array[Skeleton3D], largest_scales: Dictionary):
	# ERROR: Unsupported expression: SuperKeyword
	_largest_scales = largest_scales
	for node in moving_nodes:
		_moving_nodes.set(node, true)
	for skeleton in skeletons:
		self.list_bone_joints(skeleton, skeleton)
	for node in moving_nodes:
		self.find_anchor(node)

func find_anchor(node: Node3D) -> _Anchor:
	if not _anchors.has(node):
		_anchors.set(node, self._make_anchor(node))
	return _anchors.get(node)

## A rigid mesh needs a joint to follow. It is one itself unless it hangs from a bone.
func find_rigid_anchor(mesh: Node3D) -> _Anchor:
	var anchor: _Anchor = self.find_anchor(mesh)
	if anchor.joint >= 0 and (joints[anchor.joint].bone >= 0 or joints[anchor.joint].node == mesh):
		return anchor
	_anchors.set(mesh, self._add_node(mesh))
	return _anchors.get(mesh)

## A rigid stand-in moves with its original, unless it hangs from a bone.
func find_stand_in_anchor(mesh: Node3D, original: Node3D) -> _Anchor:
	var own: _Anchor = self.find_anchor(mesh)
	var joint: int = self.find_rigid_anchor(original).joint
	var neutral: Transform3D = joints[joint].neutral
	if (own.joint >= 0 and joints[own.joint].bone >= 0) or neutral.basis.determinant() == 0.0:
		return self.find_rigid_anchor(mesh)
	return _Anchor.new(joint, (neutral.affine_inverse() * self.get_neutral_transform(own)))

## Each bone's joint. Godot skins a mesh in its own space, so one that stands apart gets its own copy of the bones.
func list_bone_joints(skeleton: Skeleton3D, mesh: Node3D) -> PackedInt32Array:
	var anchor: _Anchor = self.find_anchor(mesh)
	var own: _Anchor = self.find_anchor(skeleton)
	var is_apart: bool = anchor.joint != own.joint or not anchor.offset.is_equal_approx(own.offset)
	var key: Array[Node] = [skeleton, mesh if is_apart else skeleton]
	if not _bone_joints.has(key):
		_bone_joints.set(key, self._add_bones(skeleton, anchor, is_apart))
	return _bone_joints.get(key)

## Call once no more joints are needed: blend shapes come last.
func add_shapes(shapes: Array[_SourceShape]) -> void:
	for shape in shapes:
		joints.append(shape)

func get_neutral_transform(anchor: _Anchor) -> Transform3D:
	return anchor.offset if anchor.joint < 0 else (joints[anchor.joint].neutral * anchor.offset)

## Where names clash, a bone keeps its own before a node does, and a node before a copied bone.
func list_names() -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	names.resize(joints.size())
	for rank in range(3):
		for index in range(joints.size()):
			var joint: _SourceJoint = joints[index]
			if rank != (2 if joint.is_copy else int(joint.bone < 0)):
				continue
			var owner: Node = joint.node.get_parent() if joint.bone < 0 else joint.node
			names[index] = _Names.make_unique(joint.get_source_name(), "" if owner == null else String(owner.name), names)
	return names

func _make_anchor(node: Node3D) -> _Anchor:
	if node is BoneAttachment3D:
		var skeleton: Skeleton3D = self._find_skeleton(node)
		var bone: int = -1 if skeleton == null else skeleton.find_bone(node.bone_name)
		if skeleton != null and bone >= 0:
			return _Anchor.new(self.list_bone_joints(skeleton, skeleton)[bone], Transform3D.IDENTITY)
	if _moving_nodes.has(node):
		return self._add_node(node)
	var parent: _Anchor = self._find_parent_anchor(node)
	return _Anchor.new(parent.joint, (parent.offset * node.transform))

# BoneAttachment3D.get_skeleton() answers only inside the tree.
func _find_skeleton(attachment: BoneAttachment3D) -> Skeleton3D:
	if not attachment.use_external_skeleton:
		return attachment.get_parent() as Skeleton3D
	return attachment.get_node_or_null(attachment.external_skeleton) as Skeleton3D

func _find_parent_anchor(node: Node3D) -> _Anchor:
	var parent: Node3D = node.get_parent() as Node3D
	return _Anchor.new(-1, Transform3D.IDENTITY) if parent == null or node.top_level else self.find_anchor(parent)

func _add_node(node: Node3D) -> _Anchor:
	return _Anchor.new(self._add(_SourceJoint.new(node, -1), self._find_parent_anchor(node)), Transform3D.IDENTITY)

func _add_bones(skeleton: Skeleton3D, anchor: _Anchor, is_copy: bool) -> PackedInt32Array:
	var joints: PackedInt32Array = PackedInt32Array()
	joints.resize(skeleton.get_bone_count())
	var waiting: PackedInt32Array = skeleton.get_parentless_bones()
	waiting.reverse()
	while not waiting.is_empty():
		var bone: int = waiting[waiting.size() - 1]
		waiting.resize(waiting.size() - 1)
		var parent: int = skeleton.get_bone_parent(bone)
		var joint: _SourceJoint = _SourceJoint.new(skeleton, bone)
		joint.is_copy = is_copy
		joints[bone] = self._add(joint, anchor if parent < 0 else _Anchor.new(joints[parent], Transform3D.IDENTITY))
		var children: PackedInt32Array = skeleton.get_bone_children(bone)
		children.reverse()
		waiting.append_array(children)
	return joints

func _add(joint: _SourceJoint, parent: _Anchor) -> int:
	joint.parent = parent.joint
	joint.offset = parent.offset
	var local: Transform3D = joint.get_grown_local(_largest_scales.get([joint.node, joint.bone], 0.0))
	joint.neutral = (self.get_neutral_transform(parent) * local)
	joints.append(joint)
	return joints.size() - 1
