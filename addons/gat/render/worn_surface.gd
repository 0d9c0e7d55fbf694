# Built from src/render/worn_surface.ts. Edit the source and run "npm run build".
@tool
## A surface of a crowd's own copy of a mesh, and the one that it is a copy of.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")
const _SurfaceUse = preload("res://addons/gat/render/surface_use.gd")

## Its mesh among the crowd's, and its place in that.
var mesh_number: int = 0
var index: int = 0
var body: _Body
var part: _MeshPart
var paint: _SurfacePaint = null
var _source: ArrayMesh
var _source_index: int
var _sort_place: int

func _init(body: _Body, level: int, surface: int):
	# ERROR: Unsupported expression: SuperKeyword
	self.body = body
	_source = body.meshes[level]
	_source_index = surface
	part = _MeshPart.of_surface(_source, surface)
	_sort_place = body.sort_place if part != null and part.sort_index >= 0 else -1

## Some of a mesh's surfaces. With none, it has one triangle of no size.
static func copy_mesh(source: ArrayMesh, surfaces: PackedInt32Array) -> ArrayMesh:
	if surfaces.size() == source.get_surface_count():
		return source.duplicate()
	var mesh: ArrayMesh = ArrayMesh.new()
	if surfaces.is_empty():
		var blank: SurfaceTool = SurfaceTool.new()
		blank.begin(Mesh.PRIMITIVE_TRIANGLES)
		blank.set_normal(Vector3.UP)
		blank.set_tangent(Plane(Vector3.RIGHT, 1.0))
		blank.set_bones(PackedInt32Array([0, 0, 0, 0]))
		blank.set_weights(PackedFloat32Array([1.0, 0.0, 0.0, 0.0]))
		for _corner in range(3):
			blank.add_vertex(Vector3.ZERO)
		blank.index()
		return blank.commit(mesh)
	# The stored form, which is copied without decoding the vertices.
	var stored = source.get("_surfaces")
	var chosen: Array = []
	for surface in surfaces:
		chosen.append(stored[surface])
	mesh.set("_surfaces", chosen)
	return mesh

func is_copy_of(mesh: ArrayMesh, surface: int) -> bool:
	return mesh == _source and surface == _source_index

func is_marker() -> bool:
	return part != null and part.is_marker

func get_material() -> Material:
	return _source.surface_get_material(_source_index)

func take_paint(found: _SurfacePaint) -> void:
	paint = found
	if found != null:
		found.add_surface(_source, _source_index)

## Takes one of the use's roles.
func describe_use(role: int) -> _SurfaceUse:
	var use: _SurfaceUse = _SurfaceUse.new()
	use.is_rigid = _source.has_meta(_Format.RIGID_MESH)
	use.part = part
	use.sort_place = _sort_place
	use.role = role
	return use
