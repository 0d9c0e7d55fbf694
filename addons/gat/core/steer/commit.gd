# Built from src/core/steer/commit.ts. Edit the source and run "npm run build".
@tool
## The last pass: each agent takes its new place and height, turns, and may come to rest.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Parties = preload("res://addons/gat/core/agents/parties.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Motion = preload("res://addons/gat/core/steer/motion.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var _step: _Step
var _footing: _Footing

func _init(step: _Step, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	_footing = footing

## Takes a place in the muster.
func finish(index: int) -> void:
	var step: _Step = _step
	var words: PackedFloat64Array = step.agents.words
	var tags: PackedInt32Array = step.agents.tags
	var agent: int = step.muster.agents[index]
	var slot: int = step.slots[index] << _Slot.SIZE_SHIFT
	if tags[agent + _Agent.BUCKET] != 0:
		step.motion.outcomes[index] = step.marks[slot + _Slot.IS_NUDGED] * _Motion.WAKES
		return
	var was_still: bool = words[agent + _Agent.VX] == 0.0 and words[agent + _Agent.VZ] == 0.0
	var is_thrown: bool = words[agent + _Agent.PUSH_X] != 0.0 or words[agent + _Agent.PUSH_Z] != 0.0
	var speed: float = self._move(agent, slot)
	var has_turned: bool = not is_thrown and self._turn(agent, index, speed)
	if is_thrown:
		self._slow_push(agent)
	tags[agent + _Agent.TOUCHED] = step.marks[slot + _Slot.BLOCKER]
	tags[agent + _Agent.CROWDING] = step.marks[slot + _Slot.CROWDING]
	tags[agent + _Agent.CONFLICT] = step.marks[slot + _Slot.CONFLICT]
	tags[agent + _Agent.AGE] = (tags[agent + _Agent.AGE] + 1) & _Agent.AGE_MASK
	# A step after waking always has a record, since the ground may have moved it.
	var outcome: int = _Motion.MOVED if speed > 0.0 or has_turned or not was_still or tags[agent + _Agent.CALM] <= 0 else 0
	var radius: float = words[agent + _Agent.RADIUS]
	var is_calm: bool = speed < STILL * radius and not has_turned and not is_thrown
	tags[agent + _Agent.CALM] = mini(tags[agent + _Agent.CALM] + 1, _Agent.MOST_STEPS) if is_calm else 0
	var calm: float = float(tags[agent + _Agent.CALM]) * step.seconds
	var may_rest: bool = radius < 0.25 * step.agents.resting.width
	if may_rest and calm >= SECONDS_TO_REST:
		words[agent + _Agent.VX] = 0.0
		words[agent + _Agent.VZ] = 0.0
		outcome += _Motion.RESTS
	if (outcome & _Motion.MOVED) != 0:
		var footing: _Footing = _footing
		step.motion.describe(agent, footing.slope_x, footing.slope_z, step.motion.records, index * _Exchange.MOTION_SIZE)
	step.motion.outcomes[index] = outcome if tags[agent + _Agent.ASKS] == 0 else outcome + _Motion.ASKS

## Returns its speed.
func _move(agent: int, slot: int) -> float:
	var step: _Step = _step
	var words: PackedFloat64Array = step.agents.words
	var tags: PackedInt32Array = step.agents.tags
	var x: float = clampf(step.ends[slot + _Slot.END_X], -_AgentPool.FARTHEST, _AgentPool.FARTHEST)
	var z: float = clampf(step.ends[slot + _Slot.END_Z], -_AgentPool.FARTHEST, _AgentPool.FARTHEST)
	var cell: int = step.marks[slot + _Slot.END_CELL]
	var has_leapt: bool = step.marks[slot + _Slot.HAS_LEAPT] == 1
	var rate: float = 0.0 if has_leapt else 1.0 / step.seconds
	var vx: float = (x - words[agent + _Agent.X]) * rate
	var vz: float = (z - words[agent + _Agent.Z]) * rate
	_footing.measure(cell, x, words[agent + _Agent.Y], z)
	words[agent + _Agent.X] = x
	words[agent + _Agent.Y] = _footing.y
	words[agent + _Agent.Z] = z
	words[agent + _Agent.VX] = vx
	words[agent + _Agent.VZ] = vz
	tags[agent + _Agent.CELL] = cell
	if has_leapt:
		tags[agent + _Agent.CALM] = -1
	var headway: float = vx * step.plans[slot + _Slot.AHEAD_X] + vz * step.plans[slot + _Slot.AHEAD_Z]
	var is_stuck: bool = headway < HEADWAY * step.plans[slot + _Slot.SPEED]
	tags[agent + _Agent.STUCK] = mini(tags[agent + _Agent.STUCK] + 1, _Agent.MOST_STEPS) if is_stuck else 0
	return sqrt(vx * vx + vz * vz)

## It faces the way that it goes, and the slower it is, the more the way that it wants to. Returns whether it turned.
func _turn(agent: int, index: int, speed: float) -> bool:
	var step: _Step = _step
	var words: PackedFloat64Array = step.agents.words
	var brisk: float = BRISK * words[agent + _Agent.RADIUS]
	var trust: float = 0.0 if step.agents.tags[agent + _Agent.MODE] == _Agent.MODE_HELD else clampf(speed / brisk - 1.0, 0.0, 1.0)
	var to_x: float = step.looks[index * 2]
	var to_z: float = step.looks[index * 2 + 1]
	if trust > 0.0:
		var kept: float = (1.0 - trust) / maxf(sqrt(to_x * to_x + to_z * to_z), 1e-9) if trust < 1.0 else 0.0
		to_x = to_x * kept + (words[agent + _Agent.VX] * trust) / speed
		to_z = to_z * kept + (words[agent + _Agent.VZ] * trust) / speed
	var face_x: float = words[agent + _Agent.FACE_X]
	var face_z: float = words[agent + _Agent.FACE_Z]
	var squared: float = to_x * to_x + to_z * to_z
	if not (squared > 1e-12 and squared < INF):
		return false
	var inverse: float = 1.0 / sqrt(squared)
	var cosine: float = (face_x * to_x + face_z * to_z) * inverse
	var party: int = step.agents.tags[agent + _Agent.PARTY] * _Parties.SIZE
	var most_cosine: float = step.agents.parties.settings[party + _Parties.TURN_COSINE]
	if cosine > FACING or most_cosine == 1.0:
		return false
	if cosine >= most_cosine:
		words[agent + _Agent.FACE_X] = to_x * inverse
		words[agent + _Agent.FACE_Z] = to_z * inverse
		return true
	var most_sine: float = step.agents.parties.settings[party + _Parties.TURN_SINE]
	var sine: float = -most_sine if face_x * to_z < face_z * to_x else most_sine
	var turned_x: float = face_x * most_cosine - face_z * sine
	var turned_z: float = face_z * most_cosine + face_x * sine
	var correction: float = 1.5 - 0.5 * (turned_x * turned_x + turned_z * turned_z)
	words[agent + _Agent.FACE_X] = turned_x * correction
	words[agent + _Agent.FACE_Z] = turned_z * correction
	return true

func _slow_push(agent: int) -> void:
	var words: PackedFloat64Array = _step.agents.words
	var kept: float = maxf(0.0, 1.0 - DRAG * _step.seconds)
	var x: float = words[agent + _Agent.PUSH_X] * kept
	var z: float = words[agent + _Agent.PUSH_Z] * kept
	var least: float = BRISK * words[agent + _Agent.RADIUS]
	var is_over: bool = x * x + z * z < least * least
	words[agent + _Agent.PUSH_X] = 0.0 if is_over else x
	words[agent + _Agent.PUSH_Z] = 0.0 if is_over else z

## Speeds, in radii a second.
const STILL: float = 0.3

const BRISK: float = 1.2

const SECONDS_TO_REST: float = 0.25

## One who makes less than this share of the headway that it wants is stuck.
const HEADWAY: float = 0.1

## The cosine of an angle that is not worth turning by.
const FACING: float = 0.99999

## The share of an impulse's velocity that is lost in a second, at its first rate.
const DRAG: float = 4.0
