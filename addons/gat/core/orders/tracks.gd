# Built from src/core/orders/tracks.ts. Edit the source and run "npm run build".
@tool
## The lines that paths and marches follow, as evenly spaced points in one pool.
extends RefCounted

const _Order = preload("res://addons/gat/core/orders/order.gd")

var points: PackedFloat64Array = PackedFloat64Array()
var _records: PackedFloat64Array
var _unused: int = 0
var _kept: PackedFloat64Array = PackedFloat64Array()

func _init(records: PackedFloat64Array):
	# ERROR: Unsupported expression: SuperKeyword
	_records = records

## Gives an order a track of `count` points, and returns the address of the first. Other tracks may move.
func add(order: int, count: int) -> int:
	self.remove(order)
	if _unused * 2 > points.size():
		self._compact()
	var first: int = points.size()
	points.resize(first + count * SIZE)
	_records[order + _Order.TRACK] = float(first)
	_records[order + _Order.TRACK_SIZE] = float(count)
	return first

func remove(order: int) -> void:
	_unused += self.count_points(order) * SIZE
	_records[order + _Order.TRACK_SIZE] = 0.0

func count_points(order: int) -> int:
	return int(_records[order + _Order.TRACK_SIZE])

## An index beyond an end is that end, or goes round a loop.
func find_point(order: int, index: int) -> int:
	var count: int = self.count_points(order)
	var place: int = posmod(index, count) if _records[order + _Order.IS_LOOP] > 0.0 else clampi(index, 0, count - 1)
	return int(_records[order + _Order.TRACK]) + place * SIZE

## Each point's direction is that of the chord between the points `span` before and after it.
func measure_directions(order: int, span: int) -> void:
	var points: PackedFloat64Array = self.points
	var ahead_x: float = 0.0
	var ahead_z: float = 1.0
	for index in range(self.count_points(order)):
		var before: int = self.find_point(order, index - span)
		var after: int = self.find_point(order, index + span)
		var x: float = points[after + X] - points[before + X]
		var z: float = points[after + Z] - points[before + Z]
		var length: float = sqrt(x * x + z * z)
		if length > 1e-6:
			ahead_x = x / length
			ahead_z = z / length
		points[self.find_point(order, index) + AHEAD_X] = ahead_x
		points[self.find_point(order, index) + AHEAD_Z] = ahead_z

## The index of the nearest point: the best of a sample, and from there downhill.
func find_nearest(order: int, x: float, y: float, z: float) -> int:
	var count: int = self.count_points(order)
	var best: int = 0
	var least: float = INF
	for index in range(0, count, 1 + (count >> 6)):
		var squared: float = self._measure(order, index, x, y, z)
		if squared >= least:
			continue
		least = squared
		best = index
	return self.descend(order, best, x, y, z)

## Goes along the track from an index for as long as that comes nearer.
func descend(order: int, start: int, x: float, y: float, z: float) -> int:
	var index: int = start
	var least: float = self._measure(order, index, x, y, z)
	var step: int = 1 if self._measure(order, index + 1, x, y, z) < least else -1
	while true:
		var squared: float = self._measure(order, index + step, x, y, z)
		if not (squared < least):
			break
		least = squared
		index += step
	return posmod(index, self.count_points(order))

func _measure(order: int, index: int, x: float, y: float, z: float) -> float:
	var at: int = self.find_point(order, index)
	var way_x: float = points[at + X] - x
	var way_y: float = points[at + Y] - y
	var way_z: float = points[at + Z] - z
	return way_x * way_x + way_y * way_y + way_z * way_z

func _compact() -> void:
	_kept.clear()
	for order in range(_Order.SIZE, _records.size(), _Order.SIZE):
		if self.count_points(order) == 0:
			continue
		var first: int = int(_records[order + _Order.TRACK])
		_records[order + _Order.TRACK] = float(_kept.size())
		_kept.append_array(points.slice(first, first + self.count_points(order) * SIZE))
	points.clear()
	points.append_array(_kept)
	_unused = 0

const SIZE: int = 7

const X: int = 0

const Y: int = 1

const Z: int = 2

## A unit vector. To its right is (-z, x).
const AHEAD_X: int = 3

const AHEAD_Z: int = 4

## In a march: how far to the right the middle of the formation passes, and the share of its width that there is room for.
const SHIFT: int = 5

const SQUEEZE: int = 6
