# Built from src/data/gat_clip.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_clip.svg")
## One baked animation of a [GatRig].
##
## Get it with [method GatRig.get_clip]. Its [member loop_mode], [member interpolation], [member ground_speed] and
## events can change after the bake.
extends Resource
class_name GatClip

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## Whether the clip plays once, loops, or goes back and forth. Instances that are playing it carry on from where they
## are.
@export
var loop_mode: Animation.LoopMode = Animation.LOOP_NONE:
	set(value):
		if value < Animation.LOOP_NONE or value > Animation.LOOP_PINGPONG:
			push_error("Cannot set the loop mode of \"" + str(self.resource_name) + "\" to " + str(value) + ". Use an Animation.LOOP_ constant.")
			return
		loop_mode = value
		self.emit_changed()

## How the pose moves between the stored frames: one of the INTERPOLATION_ constants.
@export_enum("Stepped", "Linear", "Smooth")
var interpolation: int = GatClip.INTERPOLATION_LINEAR:
	set(value):
		if value < GatClip.INTERPOLATION_STEPPED or value > GatClip.INTERPOLATION_SMOOTH:
			var way_out: String = "Use a GatClip.INTERPOLATION_ constant."
			push_error("Cannot set the interpolation of \"" + str(self.resource_name) + "\" to " + str(value) + ". " + str(way_out))
			return
		interpolation = value
		self.emit_changed()

## How fast the ground passes under the character in this clip, in metres a second. A [GatLocomotion] sets the pace by
## it. The bake measures it for loops, from the planted feet or the root's travel. At 0, a gait is measured when it is used.
@export_range(0.0, 20.0, 0.01, "or_greater", "suffix:m/s")
var ground_speed: float = 0.0:
	set(value):
		if not (value >= 0.0 and is_finite(value)):
			push_error("Cannot set the ground speed of \"" + str(self.resource_name) + "\" to " + str(value) + ". Give 0 or more.")
			return
		ground_speed = value
		self.emit_changed()

## Whether the clip moves only a part of the body, as a wave of one arm does.
@export_storage
var is_partial: bool = false
## One value for each joint of the rig, and then for each animated blend shape: 1 if the clip moves it, else 0.
@export_storage
var mask: PackedFloat32Array = PackedFloat32Array()
## The farthest that the baked skin strays from the source's, in metres.
@export_storage
var skin_error: float = 0.0
@export_storage
var _data: PackedByteArray = PackedByteArray()
# In order of time.
@export_storage
var _event_names: PackedStringArray = PackedStringArray()
@export_storage
var _event_times: PackedFloat64Array = PackedFloat64Array()
@export_storage
var _event_arguments: Array = []
# Only a mirrored clip has one.
var _original: GatClip = null

## How long the clip is, in seconds. Read-only.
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
	if _data.is_empty():
		return AABB()
	var at: int = _Layout.CLIP_BOUNDS * 4
	return _Words.box_at(_data.slice(at, at + _Layout.BOX_WORDS * 4).to_float32_array(), 0)

## Marks a moment of the clip, such as a footstep. [signal GatMultiMeshInstance3D.animation_event] is emitted whenever
## an instance passes [param time]. An event also serves as a marker for sections. The source's markers and method
## keys are events already.
func add_event(name: StringName, time: float, args: Array = []) -> void:
	if not (time >= 0.0 and time <= length + 0.00001):
		var way_out: String = "Give a time from 0 to " + str(snappedf(length, 0.001)) + "."
		push_error("Cannot add the event \"" + str(name) + "\" to \"" + str(resource_name) + "\" at " + str(time) + " seconds. " + str(way_out))
		return
	var index: int = _event_times.bsearch(time, false)
	self._own_events()
	_event_names.insert(index, String(name))
	_event_times.insert(index, time)
	_event_arguments.insert(index, args.duplicate())
	self.emit_changed()

## Removes every event of this name.
func remove_event(name: StringName) -> void:
	var index: int = self._find_event(name, "remove")
	self._own_events()
	while index >= 0:
		_event_names.remove_at(index)
		_event_times.remove_at(index)
		_event_arguments.remove_at(index)
		index = _event_names.find(String(name))
	self.emit_changed()

## The names of the clip's events, in order of time. A name may come more than once.
func get_event_names() -> PackedStringArray:
	return _event_names.duplicate()

## The time of the first event of this name. Logs an error and returns -1 if there is none.
func get_event_time(name: StringName) -> float:
	var index: int = self._find_event(name, "find")
	return -1.0 if index < 0 else _event_times[index]

# Has a mirrored clip keep its original's settings and events.
func _follow(original: GatClip) -> void:
	_original = original
	original.changed.connect(_copy_original)
	self._copy_original()

func _copy_original() -> void:
	for property in ["_event_names", "_event_times", "_event_arguments", "interpolation", "loop_mode"]:
		self.set(property, (_original).get(property))

# A duplicate of a resource shares its arrays.
func _own_events() -> void:
	_event_names = _event_names.duplicate()
	_event_times = _event_times.duplicate()
	_event_arguments = _event_arguments.duplicate()

func _find_event(name: StringName, action: String) -> int:
	var index: int = _event_names.find(String(name))
	if index >= 0:
		return index
	var advice: String = _Names.suggest(String(name), _event_names)
	push_error("Cannot " + str(action) + " the event \"" + str(name) + "\": \"" + str(resource_name) + "\" has no such event. " + str(advice))
	return -1

func _entry_of(joint: int) -> int:
	return _data.decode_u32((_Layout.CLIP_ENTRIES + joint) * 4)

func _count_frames() -> int:
	return _data.decode_u32(_Layout.CLIP_FRAME_COUNT * 4)

func _header_float(word: int) -> float:
	return 0.0 if _data.is_empty() else _data.decode_float(word * 4)

func _refuse(property: String, way_out: String) -> void:
	push_error("Cannot set the " + str(property) + " of \"" + str(resource_name) + "\": the bake fixes it. " + str(way_out))

## Each stored frame is held until the next.
const INTERPOLATION_STEPPED: int = 0

## Straight from frame to frame, which is what the bake's tolerance is measured for.
const INTERPOLATION_LINEAR: int = 1

## A curve through four frames, which keeps slow motion from looking angular.
const INTERPOLATION_SMOOTH: int = 2
