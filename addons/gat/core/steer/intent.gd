# Built from src/core/steer/intent.ts. Edit the source and run "npm run build".
@tool
## The first pass: asks each agent's order what it wants, and fills its slot.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Parties = preload("res://addons/gat/core/agents/parties.gd")
const _Wishes = preload("res://addons/gat/core/orders/wishes.gd")
const _Guide = preload("res://addons/gat/core/route/guide.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var _step: _Step
var _wishes: _Wishes
var _guide: _Guide

func _init(step: _Step, wishes: _Wishes, guide: _Guide):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	_wishes = wishes
	_guide = guide

## Takes a place in the muster.
func declare(index: int) -> void:
	var step: _Step = _step
	var slot: int = step.slots[index] << _Slot.SIZE_SHIFT
	step.marks[slot + _Slot.IS_NUDGED] = 0
	step.marks[slot + _Slot.HAS_LEAPT] = 0
	step.plans[slot + _Slot.AHEAD_X] = 0.0
	step.plans[slot + _Slot.AHEAD_Z] = 0.0
	step.plans[slot + _Slot.SPEED] = 0.0
	step.plans[slot + _Slot.OLD_CONFLICT] = 0.0
	step.plans[slot + _Slot.BEARING_X] = 0.0
	step.plans[slot + _Slot.BEARING_Z] = 0.0
	if index < step.muster.count:
		self._show_agent(slot, index)
	else:
		self._show_body(slot, (index - step.muster.count) * _Exchange.BODY_SIZE)

func _show_agent(slot: int, index: int) -> void:
	var step: _Step = _step
	var words: PackedFloat64Array = step.agents.words
	var tags: PackedInt32Array = step.agents.tags
	var spots: PackedFloat32Array = step.spots
	var agent: int = step.muster.agents[index]
	var is_held: bool = tags[agent + _Agent.MODE] == _Agent.MODE_HELD
	var role: float = self._plan(slot, index, agent, is_held) if tags[agent + _Agent.BUCKET] == 0 else _Slot.ROLE_RESTING
	var stands: bool = role < _Slot.ROLE_WALKER
	var stance: float = HELD_LIGHTNESS if is_held else SETTLED_LIGHTNESS if stands else 1.0
	step.marks[slot + _Slot.AGENT] = agent
	spots[slot + _Slot.X] = words[agent + _Agent.X]
	spots[slot + _Slot.Z] = words[agent + _Agent.Z]
	spots[slot + _Slot.VX] = words[agent + _Agent.VX]
	spots[slot + _Slot.VZ] = words[agent + _Agent.VZ]
	spots[slot + _Slot.Y] = words[agent + _Agent.Y]
	spots[slot + _Slot.RADIUS] = words[agent + _Agent.RADIUS]
	spots[slot + _Slot.HEIGHT] = words[agent + _Agent.HEIGHT]
	spots[slot + _Slot.ROLE] = role
	step.plans[slot + _Slot.LIGHTNESS] = stance / words[agent + _Agent.MASS]
	step.ends[slot + _Slot.GIRTH] = words[agent + _Agent.RADIUS] * (SETTLED_GIRTH if stands else WALKING_GIRTH)

## Returns its role.
func _plan(slot: int, index: int, agent: int, is_held: bool) -> float:
	var step: _Step = _step
	var wishes: _Wishes = _wishes
	var words: PackedFloat64Array = step.agents.words
	var tags: PackedInt32Array = step.agents.tags
	var party: int = tags[agent + _Agent.PARTY]
	_guide.is_in_sight = true
	wishes.decide(agent, step.seconds)
	step.looks[index * 2] = wishes.look_x
	step.looks[index * 2 + 1] = wishes.look_z
	if not is_held:
		self._set_off(slot, index, agent, step.agents.parties.read(party, _Parties.TURN_RATE) > 0.0)
	var is_thrown: bool = words[agent + _Agent.PUSH_X] != 0.0 or words[agent + _Agent.PUSH_Z] != 0.0
	var acceleration: float = step.agents.parties.read(party, _Parties.ACCELERATION)
	step.plans[slot + _Slot.AGILITY] = 0.0 if is_thrown else acceleration * step.seconds
	step.ends[slot + _Slot.START_X] = words[agent + _Agent.X]
	step.ends[slot + _Slot.START_Z] = words[agent + _Agent.Z]
	step.ends[slot + _Slot.IMPATIENCE] = 0.0 if tags[agent + _Agent.STUCK] == 0 else self._find_impatience(agent)
	step.marks[slot + _Slot.START_CELL] = tags[agent + _Agent.CELL]
	step.marks[slot + _Slot.CROWDING] = tags[agent + _Agent.CROWDING]
	if not wishes.is_settled:
		tags[agent + _Agent.CALM] = -1
	if is_held:
		return _Slot.ROLE_HELD
	return _Slot.ROLE_SETTLED if wishes.is_settled else float(wishes.company & COMPANY_MASK)

## Those who are stuck take turns to push, or an arch of them would hold for ever.
func _find_impatience(agent: int) -> float:
	var tags: PackedInt32Array = _step.agents.tags
	var seconds: float = _step.seconds
	var turn: int = int(float(tags[agent + _Agent.AGE]) * seconds)
	if _AgentPool.draw(tags[agent + _Agent.KEY], turn) > SHARE_THAT_PUSH:
		return 0.0
	return minf(1.0, float(tags[agent + _Agent.STUCK]) * seconds * HASTE)

func _set_off(slot: int, index: int, agent: int, can_turn: bool) -> void:
	var step: _Step = _step
	var wishes: _Wishes = _wishes
	var words: PackedFloat64Array = step.agents.words
	var speed: float = sqrt(wishes.want_x * wishes.want_x + wishes.want_z * wishes.want_z)
	if not (speed > LEAST_SPEED and speed < INF):
		return
	var ahead_x: float = wishes.want_x * (1.0 / speed)
	var ahead_z: float = wishes.want_z * (1.0 / speed)
	var shuffles: bool = speed < SHUFFLE and (wishes.look_x != 0.0 or wishes.look_z != 0.0)
	var pace: float = 1.0
	if can_turn and not shuffles:
		# It turns before it sets off, rather than walk backwards.
		var facing: float = ahead_x * words[agent + _Agent.FACE_X] + ahead_z * words[agent + _Agent.FACE_Z]
		pace = clampf(0.6 + 0.6 * facing, TURNING_PACE, 1.0)
		step.looks[index * 2] = ahead_x
		step.looks[index * 2 + 1] = ahead_z
	var is_direct: bool = _guide.is_in_sight
	var to_x: float = ahead_x if is_direct else words[agent + _Agent.GOAL_X] - words[agent + _Agent.X]
	var to_z: float = ahead_z if is_direct else words[agent + _Agent.GOAL_Z] - words[agent + _Agent.Z]
	var shortening: float = 1.0 if is_direct else 1.0 / (sqrt(to_x * to_x + to_z * to_z) + 1e-9)
	step.plans[slot + _Slot.BEARING_X] = to_x * shortening
	step.plans[slot + _Slot.BEARING_Z] = to_z * shortening
	step.plans[slot + _Slot.AHEAD_X] = ahead_x
	step.plans[slot + _Slot.AHEAD_Z] = ahead_z
	step.plans[slot + _Slot.SPEED] = minf(speed, _AgentPool.MOST_SPEED) * pace
	step.plans[slot + _Slot.OLD_CONFLICT] = float(step.agents.tags[agent + _Agent.CONFLICT]) / _Agent.FULL_CONFLICT

func _show_body(slot: int, at: int) -> void:
	var step: _Step = _step
	var bodies: PackedFloat32Array = step.muster.bodies
	var spots: PackedFloat32Array = step.spots
	step.marks[slot + _Slot.AGENT] = _Agent.NONE
	spots[slot + _Slot.X] = bodies[at + _Exchange.BODY_X]
	spots[slot + _Slot.Z] = bodies[at + _Exchange.BODY_Z]
	spots[slot + _Slot.VX] = bodies[at + _Exchange.BODY_VX]
	spots[slot + _Slot.VZ] = bodies[at + _Exchange.BODY_VZ]
	spots[slot + _Slot.Y] = bodies[at + _Exchange.BODY_Y]
	spots[slot + _Slot.RADIUS] = bodies[at + _Exchange.BODY_RADIUS]
	spots[slot + _Slot.HEIGHT] = bodies[at + _Exchange.BODY_HEIGHT]
	spots[slot + _Slot.ROLE] = _Slot.ROLE_BODY
	step.plans[slot + _Slot.LIGHTNESS] = 0.0
	step.ends[slot + _Slot.GIRTH] = bodies[at + _Exchange.BODY_RADIUS]

const LEAST_SPEED: float = 0.0001

## Below this speed, one who is to face some way steps sideways or back.
const SHUFFLE: float = 0.4

const TURNING_PACE: float = 0.1

## How much impatience grows in a second of being stuck.
const HASTE: float = 4.0

## Of those who are stuck, in any one second.
const SHARE_THAT_PUSH: float = 0.4

const SETTLED_LIGHTNESS: float = 4.0

const HELD_LIGHTNESS: float = 0.25

## Those who stand put up with a little overlap, so that a group comes to rest.
const SETTLED_GIRTH: float = 0.94

## Those who walk can turn their shoulders.
const WALKING_GIRTH: float = 0.82

## What a 32-bit float holds.
const COMPANY_MASK: int = 16777215
