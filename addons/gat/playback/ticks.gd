# Built from src/playback/ticks.ts. Edit the source and run "npm run build".
@tool
## Tells a core which of its moves are made in physics ticks, and so are drawn smoothly.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Glide = preload("res://addons/gat/core/space/glide.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")

## While this is true, call `announce` before moving instances.
var interpolates: bool = false
var _core
var _is_wanted: bool = false
var _is_stepped: bool = false
# The physics tick in which the navigation last moved on, and by what share of a step.
var _stepped_tick: int = _Places.NO_TICK
var _steps_in_tick: float = 0.0

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

func set_interpolates(is_on: bool) -> void:
	_is_wanted = is_on
	if (is_on and not _is_stepped) == interpolates:
		return
	interpolates = not interpolates
	_core.set_tick(_Places.NO_TICK)

## While a navigation moves the crowd, its steps are what glides, and other moves are drawn at once.
func set_stepped(is_on: bool) -> void:
	if is_on == _is_stepped:
		return
	_is_stepped = is_on
	_steps_in_tick = 0.0
	self.set_interpolates(_is_wanted)
	_core.teleport(0, _core.get_count())

## Has frames drawn further on as the next physics tick nears. `steps` is how far the navigation moved on in this one, or 0.
func note_steps(steps: float) -> void:
	_stepped_tick = Engine.get_physics_frames()
	_steps_in_tick = steps

## A move outside a tick does not glide, or it would be drawn late.
func announce() -> void:
	if interpolates:
		_core.set_tick(Engine.get_physics_frames() if Engine.is_in_physics_frame() else _Places.NO_TICK)

## How far back towards the previous tick this frame is drawn: 0 unless something moved in the latest tick.
func find_lag() -> float:
	if _is_stepped:
		var is_running: bool = _stepped_tick == Engine.get_physics_frames()
		return -_steps_in_tick * Engine.get_physics_interpolation_fraction() if is_running else 0.0
	var has_moved: bool = interpolates and _core.has_glided_in(Engine.get_physics_frames())
	return 1.0 - Engine.get_physics_interpolation_fraction() if has_moved else 0.0

## This frame's lag, with its slope and the first id that waits, as `_Glide` has them.
func read_glide() -> PackedFloat64Array:
	if not _is_stepped:
		return PackedFloat64Array([self.find_lag(), 0.0, _Glide.NONE_WAITING])
	var glide: PackedFloat64Array = _core.read_glide()
	if glide.is_empty():
		return PackedFloat64Array([0.0, 0.0, _Glide.NONE_WAITING])
	glide[0] += self.find_lag()
	return glide
