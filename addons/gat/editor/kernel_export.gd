# Built from src/editor/kernel_export.ts. Edit the source and run "npm run build".
@tool
## Puts the bake library into an exported game, where the platform has one. Playing a crowd does not need it.
extends EditorExportPlugin

const _KernelLibrary = preload("res://addons/gat/bake/kernel_library.gd")

func _get_name() -> String:
	return "GatKernel"

func _export_begin(features: PackedStringArray, _is_debug: bool, _path: String, _flags: int) -> void:
	var library: String = _KernelLibrary.find_library(func(feature: String): return features.has(feature))
	if library == "":
		return
	self.add_file(_KernelLibrary.EXTENSION, FileAccess.get_file_as_bytes(_KernelLibrary.EXTENSION), false)
	self.add_shared_object(library, PackedStringArray(), "")
