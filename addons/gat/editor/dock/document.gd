# Built from src/editor/dock/document.ts. Edit the source and run "npm run build".
@tool
## The character that the dock shows. Every edit is a new set of bake options, which can be undone and is baked at once.
extends Node

const _FileBake = preload("res://addons/gat/bake/file_bake.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")
const _BakeJob = preload("res://addons/gat/editor/baking/bake_job.gd")
const _BakeQueue = preload("res://addons/gat/editor/baking/bake_queue.gd")

## Anything here has changed. It comes after the edit's own signal, in which a Tree cannot be rebuilt.
signal changed
## The user moved the playhead.
signal scrubbed
## The character's file. Empty while nothing is open.
var path: String = ""
## Null until the first bake has worked.
var character: GatCharacter = null
var origin: _Origin = _Origin.new()
## Read-only: edit a copy from `copy_options`. Its clips are the rows of the table, every source clip among them.
var options: GatBakeOptions = GatBakeOptions.new()
var error_message: String = ""
var selected: int = 0
## Seconds into the selected row's source.
var playhead: float = 0.0
var queue: _BakeQueue
var _settings: Dictionary = {}
var _is_announced: bool = false

func _init(bake_queue: _BakeQueue):
	# ERROR: Unsupported expression: SuperKeyword
	queue = bake_queue
	bake_queue.ended.connect(_take_bake)
	(EditorInterface.get_resource_filesystem()).filesystem_changed.connect(_follow_file)

func open(opened: GatCharacter) -> void:
	if opened != null and opened == character:
		return
	path = "" if opened == null else opened.resource_path
	error_message = "" if opened == null else opened._find_problem()
	origin = _Origin.new()
	selected = 0
	self._hold(opened if error_message == "" else null)

## Begins a character beside the model, in a file that does not exist yet.
func create(model: String, clip_sources: PackedStringArray) -> void:
	self.open(null)
	path = _FileBake.name_output(model, model.get_base_dir())
	var number: int = 2
	while FileAccess.file_exists(path):
		path = _FileBake.name_output("" + str(model.get_basename()) + "_" + str(number) + ".res", model.get_base_dir())
		number += 1
	origin.source_path = model
	var first: GatBakeOptions = GatBakeOptions.new()
	first.clip_sources = clip_sources
	_settings = _Plain.of_options(first)
	self.bake()

## False for a character that a script baked, or that is saved inside another file.
func is_editable() -> bool:
	return origin.source_path != "" and path != "" and not path.contains("::")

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

## 0 for a clip that the source has lost.
func find_source_length(row: GatClipOptions) -> float:
	if self.has_own_clips():
		return origin.source_clips.get(String(row.source), {}).get("length", 0.0)
	var rig: GatRig = self.get_rig()
	return (rig.get_clip(row.source)).length if rig != null and rig.has_clip(row.source) else 0.0

func select(row: int) -> void:
	selected = row
	self.announce()

func copy_options() -> GatBakeOptions:
	return _Plain.to_options(_Plain.of_options(options) if self.has_own_clips() else _settings)

## Edits of one name in quick succession, as from a slider, are one step if they `merge`.
func edit(action: String, edited: GatBakeOptions, merge: bool = false) -> void:
	var settings: Dictionary = _Plain.of_options(edited)
	if settings == _Plain.of_options(self.copy_options()):
		self.announce()
		return
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	var reference: String = path if character == null else ResourceUID.path_to_uid(path)
	# The bake saves each edit, so none leaves the editor with unsaved changes.
	history.create_action(action, UndoRedo.MERGE_ENDS if merge else UndoRedo.MERGE_DISABLE, self, false, false)
	history.add_do_method(self, "_apply", reference, settings)
	history.add_undo_method(self, "_apply", reference, _settings)
	history.commit_action()

func bake() -> void:
	var job: _BakeJob = _BakeJob.new(path, origin.find_source(), _settings)
	job.is_edit = true
	error_message = ""
	queue.request(job)
	self._list_rows()

## Shows why an edit was not made.
func refuse(message: String) -> void:
	error_message = message
	self.announce()

func announce() -> void:
	if not _is_announced:
		_emit_changed.call_deferred()
	_is_announced = true

func _emit_changed() -> void:
	_is_announced = false
	changed.emit()

# An undo may be for a character that has since been closed, moved or deleted.
func _apply(reference: String, settings: Dictionary) -> void:
	var file: String = _Origin.resolve(reference)
	if file != path and not FileAccess.file_exists(file):
		return
	if file != path:
		self.open(load(file) as GatCharacter)
	if not self.is_editable():
		return
	_settings = settings
	self.bake()

func _hold(held: GatCharacter) -> void:
	if character != null:
		character.changed.disconnect(_follow_character)
	character = held
	if held != null:
		held.changed.connect(_follow_character)
	self._follow_character()

func _follow_character() -> void:
	origin = _Origin.new(character)
	_settings = queue.unsaved.get(path, origin.settings)
	self._list_rows()

func _list_rows() -> void:
	options = _Plain.to_options(_settings)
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
	selected = clampi(selected, 0, maxi(0, options.clips.size() - 1))
	self.announce()

func _take_bake(output: String, baked: GatCharacter, message: String) -> void:
	if output != path:
		return
	error_message = message
	if baked != null:
		self._hold(baked)
	self.announce()

func _follow_file() -> void:
	if character == null or character.resource_path == path:
		return
	path = character.resource_path
	if path == "":
		self.open(null)
	self.announce()
