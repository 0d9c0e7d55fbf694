# Built from src/nodes/placement/gat_row_placement.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_row_placement.svg")
## Seats a crowd in rows on a stand, a slope or a floor.
##
## It finds the steps of a stand by itself, straight or curved, and leaves stairs, walls and roofs empty. Everyone faces
## down the steps. The seats set [member GatMultiMeshInstance3D.instance_count]: use [member occupancy] or
## [member max_count] for fewer people.
extends GatPlacement
class_name GatRowPlacement

const _MeshList = preload("res://addons/gat/nodes/placement/mesh_list.gd")
const _Seats = preload("res://addons/gat/nodes/placement/rows/seats.gd")

## The stand: a [MeshInstance3D], a CSG shape or a GridMap, or a node that has some below it.
@export_node_path("Node3D")
var surface: NodePath = NodePath(""):
	set(value):
		surface = value
		self.emit_changed()

## What the rows follow, as one of the ROWS_ constants. Change it if the surface is taken for something that it is not.
@export_enum("Auto", "Steps", "Slope", "Floor")
var row_mode: int = GatRowPlacement.ROWS_AUTO:
	set(value):
		if not self._accepts("row_mode", value, value >= 0 and value <= _Seats.FLOOR, "a ROWS_ constant"):
			return
		row_mode = value
		self.emit_changed()

## Metres from one seat to the next in a row.
@export_range(0.05, 5.0, 0.01, "or_greater", "suffix:m")
var seat_spacing: float = 0.6:
	set(value):
		if not self._accepts("seat_spacing", value, value >= 0.049 and is_finite(value), "0.05 or more"):
			return
		seat_spacing = value
		self.emit_changed()

## Metres from one row to the next on a slope or a floor. A step has one row, or as many as fit at this spacing.
@export_range(0.05, 5.0, 0.01, "or_greater", "suffix:m")
var row_spacing: float = 0.9:
	set(value):
		if not self._accepts("row_spacing", value, value >= 0.049 and is_finite(value), "0.05 or more"):
			return
		row_spacing = value
		self.emit_changed()

## The share of the seats that are taken, from 0 to 1. Raising it adds people and leaves the others in their seats.
@export_range(0.0, 1.0, 0.01)
var occupancy: float = 1.0:
	set(value):
		if not self._accepts("occupancy", value, value >= 0.0 and value <= 1.0, "0 to 1"):
			return
		occupancy = value
		self.emit_changed()

## The most people to seat, spread over the whole surface. 0 sets no limit.
@export_range(0, 100000, 1, "or_greater")
var max_count: int = 0:
	set(value):
		if not self._accepts("max_count", value, value >= 0, "0 or more"):
			return
		max_count = value
		self.emit_changed()

## Moves everyone from the middle of their seat, as for a sitting clip. Y is up, and Z is towards the front of the row.
@export_custom(PropertyHint.PROPERTY_HINT_NONE, "suffix:m", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var seat_offset: Vector3 = Vector3.ZERO:
	set(value):
		if not self._accepts("seat_offset", value, value.is_finite(), "finite numbers"):
			return
		seat_offset = value
		self.emit_changed()

## Moves each person at random by up to this many metres along and across the row, so that it looks less exact.
@export_range(0.0, 1.0, 0.01, "or_greater", "suffix:m")
var jitter: float = 0.0:
	set(value):
		if not self._accepts("jitter", value, value >= 0.0 and is_finite(value), "0 or more"):
			return
		jitter = value
		self.emit_changed()

# Finding the seats is most of the work, so they are kept with a hash of what they were found from.
var _seats: Array[Transform3D] = []
var _seats_source: int = 0
# The editor also keeps what it learned of the surface, so that a spacing can be dragged.
var _finder: _Seats = null
var _finder_source: int = 0

func _get_transforms(crowd: Node3D, _count: int, random: RandomNumberGenerator) -> Array[Transform3D]:
	var meshes: _MeshList = _MeshList.new(crowd.get_node(surface), true)
	self._find_seats(meshes.list_faces(), _Facing.look_along(crowd.global_basis.z).z)
	if _problem != "":
		return []
	var to_crowd: Transform3D = crowd.global_transform.affine_inverse()
	var places: Array[Transform3D] = []
	for seat in _seats:
		var stray: Vector3 = Vector3(random.randf_range(-1.0, 1.0), 0.0, random.randf_range(-1.0, 1.0))
		var point: Vector3 = (seat * (seat_offset + (stray * jitter)))
		places.append(Transform3D(_Facing.look_along((to_crowd.basis * seat.basis.z)), (to_crowd * point)))
	var share: int = roundi(occupancy * places.size())
	var wanted: int = mini(share, max_count) if max_count > 0 else share
	_place_filter.cover(meshes.find_bounds(to_crowd))
	var taken: Array[Transform3D] = _place_filter.choose(places, _place_filter.weigh_all(places), wanted, true)
	if occupancy == 1.0 and taken.size() < max_count:
		_shortcoming = "Its placement has free seats for only " + str(taken.size()) + " of the " + str(max_count) + " in Max Count. Lower that, or Seat Spacing."
	return taken

func _find_seats(faces: PackedVector3Array, forward: Vector3) -> void:
	if faces.is_empty():
		_problem = "\"" + str(surface) + "\" has no mesh. Set the placement's Surface to a MeshInstance3D or a CSG shape."
		return
	var shape: int = hash(faces)
	var source: int = hash([shape, forward, row_mode, seat_spacing, row_spacing])
	if source == _seats_source:
		return
	var seats: _Seats = _finder if _finder != null and _finder_source == shape else _Seats.new(faces)
	_finder = seats if Engine.is_editor_hint() else null
	_finder_source = shape
	seats.fill(row_mode, forward, seat_spacing, row_spacing)
	if seats.is_too_large:
		_problem = "\"" + str(surface) + "\" has room for over " + str(_Seats.MAX_SEATS) + " seats. Choose a smaller Surface, or raise Seat Spacing."
	elif seats.places.is_empty():
		_problem = "no row fits on \"" + str(surface) + "\". Try another Row Mode, and check that its faces point up and its size is in metres."
	else:
		_seats = seats.places
		_seats_source = source

func _needs_tree() -> bool:
	return true

func _sets_count() -> bool:
	return true

func _list_source_paths() -> Array[NodePath]:
	return [surface]

func _advise_on_count() -> String:
	return "Raise the placement's Occupancy, or make its Exclusions smaller."

func _find_problem(crowd: Node3D) -> String:
	if surface.is_empty():
		return "it has no surface. Set the placement's Surface to the stand's MeshInstance3D."
	if crowd.has_node(surface):
		return ""
	return "there is no node at \"" + str(surface) + "\". Set the placement's Surface to the stand's MeshInstance3D."

## Chooses one of the others by the surface's shape.
const ROWS_AUTO: int = _Seats.AUTO

## Rows run along the front edges of steps or benches.
const ROWS_STEPS: int = _Seats.STEPS

## Rows run level across a slope, and face downhill.
const ROWS_SLOPE: int = _Seats.SLOPE

## Rows are straight, and face the way that the crowd's node does, along its +Z.
const ROWS_FLOOR: int = _Seats.FLOOR
