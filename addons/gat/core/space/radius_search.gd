# Built from src/core/space/radius_search.ts. Edit the source and run "npm run build".
@tool
## Lists the shown instances whose origins are within a distance of a world point, nearest first.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Grid = preload("res://addons/gat/core/space/grid.gd")
const _NodeSpace = preload("res://addons/gat/core/space/node_space.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Ranking = preload("res://addons/gat/core/space/ranking.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

var ranking: _Ranking = _Ranking.new()
var _roll: _Roll
var _places: _Places
var _grid: _Grid
var _space: _NodeSpace

func _init(roll: _Roll, places: _Places, grid: _Grid, space: _NodeSpace):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	_grid = grid
	_space = space

func search(x: float, y: float, z: float, radius: float, groups: int) -> void:
	var rows: PackedFloat32Array = _places.rows
	var found: PackedInt32Array = _grid.found
	_grid.refresh(1)
	self.gather(x, y, z, radius)
	ranking.clear()
	for place in range(_grid.count):
		var id: int = found[place]
		if groups != _Roll.ANY_GROUPS and not _roll.is_in_groups(id, groups):
			continue
		var distance: float = sqrt(_space.find_squared_distance(x, y, z, rows, id * _Layout.MATRIX_WORDS))
		if distance <= radius:
			ranking.add(id, distance)
	ranking.rank()

## Has the grid gather the ground under a sphere in the world, which is an ellipsoid to a node that is scaled unevenly.
func gather(x: float, y: float, z: float, radius: float) -> void:
	var rows: PackedFloat64Array = _space.rows
	# The first and last rows of the basis's inverse, times its determinant.
	var xx: float = rows[5] * rows[10] - rows[9] * rows[6]
	var xy: float = rows[9] * rows[2] - rows[1] * rows[10]
	var xz: float = rows[1] * rows[6] - rows[5] * rows[2]
	var zx: float = rows[4] * rows[9] - rows[8] * rows[5]
	var zy: float = rows[8] * rows[1] - rows[0] * rows[9]
	var zz: float = rows[0] * rows[5] - rows[4] * rows[1]
	var determinant: float = xx * rows[0] + xy * rows[4] + xz * rows[8]
	if not (absf(determinant) > 0.0 and radius < INF):
		_grid.gather(-INF, -INF, INF, INF)
		return
	var middle_x: float = (xx * (x - rows[3]) + xy * (y - rows[7]) + xz * (z - rows[11])) / determinant
	var middle_z: float = (zx * (x - rows[3]) + zy * (y - rows[7]) + zz * (z - rows[11])) / determinant
	var slack: float = ROUNDING * (radius + absf(x) + absf(y) + absf(z) + 1.0)
	var size: float = (radius + slack) / absf(determinant)
	var half_x: float = size * sqrt(xx * xx + xy * xy + xz * xz)
	var half_z: float = size * sqrt(zx * zx + zy * zy + zz * zz)
	_grid.gather(middle_x - half_x, middle_z - half_z, middle_x + half_x, middle_z + half_z)

## A share of the coordinates, so that rounding never drops an instance that is just inside.
const ROUNDING: float = 0.000000001
