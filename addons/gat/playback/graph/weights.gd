# Built from src/playback/graph/weights.ts. Edit the source and run "npm run build".
@tool
## A node's weight in each joint, over time, as a list of parts. A part is a set of joint groups and the product of two
## straight lines, which is what a layer can hold. A node with no weight has no parts.
extends RefCounted

const _Walk = preload("res://addons/gat/playback/graph/walk.gd")

static func create_full(groups: int) -> PackedFloat64Array:
	return PackedFloat64Array([groups, 1.0, 0.0, 1.0, 0.0])

## The weights on these groups alone.
static func select(parts: PackedFloat64Array, groups: int) -> PackedFloat64Array:
	var selected: PackedFloat64Array = PackedFloat64Array()
	for at in range(0, parts.size(), WORDS):
		var shared: int = int(parts[at]) & groups
		if shared == 0:
			continue
		selected.append(shared)
		selected.append_array(parts.slice(at + 1, at + WORDS))
	return selected

## Multiplies by `value`, which changes by `rate` each second.
static func scale(walk: _Walk, parts: PackedFloat64Array, value: float, rate: float) -> PackedFloat64Array:
	if rate == 0.0 and value == 1.0:
		return parts
	if rate == 0.0 and is_zero_approx(value):
		return PackedFloat64Array()
	var scaled: PackedFloat64Array = parts.duplicate()
	for at in range(0, parts.size(), WORDS):
		var fade_rate: float = parts[at + FADE_RATE]
		var is_second: bool = fade_rate != 0.0 and rate != 0.0
		if is_second and parts[at + SHARE_RATE] == 0.0 and fits_share(walk, value, rate):
			scaled[at + SHARE] = value
			scaled[at + SHARE_RATE] = rate
			continue
		# A third line is folded into the first, which then holds only until the product has curved away from it.
		if is_second:
			walk.wait = minf(walk.wait, maxf(sqrt(TOLERANCE / absf(fade_rate * rate)), 0.001))
		scaled[at + FADE] *= value
		scaled[at + FADE_RATE] = fade_rate * value + parts[at + FADE] * rate
	return scaled

## The same on these groups, leaving the others as they are.
static func scale_within(walk: _Walk, parts: PackedFloat64Array, groups: int, value: float, rate: float) -> PackedFloat64Array:
	if groups == ALL or (rate == 0.0 and value == 1.0):
		return scale(walk, parts, value, rate)
	return (select(parts, ~groups) + scale(walk, select(parts, groups), value, rate))

static func moves_any(walk: _Walk, parts: PackedFloat64Array) -> bool:
	for at in range(0, parts.size(), WORDS):
		if (int(parts[at]) & walk.tracked_groups) != 0:
			return true
	return false

## A layer's share stays between 0 and 1.
static func fits_share(walk: _Walk, value: float, rate: float) -> bool:
	return value >= 0.0 and value <= 1.0 and not walk.reaches(1.0 - value if rate > 0.0 else value, absf(rate))

const FADE: int = 1

const FADE_RATE: int = 2

const SHARE: int = 3

const SHARE_RATE: int = 4

const WORDS: int = 5

const UNTRACKED: int = 1

const UNFILTERED: int = 2

const ALL: int = -1

## How far a weight may stray where straight lines stand in for a curve.
const TOLERANCE: float = 0.002
