# Built from src/core/route/path_legs.ts. Edit the source and run "npm run build".
@tool
## Chooses a leg from an agent's own path, and asks for a new path when that one no longer serves. Safe in a lane.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Leg = preload("res://addons/gat/core/route/leg.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _SightLine = preload("res://addons/gat/core/route/sight_line.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")
const _Waypoints = preload("res://addons/gat/core/route/waypoints.gd")

var _parts: _RouteParts
var _leg: _Leg

func _init(parts: _RouteParts, leg: _Leg):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	_leg = leg

## Returns the agent's new state.
func choose(agent: int) -> int:
	var travellers: _Travellers = _parts.travellers
	var waypoints: _Waypoints = _parts.waypoints
	var leg: _Leg = _leg
	var next: int = travellers.read(agent, _Traveller.NEXT_WAYPOINT)
	while next > 0 and self._can_skip(agent, next):
		next = waypoints.links[next]
	travellers.write(agent, _Traveller.NEXT_WAYPOINT, next)
	if next == _Waypoints.MORE:
		leg.ask_for_route()
		return _Traveller.STATE_WAITING
	self._end_leg_at(next)
	var is_lost: bool = leg.look_at_point(leg.to_cell, leg.to_x, leg.to_z) == _SightLine.BLOCKED
	var patience: int = travellers.read(agent, _Traveller.PATIENCE)
	travellers.write(agent, _Traveller.PATIENCE, maxi(0, patience - 1))
	var is_running_out: bool = next > 0 and waypoints.links[next] == _Waypoints.MORE
	var is_fed_up: bool = patience == 0 and leg.is_jammed() and leg.draw() < 2.0 * _Leg.CHANCE_TO_TURN
	if is_lost or is_running_out or is_fed_up:
		leg.ask_for_route()
	return _Traveller.STATE_STRAIGHT if next == _Waypoints.GOAL and not is_lost else _Traveller.STATE_HEADING

## Whether it is at the waypoint, or gains by going straight to the one after.
func _can_skip(agent: int, waypoint: int) -> bool:
	var parts: _RouteParts = _parts
	var leg: _Leg = _leg
	var distance: float = leg.find_distance(parts.waypoints.x[waypoint], parts.waypoints.z[waypoint])
	if distance < maxf(_Leg.SHORTEST, 0.5 * parts.agents.words[agent + _Agent.SPEED] * parts.seconds):
		return true
	if parts.waypoints.links[waypoint] == _Waypoints.MORE or distance > _Leg.SIGHT * parts.ground.cell_size:
		return false
	self._end_leg_at(parts.waypoints.links[waypoint])
	var is_near: bool = distance < 0.6 * parts.junctions.clearance
	# Such a short cut would only graze the corner that the waypoint keeps clear of.
	if not is_near and leg.passes(parts.waypoints.x[waypoint], parts.waypoints.z[waypoint], 1.5 * parts.junctions.clearance):
		return false
	var seen: int = leg.look_at_point(leg.to_cell, leg.to_x, leg.to_z)
	if seen == _SightLine.BLOCKED:
		return false
	if is_near:
		return true
	var cell: int = parts.waypoints.cells[waypoint]
	var most: float = leg.sight.length * minf(parts.ground.costs[cell], parts.ground.costs[leg.cell]) * _Leg.COST_SLACK
	# A waypoint in the clear may be there to lead round a jam.
	var level: int = maxi(parts.jams.levels[cell], parts.jams.levels[leg.cell])
	var is_queuing: bool = float(level) * _Jams.COST_OF_LEVEL > _Leg.FRINGE
	var is_cheap: bool = leg.sight.ground_cost <= most and (is_queuing or not leg.is_jammed())
	return is_cheap and (seen == _SightLine.REACHED or distance < parts.ground.cell_size)

func _end_leg_at(waypoint: int) -> void:
	var waypoints: _Waypoints = _parts.waypoints
	var leg: _Leg = _leg
	if waypoint == _Waypoints.GOAL:
		leg.end_at(leg.goal_cell, leg.goal_x, leg.goal_z, 0.0)
	else:
		leg.end_at(waypoints.cells[waypoint], waypoints.x[waypoint], waypoints.z[waypoint], waypoints.rests[waypoint])
