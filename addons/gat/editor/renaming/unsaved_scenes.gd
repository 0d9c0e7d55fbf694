# Built from src/editor/renaming/unsaved_scenes.ts. Edit the source and run "npm run build".
@tool
## Marks open scenes as unsaved, with no step to undo. The editor offers that for the current scene alone, so another is
## remembered until it is shown or saved, and the plug-in answers for it meanwhile.
extends RefCounted

# By path: the id of the scene's root, which is another once the scene is loaded again.
var _roots: Dictionary = {}

func _init(plugin: EditorPlugin):
	# ERROR: Unsupported expression: SuperKeyword
	plugin.scene_changed.connect(_mark_shown)
	plugin.scene_saved.connect(_forget)

func mark(root: Node) -> void:
	if root.scene_file_path != "":
		_roots.set(root.scene_file_path, root.get_instance_id())
	if root == EditorInterface.get_edited_scene_root():
		EditorInterface.mark_scene_as_unsaved()
	elif root.scene_file_path != "":
		self._mark_tab(root.scene_file_path, false)

func has(scene: String) -> bool:
	return _roots.has(scene) and is_instance_id_valid(_roots.get(scene))

## The plug-in is going, so the editor must know by itself.
func hand_over() -> void:
	var shown: Node = EditorInterface.get_edited_scene_root()
	for scene in _roots.keys():
		if self.has(scene) and instance_from_id(_roots.get(scene)) != shown:
			self._mark_tab(scene, true)

## Clearing a tab's history marks it, and costs nothing if it has none.
func _mark_tab(scene: String, is_forced: bool) -> void:
	var histories: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	# Only a built-in resource leads to the history of a scene that is not the current one.
	var built_in: Resource = Resource.new()
	built_in.set_path_cache("" + str(scene) + "::gat")
	var id: int = histories.get_object_history_id(built_in)
	if id <= EditorUndoRedoManager.GLOBAL_HISTORY:
		return
	if is_forced or (histories.get_history_undo_redo(id)).get_history_count() == 0:
		histories.clear_history(id, true)

func _mark_shown(root: Node) -> void:
	if root != null and _roots.values().has(root.get_instance_id()):
		EditorInterface.mark_scene_as_unsaved()

func _forget(scene: String) -> void:
	_roots.erase(scene)
	# It may have been saved under another name.
	for path in _roots.keys():
		if self.has(path) and (instance_from_id(_roots.get(path))).scene_file_path == scene:
			_roots.erase(path)
