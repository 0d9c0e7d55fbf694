# Built from src/playback/layer_weights.ts. Edit the source and run "npm run build".
@tool
## Each layer's say in one joint. shaders/parts/blending.inc follows the same rules.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")

## The layers' weights must be set. As in AnimationPlayer, those beneath the overrides are divided among the clips
## that have a track for the joint. As in a filtered Blend2, a replacing override takes its weight from all below.
static func list(table: _ClipTable, layers: Array[_Layer], joint: int) -> PackedFloat64Array:
	var weights: PackedFloat64Array = PackedFloat64Array()
	var totals: PackedFloat64Array = PackedFloat64Array([0.0, 0.0, 0.0])
	for layer in layers:
		var entry: int = table.clips[layer.slot]._entry_of(joint)
		var say: float = table.masks[layer.mask][joint] if layer.channel > 0 else float((entry & _Layout.ENTRY_TRACKED) != 0)
		weights.append(layer.weight * say)
		if not layer.is_additive:
			totals[layer.channel] += layer.weight * say
	if totals[0] <= 0.0:
		weights[0] = 1.0
		totals[0] = 1.0
	var under_top: float = maxf(0.0, 1.0 - totals[2])
	var under_both: float = (under_top * maxf(0.0, 1.0 - totals[1])) / totals[0]
	for index in range(layers.size()):
		if layers[index].channel < 2:
			weights[index] *= under_both if layers[index].channel == 0 else under_top
	return weights
