# Built from src/core/play/layer_pool.ts. Edit the source and run "npm run build".
@tool
## The memory of all layers. Those that are released are used again.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")

var words: PackedFloat64Array = PackedFloat64Array()
var tags: PackedInt32Array = PackedInt32Array()
## How many layers there are of each slot.
var uses: PackedInt32Array = PackedInt32Array()
## The address after the last layer that was ever created.
var end: int = 0
var _free: int = _Layer.NONE

## Releases every layer.
func reset(slot_count: int) -> void:
	words.clear()
	tags.clear()
	uses.clear()
	words.resize(_Layer.SIZE)
	tags.resize(_Layer.SIZE)
	uses.resize(slot_count)
	end = _Layer.SIZE
	_free = _Layer.NONE

## A current layer with all the weight, standing at the start of its clip, and in no chain.
func create(slot: int, loop_mode: int) -> int:
	var layer: int = self._take(slot)
	var words: PackedFloat64Array = self.words
	var tags: PackedInt32Array = self.tags
	words[layer + _Layer.START] = 0.0
	words[layer + _Layer.SPAN] = 1.0
	words[layer + _Layer.SPEED] = 1.0
	words[layer + _Layer.TIME] = 0.0
	words[layer + _Layer.PHASE] = 0.0
	words[layer + _Layer.RATE] = 0.0
	words[layer + _Layer.ACCELERATION] = 0.0
	words[layer + _Layer.SHARE] = 1.0
	words[layer + _Layer.SHARE_RATE] = 0.0
	words[layer + _Layer.POSITION] = 0.0
	words[layer + _Layer.FADE_TIME] = 0.0
	words[layer + _Layer.FADE_SECONDS] = 0.0
	words[layer + _Layer.FADE_FROM] = 1.0
	words[layer + _Layer.FADE_TO] = 1.0
	words[layer + _Layer.CUE] = 0.0
	words[layer + _Layer.FADE_OUT_SECONDS] = 0.0
	tags[layer + _Layer.NEXT] = _Layer.NONE
	tags[layer + _Layer.ROLE] = _Layer.ROLE_CURRENT
	tags[layer + _Layer.SLOT] = slot
	tags[layer + _Layer.LOOP_MODE] = loop_mode
	tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 0
	tags[layer + _Layer.EASING] = _FrameLayout.EASING_LINEAR
	tags[layer + _Layer.HEADING] = 1
	tags[layer + _Layer.IS_FRESH] = 1
	tags[layer + _Layer.CHANNEL] = 0
	tags[layer + _Layer.MASK] = 0
	tags[layer + _Layer.IS_ADDITIVE] = 0
	tags[layer + _Layer.STAGE] = _Layer.STAGE_PLAYING
	tags[layer + _Layer.GRAPH_FLAGS] = 0
	return layer

## The copy is in no chain.
func create_copy(original: int) -> int:
	var layer: int = self._take(self.tags[original + _Layer.SLOT])
	var words: PackedFloat64Array = self.words
	var tags: PackedInt32Array = self.tags
	for offset in range(_Layer.SIZE):
		words[layer + offset] = words[original + offset]
		tags[layer + offset] = tags[original + offset]
	tags[layer + _Layer.NEXT] = _Layer.NONE
	return layer

## Returns the layer that came next.
func release(layer: int) -> int:
	var tags: PackedInt32Array = self.tags
	var next: int = tags[layer + _Layer.NEXT]
	uses[tags[layer + _Layer.SLOT]] -= 1
	tags[layer + _Layer.NEXT] = _free
	_free = layer
	return next

func release_chain(first: int) -> void:
	var layer: int = first
	while layer != _Layer.NONE:
		layer = self.release(layer)

## Puts a chain after another, either of which may be empty. Returns the first layer of the whole.
func join(first: int, second: int) -> int:
	if first == _Layer.NONE:
		return second
	var tags: PackedInt32Array = self.tags
	var last: int = first
	while tags[last + _Layer.NEXT] != _Layer.NONE:
		last = tags[last + _Layer.NEXT]
	tags[last + _Layer.NEXT] = second
	return first

func _take(slot: int) -> int:
	uses[slot] += 1
	var layer: int = _free
	if layer != _Layer.NONE:
		_free = tags[layer + _Layer.NEXT]
		return layer
	if end == words.size():
		var size: int = end + (((end >> (_Layer.SIZE_SHIFT + 3)) + 8) << _Layer.SIZE_SHIFT)
		words.resize(size)
		tags.resize(size)
	end += _Layer.SIZE
	return end - _Layer.SIZE
