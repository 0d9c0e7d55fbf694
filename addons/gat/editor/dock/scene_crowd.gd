# Built from src/editor/dock/scene_crowd.ts. Edit the source and run "npm run build".
@tool
## Puts a ready crowd into the open scene, or into a new one.
extends RefCounted

const _Guesses = preload("res://addons/gat/editor/dock/guesses.gd")
const _SceneAdder = preload("res://addons/gat/editor/dock/scene_adder.gd")
const _StageOffer = preload("res://addons/gat/editor/dock/stage_offer.gd")
const _ViewportFramer = preload("res://addons/gat/editor/dock/viewport_framer.gd")

## It plays the variation's clips, or else the selected one if that loops, and the view turns to it.
static func add(character: GatCharacter, selected: GatClip, offer: _StageOffer) -> void:
	var crowd: GatMultiMeshInstance3D = _create(character, selected)
	_SceneAdder.add(crowd, "Add Crowd")
	var figure: AABB = character._get_played_rig()._find_bounds()
	var box: AABB = (crowd.get_instance_transform(0) * figure)
	for id in range(COUNT):
		box = box.merge((crowd.get_instance_transform(id) * figure))
	box = (crowd.global_transform * box)
	_ViewportFramer.frame(box)
	offer.offer(crowd, box)

static func _create(character: GatCharacter, selected: GatClip) -> GatMultiMeshInstance3D:
	var rig: GatRig = character.rig
	var size: Vector3 = character._get_played_rig()._find_bounds().size
	var grid: GatGridPlacement = GatGridPlacement.new()
	var spacing: float = maxf(size.x, maxf(size.y * 0.7, size.z)) * 1.1
	var step: float = pow(10.0, floorf(log(maxf(spacing, 0.001)) / log(10.0)) - 1.0)
	grid.spacing = (Vector2.ONE * maxf(snappedf(spacing, step), 0.001))
	var crowd: GatMultiMeshInstance3D = GatMultiMeshInstance3D.new()
	var file: String = character.resource_path.get_slice("::", 0).get_file()
	var stem: String = character.resource_name if character.is_built_in() else file
	crowd.name = StringName("" + str(stem.get_basename().trim_suffix(".crowd").to_pascal_case()) + "Crowd".validate_node_name())
	crowd.character = character
	crowd.instance_count = COUNT
	crowd.placement = grid
	crowd.autoplay = StringName(_choose_clip(rig, selected))
	crowd.autoplay_clips = character._list_weighted_clips()
	crowd.rand_anim_offset = true
	return crowd

static func _choose_clip(rig: GatRig, selected: GatClip) -> String:
	if selected != null and selected.loop_mode != Animation.LOOP_NONE:
		return selected.resource_name
	var loops: PackedStringArray = PackedStringArray()
	var lengths: PackedFloat64Array = PackedFloat64Array()
	for clip in rig._clips:
		if clip.loop_mode == Animation.LOOP_NONE:
			continue
		loops.append(clip.resource_name)
		lengths.append(clip.length)
	var opening: String = _Guesses.find_opening_clip(loops, lengths)
	return selected.resource_name if opening == "" and selected != null else opening

const COUNT: int = 100
