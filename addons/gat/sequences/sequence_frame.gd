# Built from src/sequences/sequence_frame.ts. Edit the source and run "npm run build".
@tool
## One file, read into what can be drawn. Between `start` and `is_done`, its results belong to a worker thread.
extends RefCounted

const _MeshSurface = preload("res://addons/gat/meshes/mesh_surface.gd")
const _FrameRecipe = preload("res://addons/gat/sequences/frame_recipe.gd")
const _ParticleBuffer = preload("res://addons/gat/sequences/particle_buffer.gd")
const _SequenceSearch = preload("res://addons/gat/sequences/sequence_search.gd")

var path: String
var number: int
var recipe: _FrameRecipe
var task: int = -1
var is_done: bool = false
var is_unwanted: bool = false
var is_reported: bool = false
## A whole error message, or an empty string.
var problem: String = ""
var attribute_names: PackedStringArray = PackedStringArray()
## A MultiMesh's buffer, if the recipe has particles.
var particles: PackedFloat32Array = PackedFloat32Array()
var bytes: int = self.OWN_BYTES
var seconds: float = 0.0
var _stamp: PackedInt64Array
var _surfaces: Array[_MeshSurface] = []
var _mesh: ArrayMesh = null

func _init(path: String, number: int, recipe: _FrameRecipe):
	# ERROR: Unsupported expression: SuperKeyword
	self.path = path
	self.number = number
	self.recipe = recipe
	# Taken before the file is read, so that a write during the read counts as a change.
	_stamp = self._read_stamp()

## Reads on a worker thread, and then defers `on_done`.
func start(on_done: Callable) -> void:
	task = WorkerThreadPool.add_task(_work.bind(on_done), false, "Gat mesh sequence")

func read() -> void:
	var began: int = Time.get_ticks_usec()
	var reader: GatMeshReader = GatMeshReader.new()
	var data: GatMeshData = reader.read_data(path)
	if data != null:
		self._build(data, reader)
	if problem == "":
		problem = reader.get_error_message()
	seconds = (Time.get_ticks_usec() - began) / 1000000.0

func is_outdated() -> bool:
	return self._read_stamp() != _stamp

## For the main thread. The mesh takes the place of the arrays.
func get_mesh() -> ArrayMesh:
	if _mesh == null:
		_mesh = GatMeshReader.new()._create_mesh(_surfaces)
	_surfaces = []
	return _mesh

func _work(on_done: Callable) -> void:
	self.read()
	is_done = true
	on_done.call_deferred()

func _build(data: GatMeshData, reader: GatMeshReader) -> void:
	if recipe.preprocessor.is_valid():
		recipe.preprocessor.call(data, number)
	attribute_names = data.get_attribute_names()
	if recipe.has_particles:
		var buffer: _ParticleBuffer = _ParticleBuffer.new()
		particles = buffer.build(data, recipe, reader)
		if buffer.problem != "":
			problem = "Cannot make particles of " + str(path) + ": " + str(buffer.problem)
		bytes += particles.size() * 4
	else:
		_surfaces = reader._build_surfaces(data, recipe.options)
		for surface in _surfaces:
			bytes += surface.byte_count

func _read_stamp() -> PackedInt64Array:
	var stamp: PackedInt64Array = PackedInt64Array()
	for part in _SequenceSearch.list_parts(path):
		stamp.append_array(PackedInt64Array([FileAccess.get_modified_time(part), FileAccess.get_size(part)]))
	return stamp

## Its objects, so that the cache's bound also holds for tiny, empty and failed frames.
const OWN_BYTES: int = 4096
