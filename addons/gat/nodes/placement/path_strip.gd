# Built from src/nodes/placement/path_strip.ts. Edit the source and run "npm run build".
@tool
## The ground on both sides of a path. It gives places in a crowd's space.
extends RefCounted

const _Facing = preload("res://addons/gat/nodes/placement/facing.gd")
const _Polyline = preload("res://addons/gat/nodes/placement/polyline.gd")
const _SurfaceProbe = preload("res://addons/gat/nodes/placement/surface_probe.gd")

## Metres from the path to the strip's outer and inner edges.
var half_width: float = 0.0
var half_clear: float = 0.0
var facing: int = self.FORWARD
var ground: _SurfaceProbe = null
var has_missed_ground: bool = false
var _line: _Polyline
var _to_crowd: Transform3D

func _init(path: Path3D, crowd: Node3D):
	# ERROR: Unsupported expression: SuperKeyword
	_line = _Polyline.new((path.global_transform * (path.curve).get_baked_points()))
	_to_crowd = crowd.global_transform.affine_inverse()

func find_bounds() -> AABB:
	var to_crowd: Transform3D = _to_crowd
	var bounds: AABB = AABB((to_crowd * _line.points.get(0)), Vector3.ZERO)
	for shift in [-half_width, half_width]:
		for point in _line.list_shifted(shift):
			bounds = bounds.expand((to_crowd * point))
	return bounds

func pick(random: RandomNumberGenerator) -> Transform3D:
	return self._find_place(random.randf() * _line.length, random.randf_range(-1.0, 1.0))

## From the start on, each rank from left to right.
func list_ranks(count: int, columns: int) -> Array[Transform3D]:
	var ranks: int = ceili(float(count) / columns)
	var gaps: int = maxi(ranks if _line.is_closed else ranks - 1, 1)
	var places: Array[Transform3D] = []
	for id in range(count):
		var across: float = 0.0 if columns == 1 else (2.0 * (id % columns)) / (columns - 1) - 1.0
		places.append(self._find_place((_line.length * floori(float(id) / columns)) / gaps, across))
	return places

## `across` goes from -1 at the left edge to 1 at the right one.
func _find_place(distance: float, across: float) -> Transform3D:
	var left: Vector3 = _line.find_left(distance)
	var side: float = -1.0 if across < 0.0 else 1.0
	var shift: Vector3 = (left * (-side * lerpf(half_clear, half_width, absf(across))))
	var point: Vector3 = self._drop((_line.find_point(distance) + shift))
	var front: Vector3 = left.cross(Vector3.UP)
	if facing == BOTH_WAYS:
		front = (front * side)
	elif facing == INWARD:
		front = (left * side)
	elif facing == OUTWARD:
		front = (left * -side)
	return Transform3D(_Facing.look_along((_to_crowd.basis * front)), (_to_crowd * point))

# The ground below comes first, so that a path under a bridge stays under it.
func _drop(point: Vector3) -> Vector3:
	if ground == null:
		return point
	var height: float = ground.find_height(point, SUNK, -REACH)
	if height == -INF:
		height = ground.find_height(point, SUNK, REACH)
	if height == -INF:
		has_missed_ground = true
	return point if height == -INF else Vector3(point.x, height, point.z)

const FORWARD: int = 0

const BOTH_WAYS: int = 1

const INWARD: int = 2

const OUTWARD: int = 3

## Metres that the path may lie under the ground and still find it first, and how far ground is looked for.
const SUNK: float = 1.5

const REACH: float = 500.0
