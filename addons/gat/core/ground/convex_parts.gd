# Built from src/core/ground/convex_parts.ts. Edit the source and run "npm run build".
@tool
## Splits any polygon into parts that are convex and flat. Each inward corner is cut along its bisector.
extends RefCounted

const _Polygons = preload("res://addons/gat/core/ground/polygons.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")

var _waiting: _Polygons = _Polygons.new()
var _ring: _Ring = _Ring.new()
var _part: _Ring = _Ring.new()
# Where `_aim` met the far side: an edge, and how far along it.
var _edge: int = -1
var _share: float = 0.0

## Returns false if some of it was left out, because its edges cross.
func split(whole: _Ring, region: int, parts: _Polygons) -> bool:
	var ring: _Ring = _ring
	var is_whole: bool = true
	var cuts_left: int = whole.count * 3
	_waiting.add(whole, region)
	while _waiting.count > 0:
		_waiting.take_last(ring)
		ring.measure_plane()
		if ring.area < -LEAST_LOSS:
			is_whole = false
		if not (ring.area * 4.0 > ring.find_perimeter() * THINNEST):
			continue
		var corner: int = self._find_inward_corner()
		if corner < 0:
			if self._winds_once():
				self._add_flat(region, parts)
			else:
				is_whole = false
		elif cuts_left > 0 and self._aim(corner):
			cuts_left -= 1
			self._halve(corner, region)
		else:
			is_whole = false
	return is_whole

func _find_inward_corner() -> int:
	var ring: _Ring = _ring
	var points: PackedFloat64Array = ring.points
	for corner in range(ring.count):
		var a: int = ring.before(corner) * 3
		var b: int = corner * 3
		var c: int = ring.after(corner) * 3
		var in_x: float = points[b] - points[a]
		var in_z: float = points[b + 2] - points[a + 2]
		var out_x: float = points[c] - points[b]
		var out_z: float = points[c + 2] - points[b + 2]
		var slack: float = (absf(in_x) + absf(in_z) + absf(out_x) + absf(out_z)) * STRAIGHT
		var turn: float = in_x * out_z - in_z * out_x
		# An edge that doubles back is the end of a slit.
		if turn < -slack or (turn <= 0.0 and in_x * out_x + in_z * out_z < 0.0):
			return corner
	return -1

## A star turns the same way at every corner, but goes round more than once.
func _winds_once() -> bool:
	var ring: _Ring = _ring
	ring.measure_box()
	var around: float = 2.0 * (ring.high_x - ring.low_x + ring.high_z - ring.low_z)
	var walked: float = 0.0
	for corner in range(ring.count):
		var next: int = ring.after(corner) * 3
		walked += absf(ring.points[next] - ring.points[corner * 3])
		walked += absf(ring.points[next + 2] - ring.points[corner * 3 + 2])
	return walked <= around * 1.001

func _aim(corner: int) -> bool:
	var ring: _Ring = _ring
	var points: PackedFloat64Array = ring.points
	var before: int = ring.before(corner)
	var after: int = ring.after(corner)
	var x: float = points[corner * 3]
	var z: float = points[corner * 3 + 2]
	var in_x: float = (x - points[before * 3]) / ring.find_edge_length(before)
	var in_z: float = (z - points[before * 3 + 2]) / ring.find_edge_length(before)
	var out_x: float = (points[after * 3] - x) / ring.find_edge_length(corner)
	var out_z: float = (points[after * 3 + 2] - z) / ring.find_edge_length(corner)
	# Both the sum of the normals and the difference of the edges bisect it, and they never vanish together.
	var way_x: float = in_x - out_x - in_z - out_z
	var way_z: float = in_z - out_z + in_x + out_x
	var nearest: float = INF
	for edge in range(ring.count):
		if edge == corner or edge == before:
			continue
		var a: int = edge * 3
		var b: int = ring.after(edge) * 3
		var side_a: float = way_x * (points[a + 2] - z) - way_z * (points[a] - x)
		var side_b: float = way_x * (points[b + 2] - z) - way_z * (points[b] - x)
		if not (side_a <= 0.0 and side_b > 0.0):
			continue
		var share: float = side_a / (side_a - side_b)
		var ahead_x: float = lerpf(points[a], points[b], share) - x
		var ahead: float = way_x * ahead_x + way_z * (lerpf(points[a + 2], points[b + 2], share) - z)
		if ahead <= 0.0 or ahead >= nearest:
			continue
		nearest = ahead
		_edge = edge
		_share = share
	return nearest < INF

func _halve(corner: int, region: int) -> void:
	var ring: _Ring = _ring
	var near: int = _edge
	var far: int = ring.after(near)
	var length: float = ring.find_edge_length(near)
	var is_at_near: bool = _share * length < SNAP
	var is_at_far: bool = not is_at_near and (1.0 - _share) * length < SNAP
	self._copy_run(corner, far if is_at_far else near)
	if not is_at_near and not is_at_far:
		_part.add_between(ring.points, near, far, _share)
	_waiting.add(_part, region)
	self._copy_run(near if is_at_near else far, corner)
	if not is_at_near and not is_at_far:
		_part.add_between(ring.points, near, far, _share)
	_waiting.add(_part, region)

func _copy_run(first: int, last: int) -> void:
	_part.count = 0
	for step in range(posmod(last - first, _ring.count) + 1):
		_part.add_from(_ring.points, (first + step) % _ring.count)

## A warped polygon becomes a fan around its centre.
func _add_flat(region: int, parts: _Polygons) -> void:
	var ring: _Ring = _ring
	if ring.count == 3 or ring.find_warp(ring.points, ring.count) <= MOST_WARP:
		parts.add(ring, region)
		return
	for corner in range(ring.count):
		self._copy_run(corner, ring.after(corner))
		_part.add(ring.center_x, ring.center_y, ring.center_z)
		parts.add(_part, region)

## A corner this near to the line through its neighbours is straight. All these are in metres.
const STRAIGHT: float = 0.000000001

## The stitcher closes the gap that a part this thin leaves.
const THINNEST: float = 0.0000002

const SNAP: float = 0.001

const MOST_WARP: float = 0.005

## The square metres that must be lost before it is worth a warning.
const LEAST_LOSS: float = 0.05
