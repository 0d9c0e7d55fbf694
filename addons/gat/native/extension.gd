# Built from src/native/extension.ts. Edit the source and run "npm run build".
@tool
## Loads a GDExtension when it is first needed. Its file has a suffix that Godot does not scan for: a scanned one logs
## errors on every platform with no library, and crashes a project's first headless import.
extends RefCounted

var _mutex: Mutex = Mutex.new()
var _has_tried: bool = false
var _is_asked_for: bool = false
# What the last try gave.
var _problem: String = ""

## The library that an extension's file lists for a platform with these feature tags, or an empty string.
static func find_library(path: String, has_feature: Callable) -> String:
	var file: ConfigFile = ConfigFile.new()
	if file.load(path) != Error.OK:
		return ""
	for key in file.get_section_keys("libraries"):
		var fits: bool = true
		for tag in key.split("."):
			if not has_feature.call(tag):
				fits = false
		if fits:
			return path.get_base_dir().path_join(str(file.get_value("libraries", key)))
	return ""

## Returns why `load_library` failed, or an empty string, as that does. Call it from any thread. Only the main one retries.
func ensure_loaded(load_library: Callable, retries: bool) -> String:
	if Thread.is_main_thread():
		return self._try(load_library, retries)
	if not self._is_settled():
		self._wait_for_main_thread(load_library)
	return self._try(load_library, false)

## For an object that may be handed to a thread, which then need not wait for the main one.
func prepare(load_library: Callable) -> void:
	if Thread.is_main_thread():
		self._try(load_library, false)

func _is_settled() -> bool:
	_mutex.lock()
	var has_tried: bool = _has_tried
	_mutex.unlock()
	return has_tried

## Loading changes tables that the main thread reads with no lock, so it should do the loading. One that runs no frame
## for this long is taken to be waiting for the caller: it reads nothing then, and would never answer.
func _wait_for_main_thread(load_library: Callable) -> void:
	var tree: SceneTree = Engine.get_main_loop() as SceneTree
	if tree == null:
		return
	# Not a deferred call, which a thread that loads resources would get back itself.
	_mutex.lock()
	if not _is_asked_for:
		tree.process_frame.connect(prepare.bind(load_library), Object.CONNECT_ONE_SHOT)
	_is_asked_for = true
	_mutex.unlock()
	var deadline: int = Time.get_ticks_msec() + PATIENCE_MSEC
	while not self._is_settled() and Time.get_ticks_msec() < deadline:
		OS.delay_msec(1)

func _try(load_library: Callable, retries: bool) -> String:
	_mutex.lock()
	if not _has_tried or (retries and _problem != ""):
		_problem = load_library.call()
	_has_tried = true
	var problem: String = _problem
	_mutex.unlock()
	return problem

const PATIENCE_MSEC: int = 2000
