# Built from src/playback/graph/fade.ts. Edit the source and run "npm run build".
@tool
## The weight of what comes in during a crossfade. A curve becomes a few straight lines, with a wake between them.
extends RefCounted

const _Walk = preload("res://addons/gat/playback/graph/walk.gd")
const _Weights = preload("res://addons/gat/playback/graph/weights.gd")

var seconds: float
var _times: PackedFloat64Array = PackedFloat64Array()
var _weights: PackedFloat64Array = PackedFloat64Array()

## A reversed curve is that of what goes out, over the time that is left.
func _init(duration: float, curve: Curve, is_reversed: bool):
	# ERROR: Unsupported expression: SuperKeyword
	seconds = maxf(0.0, duration)
	var steps: int = 1 if curve == null else CURVE_STEPS
	var samples: PackedFloat64Array = PackedFloat64Array()
	for step in range(steps + 1):
		var progress: float = float(step) / steps
		if curve == null:
			samples.append(progress)
		else:
			samples.append(1.0 - curve.sample(1.0 - progress) if is_reversed else curve.sample(progress))
	var last: int = 0
	for step in range(steps + 1):
		if step > 0 and step < steps and self._is_straight(samples, last, step + 1):
			continue
		_times.append((seconds * step) / steps)
		_weights.append(samples[step])
		last = step

## `elapsed` grows by `pace` each second.
func is_over(walk: _Walk, elapsed: float, pace: float) -> bool:
	return walk.reaches(seconds - elapsed, pace)

## The weight, and its change in a second.
func weigh(walk: _Walk, elapsed: float, pace: float) -> Vector2:
	for next in range(1, _times.size()):
		var left: float = _times[next] - elapsed
		if walk.reaches(left, pace):
			continue
		var slope: float = (_weights[next] - _weights[next - 1]) / (_times[next] - _times[next - 1])
		return Vector2(_weights[next] - slope * left, slope * pace)
	return Vector2(_weights[_weights.size() - 1], 0.0)

func _is_straight(samples: PackedFloat64Array, first: int, last: int) -> bool:
	for step in range(first + 1, last):
		if absf(remap(step, first, last, samples[first], samples[last]) - samples[step]) > _Weights.TOLERANCE:
			return false
	return true

const CURVE_STEPS: int = 64
