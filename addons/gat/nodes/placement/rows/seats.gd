# Built from src/nodes/placement/rows/seats.ts. Edit the source and run "npm run build".
@tool
## Finds the seats on a surface: along its steps, across its slope, or in straight rows on its floor.
extends RefCounted

const _Facing = preload("res://addons/gat/nodes/placement/facing.gd")
const _Polyline = preload("res://addons/gat/nodes/placement/polyline.gd")
const _Scatter = preload("res://addons/gat/nodes/placement/scatter.gd")
const _SurfaceProbe = preload("res://addons/gat/nodes/placement/surface_probe.gd")
const _Contours = preload("res://addons/gat/nodes/placement/rows/contours.gd")
const _Steps = preload("res://addons/gat/nodes/placement/rows/steps.gd")
const _Tread = preload("res://addons/gat/nodes/placement/rows/tread.gd")

## Global, each facing away from the rows behind it.
var places: Array[Transform3D] = []
var is_too_large: bool = false
var _seat_spacing: float = 0.0
var _row_spacing: float = 0.0
var _steps: _Steps = null
var _probe: _SurfaceProbe
# Keeps rows that meet in a corner from sharing a spot.
var _room: _Scatter = _Scatter.new(0.0)
var _level_faces: PackedVector3Array = PackedVector3Array()
var _sloped_faces: PackedVector3Array = PackedVector3Array()
var _level_area: float = 0.0
var _sloped_area: float = 0.0

## `faces` are global, and not empty.
func _init(faces: PackedVector3Array):
	# ERROR: Unsupported expression: SuperKeyword
	_probe = _SurfaceProbe.new(faces)
	for at in range(0, faces.size(), 3):
		var corner: Vector3 = faces.get(at)
		var front: Vector3 = (faces.get(at + 2) - corner).cross((faces.get(at + 1) - corner))
		var upness: float = front.normalized().y
		if upness > LEVEL_UPNESS:
			_level_faces.append_array(faces.slice(at, at + 3))
			_level_area += front.y * 0.5
		elif upness > SLOPE_UPNESS:
			_sloped_faces.append_array(faces.slice(at, at + 3))
			_sloped_area += front.y * 0.5

## Rows on a floor face along `forward`, which is level.
func fill(mode: int, forward: Vector3, seat_spacing: float, row_spacing: float) -> void:
	places = []
	_seat_spacing = seat_spacing
	_row_spacing = row_spacing
	_room = _Scatter.new(0.75 * minf(seat_spacing, row_spacing))
	if mode == AUTO or mode == STEPS:
		if _steps == null:
			_steps = _Steps.new(_level_faces, _probe)
		var steps: _Steps = _steps
		# A stand may have ramps and a roof, and a hill may have level patches.
		if mode == STEPS or (steps.treads.size() > 1 and steps.find_area() > _sloped_area * 0.25):
			self._fill_steps(steps)
			return
	if mode == SLOPE or (mode == AUTO and _sloped_area > _level_area * 0.1):
		self._fill_contours(_sloped_faces, _sloped_area, Vector3.UP)
	else:
		var faces: PackedVector3Array = (_level_faces + _sloped_faces)
		self._fill_contours(faces, _level_area + _sloped_area, (forward * -1.0))

func _fill_steps(steps: _Steps) -> void:
	if not self._accepts(steps.find_area() * maxf(steps.depth, 1.0)):
		return
	for tread in steps.treads:
		var depth: float = steps.find_seated_depth(tread)
		var rows: int = maxi(floori(depth / _row_spacing + 0.05), 1)
		for row in range(rows):
			var setback: float = ((row + 0.5) * depth) / rows
			self._fill_row(_Polyline.new(tread.edge.list_shifted(setback)), maxf(steps.find_least_depth() - setback, 0.0))

func _fill_contours(faces: PackedVector3Array, area: float, axis: Vector3) -> void:
	if not self._accepts(area):
		return
	for line in _Contours.new(faces, axis).list_lines(_row_spacing):
		self._fill_row(line, -1.0)

func _accepts(area: float) -> bool:
	is_too_large = area / (_seat_spacing * _row_spacing) > MAX_SEATS
	return not is_too_large

## Unless it is negative, the step must go on for `room_behind` metres behind a seat, on both its sides.
func _fill_row(row: _Polyline, room_behind: float) -> void:
	if row.length < minf(_Steps.MIN_LENGTH, _seat_spacing):
		return
	var count: int = maxi(floori(row.length / _seat_spacing + 0.01), 1)
	var spacing: float = row.length / count if row.is_closed else _seat_spacing
	var half_width: float = minf(_seat_spacing * 0.3, HALF_WIDTH)
	for seat in range(count):
		var distance: float = row.length * 0.5 + (seat - (count - 1) * 0.5) * spacing
		var place: Transform3D = Transform3D(_Facing.look_along(row.find_left(distance)), row.find_point(distance))
		if not self._is_clear(place.origin):
			continue
		if room_behind >= 0.0:
			if not self._is_clear((place * Vector3(half_width, 0.0, -room_behind))):
				continue
			if not self._is_clear((place * Vector3(-half_width, 0.0, -room_behind))):
				continue
		if _room.claim(place.origin):
			places.append(place)

func _is_clear(point: Vector3) -> bool:
	return absf(_probe.find_height(point, _Tread.HEADROOM, -2.0 * _Tread.LEVEL) - point.y) <= _Tread.LEVEL

const AUTO: int = 0

const STEPS: int = 1

const SLOPE: int = 2

const FLOOR: int = 3

## The cosines of 4 degrees, up to which a face is level, and of 60, beyond which it is a wall.
const LEVEL_UPNESS: float = 0.99756

const SLOPE_UPNESS: float = 0.5

## Metres to each side that a seat needs on its step.
const HALF_WIDTH: float = 0.18

## More is most likely a whole terrain, chosen by mistake, and would stall the editor.
const MAX_SEATS: int = 500000
