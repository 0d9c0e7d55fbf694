# Built from src/core/route/destination.ts. Edit the source and run "npm run build".
@tool
## Turns the point that an agent wishes to go to into a goal that it can reach. Safe in a lane.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")

var _parts: _RouteParts
var _footing: _Footing

func _init(parts: _RouteParts, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	_footing = footing

## Keeps all arithmetic finite.
static func limit(value: float) -> float:
	return 0.0 if is_nan(value) else clampf(value, -_AgentPool.FARTHEST, _AgentPool.FARTHEST)

## Returns false if the goal is only the nearest point.
func choose(agent: int, given_x: float, given_y: float, given_z: float) -> bool:
	var parts: _RouteParts = _parts
	var footing: _Footing = _footing
	var x: float = self.limit(given_x)
	var y: float = self.limit(given_y)
	var z: float = self.limit(given_z)
	var at: int = _Travellers.words_of(agent)
	parts.travellers.words[at + _Traveller.WISH_X] = x
	parts.travellers.words[at + _Traveller.WISH_Y] = y
	parts.travellers.words[at + _Traveller.WISH_Z] = z
	if parts.junctions.count == 0:
		self._put(agent, -1, x, y, z, true)
		return true
	var cell: int = parts.agents.tags[agent + _Agent.CELL]
	footing.locate(x, y, z, -1)
	var is_apart: bool = cell >= 0 and parts.ground.islands[footing.cell] != parts.ground.islands[cell]
	if is_apart:
		footing.locate(x, y, z, parts.ground.islands[cell])
	var margin: float = MARGIN + parts.agents.words[agent + _Agent.RADIUS]
	var is_near: bool = (footing.x - x) * (footing.x - x) + (footing.z - z) * (footing.z - z) <= margin * margin
	self._put(agent, footing.cell, footing.x, footing.y, footing.z, is_near and not is_apart)
	return is_near and not is_apart

## For when the ground has changed, or the agent is on another island.
func choose_again(agent: int) -> bool:
	var words: PackedFloat64Array = _parts.agents.words
	var wishes: PackedFloat32Array = _parts.travellers.words
	var at: int = _Travellers.words_of(agent)
	# A goal that is the wish itself has more digits.
	var is_exact: bool = absf(words[agent + _Agent.GOAL_X] - wishes[at + _Traveller.WISH_X]) < 0.001 and absf(words[agent + _Agent.GOAL_Z] - wishes[at + _Traveller.WISH_Z]) < 0.001
	var x: float = words[agent + _Agent.GOAL_X] if is_exact else wishes[at + _Traveller.WISH_X]
	var z: float = words[agent + _Agent.GOAL_Z] if is_exact else wishes[at + _Traveller.WISH_Z]
	return self.choose(agent, x, wishes[at + _Traveller.WISH_Y], z)

## As `choose`, for an agent that has a goal already. It is quick if that moves by a little.
func shift(agent: int, x: float, y: float, z: float) -> void:
	var parts: _RouteParts = _parts
	var words: PackedFloat64Array = parts.agents.words
	var wishes: PackedFloat32Array = parts.travellers.words
	var at: int = _Travellers.words_of(agent)
	var cell: int = parts.travellers.read(agent, _Traveller.GOAL_CELL)
	if cell >= 0 and absf(y - wishes[at + _Traveller.WISH_Y]) < SAME_LEVEL:
		var wish_x: float = wishes[at + _Traveller.WISH_X]
		var wish_z: float = wishes[at + _Traveller.WISH_Z]
		if parts.travellers.read(agent, _Traveller.IS_CUT_OFF) == 1:
			# The nearest point to one far away is slow to find, and matters little.
			var gap: float = absf(words[agent + _Agent.GOAL_X] - wish_x) + absf(words[agent + _Agent.GOAL_Z] - wish_z)
			if absf(x - wish_x) + absf(z - wish_z) < SHARE_OF_GAP * gap:
				return
		elif parts.ground.holds(cell, x, z, 0.0):
			words[agent + _Agent.GOAL_X] = x
			words[agent + _Agent.GOAL_Z] = z
			wishes[at + _Traveller.WISH_X] = x
			wishes[at + _Traveller.WISH_Z] = z
			return
	self.choose(agent, x, y, z)

func _put(agent: int, cell: int, x: float, y: float, z: float, is_reached: bool) -> void:
	var words: PackedFloat64Array = _parts.agents.words
	words[agent + _Agent.GOAL_X] = x
	words[agent + _Agent.GOAL_Y] = y
	words[agent + _Agent.GOAL_Z] = z
	_parts.travellers.write(agent, _Traveller.GOAL_CELL, cell)
	_parts.travellers.write(agent, _Traveller.IS_CUT_OFF, 0 if is_reached else 1)

## A mesh keeps clear of walls. A point this near to it, in metres besides the agent's radius, counts as reached.
const MARGIN: float = 0.5

const SAME_LEVEL: float = 1.0

const SHARE_OF_GAP: float = 0.1
