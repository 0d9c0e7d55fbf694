# Built from src/nodes/placement/gat_scatter_placement.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_scatter_placement.svg")
## Scatters a crowd evenly at random in a shape around the node's origin.
##
## With no height, as by default, the shape is a rectangle or a disc on the ground. Give it height for a flock or a shoal.
extends GatPlacement
class_name GatScatterPlacement

## One of the SHAPE_ constants.
@export_enum("Box", "Cylinder", "Sphere")
var shape: int = GatScatterPlacement.SHAPE_BOX:
	set(value):
		if not self._accepts("shape", value, value >= 0 and value <= GatScatterPlacement.SHAPE_SPHERE, "a SHAPE_ constant"):
			return
		shape = value
		self.emit_changed()

## The shape's whole width, height and depth in metres, each 0 or more.
@export_custom(PropertyHint.PROPERTY_HINT_NONE, "suffix:m", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var size: Vector3 = Vector3(20.0, 0.0, 20.0):
	set(value):
		if not self._accepts("size", value, value.is_finite() and value == value.abs(), "sizes of 0 or more"):
			return
		size = value
		self.emit_changed()

## Metres that instances keep between them. Those that find no room stand closer. 0, the default, is fastest.
@export_range(0.0, 10.0, 0.01, "or_greater", "suffix:m")
var min_distance: float = 0.0:
	set(value):
		if not self._accepts("min_distance", value, value >= 0.0 and is_finite(value), "0 or more"):
			return
		min_distance = value
		self.emit_changed()

func _get_transforms(_crowd: Node3D, count: int, random: RandomNumberGenerator) -> Array[Transform3D]:
	var area: AABB = AABB((size * -0.5), size)
	return self._scatter_places(count, _pick.bind(random), random, min_distance, area)

func _pick(random: RandomNumberGenerator) -> Transform3D:
	# The axes along which the shape is round. A flat axis is left out, or its points would bunch in the middle.
	var round_axes: Vector3 = Vector3.ZERO if shape == GatScatterPlacement.SHAPE_BOX else size.sign()
	if shape == GatScatterPlacement.SHAPE_CYLINDER:
		round_axes.y = 0.0
	var point: Vector3 = self._pick_in_cube(random)
	while (point * round_axes).length() > 0.5:
		point = self._pick_in_cube(random)
	return Transform3D(Basis.IDENTITY, (point * size))

func _pick_in_cube(random: RandomNumberGenerator) -> Vector3:
	return Vector3(random.randf() - 0.5, random.randf() - 0.5, random.randf() - 0.5)

## A box, or with no height a rectangle.
const SHAPE_BOX: int = 0

## An upright cylinder, or with no height a disc.
const SHAPE_CYLINDER: int = 1

## A sphere, stretched to [member size].
const SHAPE_SPHERE: int = 2
