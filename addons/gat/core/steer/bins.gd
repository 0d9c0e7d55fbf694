# Built from src/core/steer/bins.ts. Edit the source and run "npm run build".
@tool
## A counting sort of circles by the square that each is in, row by row. So the squares of one row of a window are one run
## of slots. A wide area wraps round the table, which brings in strangers that a test of distance drops.
extends RefCounted

var count: int = 0
var largest_radius: float = 0.0
## Squares for a unit of length.
var density: float = 1.0
var first_column: int = 0
var last_column: int = 0
var first_row: int = 0
var last_row: int = 0
var stride: int = 1
var mask: int = 0
## A bin's slots lie from its entry to the next one's.
var starts: PackedInt32Array = PackedInt32Array()

## Takes the circles whose radius is above `least` and up to `most`, and writes their slots, from `first_slot` on.
func arrange(circles: PackedFloat32Array, total: int, least: float, most: float, least_width: float, first_slot: int, slots: PackedInt32Array) -> void:
	self._measure(circles, total, least, most, least_width)
	if count == 0:
		return
	var starts: PackedInt32Array = self.starts
	starts.clear()
	starts.resize(mask + 3)
	starts[1] = first_slot
	starts[0] = first_slot
	for index in range(total):
		var radius: float = circles[index * 3 + 2]
		if radius <= least or radius > most:
			continue
		var bin: int = self.find_bin(floori(circles[index * 3] * density), floori(circles[index * 3 + 1] * density))
		slots[index] = bin
		starts[bin + 2] += 1
	var sum: int = first_slot
	for bin in range(2, mask + 3):
		sum += starts[bin]
		starts[bin] = sum
	for index in range(total):
		var radius: float = circles[index * 3 + 2]
		if radius <= least or radius > most:
			continue
		var next: int = slots[index] + 1
		slots[index] = starts[next]
		starts[next] += 1

func find_bin(column: int, row: int) -> int:
	return ((row - first_row) * stride + column - first_column) & mask

func _measure(circles: PackedFloat32Array, total: int, least: float, most: float, least_width: float) -> void:
	var left: float = INF
	var right: float = -INF
	var top: float = INF
	var bottom: float = -INF
	var largest: float = 0.0
	var found: int = 0
	for index in range(total):
		var radius: float = circles[index * 3 + 2]
		if radius <= least or radius > most:
			continue
		left = minf(left, circles[index * 3])
		right = maxf(right, circles[index * 3])
		top = minf(top, circles[index * 3 + 1])
		bottom = maxf(bottom, circles[index * 3 + 1])
		largest = maxf(largest, radius)
		found += 1
	count = found
	if found == 0:
		return
	largest_radius = largest
	density = 1.0 / maxf(least_width, 2.0 * largest)
	first_column = floori(left * density)
	last_column = floori(right * density)
	first_row = floori(top * density)
	last_row = floori(bottom * density)
	self._choose_size(last_column - first_column + 1, last_row - first_row + 1)

## No window may meet a bin twice.
func _choose_size(columns: int, rows: int) -> void:
	var wanted: float = minf(float(columns) * float(rows), float(maxi(3 * count, WIDEST * WIDEST * 2)))
	var size: int = 1
	while float(size) < wanted:
		size *= 2
	mask = size - 1
	stride = columns
	if float(columns) * float(rows) <= float(size):
		return
	var longest: int = int(maxf(sqrt(float(size)), float(size) / float(rows)))
	stride = mini(columns, longest)

## The most squares that a window may have along a side.
const WIDEST: int = 22
