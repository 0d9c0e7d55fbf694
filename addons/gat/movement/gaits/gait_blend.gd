# Built from src/movement/gaits/gait_blend.ts. Edit the source and run "npm run build".
@tool
## How two gaits walk when they are blended. That is not the blend of their strides, so it is measured on the pose.
extends RefCounted

const _GaitCycle = preload("res://addons/gat/data/gait/gait_cycle.gd")
const _Stride = preload("res://addons/gat/data/gait/stride.gd")

## The share of a loop by which the faster one must be ahead, for their feet to fall together.
var lead: float = 0.0
## The faster one's shares that were measured, from 0 to 1, with the stride at each. Empty if they have no feet.
var shares: PackedFloat64Array = PackedFloat64Array()
var strides: PackedFloat64Array = PackedFloat64Array()
## The index of the share to walk with at the slower one's own speed.
var first: int = 0
## False if a blend would slide much more than either does.
var is_clean: bool = true
var _slower: _GaitCycle
var _faster: _GaitCycle
var _height: float

func _init(slower: _GaitCycle, faster: _GaitCycle, height: float):
	# ERROR: Unsupported expression: SuperKeyword
	_slower = slower
	_faster = faster
	_height = height
	if slower.stride == null or faster.stride == null or slower.stride.length * faster.stride.length == 0.0:
		return
	is_clean = slower.stride.cycles == faster.stride.cycles
	var shift: int = self._find_shift()
	lead = float(shift) / _GaitCycle.MOMENTS
	var slides: PackedFloat64Array = PackedFloat64Array()
	for share in SHARES:
		var stride: _Stride = self._measure(share, shift)
		shares.append(share)
		strides.append(_GaitCycle.round_off(stride.length))
		slides.append(stride.slide if stride.length > 0.0 else INF)
		if slides[slides.size() - 1] > maxf(slower.stride.slide, faster.stride.slide) + WORSE:
			is_clean = false
	# Many a walk drags its feet as they land and lift. A little of the run picks them up at those moments.
	for index in range(1, ADMIXTURES + 1):
		if is_clean and slides[first] > TIDY and slides[index] < 0.8 * slides[first]:
			first = index

## Puts the middles of one foot's stances together, and then tries a little to each side.
func _find_shift() -> int:
	var usual: int = 0
	for sole in range(_slower.stride.footfalls.size() - 1, -1, -1):
		var early: float = _slower.stride.footfalls[sole]
		var late: float = _faster.stride.footfalls[sole]
		if early >= 0.0 and late >= 0.0:
			usual = roundi((late - early) * _GaitCycle.MOMENTS)
	var best: int = usual
	var least: float = INF
	for shift in [usual, usual - NUDGE, usual + NUDGE]:
		var slide: float = self._measure(0.125, shift).slide + self._measure(0.5, shift).slide
		if slide > 0.9 * least:
			continue
		best = shift
		least = slide
	return best

func _measure(share: float, shift: int) -> _Stride:
	if share == 0.0 or share == 1.0:
		return _slower.stride if share == 0.0 else _faster.stride
	return _Stride.new(_slower.poses.trace(_faster.poses, share, shift), _GaitCycle.MOMENTS, _height)

const SHARES: Array[float] = [0.0, 0.0625, 0.125, 0.25, 0.5, 0.75, 1.0]

## How many of the shares after 0 are small enough to pass for the slower gait.
const ADMIXTURES: int = 2

## Slides, as shares of the stride.
const TIDY: float = 0.06

const WORSE: float = 0.15

## In moments.
const NUDGE: int = 3
