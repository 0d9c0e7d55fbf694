# Built from src/data/gait/gait_cycle.ts. Edit the source and run "npm run build".
@tool
## One packed clip, measured as a way to get about: by its root's travel if it has any, and else by its feet.
extends RefCounted

const _ClipWords = preload("res://addons/gat/data/gait/clip_words.gd")
const _LegPoses = preload("res://addons/gat/data/gait/leg_poses.gd")
const _Soles = preload("res://addons/gat/data/gait/soles.gd")
const _Stride = preload("res://addons/gat/data/gait/stride.gd")
const _Travel = preload("res://addons/gat/data/gait/travel.gd")

## Metres a second, or 0.
var speed: float = 0.0
## As x and z. Zero where the clip does not tell.
var forward: Vector2 = Vector2.ZERO
var travel: _Travel
## These two are of the clip on the spot. They are null if its feet stay where they are.
var poses: _LegPoses
var stride: _Stride

func _init(soles: _Soles, clip: GatClip):
	# ERROR: Unsupported expression: SuperKeyword
	travel = _Travel.new(soles, clip)
	var glance: PackedVector3Array = _LegPoses.new(soles, travel.data, GLANCES).trace()
	if _Stride.find_swing(_Stride.list_boxes(glance, GLANCES)) > 0.5 * _Stride.LEAST_SWING * soles.height:
		poses = _LegPoses.new(soles, travel.data, MOMENTS)
		stride = _Stride.new(poses.trace(), MOMENTS, soles.height)
	var way: Vector3 = travel.way
	if way != Vector3.ZERO:
		speed = self.round_off(way.length() / clip.length)
		forward = _Stride.straighten(Vector2(way.x, way.z))
	elif stride != null and (stride.is_certain or self.is_named_as_gait(clip)):
		speed = self.round_off(stride.length / clip.length)
		if stride.is_certain:
			forward = stride.forward

## Whether a bake measures it: a loop, or a clip that is named as if it were one.
static func is_cycle(clip: GatClip) -> bool:
	return clip.loop_mode == Animation.LOOP_LINEAR or is_named_as_gait(clip)

static func is_named_as_gait(clip: GatClip) -> bool:
	return _ClipWords.find_gait(clip.resource_name) > _ClipWords.STANDING

## To three digits, so that the last bits of a system's sines do not show.
static func round_off(value: float) -> float:
	if not (value > 0.000001 and value < 1000000.0):
		return 0.0
	var factor: float = 1.0
	while value * factor < 100.0:
		factor *= 10.0
	return roundf(value * factor) / factor

const MOMENTS: int = 64

## Enough moments to tell that the feet stand still. A prime, so that it misses no number of cycles.
const GLANCES: int = 7
