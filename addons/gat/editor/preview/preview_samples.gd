# Built from src/editor/preview/preview_samples.ts. Edit the source and run "npm run build".
@tool
## The first dozen characters of a crowd, side by side in rows, so that none hides another.
extends Node

var crowd: GatMultiMeshInstance3D = GatMultiMeshInstance3D.new()
# What the last layout was made for.
var _terms: Array = []
var _sheet: Vector2 = Vector2.ONE
var _centres: Array[Vector2] = []

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	crowd.instance_count = COUNT
	crowd.rand_anim_offset = true
	crowd.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL
	self.add_child(crowd)

## They play the clips that the variation weighs, or else `clip`. Null shows nothing, and costs nothing.
func show_character(character: GatCharacter, clip: String) -> void:
	if character != crowd.character:
		crowd.autoplay_clips = PackedStringArray()
		crowd.character = character
	if character == null:
		return
	var clips: PackedStringArray = character._list_weighted_clips()
	if clips.is_empty() and (character.rig).has_clip(StringName(clip)):
		clips.append(clip)
	if clips != crowd.autoplay_clips:
		crowd.autoplay_clips = clips

## Fits them to a picture of this shape, each turned by `facing`. Returns the size of the sheet, which is centred on the origin.
func lay_out(picture: Vector2, facing: Basis) -> Vector2:
	var character: GatCharacter = crowd.character
	var largest: float = 1.0 if character.variation == null else character.variation.size_range.y
	var terms: Array = [character, largest, crowd.autoplay_clips, picture, facing]
	if terms == _terms:
		return _sheet
	_terms = terms
	var box: AABB = (Transform3D(Basis.from_scale((Vector3.ONE * largest)), Vector3.ZERO) * self._find_bounds(character._get_played_rig()))
	# The same for every turn, so that the figures keep their size while dragged round. Few fill the sides of their box.
	var cell: Vector2 = Vector2((box.size.x + box.size.z) * 0.42, box.size.y).max(Vector2(0.0001, 0.0001))
	var columns: int = self._count_columns(cell, picture)
	var rows: int = ceili(float(COUNT) / columns)
	var zoom: float = maxf((cell.x * columns) / picture.x, (cell.y * rows) / picture.y)
	_sheet = (picture * (zoom * 1.04))
	_centres.clear()
	for id in range(COUNT):
		var across: float = (((id % columns) + 0.5) / columns - 0.5) * picture.x * zoom
		var up: float = (0.5 - (floorf(float(id) / columns) + 0.5) / rows) * picture.y * zoom
		var origin: Vector3 = (Vector3(across, up, 0.0) - (facing * box.get_center()))
		crowd.set_instance_transform(id, Transform3D(facing, origin))
		_centres.append(Vector2(across, up))
	return _sheet

## The one in whose part of the sheet a point lies.
func find_nearest(point: Vector3) -> int:
	var flat: Vector2 = Vector2(point.x, point.y)
	var nearest: int = 0
	for id in range(_centres.size()):
		if flat.distance_to(_centres[id]) < flat.distance_to(_centres[nearest]):
			nearest = id
	return nearest

## As many as show the figures largest.
func _count_columns(cell: Vector2, picture: Vector2) -> int:
	var best: int = 1
	var best_scale: float = 0.0
	for columns in [2, 3, 4, 6, 12]:
		var scale: float = minf(picture.x / (cell.x * columns), (picture.y * columns) / (cell.y * COUNT))
		if scale > best_scale:
			best = columns
		best_scale = maxf(best_scale, scale)
	return best

func _find_bounds(rig: GatRig) -> AABB:
	var box: AABB = AABB()
	for clip in crowd.autoplay_clips:
		var bounds: AABB = rig._find_bounds(rig.get_clip(StringName(clip)))
		box = box.merge(bounds) if box.has_surface() else bounds
	return box if box.has_surface() else rig._find_bounds()

const COUNT: int = 12
