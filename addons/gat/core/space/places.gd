# Built from src/core/space/places.ts. Edit the source and run "npm run build".
@tool
## Where each instance stands, and where it stood a physics tick or a navigation's step ago.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Glide = preload("res://addons/gat/core/space/glide.gd")
const _Journal = preload("res://addons/gat/core/space/journal.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")
const _Sizes = preload("res://addons/gat/core/space/sizes.gd")

var current: _Records = _Records.new(_Layout.MATRIX_WORDS)
## Empty until an instance glides.
var previous: _Records = _Records.new(_Layout.MATRIX_WORDS)
## The words of `current`: three rows of four floats for each instance, as in a MultiMesh's buffer.
var rows: PackedFloat32Array = self.current.words
## The instances that moved, or were added, shown, hidden or removed.
var moves: _Journal = _Journal.new()
var was_placed: bool = false
var glide: _Glide = _Glide.new()
## They are in what is drawn, and not in the rows.
var sizes: _Sizes = _Sizes.new()
## By id: 1 for an instance that the navigation leaves alone. Empty for a crowd that has none.
var is_unsteered: PackedByteArray = PackedByteArray()
## The physics tick in which moves are being made, if they are to be drawn smoothly. Else NO_TICK.
var tick: int = self.NO_TICK
var _glided_tick: int = self.NO_TICK
# The moves before this one are in `previous` too.
var _settled: int = -1
var _mixed: PackedFloat32Array = PackedFloat32Array()
var _drawn: _Rows = _Rows.new()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_mixed.resize(_Layout.MATRIX_WORDS)
	for axis in range(3):
		current.blank[axis * 5] = 1.0
		previous.blank[axis * 5] = 1.0

## Instances that remain keep their place. New ones get the identity transform.
func resize(count: int) -> void:
	var old_count: int = current.count
	if previous.count > 0:
		previous.resize(count)
	current.resize(count)
	moves.fit(count)
	if count == old_count + 1:
		moves.note(old_count)
	elif count != old_count:
		moves.note_all()

## Puts every instance back at the origin, as if none had ever been placed.
func clear() -> void:
	if not was_placed:
		return
	var count: int = current.count
	self.resize(0)
	self.resize(count)
	was_placed = false

## Call before rewriting an instance's rows in place.
func begin_move(_id: int) -> void:
	if tick != NO_TICK and (tick != _glided_tick or previous.count == 0):
		self._settle()

## Call after rewriting them.
func end_move(id: int) -> void:
	current.mark(id)
	moves.note(id)
	was_placed = true
	if tick == NO_TICK and previous.count > 0:
		previous.write(id, rows, id, 1)

## Takes the place of `end_move` for each of these. Call `begin_move` once before.
func end_moves(ids: PackedInt32Array) -> void:
	if ids.size() * 2 <= current.count or (tick == NO_TICK and previous.count > 0):
		for id in ids:
			self.end_move(id)
		return
	current.mark_range(0, current.count)
	moves.note_all()
	was_placed = true

func set_transform(id: int, transform: Transform3D) -> void:
	if tick != NO_TICK:
		self.begin_move(id)
	var rows: PackedFloat32Array = self.rows
	var at: int = id * _Layout.MATRIX_WORDS
	rows[at] = transform.basis.x.x
	rows[at + 1] = transform.basis.y.x
	rows[at + 2] = transform.basis.z.x
	rows[at + 3] = transform.origin.x
	rows[at + 4] = transform.basis.x.y
	rows[at + 5] = transform.basis.y.y
	rows[at + 6] = transform.basis.z.y
	rows[at + 7] = transform.origin.y
	rows[at + 8] = transform.basis.x.z
	rows[at + 9] = transform.basis.y.z
	rows[at + 10] = transform.basis.z.z
	rows[at + 11] = transform.origin.z
	self.end_move(id)

func set_rows(rows: PackedFloat32Array, first: int, count: int) -> void:
	self.begin_move(first)
	current.write(first, rows, 0, count)
	var most_noted: int = _Records.SHORTEST_RUN if current.is_scripted else current.count >> 2
	if count > most_noted:
		moves.note_all()
	else:
		for id in range(first, first + count):
			moves.note(id)
	was_placed = true
	if tick == NO_TICK:
		self.teleport(first, count)

## Has instances drawn where they are now, with no glide from where they were.
func teleport(first: int, count: int) -> void:
	if previous.count > 0:
		previous.write(first, rows, first, count)

## Call before writing the previous rows.
func keep_previous() -> void:
	if previous.count > 0:
		return
	previous.resize(current.count)
	self.teleport(0, current.count)

## Call after rewriting both the current and the previous rows of these rising ids, from place `first` on.
func end_glides(ids: PackedInt32Array, first: int) -> void:
	var count: int = ids.size() - first
	if count == 0:
		return
	var span: int = ids[ids.size() - 1] + 1 - ids[first]
	if count * 2 > span:
		current.mark_range(ids[first], span)
		previous.mark_range(ids[first], span)
	else:
		for place in range(first, ids.size()):
			current.mark(ids[place])
			previous.mark(ids[place])
	for place in range(first, ids.size()):
		moves.note(ids[place])

func is_steered(id: int) -> bool:
	return id < is_unsteered.size() and is_unsteered[id] == 0

## Where an instance is at this moment, at its size: between the last two steps of its navigation, if it has one.
func read_drawn(id: int, result: _Rows) -> void:
	self._read_between(id, 0.0, result)

func has_glided_in(tick: int) -> bool:
	return previous.count > 0 and _glided_tick == tick

func get_transform(id: int) -> Transform3D:
	var rows: PackedFloat32Array = self.rows
	var at: int = id * _Layout.MATRIX_WORDS
	return Transform3D(Vector3(rows[at], rows[at + 4], rows[at + 8]), Vector3(rows[at + 1], rows[at + 5], rows[at + 9]), Vector3(rows[at + 2], rows[at + 6], rows[at + 10]), Vector3(rows[at + 3], rows[at + 7], rows[at + 11]))

## `tick_lag` is how far back towards the previous tick. It goes straight between the rows, as the shaders do.
func get_drawn_transform(id: int, tick_lag: float) -> Transform3D:
	self._read_between(id, tick_lag, _drawn)
	return _drawn.to_transform()

## The sum of the squares of the basis. No direction is stretched by more than its root, even with shear.
static func find_squared_size(rows: PackedFloat32Array, at: int) -> float:
	var top: float = rows[at] * rows[at] + rows[at + 1] * rows[at + 1] + rows[at + 2] * rows[at + 2]
	var middle: float = rows[at + 4] * rows[at + 4] + rows[at + 5] * rows[at + 5] + rows[at + 6] * rows[at + 6]
	return top + middle + (rows[at + 8] * rows[at + 8] + rows[at + 9] * rows[at + 9] + rows[at + 10] * rows[at + 10])

## Gershgorin's bound on the square of how far the basis stretches anything. Without shear it is exact.
static func find_squared_stretch(rows: PackedFloat32Array, at: int) -> float:
	var xy: float = absf(multiply_axes(rows, at, at + 1))
	var xz: float = absf(multiply_axes(rows, at, at + 2))
	var yz: float = absf(multiply_axes(rows, at + 1, at + 2))
	var x: float = multiply_axes(rows, at, at) + xy + xz
	var y: float = multiply_axes(rows, at + 1, at + 1) + xy + yz
	var bound: float = maxf(maxf(x, y), multiply_axes(rows, at + 2, at + 2) + xz + yz)
	return minf(bound, find_squared_size(rows, at))

static func multiply_axes(rows: PackedFloat32Array, one: int, other: int) -> float:
	return rows[one] * rows[other] + rows[one + 4] * rows[other + 4] + rows[one + 8] * rows[other + 8]

## The ids of a sample, spread by the golden ratio so that the rows of a formation do not show in it.
func pick_sample(number: int) -> int:
	return (((number * 2654435769) & 4294967295) * current.count) >> 32

func _read_between(id: int, tick_lag: float, result: _Rows) -> void:
	var at: int = id * _Layout.MATRIX_WORDS
	var lag: float = 0.0 if previous.count == 0 else glide.find_lag(id, tick_lag)
	if lag == 0.0:
		result.read(rows, at)
	else:
		for word in range(_Layout.MATRIX_WORDS):
			_mixed[word] = lerpf(rows[at + word], previous.words[at + word], lag)
		result.read(_mixed, 0)
	if sizes.least != 1.0 or sizes.most != 1.0:
		result.scale_basis(sizes.find(id))

## Starts a tick: whatever moved since the last one glides on from where it is now.
func _settle() -> void:
	var moves: _Journal = self.moves
	var is_first: bool = previous.count == 0
	if is_first:
		previous.resize(current.count)
	if is_first or moves.is_lost(_settled) or current.prefers_bulk(moves.total - _settled):
		self.teleport(0, current.count)
	else:
		for position in range(_settled, moves.total):
			self.teleport(moves.id_at(position), 1)
	_settled = moves.total
	_glided_tick = tick

const NO_TICK: int = -1
