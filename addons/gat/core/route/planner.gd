# Built from src/core/route/planner.ts. Edit the source and run "npm run build".
@tool
## Chooses an agent's next leg: straight to its goal, down its flow field, or along its own path. Safe in a lane.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Destination = preload("res://addons/gat/core/route/destination.gd")
const _FieldLegs = preload("res://addons/gat/core/route/field_legs.gd")
const _FlowFields = preload("res://addons/gat/core/route/flow_fields.gd")
const _Leg = preload("res://addons/gat/core/route/leg.gd")
const _PathLegs = preload("res://addons/gat/core/route/path_legs.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _SightLine = preload("res://addons/gat/core/route/sight_line.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")

var destination: _Destination
var _parts: _RouteParts
var _leg: _Leg
var _field_legs: _FieldLegs
var _path_legs: _PathLegs
## In how many steps, at most, the agent at hand plans again. A power of 2.
var _period: int = 1

func _init(parts: _RouteParts, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	destination = _Destination.new(parts, footing)
	_leg = _Leg.new(parts)
	_field_legs = _FieldLegs.new(parts, _leg)
	_path_legs = _PathLegs.new(parts, _leg)

func plan(agent: int) -> void:
	var travellers: _Travellers = _parts.travellers
	var tags: PackedInt32Array = _parts.agents.tags
	var leg: _Leg = _leg
	_period = PERIOD
	leg.take_agent(agent)
	if not leg.has_way():
		destination.choose_again(agent)
		travellers.write(agent, _Traveller.HAS_PATH, 0)
		leg.take_agent(agent)
	var state: int = _Traveller.STATE_STRAIGHT
	if leg.has_way() and not leg.can_go_straight():
		state = self._follow_route(agent)
	else:
		travellers.write(agent, _Traveller.HAS_PATH, 0)
	var is_caught: bool = tags[agent + _Agent.STUCK] > 1 and tags[agent + _Agent.TOUCHED] == _Agent.NONE
	if is_caught and state != _Traveller.STATE_WAITING and leg.step_off_corner():
		state = _Traveller.STATE_HEADING
	travellers.write(agent, _Traveller.STATE, state)
	# Each agent has its own rhythm, so that a step has an even share of the plans.
	var stagger: int = (tags[agent + _Agent.AGE] + tags[agent + _Agent.ID] * 5) & (_period - 1)
	travellers.write(agent, _Traveller.TIMER, _period - stagger)
	if state != _Traveller.STATE_HEADING:
		return
	var at: int = _Travellers.words_of(agent)
	var dx: float = leg.to_x - leg.x
	var dz: float = leg.to_z - leg.z
	var squared: float = maxf(dx * dx + dz * dz, 1e-12)
	travellers.words[at + _Traveller.WAY_X] = leg.to_x
	travellers.words[at + _Traveller.WAY_Z] = leg.to_z
	travellers.words[at + _Traveller.HEAD_X] = dx / squared
	travellers.words[at + _Traveller.HEAD_Z] = dz / squared
	travellers.words[at + _Traveller.REST] = minf(maxf(leg.rest, leg.distance - sqrt(squared)), 1e9)

## This and the methods below return the agent's new state.
func _follow_route(agent: int) -> int:
	var parts: _RouteParts = _parts
	var leg: _Leg = _leg
	var field: int = parts.travellers.read(agent, _Traveller.FIELD)
	var is_far: bool = leg.distance > _Leg.SIGHT * parts.ground.cell_size
	if field != 0 and parts.fields.islands[field] == parts.ground.islands[leg.cell]:
		var page: int = parts.fields.pages[field]
		if parts.pages.estimate(page, leg.cell) == INF:
			if parts.fields.is_urgent[field] == 0:
				parts.agents.ask(agent, _Traveller.ASKS_REACH)
			var state: int = self._carry_on(agent)
			if state == _Traveller.STATE_WAITING:
				_period = WAITING_PERIOD
			return state
		var is_useful: bool = parts.fields.leads_towards(field, leg.cell, leg.goal_cell, _FlowFields.LEAVING_RATIO)
		if is_useful and _field_legs.choose(page):
			if _field_legs.is_at_jam:
				self._hesitate(agent)
			elif is_far:
				_period = FAR_PERIOD
			self._push_on(agent)
			return _Traveller.STATE_HEADING
	var drift: float = parts.travellers.words[_Travellers.words_of(agent) + _Traveller.DRIFT]
	if drift > leg.distance:
		parts.travellers.write(agent, _Traveller.HAS_PATH, 0)
	if parts.travellers.read(agent, _Traveller.HAS_PATH) == 1:
		if drift > MOST_DRIFT * leg.distance + parts.ground.cell_size:
			leg.ask_for_route()
		if is_far:
			_period = FAR_PERIOD >> 1
		return _path_legs.choose(agent)
	leg.ask_for_route()
	return self._carry_on(agent)

## When another door becomes better, few turn to it at a time. If all did, that one would jam, and they would all turn back.
func _hesitate(agent: int) -> void:
	var parts: _RouteParts = _parts
	var words: PackedFloat32Array = parts.travellers.words
	var leg: _Leg = _leg
	var at: int = _Travellers.words_of(agent)
	if parts.travellers.read(agent, _Traveller.STATE) != _Traveller.STATE_HEADING:
		return
	var x: float = words[at + _Traveller.WAY_X]
	var z: float = words[at + _Traveller.WAY_Z]
	var length: float = leg.find_distance(x, z)
	var is_ahead: bool = (x - leg.x) * words[at + _Traveller.HEAD_X] + (z - leg.z) * words[at + _Traveller.HEAD_Z] > 0.0
	var along: float = (x - leg.x) * (leg.to_x - leg.x) + (z - leg.z) * (leg.to_z - leg.z)
	var is_turn: bool = along < _FieldLegs.SAME_WAY * length * leg.find_distance(leg.to_x, leg.to_z)
	if not is_ahead or not is_turn or length < parts.ground.cell_size:
		return
	if leg.draw() < _Leg.CHANCE_TO_TURN:
		return
	if leg.look_at_point(_SightLine.ANY_CELL, x, z) == _SightLine.REACHED:
		leg.end_at(leg.sight.cell, x, z, words[at + _Traveller.REST])

## In a tight gap, two short legs can undo each other for ever. Now and then it does not turn back.
func _push_on(agent: int) -> void:
	var words: PackedFloat32Array = _parts.travellers.words
	var leg: _Leg = _leg
	var at: int = _Travellers.words_of(agent)
	var head_x: float = words[at + _Traveller.HEAD_X]
	var head_z: float = words[at + _Traveller.HEAD_Z]
	if _parts.travellers.read(agent, _Traveller.STATE) != _Traveller.STATE_HEADING:
		return
	if (leg.to_x - leg.x) * head_x + (leg.to_z - leg.z) * head_z >= 0.0:
		return
	if leg.find_distance(leg.to_x, leg.to_z) > _parts.junctions.clearance or leg.draw() > 0.5:
		return
	var x: float = words[at + _Traveller.WAY_X]
	var z: float = words[at + _Traveller.WAY_Z]
	if (x - leg.x) * head_x + (z - leg.z) * head_z > 0.0:
		leg.end_at(leg.cell, x, z, leg.rest)

## While it waits for a route, it finishes its last leg, or sets off towards its goal if nothing is in the way nearby.
func _carry_on(agent: int) -> int:
	var travellers: _Travellers = _parts.travellers
	var leg: _Leg = _leg
	if travellers.read(agent, _Traveller.STATE) == _Traveller.STATE_HEADING:
		var at: int = _Travellers.words_of(agent)
		var x: float = travellers.words[at + _Traveller.WAY_X]
		var z: float = travellers.words[at + _Traveller.WAY_Z]
		leg.end_at(_SightLine.ANY_CELL, x, z, travellers.words[at + _Traveller.REST])
		var is_ahead: bool = leg.find_distance(x, z) > _parts.junctions.clearance
		if is_ahead and leg.look_at_point(_SightLine.ANY_CELL, x, z) != _SightLine.BLOCKED:
			return _Traveller.STATE_HEADING
	if not leg.is_free_ahead(_Leg.AHEAD * _parts.ground.cell_size):
		return _Traveller.STATE_WAITING
	leg.end_at(leg.sight.cell, leg.sight.x, leg.sight.z, 0.0)
	return _Traveller.STATE_HEADING

## In steps: as a rule, for one who stands and waits for its field, and far from the goal, where each leg's end is enough.
const PERIOD: int = 16

const WAITING_PERIOD: int = 2

const FAR_PERIOD: int = 64

## A path is searched again when its goal has moved by this share of the distance to it.
const MOST_DRIFT: float = 0.25
