# Built from src/movement/motion_feed.ts. Edit the source and run "npm run build".
@tool
## Hands a step's motion to a crowd's core. A large crowd gets it in runs of rising ids, one in each frame until the next
## step, so that every frame has the same share of the writing and the uploads.
extends RefCounted

const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Core = preload("res://addons/gat/core/core.gd")
const _Glide = preload("res://addons/gat/core/space/glide.gd")

var _core
var _records: PackedFloat32Array = PackedFloat32Array()
# How many records have been written, and the first id that has not had its turn.
var _written: int = 0
var _first_waiting: int = _Glide.NONE_WAITING
# The share of a step by which each id's turn comes after that of the one before.
var _slope: float = 0.0
var _count: int = 0
var _is_gliding: bool = false

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

## The step before must be finished. With `spreads`, ids take turns.
func begin(records: PackedFloat32Array, step: int, spreads: bool) -> void:
	var has_moved: bool = _core.begin_motion(step)
	_records = records
	_written = 0
	_first_waiting = 0
	_count = _core.get_count()
	_is_gliding = not records.is_empty() or has_moved
	_slope = 1.0 / maxi(_count, 1) if spreads and _is_gliding else 0.0

## For the glides of a loaded state, which has no records left.
func resume() -> void:
	self.stop()
	_is_gliding = true

func stop() -> void:
	_records = PackedFloat32Array()
	_first_waiting = _Glide.NONE_WAITING
	_slope = 0.0
	_is_gliding = false
	_core.set_glide(0.0, 0.0, _Glide.NONE_WAITING)

func has_waiting() -> bool:
	return _first_waiting != _Glide.NONE_WAITING

## `phase` is the share of the step that has passed. While some wait, the core must have no changes left to take.
func show(phase: float) -> void:
	if self.has_waiting():
		self._write_below(_count if _slope == 0.0 else floori(phase * _count) + 1)
	if _is_gliding:
		_core.set_glide(1.0 - phase, _slope, _first_waiting)

func finish() -> void:
	if self.has_waiting():
		self._write_below(_count)

func _write_below(end: int) -> void:
	var records: PackedFloat32Array = _records
	var is_last: bool = end >= _count
	if not is_last and end <= _first_waiting:
		return
	var first: int = _written
	_written = self._count_below(_Glide.NONE_WAITING if is_last else end)
	_first_waiting = _Glide.NONE_WAITING if is_last else end
	var words: int = _Exchange.MOTION_SIZE
	var run: PackedFloat32Array = records if first == 0 and is_last else records.slice(first * words, _written * words)
	_core.write_motion(run, _first_waiting)
	if is_last:
		_records = PackedFloat32Array()

func _count_below(id: int) -> int:
	var low: int = _written
	var high: int = floori(float(_records.size()) / _Exchange.MOTION_SIZE)
	while low < high:
		var middle: int = (low + high) >> 1
		if _records[middle * _Exchange.MOTION_SIZE + _Exchange.MOTION_ID] < id:
			low = middle + 1
		else:
			high = middle
	return low
