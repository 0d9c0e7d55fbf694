# Built from src/core/route/taut_path.ts. Edit the source and run "npm run build".
@tool
## Searches a path, and pulls it taut: what is left are the few points at which it must turn.
extends RefCounted

const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")
const _Leg = preload("res://addons/gat/core/route/leg.gd")
const _PathSearch = preload("res://addons/gat/core/route/path_search.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _SightLine = preload("res://addons/gat/core/route/sight_line.gd")

## The points to walk by, from the start to the end, as indices into `x`, `z` and `cells`.
var turns: PackedInt32Array = PackedInt32Array()
## All points that it might go by.
var x: PackedFloat64Array = PackedFloat64Array()
var z: PackedFloat64Array = PackedFloat64Array()
var cells: PackedInt32Array = PackedInt32Array()
var sight: _SightLine
## The cost from the start to each, along all those before it.
var _costs: PackedFloat64Array = PackedFloat64Array()
## Where even the best way is jammed, the search only picks the door or street, and the path goes straight to that.
var _is_queuing: bool = false
var _thick_cost: float = 0.0
var _search: _PathSearch
var _parts: _RouteParts

func _init(parts: _RouteParts):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	_search = _PathSearch.new(parts)
	sight = _SightLine.new(parts.ground, parts.jams)

## The work since the last call, in junctions settled.
func take_work() -> int:
	var work: int = 1 + _search.settled + sight.crossed / CELLS_FOR_JUNCTION
	_search.settled = 0
	sight.crossed = 0
	return work

## The two cells must be on one island.
func find_path(cell: int, x: float, z: float, to_cell: int, to_x: float, to_z: float, greed: float) -> void:
	turns.clear()
	self.x.clear()
	self.z.clear()
	cells.clear()
	_costs.clear()
	self._add(cell, x, z)
	var is_seen: bool = sight.look(cell, x, z, to_cell, to_x, to_z, _SightLine.NO_LIMIT) == _SightLine.REACHED
	var straight_jam_cost: float = sight.jam_cost
	var least: float = sight.length * _parts.junctions.cheapest
	if cell != to_cell and not (is_seen and sight.find_cost() <= least * SLACK):
		_search.run(cell, x, z, to_cell, to_x, to_z, greed)
		for junction in _search.chain:
			self._add_junction(junction)
	self._add(to_cell, to_x, to_z)
	_is_queuing = false
	var jam_cost: float = self._mend()
	_is_queuing = _Leg.is_queue(jam_cost, _thick_cost, straight_jam_cost, _parts.ground.cell_size)
	if _is_queuing:
		self._mend()
	self._skip_ahead()
	self._tighten()

func find_length(from_point: int, to_point: int) -> float:
	var dx: float = x[to_point] - x[from_point]
	var dz: float = z[to_point] - z[from_point]
	return sqrt(dx * dx + dz * dz)

## What the taut path costs, with its jams.
func find_cost() -> float:
	_is_queuing = false
	var cost: float = 0.0
	for index in range(1, turns.size()):
		cost += self._cost_between(turns[index - 1], turns[index])
	return cost

func _add(cell: int, x: float, z: float) -> void:
	self.x.append(x)
	self.z.append(z)
	cells.append(cell)

## One on the edge of a jam or a costly region is passed on its cheap side.
func _add_junction(junction: int) -> void:
	var junctions: _Junctions = _parts.junctions
	var centers: PackedFloat64Array = _parts.ground.centers
	var x: float = junctions.passes[junction * 2]
	var z: float = junctions.passes[junction * 2 + 1]
	var least: float = INF
	var most: float = 0.0
	for at in range(junctions.first_cell[junction], junctions.first_cell[junction + 1]):
		least = minf(least, _parts.jams.weigh(junctions.cells[at], _Jams.NOW))
		most = maxf(most, _parts.jams.weigh(junctions.cells[at], _Jams.NOW))
	var cell: int = junctions.pass_cells[junction]
	if least == most or junctions.on_wall[junction] == 1:
		self._add(cell, x, z)
		return
	var to_x: float = x
	var to_z: float = z
	for at in range(junctions.first_cell[junction], junctions.first_cell[junction + 1]):
		var other: int = junctions.cells[at]
		var pull: float = (INSET * (most - _parts.jams.weigh(other, _Jams.NOW))) / (most - least)
		to_x += (centers[other * 3] - x) * pull
		to_z += (centers[other * 3 + 2] - z) * pull
	sight.look(cell, x, z, _SightLine.ANY_CELL, to_x, to_z, _Leg.MOST_CELLS)
	self._add(sight.cell, sight.x, sight.z)

## In a tight place, one pass may be hidden from the next. The junctions themselves never are.
## Also fills in the costs, and returns what jams add to them.
func _mend() -> float:
	var jam_cost: float = 0.0
	_thick_cost = 0.0
	var last: int = cells.size() - 1
	var point: int = 1
	_costs.resize(last + 1)
	while point <= last:
		var cost: float = self._cost_between(point - 1, point)
		if cost == INF and point < last and self._move_to_junction(point):
			continue
		if cost == INF and point > 1 and self._move_to_junction(point - 1):
			point -= 1
			continue
		var plain: float = self.find_length(point - 1, point) * _parts.jams.weigh(cells[point], _Jams.NOW)
		_costs[point] = _costs[point - 1] + (cost if cost < INF else plain)
		jam_cost += sight.jam_cost
		_thick_cost += _Leg.find_thick(sight.jam_cost, sight.length)
		point += 1
	return jam_cost

## Returns false if it is there already.
func _move_to_junction(point: int) -> bool:
	var junctions: _Junctions = _parts.junctions
	var junction: int = _search.chain[point - 1]
	if junctions.find_distance(junction, x[point], z[point]) == 0.0:
		return false
	x[point] = junctions.points[junction * 2]
	z[point] = junctions.points[junction * 2 + 1]
	cells[point] = junctions.cells[junctions.first_cell[junction]]
	return true

## From each turn, takes about the farthest point that is in sight and no dearer to walk straight to.
func _skip_ahead() -> void:
	var last: int = cells.size() - 1
	var turn: int = 0
	turns.append(0)
	while turn < last:
		var best: int = turn + 1
		var point: int = best
		var misses: int = 0
		while point < last and misses < MOST_MISSES:
			point = mini(last, point + 1 + ((point - turn) >> 2))
			misses += 1
			if self._cost_between(turn, point) > (_costs[point] - _costs[turn]) * SLACK:
				continue
			best = point
			misses = 0
		turn = best
		turns.append(turn)

## The farthest point in sight tends to lie beyond the corner. This moves each turn to a corner, or drops it.
func _tighten() -> void:
	var turns: PackedInt32Array = self.turns
	var index: int = 1
	while index < turns.size() - 1:
		var before: int = turns[index - 1]
		var after: int = turns[index + 1]
		var cost: float = self._cost_between(before, turns[index]) + self._cost_between(turns[index], after)
		var direct: float = self._cost_between(before, after)
		if direct < INF and direct <= cost:
			turns.remove_at(index)
			continue
		var length: float = self.find_length(before, turns[index]) + self.find_length(turns[index], after)
		for point in range(before + 1, after):
			if _parts.junctions.on_wall[_search.chain[point - 1]] == 0:
				continue
			var new_length: float = self.find_length(before, point) + self.find_length(point, after)
			if new_length >= length:
				continue
			var new_cost: float = self._cost_between(point, after)
			if new_cost < cost:
				new_cost += self._cost_between(before, point)
			if new_cost >= cost:
				continue
			cost = new_cost
			length = new_length
			turns[index] = point
		index += 1

## INF if a wall is between.
func _cost_between(a: int, b: int) -> float:
	var sight: _SightLine = self.sight
	var seen: int = sight.look(cells[a], x[a], z[a], cells[b], x[b], z[b], _SightLine.NO_LIMIT)
	if seen != _SightLine.REACHED:
		return INF
	return sight.ground_cost if _is_queuing else sight.find_cost()

## A straight line may cost this much more than the way that it replaces.
const SLACK: float = 1.01

## A share of the way to a cell's centre.
const INSET: float = 0.1

const MOST_MISSES: int = 3

## Looking across so many cells is as much work as settling a junction.
const CELLS_FOR_JUNCTION: int = 8
