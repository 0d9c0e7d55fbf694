# Built from src/core/link/link.ts. Edit the source and run "npm run build".
@tool
## A crowd's side of its exchange with a navigator.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Gaits = preload("res://addons/gat/core/gait/gaits.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _Inbox = preload("res://addons/gat/core/link/inbox.gd")
const _Ledger = preload("res://addons/gat/core/link/ledger.gd")
const _Mover = preload("res://addons/gat/core/link/mover.gd")
const _Outbox = preload("res://addons/gat/core/link/outbox.gd")
const _Stance = preload("res://addons/gat/core/link/stance.gd")
const _Traits = preload("res://addons/gat/core/link/traits.gd")

var ledger: _Ledger = _Ledger.new()
var traits: _Traits = _Traits.new()
## The ground's dy/dx and dy/dz by id, in global space. Empty while the crowd has no navigation.
var slopes: PackedFloat32Array = self.ledger.slopes
var inbox: _Inbox
var stance: _Stance
var outbox: _Outbox
var mover: _Mover
var _roll: _Roll
var _places: _Places

func _init(roll: _Roll, places: _Places, gaits: _Gaits):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	inbox = _Inbox.new(roll, ledger)
	stance = _Stance.new(gaits)
	outbox = _Outbox.new(roll, places, ledger, traits, stance, gaits)
	mover = _Mover.new(places, ledger, stance, gaits)

## Starts a ledger in which every instance is new, unless there is one.
func open() -> void:
	ledger.is_kept = true
	self.follow_count()
	outbox.edits.note_all()

## Leaves the instances standing where they are.
func close() -> void:
	mover.halt()
	_places.glide.reset()
	ledger.resize(0)
	ledger.is_kept = false
	_places.is_unsteered.clear()
	outbox.crowd_mode = _Agent.MODE_ACTIVE

func follow_count() -> void:
	var count: int = _roll.count
	traits.limit(count)
	inbox.forget_from(count)
	if not ledger.is_kept:
		return
	ledger.resize(count)
	_places.is_unsteered.resize(count)
	outbox.edits.fit(count)
	if outbox.keeps_homes:
		outbox.homes.resize(count * _Layout.MATRIX_WORDS)

## For an instance that is removed.
func forget(id: int) -> void:
	traits.forget(id)
	inbox.forget(id)
	if ledger.is_kept:
		ledger.renew(id)

func set_trait(id: int, which: int, value: float) -> void:
	if traits.read(id, which) == value:
		return
	traits.write(id, which, value)
	if ledger.is_kept and which != _Traits.IS_OUT:
		ledger.flag(id, _Ledger.HAS_NEW_TRAITS)
	outbox.edits.note(id)

## 0 for an instance that is not moving.
func read_velocity(id: int, axis: int) -> float:
	var is_moving: bool = ledger.is_present(id) and _roll.is_shown(id) and not traits.is_out(id)
	return ledger.words[id * _Ledger.WORDS + _Ledger.VX + axis] if is_moving else 0.0
