# Built from src/cli/bake.ts. Edit the source and run "npm run build".
@tool
## Bakes models from the command line, and exits with 1 if any fails: see USAGE.
extends SceneTree

const _FileBake = preload("res://addons/gat/bake/file_bake.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")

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
	var output: String = _FileBake.name_output(model, folder)
	if _written.has(output):
		return "Cannot bake " + str(model) + ": " + str(_written.get(output)) + " was just saved as " + str(output) + ". Give them separate output folders."
	var bake: _FileBake = _FileBake.new()
	bake.load_sources(model, self._recall_options(model, output) if _options == null else _options)
	bake.run()
	for warning in bake.baker.get_warnings():
		print("" + str(model.get_file()) + ": " + str(warning))
	if bake.character == null or not bake.save(output):
		return bake.error_message
	_written.set(output, model)
	print("Baked " + str(output))
	return ""

## What was set in the dock outlasts a bake from here.
func _recall_options(model: String, output: String) -> GatBakeOptions:
	var origin: _Origin = _Origin.new(load(output) as GatCharacter if ResourceLoader.exists(output) else null)
	return _Plain.to_options(origin.settings) if origin.find_source() == model else GatBakeOptions.new()

const USAGE: String = "Usage: godot --headless --script res://addons/gat/cli/bake.gd -- MODEL... [--output=FOLDER] [--options=FILE.tres]"
