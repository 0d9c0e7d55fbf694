# Built from src/editor/dock/scene_adder.ts. Edit the source and run "npm run build".
@tool
## Puts a node into the open scene, or into a new one, as one step of undo.
extends RefCounted

static func add(node: Node, action: String) -> void:
	# As the Create Node dialog does, so that the class is not taken for a script of the user's own.
	node.set_meta("_custom_type_script", ResourceUID.path_to_uid((node.get_script()).resource_path))
	add_all([node], action)
	var selection: EditorSelection = EditorInterface.get_selection()
	selection.clear()
	selection.add_node(node)
	EditorInterface.set_main_screen_editor("3D")

## Leaves the selection as it is.
static func add_all(nodes: Array[Node], action: String) -> void:
	if EditorInterface.get_edited_scene_root() == null:
		var world: Node3D = Node3D.new()
		world.name = StringName("Node3D")
		EditorInterface.add_root_node(world)
	var root: Node = EditorInterface.get_edited_scene_root()
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	history.create_action(action, UndoRedo.MERGE_DISABLE, root)
	for node in nodes:
		history.add_do_method(root, "add_child", node, true)
		history.add_do_method(node, "set_owner", root)
		history.add_do_reference(node)
		history.add_undo_method(root, "remove_child", node)
	history.commit_action()
