# Built from src/bake/lod_source.ts. Edit the source and run "npm run build".
@tool
## Copies the meshes of another file into the model's scene, on the bones of the same names, as its stand-ins.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _LodName = preload("res://addons/gat/bake/lod_name.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")

var meshes: Array[MeshInstance3D] = []
var _model: _SourceScene
var _report: _BakeReport
var _path: String = ""

func _init(model: _SourceScene, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_model = model
	_report = report

## Null for anything but a model.
static func instantiate(source: Resource) -> Node:
	return source.instantiate() if source is PackedScene and source.can_instantiate() else null

func read(path: String) -> void:
	_path = path
	var root: Node = self.instantiate(_report.load_source(path))
	if root == null:
		self._fail("is missing, or is no model. Correct the path.")
		return
	var found: Array[MeshInstance3D] = _SourceScene.new(root, _BakeReport.new()).meshes
	if found.is_empty():
		self._fail("has no visible mesh. Take it off the list.")
	for node in found:
		self._copy(node, found.size() == 1)
	root.free()

func _fail(reason: String) -> void:
	_report.fail("its LOD source " + str(_path) + " " + str(reason))

func _copy(node: MeshInstance3D, is_alone: bool) -> void:
	var original: MeshInstance3D = _LodName.find_namesake(node, _model.all_meshes)
	if original != null and not _model.meshes.has(original):
		return
	if is_alone and _model.meshes.size() == 1:
		original = _model.meshes[0]
	var copy: MeshInstance3D = MeshInstance3D.new()
	copy.name = node.name
	copy.mesh = node.mesh
	for surface in range((node.mesh).get_surface_count()):
		copy.set_surface_override_material(surface, node.get_active_material(surface))
	var skeleton: Skeleton3D = _SourceScene.find_skin_skeleton(node)
	var holder: Node3D = self._hold_rigid(node, copy, original) if skeleton == null else self._hold_skin(node, copy, original)
	holder.add_child(copy)
	_model.stand_ins.originals.set(copy, original)
	meshes.append(copy)

func _hold_rigid(node: MeshInstance3D, copy: MeshInstance3D, original: MeshInstance3D) -> Node3D:
	var above: Node3D = node
	while above != null and not (above is BoneAttachment3D):
		copy.transform = (above.transform * copy.transform)
		above = above.get_parent() as Node3D
	if above is BoneAttachment3D:
		var attachment: BoneAttachment3D = BoneAttachment3D.new()
		attachment.bone_name = above.bone_name
		var skeleton: Skeleton3D = self._choose_skeleton(PackedStringArray([above.bone_name]), node, original)
		return self._adopt(attachment, skeleton)
	if original == null or _SourceScene.find_skin_skeleton(original) != null:
		self._fail("has a mesh \"" + str(node.name) + "\" with no skin, that no bone or rigid mesh of the model carries. Export it with its skeleton.")
	copy.top_level = true
	return self._adopt(Node3D.new(), null)

func _hold_skin(node: MeshInstance3D, copy: MeshInstance3D, original: MeshInstance3D) -> Node3D:
	var own: Skeleton3D = _SourceScene.find_skin_skeleton(node)
	var has_skin: bool = node.skin != null and node.skin.get_bind_count() > 0
	var skin: Skin = ((node.skin).duplicate() if has_skin else own.create_skin_from_rest_transforms())
	var used: PackedInt32Array = self._list_used_binds(node.mesh, skin.get_bind_count())
	var bones: PackedStringArray = PackedStringArray()
	for bind in range(skin.get_bind_count()):
		var bone: int = skin.get_bind_bone(bind)
		if skin.get_bind_name(bind) == "" and bone >= 0 and bone < own.get_bone_count():
			skin.set_bind_name(bind, own.get_bone_name(bone))
		if used.has(bind):
			bones.append(String(skin.get_bind_name(bind)))
	var skeleton: Skeleton3D = self._choose_skeleton(bones, node, original)
	if skeleton != null and not self._is_same_build(own, skeleton, bones):
		self._fail("has bones of other lengths or axes than the model's. Export both from one skeleton, with the same settings.")
	# A bind that carries no skin may name a bone that the model lacks, so it repeats one that does.
	for bind in range(skin.get_bind_count()):
		if skeleton == null or used.is_empty() or skeleton.find_bone(skin.get_bind_name(bind)) >= 0:
			continue
		skin.set_bind_name(bind, skin.get_bind_name(used[0]))
		skin.set_bind_pose(bind, skin.get_bind_pose(used[0]))
	copy.skin = skin
	copy.skeleton = NodePath("../..")
	return self._adopt(Node3D.new(), skeleton)

## Each copy has a parent of its own, so that it keeps its name.
func _adopt(holder: Node3D, skeleton: Skeleton3D) -> Node3D:
	(_model.root if skeleton == null else skeleton).add_child(holder)
	return holder

func _list_used_binds(mesh: Mesh, bind_count: int) -> PackedInt32Array:
	var used: Dictionary = {}
	for surface in range(mesh.get_surface_count()):
		var arrays: Array = mesh.surface_get_arrays(surface)
		if arrays[Mesh.ARRAY_BONES] == null:
			continue
		var binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES]
		var weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS]
		for at in range(binds.size()):
			if weights[at] > 0.0 and binds[at] < bind_count:
				used.set(binds[at], true)
	return PackedInt32Array(used.keys())

## One of the model's that has all the bones: the original's, if that will do.
func _choose_skeleton(bones: PackedStringArray, node: MeshInstance3D, original: MeshInstance3D) -> Skeleton3D:
	var skeletons: Array[Skeleton3D] = _model.skeletons.duplicate()
	var preferred: Skeleton3D = null if original == null else _SourceScene.find_skin_skeleton(original)
	if preferred != null:
		skeletons.push_front(preferred)
	var missing: String = "" if bones.is_empty() else bones[0]
	for skeleton in skeletons:
		var fits: bool = true
		for bone in bones:
			if not fits or skeleton.find_bone(bone) >= 0:
				continue
			fits = false
			if skeleton == skeletons[0]:
				missing = bone
		if fits:
			return skeleton
	self._fail("binds \"" + str(node.name) + "\" to the bone \"" + str(missing) + "\", which the model lacks. Use a mesh made for its skeleton.")
	return null

## Skin is stored from each bone's point of view, so other units or axes would tear it apart.
func _is_same_build(own: Skeleton3D, skeleton: Skeleton3D, bones: PackedStringArray) -> bool:
	var length: float = 0.0
	var difference: float = 0.0
	for name in bones:
		var bone: int = own.find_bone(name)
		var parent: int = -1 if bone < 0 else own.get_bone_parent(bone)
		var model_parent: int = -1 if parent < 0 else skeleton.find_bone(own.get_bone_name(parent))
		if model_parent < 0 or model_parent != skeleton.get_bone_parent(skeleton.find_bone(name)):
			continue
		var origin: Vector3 = skeleton.get_bone_rest(skeleton.find_bone(name)).origin
		length += origin.length()
		difference += origin.distance_to(own.get_bone_rest(bone).origin)
	return difference <= length * OTHER_BUILD

## The share of their lengths by which the bones of one skeleton may differ from file to file.
const OTHER_BUILD: float = 0.25
