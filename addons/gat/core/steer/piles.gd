# Built from src/core/steer/piles.ts. Edit the source and run "npm run build".
@tool
## Contacts would take minutes to part thousands who were put on one spot. So each leaps to its place in a spiral.
extends RefCounted

const _Trig = preload("res://addons/gat/core/math/trig.gd")
const _Bins = preload("res://addons/gat/core/steer/bins.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var leap_x: float = 0.0
var leap_z: float = 0.0
var _step: _Step

func _init(step: _Step):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step

## Returns whether it is in a pile.
func find_leap(slot: int) -> bool:
	var spots: PackedFloat32Array = _step.spots
	var number: int = slot >> _Slot.SIZE_SHIFT
	var bins: _Bins = _step.small if number < _step.small.count else _step.large
	var x: float = spots[slot + _Slot.X]
	var z: float = spots[slot + _Slot.Z]
	var bin: int = bins.find_bin(floori(x * bins.density), floori(z * bins.density))
	var first: int = bins.starts[bin]
	var end: int = bins.starts[bin + 1]
	if end - first < LEAST:
		return false
	var radius: float = spots[slot + _Slot.RADIUS]
	var start: int = clampi(number, first, end - LEAST) << _Slot.SIZE_SHIFT
	var piled: int = 0
	for other in range(start, start + LEAST * _Slot.SIZE, _Slot.SIZE):
		var way: float = absf(spots[other + _Slot.X] - x) + absf(spots[other + _Slot.Z] - z)
		piled += int(way + absf(spots[other + _Slot.Y] - spots[slot + _Slot.Y]) < 2.0 * radius)
	if piled * 2 < LEAST:
		return false
	var rank: float = float(number - first)
	var distance: float = SPACING * radius * sqrt(rank + 0.5)
	leap_x = distance * _Trig.cosine(rank * GOLDEN_ANGLE)
	leap_z = distance * _Trig.sine(rank * GOLDEN_ANGLE)
	return true

## More than can stand in one bin.
const LEAST: int = 16

const SPACING: float = 1.3

const GOLDEN_ANGLE: float = 2.399963229728653
