# Built from src/core/ground/cutouts.ts. Edit the source and run "npm run build".
@tool
## Upright convex prisms that are cut out of the ground. Each is a list of sides, and a range of heights.
extends RefCounted

const _BoxBins = preload("res://addons/gat/core/ground/box_bins.gd")
const _ConvexParts = preload("res://addons/gat/core/ground/convex_parts.gd")
const _Knife = preload("res://addons/gat/core/ground/knife.gd")
const _Polygons = preload("res://addons/gat/core/ground/polygons.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")

var _bins: _BoxBins = _BoxBins.new()
var _first_sides: PackedInt32Array = PackedInt32Array([0])
# For each side, its inward normal and that times a point on it.
var _sides: PackedFloat64Array = PackedFloat64Array()
var _heights: PackedFloat64Array = PackedFloat64Array()
# The only region that each cuts, or -1 for all.
var _regions: PackedInt32Array = PackedInt32Array()
var _knife: _Knife = _Knife.new()
var _splitter: _ConvexParts = _ConvexParts.new()
var _pieces: _Polygons = _Polygons.new()
var _remains: _Polygons = _Polygons.new()
var _ring: _Ring = _Ring.new()
var _outside: _Ring = _Ring.new()

func size() -> int:
	return _regions.size()

## Forgets all but the first `count`.
func keep(count: int) -> void:
	_first_sides.resize(count + 1)
	_sides.resize(_first_sides[count] * 3)
	_heights.resize(count * 2)
	_regions.resize(count)
	_bins.boxes.resize(count * 4)
	_bins.count = count

## Any outline, grown on all sides. One corner makes a circle. Returns false if its edges cross, so that only they are cut.
func add_outline(outline: _Ring, low: float, high: float, growth: float) -> bool:
	# The knife may bend by twice its snap, which must not leave slivers between the parts.
	var grown: float = growth + SNAP * 3.0
	outline.orient()
	_pieces.clear()
	var is_simple: bool = _splitter.split(outline, -1, _pieces)
	if not is_simple or _pieces.count == 0:
		for corner in range(outline.count):
			_ring.count = 0
			_ring.add_from(outline.points, corner)
			_ring.add_from(outline.points, outline.after(corner))
			_pieces.add(_ring, -1)
	for piece in range(_pieces.count):
		_pieces.read(piece, _ring)
		self.add_convex(_ring, low, high, grown, -1)
	return is_simple

func add_convex(ring: _Ring, low: float, high: float, growth: float, region: int) -> void:
	var points: PackedFloat64Array = ring.points
	var first: int = _sides.size()
	for corner in range(ring.count):
		var length: float = ring.find_edge_length(corner)
		var next: int = ring.after(corner) * 3
		if not (length > 0.0):
			continue
		var normal_x: float = (points[corner * 3 + 2] - points[next + 2]) / length
		self._add_side(ring, first, normal_x, (points[next] - points[corner * 3]) / length, growth, 0.999999999999)
	# Further sides round the corners off.
	var turns: int = (8 if _sides.size() > first else 16) if growth > 0.0 else 0
	var x: float = 1.0
	var z: float = 0.0
	for _turn in range(turns):
		self._add_side(ring, first, x, z, growth, 0.95)
		var cosine: float = sqrt(0.5) if turns == 8 else 0.5 * sqrt(2.0 + sqrt(2.0))
		var sine: float = sqrt(1.0 - cosine * cosine)
		var turned: float = x * cosine - z * sine
		z = x * sine + z * cosine
		x = turned
	_first_sides.append(floori(float(_sides.size()) / 3.0))
	_heights.append(low)
	_heights.append(high)
	_regions.append(region)
	ring.measure_box()
	var reach: float = growth * 1.5
	_bins.add(ring.low_x - reach, ring.low_z - reach, ring.high_x + reach, ring.high_z + reach)

## Call after adding, and before `subtract`.
func build() -> void:
	_bins.build()

## Adds what is left of a convex polygon to `kept`.
func subtract(polygon: _Ring, region: int, kept: _Polygons) -> void:
	if _bins.count > 0:
		polygon.measure_box()
		_bins.gather(polygon.low_x, polygon.low_z, polygon.high_x, polygon.high_z)
	if _bins.count == 0 or _bins.found.is_empty():
		kept.add(polygon, region)
		return
	var pieces: _Polygons = _pieces
	var remains: _Polygons = _remains
	pieces.clear()
	pieces.add(polygon, region)
	# In the order given, so that all polygons are cut alike.
	_bins.found.sort()
	for cutout in _bins.found:
		if _regions[cutout] >= 0 and _regions[cutout] != region:
			continue
		remains.clear()
		for piece in range(pieces.count):
			self._cut(pieces, piece, cutout, remains)
		var emptied: _Polygons = pieces
		pieces = remains
		remains = emptied
	for piece in range(pieces.count):
		pieces.read(piece, _ring)
		kept.add(_ring, region)

func _cut(pieces: _Polygons, piece: int, cutout: int, remains: _Polygons) -> void:
	var ring: _Ring = _ring
	var sides: PackedFloat64Array = _sides
	var count_before: int = remains.count
	var snap: float = SNAP if _regions[cutout] < 0 else SEAM_SNAP
	pieces.read(piece, ring)
	for at in range(_first_sides[cutout] * 3, _first_sides[cutout + 1] * 3, 3):
		_knife.cut(ring, sides[at], sides[at + 1], sides[at + 2], snap, _outside)
		if ring.count == 0:
			break
		if _outside.count > 0:
			remains.add(_outside, -1)
	ring.measure_box()
	if ring.high_y >= _heights[cutout * 2] and ring.low_y <= _heights[cutout * 2 + 1]:
		return
	# The prism misses it, so it stays in one piece.
	while remains.count > count_before:
		remains.take_last(ring)
	pieces.read(piece, ring)
	remains.add(ring, -1)

## Does nothing if there is a side whose normal is as like this one as `cosine`.
func _add_side(ring: _Ring, first: int, x: float, z: float, growth: float, cosine: float) -> void:
	var sides: PackedFloat64Array = _sides
	for at in range(first, sides.size(), 3):
		if sides[at] * x + sides[at + 1] * z > cosine:
			return
	var least: float = INF
	for at in range(0, ring.count * 3, 3):
		least = minf(least, ring.points[at] * x + ring.points[at + 2] * z)
	sides.append(x)
	sides.append(z)
	sides.append(least - growth)

const SNAP: float = 0.002

## A cut for a seam must lie exactly on the edge that it is to join.
const SEAM_SNAP: float = 0.0000001
