# Built from src/playback/layer_buffer.ts. Edit that file and run "npm run build".
@tool
## Layers in the very bytes that the shaders read, so that the CPU and the GPU cannot disagree.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _DirtyRanges = preload("res://addons/gat/playback/dirty_ranges.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")

var count: int = 0
var bytes: PackedByteArray = PackedByteArray()
var dirty: _DirtyRanges = _DirtyRanges.new()

## New layers are zeroed.
func resize(new_count: int) -> void:
	self.dirty.mark_range(self.count, new_count - self.count)
	self.count = new_count
	self.bytes.resize(new_count * self.LAYER_BYTES)

func slot_of(index: int) -> int:
	return self.bytes.decode_u32(index * self.LAYER_BYTES + _FrameLayout.LAYER_SLOT * 4)

func read(index: int) -> _Layer:
	var at: int = index * self.LAYER_BYTES
	var bytes: PackedByteArray = self.bytes
	var layer: _Layer = _Layer.new()
	layer.slot = bytes.decode_u32(at + _FrameLayout.LAYER_SLOT * 4)
	layer.anchor = bytes.decode_u32(at + _FrameLayout.LAYER_ANCHOR * 4)
	layer.phase = bytes.decode_float(at + _FrameLayout.LAYER_PHASE * 4)
	layer.rate = bytes.decode_float(at + _FrameLayout.LAYER_RATE * 4)
	layer.rate_fraction = bytes.decode_u32(at + _FrameLayout.LAYER_RATE_FRACTION * 4)
	layer.next = bytes.decode_u32(at + _FrameLayout.LAYER_NEXT * 4)
	layer.weight = bytes.decode_float(at + _FrameLayout.LAYER_WEIGHT * 4)
	layer.fade_rate = bytes.decode_float(at + _FrameLayout.LAYER_FADE_RATE * 4)
	return layer

func write(index: int, layer: _Layer) -> void:
	var at: int = index * self.LAYER_BYTES
	var bytes: PackedByteArray = self.bytes
	bytes.encode_u32(at + _FrameLayout.LAYER_SLOT * 4, layer.slot)
	bytes.encode_u32(at + _FrameLayout.LAYER_ANCHOR * 4, layer.anchor)
	bytes.encode_float(at + _FrameLayout.LAYER_PHASE * 4, layer.phase)
	bytes.encode_float(at + _FrameLayout.LAYER_RATE * 4, layer.rate)
	bytes.encode_u32(at + _FrameLayout.LAYER_RATE_FRACTION * 4, layer.rate_fraction)
	bytes.encode_u32(at + _FrameLayout.LAYER_NEXT * 4, layer.next)
	bytes.encode_float(at + _FrameLayout.LAYER_WEIGHT * 4, layer.weight)
	bytes.encode_float(at + _FrameLayout.LAYER_FADE_RATE * 4, layer.fade_rate)
	self.dirty.mark(index)

const LAYER_BYTES: int = _FrameLayout.LAYER_WORDS * 4
