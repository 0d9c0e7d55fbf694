# Built from src/meshes/mesh_surface.ts. Edit the source and run "npm run build".
@tool
## The arguments of one call of ArrayMesh.add_surface_from_arrays.
extends RefCounted

const _FileProtocol = preload("res://addons/gat/data/file_protocol.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")

var primitive: int = Mesh.PRIMITIVE_POINTS
var arrays: Array = []
var flags: int = 0
## Of the arrays.
var byte_count: int = 0

## From the group of the kernel's answer that begins at the section `first`.
func _init(answer: _KernelMessage, first: int):
	# ERROR: Unsupported expression: SuperKeyword
	var corners: int = answer.get_int(first + _FileProtocol.DRAWN_CORNERS)
	if corners > 1:
		primitive = Mesh.PRIMITIVE_LINES if corners == 2 else Mesh.PRIMITIVE_TRIANGLES
	var sections: Array[PackedByteArray] = answer.sections.slice(first, first + _FileProtocol.DRAWN_SECTIONS)
	for section in sections:
		byte_count += section.size()
	arrays.resize(Mesh.ARRAY_MAX)
	self._keep(Mesh.ARRAY_VERTEX, sections[_FileProtocol.DRAWN_POSITIONS].to_vector3_array())
	self._keep(Mesh.ARRAY_NORMAL, sections[_FileProtocol.DRAWN_NORMALS].to_vector3_array())
	self._keep(Mesh.ARRAY_TEX_UV, sections[_FileProtocol.DRAWN_UVS].to_vector2_array())
	self._keep(Mesh.ARRAY_COLOR, sections[_FileProtocol.DRAWN_COLORS].to_color_array())
	self._keep(Mesh.ARRAY_INDEX, sections[_FileProtocol.DRAWN_INDICES].to_int32_array())
	for index in range(_FileProtocol.CUSTOM_CHANNEL_COUNT):
		if sections[_FileProtocol.DRAWN_CUSTOM + index].is_empty():
			continue
		self._keep(Mesh.ARRAY_CUSTOM0 + index, sections[_FileProtocol.DRAWN_CUSTOM + index].to_float32_array())
		flags += Mesh.ARRAY_CUSTOM_RGBA_FLOAT << (Mesh.ARRAY_FORMAT_CUSTOM_BASE + index * Mesh.ARRAY_FORMAT_CUSTOM_BITS)

func _keep(slot: int, values) -> void:
	if len(values) > 0:
		arrays[slot] = values
