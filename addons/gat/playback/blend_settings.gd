# Built from src/playback/blend_settings.ts. Edit the source and run "npm run build".
@tool
## What holds for every instance of a crowd, whatever its rig.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

var default_time: float = 0.0
## Seconds, keyed by "from>to". A star stands for any clip.
var times: Dictionary = {}
var easing: int = _FrameLayout.EASING_LINEAR
## The weight from which a clip of a sequence or a blend space is heard, though another is heavier.
var event_weight_threshold: float = 1.0
var speed_scale: float = 1.0
## -1 while speed_scale is negative. The clock itself only runs forwards.
var direction: float = 1.0

static func key_of(source: StringName, target: StringName) -> String:
	return "" + str(source) + ">" + str(target)

## As in AnimationPlayer: the call's own time, else the pair's, else one with a star, else the default.
func find_time(requested: float, source: StringName, target: StringName) -> float:
	if requested >= 0.0:
		return requested
	if times.is_empty():
		return default_time
	for key in ["" + str(source) + ">" + str(target), "*>" + str(target), "" + str(source) + ">*"]:
		if times.has(key):
			return times.get(key)
	return default_time
