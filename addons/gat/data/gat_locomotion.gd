# Built from src/data/gat_locomotion.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_locomotion.svg")
## How the instances of a crowd move: their size, their speed, and the clips that they walk with.
##
## Put it in [member GatMultiMeshInstance3D.locomotion]. Each instance then plays the gait that suits its speed, at a
## pace that keeps its feet from sliding. Lengths and speeds are global, whatever an instance's scale.
extends Resource
class_name GatLocomotion

const _DropDown = preload("res://addons/gat/data/drop_down.gd")

## How much room an instance takes, in metres from its centre.
@export_range(0.01, 5.0, 0.01, "or_greater", "suffix:m")
var radius: float = 0.25:
	set(value):
		if not self._accepts("radius", value, 0.001, 1000.0):
			return
		radius = value
		self.emit_changed()

## How fast an instance goes when nothing is in its way, in metres a second.
@export_range(0.0, 20.0, 0.01, "or_greater", "suffix:m/s")
var speed: float = 1.34:
	set(value):
		if not self._accepts("speed", value, 0.0, 1000.0):
			return
		speed = value
		self.emit_changed()

## The clips to walk with, from standing to fastest, such as idle, walk and run. The name of one of the crowd's
## sequences also works. While empty, they are chosen by their names and their [member GatClip.ground_speed].
@export
var gaits: PackedStringArray:
	set(value):
		gaits = value
		self.emit_changed()

## Heavier instances push lighter ones aside. Only the ratio of two masses counts.
@export_range(0.01, 100.0, 0.01, "or_greater")
var mass: float = 1.0:
	set(value):
		if not self._accepts("mass", value, 0.001, 1000000.0):
			return
		mass = value
		self.emit_changed()

## How tall an instance is, in metres. Those that are further apart than this in height, as on a bridge and under it,
## ignore each other.
@export_range(0.1, 10.0, 0.01, "or_greater", "suffix:m")
var height: float = 1.8:
	set(value):
		if not self._accepts("height", value, 0.001, 1000.0):
			return
		height = value
		self.emit_changed()

## How much the instances' speeds differ. At 0.1, each is up to 10% slower or faster than [member speed].
@export_range(0.0, 0.9, 0.01)
var speed_variation: float = 0.1:
	set(value):
		if not self._accepts("speed_variation", value, 0.0, 0.9):
			return
		speed_variation = value
		self.emit_changed()

## How quickly an instance gains or loses speed, in metres a second each second.
@export_range(0.1, 50.0, 0.1, "or_greater")
var acceleration: float = 6.0:
	set(value):
		if not self._accepts("acceleration", value, 0.001, 1000000.0):
			return
		acceleration = value
		self.emit_changed()

## How fast an instance can turn, in radians a second.
@export_range(1.0, 1440.0, 1.0, "or_greater", "radians_as_degrees")
var turn_rate: float = TAU:
	set(value):
		if not self._accepts("turn_rate", value, 0.001, 1000000.0):
			return
		turn_rate = value
		self.emit_changed()

## Which way the model faces, in its own space. Set it if instances walk sideways or backwards. While it is zero, it
## is the way that the gaits walk, or else +Z.
@export
var front: Vector3 = Vector3.ZERO:
	set(value):
		if value != Vector3.ZERO and not (value.is_finite() and Vector2(value.x, value.z).length() > 0.000001):
			push_error("Cannot set the locomotion's front to " + str(value) + ". Give a direction along the ground, or zero.")
			return
		front = value
		self.emit_changed()

## How far an instance leans with the ground. 0 keeps it upright, as people are, and 1 suits animals and carts.
@export_range(0.0, 1.0, 0.01)
var tilt: float = 0.0:
	set(value):
		if not self._accepts("tilt", value, 0.0, 1.0):
			return
		tilt = value
		self.emit_changed()

## Plants feet on slopes and steps, for instances within this many metres of the camera. 0 turns that off.
@export_range(0.0, 100.0, 0.1, "or_greater", "suffix:m")
var foot_ik_distance: float = 0.0:
	set(value):
		if not self._accepts("foot_ik_distance", value, 0.0, 1000000.0):
			return
		foot_ik_distance = value
		self.emit_changed()

## Seconds over which one gait fades into another, and an attack back into a gait.
@export_range(0.0, 1.0, 0.01, "or_greater", "suffix:s")
var blend_time: float = 0.25:
	set(value):
		if not self._accepts("blend_time", value, 0.0, 10.0):
			return
		blend_time = value
		self.emit_changed()

## Clips after which an instance stays down: it stops moving and blocks nobody, until it plays something else. While
## empty, they are the clips that are named like a death.
@export
var final_clips: PackedStringArray:
	set(value):
		final_clips = value
		self.emit_changed()

## With a graph: the parameter that gets the speed in metres a second, such as a blend space's position.
@export
var graph_speed_parameter: StringName = StringName(""):
	set(value):
		graph_speed_parameter = value
		self.emit_changed()

## With a graph: the scale of a TimeScale node after that blend space. It gets the pace that keeps the feet from
## sliding.
@export
var graph_pace_parameter: StringName = StringName(""):
	set(value):
		graph_pace_parameter = value
		self.emit_changed()

# From the crowd that last held it.
var _offered_clips: PackedStringArray = PackedStringArray()
var _offered_parameters: PackedStringArray = PackedStringArray()

func _validate_property(property: Dictionary) -> void:
	var key: String = str(property.get("name"))
	if key == "gaits" or key == "final_clips":
		_DropDown.offer(property, _offered_clips)
	elif key.ends_with("_parameter"):
		_DropDown.offer(property, _offered_parameters)

func _accepts(property: String, value: float, least: float, most: float) -> bool:
	if value >= least and value <= most:
		return true
	push_error("Cannot set the locomotion's " + str(property) + " to " + str(value) + ". Give a number from " + str(least) + " to " + str(most) + ".")
	return false
