# Built from src/core/entry/place_calls.ts. Edit the source and run "npm run build".
@tool
## The calls about where instances stand.
extends "res://addons/gat/core/entry/roll_calls.gd"

const _Layout = preload("res://addons/gat/data/layout.gd")
const _RollCalls = preload("res://addons/gat/core/entry/roll_calls.gd")

var _sizes: PackedFloat32Array = PackedFloat32Array()

## Returns false for a bad id or number.
func set_transform(id: int, transform: Transform3D) -> bool:
	var x: float = transform.basis.x.x + transform.basis.x.y + transform.basis.x.z
	var y: float = transform.basis.y.x + transform.basis.y.y + transform.basis.y.z
	var z: float = transform.basis.z.x + transform.basis.z.y + transform.basis.z.z
	var origin: float = transform.origin.x + transform.origin.y + transform.origin.z
	if not is_finite(x + y + z + origin) or not roll.has_instance(id):
		return false
	places.set_transform(id, transform)
	return true

func get_transform(id: int) -> Transform3D:
	if id >= 0 and id < roll.count:
		return places.get_transform(id)
	return Transform3D(Vector3(1.0, 0.0, 0.0), Vector3(0.0, 1.0, 0.0), Vector3(0.0, 0.0, 1.0), Vector3(0.0, 0.0, 0.0))

## `lag` is how far back towards the previous tick the frame is drawn.
func get_drawn_transform(id: int, lag: float) -> Transform3D:
	if id >= 0 and id < roll.count:
		return places.get_drawn_transform(id, lag)
	return self.get_transform(id)

## Returns false for a bad id, length or number. A caller that has a faster test of the numbers says `are_finite`.
func set_rows(rows: PackedFloat32Array, first: int, are_finite: bool) -> bool:
	var count: int = int(float(rows.size()) / float(_Layout.MATRIX_WORDS))
	if count * _Layout.MATRIX_WORDS != rows.size() or first < 0 or first > roll.count - count:
		return false
	if not are_finite and not _Columns.are_finite(rows):
		return false
	places.set_rows(rows, first, count)
	return true

## The rows of the first `count` instances, or of all if there are fewer.
func read_rows(count: int) -> PackedFloat32Array:
	if count >= roll.count:
		return places.rows.duplicate()
	return places.rows.slice(0, maxi(count, 0) * _Layout.MATRIX_WORDS)

func was_placed() -> bool:
	return places.was_placed

func clear_places() -> void:
	places.clear()

## Changes whenever a transform, the count or an instance's visibility does.
func count_moves() -> int:
	return places.moves.total

## The physics tick in which the coming moves are made, if they are to be drawn smoothly. Else -1.
func set_tick(tick: int) -> void:
	places.tick = tick

func has_previous() -> bool:
	return places.previous.count > 0

func has_glided_in(tick: int) -> bool:
	return places.has_glided_in(tick)

func teleport(first: int, count: int) -> void:
	if first >= 0 and count > 0 and count <= roll.count - first:
		places.teleport(first, count)

## Call once a frame, before `get_bounds`. The fallback takes several frames over a large crowd, unless it `must_finish`.
func measure_bounds(must_finish: bool) -> void:
	if must_finish:
		bounds.finish()
	else:
		bounds.measure()

## `reach` is how far an unscaled instance reaches from its origin.
func get_bounds(reach: float) -> AABB:
	return bounds.get_box(reach * places.sizes.most)

## Both must be above 0, and in order.
func set_sizes(least: float, most: float, seed_bits: int) -> void:
	places.sizes.least = least
	places.sizes.most = most
	places.sizes.seed_bits = seed_bits

func get_size(id: int) -> float:
	return places.sizes.find(id) if id >= 0 and id < roll.count else 1.0

## Empty if an id is out of range.
func read_sizes(ids: PackedInt32Array) -> PackedFloat32Array:
	_sizes.clear()
	if roll.are_in_range(ids):
		for id in ids:
			_sizes.append(places.sizes.find(id))
	return _sizes.duplicate()
