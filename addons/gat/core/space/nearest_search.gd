# Built from src/core/space/nearest_search.ts. Edit the source and run "npm run build".
@tool
## Finds the nearest shown instance for each of a list. The grid serves a few askers, or near answers. Once it has cost
## as much as building a tree would, a tree serves the rest.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Grid = preload("res://addons/gat/core/space/grid.gd")
const _NodeSpace = preload("res://addons/gat/core/space/node_space.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _PointTree = preload("res://addons/gat/core/space/point_tree.gd")
const _RadiusSearch = preload("res://addons/gat/core/space/radius_search.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

## An id or -1 for each asker.
var ids: PackedInt32Array = PackedInt32Array()
var _roll: _Roll
var _places: _Places
var _grid: _Grid
var _space: _NodeSpace
var _circles: _RadiusSearch
var _tree: _PointTree
# How many instances the grid has visited in this call, beyond what a tree's answers would have cost.
var _work: int = 0

func _init(roll: _Roll, places: _Places, grid: _Grid, space: _NodeSpace, circles: _RadiusSearch):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	_grid = grid
	_space = space
	_circles = circles
	_tree = _PointTree.new(roll.groups)

## With `avoids_own`, an answer shares no group with its asker. `limit` is a distance in the world.
func search(askers: PackedInt32Array, groups: int, avoids_own: bool, limit: float) -> void:
	ids.resize(askers.size())
	ids.fill(-1)
	_grid.refresh(askers.size())
	_work = 0
	var has_tree: bool = false
	for place in range(askers.size()):
		var id: int = askers[place]
		if not _roll.has_instance(id):
			continue
		if not has_tree and _work > _roll.count * VISITS_PER_TREE:
			self._build_tree(groups, self._find_shared_groups(askers) if avoids_own else 0)
			has_tree = true
		_work = maxi(0, _work - VISITS_PER_ANSWER)
		var x: float = self._find_coordinate(id, 0)
		var y: float = self._find_coordinate(id, 1)
		var z: float = self._find_coordinate(id, 2)
		var avoided: int = _roll.groups[id] if avoids_own else 0
		if has_tree:
			ids[place] = _tree.find_nearest(x, y, z, id, avoided, limit * limit)
		else:
			ids[place] = self._search_grid(x, y, z, id, groups, avoided, limit)

func _search_grid(x: float, y: float, z: float, asker: int, groups: int, avoided: int, limit: float) -> int:
	var rows: PackedFloat64Array = _space.rows
	var cell: float = _grid.cell_size * (absf(rows[0]) + absf(rows[4]) + absf(rows[8]))
	var radius: float = minf(0.5 * cell, limit) if _grid.is_ready and cell > 0.0 else limit
	var best: int = self._search_circle(x, y, z, asker, groups, avoided, radius)
	while best < 0 and radius < limit:
		radius = limit if _grid.has_scanned else minf(2.0 * radius, limit)
		best = self._search_circle(x, y, z, asker, groups, avoided, radius)
	return best

func _search_circle(x: float, y: float, z: float, asker: int, groups: int, avoided: int, radius: float) -> int:
	var found: PackedInt32Array = _grid.found
	_circles.gather(x, y, z, radius)
	_work += _roll.count if _grid.has_scanned else _grid.count + 1
	var best: int = -1
	var least: float = radius * radius
	for place in range(_grid.count):
		var id: int = found[place]
		if id == asker or (_roll.groups[id] & avoided) != 0 or not _roll.is_in_groups(id, groups):
			continue
		var distance: float = _space.find_squared_distance(x, y, z, _places.rows, id * _Layout.MATRIX_WORDS)
		if distance < least or (distance == least and (best < 0 or id < best)):
			best = id
			least = distance
	return best

func _build_tree(groups: int, avoided: int) -> void:
	var roll: _Roll = _roll
	_tree.clear()
	for id in range(roll.count):
		if roll.is_shown(id) and roll.is_in_groups(id, groups) and (roll.groups[id] & avoided) == 0:
			_tree.add(id, self._find_coordinate(id, 0), self._find_coordinate(id, 1), self._find_coordinate(id, 2))
	_tree.build()

func _find_shared_groups(askers: PackedInt32Array) -> int:
	var shared: int = _Roll.GROUP_BITS
	for id in askers:
		if _roll.has_instance(id):
			shared = shared & _roll.groups[id]
	return shared

func _find_coordinate(id: int, axis: int) -> float:
	return _space.to_world(axis, _places.rows, id * _Layout.MATRIX_WORDS)

## Building a tree costs about as much as visiting every instance this many times.
const VISITS_PER_TREE: int = 8

## An answer from a tree costs about as much as visiting this many instances.
const VISITS_PER_ANSWER: int = 64
