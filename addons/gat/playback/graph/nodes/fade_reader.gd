# Built from src/playback/graph/nodes/fade_reader.ts. Edit the source and run "npm run build".
@tool
## The weight of what comes in during a crossfade. A curve becomes a few straight lines, with a wake between them.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")

## Appends it to the table, and returns its address. A reversed curve is that of what goes out, over the time that is left.
static func read(duration: float, curve: Curve, is_reversed: bool, table: PackedFloat64Array) -> int:
	var seconds: float = maxf(0.0, duration)
	var steps: int = 1 if curve == null else CURVE_STEPS
	var samples: PackedFloat64Array = PackedFloat64Array()
	for step in range(steps + 1):
		var progress: float = float(step) / steps
		if curve == null:
			samples.append(progress)
		else:
			samples.append(1.0 - curve.sample(1.0 - progress) if is_reversed else curve.sample(progress))
	var fade: int = table.size()
	table.append_array([seconds, 0.0])
	var last: int = 0
	for step in range(steps + 1):
		if step > 0 and step < steps and is_straight(samples, last, step + 1):
			continue
		table.append_array([(seconds * step) / steps, samples[step]])
		last = step
	table[fade + _Node.FADE_END] = table.size()
	return fade

static func is_straight(samples: PackedFloat64Array, first: int, last: int) -> bool:
	for step in range(first + 1, last):
		if absf(remap(step, first, last, samples[first], samples[last]) - samples[step]) > _Node.TOLERANCE:
			return false
	return true

const CURVE_STEPS: int = 64
