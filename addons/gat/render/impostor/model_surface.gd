# Built from src/render/impostor/model_surface.ts. Edit the source and run "npm run build".
@tool
## One surface that impostors are drawn from.
extends RefCounted

const _Sketcher = preload("res://addons/gat/core/sketcher.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _Body = preload("res://addons/gat/render/body.gd")

## Of the outfit that the model was made from. A crowd that shares the model has its own at the same index.
var body: _Body
var body_index: int
var level: int
## Its index in `body.meshes[level]`.
var surface: int
var _arrays: Array = []
var _facing: int = 0

## Main thread.
func _init(bodies: Array[_Body], of_body: int, of_level: int, of_surface: int):
	# ERROR: Unsupported expression: SuperKeyword
	body = bodies[of_body]
	body_index = of_body
	level = of_level
	surface = of_surface
	var mesh: ArrayMesh = body.meshes[of_level]
	_arrays = mesh.surface_get_arrays(of_surface)
	_arrays.resize(Mesh.ARRAY_MAX)
	var part = _MeshPart.of_surface(mesh, of_surface)
	if part != null:
		_facing = part.facing

## Any thread.
func send(sketcher) -> void:
	var positions: PackedFloat32Array = self._read_floats(Mesh.ARRAY_VERTEX)
	var indices: PackedInt32Array = self._read_ints(Mesh.ARRAY_INDEX)
	if indices.is_empty():
		indices = PackedInt32Array(range(floori(positions.size() / 3.0)))
	sketcher.add_sketch_surface(positions, self._read_floats(Mesh.ARRAY_NORMAL), self._read_floats(Mesh.ARRAY_TEX_UV), self._read_floats(Mesh.ARRAY_COLOR), self._read_floats(Mesh.ARRAY_WEIGHTS), self._read_floats(Mesh.ARRAY_CUSTOM1), self._read_floats(Mesh.ARRAY_CUSTOM2), self._read_floats(Mesh.ARRAY_CUSTOM3), self._read_ints(Mesh.ARRAY_BONES), indices, _facing, body.attachment)

func _read_floats(index: int) -> PackedFloat32Array:
	var values = _arrays[index]
	return PackedFloat32Array() if values == null else values.to_byte_array().to_float32_array()

func _read_ints(index: int) -> PackedInt32Array:
	return PackedInt32Array() if _arrays[index] == null else (_arrays.get(index))
