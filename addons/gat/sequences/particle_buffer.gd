# Built from src/sequences/particle_buffer.ts. Edit the source and run "npm run build".
@tool
## Makes the buffer of a MultiMesh with an instance at each vertex: three rows of a transform, then a colour.
extends RefCounted

const _MeshSurface = preload("res://addons/gat/meshes/mesh_surface.gd")
const _FrameRecipe = preload("res://addons/gat/sequences/frame_recipe.gd")

## Empty also when it is the reader that failed.
var problem: String = ""

## Drops the triangles and lines of `data`.
func build(data: GatMeshData, recipe: _FrameRecipe, reader: GatMeshReader) -> PackedFloat32Array:
	var buffer: PackedFloat32Array = PackedFloat32Array()
	data.triangles = PackedInt32Array()
	data.lines = PackedInt32Array()
	var surfaces: Array[_MeshSurface] = reader._build_surfaces(data, recipe.options)
	if surfaces.is_empty():
		return buffer
	var name: String = recipe.particle_scale_attribute
	if name != "":
		problem = data._find_attribute_problem(name, 1, 1)
	if problem != "":
		return buffer
	var scales: PackedFloat32Array = data.get_attribute(name)
	var arrays: Array = surfaces[0].arrays
	var positions: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	var has_colors: bool = arrays[Mesh.ARRAY_COLOR] != null
	var colors: PackedColorArray = (arrays[Mesh.ARRAY_COLOR]) if has_colors else PackedColorArray()
	buffer.resize(positions.size() * STRIDE)
	for index in range(positions.size()):
		var at: int = index * STRIDE
		var size: float = recipe.particle_scale * (1.0 if name == "" else scales[index])
		var position: Vector3 = positions[index]
		var color: Color = colors.get(index) if has_colors else Color.WHITE
		var scale: float = size if is_finite(size) else 0.0
		buffer[at] = scale
		buffer[at + 3] = position.x
		buffer[at + 5] = scale
		buffer[at + 7] = position.y
		buffer[at + 10] = scale
		buffer[at + 11] = position.z
		buffer[at + 12] = color.r
		buffer[at + 13] = color.g
		buffer[at + 14] = color.b
		buffer[at + 15] = color.a
	return buffer

const STRIDE: int = 16
