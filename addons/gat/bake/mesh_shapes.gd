# Built from src/bake/mesh_shapes.ts. Edit the source and run "npm run build".
@tool
## Numbers the blend shapes of a scene's meshes, and gathers their arrays for the kernel.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")

## The request's section.
var section: PackedByteArray = PackedByteArray()
var _shapes: _BlendShapes = _BlendShapes.new()
# By shape.
var _nodes: Array[MeshInstance3D] = []

func _init(scene: _SourceScene, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	for index in range(scene.meshes.size()):
		var node: MeshInstance3D = scene.meshes[index]
		for shape in range(node.get_blend_shape_count()):
			var name: String = String((node.mesh).get_blend_shape_name(shape))
			var value: float = node.get_blend_shape_value(shape)
			if not is_finite(value):
				report.fail("the blend shape \"" + str(name) + "\" of \"" + str(node.name) + "\" is at " + str(value) + ". Set it to 0.")
			_nodes.append(node)
			_shapes.names.append(name)
			_shapes.meshes.append(scene.mesh_names[index])
			_shapes.rest_values.append(value)
	if _nodes.size() > _Format.MAX_JOINTS:
		report.fail("it has " + str(_nodes.size()) + " blend shapes, and the limit is " + str(_Format.MAX_JOINTS) + ". Remove some.")

## `part` is the surface's first section. A stand-in's shapes follow its original's, by name.
func add_surface(node: MeshInstance3D, original: MeshInstance3D, surface: int, part: int) -> void:
	if node.get_blend_shape_count() == 0:
		return
	var mesh: ArrayMesh = node.mesh
	var shapes: Array[Array] = mesh.surface_get_blend_shape_arrays(surface)
	for shape in range(shapes.size()):
		var header: PackedFloat32Array = PackedFloat32Array()
		header.resize(_Protocol.SHAPE_ARRAYS)
		header[_Protocol.SHAPE_PART] = part
		header[_Protocol.SHAPE_NUMBER] = self._find(original, String(mesh.get_blend_shape_name(shape)))
		header[_Protocol.SHAPE_IS_RELATIVE] = float(mesh.blend_shape_mode == Mesh.BLEND_SHAPE_MODE_RELATIVE)
		if header[_Protocol.SHAPE_NUMBER] < 0.0:
			continue
		section.append_array(header.to_byte_array())
		for index in [Mesh.ARRAY_VERTEX, Mesh.ARRAY_NORMAL, Mesh.ARRAY_TANGENT]:
			var array = shapes[shape][index]
			if array != null:
				section.append_array(array.to_byte_array())

## Null for a scene with none.
func read_answer(answer: _KernelMessage) -> _BlendShapes:
	if _nodes.is_empty():
		return null
	_shapes.bytes = answer.sections[_Protocol.BUILT_SHAPE_RECORDS]
	_shapes.offset_step = answer.get_float(_Protocol.BUILT_SHAPE_STEP)
	var reaches: PackedFloat32Array = answer.sections[_Protocol.BUILT_SHAPE_REACHES].to_float32_array()
	reaches.resize(_nodes.size())
	_shapes.reaches = reaches
	return _shapes

## A stand-in for several meshes has no original, and follows the first that has the shape.
func _find(original: MeshInstance3D, name: String) -> int:
	var shape: int = _shapes.names.find(name)
	while shape >= 0 and original != null and _nodes[shape] != original:
		shape = _shapes.names.find(name, shape + 1)
	return shape
