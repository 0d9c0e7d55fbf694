# Built from src/render/impostor/far_materials.ts. Edit the source and run "npm run build".
@tool
## The mesh of a batch for each far list, and its material.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _KeptShaders = preload("res://addons/gat/render/kept_shaders.gd")
const _LatePass = preload("res://addons/gat/render/occlusion/late_pass.gd")

var meshes: Array[ArrayMesh] = []
var _materials: Array[ShaderMaterial] = []
var _header: PackedStringArray = PackedStringArray()
var _uniform_names: PackedStringArray = PackedStringArray()

## `batch` is the instances that one mesh draws.
func _init(batch: int):
	# ERROR: Unsupported expression: SuperKeyword
	for kind in range(_ImpostorLayout.FAR_LISTS):
		meshes.append(self._create_points(batch) if kind == _ImpostorLayout.FAR_POINTS else self._create_quads(batch))
		_materials.append(ShaderMaterial.new())

## The lines of a shader for the looks' FEATURE_ flags.
static func list_defines(features: int) -> PackedStringArray:
	var defines: PackedStringArray = PackedStringArray()
	if (features & _Looks.FEATURE_COLOR) != 0:
		defines.append("#define GAT_TINT")
	if (features & _Looks.FEATURE_ALPHA) != 0:
		defines.append("#define GAT_FADES")
	if (features & _Looks.DRESS_FEATURES) != 0:
		defines.append("#define GAT_DRESS")
	return defines

## `header` is the render modes and the defines that all three share.
func dress(header: PackedStringArray, uniforms: Dictionary) -> void:
	for kind in range(_ImpostorLayout.FAR_LISTS):
		var material: ShaderMaterial = _materials[kind]
		if header != _header:
			material.shader = _KeptShaders.find_or_create(self._write_code(header, kind))
		for name in uniforms.keys():
			material.set_shader_parameter(str(name), uniforms.get(name))
		meshes[kind].surface_set_material(0, material)
	_header = header
	_uniform_names = PackedStringArray(uniforms.keys())
	_uniform_names.append("gat_level_tint")

## Gives cards and points their late copies as they are now, or takes those away.
func copy_late(is_wanted: bool) -> void:
	var header: PackedStringArray = _header.duplicate()
	header.append_array(["#define GAT_LATE", "render_mode " + str(_LatePass.MODES) + ";"])
	for kind in [_ImpostorLayout.FAR_CARDS, _ImpostorLayout.FAR_POINTS]:
		var material: ShaderMaterial = _materials[kind]
		material.next_pass = null
		if not is_wanted:
			continue
		var copy: ShaderMaterial = ShaderMaterial.new()
		copy.shader = _KeptShaders.find_or_create(self._write_code(header, kind))
		copy.render_priority = Material.RENDER_PRIORITY_MIN
		for name in _uniform_names:
			copy.set_shader_parameter(name, material.get_shader_parameter(name))
		material.next_pass = copy

## Takes the colours of cards and of points, for a header with GAT_LEVELS.
func tint(colors: Array[Color]) -> void:
	for kind in range(colors.size()):
		_materials[kind].set_shader_parameter("gat_level_tint", colors[kind])

func _write_code(header: PackedStringArray, kind: int) -> String:
	var lines: PackedStringArray = PackedStringArray(["shader_type spatial;", "render_mode skip_vertex_transform, cull_disabled;", "#define GAT_INFLUENCES 1"])
	lines.append_array(header)
	if kind == _ImpostorLayout.FAR_SHADOWS:
		lines.append("#define GAT_SHADOWS")
	if kind == _ImpostorLayout.FAR_POINTS:
		lines.append("#define GAT_POINTS")
	# Direct3D 12's points are one pixel anyway. Given a size, Godot draws them as quads, which it cannot do indirectly.
	if RenderingServer.get_current_rendering_driver_name() != "d3d12":
		lines.append("#define GAT_SIZES_POINTS")
	lines.append("#include \"" + str(INCLUDE.resource_path) + "\"")
	return "" + str("
".join(lines)) + "
"

func _create_points(batch: int) -> ArrayMesh:
	return self._create_mesh(Mesh.PRIMITIVE_POINTS, batch, PackedInt32Array(range(batch)))

func _create_quads(batch: int) -> ArrayMesh:
	var indices: PackedInt32Array = PackedInt32Array()
	for first in range(0, batch * 4, 4):
		indices.append_array([first, first + 2, first + 1, first + 1, first + 2, first + 3])
	return self._create_mesh(Mesh.PRIMITIVE_TRIANGLES, batch * 4, indices)

## The shader places each vertex by its number.
func _create_mesh(primitive: int, vertex_count: int, indices: PackedInt32Array) -> ArrayMesh:
	var vertices: PackedVector3Array = PackedVector3Array()
	vertices.resize(vertex_count)
	vertices.fill(Vector3.ZERO)
	var arrays: Array = []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = vertices
	arrays[Mesh.ARRAY_INDEX] = indices
	var mesh: ArrayMesh = ArrayMesh.new()
	mesh.add_surface_from_arrays(primitive, arrays)
	return mesh

const INCLUDE: ShaderInclude = preload("res://addons/gat/shaders/impostor.gdshaderinc")
