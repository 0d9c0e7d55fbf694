# Built from src/playback/graph/nodes/branch.ts. Edit the source and run "npm run build".
@tool
## A node with others beneath it.
extends "res://addons/gat/playback/graph/nodes/graph_node.gd"

const _Weights = preload("res://addons/gat/playback/graph/weights.gd")
const _GraphNode = preload("res://addons/gat/playback/graph/nodes/graph_node.gd")

var inputs: Array[_GraphNode] = []
## How many of them can have weight at once.
var most_at_once: int = 1
## While false, an input with no weight stands still.
var is_synced: bool = false
## The number of its filter, or -1.
var filter: int = -1

## Takes its settings from the engine's node. `path` and `inputs` are set.
func read(_source: AnimationNode, _plan: _Plan) -> void:
	pass

func count_layers(plan: _Plan, parts: PackedFloat64Array) -> int:
	var counts: PackedInt32Array = PackedInt32Array()
	for index in range(inputs.size()):
		counts.append(inputs[index].count_layers(plan, self.find_widest(plan, parts, index)))
	counts.sort()
	var total: int = 0
	for count in counts.slice(-most_at_once):
		total += count
	if total > _Plan.MOST_LAYERS:
		var cause: String = "can need " + str(total) + " layers at once, and an instance has " + str(_Plan.MOST_LAYERS) + "."
		plan.refuse(path, "" + str(cause) + " Blend fewer clips beneath it, or use fewer different filters above it.")
	return total

## The most parts that an input can be given.
func find_widest(_plan: _Plan, parts: PackedFloat64Array, _index: int) -> PackedFloat64Array:
	return parts

## The joint groups that its filter names.
func find_groups(filters: PackedInt64Array) -> int:
	return _Weights.ALL if filter < 0 else filters[filter]

## The role of an input that is laid over another.
func lay_over(role: int, is_added: bool) -> int:
	return role | _Walk.OVERLAY if is_added or filter >= 0 else role

## A fade is often timed to end with the input that it leaves, whose state machines must still get to their End.
func take_leave(walk: _Walk, index: int) -> void:
	inputs[index].visit(walk, 0.0, _Walk.NO_SEEK, PackedFloat64Array(), 0)

## Visits an input that follows `is_synced`.
func visit_input(walk: _Walk, index: int, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	var is_running: bool = is_synced or _Weights.moves_any(walk, parts)
	return inputs[index].visit(walk, speed if is_running else 0.0, seek, parts, role)
