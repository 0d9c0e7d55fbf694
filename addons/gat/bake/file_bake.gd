# Built from src/bake/file_bake.ts. Edit the source and run "npm run build".
@tool
## Bakes a model's file into a character that remembers its origin, and saves it.
extends RefCounted

const _Origin = preload("res://addons/gat/bake/origin.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")
const _SourceStamp = preload("res://addons/gat/bake/source_stamp.gd")

var baker: GatBaker = GatBaker.new()
var character: GatCharacter = null
var error_message: String = ""
var _options: GatBakeOptions = null
var _planned: _Origin = _Origin.new()
var _scene: PackedScene = null
# Held, so that the bake finds them in the cache.
var _clip_sources: Array[Resource] = []

static func name_output(model: String, folder: String) -> String:
	return folder.path_join("" + str(model.get_file().get_basename()) + ".crowd.res")

## On the main thread: a load on another waits for the main loop, which may be waiting for the bake.
func load_sources(model: String, options: GatBakeOptions) -> void:
	_options = options
	_planned.source_path = model
	_planned.settings = _Plain.of_options(options)
	if not ResourceLoader.exists(model, "PackedScene"):
		error_message = "Cannot bake " + str(model) + ": the project has no such scene. Check the path, and that Godot has imported it."
		return
	_planned.source_uid = ResourceUID.path_to_uid(model)
	_planned.stamp = _SourceStamp.new(_planned.list_files()).get_text()
	_scene = ResourceLoader.load(model, "", ResourceLoader.CACHE_MODE_IGNORE) as PackedScene
	if _scene == null:
		error_message = "Cannot bake " + str(model) + ": Godot cannot load it as a scene. Its reason is in the output."
	for file in _planned.list_files().slice(1):
		if ResourceLoader.exists(file):
			_clip_sources.append(load(file))

## On any thread.
func run() -> void:
	if _scene == null:
		return
	character = baker.bake(_scene, _options)
	error_message = baker.get_error_message()
	if character == null:
		return
	var origin: _Origin = baker._report.origin
	origin.source_path = _planned.source_path
	origin.source_uid = _planned.source_uid
	origin.settings = _planned.settings
	origin.stamp = _planned.stamp
	origin.warnings = baker.get_warnings()
	character._origin = _Plain.of(origin)

## The old file stays until the new one is whole, and hands on its uid, by which scenes find it.
func save(output: String) -> bool:
	# Hidden, and outside res://, so that the editor takes no note of it.
	var draft: String = ProjectSettings.globalize_path(output.get_base_dir().path_join("." + str(OS.get_process_id()) + "." + str(output.get_file())))
	var id: int = ResourceLoader.get_resource_uid(output) if FileAccess.file_exists(output) else ResourceUID.INVALID_ID
	if id == ResourceUID.INVALID_ID:
		id = ResourceUID.create_id_for_path(output)
	var error: int = DirAccess.make_dir_recursive_absolute(output.get_base_dir())
	if error == Error.OK:
		error = ResourceSaver.save(character, draft, ResourceSaver.FLAG_COMPRESS)
	if error == Error.OK:
		error = ResourceSaver.set_uid(draft, id)
	if error == Error.OK:
		error = DirAccess.rename_absolute(draft, ProjectSettings.globalize_path(output))
	if error == Error.OK:
		return true
	if FileAccess.file_exists(draft):
		DirAccess.remove_absolute(draft)
	error_message = "Cannot save " + str(output) + ": " + str(error_string(error)) + ". Check that its folder can be written to and has room."
	return false
