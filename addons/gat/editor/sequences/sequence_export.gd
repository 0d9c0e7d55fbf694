# Built from src/editor/sequences/sequence_export.ts. Edit the source and run "npm run build".
@tool
## Puts the files of each exported scene's mesh sequences into the game as they are. Godot would import or drop them.
extends EditorExportPlugin

const _SceneSequences = preload("res://addons/gat/editor/sequences/scene_sequences.gd")

var _scenes: _SceneSequences = _SceneSequences.new()
## Files that are in the game already, byte for byte.
var _packed: Dictionary = {}

func _get_name() -> String:
	return "Crowds: mesh sequences"

func _export_begin(_features: PackedStringArray, _is_debug: bool, _path: String, _flags: int) -> void:
	_scenes = _SceneSequences.new()
	_packed.clear()

func _export_file(path: String, type: String, _features: PackedStringArray) -> void:
	# Godot packs a Medit .mesh itself, and whatever an include filter names, before the scene or after it.
	if self._is_packed_raw(path):
		if _packed.has(path):
			self.skip()
		_packed.set(path, true)
	if type != "PackedScene":
		return
	for file in _scenes.list_files(path):
		if not _packed.has(file):
			self.add_file(file, FileAccess.get_file_as_bytes(file), false)
		_packed.set(file, true)

func _is_packed_raw(path: String) -> bool:
	var settings: ConfigFile = ConfigFile.new()
	if not FileAccess.file_exists("" + str(path) + ".import") or settings.load("" + str(path) + ".import") != Error.OK:
		return true
	return settings.get_value("remap", "importer", "") == "keep"
