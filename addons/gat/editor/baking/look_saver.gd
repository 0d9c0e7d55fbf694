# Built from src/editor/baking/look_saver.ts. Edit the source and run "npm run build".
@tool
## Saves a character whose variation or materials were edited, in the dock or in the Inspector. Neither needs a bake.
extends Node

const _ResourceFile = preload("res://addons/gat/bake/resource_file.gd")

## The file is as it was.
signal failed(output: String, error_message: String)
var _has_job: Callable
# By a character's instance id: what its look was when it was last saved.
var _hashes: Dictionary = {}
var _due: Array[GatCharacter] = []
var _refused: Array[GatCharacter] = []
var _last_edit: int = 0
var _files: EditorFileSystem = EditorInterface.get_resource_filesystem()

## `has_job` tells whether a file is being baked. Such a file is left alone, or the bake would take it for replaced.
func _init(has_job: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	_has_job = has_job
	# A material tells nobody of an edit, but the Inspector records each one for undo.
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	history.history_changed.connect(_compare.bind(true), Object.CONNECT_DEFERRED)
	history.version_changed.connect(_compare.bind(true), Object.CONNECT_DEFERRED)
	_files.resources_reload.connect(_compare.bind(false).unbind(1), Object.CONNECT_DEFERRED)

## From now on, and for as long as it is loaded.
func watch(character: GatCharacter) -> void:
	if not _hashes.has(character.get_instance_id()):
		self._remember(character)

## Has it saved once the edits pause.
func note_edit(character: GatCharacter) -> void:
	self._remember(character)
	_refused.erase(character)
	if not _due.has(character):
		_due.append(character)
	_last_edit = Time.get_ticks_msec()

func is_waiting() -> bool:
	return not _due.is_empty()

## The files that could not be written.
func list_refused() -> PackedStringArray:
	var paths: PackedStringArray = PackedStringArray()
	for character in _refused:
		paths.append(character.resource_path)
	return paths

## Saves at once, and tries again where that has failed.
func finish() -> void:
	for character in _refused.duplicate():
		self.note_edit(character)
	self._save_due()

func _process(_delta: float) -> void:
	if self.is_waiting() and Time.get_ticks_msec() - _last_edit >= CALM_MSEC:
		self._save_due()

func _save_due() -> void:
	for character in _due.duplicate():
		var path: String = character.resource_path
		if _has_job.call(path):
			continue
		_due.erase(character)
		if not FileAccess.file_exists(path) or character._find_problem() != "":
			continue
		var problem: String = self._save(character)
		if problem == "" and character.variation != null and not character.variation.is_built_in():
			problem = self._save(character.variation)
		if problem == "":
			continue
		_refused.append(character)
		failed.emit(path, problem)

func _save(resource: Resource) -> String:
	var problem: String = _ResourceFile.save(resource, resource.resource_path)
	if problem != "":
		return problem
	EditorInterface.set_object_edited(resource, false)
	_files.update_file(resource.resource_path)
	return ""

## A difference that came from the file itself is no edit.
func _compare(is_edit: bool) -> void:
	for id in _hashes.keys():
		var character = instance_from_id(id)
		if character == null:
			_hashes.erase(id)
		elif is_edit and self._hash(character) != _hashes.get(id):
			self.note_edit(character)
		else:
			self._remember(character)

func _remember(character: GatCharacter) -> void:
	_hashes.set(character.get_instance_id(), self._hash(character))

func _hash(character: GatCharacter) -> int:
	return hash(self._unfold([character.variation, character.material_overrides.values()], []))

## A value, with all that it would store in the character's file.
func _unfold(value, seen: Array[Resource]):
	var parts: Array = []
	if typeof(value) == Variant.Type.TYPE_ARRAY:
		for item in value:
			parts.append(self._unfold(item, seen))
		return parts
	if not (value is Resource):
		return value
	var has_pixels: bool = value is ImageTexture or value is PortableCompressedTexture2D
	if has_pixels or not value.is_built_in() or seen.has(value):
		return value.get_instance_id()
	seen.append(value)
	for property in value.get_property_list():
		if ((property.get("usage")) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) != 0:
			parts.append(self._unfold(value.get(str(property.get("name"))), seen))
	return parts

## The file is written this long after the last edit, so that dragging a slider writes it once.
const CALM_MSEC: int = 500
