# Built from src/core/pose/root_steps.ts. Edit the source and run "npm run build".
@tool
## The root motion of the present step, kept only for instances that were edited or asked about during it or since.
extends RefCounted

const _RootTravel = preload("res://addons/gat/core/pose/root_travel.gd")

## By step: the clock up to which it is gathered.
var times: PackedFloat64Array = PackedFloat64Array()
## Two travels for each step: the whole as AnimationMixer reports it, and what has yet to move the instance.
var words: PackedFloat32Array = PackedFloat32Array()
# A sparse set: an instance's entry counts only if that step names the instance too, so nothing needs clearing.
var _by_id: PackedInt32Array = PackedInt32Array()
var _ids: PackedInt32Array = PackedInt32Array()
var _count: int = 0
var _blank: _RootTravel = _RootTravel.new()

func clear() -> void:
	_count = 0

## -1 if it has none.
func find(id: int) -> int:
	if id >= _by_id.size():
		return -1
	var step: int = _by_id[id]
	return step if step < _count and _ids[step] == id else -1

func add(id: int, time: float) -> int:
	var step: int = _count
	if id >= _by_id.size():
		_by_id.resize(id + (id >> 2) + 8)
	if step == _ids.size():
		var size: int = step + (step >> 2) + 8
		_ids.resize(size)
		times.resize(size)
		words.resize(size * WORDS)
	_count += 1
	_by_id[id] = step
	_ids[step] = id
	times[step] = time
	_blank.reset()
	_blank.write(words, step * WORDS + REPORTED)
	_blank.write(words, step * WORDS + LEFT)
	return step

## Sets `left` to what has yet to move the instance, which then counts as applied.
func take_left(step: int, left: _RootTravel) -> void:
	left.read(words, step * WORDS + LEFT)
	_blank.write(words, step * WORDS + LEFT)

func forget(id: int) -> void:
	var step: int = self.find(id)
	if step >= 0:
		_ids[step] = -1

const REPORTED: int = 0

const LEFT: int = 10

const WORDS: int = 20
