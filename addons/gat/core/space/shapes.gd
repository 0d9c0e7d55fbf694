# Built from src/core/space/shapes.ts. Edit the source and run "npm run build".
@tool
## The values that instances have given blend shapes themselves. Nothing is kept until one does.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")

## A value for each shape, for every id up to the highest that has had one. SHAPE_UNSET leaves it to the clips.
var records: _Records = _Records.new(1)
## For each shape, the farthest that a value has been outside 0 to 1, and how often any of those grew.
var excesses: PackedFloat32Array = PackedFloat32Array()
var excess_version: int = 0
## For each shape, the least and the most that any instance has given it.
var spans: PackedFloat32Array = PackedFloat32Array()

static func find_excess(value: float) -> float:
	return maxf(0.0, maxf(value - 1.0, -value))

## Starts over with the records in `words`. `sources` has each shape's place among those of `old_excesses`, or -1.
func restore(sources: PackedInt32Array, words: PackedFloat32Array, old_excesses: PackedFloat32Array) -> void:
	var records: _Records = self.records
	var old_size: int = old_excesses.size()
	var count: int = 0 if old_size == 0 else int(float(words.size()) / float(old_size))
	records.resize(0)
	records.record_words = maxi(1, sources.size())
	records.blank.resize(records.record_words)
	records.blank.fill(_FrameLayout.SHAPE_UNSET)
	excesses.clear()
	excesses.resize(sources.size())
	excess_version += 1
	var is_same: bool = old_size == sources.size()
	for shape in range(sources.size()):
		is_same = is_same and sources[shape] == shape
		if sources[shape] < 0:
			continue
		excesses[shape] = old_excesses[sources[shape]]
		records.resize(count)
	if is_same:
		records.write(0, words, 0, records.count)
	else:
		for moved in range(sources.size()):
			if sources[moved] >= 0:
				self._copy(moved, words, sources[moved], old_size)
	self._measure_spans()

func follow_count(count: int) -> void:
	if count < records.count:
		records.resize(count)

func forget(id: int) -> void:
	if id < records.count:
		records.reset(id)

func get_value(id: int, shape: int) -> float:
	return records.words[id * records.record_words + shape] if id < records.count else _FrameLayout.SHAPE_UNSET

func set_value(id: int, shape: int, value: float) -> void:
	var records: _Records = self.records
	var is_set: bool = value != _FrameLayout.SHAPE_UNSET
	if id >= records.count:
		if not is_set:
			return
		records.resize(id + 1)
	records.words[id * records.record_words + shape] = value
	records.mark(id)
	self._widen_span(shape, value)
	if not is_set or (value >= 0.0 and value <= 1.0) or self.find_excess(value) <= excesses[shape]:
		return
	# With room to spare, so that a value that creeps up seldom makes the bounds grow.
	excesses[shape] = 1.5 * self.find_excess(value)
	excess_version += 1

func _measure_spans() -> void:
	spans.clear()
	for shape in range(excesses.size()):
		spans.append(INF)
		spans.append(-INF)
		for id in range(records.count):
			self._widen_span(shape, self.get_value(id, shape))

func _widen_span(shape: int, value: float) -> void:
	if value == _FrameLayout.SHAPE_UNSET:
		return
	spans[2 * shape] = minf(spans[2 * shape], value)
	spans[2 * shape + 1] = maxf(spans[2 * shape + 1], value)

func _copy(shape: int, words: PackedFloat32Array, old_shape: int, old_size: int) -> void:
	var records: _Records = self.records
	for id in range(records.count):
		records.words[id * records.record_words + shape] = words[id * old_size + old_shape]

const MAX_VALUE: float = 1000.0

## Instances times shapes. With room to grow, their texture then stays within what any device allows.
const MAX_WORDS: int = 33554432
