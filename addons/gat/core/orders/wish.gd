# Built from src/core/orders/wish.ts. Edit the source and run "npm run build".
@tool
## What an agent wants in one step, and the two things that every order is made of: to stand, and to walk.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Parties = preload("res://addons/gat/core/agents/parties.gd")
const _Guide = preload("res://addons/gat/core/route/guide.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")

var want_x: float = 0.0
var want_z: float = 0.0
## The way to face while it is slow, or 0 and 0.
var look_x: float = 0.0
var look_z: float = 0.0
## It is where it wants to be: it gives way, and may fall asleep.
var is_settled: bool = true
## Those with the same number above 0 keep their pace however close they march.
var company: int = 0
var _book: _Book
var _guide: _Guide

func _init(book: _Book, guide: _Guide):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_guide = guide

## One who has given way walks back, when all is quiet again. If its place has been taken, it makes do with where it is.
func stand(agent: int, seconds: float) -> void:
	var book: _Book = _book
	var words: PackedFloat64Array = book.agents.words
	var notes: PackedFloat32Array = book.notes
	var duty: int = agent >> _Duty.SHIFT
	var state: int = book.marks[duty + _Duty.STATE]
	var radius: float = words[agent + _Agent.RADIUS]
	var is_moving: bool = not self.is_slow(agent, STILL * radius)
	is_settled = true
	if state == _Duty.BRAKING or words[agent + _Agent.PUSH_X] != 0.0 or words[agent + _Agent.PUSH_Z] != 0.0:
		# Two steps must pass, so that those who were put on one spot have parted.
		var is_over: bool = not is_moving and notes[duty + _Duty.TIMER] > 0.0
		book.enter(agent, _Duty.STANDING if is_over else _Duty.BRAKING)
		if not is_over and not is_moving:
			notes[duty + _Duty.TIMER] = seconds
		return
	var way_x: float = notes[duty + _Duty.HOME_X] - words[agent + _Agent.X]
	var way_z: float = notes[duty + _Duty.HOME_Z] - words[agent + _Agent.Z]
	var distance: float = sqrt(way_x * way_x + way_z * way_z)
	if state == _Duty.STANDING:
		var is_waiting: bool = distance > SLACK * radius and not is_moving
		is_settled = not is_waiting
		notes[duty + _Duty.TIMER] = notes[duty + _Duty.TIMER] + seconds if is_waiting else 0.0
		if notes[duty + _Duty.TIMER] < QUIET:
			return
		book.marks[duty + _Duty.STATE] = _Duty.RETURNING
		notes[duty + _Duty.BEST] = 0.0
	self.note_headway(agent, distance, 0.25 * radius, seconds)
	if distance < THERE * radius or notes[duty + _Duty.TIMER] > QUIET:
		book.enter(agent, _Duty.BRAKING)
		return
	var speed: float = minf(self.ease(agent, distance, seconds), AMBLE * words[agent + _Agent.SPEED])
	want_x = (way_x * speed) / distance
	want_z = (way_z * speed) / distance

## Call after the guide has found the way.
func follow_guide(speed: float) -> void:
	want_x = _guide.way_x * speed
	want_z = _guide.way_z * speed

## The speed at which it can still stop within a distance.
func ease(agent: int, distance: float, seconds: float) -> float:
	var party: int = _book.agents.tags[agent + _Agent.PARTY]
	var braking: float = sqrt(_book.agents.parties.read(party, _Parties.ACCELERATION) * distance * GENTLENESS)
	return minf(_book.agents.words[agent + _Agent.SPEED], minf(braking, distance / seconds))

## Counts the seconds since it last came nearer by a stride. A distance that has leapt up is a new route.
func note_headway(agent: int, distance: float, stride: float, seconds: float) -> void:
	var notes: PackedFloat32Array = _book.notes
	var duty: int = agent >> _Duty.SHIFT
	var best: float = notes[duty + _Duty.BEST]
	if best == 0.0 or distance < best - stride or distance > best + LEAP * stride:
		notes[duty + _Duty.BEST] = distance
		notes[duty + _Duty.TIMER] = 0.0
	else:
		notes[duty + _Duty.TIMER] += seconds

## Counts the seconds for which it has been held up, for a goal that moves. Returns whether someone slow is in its way.
func note_delay(agent: int, seconds: float) -> bool:
	var at: int = (agent >> _Duty.SHIFT) + _Duty.TIMER
	var words: PackedFloat64Array = _book.agents.words
	var headway: float = words[agent + _Agent.VX] * want_x + words[agent + _Agent.VZ] * want_z
	var is_delayed: bool = headway < DELAYED * (want_x * want_x + want_z * want_z)
	_book.notes[at] = _book.notes[at] + seconds if is_delayed else 0.0
	return self.is_blocked(agent)

## Turns what it wants to its right, by an angle with this tangent.
func veer(tangent: float) -> void:
	var scale: float = 1.0 / sqrt(1.0 + tangent * tangent)
	var x: float = want_x
	want_x = (x - want_z * tangent) * scale
	want_z = (want_z + x * tangent) * scale

## At the back of a throng it edges to one side, and then to the other, so that the throng grows round and not long.
func edge_round(agent: int) -> void:
	var waited: float = _book.notes[(agent >> _Duty.SHIFT) + _Duty.TIMER]
	if waited == 0.0 or not _guide.is_in_sight:
		return
	var is_left: bool = (_book.agents.tags[agent + _Agent.ID] & 1) == int(waited > 0.5 * EDGING)
	self.veer(-EDGE_TANGENT if is_left else EDGE_TANGENT)

func is_blocked(agent: int) -> bool:
	var other: int = _book.agents.tags[agent + _Agent.TOUCHED]
	return other != _Agent.NONE and self.is_slow(other, SLOW * _book.agents.words[other + _Agent.RADIUS])

func is_slow(agent: int, speed: float) -> bool:
	var words: PackedFloat64Array = _book.agents.words
	return (words[agent + _Agent.VX] * words[agent + _Agent.VX] + words[agent + _Agent.VZ] * words[agent + _Agent.VZ] < speed * speed)

## True once in so many steps, a power of two, and for each agent in other ones.
func is_due(agent: int, steps: int) -> bool:
	var tags: PackedInt32Array = _book.agents.tags
	return ((tags[agent + _Agent.AGE] + tags[agent + _Agent.ID]) & (steps - 1)) == 0

func look_at_point(agent: int, x: float, z: float) -> void:
	look_x = x - _book.agents.words[agent + _Agent.X]
	look_z = z - _book.agents.words[agent + _Agent.Z]

func aim_at_spot(agent: int) -> void:
	var notes: PackedFloat32Array = _book.notes
	var duty: int = agent >> _Duty.SHIFT
	_guide.aim(agent, notes[duty + _Duty.SPOT_X], notes[duty + _Duty.SPOT_Y], notes[duty + _Duty.SPOT_Z])

## Speeds, in radii a second.
const STILL: float = 0.4

const SLOW: float = 2.0

## In radii: how far it may be from home without minding, and how near to a place is there.
const SLACK: float = 0.8

const THERE: float = 0.2

## Seconds.
const QUIET: float = 0.5

## How long it tries to get round those who stand.
const EDGING: float = 1.2

const EDGE_TANGENT: float = 3.0

## Shares of its speed.
const AMBLE: float = 0.6

const DELAYED: float = 0.35

## 2 would brake as hard as it can accelerate.
const GENTLENESS: float = 0.8

## In strides.
const LEAP: float = 24.0
