# Built from src/bake/scene/merged_instances.ts. Edit the source and run "npm run build".
@tool
## Makes one mesh of the instances of a MultiMesh.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")

## Null if it draws nothing, or cannot be baked.
static func build(node: MultiMeshInstance3D, report: _BakeReport) -> ArrayMesh:
	var multimesh: MultiMesh = node.multimesh
	if multimesh == null or multimesh.mesh == null:
		return null
	var mesh: Mesh = multimesh.mesh
	var count: int = multimesh.instance_count if multimesh.visible_instance_count < 0 else multimesh.visible_instance_count
	if count == 0:
		return null
	# Without a renderer, only the buffer has the instances.
	var buffer: PackedFloat32Array = multimesh.buffer
	var problem: String = ""
	if multimesh.transform_format != MultiMesh.TRANSFORM_3D or buffer.is_empty():
		problem = "its MultiMesh has no 3D transforms."
	elif count * mesh.get_faces().size() > MOST_CORNERS:
		problem = "its instances have too many triangles. Use fewer."
	if problem != "":
		report.leave_out("node", node.name, problem)
		return null
	if multimesh.use_custom_data:
		report.leave_out("custom data of the node", node.name, "in a crowd, INSTANCE_CUSTOM is the whole character's.")
	var stride: int = roundi(float(buffer.size()) / multimesh.instance_count)
	var merged: ArrayMesh = ArrayMesh.new()
	for surface in range(mesh.get_surface_count()):
		var primitive: int = mesh.surface_get_primitive_type(surface) if mesh is ArrayMesh else Mesh.PRIMITIVE_TRIANGLES
		if primitive != Mesh.PRIMITIVE_TRIANGLES:
			report.warn("Surface " + str(surface) + " of \"" + str(node.name) + "\" is left out: it is not a list of triangles.")
			continue
		var own: Array = mesh.surface_get_arrays(surface)
		var arrays: Array = []
		arrays.resize(Mesh.ARRAY_MAX)
		for index in range(count):
			var words: PackedFloat32Array = buffer.slice(index * stride, (index + 1) * stride)
			var placed: Array = _place(own, _Words.transform_at(words, 0), index)
			if multimesh.use_colors:
				_tint(placed, Color(words[12], words[13], words[14], words[15]))
			for array in range(Mesh.ARRAY_MAX):
				if index == 0:
					arrays[array] = placed[array]
				elif placed[array] != null:
					(arrays[array]).append_array(placed.get(array))
		var format: int = mesh.surface_get_format(surface) if mesh is ArrayMesh else 0
		merged.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, format & CUSTOM_FORMATS)
		merged.surface_set_material(merged.get_surface_count() - 1, mesh.surface_get_material(surface))
	return merged

## A copy of a surface as the instance with this number. Godot turns an instance's normals like its tangents.
static func _place(source: Array, place: Transform3D, number: int) -> Array:
	var arrays: Array = source.slice(0, Mesh.ARRAY_BONES).duplicate(true)
	arrays.resize(Mesh.ARRAY_MAX)
	var positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	for vertex in range(positions.size()):
		positions[vertex] = (place * positions[vertex])
	if arrays[Mesh.ARRAY_NORMAL] != null:
		var normals: PackedVector3Array = arrays[Mesh.ARRAY_NORMAL]
		for vertex in range(normals.size()):
			normals[vertex] = (place.basis * normals[vertex]).normalized()
	if arrays[Mesh.ARRAY_TANGENT] != null:
		var tangents: PackedFloat32Array = arrays[Mesh.ARRAY_TANGENT]
		for at in range(0, tangents.size(), 4):
			_Words.write_vector(tangents, at, (place.basis * _Words.vector_at(tangents, at)).normalized())
	if source[Mesh.ARRAY_INDEX] == null:
		return arrays
	var indices: PackedInt32Array = (source[Mesh.ARRAY_INDEX]).duplicate()
	for at in range(indices.size()):
		indices[at] += number * positions.size()
	arrays[Mesh.ARRAY_INDEX] = indices
	return arrays

static func _tint(arrays: Array, tint: Color) -> void:
	var colors: PackedColorArray = PackedColorArray()
	var own = arrays[Mesh.ARRAY_COLOR]
	for vertex in range((arrays[Mesh.ARRAY_VERTEX]).size()):
		colors.append(tint if own == null else (own[vertex] * tint))
	arrays[Mesh.ARRAY_COLOR] = colors

## About as many as a bake takes vertices.
const MOST_CORNERS: int = 4194304

## The bits of a surface's format that say how its four custom channels are stored.
const CUSTOM_FORMATS: int = 0xfff << Mesh.ARRAY_FORMAT_CUSTOM_BASE
