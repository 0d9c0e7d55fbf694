# Built from src/nodes/scene_dresser.ts. Edit the source and run "npm run build".
@tool
## Gives an instance's look to the scene that takes over from it: its meshes, attachments, materials and colours.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _SceneMaterials = preload("res://addons/gat/render/paint/scene_materials.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")

var _crowd: Node3D
var _state: _CrowdState
# Both are made for the first hand-off.
var _materials: _SceneMaterials = null
var _receiver: _ShaderReceiver = null

func _init(crowd: Node3D, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_state = state

## Takes back what an earlier hand-off did, so that one scene can stand in for many instances in turn.
func undress(target: Node3D) -> void:
	for node in self._list_nodes(target, "Node3D"):
		if not is_instance_valid(node):
			continue
		if node.has_meta(ADDED):
			(node.get_parent()).remove_child(node)
			node.queue_free()
		elif node is MeshInstance3D:
			_SceneMaterials.restore(node)
			var hiding: Array = node.get_meta(HIDING, [])
			if not hiding.is_empty():
				node.set(hiding[0], hiding[1])
			node.remove_meta(HIDING)

## Call once the target is undressed, posed and placed. `space` is the crowd's global transform.
func dress(id: int, space: Transform3D, target: Node3D) -> void:
	var character: GatCharacter = _state.character
	if _materials == null or _materials.meshes != character._meshes:
		_materials = _SceneMaterials.new(_state)
	var materials: _SceneMaterials = _materials
	for found in self._list_nodes(target, "MeshInstance3D"):
		var node: MeshInstance3D = found
		var number: int = self._find_mesh(node, character._mesh_names)
		if number < 0 or node.mesh == null:
			continue
		if number < _Looks.FIRST_ATTACHMENT and _state.core.is_switched(id, number):
			self._hide(node)
		materials.add_mesh(node, number)
	for number in range(_state.attachments.size()):
		var attachment: GatAttachment = _state.attachments[number]
		if attachment == null or attachment._is_marker() or attachment._find_problem() != "":
			continue
		if _state.core.is_switched(id, _Looks.FIRST_ATTACHMENT + number) == attachment.visible_by_default:
			continue
		var added: MeshInstance3D = self._attach(attachment, target, (space * _state.get_drawn_transform(id)))
		if added != null:
			materials.add_attachment(added, attachment)
	materials.apply(id, self._find_receiver())

func _list_nodes(target: Node3D, type: String) -> Array[Node]:
	var nodes: Array[Node] = target.find_children("*", type, true, false)
	if target.is_class(type):
		nodes.append(target)
	return nodes

## A mesh whose name was taken has its parent's before it.
func _find_mesh(node: MeshInstance3D, names: PackedStringArray) -> int:
	var full: String = "" if node.get_parent() == null else "" + str((node.get_parent()).name) + "/" + str(node.name)
	return names.find(full if names.has(full) else String(node.name))

## Hiding a node would hide the meshes under it too, so such a one is taken off all layers.
func _hide(node: MeshInstance3D) -> void:
	var has_others: bool = not node.find_children("*", "VisualInstance3D", true, false).is_empty()
	var property: String = "layers" if has_others else "visible"
	node.set_meta(HIDING, [property, node.get(property)])
	if has_others:
		node.layers = 0
	else:
		node.visible = false

## Null if the target lacks its joint. `instance` is the instance's global transform.
func _attach(attachment: GatAttachment, target: Node3D, instance: Transform3D) -> MeshInstance3D:
	var rig: GatRig = _state.playback.table.rig
	var place: Transform3D = attachment._place_on(rig)
	var carrier: Node3D = target
	if attachment.joint == "":
		var placed: Transform3D = target.global_transform if target.is_inside_tree() else target.transform
		place = ((placed.affine_inverse() * instance) * place)
	else:
		carrier = self._find_carrier(rig, rig._joint_names.find(String(attachment.joint)), target)
	if carrier == null:
		return null
	var node: MeshInstance3D = MeshInstance3D.new()
	if attachment.name != "":
		node.name = String(attachment.name)
	node.mesh = attachment.mesh
	node.transform = place
	node.set_meta(ADDED, true)
	carrier.add_child(node, true)
	return node

## The node that is the joint, or a new one on its bone.
func _find_carrier(rig: GatRig, joint: int, target: Node3D) -> Node3D:
	if joint < 0:
		return null
	for found in self._list_nodes(target, "Skeleton3D"):
		var skeleton: Skeleton3D = found
		for bone in range(skeleton.get_bone_count()):
			if rig._find_owned_joint(skeleton.name, skeleton.get_bone_name(bone)) != joint:
				continue
			var holder: BoneAttachment3D = BoneAttachment3D.new()
			holder.bone_name = skeleton.get_bone_name(bone)
			holder.set_meta(ADDED, true)
			skeleton.add_child(holder, true)
			holder.transform = skeleton.get_bone_global_pose(bone)
			return holder
	for node in target.find_children("*", "Node3D", true, false):
		if rig._find_owned_joint((node.get_parent()).name, node.name) == joint:
			return node
	return null

## Null where there is no shader code to fetch.
func _find_receiver() -> _ShaderReceiver:
	if _state.variation == null or not _crowd.is_inside_tree() or DisplayServer.get_name() == "headless":
		return null
	if _receiver == null:
		_receiver = _ShaderReceiver.new()
		_crowd.add_child(_receiver, false, Node.INTERNAL_MODE_BACK)
	return _receiver

## The metadata of a node that a hand-off added.
const ADDED: String = "_gat_added"

## That of one that it hid: the property that it changed, and what that held.
const HIDING: String = "_gat_hiding"
