# Built from src/core/ground/ring.ts. Edit the source and run "npm run build".
@tool
## One polygon that is being worked on. All its geometry is as seen from above.
extends RefCounted

var count: int = 0
## x, y and z of each corner. Only the first `count` corners are in use.
var points: PackedFloat64Array = PackedFloat64Array()
# The results of `measure_box`.
var low_x: float = 0.0
var low_y: float = 0.0
var low_z: float = 0.0
var high_x: float = 0.0
var high_y: float = 0.0
var high_z: float = 0.0
# The results of `measure_plane`. The area is negative if the corners run the wrong way round.
var area: float = 0.0
var center_x: float = 0.0
var center_y: float = 0.0
var center_z: float = 0.0
var slope_x: float = 0.0
var slope_z: float = 0.0

func add(x: float, y: float, z: float) -> void:
	var points: PackedFloat64Array = self.points
	var at: int = count * 3
	if at == points.size():
		points.resize(at * 2 + 24)
	points[at] = x
	points[at + 1] = y
	points[at + 2] = z
	count += 1

func add_from(source: PackedFloat64Array, point: int) -> void:
	self.add(source[point * 3], source[point * 3 + 1], source[point * 3 + 2])

func add_between(source: PackedFloat64Array, first: int, second: int, share: float) -> void:
	var a: int = first * 3
	var b: int = second * 3
	var x: float = lerpf(source[a], source[b], share)
	self.add(x, lerpf(source[a + 1], source[b + 1], share), lerpf(source[a + 2], source[b + 2], share))

func copy(source: PackedFloat64Array, first: int, end: int) -> void:
	var points: PackedFloat64Array = self.points
	count = end - first
	if points.size() < count * 3:
		points.resize(count * 3)
	for at in range(count * 3):
		points[at] = source[first * 3 + at]

func after(corner: int) -> int:
	return 0 if corner + 1 == count else corner + 1

func before(corner: int) -> int:
	return count - 1 if corner == 0 else corner - 1

## Measures the plane, and turns the ring over if it runs the wrong way round.
func orient() -> void:
	self.measure_plane()
	if area >= 0.0:
		return
	area = -area
	for corner in range(count >> 1):
		for axis in range(3):
			var other: int = (count - 1 - corner) * 3 + axis
			var kept: float = points[other]
			points[other] = points[corner * 3 + axis]
			points[corner * 3 + axis] = kept

func find_edge_length(corner: int) -> float:
	var next: int = self.after(corner) * 3
	var x: float = points[next] - points[corner * 3]
	var z: float = points[next + 2] - points[corner * 3 + 2]
	return sqrt(x * x + z * z)

func find_perimeter() -> float:
	var sum: float = 0.0
	for corner in range(count):
		sum += self.find_edge_length(corner)
	return sum

func measure_box() -> void:
	var points: PackedFloat64Array = self.points
	low_x = INF
	low_y = INF
	low_z = INF
	high_x = -INF
	high_y = -INF
	high_z = -INF
	for at in range(0, count * 3, 3):
		low_x = minf(low_x, points[at])
		low_y = minf(low_y, points[at + 1])
		low_z = minf(low_z, points[at + 2])
		high_x = maxf(high_x, points[at])
		high_y = maxf(high_y, points[at + 1])
		high_z = maxf(high_z, points[at + 2])

## How far the farthest of some points is above or below the plane that was measured.
func find_warp(others: PackedFloat64Array, other_count: int) -> float:
	var warp: float = 0.0
	for at in range(0, other_count * 3, 3):
		var rise: float = (others[at] - center_x) * slope_x + (others[at + 2] - center_z) * slope_z
		warp = maxf(warp, absf(center_y + rise - others[at + 1]))
	return warp

## Sums a fan of triangles, from the first corner so that a small polygon far away keeps its digits.
func measure_plane() -> void:
	var points: PackedFloat64Array = self.points
	var twice_area: float = 0.0
	var x: float = 0.0
	var y: float = 0.0
	var z: float = 0.0
	var rise_x: float = 0.0
	var rise_z: float = 0.0
	for at in range(3, count * 3 - 3, 3):
		var ax: float = points[at] - points[0]
		var ay: float = points[at + 1] - points[1]
		var az: float = points[at + 2] - points[2]
		var bx: float = points[at + 3] - points[0]
		var by: float = points[at + 4] - points[1]
		var bz: float = points[at + 5] - points[2]
		var cross: float = ax * bz - az * bx
		twice_area += cross
		x += (ax + bx) * cross
		y += (ay + by) * cross
		z += (az + bz) * cross
		rise_x += ay * bz - az * by
		rise_z += ax * by - ay * bx
	area = twice_area * 0.5
	if twice_area == 0.0:
		return
	var inverse: float = 1.0 / twice_area
	center_x = points[0] + (x * inverse) / 3.0
	center_y = points[1] + (y * inverse) / 3.0
	center_z = points[2] + (z * inverse) / 3.0
	slope_x = rise_x * inverse
	slope_z = rise_z * inverse
