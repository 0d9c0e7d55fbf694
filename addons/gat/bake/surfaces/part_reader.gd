# Built from src/bake/surfaces/part_reader.ts. Edit the source and run "npm run build".
@tool
## Reads how a MeshInstance3D draws a surface, and warns of what a crowd cannot do likewise.
extends RefCounted

const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")
const _StandIns = preload("res://addons/gat/bake/stand_ins.gd")
const _BlendOrder = preload("res://addons/gat/bake/surfaces/blend_order.gd")
const _JointScaling = preload("res://addons/gat/bake/surfaces/joint_scaling.gd")
const _MaterialNeeds = preload("res://addons/gat/bake/surfaces/material_needs.gd")
const _PartFrame = preload("res://addons/gat/bake/surfaces/part_frame.gd")

var _scene: _SourceScene
var _report: _BakeReport
var _needs: Dictionary = Dictionary()
var _order: _BlendOrder
var _has_shadow_meshes: bool = false

func _init(scene: _SourceScene, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_scene = scene
	_report = report
	_order = _BlendOrder.new(scene.meshes, find_needs, report)
	for found in scene.root.find_children("*", "MeshInstance3D", true, false):
		var node: MeshInstance3D = found
		if not node.visible or node.cast_shadow != GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY:
			continue
		_has_shadow_meshes = true
		var instead: String = "All the other meshes cast shadows in its place, from their coarser levels of detail."
		report.warn("\"" + str(node.name) + "\" is left out: its cast_shadow is Shadows Only. " + str(instead))

func find_needs(material: Material) -> _MaterialNeeds:
	if not _needs.has(material):
		_needs.set(material, _MaterialNeeds.new(material))
	return _needs.get(material)

## `arrays` are those of the surface that wears the material.
func read(node: MeshInstance3D, material: Material, arrays: Array, frame: _PartFrame) -> _MeshPart:
	var original = _scene.stand_ins.originals.get(node, node)
	# A mesh from a LOD source is a bare copy, which is drawn as the one that it stands for.
	var source = (original if original != null and node.owner == null else node)
	var part: _MeshPart = self._read_settings(source)
	part.tracked_values = _scene.appearance.list_uses(source, material)
	if frame.is_rigid and (frame.scaling & (_JointScaling.SQUASHES | _JointScaling.MIRRORS)) != 0:
		part.facing = 1
	for worn in [material, source.material_overlay]:
		var needs: _MaterialNeeds = self.find_needs(worn)
		if self._needs_space(needs, frame):
			self._give_space(part, frame)
		if needs.uses_space or needs.grows or needs.reads("VERTEX"):
			part.cull_margin = self._measure_margin(source, frame)
		if needs.reads("instance\\s+uniform"):
			part.uniforms.merge(self._read_uniforms(source, needs))
		self._warn_of_inputs(node, needs, arrays)
	if original != null and (self.find_needs(material).is_blended or source.transparency > 0.0):
		var find_centre: Callable = frame.find_centre.bind(node, arrays, node.sorting_use_aabb_center)
		_order.enter(part, original, material, find_centre if node == original else Callable())
	if source.visibility_range_end > 0.0 and not self._is_replaced(source):
		part.range_end = source.visibility_range_end
		part.centre = frame.find_centre(node, arrays, true)
	return part

func _read_settings(node: MeshInstance3D) -> _MeshPart:
	var part: _MeshPart = _MeshPart.new()
	part.overlay = node.material_overlay
	if not _has_shadow_meshes:
		part.cast_shadow = node.cast_shadow
	part.layers = node.layers
	part.transparency = node.transparency
	part.sorting_offset = node.sorting_offset
	part.has_dynamic_gi = node.gi_mode == GeometryInstance3D.GI_MODE_DYNAMIC
	part.ignores_occlusion = node.ignore_occlusion_culling
	if node.lod_bias != 1.0:
		var cause: String = "a character's meshes change their level of detail together"
		_report.warn("The lod_bias of \"" + str(node.name) + "\" is left out: " + str(cause) + ". Set it on the crowd.")
	var has_range: bool = node.visibility_range_begin > 0.0 or node.visibility_range_end > 0.0
	if has_range and node.visibility_range_fade_mode != GeometryInstance3D.VISIBILITY_RANGE_FADE_DISABLED:
		var effect: String = "it appears and disappears at once, since fading would make the whole crowd transparent"
		_report.warn("The visibility_range_fade_mode of \"" + str(node.name) + "\" is left out: " + str(effect) + ".")
	return part

## False where the character's own space gives the same picture, which lets the surface merge with others.
func _needs_space(needs: _MaterialNeeds, frame: _PartFrame) -> bool:
	if frame.placement.basis.determinant() == 0.0:
		return false
	if needs.uses_space:
		return frame.find_bind.is_valid() or not frame.placement.is_equal_approx(Transform3D.IDENTITY)
	var squares: Basis = (frame.placement.basis.transposed() * frame.placement.basis)
	var error: float = squares.x.distance_to(Vector3.RIGHT) + squares.y.distance_to(Vector3.UP) + squares.z.distance_to(Vector3.BACK)
	return needs.grows and (frame.scaling != 0 or error > UNSEEN_SCALE)

func _give_space(part: _MeshPart, frame: _PartFrame) -> void:
	part.has_space = true
	part.placement = frame.placement
	part.bind = frame.get_bind()
	part.is_rigid = frame.is_rigid

## How far the node's bounds were made to reach past its vertices, in the character's metres.
func _measure_margin(node: MeshInstance3D, frame: _PartFrame) -> float:
	var bounds: AABB = node.get_aabb()
	var custom: AABB = node.custom_aabb
	if not custom.has_surface() and (node.mesh is ArrayMesh or node.mesh is PrimitiveMesh):
		custom = (node.mesh).get("custom_aabb")
	var excess: Vector3 = Vector3.ZERO
	if custom.has_surface():
		excess = (bounds.position - custom.position).max((custom.end - bounds.end))
	var scale: Vector3 = frame.placement.basis.get_scale().abs()
	var local: float = node.extra_cull_margin + maxf(0.0, maxf(excess.x, maxf(excess.y, excess.z)))
	return local * maxf(scale.x, maxf(scale.y, scale.z))

func _read_uniforms(node: MeshInstance3D, needs: _MaterialNeeds) -> Dictionary:
	var uniforms: Dictionary = {}
	for property in node.get_property_list():
		var path: String = str(property.get("name"))
		var name: String = path.trim_prefix("instance_shader_parameters/")
		var is_set: bool = ((property.get("usage")) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) != 0
		if name != path and is_set and needs.reads(name):
			uniforms.set(name, node.get_instance_shader_parameter(name))
	return uniforms

## Whether a stand-in takes over from it, so that its range only says where.
func _is_replaced(node: MeshInstance3D) -> bool:
	var stand_ins: _StandIns = _scene.stand_ins
	for stand_in in stand_ins.originals.keys():
		if stand_in.owner == null or _StandIns.rank_of(stand_in) <= _StandIns.rank_of(node):
			continue
		if stand_ins.originals.get(stand_in) == stand_ins.originals.get(node, node) or stand_ins._hands_over(node, stand_in):
			return true
	return false

func _warn_of_inputs(node: MeshInstance3D, needs: _MaterialNeeds, arrays: Array) -> void:
	for channel in range(1, 4):
		if arrays[Mesh.ARRAY_CUSTOM0 + channel] == null or not needs.reads("CUSTOM" + str(channel)):
			continue
		var way_out: String = "Keep the data in CUSTOM0, UV2 or COLOR."
		_report.warn("The CUSTOM" + str(channel) + " of \"" + str(node.name) + "\" is left out: a crowd uses that channel itself. " + str(way_out))
	for input in ["VERTEX_ID", "BONE_INDICES", "BONE_WEIGHTS"]:
		if not needs.reads(input):
			continue
		var effect: String = "which has other values on a crowd, since a bake renumbers vertices and bones"
		_report.warn("A shader of \"" + str(node.name) + "\" reads " + str(input) + ", " + str(effect) + ". Keep the data in CUSTOM0, UV2 or COLOR.")

## An outline that is 2% too wide or too narrow looks the same.
const UNSEEN_SCALE: float = 0.05
