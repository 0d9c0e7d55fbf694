# Built from src/core/steer/steering.ts. Edit the source and run "npm run build".
@tool
## The second pass: each agent chooses a velocity, gets as near to it as it can, and finds where that leads.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Avoidance = preload("res://addons/gat/core/steer/avoidance.gd")
const _Clearance = preload("res://addons/gat/core/steer/clearance.gd")
const _Neighbours = preload("res://addons/gat/core/steer/neighbours.gd")
const _Piles = preload("res://addons/gat/core/steer/piles.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")
const _Survey = preload("res://addons/gat/core/steer/survey.gd")

var _step: _Step
var _footing: _Footing
var _near: _Neighbours
var _avoidance: _Avoidance
var _piles: _Piles
var _clearance: _Clearance

func _init(step: _Step, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	_footing = footing
	_near = _Neighbours.new(step)
	var survey: _Survey = _Survey.new(step, _near)
	_avoidance = _Avoidance.new(step, survey, footing)
	_clearance = _Clearance.new(step, survey, _avoidance)
	_piles = _Piles.new(step)

func steer(slot: int) -> void:
	var step: _Step = _step
	var spots: PackedFloat32Array = step.spots
	var role: float = spots[slot + _Slot.ROLE]
	step.marks[slot + _Slot.BLOCKER] = _Agent.NONE
	var impatience: float = step.ends[slot + _Slot.IMPATIENCE]
	step.ends[slot + _Slot.YIELD] = step.plans[slot + _Slot.LIGHTNESS]
	if role == _Slot.ROLE_RESTING or role == _Slot.ROLE_BODY:
		step.contacts[slot + _Slot.CONTACT_COUNT] = 0
		step.ends[slot + _Slot.END_X] = spots[slot + _Slot.X] + spots[slot + _Slot.VX] * step.seconds
		step.ends[slot + _Slot.END_Z] = spots[slot + _Slot.Z] + spots[slot + _Slot.VZ] * step.seconds
		if role == _Slot.ROLE_BODY:
			self._stir(slot)
		return
	_avoidance.choose(slot)
	if _near.count >= _Piles.LEAST - 1 and _piles.find_leap(slot):
		step.contacts[slot + _Slot.CONTACT_COUNT] = 0
		step.marks[slot + _Slot.HAS_LEAPT] = 1
		self._head_for(slot, _piles.leap_x, _piles.leap_z)
		return
	var clearance: _Clearance = _clearance
	var is_thrown: bool = step.plans[slot + _Slot.AGILITY] == 0.0
	if is_thrown:
		clearance.vx = step.agents.words[step.marks[slot + _Slot.AGENT] + _Agent.PUSH_X]
		clearance.vz = step.agents.words[step.marks[slot + _Slot.AGENT] + _Agent.PUSH_Z]
	else:
		self._accelerate(slot)
	if step.contacts[slot + _Slot.CONTACT_COUNT] > 0:
		clearance.keep(slot, impatience, is_thrown)
	self._head_for(slot, clearance.vx * step.seconds, clearance.vz * step.seconds)

func _head_for(slot: int, way_x: float, way_z: float) -> void:
	var step: _Step = _step
	var footing: _Footing = _footing
	var x: float = step.ends[slot + _Slot.START_X]
	var z: float = step.ends[slot + _Slot.START_Z]
	footing.slide(step.marks[slot + _Slot.START_CELL], x, z, x + way_x, z + way_z)
	step.ends[slot + _Slot.END_X] = footing.x
	step.ends[slot + _Slot.END_Z] = footing.z
	step.marks[slot + _Slot.END_CELL] = footing.cell

## A body wakes those who are where it is, or will soon be.
func _stir(slot: int) -> void:
	var spots: PackedFloat32Array = _step.spots
	var way_x: float = spots[slot + _Slot.VX] * 0.5 * _Survey.WARNING
	var way_z: float = spots[slot + _Slot.VZ] * 0.5 * _Survey.WARNING
	var x: float = spots[slot + _Slot.X] + way_x
	var z: float = spots[slot + _Slot.Z] + way_z
	var reach: float = spots[slot + _Slot.RADIUS] + sqrt(way_x * way_x + way_z * way_z)
	_near.wake_within(slot, x, z, reach)

func _accelerate(slot: int) -> void:
	var step: _Step = _step
	var clearance: _Clearance = _clearance
	clearance.vx = _avoidance.vx
	clearance.vz = _avoidance.vz
	var old_x: float = step.spots[slot + _Slot.VX]
	var old_z: float = step.spots[slot + _Slot.VZ]
	var change_x: float = clearance.vx - old_x
	var change_z: float = clearance.vz - old_z
	var is_braking: bool = change_x * clearance.vx + change_z * clearance.vz <= 0.0
	var most: float = step.plans[slot + _Slot.AGILITY] * (BRAKING if is_braking else 1.0)
	var squared: float = change_x * change_x + change_z * change_z
	if squared <= most * most:
		return
	var share: float = most / sqrt(squared)
	clearance.vx = old_x + change_x * share
	clearance.vz = old_z + change_z * share

## How much harder it can brake than speed up.
const BRAKING: float = 3.0
