# Built from src/playback/graph/nodes/pair.ts. Edit the source and run "npm run build".
@tool
## A node that lays its second input over its first, on the joints of its filter.
extends "res://addons/gat/playback/graph/nodes/branch.gd"

const _Branch = preload("res://addons/gat/playback/graph/nodes/branch.gd")

## Whether the first input keeps its weight.
var is_added: bool = false

func find_widest(plan: _Plan, parts: PackedFloat64Array, index: int) -> PackedFloat64Array:
	var groups: int = self.find_groups(plan.filters)
	if index > 0:
		return _Weights.select(parts, groups)
	return parts if is_added else (_Weights.select(parts, ~groups) + _Weights.select(parts, groups))

## `amount` is that of the second input, and changes by `rate` each second.
func weigh_under(walk: _Walk, parts: PackedFloat64Array, amount: float, rate: float) -> PackedFloat64Array:
	if is_added:
		return parts
	return _Weights.scale_within(walk, parts, self.find_groups(walk.filters), 1.0 - amount, -rate)

func weigh_over(walk: _Walk, parts: PackedFloat64Array, amount: float, rate: float) -> PackedFloat64Array:
	var groups: int = self.find_groups(walk.filters)
	return _Weights.scale(walk, parts if groups == _Weights.ALL else _Weights.select(parts, groups), amount, rate)
