# Built from src/playback/layer_store.ts. Edit that file and run "npm run build".
@tool
## Each instance's own layer, and the chain of outgoing layers that fade out behind it, oldest first.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _LayerBuffer = preload("res://addons/gat/playback/layer_buffer.gd")

var own: _LayerBuffer = _LayerBuffer.new()
## Record 0 is the autoplay layer, which every instance follows until it is given its own.
var outgoing: _LayerBuffer = _LayerBuffer.new()
var has_random_offsets: bool = false
var _free_records: PackedInt32Array = PackedInt32Array()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	self.outgoing.resize(1)
	self.outgoing.write(0, _Layer.new())

## From 0 to 1, and the same in every run.
static func offset_of(id: int) -> float:
	var bits: int = ((id + 1) * _FrameLayout.OFFSET_HASH) & _Layer.WORD_MASK
	bits = ((bits ^ (bits >> 15)) * _FrameLayout.OFFSET_HASH) & _Layer.WORD_MASK
	return (bits >> 16) / 65536.0

func resize(count: int) -> void:
	if self.outgoing.count > 1:
		for id in range(count, self.own.count):
			self._release(self.own.read(id).next)
	self.own.resize(count)

## Puts every instance back on the autoplay layer.
func clear() -> void:
	self.own.bytes.fill(0)
	self.own.dirty.mark_range(0, self.own.count)
	self.outgoing.resize(1)
	self._free_records.clear()

func follows_autoplay(id: int) -> bool:
	return self.own.slot_of(id) == _FrameLayout.SLOT_AUTOPLAY

func read(id: int) -> _Layer:
	if not self.follows_autoplay(id):
		return self.own.read(id)
	var layer: _Layer = self.outgoing.read(0)
	if self.has_random_offsets:
		layer.phase += self.offset_of(id)
	return layer

## The outgoing layers behind `layer` that still have weight.
func list_fading(layer: _Layer, clock: float) -> Array[_Layer]:
	var fading: Array[_Layer] = []
	var record: int = layer.next
	while record != 0:
		var faded: _Layer = self.outgoing.read(record)
		if faded.weight_at(clock) > 0.0:
			fading.append(faded)
		record = faded.next
	return fading

func write(id: int, layer: _Layer, fading: Array[_Layer]) -> void:
	if self.outgoing.count > 1:
		self._release(self.own.read(id).next)
	layer.next = 0
	for index in range(fading.size() - 1, -1, -1):
		fading[index].next = layer.next
		layer.next = self._allocate()
		self.outgoing.write(layer.next, fading[index])
	self.own.write(id, layer)

func _allocate() -> int:
	if self._free_records.is_empty():
		self.outgoing.resize(self.outgoing.count + 1)
		return self.outgoing.count - 1
	var record: int = self._free_records[self._free_records.size() - 1]
	self._free_records.resize(self._free_records.size() - 1)
	return record

func _release(first_record: int) -> void:
	var record: int = first_record
	while record != 0:
		self._free_records.append(record)
		record = self.outgoing.read(record).next
