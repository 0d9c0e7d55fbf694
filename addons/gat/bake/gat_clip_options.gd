# Built from src/bake/gat_clip_options.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_clip_options.svg")
## How one clip is made from one of the source's. Several can cut one long take into named ranges.
extends Resource
class_name GatClipOptions

## The clip's name in the model or in one of [member GatBakeOptions.clip_sources].
@export
var source: StringName = StringName("")
## The baked clip's name. While empty it is the source's.
@export
var name: StringName = StringName("")
## Turn this off to leave the clip out of the bake.
@export
var enabled: bool = true
## Seconds into the source at which the clip starts.
@export_range(0.0, 10.0, 0.001, "or_greater", "suffix:s")
var start_time: float = 0.0
## Seconds into the source at which it ends. A negative time is the source's own end.
@export_range(-1.0, 10.0, 0.001, "or_greater", "suffix:s")
var end_time: float = -1.0
## How fast the baked clip plays. Above 1, it is faster and shorter than the source. Must be above 0.
@export_range(0.01, 4.0, 0.01, "or_greater")
var speed: float = 1.0
## Whether the clip plays once, loops, or goes back and forth: an [enum Animation.LoopMode], or
## [constant LOOP_DETECT].
@export_enum("Detect:-1", "None:0", "Linear:1", "Ping-Pong:2")
var loop_mode: int = GatClipOptions.LOOP_DETECT
## How the pose moves between the stored frames: see [member GatClip.interpolation].
@export_enum("Stepped", "Linear", "Smooth")
var interpolation: int = GatClip.INTERPOLATION_LINEAR
## Trades this clip's accuracy for size, as [member GatBakeOptions.tolerance] does for all. 0 takes that.
@export_range(0.0, 0.02, 0.0001, "or_greater", "suffix:m")
var tolerance: float = 0.0
## Whether a clip that travels keeps doing so, or plays on the spot: [constant ROOT_MOTION_KEEP] or
## [constant ROOT_MOTION_IN_PLACE].
@export_enum("Keep", "In Place")
var root_motion: int = GatClipOptions.ROOT_MOTION_KEEP
## How fast the clip walks, in metres a second: see [member GatClip.ground_speed]. At 0, the bake measures it.
@export_range(0.0, 20.0, 0.01, "or_greater", "suffix:m/s")
var ground_speed: float = 0.0
## The joints that the clip touches as an override, as in [member GatOverrideOptions.mask]. While empty they are detected.
@export
var mask: Dictionary = {}
## Events to add. Each has a [code]name[/code], a [code]time[/code] in seconds of the source, and may have [code]args[/code].
@export
var added_events: Array[Dictionary] = []
## The names of the source's markers and method keys to leave out.
@export
var excluded_events: PackedStringArray

func _get_baked_name() -> String:
	return String(source if name == "" else name)

func _find_end(source_length: float) -> float:
	return source_length if end_time < 0.0 else minf(end_time, source_length)

# The source's events that are kept, then the added ones.
func _list_events(source_events: Array[Dictionary]) -> Array[Dictionary]:
	var events: Array[Dictionary] = []
	for event in source_events:
		if not excluded_events.has(str(event.get("name"))):
			events.append(event)
	events.append_array(added_events)
	return events

# Why these options cannot be used on a source of this length, or an empty string.
func _find_problem(source_length: float) -> String:
	if not (speed > 0.0 and is_finite(speed)):
		return "its speed is " + str(speed) + ". Give one above 0."
	var seconds: float = (self._find_end(source_length) - start_time) / speed
	if not (start_time >= 0.0 and seconds >= GatClipOptions._SHORTEST) or is_nan(end_time):
		var whole: float = snappedf(source_length, 0.001)
		return "it runs from " + str(start_time) + " to " + str(end_time) + " seconds. Give a range within 0 to " + str(whole) + "."
	if not (tolerance >= 0.0 and is_finite(tolerance)):
		return "its tolerance is " + str(tolerance) + ". Give 0 or more."
	if not (ground_speed >= 0.0 and is_finite(ground_speed)):
		return "its ground speed is " + str(ground_speed) + ". Give 0 or more."
	if loop_mode < GatClipOptions.LOOP_DETECT or loop_mode > Animation.LOOP_PINGPONG:
		return "its loop mode is " + str(loop_mode) + ". Use an Animation.LOOP_ constant, or LOOP_DETECT."
	if interpolation < GatClip.INTERPOLATION_STEPPED or interpolation > GatClip.INTERPOLATION_SMOOTH:
		return "its interpolation is " + str(interpolation) + ". Use a GatClip.INTERPOLATION_ constant."
	if root_motion != GatClipOptions.ROOT_MOTION_KEEP and root_motion != GatClipOptions.ROOT_MOTION_IN_PLACE:
		return "its root motion is " + str(root_motion) + ". Use a GatClipOptions.ROOT_MOTION_ constant."
	return self._find_list_problem()

func _find_list_problem() -> String:
	for joint in mask.keys():
		if not self._is_number_up_to(mask.get(joint), 1.0):
			return "its mask has " + str(mask.get(joint)) + " for \"" + str(joint) + "\". Give a weight from 0 to 1."
	for event in added_events:
		var has_list: bool = typeof(event.get("args", [])) == Variant.Type.TYPE_ARRAY
		if str(event.get("name", "")) == "" or not has_list or not self._is_number_up_to(event.get("time"), INF):
			return "it has the added event " + str(event) + ". Give each a \"name\", a \"time\" of 0 or more, and any \"args\" as an array."
	return ""

func _is_number_up_to(value, most: float) -> bool:
	var number = value
	return (number is float or number is int) and number >= 0.0 and number <= most

## The source's own mode if all of it is taken, and otherwise what the bake detects.
const LOOP_DETECT: int = -1

## The clip travels as the source does, which a crowd can take as root motion.
const ROOT_MOTION_KEEP: int = 0

## The clip's steady travel over the ground is taken out, so that it ends where it starts.
const ROOT_MOTION_IN_PLACE: int = 1

const _SHORTEST: float = 0.0009
