# Built from src/core/route/search_work.ts. Edit the source and run "npm run build".
@tool
## Searches paths for the agents in the queue, within a budget.
extends RefCounted

const _Dispatch = preload("res://addons/gat/core/route/dispatch.gd")
const _Leg = preload("res://addons/gat/core/route/leg.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _SightLine = preload("res://addons/gat/core/route/sight_line.gd")
const _TautPath = preload("res://addons/gat/core/route/taut_path.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")
const _Waypoints = preload("res://addons/gat/core/route/waypoints.gd")

var path: _TautPath
## The work that the budget has not paid for yet. Searches go on until it is about MOST_DEBT, and none is cut short.
var debt: int = 0
## In the last step, as junctions settled.
var spent: int = 0
var _parts: _RouteParts
var _dispatch: _Dispatch
var _leg: _Leg

func _init(parts: _RouteParts, dispatch: _Dispatch):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	_dispatch = dispatch
	path = _TautPath.new(parts)
	_leg = _Leg.new(parts)

func work() -> void:
	var awake: int = _parts.agents.awake_count
	var extra: int = (awake + _parts.junctions.count) >> 2
	debt = maxi(0, debt - BUDGET - mini(4 * awake, MOST_DEBT / 2) - extra)
	var most: int = MOST_DEBT + extra
	spent = 0
	path.take_work()
	while _parts.queue.count > 0 and debt + spent < most:
		var agent: int = _parts.queue.take()
		if not _dispatch.reconsider(agent):
			self._search(agent)
		var work: int = path.take_work()
		spent += work
	debt += spent

func _search(agent: int) -> void:
	var travellers: _Travellers = _parts.travellers
	var leg: _Leg = _leg
	leg.take_agent(agent)
	var greed: float = BUSY_GREED if _dispatch.is_busy() else GREED
	path.find_path(leg.cell, leg.x, leg.z, leg.goal_cell, leg.goal_x, leg.goal_z, greed)
	# It changes its mind about a jam only for a clear gain.
	var old_cost: float = self._find_old_cost(agent)
	if old_cost == INF or path.find_cost() < old_cost * CLEAR_GAIN:
		self._keep_path(agent)
	travellers.words[_Travellers.words_of(agent) + _Traveller.DRIFT] = 0.0
	travellers.write(agent, _Traveller.PATIENCE, PATIENCE)
	travellers.write(agent, _Traveller.TIMER, 0)

## What the rest of its present path costs. INF if that does not lead to its goal.
func _find_old_cost(agent: int) -> float:
	var travellers: _Travellers = _parts.travellers
	var waypoints: _Waypoints = _parts.waypoints
	var sight: _SightLine = path.sight
	var leg: _Leg = _leg
	if travellers.read(agent, _Traveller.HAS_PATH) == 0:
		return INF
	var cost: float = 0.0
	var next: int = travellers.read(agent, _Traveller.NEXT_WAYPOINT)
	while next != _Waypoints.MORE:
		if next == _Waypoints.GOAL:
			leg.end_at(leg.goal_cell, leg.goal_x, leg.goal_z, 0.0)
		else:
			leg.end_at(waypoints.cells[next], waypoints.x[next], waypoints.z[next], 0.0)
		if sight.look(leg.cell, leg.x, leg.z, leg.to_cell, leg.to_x, leg.to_z, _SightLine.NO_LIMIT) != _SightLine.REACHED:
			break
		cost += sight.find_cost()
		if next == _Waypoints.GOAL:
			return cost
		leg.start_at(leg.to_cell, leg.to_x, leg.to_z)
		next = waypoints.links[next]
	return INF

func _keep_path(agent: int) -> void:
	var path: _TautPath = self.path
	var count: int = path.turns.size() - 2
	_parts.waypoints.begin_path(agent, _Waypoints.MORE if count > _Waypoints.MOST_IN_PATH else _Waypoints.GOAL)
	var rest: float = 0.0
	for index in range(count, 0, -1):
		var point: int = path.turns[index]
		rest += path.find_length(point, path.turns[index + 1])
		if index <= _Waypoints.MOST_IN_PATH:
			_parts.waypoints.prepend(agent, path.cells[point], path.x[point], path.z[point], rest)

## Junctions in a step, besides those for the size of the crowd and of the map.
const BUDGET: int = 1024

const MOST_DEBT: int = 8192

const GREED: float = 1.05

const BUSY_GREED: float = 1.3

const CLEAR_GAIN: float = 0.85

## In plans, which are a second or two apart.
const PATIENCE: int = 4
