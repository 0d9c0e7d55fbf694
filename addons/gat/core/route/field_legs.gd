# Built from src/core/route/field_legs.ts. Edit the source and run "npm run build".
@tool
## Chooses a leg from a flow field: to the farthest of the next few points down it that is in sight. Safe in a lane.
## Where there is no free way round a jam, the field only picks the door or street, and agents queue straight towards that.
extends RefCounted

const _Descent = preload("res://addons/gat/core/route/descent.gd")
const _FieldPages = preload("res://addons/gat/core/route/field_pages.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")
const _Leg = preload("res://addons/gat/core/route/leg.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _SightLine = preload("res://addons/gat/core/route/sight_line.gd")
const _Trail = preload("res://addons/gat/core/route/trail.gd")

## Whether the last leg was chosen in or beside a jam.
var is_at_jam: bool = false
var _parts: _RouteParts
var _leg: _Leg
var _trail: _Trail
var _is_queuing: bool = false
## The field's cost from where the agent is.
var _cost: float = 0.0

func _init(parts: _RouteParts, leg: _Leg):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	_leg = leg
	_trail = _Trail.new(parts)

## Returns false if the field leads nowhere from there.
func choose(page: int) -> bool:
	_leg.sight.jam_start = _parts.pages.jam_start_of(page)
	is_at_jam = self._is_near_jam()
	var is_found: bool = self._choose_at_jam(page) if is_at_jam else self._choose_in_the_clear(page)
	_leg.sight.jam_start = _Jams.NOW
	return is_found

func _is_near_jam() -> bool:
	var junctions: _Junctions = _parts.junctions
	var first_corner: PackedInt32Array = _parts.ground.first_corner
	var start: int = _leg.sight.jam_start
	for corner in range(first_corner[_leg.cell], first_corner[_leg.cell + 1]):
		var junction: int = junctions.of_corner[corner]
		for at in range(junctions.first_cell[junction], junctions.first_cell[junction + 1]):
			if _parts.jams.levels[start + junctions.cells[at]] > 0:
				return true
	return false

func _choose_in_the_clear(page: int) -> bool:
	var leg: _Leg = _leg
	var descent: _Descent = _trail.descent
	var ahead: float = _Leg.AHEAD * _parts.ground.cell_size
	var is_free: bool = leg.distance > ahead and leg.is_free_ahead(ahead) and not self._grazes_corner()
	var cost_ahead: float = descent.begin(page, leg.sight.cell, leg.sight.x, leg.sight.z) if is_free else INF
	_cost = descent.begin(page, leg.cell, leg.x, leg.z)
	if _cost == INF:
		return false
	if cost_ahead < _cost and self._agrees(page, _cost - cost_ahead):
		leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, cost_ahead)
		return true
	_trail.extend(page, leg.x, leg.z, ahead)
	_is_queuing = false
	return self._take_farthest(_trail.count - 1)

## Whether the line just looked along all but touches a corner of the agent's own cell.
func _grazes_corner() -> bool:
	var leg: _Leg = _leg
	var first_corner: PackedInt32Array = _parts.ground.first_corner
	leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, 0.0)
	for corner in range(first_corner[leg.cell], first_corner[leg.cell + 1]):
		if leg.grazes(_parts.junctions.of_corner[corner]):
			return true
	return false

## Whether the line just looked along, towards the agent's own goal, gains what it would on open ground. Then nothing
## is in the way, and a wide crowd keeps its width instead of closing in on the field's source.
func _agrees(page: int, gain: float) -> bool:
	var pages: _FieldPages = _parts.pages
	var sight: _SightLine = _leg.sight
	var dx: float = pages.source_x[page] - sight.x
	var dz: float = pages.source_z[page] - sight.z
	var nearer: float = _leg.find_distance(pages.source_x[page], pages.source_z[page]) - sqrt(dx * dx + dz * dz)
	var rate: float = clampf(nearer / maxf(sight.length, 1e-9), 0.5, 1.0)
	var least: float = sight.find_cost() * (rate - 0.25 * (1.0 - rate) - LEEWAY)
	return sight.length > _parts.junctions.clearance and gain >= least

func _choose_at_jam(page: int) -> bool:
	var leg: _Leg = _leg
	var trail: _Trail = _trail
	_cost = trail.descent.begin(page, leg.cell, leg.x, leg.z)
	if _cost == INF:
		return false
	trail.extend(page, leg.x, leg.z, _Leg.SIGHT * _parts.ground.cell_size)
	# The trail is long, so this halves its way to about where it goes out of sight.
	var seen: int = 0
	var hidden: int = trail.count
	var point: int = trail.count - 1
	var straight_jam_cost: float = 0.0
	while point > seen:
		if leg.look_at_point(trail.cells[point], trail.x[point], trail.z[point]) == _SightLine.REACHED:
			seen = point
		else:
			hidden = point
		straight_jam_cost = maxf(straight_jam_cost, leg.sight.jam_cost)
		point = (seen + hidden) >> 1
	_is_queuing = _Leg.is_queue(trail.jam_cost, trail.thick_cost, straight_jam_cost, _parts.ground.cell_size)
	if not self._take_farthest(mini(hidden, trail.count - 1)):
		return false
	if _is_queuing and hidden == trail.count:
		self._keep_own_line()
	return true

## In a long queue, all would else close in on the one line that is a little cheaper.
func _keep_own_line() -> void:
	var leg: _Leg = _leg
	var length: float = leg.find_distance(leg.to_x, leg.to_z)
	var along: float = (leg.to_x - leg.x) * (leg.goal_x - leg.x) + (leg.to_z - leg.z) * (leg.goal_z - leg.z)
	if along <= SAME_WAY * length * leg.distance:
		return
	var most: float = leg.sight.ground_cost * _Leg.COST_SLACK
	if leg.is_free_ahead(length) and leg.sight.ground_cost <= most:
		leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, leg.rest)

func _take_farthest(last: int) -> bool:
	var leg: _Leg = _leg
	var trail: _Trail = _trail
	for point in range(last, -1, -1):
		self._end_at_pass(point)
		if self._is_at_pass(point):
			var next: int = self._find_next(point)
			if next < 0 or not self._leads_on(point):
				continue
			self._end_at_pass(next)
			return true
		if self._is_clear(point) and (leg.sight.length > _parts.ground.cell_size or self._leads_on(point)):
			return true
	# In a very tight place it follows the trail itself, and slides along the walls.
	for point in range(trail.count):
		leg.end_at(trail.cells[point], trail.x[point], trail.z[point], trail.rests[point])
		if leg.find_distance(leg.to_x, leg.to_z) > _Leg.SHORTEST:
			return true
	return false

func _is_at_pass(point: int) -> bool:
	var trail: _Trail = _trail
	if trail.corners[point] < 0:
		return false
	var clearance: float = _parts.junctions.find_clearance(trail.corners[point])
	return _leg.find_distance(trail.pass_x[point], trail.pass_z[point]) < 0.5 * clearance

func _end_at_pass(point: int) -> void:
	var trail: _Trail = _trail
	_leg.end_at(trail.pass_cells[point], trail.pass_x[point], trail.pass_z[point], trail.rests[point])

## The first later point that is not at the same corner, or -1.
func _find_next(point: int) -> int:
	for next in range(point + 1, _trail.count):
		if _trail.corners[next] != _trail.corners[point]:
			return next
	return -1

## Whether it can go on from the pass that the leg ends at. If not, it would be drawn back to that for ever.
func _leads_on(point: int) -> bool:
	var trail: _Trail = _trail
	var leg: _Leg = _leg
	var next: int = self._find_next(point)
	if trail.corners[point] < 0 or next < 0:
		return true
	var x: float = trail.pass_x[next]
	var z: float = trail.pass_z[next]
	return (leg.sight.look(leg.to_cell, leg.to_x, leg.to_z, trail.pass_cells[next], x, z, _Leg.MOST_CELLS) == _SightLine.REACHED)

## Whether the leg to a point of the trail is in sight, is cheap enough, and grazes no corner before that point.
func _is_clear(point: int) -> bool:
	var leg: _Leg = _leg
	var trail: _Trail = _trail
	var junctions: _Junctions = _parts.junctions
	for before in range(point):
		var corner: int = trail.corners[before]
		if corner >= 0 and corner != trail.corners[point] and not self._is_at_pass(before) and leg.grazes(corner):
			return false
	if leg.look_at_point(leg.to_cell, leg.to_x, leg.to_z) != _SightLine.REACHED:
		return false
	var cost: float = leg.sight.ground_cost if _is_queuing else leg.sight.find_cost()
	var trail_cost: float = trail.ground_costs[point] if _is_queuing else _cost - trail.rests[point]
	var most: float = trail_cost * COST_SLACK + 2.0 * junctions.clearance * junctions.cheapest
	return leg.sight.length > _Leg.SHORTEST and cost <= most

## The field's own error, as a share of its slope.
const LEEWAY: float = 0.012

const COST_SLACK: float = 1.1

## The cosine of 35 degrees.
const SAME_WAY: float = 0.82
