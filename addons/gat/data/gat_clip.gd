# Built from src/data/gat_clip.ts. Edit that file and run "npm run build".
@tool
## One baked animation of a [GatRig].
##
## Get it with [method GatRig.get_clip]. Only [member loop_mode] is meant to change after the bake.
extends Resource
class_name GatClip

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## What happens at the end of the clip. Instances that are playing it carry on from where they are.
@export
var loop_mode: Animation.LoopMode = Animation.LOOP_NONE:
	set(value):
		if value < Animation.LOOP_NONE or value > Animation.LOOP_PINGPONG:
			push_error("Cannot set the loop mode of \"" + str(self.resource_name) + "\" to " + str(value) + ". Use an Animation.LOOP_ constant.")
			return
		loop_mode = value
		self.emit_changed()

## True when some limb stays still while other joints move, as in a wave of one arm.
@export_storage
var is_partial: bool = false
## One value for each joint of the rig: 1 if the clip moves it, else 0.
@export_storage
var mask: PackedFloat32Array = PackedFloat32Array()
## The farthest that the baked skin strays from the source's, in metres.
@export_storage
var skin_error: float = 0.0
@export_storage
var _data: PackedByteArray = PackedByteArray()

## Seconds, as in the source. Read-only.
var length: float:
	get:
		return self._header_float(_Layout.CLIP_LENGTH)
	set(_value):
		self._refuse("length", "Pass a speed to play() instead.")

## Frames stored for each second: the fewest that kept the skin within the bake's tolerance. Read-only.
var frame_rate: float:
	get:
		return self._header_float(_Layout.CLIP_FRAME_RATE)
	set(_value):
		self._refuse("frame rate", "Bake with another tolerance instead.")

## The box that holds the skin throughout the clip, in the character's space.
func get_bounds() -> AABB:
	if self._data.is_empty():
		return AABB()
	var at: int = _Layout.CLIP_BOUNDS * 4
	return _Words.box_at(self._data.slice(at, at + _Layout.BOX_WORDS * 4).to_float32_array(), 0)

func _header_float(word: int) -> float:
	return 0.0 if self._data.is_empty() else self._data.decode_float(word * 4)

func _refuse(property: String, way_out: String) -> void:
	push_error("Cannot set the " + str(property) + " of \"" + str(self.resource_name) + "\": the bake fixes it. " + str(way_out))
