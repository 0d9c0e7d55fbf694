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
# By resource file: its origin, and the version of the file that it was read from.
var _origins: Dictionary = {}
var _versions: Dictionary = {}
# By character: its version and its sources' stamp at the last check, so that a bake that fails is not tried for ever.
var _checked: Dictionary = {}
# By character: the files in that stamp.
var _sources: Dictionary = {}
var _unchecked: Array[String] = []
var _is_scan_due: bool = true

func _init(queue: _BakeQueue):
	# ERROR: Unsupported expression: SuperKeyword
	_queue = queue
	_files.filesystem_changed.connect(_scan_soon)
	_files.resources_reimported.connect(_note_reimport)

## The character that was baked from a model, wherever it has moved, or an empty string.
func find_character(model: String) -> String:
	for path in self._list_resources(_files.get_filesystem()):
		if self._read_origin(path).find_source() == model:
			return path
	return ""

# One file a frame, since reading an origin loads the character.
func _process(_delta: float) -> void:
	if _files.is_scanning() or _queue.is_importing():
		return
	if _is_scan_due:
		_is_scan_due = false
		_unchecked = self._list_resources(_files.get_filesystem())
	if not _unchecked.is_empty():
		self._check(_unchecked.pop_back(), false)

# The editor takes no note of a file that it cannot open itself, as most of a sequence's are.
func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_APPLICATION_FOCUS_IN:
		self._scan_soon()

func _scan_soon() -> void:
	_is_scan_due = true

func _note_reimport(paths: PackedStringArray) -> void:
	for path in _sources.keys():
		var is_touched: bool = false
		for file in _sources.get(path):
			is_touched = is_touched or paths.has(file)
		if is_touched:
			self._check(path, true)
	self._scan_soon()

func _list_resources(folder: EditorFileSystemDirectory) -> Array[String]:
	var paths: Array[String] = []
	for file in range(folder.get_file_count()):
		if folder.get_file_type(file) == "Resource" and ["res", "tres"].has(folder.get_file(file).get_extension()):
			paths.append(folder.get_file_path(file))
	for index in range(folder.get_subdir_count()):
		paths.append_array(self._list_resources(folder.get_subdir(index)))
	return paths

## From the file, since a loaded character may be behind it.
func _read_origin(path: String) -> _Origin:
	var version: String = _BakeJob.find_version(path)
	if version == "":
		return _Origin.new()
	if _versions.get(path, "") != version:
		var character: GatCharacter = null
		if self._is_character(path):
			character = ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE) as GatCharacter
		_versions.set(path, version)
		_origins.set(path, _Origin.new(character))
	return _origins.get(path)

func _is_character(path: String) -> bool:
	for dependency in ResourceLoader.get_dependencies(path):
		if dependency.contains("/gat_character.gd"):
			return true
	return false

func _check(path: String, is_reimported: bool) -> void:
	var origin: _Origin = self._read_origin(path)
	if origin.source_path == "" or not FileAccess.file_exists(origin.find_source()):
		return
	var stamp: _SourceStamp = _SourceStamp.new(origin)
	var state: String = "" + str(_versions.get(path)) + " " + str(stamp.get_text())
	var is_as_before: bool = state == _checked.get(path, "")
	_checked.set(path, state)
	_sources.set(path, stamp.files)
	# A reimport that changes no stamp is for something that is in none, such as a glTF's .bin file.
	if is_reimported if is_as_before else stamp.get_text() != origin.stamp:
		_queue.request(path)
