# Built from src/data/joint_twins.ts. Edit the source and run "npm run build".
@tool
## Pairs a rig's left and right joints, by their names and then by where they stand, and finds the plane between them.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _SideNames = preload("res://addons/gat/data/side_names.gd")

## Each joint's twin. One on the middle is its own, and one that only one side has is -1.
var twins: PackedInt32Array
var plane: Plane = Plane(Vector3.RIGHT, 0.0)
var parents: PackedInt32Array
## The joints from this one on are blend shapes, which have no place and pair only by name.
var first_shape: int
var _places: Array[Vector3] = []
var _children: Dictionary = {}
var _tolerance: float = 0.0

## `chosen` pairs names whatever would be detected.
func _init(names: PackedStringArray, joint_parents: PackedInt32Array, rests: Array[Transform3D], chosen: Dictionary):
	# ERROR: Unsupported expression: SuperKeyword
	parents = joint_parents
	first_shape = _BlendShapes.count_true_joints(names)
	var box: AABB = AABB(rests[0].origin, Vector3.ZERO)
	for joint in range(first_shape):
		_places.append(rests[joint].origin)
		_children.get_or_add(joint_parents[joint], []).append(joint)
		box = box.expand(rests[joint].origin)
	_tolerance = box.get_longest_axis_size() * SAME_PLACE
	twins = _SideNames.pair_up(names)
	for name in chosen.keys():
		self._impose(names.find(str(name)), names.find(str(chosen.get(name))))
	self._fit_plane()
	for joint in range(first_shape):
		if twins[joint] < 0:
			self._pair_by_place(joint)

func reflect(point: Vector3) -> Vector3:
	return (point - (plane.normal * (2.0 * plane.distance_to(point))))

func list_children(joint: int) -> PackedInt32Array:
	return PackedInt32Array(_children.get(joint, []))

## Of each axis by itself.
static func find_median(points: Array[Vector3]) -> Vector3:
	var median: PackedFloat32Array = PackedFloat32Array()
	for axis in AXES:
		var parts: PackedFloat32Array = PackedFloat32Array()
		for point in points:
			parts.append(point.dot(axis))
		parts.sort()
		median.append(parts[parts.size() >> 1])
	return Vector3(median[0], median[1], median[2])

func _impose(joint: int, twin: int) -> void:
	if joint < 0 or twin < 0 or (mini(joint, twin) < first_shape and maxi(joint, twin) >= first_shape):
		return
	for old in [twins[joint], twins[twin]]:
		if old >= 0:
			twins[old] = -1
	twins[joint] = twin
	twins[twin] = joint

## Models face along an axis, so the plane is square to the one that the pairs lie farthest apart on.
func _fit_plane() -> void:
	var spread: Vector3 = Vector3.ZERO
	var middles: Array[Vector3] = []
	for joint in range(first_shape):
		if twins[joint] <= joint:
			continue
		spread = (spread + (_places[joint] - _places[twins[joint]]).abs())
		middles.append(_places[joint].lerp(_places[twins[joint]], 0.5))
	if middles.is_empty():
		return
	var normal: Vector3 = AXES[spread.max_axis_index()]
	var distance: float = self.find_median(middles).dot(normal)
	# A rig that rests in a pose sways a little off its origin.
	plane = Plane(normal, 0.0 if absf(distance) < _tolerance * SWAY else distance)

## Its twin hangs under its parent's. Below a joint on the middle, one with no twin is on the middle too.
func _pair_by_place(joint: int) -> void:
	var parent: int = parents[joint]
	var other_parent: int = -1 if parent < 0 else twins[parent]
	if parent >= 0 and other_parent < 0:
		return
	var wanted: Vector3 = self.reflect(_places[joint])
	var is_on_middle: bool = other_parent == parent and wanted.distance_to(_places[joint]) <= _tolerance
	var twin: int = joint if other_parent == parent else -1
	var nearest: float = 0.0 if is_on_middle else _tolerance
	for other in self.list_children(other_parent):
		if twins[other] >= 0 or wanted.distance_to(_places[other]) >= nearest:
			continue
		twin = other
		nearest = wanted.distance_to(_places[other])
	self._impose(joint, twin)

## A share of the rig's size.
const SAME_PLACE: float = 0.01

## In multiples of that.
const SWAY: float = 10.0

const AXES: Array[Vector3] = [Vector3.RIGHT, Vector3.UP, Vector3.BACK]
