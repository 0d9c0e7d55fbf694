# Built from src/editor/plugin.ts. Edit the source and run "npm run build".
@tool
## What the add-on adds to the editor. Its classes work without it.
extends EditorPlugin

const _KernelExport = preload("res://addons/gat/editor/kernel_export.gd")

var _kernel_export: _KernelExport = _KernelExport.new()

func _enter_tree() -> void:
	self.add_export_plugin(_kernel_export)

func _exit_tree() -> void:
	self.remove_export_plugin(_kernel_export)
