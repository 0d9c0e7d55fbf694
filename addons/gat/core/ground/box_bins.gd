# Built from src/core/ground/box_bins.ts. Edit the source and run "npm run build".
@tool
## Finds boxes by place, as seen from above: grids of square bins, hashed into one table. Each grid is four times as
## coarse as the last, and a box goes in the finest where it covers at most nine bins. Add the boxes, build, and search.
extends RefCounted

var count: int = 0
## The least x and z of each box, and then the greatest.
var boxes: PackedFloat64Array = PackedFloat64Array()
## For each grid that is in use, its bins to a metre.
var scales: PackedFloat64Array = PackedFloat64Array()
## Where each bin's boxes start in `items`.
var starts: PackedInt32Array = PackedInt32Array()
var items: PackedInt32Array = PackedInt32Array()
## The result of `gather`.
var found: PackedInt32Array = PackedInt32Array()
var _grids: PackedByteArray = PackedByteArray()
var _stamps: PackedInt32Array = PackedInt32Array()
var _stamp: int = 0
var _mask: int = 0
var _stride: int = 1

func clear() -> void:
	count = 0
	boxes.clear()
	scales.clear()

func add(low_x: float, low_z: float, high_x: float, high_z: float) -> void:
	boxes.append(low_x)
	boxes.append(low_z)
	boxes.append(high_x)
	boxes.append(high_z)
	count += 1

func build() -> void:
	self._choose_grids()
	var size: int = 64
	while size < count * 2:
		size *= 2
	_mask = size - 1
	_stride = floori(sqrt(float(size)) * 1.13) | 1
	_stamp = 0
	_stamps.clear()
	_stamps.resize(count)
	starts.clear()
	starts.resize(size + 1)
	for item in range(count):
		self._enter(item, true)
	for bin in range(size):
		starts[bin + 1] += starts[bin]
	items.resize(starts[size])
	for item in range(count):
		self._enter(item, false)

func find_bin(grid: int, column: int, row: int) -> int:
	return (column + row * _stride + grid * 40503) & _mask

## Lists the boxes that touch this one, each once.
func gather(low_x: float, low_z: float, high_x: float, high_z: float) -> void:
	found.clear()
	_stamp += 1
	for grid in range(scales.size()):
		var scale: float = scales[grid]
		var first_column: int = floori(low_x * scale)
		var end_column: int = floori(high_x * scale) + 1
		var first_row: int = floori(low_z * scale)
		var end_row: int = floori(high_z * scale) + 1
		if (end_column - first_column) * (end_row - first_row) > _mask:
			self._collect(0, items.size(), low_x, low_z, high_x, high_z)
			return
		for row in range(first_row, end_row):
			for column in range(first_column, end_column):
				var bin: int = self.find_bin(grid, column, row)
				self._collect(starts[bin], starts[bin + 1], low_x, low_z, high_x, high_z)

func _collect(first: int, end: int, low_x: float, low_z: float, high_x: float, high_z: float) -> void:
	var boxes: PackedFloat64Array = self.boxes
	for place in range(first, end):
		var item: int = items[place]
		var at: int = item * 4
		if boxes[at] > high_x or boxes[at + 2] < low_x or boxes[at + 1] > high_z or boxes[at + 3] < low_z:
			continue
		if _stamps[item] == _stamp:
			continue
		_stamps[item] = _stamp
		found.append(item)

func _find_extent(item: int) -> float:
	var at: int = item * 4
	return maxf(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1])

## The finest grid suits the usual box. A mean of roots is not swayed by a few huge ones.
func _choose_grids() -> void:
	var roots: float = 0.0
	for item in range(count):
		roots += sqrt(self._find_extent(item))
	var mean: float = roots / float(maxi(count, 1))
	var finest: float = maxf(mean * mean, LEAST_BIN)
	scales.clear()
	_grids.resize(count)
	for item in range(count):
		var scale: float = 1.0 / finest
		while self._find_extent(item) * scale > 2.0:
			scale *= 0.25
		if not scales.has(scale):
			scales.append(scale)
		_grids[item] = scales.find(scale)

func _enter(item: int, only_counts: bool) -> void:
	var grid: int = _grids[item]
	var scale: float = scales[grid]
	var at: int = item * 4
	for row in range(floori(boxes[at + 1] * scale), floori(boxes[at + 3] * scale) + 1):
		for column in range(floori(boxes[at] * scale), floori(boxes[at + 2] * scale) + 1):
			var bin: int = self.find_bin(grid, column, row)
			starts[bin] += 1 if only_counts else -1
			if not only_counts:
				items[starts[bin]] = item

const LEAST_BIN: float = 0.05
