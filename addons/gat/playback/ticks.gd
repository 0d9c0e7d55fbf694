# Built from src/playback/ticks.ts. Edit the source and run "npm run build".
@tool
## Tells a core which of its moves are made in physics ticks, and so are drawn smoothly.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")

## While this is true, call `announce` before moving instances.
var interpolates: bool = false
var _core

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

func set_interpolates(is_on: bool) -> void:
	if is_on == interpolates:
		return
	interpolates = is_on
	_core.set_tick(_Places.NO_TICK)

## A move outside a tick does not glide, or it would be drawn late.
func announce() -> void:
	if interpolates:
		_core.set_tick(Engine.get_physics_frames() if Engine.is_in_physics_frame() else _Places.NO_TICK)

## How far back towards the previous tick this frame is drawn: 0 unless something moved in the latest tick.
func find_lag() -> float:
	var has_moved: bool = interpolates and _core.has_glided_in(Engine.get_physics_frames())
	return 1.0 - Engine.get_physics_interpolation_fraction() if has_moved else 0.0
