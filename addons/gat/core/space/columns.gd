# Built from src/core/space/columns.ts. Edit the source and run "npm run build".
@tool
## Reads and writes one kind of value for a list of instances. Removed ones are passed over, and read as new ones would.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Trig = preload("res://addons/gat/core/math/trig.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

## What `read` found.
var floats: PackedFloat32Array = PackedFloat32Array()
var _roll: _Roll
var _places: _Places
var _looks: _Looks

func _init(roll: _Roll, places: _Places, looks: _Looks):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	_looks = looks

## How many floats a value has.
static func find_width(kind: int) -> int:
	if kind == YAWS:
		return 1
	if kind == POSITIONS or kind == SCALES:
		return 3
	return 4 if kind == COLORS or kind == CUSTOM_DATA else _Layout.MATRIX_WORDS

## With no early way out, the native build tests several at once. A script is faster with `find_not_finite`.
static func are_finite(values: PackedFloat32Array) -> bool:
	var result: bool = true
	for value in values:
		if not is_finite(value):
			result = false
	return result

## The place of the first float that is not finite, or -1.
static func find_not_finite(values: PackedFloat32Array) -> int:
	# A sum of 32-bit floats cannot overflow in 64 bits, so one test serves for eight.
	var start: int = 0
	var last: int = values.size() - 8
	while start <= last:
		var sum: float = values[start] + values[start + 1] + (values[start + 2] + values[start + 3])
		if not is_finite(sum + (values[start + 4] + values[start + 5] + (values[start + 6] + values[start + 7]))):
			break
		start += 8
	for at in range(start, values.size()):
		if not is_finite(values[at]):
			return at
	return -1

## Leaves `floats` empty if an id is out of range.
func read(kind: int, ids: PackedInt32Array) -> void:
	var width: int = self.find_width(kind)
	floats.resize(ids.size() * width if _roll.are_in_range(ids) else 0)
	if floats.is_empty():
		return
	var is_look: bool = kind == COLORS or kind == CUSTOM_DATA
	var stride: int = _FrameLayout.LOOK_WORDS if is_look else _Layout.MATRIX_WORDS
	var words: PackedFloat32Array = _looks.words if is_look else _places.rows
	var blank: PackedFloat32Array = _looks.records.blank if is_look else _places.current.blank
	for place in range(ids.size()):
		if _roll.has_instance(ids[place]):
			self._read_one(kind, words, ids[place] * stride, place * width)
		else:
			self._read_one(kind, blank, 0, place * width)

## Returns DONE, BAD_ID, BAD_LENGTH, or the place of a float that is refused.
func write(kind: int, ids: PackedInt32Array, values: PackedFloat32Array) -> int:
	var width: int = self.find_width(kind)
	if values.size() != ids.size() * width:
		return BAD_LENGTH
	if not _roll.are_in_range(ids):
		return BAD_ID
	var bad: int = self.find_not_finite(values)
	if bad >= 0:
		return bad
	if kind == SCALES:
		for at in range(values.size()):
			if values[at] <= 0.0:
				return at
	if kind == COLORS:
		self._write_looks(_FrameLayout.LOOK_COLOR, ids, values)
	elif kind == CUSTOM_DATA:
		self._write_looks(_FrameLayout.LOOK_CUSTOM, ids, values)
	elif not ids.is_empty():
		self._write_places(kind, ids, values)
	return DONE

func _write_looks(word: int, ids: PackedInt32Array, values: PackedFloat32Array) -> void:
	for place in range(ids.size()):
		var at: int = place * 4
		if _roll.has_instance(ids[place]):
			_looks.set_color(ids[place], word, values[at], values[at + 1], values[at + 2], values[at + 3])

func _write_places(kind: int, ids: PackedInt32Array, values: PackedFloat32Array) -> void:
	var rows: PackedFloat32Array = _places.rows
	var presences: PackedByteArray = _roll.presences
	_places.begin_move(ids[0])
	for place in range(ids.size()):
		var id: int = ids[place]
		var start: int = id * _Layout.MATRIX_WORDS
		if presences[id] == _FrameLayout.PRESENCE_REMOVED:
			continue
		if kind == POSITIONS:
			rows[start + 3] = values[place * 3]
			rows[start + 7] = values[place * 3 + 1]
			rows[start + 11] = values[place * 3 + 2]
		elif kind == YAWS:
			self._turn_to(start, values[place])
		elif kind == SCALES:
			for axis in range(3):
				self._stretch_to(start, axis, values[place * 3 + axis])
		else:
			self._copy_rows(kind == AXES, start, values, place * _Layout.MATRIX_WORDS)
	_places.end_moves(ids)

func _read_one(kind: int, words: PackedFloat32Array, start: int, at: int) -> void:
	var values: PackedFloat32Array = floats
	if kind == POSITIONS:
		values[at] = words[start + 3]
		values[at + 1] = words[start + 7]
		values[at + 2] = words[start + 11]
	elif kind == YAWS:
		values[at] = _Trig.angle_of(-words[start + 8], words[start]) if self._lies_flat(words, start) else _Trig.angle_of(words[start + 2], words[start + 10])
	elif kind == SCALES:
		for axis in range(3):
			values[at + axis] = self._find_length(words, start + axis)
	elif kind == COLORS or kind == CUSTOM_DATA:
		var word: int = _FrameLayout.LOOK_COLOR if kind == COLORS else _FrameLayout.LOOK_CUSTOM
		for part in range(4):
			values[at + part] = words[start + word + part]
	else:
		for entry in range(_Layout.MATRIX_WORDS):
			values[at + entry] = words[start + entry]

func _copy_rows(is_by_axis: bool, start: int, values: PackedFloat32Array, at: int) -> void:
	var rows: PackedFloat32Array = _places.rows
	if is_by_axis:
		for column in range(4):
			rows[start + column] = values[at + column * 3]
			rows[start + column + 4] = values[at + column * 3 + 1]
			rows[start + column + 8] = values[at + column * 3 + 2]
	else:
		for entry in range(_Layout.MATRIX_WORDS):
			rows[start + entry] = values[at + entry]

## Turns about the crowd's y axis, so that a tilt and a scale stay.
func _turn_to(start: int, yaw: float) -> void:
	var rows: PackedFloat32Array = _places.rows
	var is_flat: bool = self._lies_flat(rows, start)
	var ahead_x: float = -rows[start + 8] if is_flat else rows[start + 2]
	var ahead_z: float = rows[start] if is_flat else rows[start + 10]
	var length: float = sqrt(ahead_x * ahead_x + ahead_z * ahead_z)
	if length == 0.0:
		return
	var angle: float = fmod(yaw, TAU) if absf(yaw) > LARGEST_YAW else yaw
	var new_x: float = _Trig.sine(angle) / length
	var new_z: float = _Trig.cosine(angle) / length
	var sine: float = new_x * ahead_z - new_z * ahead_x
	var cosine: float = new_x * ahead_x + new_z * ahead_z
	for at in range(start, start + 3):
		var x: float = rows[at]
		var z: float = rows[at + 8]
		rows[at] = x * cosine + z * sine
		rows[at + 8] = z * cosine - x * sine

## An axis that had no length takes the crowd's own direction.
func _stretch_to(start: int, axis: int, scale: float) -> void:
	var rows: PackedFloat32Array = _places.rows
	var at: int = start + axis
	var length: float = self._find_length(rows, at)
	if length == 0.0:
		rows[at + axis * 4] = scale
	else:
		for row in range(3):
			rows[at + row * 4] = rows[at + row * 4] * (scale / length)

func _find_length(rows: PackedFloat32Array, at: int) -> float:
	return sqrt(rows[at] * rows[at] + rows[at + 4] * rows[at + 4] + rows[at + 8] * rows[at + 8])

## With the z axis upright, only the x axis tells the yaw.
func _lies_flat(rows: PackedFloat32Array, start: int) -> bool:
	return absf(rows[start + 2]) + absf(rows[start + 10]) <= FLAT_SLOPE * absf(rows[start + 6])

const POSITIONS: int = 0

const YAWS: int = 1

const SCALES: int = 2

const TRANSFORMS: int = 3

const COLORS: int = 4

const CUSTOM_DATA: int = 5

## A transform as its x, y and z axes and its origin. It is only written.
const AXES: int = 6

const DONE: int = -1

const BAD_ID: int = -2

const BAD_LENGTH: int = -3

const FLAT_SLOPE: float = 0.00001

## Radians. The sine's own way of taking off whole turns loses its digits far beyond this.
const LARGEST_YAW: float = 1000000.0
