# Built from src/core/route/dispatch.ts. Edit the source and run "npm run build".
@tool
## Decides how an agent is routed: by a flow field if enough others go the same way, and else by a search of its own.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _FlowFields = preload("res://addons/gat/core/route/flow_fields.gd")
const _Leg = preload("res://addons/gat/core/route/leg.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _SharedGoals = preload("res://addons/gat/core/route/shared_goals.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")

## A small table of the places that were asked for lately, and how often. A new place takes the slot of an old one.
var places: PackedInt32Array = PackedInt32Array()
var demands: PackedInt32Array = PackedInt32Array()
var _parts: _RouteParts
var _leg: _Leg

func _init(parts: _RouteParts):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	_leg = _Leg.new(parts)
	places.resize(SLOTS)
	demands.resize(SLOTS)

## Whether searches are far behind, so that rougher routes must do.
func is_busy() -> bool:
	return _parts.queue.count > LONG_QUEUE

func choose_route(agent: int) -> void:
	var leg: _Leg = _leg
	_parts.fields.leave(agent)
	leg.take_agent(agent)
	if not leg.has_way() or leg.can_go_straight():
		_parts.queue.remove(agent)
	elif not self._try_shared_field(agent, true) and not self._try_nearby_field(agent, true):
		_parts.queue.add(agent)

## For one whose turn has come. Returns false if it still needs a search.
func reconsider(agent: int) -> bool:
	_leg.take_agent(agent)
	return not _leg.has_way() or self._try_shared_field(agent, false) or self._try_nearby_field(agent, false)

func _try_shared_field(agent: int, may_open: bool) -> bool:
	var shared: _SharedGoals = _parts.shared
	var fields: _FlowFields = _parts.fields
	var slot: int = _parts.travellers.read(agent, _Traveller.SHARED_GOAL)
	if slot == 0:
		return false
	var x: float = shared.x[slot]
	var z: float = shared.z[slot]
	var island: int = _parts.ground.islands[_leg.cell]
	for field in range(1, fields.end):
		if fields.x[field] != x or fields.z[field] != z or fields.y[field] != shared.y[slot] or fields.islands[field] != island:
			continue
		if not fields.leads_towards(field, _leg.cell, _leg.goal_cell, _FlowFields.SHARED_RATIO):
			return false
		return self._join(agent, field)
	return may_open and self._join(agent, self._demand(x, shared.y[slot], z, 0))

## Takes the field whose target is nearest to the goal, if that is near enough.
func _try_nearby_field(agent: int, may_open: bool) -> bool:
	var fields: _FlowFields = _parts.fields
	var leg: _Leg = _leg
	var size: float = _parts.ground.cell_size
	var island: int = _parts.ground.islands[leg.cell]
	var y: float = _parts.agents.words[agent + _Agent.GOAL_Y]
	var radius: float = clampf(leg.distance / _FlowFields.NEARBY_RATIO, 0.5 * size, INF if self.is_busy() else NEARBY * size)
	var nearest: int = 0
	var least: float = radius * radius
	var is_crowded: bool = false
	for field in range(1, fields.end):
		var dx: float = fields.x[field] - leg.goal_x
		var dy: float = fields.y[field] - y
		var dz: float = fields.z[field] - leg.goal_z
		var squared: float = dx * dx + dy * dy + dz * dz
		if squared >= least or fields.islands[field] != island:
			continue
		if fields.leads_towards(field, leg.cell, leg.goal_cell, _FlowFields.NEARBY_RATIO):
			nearest = field
			least = squared
		elif squared < 0.25 * size * size:
			is_crowded = true
	if nearest != 0 or not may_open or is_crowded:
		return self._join(agent, nearest)
	# Goals in one square are within the radius of each other.
	var level: int = 1
	while float(1 << level) * SQUARE * size * 3.0 <= radius:
		level += 1
	return self._join(agent, self._demand(leg.goal_x, y, leg.goal_z, level))

## Counts one more who goes to the square around a point. Returns a new field once that is less work than their searches, or 0.
func _demand(x: float, y: float, z: float, level: int) -> int:
	var size: float = _parts.ground.cell_size
	var island: int = _parts.ground.islands[_leg.cell]
	var side: float = float(1 << level) * SQUARE * size
	var place: int = posmod(floori(x / side) * 1000003 + floori(z / side) * 7919 + level * 104729 + island * 15485863, 2147483647)
	var slot: int = place % SLOTS
	if places[slot] != place:
		demands[slot] = 0
	places[slot] = place
	demands[slot] = mini(demands[slot] + 1, MOST_DEMAND)
	var needed: float = LEAST_DEMAND + DEMAND_FOR_CELL * (_leg.distance / size)
	var field: int = 0 if float(demands[slot]) < needed else _parts.fields.find_room()
	if field == 0:
		return 0
	demands[slot] = 0
	_parts.fields.open(field, island, x, y, z)
	return field

## Returns false for field 0.
func _join(agent: int, field: int) -> bool:
	if field == 0:
		return false
	var parts: _RouteParts = _parts
	parts.queue.remove(agent)
	parts.waypoints.release_path(agent)
	parts.fields.join(agent, field)
	parts.fields.idle_times[field] = 0
	if parts.pages.estimate(parts.fields.pages[field], _leg.cell) == INF:
		parts.fields.is_urgent[field] = 1
	parts.travellers.write(agent, _Traveller.TIMER, 0)
	return true

const SLOTS: int = 1021

const LONG_QUEUE: int = 128

## While searches keep up, a field serves the goals within so many cell sizes of its target.
const NEARBY: float = 3.0

## Half the side of the smallest square, in cell sizes.
const SQUARE: float = 0.175

## How many must ask for a field, and how many more for each cell size that they are away.
const LEAST_DEMAND: float = 8.0

const DEMAND_FOR_CELL: float = 0.2

const MOST_DEMAND: int = 1000000
