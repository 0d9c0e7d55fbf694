# Built from src/playback/graph/layer_count.ts. Edit the source and run "npm run build".
@tool
## Refuses a graph that can need more layers at once than an instance has.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")

static func check(plan: _Plan) -> void:
	count_layers(plan, plan.get_tag(_Node.ROOT), PackedInt64Array([plan.get_tag(_Node.ALL_GROUPS)]))

## `parts` are the sets of joint groups in which the node can have different weights.
static func count_layers(plan: _Plan, node: int, parts: PackedInt64Array) -> int:
	if plan.get_tag(node + _Node.KIND) == _Node.KIND_CLIP:
		return parts.size()
	var counts: PackedInt32Array = PackedInt32Array()
	for index in range(plan.get_tag(node + _Node.INPUT_COUNT)):
		var input: int = plan.get_tag(plan.find_input(node, index))
		counts.append(count_layers(plan, input, find_widest(plan, node, parts, index)))
	counts.sort()
	var total: int = 0
	for count in counts.slice(-plan.get_tag(node + _Node.MOST_AT_ONCE)):
		total += count
	if total > _Node.MOST_LAYERS:
		var cause: String = "can need " + str(total) + " layers at once, and an instance has " + str(_Node.MOST_LAYERS) + "."
		var way_out: String = "Blend fewer clips beneath it, or use fewer different filters above it."
		plan.refuse(plan.paths.get(node), "" + str(cause) + " " + str(way_out))
	return total

## The most parts that an input can be given.
static func find_widest(plan: _Plan, node: int, parts: PackedInt64Array, index: int) -> PackedInt64Array:
	if plan.get_tag(node + _Node.INPUT_COUNT) != 2 or (index == 0 and plan.get_tag(node + _Node.IS_ADDED) == 1):
		return parts
	var groups: int = plan.get_tag(node + _Node.GROUPS)
	var widest: PackedInt64Array = PackedInt64Array()
	for part in parts:
		if (part & groups) != 0:
			widest.append(part & groups)
		if index == 0 and (part & ~groups) != 0:
			widest.append(part & ~groups)
	return widest
