# Built from src/sequences/frame_cache.ts. Edit the source and run "npm run build".
@tool
## Loads frames on the engine's worker threads, and keeps the latest within a number of bytes. For the main thread.
extends RefCounted

const _FrameRecipe = preload("res://addons/gat/sequences/frame_recipe.gd")
const _SequenceFrame = preload("res://addons/gat/sequences/sequence_frame.gd")

var recipe: _FrameRecipe = _FrameRecipe.new()
var most_bytes: int = 0
var bytes: int = 0
## By path, the least recently wanted first. Those that failed are kept too, until their file changes.
var _frames: Dictionary = {}
var _loading: Array[_SequenceFrame] = []
## What a frame that is not loaded yet is taken to need.
var _largest: int = 0
var _on_loaded: Callable

## `on_loaded` is deferred to the main thread after each load.
func _init(on_loaded: Callable):
	# ERROR: Unsupported expression: SuperKeyword
	_on_loaded = on_loaded

func find(path: String) -> _SequenceFrame:
	return _frames.get(path)

func is_loading(path: String) -> bool:
	return self._find_load(path) != null

## Takes in the loads that have ended.
func collect() -> void:
	for loaded in _loading.duplicate():
		if loaded.is_done:
			self._take(loaded)

## Returns the frame, however long that takes.
func wait_for(path: String, number: int) -> _SequenceFrame:
	var running: _SequenceFrame = self._find_load(path)
	if running != null:
		self._take(running)
	if not _frames.has(path):
		var loaded: _SequenceFrame = _SequenceFrame.new(path, number, recipe)
		loaded.read()
		self._store(loaded)
	return self.find(path)

## Loads and keeps as many of these as fit, and always the first. Other frames make room for them.
func want(paths: PackedStringArray, numbers: PackedInt64Array) -> void:
	var kept: Dictionary = {}
	var needed: int = 0
	for index in range(paths.size()):
		var path: String = paths[index]
		if kept.has(path):
			continue
		var cached: _SequenceFrame = self.find(path)
		needed += _largest if cached == null else cached.bytes
		# Until one frame has loaded, nothing says how many fit.
		if index > 0 and (needed > most_bytes or _largest == 0):
			break
		kept.set(path, true)
		if cached == null:
			self._start(path, numbers[index])
		elif _frames.erase(path):
			_frames.set(path, cached)
	if bytes <= most_bytes:
		return
	for path in _frames.keys():
		if bytes > most_bytes and not kept.has(path):
			self.drop(str(path))

func drop(path: String) -> void:
	if _frames.has(path):
		bytes -= (self.find(path)).bytes
	_frames.erase(path)

## Drops the frames whose files have changed since they were read.
func drop_outdated() -> void:
	for path in _frames.keys():
		if (self.find(str(path))).is_outdated():
			self.drop(str(path))
	for running in _loading:
		if running.is_outdated():
			running.is_unwanted = true

## Loads that are running cannot be stopped, and are thrown away as they end.
func clear() -> void:
	_frames.clear()
	bytes = 0
	_largest = 0
	for running in _loading:
		running.is_unwanted = true

## Waits for every load. The engine keeps a task until then, so always call it.
func finish() -> void:
	for running in _loading.duplicate():
		self._take(running)

func _find_load(path: String) -> _SequenceFrame:
	for running in _loading:
		if running.path == path and not running.is_unwanted:
			return running
	return null

func _start(path: String, number: int) -> void:
	var most: int = clampi(OS.get_processor_count() >> 1, 2, MOST_LOADS)
	if _loading.size() >= most or self._find_load(path) != null:
		return
	var started: _SequenceFrame = _SequenceFrame.new(path, number, recipe)
	_loading.append(started)
	started.start(_on_loaded)

func _take(loaded: _SequenceFrame) -> void:
	WorkerThreadPool.wait_for_task_completion(loaded.task)
	_loading.erase(loaded)
	if not loaded.is_unwanted:
		self._store(loaded)

func _store(loaded: _SequenceFrame) -> void:
	_frames.set(loaded.path, loaded)
	bytes += loaded.bytes
	_largest = maxi(_largest, loaded.bytes)

## At once. A seek waits behind those that have started.
const MOST_LOADS: int = 4
