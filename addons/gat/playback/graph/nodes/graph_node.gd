# Built from src/playback/graph/nodes/graph_node.ts. Edit the source and run "npm run build".
@tool
## One node of a graph, shared by all instances, whose state is in their words. This one is empty, as Start and End are.
extends RefCounted

const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Walk = preload("res://addons/gat/playback/graph/walk.gd")

var path: String = ""

## Sets the node's clocks going at `speed`, after a seek if there is one, and adds the layers of the clips that have
## weight. `parts` are its weights, and `role` is passed on to the layers. Returns its lead.
func visit(_walk: _Walk, _speed: float, _seek: float, _parts: PackedFloat64Array, _role: int) -> int:
	return _Walk.NO_LEAD

## The most layers that it can show at once.
func count_layers(_plan: _Plan, _parts: PackedFloat64Array) -> int:
	return 0
