# Built from src/editor/dock/scene_crowd.ts. Edit the source and run "npm run build".
@tool
## Puts a ready crowd into the open scene, or into a new one.
extends RefCounted

const _Guesses = preload("res://addons/gat/editor/dock/guesses.gd")
const _SceneAdder = preload("res://addons/gat/editor/dock/scene_adder.gd")

## It plays the selected clip if that loops.
static func add(character: GatCharacter, selected: GatClip) -> void:
	_SceneAdder.add(_create(character, selected), "Add Crowd")

static func _create(character: GatCharacter, selected: GatClip) -> GatMultiMeshInstance3D:
	var rig: GatRig = character.rig
	var size: Vector3 = character._get_played_rig()._find_bounds().size
	var grid: GatGridPlacement = GatGridPlacement.new()
	var spacing: float = maxf(size.x, maxf(size.y * 0.7, size.z)) * 1.1
	var step: float = pow(10.0, floorf(log(maxf(spacing, 0.001)) / log(10.0)) - 1.0)
	grid.spacing = (Vector2.ONE * maxf(snappedf(spacing, step), 0.001))
	var crowd: GatMultiMeshInstance3D = GatMultiMeshInstance3D.new()
	crowd.name = StringName("" + str(character.resource_name.get_basename().to_pascal_case()) + "Crowd".validate_node_name())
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
