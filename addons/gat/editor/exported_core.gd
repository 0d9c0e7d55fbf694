# Built from src/editor/exported_core.ts. Edit the source and run "npm run build".
@tool
## Puts the core's library into an export. A game without it plays the same, more slowly.
extends RefCounted

const _Cores = preload("res://addons/gat/native/cores.gd")
const _Extension = preload("res://addons/gat/native/extension.gd")
const _ExportedLibrary = preload("res://addons/gat/editor/exported_library.gd")

static func add(plugin: EditorExportPlugin, features: PackedStringArray) -> void:
	var preset: EditorExportPreset = plugin.get_export_preset()
	if features.has("double") or not preset.get_project_setting(_Cores.SETTING):
		return
	var path: String = _Extension.find_library(_Cores.EXTENSION, func(feature: String): return features.has(feature))
	if path == "" or not FileAccess.file_exists(path):
		return
	if _ExportedLibrary.is_refused_by_signer(preset, features):
		var cause: String = "Godot cannot sign an app that has a library with rcodesign. Crowds play more slowly."
		var way_out: String = "Sign with Xcode codesign, or turn off " + str(_Cores.SETTING) + " in Project Settings."
		_ExportedLibrary.warn(plugin, "The native core is left out: " + str(cause) + " " + str(way_out))
		return
	plugin.add_file(_Cores.EXTENSION, FileAccess.get_file_as_bytes(_Cores.EXTENSION), false)
	# An Android export files a library under the architecture in its tags.
	plugin.add_shared_object(path, PackedStringArray(["arm64"] if features.has("android") else []), "")
