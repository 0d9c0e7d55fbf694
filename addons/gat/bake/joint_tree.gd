# Built from src/bake/joint_tree.ts. Edit the source and run "npm run build".
@tool
## Finds a scene's joints: its bones and the nodes that move. Nodes that never move fold into fixed offsets.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Anchor = preload("res://addons/gat/bake/anchor.gd")
const _ScaleRange = preload("res://addons/gat/bake/scale_range.gd")
const _NodeLink = preload("res://addons/gat/bake/scene/node_link.gd")
const _SourceJoint = preload("res://addons/gat/bake/source_joint.gd")
const _SourceShape = preload("res://addons/gat/bake/source_shape.gd")

## Parents come before their children.
var joints: Array[_SourceJoint] = []
# Whether a clip turns or scales each, and does not only move it.
var _moving_nodes: Dictionary = Dictionary()
# Keyed by node and bone.
var _scales: Dictionary
var _anchors: Dictionary = Dictionary()
# Keyed by the skeleton and the node that carries its bones.
var _bone_joints: Dictionary = Dictionary()

func _init(moving_nodes: Array[Node3D], skeletons: Array[Skeleton3D], scales: Dictionary, turning_nodes: Array[Node3D] = []):
	# ERROR: Unsupported expression: SuperKeyword
	_scales = scales
	for node in moving_nodes:
		_moving_nodes.set(node, turning_nodes.has(node))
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
	var link: _NodeLink = _NodeLink.new(mesh)
	_anchors.set(mesh, self.find_rigid_anchor(link.carrier) if link.is_fixed else self._add_node(mesh))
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

## Where a part's vertices are stored. It is never so thin that rounding would spoil them.
func get_neutral_transform(anchor: _Anchor) -> Transform3D:
	return self._thicken(anchor.offset if anchor.joint < 0 else (joints[anchor.joint].neutral * anchor.offset))

## Whether a part on the anchor is ever drawn with other proportions than it is stored with.
func is_distorted(anchor: _Anchor) -> bool:
	return anchor.joint >= 0 and joints[anchor.joint].distorts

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
	var link: _NodeLink = _NodeLink.new(node)
	if not link.is_fixed and _moving_nodes.has(node):
		return self._add_node(node)
	var carrier: _Anchor = self._find_carrier_anchor(link)
	var anchor: _Anchor = _Anchor.new(carrier.joint, (carrier.offset * link.offset))
	# Godot draws nothing on a node that is quite flat.
	if link.offset.basis.determinant() == 0.0:
		anchor.offset = anchor.offset.scaled_local(Vector3.ZERO)
	var neutral: Transform3D = self.get_neutral_transform(carrier)
	if link.drops_scale and neutral.basis.determinant() != 0.0:
		anchor.offset = (neutral.affine_inverse() * self.get_neutral_transform(anchor).orthonormalized())
	return anchor

func _find_carrier_anchor(link: _NodeLink) -> _Anchor:
	if link.carrier == null:
		return _Anchor.new(-1, Transform3D.IDENTITY)
	if link.bone < 0:
		return self.find_anchor(link.carrier)
	return _Anchor.new(self.list_bone_joints(link.carrier, link.carrier)[link.bone], Transform3D.IDENTITY)

## A pose cannot hold shear, so the anchor has it. Godot drops it when a track turns or scales the node.
func _add_node(node: Node3D) -> _Anchor:
	var joint: _SourceJoint = _SourceJoint.new(node, -1)
	var anchor: _Anchor = _Anchor.new(self._add(joint, self._find_carrier_anchor(_NodeLink.new(node))), Transform3D.IDENTITY)
	if _SourceJoint.is_sheared(node.basis) and not _moving_nodes.get(node, false):
		anchor.offset = (joint.get_neutral_local().affine_inverse() * node.transform)
	return anchor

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
	var still: Vector3 = _Words.vector_at(joint.get_still_pose(), _Layout.POSE_SCALE)
	var scales: _ScaleRange = _scales.get([joint.node, joint.bone], _ScaleRange.new())
	if not _scales.has([joint.node, joint.bone]):
		scales.add(still)
	var above: Transform3D = self.get_neutral_transform(parent)
	var local: Transform3D = joint.get_opened_local(scales)
	joint.neutral = self._thicken((above * local))
	var turns: bool = joint.bone >= 0 or _moving_nodes.get(joint.node, false)
	joint.distorts = (parent.joint >= 0 and joints[parent.joint].distorts) or scales.squashes(_Words.lengths_of(local.basis)) or (turns and not self._is_even(above.basis))
	joints.append(joint)
	return joints.size() - 1

func _is_even(basis: Basis) -> bool:
	var lengths: Vector3 = _Words.lengths_of(basis)
	var spread: float = lengths[lengths.max_axis_index()] - lengths[lengths.min_axis_index()]
	return spread <= lengths.x * _ScaleRange.UNEVEN and not _SourceJoint.is_sheared(basis)

## A place that stays flat in every clip has no inverse to speak of. Any other will do for storing vertices.
func _thicken(place: Transform3D) -> Transform3D:
	var lengths: Vector3 = _Words.lengths_of(place.basis)
	var size: float = lengths[lengths.max_axis_index()]
	if size == 0.0:
		return place
	var unit: Basis = (place.basis * (1.0 / size))
	var faces: Vector3 = _Words.lengths_of(Basis(unit.y.cross(unit.z), unit.z.cross(unit.x), unit.x.cross(unit.y)))
	var widest: float = faces[faces.max_axis_index()]
	if widest > _ScaleRange.FLAT and absf(unit.determinant()) > widest * _ScaleRange.FLAT:
		return place
	return Transform3D((Basis.IDENTITY * (-size if unit.determinant() < 0.0 else size)), place.origin)
