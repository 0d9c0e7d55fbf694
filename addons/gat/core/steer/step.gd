# Built from src/core/steer/step.ts. Edit the source and run "npm run build".
@tool
## What the lanes of a step share. Each pass writes only what no other job reads in that pass, so their order is free.
extends RefCounted

const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Bins = preload("res://addons/gat/core/steer/bins.gd")
const _Motion = preload("res://addons/gat/core/steer/motion.gd")
const _Muster = preload("res://addons/gat/core/steer/muster.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")

var agents: _Agents
var muster: _Muster
var motion: _Motion
var seconds: float = 0.0
var job_count: int = 0
## Agents and bodies.
var slot_count: int = 0
## Those who are much larger than most have bins of their own, so that the rest need not look far.
var small: _Bins = _Bins.new()
var large: _Bins = _Bins.new()
## By place in the muster: the number of its slot, and the direction that it would face.
var slots: PackedInt32Array = PackedInt32Array()
var looks: PackedFloat32Array = PackedFloat32Array()
var spots: PackedFloat32Array = PackedFloat32Array()
var plans: PackedFloat32Array = PackedFloat32Array()
var marks: PackedInt32Array = PackedInt32Array()
var ends: PackedFloat64Array = PackedFloat64Array()
var contacts: PackedInt32Array = PackedInt32Array()

func _init(all_agents: _Agents):
	# ERROR: Unsupported expression: SuperKeyword
	agents = all_agents
	muster = _Muster.new(all_agents)
	motion = _Motion.new(all_agents, muster)

## Returns the number of jobs in each pass.
func begin(length: float) -> int:
	var muster: _Muster = self.muster
	seconds = length
	job_count = 0
	muster.call_up()
	if muster.count == 0:
		return 0
	agents.parties.measure_turns(length)
	slot_count = muster.count + muster.body_count
	self._fit(slot_count)
	var sum: float = 0.0
	for index in range(muster.count):
		sum += muster.circles[index * 3 + 2]
	var usual: float = sum / float(muster.count)
	var limit: float = usual * LARGE_RADIUS
	var width: float = usual * BIN_RADII
	small.arrange(muster.circles, slot_count, 0.0, limit, width, 0, slots)
	large.count = 0
	if small.count < slot_count:
		large.arrange(muster.circles, slot_count, limit, INF, 4.0 * width, small.count, slots)
	job_count = (slot_count + JOB_SIZE - 1) >> JOB_SHIFT
	return job_count

func _fit(count: int) -> void:
	motion.fit(count)
	if slots.size() >= count:
		return
	slots.resize(count)
	looks.resize(count * 2)
	marks.resize(count * _Slot.SIZE)
	spots.resize(count * _Slot.SIZE)
	plans.resize(count * _Slot.SIZE)
	ends.resize(count * _Slot.SIZE)
	contacts.resize(count * _Slot.SIZE)

## Each agent says what it wants.
const PASS_INTEND: int = 0

## Each chooses a velocity that avoids its neighbours.
const PASS_STEER: int = 1

## The passes between push apart those who would still overlap. There is an even number of them.
const PASS_COMMIT: int = 4

const PASS_COUNT: int = 5

const JOB_SHIFT: int = 9

const JOB_SIZE: int = 512

## Seconds.
const SHORTEST: float = 0.001

const LONGEST: float = 1.0

## Both as multiples of the mean radius.
const LARGE_RADIUS: float = 1.6

const BIN_RADII: float = 4.0
