# Built from src/native/kernel_library.ts. Edit the source and run "npm run build".
@tool
## Loads the kernel's GDExtension when a bake first needs it. Its file has a suffix that Godot does not scan for:
## a scanned one logs errors on every platform with no library, and crashes a project's first headless import.
extends RefCounted

static var _mutex: Mutex = Mutex.new()
static var _has_tried: bool = false
# What the last try gave.
static var _problem: String = ""

## Returns why the kernel cannot run here, or an empty string. Call it from any thread.
static func ensure_loaded() -> String:
	# Only the main thread tries again after a failure, which the user may have mended.
	if Thread.is_main_thread():
		return _try(true)
	if not _is_settled():
		_wait_for_main_thread()
	return _try(false)

## For an object that may be handed to a thread, which then need not wait for the main one.
static func prepare() -> void:
	if Thread.is_main_thread():
		_try(false)

## The library for a platform with these feature tags, or an empty string.
static func find_library(has_feature: Callable) -> String:
	var file: ConfigFile = ConfigFile.new()
	if file.load(EXTENSION) != Error.OK:
		return ""
	for key in file.get_section_keys("libraries"):
		var fits: bool = true
		for tag in key.split("."):
			if not has_feature.call(tag):
				fits = false
		if fits:
			return EXTENSION.get_base_dir().path_join(str(file.get_value("libraries", key)))
	return ""

## Returns the answer's sections, each of the type that `get_type` gives its index, or a String that says why there are none.
static func run(request: Array, get_type: Callable):
	return ClassDB.class_call_static(CLASS, "run", request, get_type)

static func _is_settled() -> bool:
	_mutex.lock()
	var has_tried: bool = _has_tried
	_mutex.unlock()
	return has_tried

## Loading changes tables that the main thread reads with no lock, so it should do the loading. One that runs no frame
## for this long is taken to be waiting for the caller: it reads nothing then, and would never answer.
static func _wait_for_main_thread() -> void:
	var tree: SceneTree = Engine.get_main_loop() as SceneTree
	if tree == null:
		return
	# Not a deferred call, which a thread that loads resources would get back itself.
	_mutex.lock()
	if not tree.process_frame.is_connected(prepare):
		tree.process_frame.connect(prepare, Object.CONNECT_ONE_SHOT)
	_mutex.unlock()
	var deadline: int = Time.get_ticks_msec() + PATIENCE_MSEC
	while not _is_settled() and Time.get_ticks_msec() < deadline:
		OS.delay_msec(1)

static func _try(retries: bool) -> String:
	_mutex.lock()
	if not _has_tried or (retries and _problem != ""):
		_problem = _load()
	_has_tried = true
	var problem: String = _problem
	_mutex.unlock()
	return problem

static func _load() -> String:
	# The library and its requests are laid out for 32-bit vectors.
	if OS.has_feature("double"):
		return "this is a double-precision build of Godot. Use a standard build."
	if ClassDB.class_exists(CLASS):
		return ""
	var is_exported: bool = OS.has_feature("template")
	var library: String = find_library(OS.has_feature)
	if library == "":
		var lack: String = "this game was exported with" if is_exported else "this copy of the add-on has"
		var way_out: String = "Bake models and mesh files in the editor on Linux, Windows (x86_64) or macOS, and load the saved character here."
		return "" + str(lack) + " no bake library for " + str(OS.get_name()) + " " + str(Engine.get_architecture_name()) + ". " + str(way_out)
	if GDExtensionManager.load_extension(EXTENSION) == GDExtensionManager.LOAD_STATUS_OK:
		return ""
	return "the bake library " + str(library.get_file()) + " did not load. " + str(_find_repair(is_exported))

static func _find_repair(is_exported: bool) -> String:
	if is_exported:
		return "Keep it where the export put it."
	if not OS.has_feature("macos"):
		return "Install the add-on again."
	# macOS refuses a library from a browser's download unless Apple has notarised it.
	return "Run \"xattr -dr com.apple.quarantine addons/gat\" in the project, or install the add-on again."

const CLASS: String = "GatKernel"

const EXTENSION: String = "res://addons/gat/bin/kernel.extension"

const PATIENCE_MSEC: int = 2000
