# Built from src/core/space/ray_search.ts. Edit the source and run "npm run build".
@tool
## Lists the shown instances that may touch a segment, nearest first.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Bounds = preload("res://addons/gat/core/space/bounds.gd")
const _Giants = preload("res://addons/gat/core/space/giants.gd")
const _Grid = preload("res://addons/gat/core/space/grid.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Ranking = preload("res://addons/gat/core/space/ranking.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

var count: int = 0
var ids: PackedInt32Array = PackedInt32Array()
## No hit on the instance is nearer to the segment's start than this.
var distances: PackedFloat64Array = PackedFloat64Array()
var _roll: _Roll
var _places: _Places
var _bounds: _Bounds
var _grid: _Grid
var _giants: _Giants
var _ranking: _Ranking = _Ranking.new()
# The segment: its start, its direction and its length.
var _x: float = 0.0
var _y: float = 0.0
var _z: float = 0.0
var _way_x: float = 0.0
var _way_y: float = 0.0
var _way_z: float = 0.0
var _length: float = 0.0
# The part of it that is near the crowd, as distances from its start.
var _enters: float = 0.0
var _leaves: float = 0.0

func _init(roll: _Roll, places: _Places, bounds: _Bounds, grid: _Grid):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	_bounds = bounds
	_grid = grid
	_giants = _Giants.new(places, bounds)

## All in the crowd's space. An unscaled instance lies within `reach` of its origin.
func search(from_x: float, from_y: float, from_z: float, to_x: float, to_y: float, to_z: float, reach: float, groups: int) -> void:
	self._aim(from_x, from_y, from_z, to_x - from_x, to_y - from_y, to_z - from_z)
	_ranking.clear()
	if is_finite(_length + reach):
		_giants.refresh()
		self._search_grid(reach, groups)
		for id in _giants.ids:
			if _roll.is_shown(id):
				self._test(id, reach, INF, groups)
	_ranking.rank()
	ids.clear()
	ids.append_array(_ranking.ids)
	count = ids.size()
	distances.resize(count)
	for place in range(count):
		distances[place] = _ranking.distance_at(place) * ROUNDED_DOWN

func _aim(x: float, y: float, z: float, way_x: float, way_y: float, way_z: float) -> void:
	_x = x
	_y = y
	_z = z
	_length = sqrt(way_x * way_x + way_y * way_y + way_z * way_z)
	_way_x = way_x / _length if _length > 0.0 else 1.0
	_way_y = way_y / _length if _length > 0.0 else 0.0
	_way_z = way_z / _length if _length > 0.0 else 0.0

func _search_grid(reach: float, groups: int) -> void:
	var bounds: _Bounds = _bounds
	var radius: float = reach * sqrt(_giants.usual_squared_stretch) + _places.glide.reach
	_enters = 0.0
	_leaves = _length
	self._cut(_x, _way_x, bounds.low_x - radius, bounds.high_x + radius)
	self._cut(_y, _way_y, bounds.low_y - radius, bounds.high_y + radius)
	self._cut(_z, _way_z, bounds.low_z - radius, bounds.high_z + radius)
	if not (_enters <= _leaves):
		return
	_grid.refresh(1)
	_grid.gather_along(_x + _way_x * _enters, _z + _way_z * _enters, _x + _way_x * _leaves, _z + _way_z * _leaves, radius)
	var found: PackedInt32Array = _grid.found
	var is_giant: PackedByteArray = _giants.is_listed
	for place in range(_grid.count):
		if is_giant[found[place]] == 0:
			self._test(found[place], reach, radius, groups)

## Keeps the part of the segment that lies between two values on one axis.
func _cut(start: float, way: float, low: float, high: float) -> void:
	if way != 0.0:
		_enters = maxf(_enters, ((low if way > 0.0 else high) - start) / way)
		_leaves = minf(_leaves, ((high if way > 0.0 else low) - start) / way)
	elif start < low or start > high:
		_leaves = -1.0

## Ranks the instance if the segment enters a sphere around it. `most` is a radius that the sphere does not exceed.
func _test(id: int, reach: float, most: float, groups: int) -> void:
	var rows: PackedFloat32Array = _places.rows
	var at: int = id * _Layout.MATRIX_WORDS
	var x: float = rows[at + 3] - _x
	var y: float = rows[at + 7] - _y
	var z: float = rows[at + 11] - _z
	var along: float = x * _way_x + y * _way_y + z * _way_z
	var aside_x: float = x - along * _way_x
	var aside_y: float = y - along * _way_y
	var aside_z: float = z - along * _way_z
	var aside: float = aside_x * aside_x + aside_y * aside_y + aside_z * aside_z
	if aside > most * most or not _roll.is_in_groups(id, groups):
		return
	var radius: float = reach * sqrt(_Places.find_squared_stretch(rows, at)) + _places.glide.reach
	var inside: float = radius * radius - aside
	if not (inside >= 0.0):
		return
	var half: float = sqrt(inside)
	if along + half >= 0.0 and along - half <= _length:
		_ranking.add(id, along - half if along > half else 0.0)

## The ranking may round a distance up, by less than this takes off.
const ROUNDED_DOWN: float = 0.9999999
