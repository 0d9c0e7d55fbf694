# Built from src/playback/layer_weights.ts. Edit the source and run "npm run build".
@tool
## Each layer's say in one joint. shaders/parts/blending.inc follows the same rules.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")

## The layers' weights must be set. As in AnimationPlayer, those beneath the overrides are divided among the clips
## that have a track for the joint. A graph's are not. As in a filtered Blend2, a replacing override takes its weight
## from all below.
static func list(table: _ClipTable, layers: Array[_Layer], joint: int) -> PackedFloat64Array:
	var weights: PackedFloat64Array = PackedFloat64Array()
	var totals: PackedFloat64Array = PackedFloat64Array([0.0, 0.0, 0.0])
	for layer in layers:
		var entry: int = table.clips[layer.slot]._entry_of(joint)
		var is_rest: bool = (layer.graph_flags & _FrameLayout.FLAG_REST) != 0
		var say: float = table.get_mask(layer.mask)[joint] if layer.has_mask() else float(is_rest or (entry & _Layout.ENTRY_TRACKED) != 0)
		weights.append(0.0 if is_rest else layer.weight * say)
		if not layer.is_additive and not layer.is_of_graph():
			totals[layer.channel] += layer.weight * say
	if totals[0] <= 0.0:
		if not layers[0].is_of_graph():
			weights[0] = 1.0
		totals[0] = 1.0
	var under_top: float = maxf(0.0, 1.0 - totals[2])
	var under_both: float = under_top * maxf(0.0, 1.0 - totals[1])
	for index in range(layers.size()):
		var layer: _Layer = layers[index]
		if layer.channel == 0:
			weights[index] *= under_both if layer.is_of_graph() else under_both / totals[0]
		elif layer.channel == 1:
			weights[index] *= under_top
	return weights

static func find_share_beneath(table: _ClipTable, layers: Array[_Layer], joint: int) -> float:
	var left: PackedFloat64Array = PackedFloat64Array([1.0, 1.0, 1.0])
	for layer in layers:
		if layer.channel > 0 and not layer.is_additive:
			left[layer.channel] -= layer.weight * table.get_mask(layer.mask)[joint]
	return maxf(0.0, left[1]) * maxf(0.0, left[2])
