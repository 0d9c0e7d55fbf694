# Built from src/bake/surfaces/blend_order.ts. Edit the source and run "npm run build".
@tool
## Finds the meshes that Godot sorts against each other: those with blended surfaces of one render priority.
extends RefCounted

const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _MaterialNeeds = preload("res://addons/gat/bake/surfaces/material_needs.gd")

# By priority: the meshes, and their centres and sorting offsets. Every part of a group shares those two arrays.
var _meshes: Dictionary = {}
var _centres: Dictionary = {}
var _offsets: Dictionary = {}

## `find_needs` takes a material.
func _init(meshes: Array[MeshInstance3D], find_needs: Callable, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	var matters: Dictionary = {}
	for node in meshes:
		for surface in range((node.mesh).get_surface_count()):
			var material: Material = node.get_active_material(surface)
			var needs: _MaterialNeeds = find_needs.call(material)
			if not needs.is_blended and node.transparency == 0.0:
				continue
			var priority: int = 0 if material == null else material.render_priority
			var group = _meshes.get_or_add(priority, [])
			if not group.has(node):
				group.append(node)
			if not needs.is_additive:
				matters.set(priority, true)
	for priority in matters.keys():
		self._add_group(priority, report)

## Makes a part one of its group, if it has one. `find_centre` gives its centre, and is invalid for a stand-in.
func enter(part: _MeshPart, node: MeshInstance3D, material: Material, find_centre: Callable) -> void:
	var priority: int = 0 if material == null else material.render_priority
	if not _centres.has(priority):
		return
	part.sort_index = _meshes.get(priority).find(node)
	if part.sort_index < 0:
		return
	part.sorting_offset = 0.0
	part.sort_centres = _centres.get(priority)
	part.sort_offsets = _offsets.get(priority)
	if find_centre.is_valid():
		part.sort_centres.set(part.sort_index, find_centre.call())

func _add_group(priority: int, report: _BakeReport) -> void:
	var names: PackedStringArray = PackedStringArray()
	var offsets: PackedFloat32Array = PackedFloat32Array()
	for node in _meshes.get(priority):
		names.append("\"" + str(node.name) + "\"")
		offsets.append(node.sorting_offset)
	if names.size() > _MeshPart.MOST_SORTED:
		var cause: String = "a crowd sorts up to " + str(_MeshPart.MOST_SORTED) + " of one render_priority"
		var way_out: String = "Give their materials different priorities, or use alpha scissor."
		report.warn("The transparent meshes " + str(", ".join(names)) + " are not sorted by distance: " + str(cause) + ". " + str(way_out))
	elif names.size() > 1:
		var centres: PackedVector4Array = PackedVector4Array()
		centres.resize(names.size())
		_centres.set(priority, centres)
		_offsets.set(priority, offsets)
