# Built from src/nodes/placement/gat_grid_placement.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_grid_placement.svg")
## Stands a crowd in rows and columns, on the node's XZ plane.
##
## Ids run along +X, and each row lies behind the one before, along -Z.
extends GatPlacement
class_name GatGridPlacement


## Metres between columns, along X, and between rows, along Z.
@export_custom(PropertyHint.PROPERTY_HINT_NONE, "suffix:m", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var spacing: Vector2 = Vector2(1.5, 1.5):
	set(value):
		if not self._accepts("spacing", value, value.is_finite(), "finite numbers"):
			return
		spacing = value
		self.emit_changed()

## Instances in a row. 0 makes the grid as square as the count allows.
@export_range(0, 100, 1, "or_greater")
var columns: int = 0:
	set(value):
		if not self._accepts("columns", value, value >= 0, "0 or more"):
			return
		columns = value
		self.emit_changed()

## Puts the middle of the grid at the node's origin. Otherwise instance 0 is there.
@export
var centered: bool = true:
	set(value):
		centered = value
		self.emit_changed()

## Shifts every second row by this share of a column, from 0 to 1.
@export_range(0.0, 1.0, 0.01)
var stagger: float = 0.0:
	set(value):
		if not self._accepts("stagger", value, value >= 0.0 and value <= 1.0, "0 to 1"):
			return
		stagger = value
		self.emit_changed()

## Moves each instance at random by up to this many metres along X and along Z.
@export_range(0.0, 10.0, 0.01, "or_greater", "suffix:m")
var jitter: float = 0.0:
	set(value):
		if not self._accepts("jitter", value, value >= 0.0 and is_finite(value), "0 or more"):
			return
		jitter = value
		self.emit_changed()

func _get_transforms(_crowd: Node3D, count: int, random: RandomNumberGenerator) -> Array[Transform3D]:
	var filter: _PlaceFilter = _place_filter
	# A density map leaves cells empty, so the grid needs more of them.
	var cells: int = count if filter.map == null else mini(ceili(count / filter.map.mean), filter.find_patience(count))
	var width: int = maxi(1, mini(columns, cells) if columns > 0 else ceili(sqrt(cells)))
	var depth: int = ceili(float(cells) / width)
	var last: Vector2 = Vector2(width - 1 + (stagger if depth > 1 else 0.0), depth - 1)
	var middle: Vector2 = (last * 0.5) if centered else Vector2.ZERO
	var transforms: Array[Transform3D] = []
	for cell in range(cells):
		transforms.append(self._place_cell(cell, width, middle, random))
	if not filter.is_active():
		return transforms
	var step: Vector3 = Vector3(spacing.x, 0.0, -spacing.y)
	var corner: Vector3 = (Vector3(-middle.x - 0.5, 0.0, -middle.y - 0.5) * step)
	filter.cover(AABB(corner, (Vector3(last.x + 1.0, 0.0, last.y + 1.0) * step)))
	var weights: PackedFloat32Array = filter.weigh_all(transforms)
	# Those who are shut out line up at the back.
	var missing: int = count - (cells - weights.count(0.0))
	while missing > 0 and transforms.size() < cells + filter.find_patience(count):
		var place: Transform3D = self._place_cell(transforms.size(), width, middle, random)
		var weight: float = filter.weigh(place.origin)
		transforms.append(place)
		weights.append(weight)
		if weight > 0.0:
			missing -= 1
	return self._choose_places(transforms, weights, count)

func _place_cell(cell: int, width: int, middle: Vector2, random: RandomNumberGenerator) -> Transform3D:
	var row: int = floori(float(cell) / width)
	var x: float = ((cell % width) + (row % 2) * stagger - middle.x) * spacing.x
	var z: float = (middle.y - row) * spacing.y
	var stray: Vector3 = Vector3(random.randf_range(-1.0, 1.0), 0.0, random.randf_range(-1.0, 1.0))
	return Transform3D(Basis.IDENTITY, (Vector3(x, 0.0, z) + (stray * jitter)))
