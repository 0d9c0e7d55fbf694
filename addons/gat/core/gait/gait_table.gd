# Built from src/core/gait/gait_table.ts. Edit the source and run "npm run build".
@tool
## A crowd's gaits as a sequence, and the blend position and pace at which that walks at any speed.
extends RefCounted

## A record of GAIT_ words for each clip: none, or two and more.
var gaits: PackedFloat64Array = PackedFloat64Array()
## A record of KNOT_ words for each speed that was measured, rising from 0. Empty if there is nothing to drive.
var knots: PackedFloat64Array = PackedFloat64Array()
## The slots of the clips after which an instance stays down.
var final_slots: PackedInt32Array = PackedInt32Array()
## The sequence that the gaits are, or -1.
var source: int = -1
## False where an instance stands by freezing its slowest gait.
var has_idle: bool = true
var blend_time: float = 0.0
## The speed of the slowest gait. It is the measure for what counts as slow.
var walk_speed: float = 1.0
## Addresses in the running graph's table, or 0.
var speed_parameter: int = 0
var pace_parameter: int = 0
# What `look_up` found.
var position: float = 0.0
var pace: float = 1.0

## `present` is the blend position that the instance has.
func look_up(speed: float, present: float) -> void:
	var knots: PackedFloat64Array = self.knots
	var low: int = 0
	while low + KNOT_WORDS < knots.size() and knots[low + KNOT_WORDS] <= speed:
		low += KNOT_WORDS
	var high: int = mini(low + KNOT_WORDS, knots.size() - KNOT_WORDS)
	var first: float = knots[low + KNOT_POSITION]
	var last: float = knots[high + KNOT_POSITION]
	var share: float = 0.0 if high == low else (speed - knots[low]) / (knots[high] - knots[low])
	if knots[high + KNOT_IS_JUMP] != 0.0:
		share = float(present > 0.5 * (first + last))
	position = lerpf(first, last, share)
	var natural: float = lerpf(knots[low + KNOT_NATURAL], knots[high + KNOT_NATURAL], share)
	pace = minf(speed / natural, FASTEST_PACE) if speed > 0.0 and natural > 0.0 else float(has_idle)

## The address of a clip's record, or -1. Of two records, the one that moves counts.
func find_gait(slot: int) -> int:
	for gait in range(gaits.size() - GAIT_WORDS, -1, -GAIT_WORDS):
		if self.slot_of(gait) == slot:
			return gait
	return -1

func slot_of(gait: int) -> int:
	return int(gaits[gait + GAIT_SLOT])

## The slot of the clip with the largest share at a position.
func find_leader(at: float) -> int:
	var gait: int = 0
	for next in range(GAIT_WORDS, gaits.size(), GAIT_WORDS):
		var between: float = gaits[gait + GAIT_POSITION] + gaits[next + GAIT_POSITION]
		if 2.0 * at > between:
			gait = next
	return self.slot_of(gait)

const GAIT_SLOT: int = 0

## These two are as in a sequence.
const GAIT_POSITION: int = 1

const GAIT_SPEED: int = 2

## The phase at which one foot, the same in all gaits, is planted.
const GAIT_FOOTFALL: int = 3

const GAIT_WORDS: int = 4

const KNOT_SPEED: int = 0

const KNOT_POSITION: int = 1

## The ground speed of the blend at a pace of 1.
const KNOT_NATURAL: int = 2

## 1 if the blend from the knot before would slide. Between the two, an instance keeps the one that it has.
const KNOT_IS_JUMP: int = 3

const KNOT_WORDS: int = 4

const FASTEST_PACE: float = 100.0
