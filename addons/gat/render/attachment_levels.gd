# Built from src/render/attachment_levels.ts. Edit the source and run "npm run build".
@tool
## Turns an attachment's mesh into what a baked rigid part is: moved to its place at rest, and bound to one joint.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Body = preload("res://addons/gat/render/body.gd")

## The engine's own simplifier makes the coarser levels, since a game may have no bake library.
static func build(mesh: Mesh, placement: Transform3D, bind: int) -> _Body:
	var simplifier: ImporterMesh = ImporterMesh.new()
	for surface in range(mesh.get_surface_count()):
		if mesh is ArrayMesh and mesh.surface_get_primitive_type(surface) != Mesh.PRIMITIVE_TRIANGLES:
			continue
		var arrays: Array = place(mesh.surface_get_arrays(surface), placement)
		simplifier.add_surface(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, mesh.surface_get_material(surface))
	simplifier.generate_lods(60.0, 25.0, [])
	var depth: int = 0
	for surface in range(simplifier.get_surface_count()):
		depth = maxi(depth, simplifier.get_surface_lod_count(surface))
	var body: _Body = _Body.new()
	for surface in range(simplifier.get_surface_count()):
		body.geometry_hash = hash([body.geometry_hash, simplifier.get_surface_arrays(surface)])
	var stride: int = maxi(1, ceili(float(depth) / COARSER_LEVELS))
	for level in range(0, depth + stride, stride):
		add_level(body, simplifier, level, bind)
	var part: _MeshPart = _MeshPart.new()
	part.has_space = true
	part.is_rigid = true
	part.placement = placement
	part.bind = bind
	var parts: Array = []
	parts.resize(simplifier.get_surface_count())
	parts.fill(part)
	for level_mesh in body.meshes:
		level_mesh.set_meta(_MeshPart.META, parts)
	return body

## For a ring or a bar, which is two triangles and so has one level. `source` is the bar or the region that it shows.
static func make_marker(body: _Body, source: int) -> void:
	var part = _MeshPart.of_surface(body.meshes[0], 0)
	part.is_marker = true
	part.uniforms.set("marker_source", source)
	body.settings.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF

static func add_level(body: _Body, simplifier: ImporterMesh, level: int, bind: int) -> void:
	var mesh: ArrayMesh = ArrayMesh.new()
	mesh.set_meta(_Format.RIGID_MESH, true)
	var error: float = 0.0
	for surface in range(simplifier.get_surface_count()):
		var arrays: Array = simplifier.get_surface_arrays(surface).duplicate()
		var lod: int = mini(level, simplifier.get_surface_lod_count(surface)) - 1
		if lod >= 0:
			arrays[Mesh.ARRAY_INDEX] = simplifier.get_surface_lod_indices(surface, lod)
			error = maxf(error, simplifier.get_surface_lod_size(surface, lod))
		# The shader gives the first influence whatever weight the others leave.
		var binds: PackedInt32Array = PackedInt32Array()
		var weights: PackedFloat32Array = PackedFloat32Array()
		binds.resize((arrays[Mesh.ARRAY_VERTEX]).size() * 4)
		binds.fill(bind)
		weights.resize(binds.size())
		arrays[Mesh.ARRAY_BONES] = binds
		arrays[Mesh.ARRAY_WEIGHTS] = weights
		var mesh_numbers: PackedFloat32Array = weights.slice(0, weights.size() >> 2)
		mesh_numbers.fill(-1.0)
		arrays[Mesh.ARRAY_CUSTOM2] = mesh_numbers
		var flags: int = Mesh.ARRAY_CUSTOM_R_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM2_SHIFT
		mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags)
		mesh.surface_set_material(surface, simplifier.get_surface_material(surface))
	body.meshes.append(mesh)
	body.surfaces.append(PackedInt32Array(range(mesh.get_surface_count())))
	body.errors.append(error)

static func place(source: Array, placement: Transform3D) -> Array:
	var arrays: Array = source.duplicate()
	for unused in range(Mesh.ARRAY_CUSTOM0, Mesh.ARRAY_INDEX):
		arrays[unused] = null
	var positions: PackedVector3Array = (placement * arrays[Mesh.ARRAY_VERTEX])
	arrays[Mesh.ARRAY_VERTEX] = positions
	var is_mirrored: bool = placement.basis.determinant() < 0.0
	if arrays[Mesh.ARRAY_INDEX] == null:
		arrays[Mesh.ARRAY_INDEX] = PackedInt32Array(range(positions.size()))
	if is_mirrored:
		(arrays[Mesh.ARRAY_INDEX]).reverse()
	var normals = arrays[Mesh.ARRAY_NORMAL]
	var tangents = arrays[Mesh.ARRAY_TANGENT]
	var normal_basis: Basis = placement.basis.inverse().transposed()
	for vertex in range(positions.size()):
		if normals != null:
			normals.set(vertex, (normal_basis * normals.get(vertex)).normalized())
		if tangents == null:
			continue
		_Words.write_vector(tangents, vertex * 4, (placement.basis * _Words.vector_at(tangents, vertex * 4)).normalized())
		if is_mirrored:
			tangents[vertex * 4 + 3] *= -1.0
	return arrays

## Each level costs draw calls, and an attachment is small.
const COARSER_LEVELS: int = 2
