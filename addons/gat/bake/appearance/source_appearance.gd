# Built from src/bake/appearance/source_appearance.ts. Edit the source and run "npm run build".
@tool
## Finds the numbers that a scene's appearance tracks change, and the meshes and materials that take each.
extends RefCounted

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _TrackTarget = preload("res://addons/gat/bake/scene/track_target.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _SourceValue = preload("res://addons/gat/bake/appearance/source_value.gd")

var found: Array[_SourceValue] = []
# Keyed by holder, property and component.
var _numbers: Dictionary = Dictionary()
var _root: Node
var _meshes: Array[MeshInstance3D]

## `meshes` are those that are baked.
func _init(root: Node, meshes: Array[MeshInstance3D]):
	# ERROR: Unsupported expression: SuperKeyword
	_root = root
	_meshes = meshes

## A track that only repeats what the scene has makes no value. `all_meshes` has the excluded ones too.
func read_clip(clip: _SourceClip, all_meshes: Array[MeshInstance3D], report: _BakeReport) -> void:
	for track in range(clip.animation.get_track_count()):
		var type: int = clip.animation.track_get_type(track)
		if type != Animation.TYPE_VALUE and type != Animation.TYPE_BEZIER:
			continue
		var target: _TrackTarget = _TrackTarget.new(clip.animation, track, clip._root)
		if target.kind != _TrackTarget.KIND_APPEARANCE or target.is_idle:
			continue
		if self._reaches_any(target.appearance, _meshes):
			for component in target.components:
				self._add(target.node, target.appearance, component, "")
		elif not self._reaches_any(target.appearance, all_meshes):
			report.leave_out("track", str(clip.animation.track_get_path(track)), "it changes no mesh that is drawn.")

## A shared rig's tracks go to the nodes of the same names.
func read_joints(joint_names: PackedStringArray) -> void:
	for name in joint_names:
		if not _AppearancePath.is_joint(name):
			continue
		var node: Node3D = _AppearancePath.find_node(name.get_slice(":", 0), _root)
		var path: _AppearancePath = _AppearancePath.new(node, name.substr(name.find(":") + 1))
		if path.holder != null and self._reaches_any(path, _meshes):
			self._add(node, path, path.component, name)

## Its place in `found`, or -1.
func find(path: _AppearancePath, component: String) -> int:
	return _numbers.get([path.holder, path.property, _AppearancePath.index_of(component)], -1)

## For a surface's part: see USE_ in `_AppearanceValues`.
func list_uses(node: MeshInstance3D, material: Material) -> PackedInt32Array:
	var uses: PackedInt32Array = PackedInt32Array()
	for index in range(found.size()):
		var path: _AppearancePath = found[index].path
		if path.is_visibility():
			continue
		if self._is_drawn_by(path.holder, node):
			uses.append_array([index, _AppearanceValues.WEARER_ANY, 0])
		var own: int = self._find_pass(material, path.holder)
		if own >= 0:
			uses.append_array([index, _AppearanceValues.WEARER_SURFACE, own])
		var overlaid: int = self._find_pass(node.material_overlay, path.holder)
		if overlaid >= 0:
			uses.append_array([index, _AppearanceValues.WEARER_OVERLAY, overlaid])
	return uses

## Null for a scene with none.
func describe() -> _AppearanceValues:
	if found.is_empty():
		return null
	var stored: _AppearanceValues = _AppearanceValues.new()
	for index in range(found.size()):
		var value: _SourceValue = found[index]
		stored.joints.append(value.name)
		stored.uniforms.append(value.path.uniform)
		stored.own_values.append(value.own_value if is_finite(value.own_value) else 0.0)
		stored.factors.append(value.find_factor())
		for mesh in range(_meshes.size() if value.path.is_visibility() else 0):
			if self._reaches(value.path, _meshes[mesh]):
				stored.hidings.append_array([index, mesh])
	return stored

## With no `name`, the value is named after its track.
func _add(node: Node3D, path: _AppearancePath, component: String, name: String) -> void:
	if self.find(path, component) >= 0:
		return
	# A joint is found by its node and bone, so each value takes a number that no bone or shape has.
	var value: _SourceValue = _SourceValue.new(node, -2 - found.size())
	value.path = path
	value.component = component
	var whole: String = "" + str(_AppearancePath.name_node(node, _root)) + ":" + str(path.route)
	value.name = whole if component == "" else "" + str(whole) + ":" + str(component)
	if name != "":
		value.name = name
	var own = (path.holder).get(path.property)
	if _AppearancePath.list_components(own).size() > _AppearancePath.index_of(component):
		value.own_value = _AppearancePath.read_component(own, component)
	_numbers.set([path.holder, path.property, _AppearancePath.index_of(component)], found.size())
	found.append(value)

func _reaches_any(path: _AppearancePath, meshes: Array[MeshInstance3D]) -> bool:
	for mesh in meshes:
		if self._reaches(path, mesh):
			return true
	return false

func _reaches(path: _AppearancePath, mesh: MeshInstance3D) -> bool:
	if path.is_visibility():
		# A node that is not 3D passes on no visibility.
		var above: Node3D = mesh
		while above != null and above != path.holder:
			above = above.get_parent() as Node3D
		return above != null
	for surface in range((mesh.mesh).get_surface_count()):
		if self._find_pass(mesh.get_active_material(surface), path.holder) >= 0:
			return true
	return self._is_drawn_by(path.holder, mesh) or self._find_pass(mesh.material_overlay, path.holder) >= 0

## Geometry of another kind is baked as a child of the same name.
func _is_drawn_by(holder: Object, mesh: MeshInstance3D) -> bool:
	var parent: Node = mesh.get_parent()
	return (holder == mesh or (parent != null and holder == parent and mesh.owner == null and parent.name == mesh.name))

## Its place in a chain of passes, or -1.
func _find_pass(first: Material, holder: Object) -> int:
	var material: Material = first
	var index: int = 0
	while material != null and material != holder:
		material = material.next_pass
		index += 1
	return -1 if material == null else index
