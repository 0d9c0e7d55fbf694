# Built from src/bake/exchange/vat/vat_writer.ts. Edit the source and run "npm run build".
@tool
## Has the kernel turn a character's frames into texels, and its first frame into a mesh with a lookup.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _VatRows = preload("res://addons/gat/bake/vat/vat_rows.gd")
const _VatTask = preload("res://addons/gat/bake/vat/vat_task.gd")
const _VatGrid = preload("res://addons/gat/bake/exchange/vat/vat_grid.gd")
const _VatImage = preload("res://addons/gat/bake/exchange/vat/vat_image.gd")

## The kernel's first failure, or an empty string.
var problem: String = ""
var _frames: _VertexFrames
var _mesh: ArrayMesh
var _grid: _VatGrid
var _options: GatVatExportOptions
var _surfaces: Array[Array] = []

func _init(character: GatCharacter, grid: _VatGrid, options: GatVatExportOptions):
	# ERROR: Unsupported expression: SuperKeyword
	_frames = character._vertex_frames
	_mesh = character._meshes[0]
	_grid = grid
	_options = options
	for surface in range(_mesh.get_surface_count()):
		_surfaces.append(_mesh.surface_get_arrays(surface))

## `map` takes a texel to its vector, as for an import. Returns the box of the texels. With no image it only measures.
func write(image: _VatImage, rows: _VatRows, map: Transform3D, writes_normals: bool) -> AABB:
	var chunk_size: int = _VatTask.count_chunk_frames(_frames.column_count)
	var box: AABB = AABB()
	for first in range(0, _frames.frame_count, chunk_size):
		var end: int = mini(first + chunk_size, _frames.frame_count)
		var message: _KernelMessage = self._create_request(_VatProtocol.VAT_WRITE_TEXELS, _surfaces)
		message.set_bytes(_VatProtocol.VAT_RECORDS, _VatTask.slice_frames(_frames, first, end))
		message.set_int(_VatProtocol.VAT_WRITES_NORMALS, int(writes_normals))
		message.set_int(_VatProtocol.VAT_SAMPLE, _VatProtocol.VAT_SAMPLE_BYTE if image == null else image.sample)
		_VatTask.set_map(message, _VatProtocol.VAT_NORMAL_MAP if writes_normals else _VatProtocol.VAT_POSITION_MAP, map.affine_inverse())
		if not self._send(message):
			break
		var written: AABB = _VatTask.get_box(message, _VatProtocol.VAT_WRITTEN_BOX)
		box = written if first == 0 else box.merge(written)
		if image != null:
			image.set_rows(rows.list_rows(PackedInt32Array(range(first, end))), message.sections[_VatProtocol.VAT_WRITTEN_ROWS])
	return box

func build_mesh() -> ArrayMesh:
	var mesh: ArrayMesh = ArrayMesh.new()
	for source in _surfaces:
		var message: _KernelMessage = self._create_request(_VatProtocol.VAT_EXPORT_SURFACE, [source])
		var tangents = source[Mesh.ARRAY_TANGENT]
		var has_tangents: bool = tangents != null and _frames.record_words == _Layout.VERTEX_WORDS_WITH_TANGENT
		if tangents != null:
			message.set_bytes(_VatProtocol.VAT_MESH_TANGENTS, tangents.to_byte_array())
		if not self._send(message):
			break
		var arrays: Array = []
		arrays.resize(Mesh.ARRAY_MAX)
		arrays[Mesh.ARRAY_VERTEX] = message.sections[_Protocol.ARRAY_POSITIONS].to_vector3_array()
		arrays[Mesh.ARRAY_NORMAL] = message.sections[_Protocol.ARRAY_NORMALS].to_vector3_array()
		if has_tangents:
			arrays[Mesh.ARRAY_TANGENT] = message.sections[_Protocol.ARRAY_TANGENTS].to_float32_array()
		arrays[Mesh.ARRAY_COLOR] = source[Mesh.ARRAY_COLOR]
		arrays[Mesh.ARRAY_INDEX] = source[Mesh.ARRAY_INDEX]
		var flags: int = self._place_uvs(arrays, source, message.sections[_Protocol.ARRAY_UVS].to_vector2_array())
		mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, [], {}, flags)
		var surface: int = mesh.get_surface_count() - 1
		mesh.surface_set_material(surface, _mesh.surface_get_material(surface))
	return mesh

## OpenVAT's lookup is the last set, and the others' the second. Returns the flags that a third set needs.
func _place_uvs(arrays: Array, source: Array, lookup: PackedVector2Array) -> int:
	var blank: PackedVector2Array = PackedVector2Array()
	blank.resize(lookup.size())
	arrays[Mesh.ARRAY_TEX_UV] = blank if source[Mesh.ARRAY_TEX_UV] == null else source[Mesh.ARRAY_TEX_UV]
	arrays[Mesh.ARRAY_TEX_UV2] = lookup
	var second = source[Mesh.ARRAY_TEX_UV2]
	if second == null:
		return 0
	var is_last: bool = _options.layout == GatVatExportOptions.LAYOUT_OPENVAT
	if is_last:
		arrays[Mesh.ARRAY_TEX_UV2] = second
	arrays[Mesh.ARRAY_CUSTOM0] = (lookup if is_last else second).to_byte_array().to_float32_array()
	return Mesh.ARRAY_CUSTOM_RG_FLOAT << Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT

func _create_request(task: int, surfaces: Array[Array]) -> _KernelMessage:
	var positions: PackedVector3Array = PackedVector3Array()
	var columns: PackedFloat32Array = PackedFloat32Array()
	for arrays in surfaces:
		positions.append_array(arrays[Mesh.ARRAY_VERTEX])
		columns.append_array(arrays[Mesh.ARRAY_CUSTOM1])
	var message: _KernelMessage = _VatTask.create_on_records(task, _frames, PackedByteArray())
	message.set_bytes(_VatProtocol.VAT_FIRST_FRAME, _VatTask.slice_frames(_frames, 0, 1))
	message.set_bytes(_VatProtocol.VAT_MESH_POSITIONS, positions.to_byte_array())
	message.set_bytes(_VatProtocol.VAT_MESH_COLUMNS, columns.to_byte_array())
	message.set_int(_VatProtocol.VAT_IS_ABSOLUTE, int(_options.absolute_positions))
	message.set_int(_VatProtocol.VAT_WIDTH, _grid.width)
	message.set_int(_VatProtocol.VAT_IS_REVERSED, int(_options.layout == GatVatExportOptions.LAYOUT_OPENVAT))
	message.set_bytes(_VatProtocol.VAT_MARKS, _grid.marks.to_byte_array())
	return message

func _send(message: _KernelMessage) -> bool:
	if problem == "":
		message.send()
	if message.failure != "":
		problem = "" + str(message.failure) + ". Set high_precision, or bake it again."
	return problem == ""
