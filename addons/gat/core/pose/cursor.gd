# Built from src/core/pose/cursor.ts. Edit the source and run "npm run build".
@tool
## Decodes the tracks of a packed clip at one moment. shaders/parts/sampling.inc has the same functions.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _ClipStore = preload("res://addons/gat/core/pose/clip_store.gd")

var store: _ClipStore = _ClipStore.new()
var last_frame: int = 1
## The clip's length in frames. Its last interval may be short.
var clip_end: float = 1.0
var _is_mirrored: bool = false
var _clip: int = 0
var _clip_floats: int = 0
var _frames: int = 0
var _frame_words: int = 0
var _interpolation: int = 0
# The frame before the moment, and how far the moment is on the way to the next.
var _index: int = 0
var _blend: float = 0.0
var _before: _Turn = _Turn.new()
var _after: _Turn = _Turn.new()
var _other_start: _Turn = _Turn.new()
var _other_step: _Turn = _Turn.new()

## The store must have the clip. `progress` is a share of its length.
func seek(slot: int, progress: float, interpolation: int) -> void:
	var clips: _ClipStore = store
	var words: PackedInt32Array = clips.words
	var floats: PackedFloat32Array = clips.floats
	var original: int = clips.originals[slot]
	var clip: int = clips.addresses[original]
	var head: int = clips.float_addresses[original]
	_is_mirrored = original != slot
	_clip = clip
	_clip_floats = head
	_frames = clip + words[clip + _Layout.CLIP_FRAMES_ADDRESS]
	_frame_words = words[clip + _Layout.CLIP_FRAME_WORDS]
	_interpolation = interpolation
	last_frame = words[clip + _Layout.CLIP_FRAME_COUNT] - 1
	clip_end = floats[head + _Layout.CLIP_LENGTH] * floats[head + _Layout.CLIP_FRAME_RATE]
	var moment: float = minf(progress, 1.0) * clip_end if progress > 0.0 else 0.0
	_index = mini(int(moment), last_frame - 1)
	_blend = minf((moment - float(_index)) / self._span(_index), 1.0)

## The track must be stored. `record` counts from the clip's start.
func sample_track(track_flags: int, size: int, record: int, value: _Turn) -> void:
	if (track_flags & _Layout.TRACK_ANIMATED) == 0:
		var floats: PackedFloat32Array = store.floats
		var at: int = _clip_floats + record
		value.put(floats[at], floats[at + 1], floats[at + 2], floats[at + 3] if size == 4 else 0.0)
	elif (track_flags & _Layout.TRACK_STEPPED) != 0 or _interpolation == _FrameLayout.INTERPOLATION_STEPPED:
		self._decode(size, record, _index + int(_blend > _Layout.STEP_THRESHOLD), value)
	else:
		var after: _Turn = _after
		self._decode(size, record, _index, value)
		self._decode(size, record, _index + 1, after)
		if _interpolation >= _FrameLayout.INTERPOLATION_SMOOTH:
			self._smooth(size, record, value)
		elif size == 3:
			value.mix(1.0 - _blend, after, _blend)
		else:
			value.unit()
			after.unit()
			value.slerp(after, _blend)
			return
	if size == 4:
		value.unit()

## Sets `middle` to the middle of the range of a stored track of three numbers, and returns how far it strays from that.
func measure_track(track_flags: int, record: int, middle: _Turn) -> float:
	var floats: PackedFloat32Array = store.floats
	var at: int = _clip_floats + record
	middle.put(floats[at], floats[at + 1], floats[at + 2], 0.0)
	if (track_flags & _Layout.TRACK_ANIMATED) == 0:
		return 0.0
	var xy: int = store.words[_clip + record + 6]
	var z: int = store.words[_clip + record + 7]
	var half: _Turn = _after
	half.put(floats[at + 3] * self._half_range(xy), floats[at + 4] * self._half_range(xy >> _Layout.FIELD_SECOND_WIDTH_SHIFT), floats[at + 5] * self._half_range(z), 0.0)
	middle.mix(1.0, half, 1.0)
	return sqrt(half.dot(half))

func record_words(track_flags: int, size: int) -> int:
	if (track_flags & _Layout.TRACK_STORED) == 0:
		return 0
	return size if (track_flags & _Layout.TRACK_ANIMATED) == 0 else size * 2 + _Layout.TRACK_FIELDS

## In steps, for the width in a field's lowest bits.
func _half_range(field: int) -> float:
	return 0.5 * float((1 << (field & _Layout.FIELD_MASK)) - 1)

## The length of the interval after a frame.
func _span(index: int) -> float:
	return clip_end - float(index) if index == last_frame - 1 else 1.0

## Catmull-Rom. `value` comes in as the frame before. Across a loop's seam the next interval is taken as a difference,
## so a root that travels keeps its pace.
func _smooth(size: int, record: int, value: _Turn) -> void:
	var blend: float = _blend
	var span: float = self._span(_index)
	_before.copy(value)
	value.mix(1.0 - blend, _after, blend)
	for side in range(-1, 2, 2):
		var other: int = posmod(_index + side, last_frame)
		if other != _index + side and _interpolation != _FrameLayout.INTERPOLATION_SMOOTH_LOOP:
			continue
		self._decode(size, record, other, _other_start)
		self._decode(size, record, other + 1, _other_step)
		_other_step.mix(1.0, _other_start, -1.0)
		var is_flipped: bool = size == 4 and _other_start.dot(_before if side < 0 else _after) < 0.0
		var ratio: float = span / (span + self._span(other))
		var pull: float = blend * (1.0 - blend) * (1.0 - blend if side < 0 else -blend)
		value.mix(1.0, _other_step, pull * (-ratio if is_flipped else ratio))
		value.mix(1.0, _after, pull * (ratio - 1.0))
		value.mix(1.0, _before, pull * (1.0 - ratio))

func _decode(size: int, record: int, frame: int, value: _Turn) -> void:
	var words: PackedInt32Array = store.words
	var floats: PackedFloat32Array = store.floats
	var address: int = _frames + frame * _frame_words
	var fields: int = _clip + record + size * 2
	var xy: int = self._read_field(words, words[fields], address)
	var zw: int = self._read_field(words, words[fields + 1], address)
	var least: int = _clip_floats + record
	var steps: int = least + size
	value.put(floats[least] + floats[steps] * float(xy & LOW_BITS), floats[least + 1] + floats[steps + 1] * float(xy >> 32), floats[least + 2] + floats[steps + 2] * float(zw & LOW_BITS), floats[least + 3] + floats[steps + 3] * float(zw >> 32) if size == 4 else 0.0)

## Returns the first code in the low 32 bits, and the second above them.
func _read_field(words: PackedInt32Array, signed_field: int, frame_address: int) -> int:
	var field: int = signed_field & LOW_BITS
	var first_width: int = field & _Layout.FIELD_MASK
	var second_width: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK
	var address: int = frame_address + (field >> _Layout.FIELD_WORD_SHIFT)
	var first: int = (words[address] & LOW_BITS) >> ((field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK)
	var second: int = words[address + 1] if first_width + second_width > 32 else first >> first_width
	return (first & ((1 << first_width) - 1)) | ((second & ((1 << second_width) - 1)) << 32)

const LOW_BITS: int = 4294967295
