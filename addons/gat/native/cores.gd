# Built from src/native/cores.ts. Edit the source and run "npm run build".
@tool
## Makes the core of each crowd: a native one where its library loads, and elsewhere the same code as a script.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _Sketcher = preload("res://addons/gat/core/sketcher.gd")
const _Extension = preload("res://addons/gat/native/extension.gd")

static var _extension: _Extension = _Extension.new()

static func create():
	if not _has_library():
		return _Core.new()
	return ClassDB.instantiate(CLASS)

## The library's one class has the calls of all three kinds.
static func create_navigator():
	if not _has_library():
		return _Navigator.new()
	return ClassDB.instantiate(CLASS)

static func create_sketcher():
	if not _has_library():
		return _Sketcher.new()
	return ClassDB.instantiate(CLASS)

static func is_native(core: RefCounted) -> bool:
	return core.get_script() == null

## A native core that meets a fault logs one error. From then on its calls do nothing, and return zero or nothing.
static func has_stopped(core: RefCounted) -> bool:
	return is_native(core) and (core.call("_has_stopped"))

## Shows the setting in Project Settings. It is saved only when it is off.
static func register_setting() -> void:
	if not ProjectSettings.has_setting(SETTING):
		ProjectSettings.set_setting(SETTING, true)
	ProjectSettings.set_initial_value(SETTING, true)
	ProjectSettings.set_as_basic(SETTING, true)

static func _has_library() -> bool:
	if not _is_wanted() or _extension.ensure_loaded(func(): return _load(), false) != "":
		return false
	# A library stays loaded while the add-on is updated, and an old one must not meet new scripts.
	return ClassDB.class_has_integer_constant(CLASS, STAMP)

static func _is_wanted() -> bool:
	if not ProjectSettings.has_setting(SETTING):
		return true
	return ProjectSettings.get_setting_with_override(SETTING)

static func _load() -> String:
	# The library is laid out for 32-bit vectors.
	if OS.has_feature("double"):
		return "this is a double-precision build of Godot."
	if ClassDB.class_exists(CLASS):
		return ""
	var library: String = _Extension.find_library(EXTENSION, OS.has_feature)
	# An export keeps its libraries outside of res://.
	if library == "" or not (OS.has_feature("template") or FileAccess.file_exists(library)):
		return "there is none."
	# The script plays in its place, so a library that the system refuses is no error.
	var prints_errors: bool = Engine.print_error_messages
	Engine.print_error_messages = false
	var status: int = GDExtensionManager.load_extension(EXTENSION)
	Engine.print_error_messages = prints_errors
	return "" if status == GDExtensionManager.LOAD_STATUS_OK else "the system refused it."

const CLASS: String = "GatCore"

const EXTENSION: String = "res://addons/gat/bin/core.extension"

const SETTING: String = "gat_crowds/core/use_native"

## The build fills it in.
const STAMP: String = "BUILT_FROM_EB540BE225F2C09A"
