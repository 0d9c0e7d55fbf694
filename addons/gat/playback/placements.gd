# Built from src/playback/placements.ts. Edit the source and run "npm run build".
@tool
## Where each instance stands, and where it stood a physics tick ago.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _CrowdBounds = preload("res://addons/gat/playback/crowd_bounds.gd")
const _Records = preload("res://addons/gat/playback/records.gd")

var current: _Records = _Records.new(_Words.rows_of(Transform3D.IDENTITY))
## Empty until a transform is set in a tick with interpolation on.
var previous: _Records = _Records.new(_Words.rows_of(Transform3D.IDENTITY))
var bounds: _CrowdBounds = _CrowdBounds.new()
## Whether moves made in physics ticks are drawn smoothly.
var interpolates: bool = false
var was_placed: bool = false
## Counts the instances that were added, so that a renderer can tell when one must not wait.
var arrivals: int = 0
# The first id and the count of each run that moved in that tick.
var _moved: Array[Vector2i] = []
var _moved_tick: int = -1

## Instances that remain keep their place. New ones get the identity transform, and are not yet in the bounds.
func resize(count: int) -> void:
	if previous.count > 0:
		if count < current.count:
			self._settle()
		previous.resize(count)
	current.resize(count)

## Puts every instance back at the origin, as if none had ever been placed.
func clear() -> void:
	if not was_placed:
		return
	var count: int = current.count
	self.resize(0)
	self.resize(count)
	self.teleport(0, count)
	bounds.forget()
	was_placed = false

func get_transform(id: int) -> Transform3D:
	return _Words.transform_at(current.words, id)

## Where the instance is drawn this frame.
func get_drawn_transform(id: int) -> Transform3D:
	var now: Transform3D = self.get_transform(id)
	var lag: float = self.find_lag()
	if lag == 0.0:
		return now
	var before: Transform3D = _Words.transform_at(previous.words, id)
	return self._mix(now, before, lag)

func set_transform(id: int, transform: Transform3D) -> void:
	var glides: bool = interpolates and self._begin_move(id, 1)
	_Words.write_transform(current.words, id * _Layout.MATRIX_WORDS, transform)
	current.dirty.mark(id)
	bounds.include(transform)
	was_placed = true
	if not glides and previous.count > 0:
		self.teleport(id, 1)

func set_rows(rows: PackedFloat32Array, first_id: int) -> void:
	var count: int = floori(float(rows.size()) / _Layout.MATRIX_WORDS)
	var glides: bool = interpolates and self._begin_move(first_id, count)
	current.write(first_id, rows)
	bounds.forget()
	was_placed = true
	if not glides:
		self.teleport(first_id, count)

## At least as large as any instance's.
func find_largest_scale() -> float:
	bounds.finish_scan(current)
	return bounds.scale

## Has instances drawn where they are now, with no glide from where they were.
func teleport(first_id: int, count: int) -> void:
	if previous.count > 0:
		previous.write(first_id, current.read(first_id, count))

## How far back towards the previous tick this frame is drawn: 0 unless something moved in the latest tick.
func find_lag() -> float:
	var has_moved: bool = interpolates and previous.count > 0 and _moved_tick == Engine.get_physics_frames()
	return 1.0 - Engine.get_physics_interpolation_fraction() if has_moved else 0.0

## Returns whether the move glides. One outside a tick does not, or it would be drawn late.
func _begin_move(first_id: int, count: int) -> bool:
	if not Engine.is_in_physics_frame():
		return false
	if _moved_tick != Engine.get_physics_frames():
		self._settle()
	_moved_tick = Engine.get_physics_frames()
	if previous.count == 0:
		previous.resize(current.count)
		self.teleport(0, current.count)
	_moved.append(Vector2i(first_id, count))
	return true

func _settle() -> void:
	if _moved.size() * _Records.SPLICE_SHARE > current.count:
		self.teleport(0, current.count)
	else:
		for run in _moved:
			self.teleport(run.x, run.y)
	_moved.clear()

# Straight between the rows, as the shaders do.
func _mix(first: Transform3D, second: Transform3D, blend: float) -> Transform3D:
	return Transform3D(first.basis.x.lerp(second.basis.x, blend), first.basis.y.lerp(second.basis.y, blend), first.basis.z.lerp(second.basis.z, blend), first.origin.lerp(second.origin, blend))
