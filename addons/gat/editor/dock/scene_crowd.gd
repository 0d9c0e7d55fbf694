# Built from src/editor/dock/scene_crowd.ts. Edit the source and run "npm run build".
@tool
## Puts a ready crowd into the open scene, or into a new one.
extends RefCounted

const _Guesses = preload("res://addons/gat/editor/dock/guesses.gd")

## It plays the selected clip if that loops.
static func add(character: GatCharacter, selected: GatClip) -> void:
	var crowd: GatMultiMeshInstance3D = _create(character, selected)
	if EditorInterface.get_edited_scene_root() == null:
		var world: Node3D = Node3D.new()
		world.name = StringName("Node3D")
		EditorInterface.add_root_node(world)
	var root: Node = EditorInterface.get_edited_scene_root()
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	history.create_action("Add Crowd", UndoRedo.MERGE_DISABLE, root)
	history.add_do_method(root, "add_child", crowd, true)
	history.add_do_method(crowd, "set_owner", root)
	history.add_do_reference(crowd)
	history.add_undo_method(root, "remove_child", crowd)
	history.commit_action()
	var selection: EditorSelection = EditorInterface.get_selection()
	selection.clear()
	selection.add_node(crowd)
	EditorInterface.set_main_screen_editor("3D")

static func _create(character: GatCharacter, selected: GatClip) -> GatMultiMeshInstance3D:
	var rig: GatRig = character.rig
	var size: Vector3 = character._get_played_rig()._find_bounds().size
	var grid: GatGridPlacement = GatGridPlacement.new()
	var spacing: float = maxf(size.x, maxf(size.y * 0.7, size.z)) * 1.1
	var step: float = pow(10.0, floorf(log(maxf(spacing, 0.001)) / log(10.0)) - 1.0)
	grid.spacing = (Vector2.ONE * maxf(snappedf(spacing, step), 0.001))
	var crowd: GatMultiMeshInstance3D = GatMultiMeshInstance3D.new()
	crowd.name = StringName("" + str(character.resource_name.get_basename().to_pascal_case()) + "Crowd".validate_node_name())
	# As the Create Node dialog does, so that the class is not taken for a script of the user's own.
	crowd.set_meta("_custom_type_script", ResourceUID.path_to_uid((crowd.get_script()).resource_path))
	crowd.character = character
	crowd.instance_count = COUNT
	crowd.placement = grid
	crowd.autoplay = StringName(_choose_clip(rig, selected))
	crowd.rand_anim_offset = true
	return crowd

static func _choose_clip(rig: GatRig, selected: GatClip) -> String:
	if selected != null and selected.loop_mode != Animation.LOOP_NONE:
		return selected.resource_name
	var loops: PackedStringArray = PackedStringArray()
	for clip in rig._clips:
		if clip.loop_mode != Animation.LOOP_NONE:
			loops.append(clip.resource_name)
	if loops.is_empty():
		return "" if selected == null else selected.resource_name
	var idle: String = _Guesses.find_clip(loops, "idle walk")
	return loops[0] if idle == "" else idle

const COUNT: int = 100
