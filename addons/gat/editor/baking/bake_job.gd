# Built from src/editor/baking/bake_job.ts. Edit the source and run "npm run build".
@tool
## One character's bake, on a thread of its own.
extends RefCounted

const _FileBake = preload("res://addons/gat/bake/file_bake.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")

var output: String
var source: String
var settings: Dictionary
## False when only the source changed, which the editor will notice again after a restart.
var is_edit: bool = false
var is_cancelled: bool = false
var bake: _FileBake = _FileBake.new()
var _share: float = 0.0
var _stage: String = "Loading"
var _mutex: Mutex = Mutex.new()
var _thread: Thread = Thread.new()

func _init(output_path: String, source_path: String, bake_settings: Dictionary):
	# ERROR: Unsupported expression: SuperKeyword
	output = output_path
	source = source_path
	settings = bake_settings

func start() -> void:
	bake.baker.progressed.connect(_note_progress)
	bake.load_sources(source, _Plain.to_options(settings))
	_thread.start(bake.run, Thread.PRIORITY_NORMAL)

func is_running() -> bool:
	return _thread.is_alive()

## The thread reads meshes through the main one, which must keep serving it.
func join() -> void:
	while _thread.is_alive():
		RenderingServer.force_sync()
		OS.delay_msec(1)
	_thread.wait_to_finish()

func get_share() -> float:
	return _share

func get_stage() -> String:
	_mutex.lock()
	var stage: String = _stage
	_mutex.unlock()
	return stage

# The baker forgets a cancel that came before it began, so it is told at each stage.
func _note_progress(share: float, stage: String) -> void:
	if is_cancelled:
		bake.baker.cancel()
	_mutex.lock()
	_share = share
	_stage = stage
	_mutex.unlock()
