# Built from src/meshes/file_parser.ts. Edit the source and run "npm run build".
@tool
## Has the kernel parse one file of a built-in format.
extends RefCounted

const _FileProtocol = preload("res://addons/gat/data/file_protocol.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")

## Why `parse` returned null.
var problem: String = ""
var _message: _KernelMessage = _KernelMessage.new()

## In lower case, and from before any ".gz".
static func extension_of(path: String) -> String:
	return path.to_lower().trim_suffix(".gz").get_extension()

func parse(path: String) -> GatMeshData:
	var format: int = FORMATS.get(self.extension_of(path))
	var message: _KernelMessage = _message
	message.set_int(_Protocol.OPERATION, _Protocol.MESH_FILE)
	message.set_int(_FileProtocol.FILE_TASK, _FileProtocol.READ_FILE)
	message.set_int(_FileProtocol.FILE_FORMAT, format)
	if format == _FileProtocol.FORMAT_TETGEN:
		self._add_tetgen_files(path)
	else:
		self._add_file(_FileProtocol.FILE_CONTENT, path)
	if problem != "":
		return null
	var answer: Array = message.ask(func(section: int): return self._get_section_type(section))
	if message.failure == "":
		return self._to_data(answer)
	# The kernel ends a message with a full stop if it has named the way out.
	problem = message.failure + ("" if message.failure.ends_with(".") else WAY_OUT)
	return null

func _add_file(section: int, path: String) -> void:
	var file: FileAccess = FileAccess.open(path, FileAccess.READ)
	if file == null:
		problem = "it does not open (" + str(error_string(FileAccess.get_open_error())) + "). Check its permissions."
		return
	var length: int = file.get_length()
	if length > _FileProtocol.MAX_FILE_BYTES:
		problem = "it has " + str(length) + " bytes, and the limit is " + str(_FileProtocol.MAX_FILE_BYTES >> 20) + " MB. Split the mesh."
		return
	_message.set_file(section, file)

func _add_tetgen_files(path: String) -> void:
	var nodes: String = self._find_sibling(path, "node")
	var cells: String = self._find_sibling(path, "ele")
	if nodes == "":
		problem = "its vertices are in a .node file of the same name, which is missing. Put that beside it."
	else:
		self._add_file(_FileProtocol.FILE_CONTENT, nodes)
	if cells != "":
		self._add_file(_FileProtocol.FILE_COMPANION, cells)

func _find_sibling(path: String, extension: String) -> String:
	if self.extension_of(path) == extension:
		return path
	var stem: String = (path.get_basename() if path.to_lower().ends_with(".gz") else path).get_basename()
	for ending in [extension, extension.to_upper(), "" + str(extension) + ".gz", "" + str(extension.to_upper()) + ".GZ"]:
		if FileAccess.file_exists("" + str(stem) + "." + str(ending)):
			return "" + str(stem) + "." + str(ending)
	return ""

static func _get_section_type(section: int) -> int:
	var attribute_part: int = (section - _FileProtocol.DATA_ATTRIBUTES) % _FileProtocol.ATTRIBUTE_SECTIONS
	if attribute_part == _FileProtocol.ATTRIBUTE_VALUES:
		return Variant.Type.TYPE_PACKED_FLOAT32_ARRAY
	return SECTION_TYPES.get(section, Variant.Type.TYPE_PACKED_BYTE_ARRAY)

static func _to_data(answer: Array) -> GatMeshData:
	var data: GatMeshData = GatMeshData.new()
	data.positions = answer[_FileProtocol.DATA_POSITIONS]
	data.normals = answer[_FileProtocol.DATA_NORMALS]
	data.uvs = answer[_FileProtocol.DATA_UVS]
	data.colors = answer[_FileProtocol.DATA_COLORS]
	data.triangles = answer[_FileProtocol.DATA_TRIANGLES]
	data.lines = answer[_FileProtocol.DATA_LINES]
	for first in range(_FileProtocol.DATA_ATTRIBUTES, answer.size(), _FileProtocol.ATTRIBUTE_SECTIONS):
		data.set_attribute((answer[first + _FileProtocol.ATTRIBUTE_NAME]).get_string_from_utf32(), answer[first + _FileProtocol.ATTRIBUTE_VALUES], (answer[first + _FileProtocol.ATTRIBUTE_SIZE]).decode_s32(0), (answer[first + _FileProtocol.ATTRIBUTE_IS_PER_CELL]).decode_s32(0) != 0)
	return data

const WAY_OUT: String = ". Check that the file is whole and has the right extension, or export it again."

const SECTION_TYPES: Dictionary = {
	_FileProtocol.DATA_POSITIONS: Variant.Type.TYPE_PACKED_VECTOR3_ARRAY,
	_FileProtocol.DATA_NORMALS: Variant.Type.TYPE_PACKED_VECTOR3_ARRAY,
	_FileProtocol.DATA_UVS: Variant.Type.TYPE_PACKED_VECTOR2_ARRAY,
	_FileProtocol.DATA_COLORS: Variant.Type.TYPE_PACKED_COLOR_ARRAY,
	_FileProtocol.DATA_TRIANGLES: Variant.Type.TYPE_PACKED_INT32_ARRAY,
	_FileProtocol.DATA_LINES: Variant.Type.TYPE_PACKED_INT32_ARRAY,
}

const FORMATS: Dictionary = {
	"obj": _FileProtocol.FORMAT_OBJ,
	"ply": _FileProtocol.FORMAT_PLY,
	"stl": _FileProtocol.FORMAT_STL,
	"off": _FileProtocol.FORMAT_OFF,
	"vtk": _FileProtocol.FORMAT_VTK,
	"vtu": _FileProtocol.FORMAT_VTK_XML,
	"vtp": _FileProtocol.FORMAT_VTK_XML,
	"msh": _FileProtocol.FORMAT_GMSH,
	"mesh": _FileProtocol.FORMAT_MEDIT,
	"meshb": _FileProtocol.FORMAT_MEDIT,
	"inp": _FileProtocol.FORMAT_ABAQUS,
	"bdf": _FileProtocol.FORMAT_NASTRAN,
	"nas": _FileProtocol.FORMAT_NASTRAN,
	"fem": _FileProtocol.FORMAT_NASTRAN,
	"dat": _FileProtocol.FORMAT_TECPLOT,
	"tec": _FileProtocol.FORMAT_TECPLOT,
	"plt": _FileProtocol.FORMAT_TECPLOT,
	"node": _FileProtocol.FORMAT_TETGEN,
	"ele": _FileProtocol.FORMAT_TETGEN,
}
