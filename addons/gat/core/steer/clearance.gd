# Built from src/core/steer/clearance.ts. Edit the source and run "npm run build".
@tool
## Takes from a velocity what would carry an agent into those it nearly touches. Each leaves a gap to the one in front, so no
## pressure builds up in a jam. That slack lets people brush past at the side, and push through those who come the other way.
extends RefCounted

const _Avoidance = preload("res://addons/gat/core/steer/avoidance.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")
const _Survey = preload("res://addons/gat/core/steer/survey.gd")

var vx: float = 0.0
var vz: float = 0.0
var _step: _Step
var _survey: _Survey
var _avoidance: _Avoidance

func _init(step: _Step, survey: _Survey, avoidance: _Avoidance):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	_survey = survey
	_avoidance = avoidance

## Changes `vx` and `vz`. One who is thrown cannot hold back.
func keep(slot: int, impatience: float, is_thrown: bool) -> void:
	var step: _Step = _step
	var spots: PackedFloat32Array = step.spots
	var plans: PackedFloat32Array = step.plans
	var lightness: float = plans[slot + _Slot.LIGHTNESS]
	var radius: float = spots[slot + _Slot.RADIUS]
	var ahead_x: float = plans[slot + _Slot.AHEAD_X]
	var ahead_z: float = plans[slot + _Slot.AHEAD_Z]
	var is_astir: bool = absf(vx) + absf(vz) > ASTIR
	var urge: float = self._find_urge(slot)
	var give: float = radius * SQUEEZE - 2.0 * _survey.padding
	var insistence: float = INSISTENCE * impatience
	step.ends[slot + _Slot.YIELD] = lightness * (1.0 - insistence * maxf(urge, LEAST_URGE))
	var most_in_the_way: float = 0.0
	var least_gap: float = 0.0
	for index in range(step.contacts[slot + _Slot.CONTACT_COUNT]):
		var other: int = step.contacts[slot + index]
		var way_x: float = spots[other + _Slot.X] - spots[slot + _Slot.X]
		var way_z: float = spots[other + _Slot.Z] - spots[slot + _Slot.Z]
		var distance: float = sqrt(way_x * way_x + way_z * way_z) + 1e-9
		var other_lightness: float = plans[other + _Slot.LIGHTNESS]
		var gap: float = distance - radius - spots[other + _Slot.RADIUS]
		if spots[other + _Slot.ROLE] == _Slot.ROLE_RESTING and is_astir and gap < 0.0:
			step.marks[other + _Slot.IS_NUDGED] = 1
		if other_lightness <= lightness:
			least_gap = minf(least_gap, gap)
		var to_x: float = way_x * (1.0 / distance)
		var to_z: float = way_z * (1.0 / distance)
		var lead: float = maxf(0.0, ahead_x * to_x + ahead_z * to_z)
		var agreement: float = ahead_x * plans[other + _Slot.AHEAD_X] + ahead_z * plans[other + _Slot.AHEAD_Z]
		var boldness: float = maxf(urge, -agreement)
		var courtesy: float = minf(1.0, lead * lead * FRONT) * (1.0 - boldness)
		var slack: float = gap + give - radius * COURTESY * courtesy
		var backing: float = 0.0 if other_lightness > lightness else lead * BACKING
		var retreat: float = maxf(0.0, spots[other + _Slot.VX] * to_x + spots[other + _Slot.VZ] * to_z)
		var room: float = retreat + maxf(slack, slack * backing) * (1.0 / HEADWAY)
		var excess: float = vx * to_x + vz * to_z - room
		if excess <= 0.0 or is_thrown:
			continue
		if lead > most_in_the_way:
			most_in_the_way = lead
			step.marks[slot + _Slot.BLOCKER] = step.marks[other + _Slot.AGENT]
		var shove: float = 0.0
		if other_lightness > lightness:
			shove = (other_lightness - lightness) / (other_lightness + lightness)
		if insistence > 0.0 and other_lightness > 0.0:
			shove = maxf(shove, insistence * boldness * clampf((gap / radius + DEEPEST) * 10.0, 0.0, 1.0))
		vx -= to_x * excess * (1.0 - shove)
		vz -= to_z * excess * (1.0 - shove)
	if least_gap < -TIGHT * radius and not is_thrown:
		self._hold_back(slot, radius)

## Sliding off one neighbour may lead into another. Where that one is squeezed already, it slows, down to a halt.
func _hold_back(slot: int, radius: float) -> void:
	var spots: PackedFloat32Array = _step.spots
	var speed: float = sqrt(vx * vx + vz * vz)
	var share: float = 1.0
	for index in range(_step.contacts[slot + _Slot.CONTACT_COUNT]):
		var other: int = _step.contacts[slot + index]
		var way_x: float = spots[other + _Slot.X] - spots[slot + _Slot.X]
		var way_z: float = spots[other + _Slot.Z] - spots[slot + _Slot.Z]
		var distance: float = sqrt(way_x * way_x + way_z * way_z)
		if vx * way_x + vz * way_z <= GRAZING * speed * distance:
			continue
		var depth: float = (radius + spots[other + _Slot.RADIUS] - distance) / radius
		share = minf(share, maxf(0.0, (DEEPEST - depth) / (DEEPEST - TIGHT)))
	vx *= share
	vz *= share

## From 0 to 1, as it is held up although there is room ahead, as in a doorway.
func _find_urge(slot: int) -> float:
	var step: _Step = _step
	var pace: float = _avoidance.pace
	var possible: float = step.plans[slot + _Slot.SPEED] * pace
	if possible == 0.0:
		return 0.0
	var along_x: float = step.spots[slot + _Slot.VX] * step.plans[slot + _Slot.AHEAD_X]
	var headway: float = along_x + step.spots[slot + _Slot.VZ] * step.plans[slot + _Slot.AHEAD_Z]
	var hindrance: float = clampf(2.0 * (1.0 - headway / possible), 0.0, 1.0)
	return hindrance * clampf((pace - NO_ROOM) / (ROOM - NO_ROOM), 0.0, 1.0)

## It closes a gap in no less than so many seconds.
const HEADWAY: float = 0.25

## In radii: the overlap that it allows at its side, and how much more it keeps away from one in front.
const SQUEEZE: float = 0.36

const COURTESY: float = 0.6

## Widens the angle that counts as in front.
const FRONT: float = 1.3

## How keenly it steps back from one who is too near in front.
const BACKING: float = 0.5

## The share of its push that the most impatient keeps, and the overlap in radii at which it gives up.
const INSISTENCE: float = 0.9

const DEEPEST: float = 0.45

## From this overlap in radii on, it holds back from all whom it would more than graze.
const TIGHT: float = 0.36

const GRAZING: float = 0.1

## The paces between which it sees room ahead.
const NO_ROOM: float = 0.28

const ROOM: float = 0.45

const LEAST_URGE: float = 0.05

## Any slower, and it wakes nobody.
const ASTIR: float = 0.01
