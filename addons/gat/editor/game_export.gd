# Built from src/editor/game_export.ts. Edit the source and run "npm run build".
@tool
## Keeps the editor's files out of an exported game, and puts in the bake library where the platform has one.
extends EditorExportPlugin

const _KernelLibrary = preload("res://addons/gat/native/kernel_library.gd")

# Plug-ins run in the order of their names, and the one called GDScript takes every script that gets to it.
func _get_name() -> String:
	return "Crowds"

func _export_begin(features: PackedStringArray, _is_debug: bool, _path: String, _flags: int) -> void:
	var library: String = _KernelLibrary.find_library(func(feature: String): return features.has(feature))
	# A user may have deleted it, to keep it out of the game.
	if library == "" or not FileAccess.file_exists(library):
		return
	self.add_file(_KernelLibrary.EXTENSION, FileAccess.get_file_as_bytes(_KernelLibrary.EXTENSION), false)
	self.add_shared_object(library, PackedStringArray(), "")

func _export_file(path: String, _type: String, _features: PackedStringArray) -> void:
	for folder in EDITOR_FOLDERS:
		if path.begins_with("res://addons/gat/" + str(folder) + "/"):
			self.skip()

const EDITOR_FOLDERS: Array[String] = ["editor", "cli", "icons"]
