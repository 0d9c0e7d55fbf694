# Built from src/editor/baking/bake_queue.ts. Edit the source and run "npm run build".
@tool
## Bakes characters one at a time off the main thread, saves each, and hands the result to all who have it loaded.
extends Node

const _BakeJob = preload("res://addons/gat/editor/baking/bake_job.gd")

## The character is null if the bake failed or was cancelled, and the file is then as it was.
signal ended(output: String, character: GatCharacter, error_message: String)
var running: _BakeJob = null
## By output: the settings of edits that no file holds yet.
var unsaved: Dictionary = {}
var _waiting: Dictionary = {}
var _last_request: int = 0

## Replaces any bake of that character that is under way.
func request(job: _BakeJob) -> void:
	self.cancel(job.output)
	if job.is_edit:
		unsaved.set(job.output, job.settings)
	_waiting.set(job.output, job)
	_last_request = Time.get_ticks_msec()

func cancel(output: String) -> void:
	_waiting.erase(output)
	if running != null and running.output == output:
		running.is_cancelled = true

func has_job(output: String) -> bool:
	return (_waiting.has(output) or (running != null and running.output == output and not running.is_cancelled))

## Waits for every bake.
func finish() -> void:
	while running != null or not _waiting.is_empty():
		if running == null:
			self._start_next()
		self._collect()

## Saves the user's edits, and drops the other bakes.
func shut_down() -> void:
	for output in _waiting.keys():
		if not unsaved.has(output):
			self.cancel(output)
	if running != null and not unsaved.has(running.output):
		running.is_cancelled = true
	self.finish()

func _process(_delta: float) -> void:
	if running != null and not running.is_running():
		self._collect()
	var is_calm: bool = Time.get_ticks_msec() - _last_request >= CALM_MSEC
	if running == null and not _waiting.is_empty() and is_calm:
		self._start_next()

func _start_next() -> void:
	var job: _BakeJob = _waiting.values()[0]
	_waiting.erase(job.output)
	running = job
	job.start()

func _collect() -> void:
	var job: _BakeJob = running
	job.join()
	running = null
	if job.is_cancelled:
		ended.emit(job.output, null, "")
	elif job.bake.character == null or not job.bake.save(job.output):
		ended.emit(job.output, null, job.bake.error_message)
	else:
		unsaved.erase(job.output)
		ended.emit(job.output, self._publish(job.bake.character, job.output), "")

func _publish(baked: GatCharacter, output: String) -> GatCharacter:
	var loaded: GatCharacter = ResourceLoader.get_cached_ref(output) as GatCharacter
	if loaded == null:
		loaded = baked
		loaded.take_over_path(output)
	else:
		loaded._become(baked)
	EditorInterface.set_object_edited(loaded, false)
	(EditorInterface.get_resource_filesystem()).update_file(output)
	return loaded

## A bake starts this long after the last edit, so that dragging a slider starts only one.
const CALM_MSEC: int = 250
