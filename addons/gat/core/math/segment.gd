# Built from src/core/math/segment.ts. Edit the source and run "npm run build".
@tool
## A line between two points. A place on it is a share of its length, which is the same in every space.
extends RefCounted

const _Box = preload("res://addons/gat/core/math/box.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")

var start: _Vector = _Vector.new()
## From its start to its end.
var way: _Vector = _Vector.new()
var _enters: float = 0.0
var _leaves: float = 0.0

func read(words: PackedFloat64Array, at: int) -> void:
	start.put(words[at], words[at + 1], words[at + 2])
	way.put(words[at + 3], words[at + 4], words[at + 5])

func write(words: PackedFloat64Array, at: int) -> void:
	words[at] = start.x
	words[at + 1] = start.y
	words[at + 2] = start.z
	words[at + 3] = way.x
	words[at + 4] = way.y
	words[at + 5] = way.z

## Becomes another segment as seen from within a transform, which it inverts. Returns false if that is flat.
func put_within(rows: _Rows, outer_start: _Vector, outer_way: _Vector) -> bool:
	if not rows.invert():
		return false
	rows.map_point(outer_start, start)
	rows.map_direction(outer_way, way)
	return true

## Becomes itself as seen from within a pose. Returns false if that is flat.
func go_within_pose(pose: _Pose) -> bool:
	var scale: _Vector = pose.scale
	var from_point: _Vector = start
	var along: _Vector = way
	if scale.x * scale.y * scale.z == 0.0:
		return false
	from_point.put_difference(from_point, pose.position)
	from_point.rotate_back(pose.rotation)
	along.rotate_back(pose.rotation)
	if scale.x == 1.0 and scale.y == 1.0 and scale.z == 1.0:
		return true
	from_point.put(from_point.x / scale.x, from_point.y / scale.y, from_point.z / scale.z)
	along.put(along.x / scale.x, along.y / scale.y, along.z / scale.z)
	return true

## Whether its part up to a share comes into a sphere, which is a centre and a radius. One below 0 is empty.
func meets_sphere(words: PackedFloat32Array, at: int, share: float) -> bool:
	var along: _Vector = way
	var radius: float = words[at + 3]
	var x: float = words[at] - start.x
	var y: float = words[at + 1] - start.y
	var z: float = words[at + 2] - start.z
	var toward: float = x * along.x + y * along.y + z * along.z
	if toward > 0.0:
		var closest: float = minf(toward / along.length_squared(), share)
		x -= along.x * closest
		y -= along.y * closest
		z -= along.z * closest
	return radius >= 0.0 and x * x + y * y + z * z <= radius * radius

## Where it enters, which is 0 if it starts inside, or INF.
func enter_box(box: _Box) -> float:
	_enters = 0.0
	_leaves = 1.0
	var meets: bool = self._cut(start.x, way.x, box.low_x, box.high_x) and self._cut(start.z, way.z, box.low_z, box.high_z) and self._cut(start.y, way.y, box.low_y, box.high_y)
	return _enters if meets else INF

## The same for a capsule about the y axis, whose caps have their centres at two heights.
func enter_capsule(low: float, high: float, radius: float) -> float:
	var nearest: float = INF
	if self._cut_round(0.0, 0.0, radius) and self._cut(start.y, way.y, low, high):
		nearest = _enters
	if self._cut_round(start.y - low, way.y, radius):
		nearest = minf(nearest, _enters)
	if self._cut_round(start.y - high, way.y, radius):
		nearest = minf(nearest, _enters)
	return nearest

## Keeps the part that lies between two values on one axis. Returns whether any is left.
func _cut(origin: float, pace: float, low: float, high: float) -> bool:
	if pace == 0.0:
		return origin >= low and origin <= high
	var first: float = ((low if pace > 0.0 else high) - origin) / pace
	var last: float = ((high if pace > 0.0 else low) - origin) / pace
	if first > _enters:
		_enters = first
	if last < _leaves:
		_leaves = last
	return _enters <= _leaves and first <= last

## Starts over with the part inside a sphere that is `y` below the start. With no `y` and no `rise` it is a cylinder.
func _cut_round(y: float, rise: float, radius: float) -> bool:
	var squared: float = way.x * way.x + rise * rise + way.z * way.z
	var toward: float = start.x * way.x + y * rise + start.z * way.z
	var closest: float = 0.0 if squared == 0.0 else -toward / squared
	var aside_x: float = start.x + way.x * closest
	var aside_y: float = y + rise * closest
	var aside_z: float = start.z + way.z * closest
	var inside: float = radius * radius - (aside_x * aside_x + aside_y * aside_y + aside_z * aside_z)
	if not (inside >= 0.0):
		return false
	var half: float = INF if squared == 0.0 else sqrt(inside / squared)
	_enters = maxf(0.0, closest - half)
	_leaves = minf(1.0, closest + half)
	return _enters <= _leaves

const WORDS: int = 6
