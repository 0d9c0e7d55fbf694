# Built from src/nodes/placement/polyline.ts. Edit the source and run "npm run build".
@tool
## A line through points, walked by distance. It is closed if it ends where it starts.
extends RefCounted

var points: PackedVector3Array
var length: float = 0.0
var is_closed: bool = false
var _distances: PackedFloat64Array = PackedFloat64Array([0.0])

func _init(points: PackedVector3Array):
	# ERROR: Unsupported expression: SuperKeyword
	self.points = points
	for index in range(1, points.size()):
		length += points.get(index).distance_to(points.get(index - 1))
		_distances.append(length)
	is_closed = points.size() > 3 and points.get(0).distance_to(points.get(points.size() - 1)) < JOINED

## The line must have some length.
func find_point(distance: float) -> Vector3:
	var along: float = fposmod(distance, length) if is_closed else distance
	var end: int = clampi(_distances.bsearch(along), 1, points.size() - 1)
	var span: float = maxf(_distances[end] - _distances[end - 1], 0.000001)
	return points.get(end - 1).lerp(points.get(end), clampf((along - _distances[end - 1]) / span, 0.0, 1.0))

## The level direction to the left of the way that the line goes, smoothed over its corners.
func find_left(distance: float) -> Vector3:
	var before: Vector3 = self.find_point(distance - SMOOTHING)
	var left: Vector3 = Vector3.UP.cross((self.find_point(distance + SMOOTHING) - before))
	return Vector3.RIGHT if left.is_zero_approx() else left.normalized()

## The points of the line that runs so many metres to the right of this one.
func list_shifted(metres: float) -> PackedVector3Array:
	var shifted: PackedVector3Array = PackedVector3Array()
	var last: int = points.size() - 1
	for index in range(last + 1):
		var first_before: int = last - 1 if is_closed else 0
		var last_after: int = 0 if is_closed else last - 1
		var before: Vector3 = self._find_left_of(index - 1 if index > 0 else first_before)
		var after: Vector3 = self._find_left_of(index if index < last else last_after)
		var mitre: Vector3 = ((before + after) / maxf(1.0 + before.dot(after), 0.5))
		shifted.append((points.get(index) - (mitre * metres)))
	return shifted

func _find_left_of(segment: int) -> Vector3:
	return Vector3.UP.cross((points.get(segment + 1) - points.get(segment))).normalized()

## Both in metres.
const JOINED: float = 0.005

const SMOOTHING: float = 0.1
