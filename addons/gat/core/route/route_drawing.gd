# Built from src/core/route/route_drawing.ts. Edit the source and run "npm run build".
@tool
## The ways that agents are about to go, as lines to draw. It changes nothing.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _FieldLegs = preload("res://addons/gat/core/route/field_legs.gd")
const _FlowFields = preload("res://addons/gat/core/route/flow_fields.gd")
const _Leg = preload("res://addons/gat/core/route/leg.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Waypoints = preload("res://addons/gat/core/route/waypoints.gd")

## x, y and z of both ends of each.
var segments: PackedFloat32Array = PackedFloat32Array()
var _parts: _RouteParts
var _leg: _Leg
var _field_legs: _FieldLegs
var _y: float = 0.0
var _left: int = 0

func _init(parts: _RouteParts):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	_leg = _Leg.new(parts)
	_field_legs = _FieldLegs.new(parts, _leg)

func add_agent(agent: int, most_segments: int) -> void:
	var parts: _RouteParts = _parts
	var leg: _Leg = _leg
	var state: int = parts.travellers.read(agent, _Traveller.STATE)
	if state == _Traveller.STATE_NO_GOAL or parts.agents.tags[agent + _Agent.MODE] == _Agent.MODE_ABSENT:
		return
	leg.take_agent(agent)
	_y = parts.agents.words[agent + _Agent.Y]
	_left = most_segments
	var is_whole: bool = state == _Traveller.STATE_STRAIGHT or not leg.has_way()
	if not is_whole:
		is_whole = self._add_path(agent) if parts.travellers.read(agent, _Traveller.HAS_PATH) == 1 else self._add_field(agent)
	if is_whole:
		self._add(leg.goal_cell, leg.goal_x, parts.agents.words[agent + _Agent.GOAL_Y], leg.goal_z)

## This and the next return whether the goal comes next.
func _add_path(agent: int) -> bool:
	var waypoints: _Waypoints = _parts.waypoints
	var next: int = _parts.travellers.read(agent, _Traveller.NEXT_WAYPOINT)
	while next > 0:
		self._add_in_cell(waypoints.cells[next], waypoints.x[next], waypoints.z[next])
		next = waypoints.links[next]
	return next == _Waypoints.GOAL

func _add_field(agent: int) -> bool:
	var fields: _FlowFields = _parts.fields
	var leg: _Leg = _leg
	var field: int = _parts.travellers.read(agent, _Traveller.FIELD)
	while _left > 0 and not leg.can_go_straight():
		if field == 0 or _parts.pages.estimate(fields.pages[field], leg.cell) == INF:
			return false
		if not fields.leads_towards(field, leg.cell, leg.goal_cell, _FlowFields.LEAVING_RATIO):
			return false
		if not _field_legs.choose(fields.pages[field]):
			return false
		self._add_in_cell(leg.to_cell, leg.to_x, leg.to_z)
	return true

func _add_in_cell(cell: int, x: float, z: float) -> void:
	self._add(cell, x, _parts.ground.centers[cell * 3 + 1], z)

func _add(cell: int, x: float, y: float, z: float) -> void:
	if _left <= 0:
		return
	_left -= 1
	segments.append(_leg.x)
	segments.append(_y)
	segments.append(_leg.z)
	segments.append(x)
	segments.append(y)
	segments.append(z)
	_y = y
	_leg.start_at(cell, x, z)
