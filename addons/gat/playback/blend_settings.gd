# Built from src/playback/blend_settings.ts. Edit the source and run "npm run build".
@tool
## What holds for every instance of a crowd, whatever its rig.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

var default_time: float = 0.0
## Seconds, keyed by "from>to". A star stands for any clip.
var times: Dictionary = {}
var easing: int = _FrameLayout.EASING_LINEAR
var event_weight_threshold: float = 1.0
var speed_scale: float = 1.0
var _core

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

static func key_of(source: StringName, target: StringName) -> String:
	return "" + str(source) + ">" + str(target)

func change(property: String, value) -> void:
	self.set(property, value)
	_core.set_blend_settings(default_time, easing, event_weight_threshold)
	_core.follow_speed_scale(speed_scale)
