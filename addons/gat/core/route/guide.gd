# Built from src/core/route/guide.ts. Edit the source and run "npm run build".
@tool
## Tells an agent which way its goal is. Each lane has one. In most steps the agent only keeps to the leg that it is on.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Planner = preload("res://addons/gat/core/route/planner.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _Routes = preload("res://addons/gat/core/route/routes.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")

## A unit vector, or zero at the goal.
var way_x: float = 0.0
var way_z: float = 0.0
## About how far is left. It is exact when the goal is in sight.
var distance: float = 0.0
var is_in_sight: bool = true
var _parts: _RouteParts
var _planner: _Planner
var _travellers: _Travellers

func _init(routes: _Routes, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = routes.parts
	_travellers = routes.parts.travellers
	_planner = _Planner.new(routes.parts, footing)

## Gives it a goal, or moves the one that it has. That is cheap if it moves by a little.
func aim(agent: int, x: float, y: float, z: float) -> void:
	var words: PackedFloat64Array = _parts.agents.words
	var tags: PackedInt32Array = _travellers.tags
	var at: int = _Travellers.tags_of(agent)
	if tags[at + _Traveller.STATE] == _Traveller.STATE_NO_GOAL:
		_planner.destination.choose(agent, x, y, z)
		tags[at + _Traveller.STATE] = _Traveller.STATE_WAITING
		return
	var old_x: float = words[agent + _Agent.GOAL_X]
	var old_y: float = words[agent + _Agent.GOAL_Y]
	var old_z: float = words[agent + _Agent.GOAL_Z]
	_planner.destination.shift(agent, x, y, z)
	var moved: float = absf(words[agent + _Agent.GOAL_X] - old_x) + absf(words[agent + _Agent.GOAL_Y] - old_y) + absf(words[agent + _Agent.GOAL_Z] - old_z)
	if tags[at + _Traveller.HAS_PATH] == 1:
		_travellers.words[_Travellers.words_of(agent) + _Traveller.DRIFT] += moved
	if moved < JUMP * _parts.ground.cell_size:
		return
	tags[at + _Traveller.TIMER] = 0
	tags[at + _Traveller.STATE] = _Traveller.STATE_WAITING

## Returns false while it has no way to go.
func find_way(agent: int) -> bool:
	var words: PackedFloat64Array = _parts.agents.words
	var legs: PackedFloat32Array = _travellers.words
	var tags: PackedInt32Array = _travellers.tags
	var at: int = (agent >> _Agent.SIZE_SHIFT) * _Traveller.TAG_COUNT
	var leg: int = (agent >> _Agent.SIZE_SHIFT) * _Traveller.WORD_COUNT
	var x: float = words[agent + _Agent.X]
	var z: float = words[agent + _Agent.Z]
	var state: int = tags[at + _Traveller.STATE]
	if state != _Traveller.STATE_NO_GOAL and tags[at + _Traveller.GOAL_CELL] < 0:
		state = _Traveller.STATE_STRAIGHT
	elif state != _Traveller.STATE_NO_GOAL:
		var timer: int = tags[at + _Traveller.TIMER] - 1
		if state == _Traveller.STATE_HEADING and self._is_off_leg(leg, x, z):
			timer = 0
		tags[at + _Traveller.TIMER] = timer
		if timer <= 0:
			_planner.plan(agent)
		state = tags[at + _Traveller.STATE]
	is_in_sight = state == _Traveller.STATE_STRAIGHT
	var is_heading: bool = state == _Traveller.STATE_HEADING
	var dx: float = (legs[leg + _Traveller.WAY_X] if is_heading else words[agent + _Agent.GOAL_X]) - x
	var dz: float = (legs[leg + _Traveller.WAY_Z] if is_heading else words[agent + _Agent.GOAL_Z]) - z
	var length: float = sqrt(dx * dx + dz * dz)
	var scale: float = 1.0 / maxf(length, 1e-9)
	way_x = dx * scale
	way_z = dz * scale
	distance = length + legs[leg + _Traveller.REST] if is_heading else length
	return state >= _Traveller.STATE_HEADING

## Whether it has gone half of its leg, or was pushed back or aside.
func _is_off_leg(leg: int, x: float, z: float) -> bool:
	var legs: PackedFloat32Array = _travellers.words
	var dx: float = legs[leg + _Traveller.WAY_X] - x
	var dz: float = legs[leg + _Traveller.WAY_Z] - z
	var left: float = dx * legs[leg + _Traveller.HEAD_X] + dz * legs[leg + _Traveller.HEAD_Z]
	var aside: float = dx * legs[leg + _Traveller.HEAD_Z] - dz * legs[leg + _Traveller.HEAD_X]
	return absf(left - 1.0) > 0.5 or absf(aside) > MOST_ASIDE

## A goal that moves by more than this at once, in cell sizes, needs a new plan.
const JUMP: float = 0.5

## As a share of the leg's length.
const MOST_ASIDE: float = 0.25
