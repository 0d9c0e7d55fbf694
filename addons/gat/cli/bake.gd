# Built from src/cli/bake.ts. Edit the source and run "npm run build".
@tool
## Bakes models from the command line, and exits with 1 if any fails: see USAGE.
extends SceneTree

const _FileBake = preload("res://addons/gat/bake/file_bake.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")

var _options: GatBakeOptions = null
var _folder: String = ""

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
func _bake(file: String) -> String:
	if ["res", "tres"].has(file.get_extension()):
		var source: String = self._read_origin(file).find_source()
		if source != "":
			return self._bake_into(source, file)
	var output: String = _FileBake.name_output(file, file.get_base_dir() if _folder == "" else _folder)
	return self._bake_into(file, output)

## What was set in the dock outlasts a bake from here, and another model's character is never replaced.
func _bake_into(model: String, output: String) -> String:
	var origin: _Origin = self._read_origin(output)
	if origin.find_source() != model and FileAccess.file_exists(origin.find_source()):
		return "Cannot bake " + str(model) + ": " + str(output) + " is the character of " + str(origin.find_source()) + ". Name another --output folder."
	if _options == null and origin.source_path == "" and FileAccess.file_exists(output):
		return "Cannot bake " + str(model) + ": the settings of " + str(output) + " cannot be read. To replace it, delete it or give --options."
	var bake: _FileBake = _FileBake.new()
	bake.load_sources(model, _Plain.to_options(origin.settings) if _options == null else _options)
	bake.run()
	for warning in bake.baker.get_warnings():
		print("" + str(model.get_file()) + ": " + str(warning))
	if bake.character == null or not bake.save(output):
		return bake.error_message
	print("Baked " + str(output))
	return ""

func _read_origin(path: String) -> _Origin:
	return _Origin.new(load(path) as GatCharacter if FileAccess.file_exists(path) else null)

const USAGE: String = "Usage: godot --headless --script res://addons/gat/cli/bake.gd -- MODEL_OR_CHARACTER... [--output=FOLDER] [--options=FILE.tres]"
