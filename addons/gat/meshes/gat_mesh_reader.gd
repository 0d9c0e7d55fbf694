# Built from src/meshes/gat_mesh_reader.ts. Edit the source and run "npm run build".
@tool
## Reads a mesh file with no import: OBJ, PLY, STL, OFF, VTK, VTU, VTP, Gmsh, Medit, Abaqus, Nastran, Tecplot or TetGen.
##
## It works in the editor, in a running game and headless. Give each thread a reader of its own.
## [codeblock]
## var reader := GatMeshReader.new()
## var mesh := reader.read("res://flow/step_12.vtu")
## if mesh == null:
##     print(reader.get_error_message())
## [/codeblock]
extends RefCounted
class_name GatMeshReader

const _KernelLibrary = preload("res://addons/gat/native/kernel_library.gd")
const _FileParser = preload("res://addons/gat/meshes/file_parser.gd")
const _MeshSurface = preload("res://addons/gat/meshes/mesh_surface.gd")
const _SurfaceBuilder = preload("res://addons/gat/meshes/surface_builder.gd")

static var _formats: Array[GatMeshFormat] = []
static var _formats_mutex: Mutex = Mutex.new()
var _error_message: String = ""
var _color_material: StandardMaterial3D = null

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_KernelLibrary.prepare()

## The extensions that can be read, in lower case. A built-in one may also be followed by [code].gz[/code].
static func get_extensions() -> PackedStringArray:
	var extensions: PackedStringArray = PackedStringArray(_FileParser.FORMATS.keys())
	for format in GatMeshReader._list_formats():
		for extension in GatMeshReader._extensions_of(format):
			if not extensions.has(extension):
				extensions.append(extension)
	return extensions

## Has every reader use [param format] for its extensions, in place of any built-in or earlier one.
static func add_format(format: GatMeshFormat) -> void:
	if format == null or format._get_extensions().is_empty():
		push_error("Cannot add the mesh format: it has no extensions. Pass a GatMeshFormat that overrides _get_extensions().")
		return
	GatMeshReader._formats_mutex.lock()
	GatMeshReader._formats.erase(format)
	GatMeshReader._formats.push_front(format)
	GatMeshReader._formats_mutex.unlock()

## Undoes [method add_format].
static func remove_format(format: GatMeshFormat) -> void:
	GatMeshReader._formats_mutex.lock()
	GatMeshReader._formats.erase(format)
	GatMeshReader._formats_mutex.unlock()

## Returns a mesh with a surface of triangles, one of lines, both, or one of points. A file with no vertices gives
## one with no surface. Returns null on failure, and then [method get_error_message] says why.
func read(path: String, options: GatMeshOptions = null) -> ArrayMesh:
	var data: GatMeshData = self.read_data(path)
	return null if data == null else self.build_mesh(data, options)

## Returns the file's contents as plain arrays, to look at or change before [method build_mesh]. Null on failure.
func read_data(path: String) -> GatMeshData:
	_error_message = ""
	var data: GatMeshData = self._parse(path)
	if data == null:
		_error_message = "Cannot read " + str("a mesh file" if path == "" else path) + ": " + str(_error_message)
	else:
		data._path = path
	return data

## Makes a mesh of what [method read_data] gave. [param data] is not changed. Null on failure.
func build_mesh(data: GatMeshData, options: GatMeshOptions = null) -> ArrayMesh:
	var surfaces: Array[_MeshSurface] = self._build_surfaces(data, options)
	return self._create_mesh(surfaces) if _error_message == "" else null

## Why the last call failed, with the file and the place in it. Empty after a call that worked.
func get_error_message() -> String:
	return _error_message

# Calls no server, so it suits a worker thread. It has failed if there is an error message.
func _build_surfaces(data: GatMeshData, options: GatMeshOptions) -> Array[_MeshSurface]:
	var builder: _SurfaceBuilder = _SurfaceBuilder.new()
	var surfaces: Array[_MeshSurface] = []
	builder.problem = "it is null. Pass what read_data() returned, or a new GatMeshData." if data == null else _KernelLibrary.ensure_loaded()
	if builder.problem == "":
		surfaces = builder.build(data, GatMeshOptions.new() if options == null else options)
	var name: String = "the data" if data == null or data._path == "" else data._path
	_error_message = "" if builder.problem == "" else "Cannot make a mesh of " + str(name) + ": " + str(builder.problem)
	return surfaces

func _create_mesh(surfaces: Array[_MeshSurface]) -> ArrayMesh:
	var mesh: ArrayMesh = ArrayMesh.new()
	for surface in surfaces:
		mesh.add_surface_from_arrays(surface.primitive, surface.arrays, [], {}, surface.flags)
		if surface.arrays[Mesh.ARRAY_COLOR] != null:
			mesh.surface_set_material(mesh.get_surface_count() - 1, self._get_color_material())
	return mesh

# Godot's default material ignores the colours of vertices.
func _get_color_material() -> StandardMaterial3D:
	if _color_material == null:
		_color_material = StandardMaterial3D.new()
		_color_material.vertex_color_use_as_albedo = true
		_color_material.vertex_color_is_srgb = true
	return _color_material

func _parse(path: String) -> GatMeshData:
	if not FileAccess.file_exists(path):
		return self._refuse(GatMeshReader._MISSING)
	for format in GatMeshReader._list_formats():
		for extension in GatMeshReader._extensions_of(format):
			if not path.to_lower().ends_with("." + str(extension)):
				continue
			var own: GatMeshData = format._read(path)
			return own if own != null else self._refuse("the format added for ." + str(extension) + " returned null. Check the file, and that script's _read().")
	if not _FileParser.FORMATS.has(_FileParser.extension_of(path)):
		var known: String = ", ".join(GatMeshReader.get_extensions())
		return self._refuse("no format has its extension. Use one of " + str(known) + ", or add a GatMeshFormat.")
	var parser: _FileParser = _FileParser.new()
	parser.problem = _KernelLibrary.ensure_loaded()
	var data: GatMeshData = parser.parse(path) if parser.problem == "" else null
	return data if data != null else self._refuse(parser.problem)

func _refuse(problem: String) -> GatMeshData:
	_error_message = problem
	return null

static func _list_formats() -> Array[GatMeshFormat]:
	GatMeshReader._formats_mutex.lock()
	var formats: Array[GatMeshFormat] = GatMeshReader._formats.duplicate()
	GatMeshReader._formats_mutex.unlock()
	return formats

static func _extensions_of(format: GatMeshFormat) -> PackedStringArray:
	var extensions: PackedStringArray = PackedStringArray()
	for extension in format._get_extensions():
		extensions.append(extension.to_lower().trim_prefix("."))
	return extensions

const _MISSING: String = "there is no such file. Check the path, and in an exported game that the export includes the file."
