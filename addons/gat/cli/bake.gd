# Built from src/cli/bake.ts. Edit the source and run "npm run build".
@tool
## Bakes models from the command line, and exits with 1 if any fails: see USAGE.
extends SceneTree

var _options: GatBakeOptions = null
var _folder: String = ""
# The model that each output came from.
var _written: Dictionary = {}

func _initialize() -> void:
	var models: PackedStringArray = PackedStringArray()
	var problem: String = ""
	for argument in OS.get_cmdline_user_args():
		if not argument.begins_with("--"):
			models.append(ProjectSettings.localize_path(argument))
		elif problem == "":
			problem = self._read_flag(argument.get_slice("=", 0), argument.substr(argument.find("=") + 1))
	if problem != "" or models.is_empty():
		printerr("Cannot bake: no model was named." if problem == "" else problem)
		printerr(USAGE)
		self.quit(1)
		return
	var failures: int = 0
	for model in models:
		problem = self._bake(model)
		if problem != "":
			printerr(problem)
		failures += int(problem != "")
	self.quit(mini(failures, 1))

func _read_flag(flag: String, value: String) -> String:
	var path: String = ProjectSettings.localize_path(value)
	if value == flag or (flag != "--output" and flag != "--options"):
		return "Cannot bake: " + str(flag) + " is unknown, or has no value."
	if flag == "--output":
		_folder = path
		return ""
	_options = load(path) as GatBakeOptions if ResourceLoader.exists(path) else null
	return "Cannot bake: " + str(path) + " is not a saved GatBakeOptions." if _options == null else ""

## Returns why it failed, or an empty string.
func _bake(model: String) -> String:
	var folder: String = model.get_base_dir() if _folder == "" else _folder
	var output: String = folder.path_join("" + str(model.get_file().get_basename()) + ".crowd.res")
	if _written.has(output):
		return "Cannot bake " + str(model) + ": " + str(_written.get(output)) + " was just saved as " + str(output) + ". Give them separate output folders."
	var scene: PackedScene = load(model) as PackedScene if ResourceLoader.exists(model) else null
	if scene == null:
		return "Cannot bake " + str(model) + ": the project has no such scene. Check the path, and run Godot once with --import."
	var baker: GatBaker = GatBaker.new()
	var character: GatCharacter = baker.bake(scene, _options)
	for warning in baker.get_warnings():
		print("" + str(model.get_file()) + ": " + str(warning))
	if character == null:
		return baker.get_error_message()
	var error: int = self._save(character, output)
	if error != Error.OK:
		return "Cannot save " + str(output) + ": " + str(error_string(error)) + ". Choose another folder with --output."
	_written.set(output, model)
	print("Baked " + str(output))
	return ""

## The old file stays until the new one is whole, and hands on its id, by which scenes find it.
func _save(character: GatCharacter, output: String) -> int:
	var draft: String = "" + str(output.get_basename()) + ".draft.res"
	var error: int = DirAccess.make_dir_recursive_absolute(output.get_base_dir())
	if error == Error.OK:
		error = ResourceSaver.save(character, draft, ResourceSaver.FLAG_COMPRESS)
	if error != Error.OK:
		return error
	var id: int = ResourceLoader.get_resource_uid(output) if FileAccess.file_exists(output) else ResourceUID.INVALID_ID
	if id != ResourceUID.INVALID_ID:
		ResourceSaver.set_uid(draft, id)
	return DirAccess.rename_absolute(draft, output)

const USAGE: String = "Usage: godot --headless --script res://addons/gat/cli/bake.gd -- MODEL... [--output=FOLDER] [--options=FILE.tres]"
