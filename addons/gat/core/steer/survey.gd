# Built from src/core/steer/survey.ts. Edit the source and run "npm run build".
@tool
## What an agent makes of its neighbours. One loop finds it all, since that loop is most of a step's time.
extends RefCounted

const _Neighbours = preload("res://addons/gat/core/steer/neighbours.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

## What a slim one adds to its radius, to keep a person's distance.
var padding: float = 0.0
## A weighted count of those around it, and mainly of those ahead.
var throng: float = 0.0
var conflict: float = 0.0
## The pace at which it can follow one just ahead, who leaves a gap.
var draft: float = 0.0
## How many more there are to its right than to its left.
var lean: float = 0.0
var swerve_x: float = 0.0
var swerve_z: float = 0.0
var _step: _Step
var _near: _Neighbours

func _init(step: _Step, near: _Neighbours):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	_near = near

## Also lists the slot's contacts. `size` is 1 for a person.
func take(slot: int, size: float) -> void:
	var step: _Step = _step
	var radius: float = step.spots[slot + _Slot.RADIUS]
	padding = maxf(0.0, PERSON * size - radius)
	var is_alone: bool = step.marks[slot + _Slot.CROWDING] <= FEW
	var foresight: float = minf(step.plans[slot + _Slot.SPEED], MOST_FORESIGHT * size) if is_alone else 0.0
	var x: float = step.spots[slot + _Slot.X] + step.plans[slot + _Slot.AHEAD_X] * foresight
	var z: float = step.spots[slot + _Slot.Z] + step.plans[slot + _Slot.AHEAD_Z] * foresight
	_near.find(slot, x, z, SPACE * size + foresight, radius + foresight + MARGIN * size)
	self._weigh(slot, size)

func _weigh(slot: int, size: float) -> void:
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
	swerve_x = 0.0
	swerve_z = 0.0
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
	conflict = lerpf(plans[slot + _Slot.OLD_CONFLICT], maxf(own, heard * HEARSAY), rate_of_change)
	self.throng = throng
	self.draft = minf(1.0, (DRAFT * sqrt(draft)) / speed) if speed > 0.0 else 0.0
	self.lean = lean / size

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
	swerve_x -= closing_z * strength
	swerve_z += closing_x * strength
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

## One who is a third of a metre ahead counts double, and one as far behind not at all.
const FORWARD: float = 3.0

## The share of the speed of one just ahead that it can take up, whatever the density. It keeps a door busy.
const DRAFT: float = 0.62

## It swerves from those it would meet within the horizon, and takes at least the reaction time for that.
const HORIZON: float = 2.5

const REACTION: float = 0.4

## One who rests is woken so long before.
const WARNING: float = 1.0

## How far, in their two radii, it crosses over to pass on the right.
const KEEP_RIGHT: float = 0.3

## Each of two equals does half of this share of the swerving.
const EAGERNESS: float = 1.6

## The conflict that one who comes straight at it makes, and how fast that feeling changes.
const CONFLICT_GAIN: float = 1.6

const CONFLICT_RATE: float = 2.0

## The share of a conflict that passes to the one behind. Any more, and a queue at a door would circle too.
const HEARSAY: float = 0.88
