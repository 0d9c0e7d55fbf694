# Built from src/core/graph/blend_nodes.ts. Edit the source and run "npm run build".
@tool
## The nodes whose one word is an amount, a scale or a seek.
extends "res://addons/gat/core/graph/clip_nodes.gd"

const _ClipNodes = preload("res://addons/gat/core/graph/clip_nodes.gd")

## Blend2, Blend3, Add2 and Add3. With three inputs, the middle one plays alone at an amount of 0.
func _visit_blend(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var amount: float = _words[_base + tags[node + _Node.AT]]
	var has_three: bool = tags[node + _Node.INPUT_COUNT] == 3
	var middle: int = node + (_Node.SECOND_INPUT if has_three else _Node.INPUTS)
	var below: int = _Walk.NO_LEAD
	if has_three:
		below = self._visit_over(node, node + _Node.INPUTS, speed, seek, parts, role, maxf(0.0, -amount))
	var under: int = self._weigh_under(node, parts, absf(amount) if has_three else amount, 0.0)
	var lead: int = self._visit(tags[middle], self._speed_for(node, under, speed), seek, under, role)
	var upper: float = maxf(0.0, amount) if has_three else amount
	var above: int = self._visit_over(node, middle + _Node.INPUT_SIZE, speed, seek, parts, role, upper)
	if tags[node + _Node.IS_ADDED] == 1:
		return lead
	if amount > 0.5:
		return above
	return below if has_three and amount < -0.5 else lead

func _visit_subtract(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var amount: float = _words[_base + tags[node + _Node.AT]]
	self._visit_over(node, node + _Node.SECOND_INPUT, speed, seek, parts, role, -amount)
	return self._visit(tags[node + _Node.INPUTS], self._speed_for(node, parts, speed), seek, parts, role)

func _visit_over(node: int, input: int, speed: float, seek: float, parts: int, role: int, amount: float) -> int:
	var over: int = self._scale(parts, tags[node + _Node.GROUPS], amount, 0.0, _Weights.NONE)
	return self._visit(tags[input], self._speed_for(node, over, speed), seek, over, self._lay_over(node, role))

func _visit_scale(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var scale: float = _words[_base + tags[node + _Node.AT]]
	var scaled: float = clampf(speed * scale, -_Node.LARGEST_FACTOR, _Node.LARGEST_FACTOR)
	return self._visit(tags[node + _Node.INPUTS], scaled, seek, parts, role)

func _visit_seek(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var at: int = _base + tags[node + _Node.AT]
	var time: float = maxf(_words[at], reals[node + _Node.SEEK_LEAST]) if _words[at] >= 0.0 else seek
	_words[at] = _GraphWords.NO_SEEK
	return self._visit(tags[node + _Node.INPUTS], speed, time, parts, role | _FrameLayout.FLAG_EXACT)
