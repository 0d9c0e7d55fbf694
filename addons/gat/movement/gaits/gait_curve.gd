# Built from src/movement/gaits/gait_curve.ts. Edit the source and run "npm run build".
@tool
## Lays out the core's knots: which blend of the gaits serves each speed. Around its own speed a gait plays alone, a little
## slower or faster. In between, the stride grows by blending, so the steps never get frantic or dreamy.
extends RefCounted

const _GaitTable = preload("res://addons/gat/core/gait/gait_table.gd")
const _Gait = preload("res://addons/gat/movement/gaits/gait.gd")
const _GaitBlend = preload("res://addons/gat/movement/gaits/gait_blend.gd")
const _GaitMeasures = preload("res://addons/gat/movement/gaits/gait_measures.gd")

var knots: PackedFloat64Array = PackedFloat64Array()
var _measures: _GaitMeasures

## The first of the gaits stands. It sets their footfalls.
func _init(gaits: Array[_Gait], measures: _GaitMeasures):
	# ERROR: Unsupported expression: SuperKeyword
	_measures = measures
	knots.append_array([0.0, gaits[0].position, 0.0, 0.0])
	if gaits[1].speed == 0.0:
		return
	self._join_standing(gaits[0], gaits[1])
	for index in range(2, gaits.size()):
		self._join(gaits[index - 1], gaits[index], index == 2)

## Standing adds nothing to the stride, so a blend with it takes shorter steps.
func _join_standing(standing: _Gait, walk: _Gait) -> void:
	for share in [0.125, 0.25, 0.5, 0.75, 1.0]:
		var speed: float = share * walk.speed * walk.pace * lerpf(SLOWEST, SLOW_WALK, share)
		self._add(speed, standing, walk, share, share * walk.get_stride(), false)

func _join(slower: _Gait, faster: _Gait, is_from_walk: bool) -> void:
	var blend: _GaitBlend = _measures.get_blend(slower.clip, faster.clip)
	var low: float = slower.speed * slower.pace
	var high: float = faster.speed * faster.pace
	var is_swapped: bool = (slower.clip._original == null) != (faster.clip._original == null)
	faster.footfall = fposmod(slower.footfall + blend.lead + (0.5 if is_swapped else 0.0), 1.0)
	if not blend.is_clean:
		var middle: float = sqrt(low * high)
		self._add(middle / HYSTERESIS, slower, faster, 0.0, slower.get_stride(), false)
		self._add(middle * HYSTERESIS, slower, faster, 1.0, faster.get_stride(), true)
		return
	var room: float = sqrt(sqrt(high / low))
	var first: int = blend.first if is_from_walk else 0
	for index in range(first, _GaitBlend.SHARES.size()):
		var share: float = _GaitBlend.SHARES[index]
		var stride: float = lerpf(slower.get_stride(), faster.get_stride(), share)
		if not blend.shares.is_empty():
			# The clips' ground speeds have the last word, where they differ from what was measured.
			var last: float = blend.strides[blend.strides.size() - 1]
			stride = blend.strides[index] * lerpf(slower.get_stride() / blend.strides[0], faster.get_stride() / last, share)
		if index == first and first > 0:
			self._add(low * NEARLY, slower, faster, share, stride, false)
		var pace: float = lerpf(minf(FAST, room), maxf(SLOW, 1.0 / room), share)
		var speed: float = stride * lerpf(slower.get_frequency(), faster.get_frequency(), share) * pace
		self._add(speed, slower, faster, share, stride, false)

## A blend that is no faster than the one before is of no use.
func _add(speed: float, slower: _Gait, faster: _Gait, share: float, stride: float, is_jump: bool) -> void:
	if not (speed > knots[knots.size() - _GaitTable.KNOT_WORDS]):
		return
	var natural: float = stride * lerpf(slower.get_frequency(), faster.get_frequency(), share)
	knots.append_array([speed, lerpf(slower.position, faster.position, share), natural, float(is_jump)])

## Paces: of the shortest steps, of the slowest full ones, and the range in which a gait plays alone.
const SLOWEST: float = 0.6

const SLOW_WALK: float = 0.75

const SLOW: float = 0.85

const FAST: float = 1.2

const NEARLY: float = 0.92

const HYSTERESIS: float = 1.08
