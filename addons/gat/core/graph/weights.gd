# Built from src/core/graph/weights.ts. Edit the source and run "npm run build".
@tool
## A node's weight in each joint, over time, as a chain of parts. A part is a set of joint groups and the product of two
## straight lines, which is what a layer can hold. Parts last for one walk.
extends "res://addons/gat/core/graph/walk.gd"

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Walk = preload("res://addons/gat/core/graph/walk.gd")

var _part_tags: PackedInt64Array = PackedInt64Array()
var _part_words: PackedFloat64Array = PackedFloat64Array()
var _parts_end: int = 0

func _reset_parts() -> void:
	_part_tags.resize(2 * SIZE)
	_part_words.resize(2 * SIZE)
	_part_tags[FULL + GROUPS] = tags[_Node.ALL_GROUPS]
	_part_words[FULL + FADE] = 1.0
	_part_words[FULL + SHARE] = 1.0

## The weights on these groups alone, times `value`, which changes by `rate` each second. `rest` follows them.
func _scale(parts: int, groups: int, value: float, rate: float, rest: int) -> int:
	if rate == 0.0:
		if absf(value) < LEAST:
			return rest
		if value == 1.0 and groups == _Node.EVERY_GROUP and rest == NONE:
			return parts
	var tags: PackedInt64Array = _part_tags
	var first: int = rest
	var last: int = NONE
	var part: int = parts
	while part != NONE:
		var shared: int = tags[part + GROUPS] & groups
		if shared != 0:
			var scaled: int = self._scale_part(part, value, rate)
			tags[scaled + GROUPS] = shared
			tags[scaled + NEXT] = rest
			if last == NONE:
				first = scaled
			else:
				tags[last + NEXT] = scaled
			last = scaled
		part = tags[part + NEXT]
	return first

func _scale_part(part: int, value: float, rate: float) -> int:
	var words: PackedFloat64Array = _part_words
	var scaled: int = _parts_end
	_parts_end += SIZE
	if scaled == words.size():
		words.resize(2 * scaled)
		_part_tags.resize(2 * scaled)
	var fade: float = words[part + FADE]
	var fade_rate: float = words[part + FADE_RATE]
	words[scaled + FADE] = fade * value
	words[scaled + FADE_RATE] = fade_rate * value + fade * rate
	words[scaled + SHARE] = words[part + SHARE]
	words[scaled + SHARE_RATE] = words[part + SHARE_RATE]
	if fade_rate == 0.0 or rate == 0.0:
		return scaled
	if words[part + SHARE_RATE] == 0.0 and self._fits_share(value, rate):
		words[scaled + FADE] = fade
		words[scaled + FADE_RATE] = fade_rate
		words[scaled + SHARE] = value
		words[scaled + SHARE_RATE] = rate
		return scaled
	# A third line is folded into the first, which then holds only until the product has curved away from it.
	_wait = minf(_wait, maxf(sqrt(_Node.TOLERANCE / absf(fade_rate * rate)), 0.001))
	return scaled

## A layer's share stays between 0 and 1.
func _fits_share(value: float, rate: float) -> bool:
	return value >= 0.0 and value <= 1.0 and not self._reaches(1.0 - value if rate > 0.0 else value, absf(rate))

## For the input that lies under another, whose `amount` changes by `rate` each second.
func _weigh_under(node: int, parts: int, amount: float, rate: float) -> int:
	var left: float = 1.0 - amount
	if tags[node + _Node.IS_ADDED] == 1 or (left == 1.0 and rate == 0.0):
		return parts
	var groups: int = tags[node + _Node.GROUPS]
	var within: int = self._scale(parts, groups, left, -rate, NONE)
	return within if groups == _Node.EVERY_GROUP else self._scale(parts, ~groups, 1.0, 0.0, within)

## The role of an input that is laid over another.
func _lay_over(node: int, role: int) -> int:
	var is_partial: bool = tags[node + _Node.GROUPS] != _Node.EVERY_GROUP
	return role | _FrameLayout.FLAG_OVERLAY if is_partial or tags[node + _Node.IS_ADDED] == 1 else role

## The speed of an input, which stands still if it moves no joint and its node is not synced.
func _speed_for(node: int, parts: int, speed: float) -> float:
	if tags[node + _Node.IS_SYNCED] == 1:
		return speed
	var part: int = parts
	while part != NONE:
		if (_part_tags[part + GROUPS] & tags[_Node.TRACKED_GROUPS]) != 0:
			return speed
		part = _part_tags[part + NEXT]
	return 0.0

## A part is an address in both its tags and its words.
const NONE: int = 0

const FULL: int = 4

const SIZE: int = 4

const GROUPS: int = 0

const NEXT: int = 1

const FADE: int = 0

const FADE_RATE: int = 1

const SHARE: int = 2

const SHARE_RATE: int = 3

## A smaller weight counts as none, as with the engine's is_zero_approx().
const LEAST: float = 0.00001
