# Built from src/playback/shape_values.ts. Edit the source and run "npm run build".
@tool
## The values that instances have given blend shapes themselves. Nothing is kept until one does.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Records = preload("res://addons/gat/playback/records.gd")

## Each once.
var names: PackedStringArray = PackedStringArray()
## A value for each name, for every id up to the highest that has had one. SHAPE_UNSET leaves it to the clips.
var records: _Records = _Records.new(PackedFloat32Array())
## For each name, the farthest that a value has been outside 0 to 1, and how often any of those grew.
var excesses: PackedFloat32Array = PackedFloat32Array()
var excess_version: int = 0

static func find_excess(value: float) -> float:
	return maxf(0.0, maxf(value - 1.0, -value))

## Values stay with their names when the character changes.
func set_names(new_names: PackedStringArray) -> void:
	if new_names == names:
		return
	var kept: Array = self.save()
	names = new_names
	self.restore(kept)

func save() -> Array:
	return [names, records.words, excesses]

## Takes what `save` gave, with any names, or nothing.
func restore(saved: Array) -> void:
	var blank: PackedFloat32Array = PackedFloat32Array()
	blank.resize(names.size())
	excesses = blank.duplicate()
	excess_version += 1
	blank.fill(_FrameLayout.SHAPE_UNSET)
	records = _Records.new(blank)
	if saved.is_empty() or (saved[1]).is_empty():
		return
	var old_names: PackedStringArray = saved[0]
	var words: PackedFloat32Array = saved[1]
	var count: int = floori(float(words.size()) / old_names.size())
	if old_names == names:
		records.resize(count)
		records.write(0, words)
		excesses = saved[2]
		return
	for old in range(old_names.size()):
		var index: int = names.find(old_names[old])
		if index < 0:
			continue
		for id in range(count):
			self.set_value(id, index, words[id * old_names.size() + old])

func resize(count: int) -> void:
	if count < records.count:
		records.resize(count)

func forget(id: int) -> void:
	if id < records.count:
		records.reset(id)

func get_value(id: int, index: int) -> float:
	return records.words[id * names.size() + index] if id < records.count else _FrameLayout.SHAPE_UNSET

func set_value(id: int, index: int, value: float) -> void:
	var is_set: bool = value != _FrameLayout.SHAPE_UNSET
	if id >= records.count:
		if not is_set:
			return
		records.resize(id + 1)
	records.words[id * names.size() + index] = value
	records.dirty.mark(id)
	if not is_set or (value >= 0.0 and value <= 1.0) or self.find_excess(value) <= excesses[index]:
		return
	# With room to spare, so that a value that creeps up seldom makes the bounds grow.
	excesses[index] = 1.5 * self.find_excess(value)
	excess_version += 1

const MAX_VALUE: float = 1000.0

## Instances times names. With room to grow, their texture then stays within what any device allows.
const MAX_WORDS: int = 33554432
