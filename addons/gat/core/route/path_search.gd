# Built from src/core/route/path_search.ts. Edit the source and run "npm run build".
@tool
## A* from junction to junction, for one pair of points on the same island.
extends RefCounted

const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _WakeHeap = preload("res://addons/gat/core/play/wake_heap.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")

## The junctions on the way, in order.
var chain: PackedInt32Array = PackedInt32Array()
## By junction: the cost from the start.
var costs: PackedFloat64Array = PackedFloat64Array()
var whole_cost: float = 0.0
## How many junctions all searches have settled. Whoever has a budget resets it.
var settled: int = 0
var _parts: _RouteParts
var _front: _WakeHeap = _WakeHeap.new()
var _parents: PackedInt32Array = PackedInt32Array()
## The number of the last search that came to each junction, so that nothing need be cleared.
var _visits: PackedInt64Array = PackedInt64Array()
var _visit: int = 0
var _to_x: float = 0.0
var _to_z: float = 0.0
var _pull: float = 1.0

func _init(parts: _RouteParts):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts

## A `greed` above 1 makes the search much shorter, and the way a little longer.
func run(cell: int, x: float, z: float, to_cell: int, to_x: float, to_z: float, greed: float) -> void:
	var junctions: _Junctions = _parts.junctions
	var front: _WakeHeap = _front
	self._begin()
	_to_x = to_x
	_to_z = to_z
	_pull = greed * junctions.cheapest
	self._cross(cell, x, z, -1, 0.0)
	var last: int = -1
	while front.size > 0 and front.times[0] < whole_cost:
		var junction: int = front.ids[0]
		var cost: float = costs[junction]
		front.put(junction, INF)
		settled += 1
		for at in range(junctions.first_cell[junction], junctions.first_cell[junction + 1]):
			var next: int = junctions.cells[at]
			self._cross(next, junctions.points[junction * 2], junctions.points[junction * 2 + 1], junction, cost)
			if next != to_cell:
				continue
			var whole: float = cost + _parts.jams.weigh(next, _Jams.NOW) * junctions.find_distance(junction, to_x, to_z)
			if whole >= whole_cost:
				continue
			whole_cost = whole
			last = junction
	front.clear()
	while last >= 0:
		chain.append(last)
		last = _parents[last]
	chain.reverse()

func _begin() -> void:
	var count: int = _parts.junctions.count
	costs.resize(count)
	_parents.resize(count)
	_visits.resize(count)
	_front.places.resize(count)
	_visit += 1
	chain.clear()
	whole_cost = INF

func _cross(cell: int, x: float, z: float, parent: int, parent_cost: float) -> void:
	var ground: _Ground = _parts.ground
	var junctions: _Junctions = _parts.junctions
	var weight: float = _parts.jams.weigh(cell, _Jams.NOW)
	for corner in range(ground.first_corner[cell], ground.first_corner[cell + 1]):
		var junction: int = junctions.of_corner[corner]
		var is_known: bool = _visits[junction] == _visit
		if is_known and _front.places[junction] == 0:
			continue
		var cost: float = parent_cost + weight * junctions.find_distance(junction, x, z)
		if is_known and cost >= costs[junction]:
			continue
		_visits[junction] = _visit
		costs[junction] = cost
		_parents[junction] = parent
		_front.put(junction, cost + _pull * junctions.find_distance(junction, _to_x, _to_z))
