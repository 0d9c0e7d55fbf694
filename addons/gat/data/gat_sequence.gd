# Built from src/data/gat_sequence.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_sequence.svg")
## Clips in a row, such as idle, walk and run, blended by one number for each instance.
##
## Put it in [member GatMultiMeshInstance3D.sequences], play it by its name like a clip, and move along it with
## [method GatMultiMeshInstance3D.set_blend_position]. The clips loop in step, whatever their lengths, so each should
## hold one cycle that starts on the same foot. An edit reaches an instance when it next starts the sequence.
extends Resource
class_name GatSequence

const _DropDown = preload("res://addons/gat/data/drop_down.gd")

## What to pass to [method GatMultiMeshInstance3D.play]. A clip of the same name wins.
@export
var name: StringName = StringName("")
## The clips to blend between, in order. It needs two or more.
@export
var clips: PackedStringArray
## The blend position at which each clip plays alone, rising. While empty they are spread evenly from 0 to 1.
@export
var positions: PackedFloat32Array
## The speed of each clip where it plays alone, above 0. While empty they are all 1.
@export
var speeds: PackedFloat32Array
# From the crowd that last held it.
var _offered_clips: PackedStringArray = PackedStringArray()

func _validate_property(property: Dictionary) -> void:
	if property.get("name") == "clips":
		_DropDown.offer(property, _offered_clips)

func _position_of(index: int) -> float:
	return float(index) / (clips.size() - 1) if positions.is_empty() else positions[index]

func _speed_of(index: int) -> float:
	return 1.0 if speeds.is_empty() else speeds[index]

# Why the sequence cannot be played, or an empty string. Its clips' names are the crowd's to check.
func _find_problem() -> String:
	var count: int = clips.size()
	if count < 2:
		return "the sequence needs two or more clips. Add them to its clips."
	for size in [positions.size(), speeds.size()]:
		if size != 0 and size != count:
			return "the sequence has " + str(count) + " clips. Give as many positions and speeds, or none."
	for index in range(count):
		var position: float = self._position_of(index)
		if not is_finite(position) or (index > 0 and position <= self._position_of(index - 1)):
			return "the sequence's positions are " + str(positions) + ". Make each larger than the one before."
		if not (self._speed_of(index) > 0.0 and is_finite(self._speed_of(index))):
			return "the sequence's speeds are " + str(speeds) + ". Make each above 0."
	return ""
