# Built from src/core/steer/lane.ts. Edit the source and run "npm run build".
@tool
## One thread's objects for the passes of a step.
extends RefCounted

const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Orders = preload("res://addons/gat/core/orders/orders.gd")
const _Wishes = preload("res://addons/gat/core/orders/wishes.gd")
const _Guide = preload("res://addons/gat/core/route/guide.gd")
const _Routes = preload("res://addons/gat/core/route/routes.gd")
const _Commit = preload("res://addons/gat/core/steer/commit.gd")
const _Contacts = preload("res://addons/gat/core/steer/contacts.gd")
const _Intent = preload("res://addons/gat/core/steer/intent.gd")
const _Padding = preload("res://addons/gat/core/steer/padding.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Steering = preload("res://addons/gat/core/steer/steering.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var _before: _Padding = _Padding.new()
var _after: _Padding
## Only keeps the compiler from dropping the reads.
var _fetched: float = 0.0
var _step: _Step
var _intent: _Intent
var _steering: _Steering
var _contacts: _Contacts
var _commit: _Commit

func _init(step: _Step, ground: _Ground, routes: _Routes, orders: _Orders):
	# ERROR: Unsupported expression: SuperKeyword
	var footing: _Footing = _Footing.new(ground)
	_step = step
	var guide: _Guide = _Guide.new(routes, footing)
	_intent = _Intent.new(step, _Wishes.new(orders, guide, footing), guide)
	_steering = _Steering.new(step, footing)
	_contacts = _Contacts.new(step, footing)
	_commit = _Commit.new(step, footing)
	_after = _Padding.new()

## The first and last passes go in the order of the agents' records, and the others in that of the slots.
func work(phase: int, job: int) -> void:
	var first: int = job << _Step.JOB_SHIFT
	var end: int = mini(first + _Step.JOB_SIZE, _step.slot_count)
	if phase == _Step.PASS_INTEND:
		self._fetch_slots(first, end)
		for index in range(first, end):
			_intent.declare(index)
	elif phase == _Step.PASS_STEER:
		for number in range(first, end):
			_steering.steer(number << _Slot.SIZE_SHIFT)
	elif phase == _Step.PASS_COMMIT:
		self._fetch_slots(first, end)
		for index in range(first, mini(end, _step.muster.count)):
			_commit.finish(index)
	else:
		var source: int = (phase & 1) * _Slot.OTHER_END
		for number in range(first, end):
			_contacts.resolve(number << _Slot.SIZE_SHIFT, source)

## In a large crowd, slots lie far apart in memory. A tight loop waits for many of them at once, where a pass would for one at a time.
func _fetch_slots(first: int, end: int) -> void:
	var step: _Step = _step
	if step.slot_count < CACHED_SLOTS:
		return
	var sum: float = 0.0
	for index in range(first, end):
		var slot: int = step.slots[index] << _Slot.SIZE_SHIFT
		sum += step.spots[slot] + step.plans[slot] + step.ends[slot] + float(step.marks[slot])
	_fetched = sum

const CACHED_SLOTS: int = 8192
