# Built from src/core/steer/avoidance.ts. Edit the source and run "npm run build".
@tool
## The velocity that an agent chooses: slower in a crowd, swerving from those it would meet, and round a conflict.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")
const _Survey = preload("res://addons/gat/core/steer/survey.gd")

var vx: float = 0.0
var vz: float = 0.0
## The share of its speed that the crowd ahead allows.
var pace: float = 1.0
var _step: _Step
var _survey: _Survey
var _footing: _Footing

func _init(step: _Step, survey: _Survey, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	_survey = survey
	_footing = footing

## Weidmann's curve: the share of their free speed that people keep at so many a square metre.
static func find_pace(density: float) -> float:
	var power: float = 1.913 * maxf(0.0, 1.0 / density - 1.0 / 5.4)
	var growth: float = power * (1.0 + power * (0.5 + power * (0.16 + power * 0.07)))
	# A little more, so that one who is alone keeps all.
	return minf(1.0, (1.011 * growth) / (1.0 + growth))

## People of any build keep the same distances. Only what is much larger or smaller has others.
static func find_size(radius: float) -> float:
	return 1.0 if radius >= 0.15 and radius <= 0.3 else radius / clampf(radius, 0.15, 0.3)

func choose(slot: int) -> void:
	var step: _Step = _step
	var spots: PackedFloat32Array = step.spots
	var plans: PackedFloat32Array = step.plans
	var survey: _Survey = _survey
	var size: float = self.find_size(spots[slot + _Slot.RADIUS])
	var speed: float = plans[slot + _Slot.SPEED]
	var ahead_x: float = plans[slot + _Slot.AHEAD_X]
	var ahead_z: float = plans[slot + _Slot.AHEAD_Z]
	survey.take(slot, size)
	var people: float = survey.throng * KERNEL + SELF
	var conflict: float = survey.conflict
	self.pace = maxf(self.find_pace(people), survey.draft)
	var pace: float = maxf(self.pace, LEAST_PACE + CONFLICT_PACE * conflict)
	# All turn the same way, so a knot in which all block each other begins to circle.
	var circling: float = VEER * conflict * (1.0 - pace) * (1.0 - pace)
	var room: float = self._find_room(slot, size) if circling > SLIGHT_VEER else 1.0
	var veer: float = clampf(circling * lerpf(AT_WALL, 1.0, room) - SPREAD * survey.lean, -1.2, 1.2)
	var straight: float = speed * pace * (1.0 - 0.5 * veer * veer)
	var vx: float = ahead_x * straight - ahead_z * speed * pace * veer + survey.swerve_x
	var vz: float = ahead_z * straight + ahead_x * speed * pace * veer + survey.swerve_z
	var sidestep: float = 0.0 if spots[slot + _Slot.ROLE] == _Slot.ROLE_HELD else SIDESTEP * size
	var most: float = maxf(sidestep, speed * pace) if spots[slot + _Slot.ROLE] < _Slot.ROLE_WALKER else speed * pace
	var squared: float = vx * vx + vz * vz
	var share: float = most / sqrt(squared) if squared > most * most else 1.0
	self.vx = vx * share
	self.vz = vz * share
	step.marks[slot + _Slot.CONFLICT] = int(conflict * lerpf(KEPT_AT_WALL, 1.0, room) * _Agent.FULL_CONFLICT)

## From 0 with a wall at its right hand, to 1 with none near.
func _find_room(slot: int, size: float) -> float:
	var step: _Step = _step
	var x: float = step.ends[slot + _Slot.START_X]
	var z: float = step.ends[slot + _Slot.START_Z]
	var reach: float = ELBOW_ROOM * size
	var right_x: float = -step.plans[slot + _Slot.AHEAD_Z]
	var right_z: float = step.plans[slot + _Slot.AHEAD_X]
	var footing: _Footing = _footing
	if not footing.slide(step.marks[slot + _Slot.START_CELL], x, z, x + right_x * reach, z + right_z * reach):
		return 1.0
	return clampf(((footing.x - x) * right_x + (footing.z - z) * right_z) / reach, 0.0, 1.0)

## From the weighted count to people a square metre: 1 over the weights' integral, and what it counts for itself.
const KERNEL: float = 0.4244

const SELF: float = 0.34

const LEAST_PACE: float = 0.12

## How much it turns to the emptier side.
const SPREAD: float = 0.25

## The speed at which one who stands gives way.
const SIDESTEP: float = 0.8

## In full conflict: the pace that it keeps at least, and how far it turns right, in about radians.
const CONFLICT_PACE: float = 0.25

const VEER: float = 2.2

## Above a slight veer it looks so far for a wall at its right. At one, it veers by this share, and keeps less of the conflict.
const SLIGHT_VEER: float = 0.15

const ELBOW_ROOM: float = 1.0

const AT_WALL: float = -0.2

const KEPT_AT_WALL: float = 0.9
