# Built from src/editor/renaming/scene_follower.ts. Edit the source and run "npm run build".
@tool
## Has the crowds of open scenes follow a clip that was renamed, and tells of those that play one that is gone. It acts as
## the bake lands, so that undo, redo and a bake that fails need nothing of their own.
extends Node

const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _BakeQueue = preload("res://addons/gat/editor/baking/bake_queue.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _ClipRenames = preload("res://addons/gat/editor/renaming/clip_renames.gd")
const _CrowdClips = preload("res://addons/gat/editor/renaming/crowd_clips.gd")
const _UnsavedScenes = preload("res://addons/gat/editor/renaming/unsaved_scenes.gd")

var _queue: _BakeQueue
var _unsaved: _UnsavedScenes

func _init(queue: _BakeQueue, plugin: EditorPlugin):
	# ERROR: Unsupported expression: SuperKeyword
	_queue = queue
	_unsaved = _UnsavedScenes.new(plugin)
	queue.replaced.connect(_follow)

## Empty unless a rename has changed the scene since it was saved.
func describe_unsaved(scene: String) -> String:
	_queue.finish_renames()
	return "Crowds in " + str(scene) + " follow a renamed clip. Save the scene to keep that." if _unsaved.has(scene) else ""

func shut_down() -> void:
	_unsaved.hand_over()

func _follow(character: GatCharacter, former: PackedStringArray, renames: _ClipRenames) -> void:
	var present: PackedStringArray = (character.rig).get_clip_names()
	if not renames.is_empty():
		self._rename(character, renames)
	var gone: PackedStringArray = PackedStringArray()
	for clip in former:
		if not present.has(clip) and not renames.names.has(clip):
			gone.append(clip)
	if not gone.is_empty():
		self._report_gone(character, gone)

func _rename(character: GatCharacter, renames: _ClipRenames) -> void:
	var others: Array[Resource] = []
	for root in EditorInterface.get_open_scene_roots():
		for node in self._list_players(root):
			if node.get("character") != character:
				others.append_array(_CrowdClips.list_parts(node))
	var clips: _CrowdClips = _CrowdClips.new(renames, others)
	for root in EditorInterface.get_open_scene_roots():
		for crowd in self._list_players(root):
			if crowd.get("character") == character and clips.rename_in(crowd):
				_unsaved.mark(root)
	if clips.has_copied:
		_Widgets.tell("A graph or sequence that names the renamed clip also plays other models, so the crowd now has a copy of its own.")
	for resource in clips.edited:
		if not resource.is_built_in():
			_Widgets.tell("" + str(resource.resource_path) + " now has the new clip name, for every scene that uses it.")
	var closed: PackedStringArray = self._list_closed_users(character.resource_path, self._get_project_folder())
	if not closed.is_empty():
		var names: String = "\", \"".join(PackedStringArray(renames.names.keys()))
		_Widgets.tell("Scenes that are not open keep the clip name \"" + str(names) + "\". Check the crowds in " + str(", ".join(closed)) + ".")

func _report_gone(character: GatCharacter, gone: PackedStringArray) -> void:
	for root in EditorInterface.get_open_scene_roots():
		for crowd in self._list_players(root):
			if crowd.get("character") != character:
				continue
			var played: PackedStringArray = _CrowdClips.list_played(crowd)
			var place: String = "the new scene" if root.scene_file_path == "" else root.scene_file_path.get_file()
			for clip in gone:
				if not played.has(clip) and not played.has(_Mirroring.PREFIX + clip):
					continue
				var cause: String = "" + str(character.resource_path.get_file()) + " no longer has \"" + str(clip) + "\""
				_Widgets.tell("" + str(cause) + ", which " + str(crowd.name) + " in " + str(place) + " plays. Bring the clip back, or give that crowd another.")

## Crowds and AnimationTrees. An empty tab has no root.
func _list_players(root: Node) -> Array[Node]:
	var players: Array[Node] = []
	if root == null:
		return players
	var nodes: Array[Node] = root.find_children("*", "", true, false)
	nodes.append(root)
	for node in nodes:
		if node is GatMultiMeshInstance3D or node is AnimationTree:
			players.append(node)
	return players

func _get_project_folder() -> EditorFileSystemDirectory:
	return (EditorInterface.get_resource_filesystem()).get_filesystem()

func _list_closed_users(character: String, folder: EditorFileSystemDirectory) -> PackedStringArray:
	var scenes: PackedStringArray = PackedStringArray()
	var references: Array[String] = [character, ResourceUID.path_to_uid(character)]
	for file in range(folder.get_file_count()):
		var path: String = folder.get_file_path(file)
		if not ["tscn", "scn"].has(path.get_extension()) or EditorInterface.get_open_scenes().has(path):
			continue
		for dependency in ResourceLoader.get_dependencies(path):
			if references.has(dependency.get_slice("::", 0)) and not scenes.has(path):
				scenes.append(path)
	for index in range(folder.get_subdir_count()):
		scenes.append_array(self._list_closed_users(character, folder.get_subdir(index)))
	return scenes
