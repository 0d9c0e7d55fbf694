# Built from src/editor/dock/document.ts. Edit the source and run "npm run build".
@tool
## The character that the dock shows. Every edit is a new set of bake options, which can be undone and is baked at once.
extends Node

const _FileBake = preload("res://addons/gat/bake/file_bake.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")
const _SourceChoice = preload("res://addons/gat/bake/source_choice.gd")
const _BakeQueue = preload("res://addons/gat/editor/baking/bake_queue.gd")
const _SourceWatcher = preload("res://addons/gat/editor/baking/source_watcher.gd")
const _Guesses = preload("res://addons/gat/editor/dock/guesses.gd")

## Anything here has changed. It comes after the edit's own signal, in which a Tree cannot be rebuilt.
signal changed
## The user moved the playhead.
signal scrubbed
## The character's file. Empty while nothing is open.
var path: String = ""
## Null until the first bake has worked, and while it cannot be played.
var character: GatCharacter = null
## With the edits that are not baked yet.
var origin: _Origin = _Origin.new()
## Read-only: edit a copy from `copy_options`. Its clips are the rows of the table, every source clip among them.
var options: GatBakeOptions = GatBakeOptions.new()
var selected: int = 0
## Seconds into the selected row's source.
var playhead: float = 0.0
var queue: _BakeQueue
var _held: GatCharacter = null
# The file's uid, or else its path.
var _reference: String = ""
var _error_message: String = ""
# What a failed bake found in the source, so that the clip or mesh at fault can be left out.
var _found: _Origin = _Origin.new()
var _is_announced: bool = false
# Until then the selection goes to the first clip that moves, which may come with a later file.
var _has_chosen: bool = false

func _init(bake_queue: _BakeQueue):
	# ERROR: Unsupported expression: SuperKeyword
	queue = bake_queue
	bake_queue.saved.connect(_take_bake)
	bake_queue.failed.connect(_take_failure)
	(EditorInterface.get_file_system_dock()).files_moved.connect(_follow_move)
	(EditorInterface.get_resource_filesystem()).filesystem_changed.connect(_follow_file)

func open(opened: GatCharacter) -> void:
	if opened != null and opened == _held:
		return
	path = "" if opened == null else opened.resource_path
	selected = 0
	_has_chosen = false
	self._hold(opened)

## Begins a character beside its source, in a file that does not exist yet.
func create(source: _SourceChoice, clip_sources: PackedStringArray = PackedStringArray()) -> void:
	var model: String = source.origin.source_path
	self.open(null)
	path = _FileBake.name_output(source.name, model.get_base_dir())
	var number: int = 2
	while self._is_taken(path, model):
		path = _FileBake.name_output("" + str(source.name.get_basename()) + "_" + str(number) + ".res", model.get_base_dir())
		number += 1
	var first: GatBakeOptions = GatBakeOptions.new()
	first.clip_sources = clip_sources
	origin = source.origin
	origin.settings = _Plain.of_options(first)
	self.bake()

## The file of a character that was baked from a source, or an empty string. Of several, the open one stays.
func find_baked(source: String, watcher: _SourceWatcher) -> String:
	var is_open: bool = self.is_editable() and origin.find_source() == source
	return path if is_open and FileAccess.file_exists(path) else watcher.find_character(source)

## The path without its extensions, to name an export after.
func get_stem() -> String:
	return path.get_slice("::", 0).get_basename().trim_suffix(".crowd")

## Why the last edit or bake failed, or else what stands in the way of the next. Empty when all is well.
func find_problem() -> String:
	if _error_message == "" and self.has_lost_model():
		var lost: String = "" + str(path.get_file()) + " was baked from " + str(origin.source_path) + ", which is gone."
		return "" + str(lost) + " To bake it again, put that file back" + str(" or press Change Model" if origin.has_scene() else "") + "."
	return _error_message if _error_message != "" or _held == null else _held._find_problem()

func has_lost_model() -> bool:
	return self.is_editable() and not FileAccess.file_exists(origin.find_source())

## False for a character that is saved inside another file, or nowhere.
func has_file() -> bool:
	return path != "" and not path.contains("::")

## False for a character that a script baked, or that has no file.
func is_editable() -> bool:
	return origin.source_path != "" and self.has_file()

func get_rig() -> GatRig:
	return null if character == null else character.rig

## Null while there are no rows.
func get_row() -> GatClipOptions:
	return options.clips[selected] if selected < options.clips.size() else null

## The selected row's clip, as it was last baked.
func find_clip() -> GatClip:
	var row: GatClipOptions = self.get_row()
	var rig: GatRig = self.get_rig()
	if row == null or rig == null or not row.enabled or not rig.has_clip(StringName(row._get_baked_name())):
		return null
	return rig.get_clip(StringName(row._get_baked_name()))

## False while the clips are those of a shared rig, or of a character that cannot be baked again.
func has_own_clips() -> bool:
	return self.is_editable() and options.rig == null

## A texture's or a sequence's clips are ranges of its own frames.
func takes_clip_files() -> bool:
	return self.has_own_clips() and origin.has_scene()

## 0 for a clip that the source has lost.
func find_source_length(row: GatClipOptions) -> float:
	if self.has_own_clips():
		return origin.source_clips.get(String(row.source), {}).get("length", 0.0)
	var rig: GatRig = self.get_rig()
	return (rig.get_clip(row.source)).length if rig != null and rig.has_clip(row.source) else 0.0

func select(row: int) -> void:
	selected = row
	_has_chosen = true
	self.announce()

func copy_options() -> GatBakeOptions:
	return _Plain.to_options(_Plain.of_options(options) if self.has_own_clips() else origin.settings)

## Edits of one name in quick succession, as from a slider, are one step if they `merge`. `renamed` has the new name of
## each clip that the edit renames, for crowds to follow.
func edit(action: String, edited: GatBakeOptions, merge: bool = false, renamed: Dictionary = {}) -> void:
	var settings: Dictionary = _Plain.of_options(edited)
	if settings == _Plain.of_options(self.copy_options()):
		self.announce()
		return
	self._commit(action, origin.get_recipe().merged({
		"settings": settings,
	}, true), merge, renamed)

## For `edit_origin`.
func copy_origin() -> _Origin:
	return _Origin.new(null, origin.get_recipe())

## Changes what the options do not hold.
func edit_origin(action: String, changed: _Origin, merge: bool = false, renamed: Dictionary = {}) -> void:
	if changed.get_recipe() != origin.get_recipe():
		self._commit(action, changed.get_recipe(), merge, renamed)

## The settings stay, and so does the file that scenes refer to.
func change_model(model: String) -> void:
	var changed: _Origin = self.copy_origin()
	changed.set_source(model)
	self._commit("Change Model", changed.get_recipe(), false, {})

func bake() -> void:
	self._bake_recipe(origin.get_recipe(), {})

## Shows why an edit was not made.
func refuse(message: String) -> void:
	_error_message = message
	self.announce()

## After an edit that needs no bake. Why a bake failed stays, since it still has to be mended.
func withdraw_refusal() -> void:
	if not queue.unsaved.has(path):
		_error_message = ""
	self.announce()

func announce() -> void:
	if not _is_announced:
		_emit_changed.call_deferred()
	_is_announced = true

func _emit_changed() -> void:
	_is_announced = false
	changed.emit()

func _is_taken(output: String, model: String) -> bool:
	var is_planned: bool = queue.has_job(output) and queue.unsaved.has(output)
	return (FileAccess.file_exists(output) or (is_planned and queue.unsaved.get(output).get("source_path") != model))

func _commit(action: String, recipe: Dictionary, merge: bool, renamed: Dictionary) -> void:
	var restored: Dictionary = {}
	for clip in renamed.keys():
		restored.set(renamed.get(clip), clip)
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	# The bake saves each edit, so none leaves the editor with unsaved changes.
	history.create_action(action, UndoRedo.MERGE_ENDS if merge else UndoRedo.MERGE_DISABLE, self, false, false)
	history.add_do_method(self, "_apply", _reference, recipe, renamed)
	history.add_undo_method(self, "_apply", _reference, origin.get_recipe(), restored)
	history.commit_action()

# An undo may be for a character that has since been closed, moved or deleted.
func _apply(reference: String, recipe: Dictionary, renamed: Dictionary) -> void:
	var file: String = _Origin.resolve(reference)
	if file != path and FileAccess.file_exists(file):
		self.open(load(file) as GatCharacter)
	if file == path and self.is_editable():
		self._bake_recipe(recipe, renamed)

func _bake_recipe(recipe: Dictionary, renamed: Dictionary) -> void:
	_error_message = ""
	queue.edit(path, recipe, renamed)
	self._follow_character()

func _hold(held: GatCharacter) -> void:
	if _held != null:
		_held.changed.disconnect(_follow_character)
		_held._variation_replaced.disconnect(announce)
	_held = held
	if held != null:
		held.changed.connect(_follow_character)
		held._variation_replaced.connect(announce)
	_error_message = ""
	_found = _Origin.new()
	self._follow_character()

func _follow_character() -> void:
	character = _held if _held != null and _held._find_problem() == "" else null
	_reference = ResourceUID.path_to_uid(path) if FileAccess.file_exists(path) else path
	origin = _Origin.new(_held, queue.unsaved.get(path, {}))
	origin.source_clips.merge(_found.source_clips, true)
	if not _found.mesh_names.is_empty():
		origin.mesh_names = _found.mesh_names
	self._list_rows()

func _list_rows() -> void:
	options = _Plain.to_options(origin.settings)
	var rig: GatRig = self.get_rig()
	var unlisted: PackedStringArray = PackedStringArray(origin.source_clips.keys())
	if not self.has_own_clips():
		options.clips.clear()
		unlisted = PackedStringArray() if rig == null else rig.get_clip_names()
	for row in options.clips:
		unlisted.erase(String(row.source))
	for name in unlisted:
		var file: String = str(origin.source_clips.get(name, {}).get("file", ""))
		if file == "" or options.clip_sources.has(file):
			options.clips.append(_Plain.to_clip({
				"source": name,
			}))
	if not _has_chosen:
		self._choose_opening_row()
	selected = clampi(selected, 0, maxi(0, options.clips.size() - 1))
	self.announce()

func _choose_opening_row() -> void:
	var names: PackedStringArray = PackedStringArray()
	var lengths: PackedFloat64Array = PackedFloat64Array()
	for row in options.clips:
		names.append(row._get_baked_name())
		lengths.append(self.find_source_length(row) if row.enabled else 0.0)
	var opening: String = _Guesses.find_opening_clip(names, lengths)
	if opening != "":
		self.select(names.find(opening))

func _take_bake(output: String, baked: GatCharacter) -> void:
	if output == path:
		self._hold(baked)

func _take_failure(output: String, message: String, found: _Origin) -> void:
	if output != path:
		return
	_error_message = "" if self.has_lost_model() else message
	_found = found
	self._follow_character()

func _follow_move(old_path: String, new_path: String) -> void:
	if old_path == path:
		path = new_path

## A file that was moved outside the editor is found by its uid, and a deleted one is closed.
func _follow_file() -> void:
	if _held == null:
		return
	if self.has_file() and not FileAccess.file_exists(path):
		var moved: String = _Origin.resolve(_reference)
		self.open(load(moved) as GatCharacter if FileAccess.file_exists(moved) else null)
		return
	if FileAccess.file_exists(_held.resource_path.get_slice("::", 0)):
		path = _held.resource_path
	self._follow_character()
