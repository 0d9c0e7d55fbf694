# Built from src/editor/sequences/sequence_dock.ts. Edit the source and run "npm run build".
@tool
## The Mesh Sequences dock: those in a folder beside those in the scene. It needs no character.
extends EditorDock

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _FolderDrop = preload("res://addons/gat/editor/sequences/folder_drop.gd")
const _FolderList = preload("res://addons/gat/editor/sequences/folder_list.gd")
const _SceneList = preload("res://addons/gat/editor/sequences/scene_list.gd")

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("MeshSequences")
	title = "Mesh Sequences"
	layout_key = "GatMeshSequences"
	icon_name = StringName("MeshInstance3D")
	default_slot = EditorDock.DOCK_SLOT_BOTTOM
	available_layouts = EditorDock.DOCK_LAYOUT_HORIZONTAL | EditorDock.DOCK_LAYOUT_FLOATING
	custom_minimum_size = Vector2(0, _Widgets.scaled(200))
	var halves: HSplitContainer = HSplitContainer.new()
	var folder_list: _FolderList = _FolderList.new()
	halves.add_child(_Widgets.expand(folder_list))
	var scene_list: Control = _Widgets.expand(_SceneList.new())
	scene_list.size_flags_stretch_ratio = 1.4
	halves.add_child(scene_list)
	self.add_child(halves)
	var drop: _FolderDrop = _FolderDrop.new()
	drop.dropped.connect(folder_list.open)
	self.add_child(drop)
