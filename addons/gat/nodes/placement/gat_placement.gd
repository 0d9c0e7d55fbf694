# Built from src/nodes/placement/gat_placement.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_placement.svg")
## Lays out the instances of a [GatMultiMeshInstance3D].
##
## Put a [GatGridPlacement], [GatScatterPlacement], [GatSurfacePlacement] or [GatNodePlacement] in
## [member GatMultiMeshInstance3D.placement]. For a layout of your own, extend this class in a [code]@tool[/code] script,
## override [method _get_transforms], and call [method Resource.emit_changed] when a setting changes.
extends Resource
class_name GatPlacement

## The same seed gives the same layout.
@export
var random_seed: int = 0:
	set(value):
		random_seed = value
		self.emit_changed()

## Turns each instance about its up axis by up to this many radians either way, from 0 to PI.
@export_range(0.0, 180.0, 0.1, "radians_as_degrees")
var random_yaw: float = 0.0:
	set(value):
		if not self._accepts("random_yaw", value, value >= 0.0 and value <= PI + 0.001, "radians from 0 to PI"):
			return
		random_yaw = value
		self.emit_changed()

## The least and the most scale, both above 0. Each instance gets one between them.
@export
var scale_range: Vector2 = Vector2.ONE:
	set(value):
		if not self._accepts("scale_range", value, value.is_finite() and value.x > 0.0 and value.y > 0.0, "two scales above 0"):
			return
		scale_range = value
		self.emit_changed()

# What the latest layout found. After a problem nothing is moved, and a shortcoming is only shown in the editor.
var _problem: String = ""
var _shortcoming: String = ""
var _dice: RandomNumberGenerator = RandomNumberGenerator.new()

## Override this to return a transform for each of [param count] instances, in the space of [param crowd], which may
## be outside the tree. Returning another number of them changes the crowd's count. [param random] is seeded by
## [member random_seed]. [member random_yaw] and [member scale_range] are applied afterwards.
func _get_transforms(crowd: Node3D, count: int, random: RandomNumberGenerator) -> Array[Transform3D]:
	_problem = "it has no layout. Choose a grid, scatter, surface or node placement, or override _get_transforms()."
	return []

func _lay_out(crowd: Node3D, count: int) -> Array[Transform3D]:
	_problem = ""
	_shortcoming = ""
	var random: RandomNumberGenerator = RandomNumberGenerator.new()
	random.seed = hash(random_seed)
	var transforms: Array[Transform3D] = self._get_transforms(crowd, count, random)
	if random_yaw == 0.0 and scale_range == Vector2.ONE:
		return transforms
	var varied: Array[Transform3D] = []
	for id in range(transforms.size()):
		varied.append((transforms[id] * self._find_variation(id)))
	return varied

# It follows from the id alone, so an instance keeps its yaw and scale when the layout changes.
func _find_variation(id: int) -> Transform3D:
	_dice.seed = hash(Vector2i(random_seed, id))
	var turn: Basis = Basis(Vector3.UP, _dice.randf_range(-random_yaw, random_yaw))
	var scale: float = lerpf(scale_range.x, scale_range.y, _dice.randf())
	return Transform3D((turn * scale), Vector3.ZERO)

func _needs_tree() -> bool:
	return false

func _find_problem(_crowd: Node3D) -> String:
	return ""

func _accepts(property: String, value, is_valid: bool, wanted: String) -> bool:
	if not is_valid:
		push_error("Cannot set the placement's " + str(property) + " to " + str(value) + ". Pass " + str(wanted) + ".")
	return is_valid
