# Built from src/editor/baking/bake_job.ts. Edit the source and run "npm run build".
@tool
## One character's bake, on a thread of its own.
extends RefCounted

const _FileBake = preload("res://addons/gat/bake/file_bake.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _MainThread = preload("res://addons/gat/bake/scene/main_thread.gd")

var output: String
## The output's, as the bake began.
var version: String
var is_cancelled: bool = false
var bake: _FileBake = _FileBake.new()
## What was asked for, with the clips that the bake before found.
var origin: _Origin = _Origin.new()
## The character that it replaces. Null for a model that was just dropped.
var former: GatCharacter = null
var _share: float = 0.0
var _stage: String = "Loading"
var _mutex: Mutex = Mutex.new()
var _thread: Thread = Thread.new()

func _init(output_path: String):
	# ERROR: Unsupported expression: SuperKeyword
	output = output_path
	version = self.find_version(output_path)

## Changes when the file does. Empty if there is none.
static func find_version(path: String) -> String:
	return "" + str(FileAccess.get_modified_time(path)) + " " + str(FileAccess.get_size(path)) if FileAccess.file_exists(path) else ""

func start(wanted: _Origin) -> void:
	origin = wanted
	bake.baker.progressed.connect(_note_progress)
	bake.load_sources(wanted)
	_thread.start(bake.run, Thread.PRIORITY_NORMAL)

func cancel() -> void:
	is_cancelled = true
	bake.baker.cancel()

func is_running() -> bool:
	return _thread.is_alive()

## The thread reads meshes and runs nodes through the main one, which must keep serving it.
func join() -> void:
	while _thread.is_alive():
		RenderingServer.force_sync()
		_MainThread.serve()
		OS.delay_msec(1)
	_thread.wait_to_finish()

func get_share() -> float:
	return _share

func get_stage() -> String:
	_mutex.lock()
	var stage: String = _stage
	_mutex.unlock()
	return stage

func _note_progress(share: float, stage: String) -> void:
	_mutex.lock()
	_share = share
	_stage = stage
	_mutex.unlock()
