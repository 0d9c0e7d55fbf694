# Built from src/core/space/volume_search.ts. Edit the source and run "npm run build".
@tool
## Lists the shown instances whose origins are inside six planes, such as a box's or a camera's, with rising ids.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Bounds = preload("res://addons/gat/core/space/bounds.gd")
const _Grid = preload("res://addons/gat/core/space/grid.gd")
const _NodeSpace = preload("res://addons/gat/core/space/node_space.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

var ids: PackedInt32Array = PackedInt32Array()
var _roll: _Roll
var _places: _Places
var _bounds: _Bounds
var _grid: _Grid
var _space: _NodeSpace
# Both in the node's space. A corner's number has a bit for each pair of planes.
var _planes: PackedFloat64Array = PackedFloat64Array()
var _corners: PackedFloat64Array = PackedFloat64Array()
# The least x and z of the ground under the volume, and the greatest.
var _ground: PackedFloat64Array = PackedFloat64Array()

func _init(roll: _Roll, places: _Places, bounds: _Bounds, grid: _Grid, space: _NodeSpace):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	_bounds = bounds
	_grid = grid
	_space = space
	_planes.resize(PLANE_FLOATS)
	_corners.resize(24)
	_ground.resize(4)

## Each plane is an outward normal and a distance along it, in the world. Opposite planes come in pairs.
func search(planes: PackedFloat64Array, groups: int) -> void:
	self._take_planes(planes)
	_grid.refresh(1)
	self._gather()
	var found: PackedInt32Array = _grid.found
	ids.clear()
	for place in range(_grid.count):
		var id: int = found[place]
		if _roll.is_in_groups(id, groups) and self._holds(id * _Layout.MATRIX_WORDS):
			ids.append(id)
	if not _grid.has_scanned:
		ids.sort()

func _take_planes(planes: PackedFloat64Array) -> void:
	var rows: PackedFloat64Array = _space.rows
	for at in range(0, PLANE_FLOATS, 4):
		for axis in range(4):
			_planes[at + axis] = planes[at] * rows[axis] + planes[at + 1] * rows[axis + 4] + planes[at + 2] * rows[axis + 8]
		_planes[at + 3] = planes[at + 3] - _planes[at + 3]

func _holds(at: int) -> bool:
	var planes: PackedFloat64Array = _planes
	var x: float = _places.rows[at + 3]
	var y: float = _places.rows[at + 7]
	var z: float = _places.rows[at + 11]
	for plane in range(0, PLANE_FLOATS, 4):
		if not (planes[plane] * x + planes[plane + 1] * y + planes[plane + 2] * z <= planes[plane + 3]):
			return false
	return true

## A camera that looks down sees far more ground than it does at the crowd's height, so the edges are cut to that.
func _gather() -> void:
	if not self._find_corners():
		_grid.gather(-INF, -INF, INF, INF)
		return
	if _grid.is_ready:
		_bounds.finish()
	var extent: float = 1.0
	for coordinate in _corners:
		extent = maxf(extent, absf(coordinate))
	var slack: float = extent * ROUNDING
	var bottom: float = _bounds.low_y - slack if _grid.is_ready else -INF
	var top: float = _bounds.high_y + slack if _grid.is_ready else INF
	var ground: PackedFloat64Array = _ground
	for side in range(4):
		ground[side] = INF if side < 2 else -INF
	for corner in range(8):
		for pair in range(3):
			self._include_edge(corner * 3, (corner ^ (1 << pair)) * 3, bottom, top)
	_grid.gather(ground[0] - slack, ground[1] - slack, ground[2] + slack, ground[3] + slack)

## Includes the first point of an edge that is between two heights.
func _include_edge(start: int, end: int, bottom: float, top: float) -> void:
	var corners: PackedFloat64Array = _corners
	var start_y: float = corners[start + 1]
	var end_y: float = corners[end + 1]
	if maxf(start_y, end_y) < bottom or minf(start_y, end_y) > top:
		return
	var rise: float = clampf(start_y, bottom, top) - start_y
	var share: float = 0.0 if rise == 0.0 else rise / (end_y - start_y)
	for side in range(2):
		var coordinate: float = lerpf(corners[start + side * 2], corners[end + side * 2], share)
		_ground[side] = minf(_ground[side], coordinate)
		_ground[side + 2] = maxf(_ground[side + 2], coordinate)

## By Cramer's rule. Returns false if some planes do not meet.
func _find_corners() -> bool:
	for corner in range(8):
		var whole: float = self._find_determinant(corner, 0, 1, 2)
		if whole == 0.0:
			return false
		_corners[corner * 3] = self._find_determinant(corner, 3, 1, 2) / whole
		_corners[corner * 3 + 1] = self._find_determinant(corner, 0, 3, 2) / whole
		_corners[corner * 3 + 2] = self._find_determinant(corner, 0, 1, 3) / whole
	for coordinate in _corners:
		if not is_finite(coordinate):
			return false
	return true

## Of three of the four numbers of each of a corner's planes.
func _find_determinant(corner: int, left: int, middle: int, right: int) -> float:
	var planes: PackedFloat64Array = _planes
	var a: int = (corner & 1) * 4
	var b: int = 8 + (corner & 2) * 2
	var c: int = 16 + (corner & 4)
	return (planes[a + left] * (planes[b + middle] * planes[c + right] - planes[b + right] * planes[c + middle]) + planes[a + middle] * (planes[b + right] * planes[c + left] - planes[b + left] * planes[c + right]) + planes[a + right] * (planes[b + left] * planes[c + middle] - planes[b + middle] * planes[c + left]))

const PLANE_FLOATS: int = 24

## A share of the coordinates, so that rounding never drops an instance that is just inside.
const ROUNDING: float = 0.000000001
