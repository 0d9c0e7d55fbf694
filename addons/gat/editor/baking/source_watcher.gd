# Built from src/editor/baking/source_watcher.ts. Edit the source and run "npm run build".
@tool
## Knows the project's baked characters, and has each baked again when a file that it came from changes.
extends Node

const _Origin = preload("res://addons/gat/bake/origin.gd")
const _SourceStamp = preload("res://addons/gat/bake/source_stamp.gd")
const _BakeJob = preload("res://addons/gat/editor/baking/bake_job.gd")
const _BakeQueue = preload("res://addons/gat/editor/baking/bake_queue.gd")

var _queue: _BakeQueue
var _files: EditorFileSystem = EditorInterface.get_resource_filesystem()
# By resource file: its origin, and the time and size that the file had then.
var _origins: Dictionary = {}
var _versions: Dictionary = {}
# The stamp that each character was last baked for, so that a bake that fails is not tried for ever.
var _tried: Dictionary = {}
var _unchecked: Array[String] = []
var _reimported: PackedStringArray = PackedStringArray()
var _is_scan_due: bool = true
var _has_scanned: bool = false

func _init(queue: _BakeQueue):
	# ERROR: Unsupported expression: SuperKeyword
	_queue = queue
	_files.filesystem_changed.connect(scan_soon)
	_files.resources_reimported.connect(_note_reimport)

func scan_soon() -> void:
	_is_scan_due = true

## The character that was baked from a model, wherever it has moved, or an empty string.
func find_character(model: String) -> String:
	for path in self._list_resources(_files.get_filesystem()):
		if self._read_origin(path).find_source() == model:
			return path
	return ""

# One file a frame, since reading an origin loads the character.
func _process(_delta: float) -> void:
	if _files.is_scanning():
		return
	if _is_scan_due:
		_is_scan_due = false
		_unchecked = self._list_resources(_files.get_filesystem())
		_has_scanned = _has_scanned or (_files.get_filesystem()).get_subdir_count() > 0
	if _unchecked.is_empty():
		_reimported.clear()
	else:
		self._check(_unchecked.pop_back())

# A glTF's .bin file is in no stamp, so a reimport counts by itself. A project's first import does not.
func _note_reimport(paths: PackedStringArray) -> void:
	if _has_scanned:
		_reimported.append_array(paths)
	self.scan_soon()

func _list_resources(folder: EditorFileSystemDirectory) -> Array[String]:
	var paths: Array[String] = []
	for file in range(folder.get_file_count()):
		if folder.get_file_type(file) == "Resource" and folder.get_file(file).ends_with(".res"):
			paths.append(folder.get_file_path(file))
	for index in range(folder.get_subdir_count()):
		paths.append_array(self._list_resources(folder.get_subdir(index)))
	return paths

func _read_origin(path: String) -> _Origin:
	if not FileAccess.file_exists(path):
		return _Origin.new()
	var loaded: GatCharacter = ResourceLoader.get_cached_ref(path) as GatCharacter
	var version: String = "" + str(FileAccess.get_modified_time(path)) + " " + str(FileAccess.get_size(path))
	if loaded != null or _versions.get(path, "") != version:
		_versions.set(path, version)
		_origins.set(path, _Origin.new(load(path) as GatCharacter if self._is_character(path) else null))
	return _origins.get(path)

func _is_character(path: String) -> bool:
	for dependency in ResourceLoader.get_dependencies(path):
		if dependency.contains("/gat_character.gd"):
			return true
	return false

func _check(path: String) -> void:
	var origin: _Origin = self._read_origin(path)
	if origin.source_path == "" or not FileAccess.file_exists(origin.find_source()):
		return
	var stamp: _SourceStamp = _SourceStamp.new(origin.list_files())
	var is_stale: bool = stamp.get_text() != origin.stamp and stamp.get_text() != _tried.get(path, "")
	for file in _reimported:
		is_stale = is_stale or stamp.files.has(file)
	if not is_stale:
		return
	_tried.set(path, stamp.get_text())
	_queue.request(_BakeJob.new(path, origin.find_source(), _queue.unsaved.get(path, origin.settings)))
