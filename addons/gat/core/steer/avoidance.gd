# Built from src/core/steer/avoidance.ts. Edit the source and run "npm run build".
@tool
## The velocity that an agent chooses: slower in a crowd, swerving from those it would meet, and round a conflict.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Neighbours = preload("res://addons/gat/core/steer/neighbours.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var vx: float = 0.0
var vz: float = 0.0
## The share of its speed that the crowd ahead allows.
var pace: float = 1.0
## What a slim one adds to its radius, to keep a person's distance.
var padding: float = 0.0
var _step: _Step
var _near: _Neighbours
var _footing: _Footing
## A weighted count of those around it, and mainly of those ahead.
var _throng: float = 0.0
var _conflict: float = 0.0
## The pace at which it can follow one just ahead, who leaves a gap.
var _draft: float = 0.0
## How many more there are to its right than to its left.
var _lean: float = 0.0
var _swerve_x: float = 0.0
var _swerve_z: float = 0.0

func _init(step: _Step, near: _Neighbours, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	_near = near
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

## Also lists the slot's contacts.
func choose(slot: int) -> void:
	var step: _Step = _step
	var spots: PackedFloat32Array = step.spots
	var plans: PackedFloat32Array = step.plans
	var radius: float = spots[slot + _Slot.RADIUS]
	var size: float = self.find_size(radius)
	padding = maxf(0.0, PERSON * size - radius)
	var speed: float = plans[slot + _Slot.SPEED]
	var ahead_x: float = plans[slot + _Slot.AHEAD_X]
	var ahead_z: float = plans[slot + _Slot.AHEAD_Z]
	var is_alone: bool = step.marks[slot + _Slot.CROWDING] <= FEW
	var foresight: float = minf(speed, MOST_FORESIGHT * size) if is_alone else 0.0
	var x: float = spots[slot + _Slot.X] + ahead_x * foresight
	var z: float = spots[slot + _Slot.Z] + ahead_z * foresight
	_near.find(slot, x, z, SPACE * size + foresight, radius + foresight + MARGIN * size)
	self._survey(slot, size)
	var people: float = _throng * KERNEL + SELF
	var conflict: float = _conflict
	self.pace = maxf(self.find_pace(people), _draft)
	var pace: float = maxf(self.pace, LEAST_PACE + CONFLICT_PACE * conflict)
	# All turn the same way, so a knot in which all block each other begins to circle.
	var circling: float = VEER * conflict * (1.0 - pace) * (1.0 - pace)
	var room: float = self._find_room(slot, size) if circling > SLIGHT_VEER else 1.0
	var veer: float = clampf(circling * lerpf(AT_WALL, 1.0, room) - SPREAD * _lean, -1.2, 1.2)
	var straight: float = speed * pace * (1.0 - 0.5 * veer * veer)
	var vx: float = ahead_x * straight - ahead_z * speed * pace * veer + _swerve_x
	var vz: float = ahead_z * straight + ahead_x * speed * pace * veer + _swerve_z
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

func _survey(slot: int, size: float) -> void:
	var step: _Step = _step
	var spots: PackedFloat32Array = step.spots
	var plans: PackedFloat32Array = step.plans
	var contacts: PackedInt32Array = step.contacts
	var near: PackedInt32Array = _near.slots
	var x: float = spots[slot + _Slot.X]
	var y: float = spots[slot + _Slot.Y]
	var z: float = spots[slot + _Slot.Z]
	var radius: float = spots[slot + _Slot.RADIUS]
	var height: float = spots[slot + _Slot.HEIGHT]
	var role: float = spots[slot + _Slot.ROLE]
	var ahead_x: float = plans[slot + _Slot.AHEAD_X]
	var ahead_z: float = plans[slot + _Slot.AHEAD_Z]
	var speed: float = plans[slot + _Slot.SPEED]
	var bearing_x: float = plans[slot + _Slot.BEARING_X]
	var bearing_z: float = plans[slot + _Slot.BEARING_Z]
	var made: float = spots[slot + _Slot.VX] * ahead_x + spots[slot + _Slot.VZ] * ahead_z
	var going: float = clampf(made + 0.3 * speed, 0.0, speed)
	var margin: float = radius + MARGIN * size + 2.0 * padding + 2.0 * going * step.seconds
	var closeness: float = 1.0 / (SPACE * SPACE * size * size)
	var forward: float = FORWARD / size
	var smallness: float = 1.5 / radius
	var narrowness: float = 0.133 * smallness * smallness
	var contact_count: int = 0
	var crowding: int = 0
	var throng: float = 0.0
	var against: float = 0.0
	var lean: float = 0.0
	var heard: float = 0.0
	var draft: float = 0.0
	_swerve_x = 0.0
	_swerve_z = 0.0
	for index in range(_near.count):
		var other: int = near[index]
		var rise: float = spots[other + _Slot.Y] - y
		if rise > height or -rise > spots[other + _Slot.HEIGHT]:
			continue
		var way_x: float = spots[other + _Slot.X] - x
		var way_z: float = spots[other + _Slot.Z] - z
		var squared: float = way_x * way_x + way_z * way_z
		var other_radius: float = spots[other + _Slot.RADIUS]
		var is_close: bool = squared < (margin + other_radius) * (margin + other_radius)
		if contact_count < _Slot.MOST_CONTACTS:
			contacts[slot + contact_count] = other
			contact_count += int(is_close)
		elif is_close:
			self._replace_farthest(slot, other)
		# One who is much smaller counts for less.
		var nearness: float = maxf(0.0, 1.0 - squared * closeness) * minf(1.0, other_radius * smallness)
		crowding += int(nearness > 0.0)
		if role > _Slot.ROLE_WALKER and spots[other + _Slot.ROLE] == role:
			continue
		var lead: float = way_x * ahead_x + way_z * ahead_z
		var aside: float = way_z * ahead_x - way_x * ahead_z
		lean += nearness * nearness * aside
		if lead * forward <= -1.0 and spots[other + _Slot.ROLE] != _Slot.ROLE_BODY:
			continue
		var in_front: float = clampf(lead * forward, -1.0, 1.0)
		var agreement: float = plans[other + _Slot.AHEAD_X] * ahead_x + plans[other + _Slot.AHEAD_Z] * ahead_z
		throng += nearness * nearness * (1.0 + in_front)
		var rivalry: float = 1.0 - 2.0 * (plans[other + _Slot.BEARING_X] * bearing_x + plans[other + _Slot.BEARING_Z] * bearing_z)
		var in_the_way: float = maxf(0.0, minf(in_front, 1.0 - aside * aside * narrowness))
		against += nearness * in_the_way * maxf(0.0, minf(rivalry, -1.6 * agreement - 0.6))
		var heed: float = minf(1.0, 4.0 * minf(nearness, in_front))
		heard = maxf(heard, plans[other + _Slot.OLD_CONFLICT] * heed)
		var other_vx: float = spots[other + _Slot.VX]
		var other_vz: float = spots[other + _Slot.VZ]
		draft = maxf(draft, (other_vx * other_vx + other_vz * other_vz) * minf(heed * nearness, 2.0 * agreement + 0.5))
		var closing_x: float = ahead_x * going - other_vx
		var closing_z: float = ahead_z * going - other_vz
		var approach: float = way_x * closing_x + way_z * closing_z
		var rate: float = closing_x * closing_x + closing_z * closing_z
		var miss: float = way_x * closing_z - way_z * closing_x
		var berth: float = radius + other_radius
		# One test, since each part by itself could not be predicted.
		if minf(minf(approach, rate * HORIZON - approach), berth * berth * rate - miss * miss) > 0.0:
			if lead >= 0.0 or spots[other + _Slot.ROLE] == _Slot.ROLE_BODY:
				self._swerve(slot, other, closing_x, closing_z, approach, miss, berth, agreement)
	contacts[slot + _Slot.CONTACT_COUNT] = contact_count
	step.marks[slot + _Slot.CROWDING] = crowding
	var own: float = minf(1.0, against * CONFLICT_GAIN)
	var rate_of_change: float = minf(1.0, CONFLICT_RATE * step.seconds)
	_conflict = lerpf(plans[slot + _Slot.OLD_CONFLICT], maxf(own, heard * HEARSAY), rate_of_change)
	_throng = throng
	_draft = minf(1.0, (DRAFT * sqrt(draft)) / speed) if speed > 0.0 else 0.0
	_lean = lean / size

## Adds its share of the sideways velocity with which the two would just miss each other.
func _swerve(slot: int, other: int, closing_x: float, closing_z: float, approach: float, miss: float, berth: float, agreement: float) -> void:
	var step: _Step = _step
	var inverse: float = 1.0 / sqrt(closing_x * closing_x + closing_z * closing_z)
	var time: float = approach * inverse * inverse
	var offset: float = miss * inverse
	# Two who meet head on must choose the same side.
	var side: float = offset + KEEP_RIGHT * berth * maxf(0.01, -agreement)
	var lightness: float = step.plans[slot + _Slot.LIGHTNESS]
	var both: float = lightness + step.plans[other + _Slot.LIGHTNESS]
	var share: float = minf(both, EAGERNESS * lightness) * (1.0 - time / HORIZON)
	var needed: float = (-berth if side < 0.0 else berth) - offset
	var strength: float = (share * needed * inverse) / (both * maxf(time, REACTION))
	_swerve_x -= closing_z * strength
	_swerve_z += closing_x * strength
	if time < WARNING and step.spots[other + _Slot.ROLE] == _Slot.ROLE_RESTING:
		step.marks[other + _Slot.IS_NUDGED] = 1

func _replace_farthest(slot: int, newcomer: int) -> void:
	var contacts: PackedInt32Array = _step.contacts
	var widest: float = self._find_gap(slot, newcomer)
	var place: int = -1
	for index in range(_Slot.MOST_CONTACTS):
		var gap: float = self._find_gap(slot, contacts[slot + index])
		if gap <= widest:
			continue
		widest = gap
		place = index
	if place >= 0:
		contacts[slot + place] = newcomer

func _find_gap(slot: int, other: int) -> float:
	var spots: PackedFloat32Array = _step.spots
	var way_x: float = spots[other + _Slot.X] - spots[slot + _Slot.X]
	var way_z: float = spots[other + _Slot.Z] - spots[slot + _Slot.Z]
	return sqrt(way_x * way_x + way_z * way_z) - spots[other + _Slot.RADIUS]

## The radius that a slimmer one keeps free too.
const PERSON: float = 0.25

## How far it feels others. With no more than FEW there, it also looks ahead by a second's walk.
const SPACE: float = 1.5

const FEW: int = 3

const MOST_FORESIGHT: float = 4.0

## Those within this gap are contacts.
const MARGIN: float = 0.15

## From the weighted count to people a square metre: 1 over the weights' integral, and what it counts for itself.
const KERNEL: float = 0.4244

const SELF: float = 0.34

## One who is a third of a metre ahead counts double, and one as far behind not at all.
const FORWARD: float = 3.0

const LEAST_PACE: float = 0.12

## The share of the speed of one just ahead that it can take up, whatever the density. It keeps a door busy.
const DRAFT: float = 0.62

## How much it turns to the emptier side.
const SPREAD: float = 0.25

## It swerves from those it would meet within the horizon, and takes at least the reaction time for that.
const HORIZON: float = 2.5

const REACTION: float = 0.4

## One who rests is woken so long before.
const WARNING: float = 1.0

## How far, in their two radii, it crosses over to pass on the right.
const KEEP_RIGHT: float = 0.3

## Each of two equals does half of this share of the swerving.
const EAGERNESS: float = 1.6

## The speed at which one who stands gives way.
const SIDESTEP: float = 0.8

## The conflict that one who comes straight at it makes, and how fast that feeling changes.
const CONFLICT_GAIN: float = 1.6

const CONFLICT_RATE: float = 2.0

## The share of a conflict that passes to the one behind. Any more, and a queue at a door would circle too.
const HEARSAY: float = 0.88

## In full conflict: the pace that it keeps at least, and how far it turns right, in about radians.
const CONFLICT_PACE: float = 0.25

const VEER: float = 2.2

## Above a slight veer it looks so far for a wall at its right. At one, it veers by this share, and keeps less of the conflict.
const SLIGHT_VEER: float = 0.15

const ELBOW_ROOM: float = 1.0

const AT_WALL: float = -0.2

const KEPT_AT_WALL: float = 0.9
