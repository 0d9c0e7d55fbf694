# Built from src/core/orders/march_track.ts. Edit the source and run "npm run build".
@tool
## Lays the track of a formation along its route, and measures the room beside it, so that it wheels at corners and narrows at doors.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Tracks = preload("res://addons/gat/core/orders/tracks.gd")

var _book: _Book
# The route's corners, with a straight run before and after.
var _corners: PackedFloat64Array = PackedFloat64Array()
var _cells: PackedInt32Array = PackedInt32Array()
# By point: the room to the left, and to the right.
var _rooms: PackedFloat64Array = PackedFloat64Array()

func _init(book: _Book):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book

## The formation's middle starts at x and z, near the agent `middle`, and ends at the order's point.
func lay(order: int, middle: int, x: float, z: float, depth: float) -> void:
	var book: _Book = _book
	var records: PackedFloat64Array = book.records
	var traced: PackedFloat64Array = book.routes.traced
	var words: PackedFloat64Array = book.agents.words
	var y: float = words[middle + _Agent.Y]
	book.routes.trace(x, y, z, records[order + _Order.X], records[order + _Order.Y], records[order + _Order.Z])
	var last: int = traced.size() - 3
	var ahead_x: float = records[order + _Order.AXIS_X]
	var ahead_z: float = records[order + _Order.AXIS_Z]
	if ahead_x == 0.0 and ahead_z == 0.0:
		ahead_x = words[middle + _Agent.FACE_X]
		ahead_z = words[middle + _Agent.FACE_Z]
	var run: float = 0.5 * depth + LEAST_RUN
	var spacing: float = records[order + _Order.SPACING]
	_corners.clear()
	self._add_run(0, 3, -ahead_x, -ahead_z, run, spacing)
	var behind: float = self._measure_leg(_corners[0] - traced[0], _corners[2] - traced[2])
	_corners.append_array(traced)
	self._add_run(last, -3, ahead_x, ahead_z, run, spacing)
	self._space_points(order)
	var length: float = records[order + _Order.TRACK_STEP] * float(book.tracks.count_points(order) - 1)
	records[order + _Order.PROGRESS] = minf(maxf(behind + run, depth), length)
	var span: float = maxf(records[order + _Order.RADIUS], spacing) / records[order + _Order.TRACK_STEP]
	book.tracks.measure_directions(order, ceili(minf(span, float(_Order.MOST_TRACK_POINTS))))
	self._measure_rooms(order)

## Adds the end of a straight run on from an end of the route. A route too short to have a direction takes the given one.
func _add_run(end: int, inward: int, ahead_x: float, ahead_z: float, run: float, spacing: float) -> void:
	var footing: _Footing = _book.footing
	var traced: PackedFloat64Array = _book.routes.traced
	var way_x: float = ahead_x
	var way_z: float = ahead_z
	for at in range(end + inward, traced.size() if inward > 0 else -3, inward):
		var length: float = self._measure_leg(traced[end] - traced[at], traced[end + 2] - traced[at + 2])
		if length < 0.5 * spacing:
			continue
		way_x = (traced[end] - traced[at]) / length
		way_z = (traced[end + 2] - traced[at + 2]) / length
		break
	footing.locate(traced[end], traced[end + 1], traced[end + 2], -1)
	footing.cast(footing.cell, footing.x, footing.z, footing.x + way_x * run, footing.z + way_z * run, MOST_CELLS)
	footing.measure(footing.cell, footing.x, traced[end + 1], footing.z)
	_corners.append(footing.x)
	_corners.append(footing.y)
	_corners.append(footing.z)

func _space_points(order: int) -> void:
	var book: _Book = _book
	var footing: _Footing = book.footing
	var corners: PackedFloat64Array = _corners
	var length: float = 0.0
	for at in range(3, corners.size(), 3):
		length += self._measure_corner(at)
	var wanted: float = length / (0.5 * book.records[order + _Order.SPACING])
	var count: int = 2 + int(minf(wanted, float(_Order.MOST_TRACK_POINTS - 2)))
	var step: float = maxf(length / float(count - 1), 1e-6)
	var first: int = book.tracks.add(order, count)
	book.records[order + _Order.TRACK_STEP] = step
	_cells.resize(count)
	footing.locate(corners[0], corners[1], corners[2], -1)
	var leg: int = 3
	var passed: float = 0.0
	for index in range(count):
		while leg + 3 < corners.size() and passed + self._measure_corner(leg) < float(index) * step:
			passed += self._measure_corner(leg)
			footing.slide(footing.cell, footing.x, footing.z, corners[leg], corners[leg + 2])
			leg += 3
		var share: float = minf((float(index) * step - passed) / maxf(self._measure_corner(leg), 1e-9), 1.0)
		var x: float = lerpf(corners[leg - 3], corners[leg], share)
		var y: float = lerpf(corners[leg - 2], corners[leg + 1], share)
		var z: float = lerpf(corners[leg - 1], corners[leg + 2], share)
		footing.slide(footing.cell, footing.x, footing.z, x, z)
		if absf(footing.x - x) + absf(footing.z - z) > 0.1 * step:
			footing.locate(x, y, z, -1)
		footing.measure(footing.cell, footing.x, y, footing.z)
		_cells[index] = footing.cell
		book.tracks.points[first + index * _Tracks.SIZE + _Tracks.X] = footing.x
		book.tracks.points[first + index * _Tracks.SIZE + _Tracks.Y] = footing.y
		book.tracks.points[first + index * _Tracks.SIZE + _Tracks.Z] = footing.z

func _measure_rooms(order: int) -> void:
	var book: _Book = _book
	var points: PackedFloat64Array = book.tracks.points
	var rooms: PackedFloat64Array = _rooms
	var count: int = book.tracks.count_points(order)
	var step: float = book.records[order + _Order.TRACK_STEP]
	var margin: float = MARGIN * book.records[order + _Order.SPACING]
	var half: float = book.records[order + _Order.RADIUS] + margin
	rooms.resize(count * 2)
	for place in range(count * 2):
		var at: int = book.tracks.find_point(order, place >> 1)
		var right: float = -2.0 * half if (place & 1) == 0 else 2.0 * half
		var x: float = points[at + _Tracks.X]
		var z: float = points[at + _Tracks.Z]
		var to_x: float = x - points[at + _Tracks.AHEAD_Z] * right
		var to_z: float = z + points[at + _Tracks.AHEAD_X] * right
		book.footing.cast(_cells[place >> 1], x, z, to_x, to_z, MOST_CELLS)
		rooms[place] = self._measure_leg(book.footing.x - x, book.footing.z - z)
	# A narrow place becomes a funnel.
	for place in range(2, count * 2):
		rooms[place] = minf(rooms[place], rooms[place - 2] + step * OPENING)
	for place in range(count * 2 - 3, -1, -1):
		rooms[place] = minf(rooms[place], rooms[place + 2] + step * CLOSING)
	for index in range(count):
		var at: int = book.tracks.find_point(order, index)
		var left: float = rooms[index * 2]
		var right: float = rooms[index * 2 + 1]
		var fits: bool = left + right >= 2.0 * half
		points[at + _Tracks.SHIFT] = clampf(0.0, half - left, right - half) if fits else 0.5 * (right - left)
		points[at + _Tracks.SQUEEZE] = 1.0 if fits else (left + right) / (2.0 * half)

func _measure_corner(at: int) -> float:
	return self._measure_leg(_corners[at] - _corners[at - 3], _corners[at + 2] - _corners[at - 1])

func _measure_leg(x: float, z: float) -> float:
	return sqrt(x * x + z * z)

const MOST_CELLS: int = 1024

## So that a single rank has a direction, even if it has nowhere to go.
const LEAST_RUN: float = 0.001

## How far it keeps from walls, in spacings.
const MARGIN: float = 0.4

## Metres sideways for a metre forward, before a narrow place and after it.
const CLOSING: float = 0.7

const OPENING: float = 1.0
