# Built from src/editor/baking/bake_queue.ts. Edit the source and run "npm run build".
@tool
## Bakes characters one at a time off the main thread, saves each, and hands the result to all who have it loaded.
extends Node

const _Origin = preload("res://addons/gat/bake/origin.gd")
const _ClipRenames = preload("res://addons/gat/editor/renaming/clip_renames.gd")
const _MovedSources = preload("res://addons/gat/editor/renaming/moved_sources.gd")
const _GroupProposal = preload("res://addons/gat/editor/variation/group_proposal.gd")
const _BakeJob = preload("res://addons/gat/editor/baking/bake_job.gd")
const _LookSaver = preload("res://addons/gat/editor/baking/look_saver.gd")

signal saved(output: String, character: GatCharacter)
## The file is as it was. `found` has the clips and meshes that the bake got as far as finding.
signal failed(output: String, error_message: String, found: _Origin)
## A loaded character has become its new bake. It had the clips `former`, and the user has renamed some since.
signal replaced(character: GatCharacter, former: PackedStringArray, renames: _ClipRenames)
var looks: _LookSaver = _LookSaver.new(self.has_job)
var running: _BakeJob = null
## By output: the recipes of edits that no file holds yet.
var unsaved: Dictionary = {}
# By output: what those edits do to the names of its clips.
var _renames: Dictionary = {}
# By output: whether the file existed when its bake was asked for.
var _waiting: Dictionary = {}
var _last_request: int = 0
var _open_imports: int = 0
var _files: EditorFileSystem = EditorInterface.get_resource_filesystem()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	self.add_child(looks)
	_files.resources_reimporting.connect(_count_import.bind(1).unbind(1))
	_files.resources_reimported.connect(_count_import.bind(-1).unbind(1))
	(EditorInterface.get_file_system_dock()).files_moved.connect(_follow_move)

## Bakes with the unsaved edits, or else as the character says. Replaces any bake of it that is under way.
func request(output: String) -> void:
	self.cancel(output)
	_waiting.set(output, FileAccess.file_exists(output))
	_last_request = Time.get_ticks_msec()

## `renamed` has the new name of each clip that this edit renames.
func edit(output: String, recipe: Dictionary, renamed: Dictionary = {}) -> void:
	unsaved.set(output, recipe)
	if not _renames.has(output):
		_renames.set(output, _ClipRenames.new())
	(_renames.get(output)).add(renamed)
	self.request(output)

## The characters whose edits were cancelled or failed to bake.
func list_stranded() -> PackedStringArray:
	var outputs: PackedStringArray = PackedStringArray()
	for output in unsaved.keys():
		if not self.has_job(output) and FileAccess.file_exists(output):
			outputs.append(output)
	return outputs

func cancel(output: String) -> void:
	_waiting.erase(output)
	if running != null and running.output == output:
		running.cancel()

func has_job(output: String) -> bool:
	return (_waiting.has(output) or (running != null and running.output == output and not running.is_cancelled))

## The editor runs frames while it imports, and reloads changed characters only after that.
func is_importing() -> bool:
	return _open_imports > 0

## Waits for every bake, and saves what needs none.
func finish() -> void:
	while running != null or not _waiting.is_empty():
		if running == null:
			self._start_next()
		else:
			self._collect()
	looks.finish()

## Waits only if a bake is about to rename clips, and so to change scenes.
func finish_renames() -> void:
	for output in _renames.keys():
		if self.has_job(output) and not (_renames.get(output)).is_empty():
			self.finish()

## Saves the user's edits, and drops the other bakes.
func shut_down() -> void:
	for output in _waiting.keys():
		if not unsaved.has(output):
			self.cancel(output)
	if running != null and not unsaved.has(running.output):
		running.cancel()
	self.finish()

func _process(_delta: float) -> void:
	if running != null and not running.is_running():
		self._collect()
	if self.is_importing():
		_last_request = Time.get_ticks_msec()
	var is_calm: bool = Time.get_ticks_msec() - _last_request >= CALM_MSEC
	if running == null and not _waiting.is_empty() and is_calm:
		self._start_next()

func _start_next() -> void:
	var output: String = _waiting.keys()[0]
	var exists: bool = FileAccess.file_exists(output)
	if _waiting.get(output) and not exists:
		self._forget_edits(output)
	_waiting.erase(output)
	var character: GatCharacter = load(output) as GatCharacter if exists else null
	var origin: _Origin = _Origin.new(character, unsaved.get(output, {}))
	if origin.source_path == "":
		return
	running = _BakeJob.new(output)
	running.former = character
	running.start(origin)

func _collect() -> void:
	var job: _BakeJob = running
	job.join()
	running = null
	if job.is_cancelled:
		return
	# Meanwhile the file may have been deleted, or replaced by version control. Only an edit outranks the latter.
	var version: String = _BakeJob.find_version(job.output)
	if version == "" and job.version != "":
		self._forget_edits(job.output)
	if version != job.version and not unsaved.has(job.output):
		return
	var corrected: Dictionary = _MovedSources.correct(job.origin, job.bake.baker._report.origin)
	if not corrected.is_empty():
		self.edit(job.output, corrected)
		return
	if job.bake.character != null and job.former == null:
		self._propose_groups(job.bake.character)
	if job.bake.character == null or not job.bake.save(job.output, job.former):
		failed.emit(job.output, job.bake.error_message, job.bake.baker._report.origin)
		return
	var renames: _ClipRenames = _renames.get(job.output, _ClipRenames.new())
	self._forget_edits(job.output)
	saved.emit(job.output, self._publish(job.bake.character, job.output, renames))

func _propose_groups(character: GatCharacter) -> void:
	var variation: GatVariation = GatVariation.new()
	if _GroupProposal.new(character).add_to(variation) > 0:
		character.variation = variation

func _forget_edits(output: String) -> void:
	unsaved.erase(output)
	_renames.erase(output)

func _count_import(step: int) -> void:
	_open_imports = maxi(0, _open_imports + step)

func _follow_move(old_path: String, new_path: String) -> void:
	if unsaved.has(old_path):
		unsaved.set(new_path, unsaved.get(old_path))
	if _renames.has(old_path):
		_renames.set(new_path, _renames.get(old_path))
	self._forget_edits(old_path)
	if self.has_job(old_path):
		self.request(new_path)
	self.cancel(old_path)

func _publish(baked: GatCharacter, output: String, renames: _ClipRenames) -> GatCharacter:
	var loaded: GatCharacter = ResourceLoader.get_cached_ref(output) as GatCharacter
	if loaded == null:
		loaded = baked
		loaded.take_over_path(output)
	else:
		var former: PackedStringArray = PackedStringArray() if loaded.rig == null else loaded.rig.get_clip_names()
		loaded._become(baked)
		renames.keep(former, (loaded.rig).get_clip_names())
		if loaded.variation != null and renames.apply_to_weights(loaded.variation):
			looks.note_edit(loaded)
		replaced.emit(loaded, former, renames)
	EditorInterface.set_object_edited(loaded, false)
	_files.update_file(output)
	return loaded

## A bake starts this long after the last edit, so that dragging a slider starts only one.
const CALM_MSEC: int = 250
