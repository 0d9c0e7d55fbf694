# Built from src/core/ground/ground_builder.ts. Edit the source and run "npm run build".
@tool
## Turns regions and obstacles into the ground's cells. It stitches twice: loosely, to mend what it was given, and
## after the cuts so tightly that no cell loses its shape.
extends RefCounted

const _ConvexParts = preload("res://addons/gat/core/ground/convex_parts.gd")
const _Cutouts = preload("res://addons/gat/core/ground/cutouts.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Knife = preload("res://addons/gat/core/ground/knife.gd")
const _Merger = preload("res://addons/gat/core/ground/merger.gd")
const _Pinches = preload("res://addons/gat/core/ground/pinches.gd")
const _Polygons = preload("res://addons/gat/core/ground/polygons.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")
const _Seams = preload("res://addons/gat/core/ground/seams.gd")
const _Stitcher = preload("res://addons/gat/core/ground/stitcher.gd")

## The caller fills this, for `add_polygon` and `cutouts.add_outline`.
var ring: _Ring = _Ring.new()
var cutouts: _Cutouts = _Cutouts.new()
## How many polygons the last build could not use in full, because their edges cross.
var tangled_count: int = 0
var _given: _Polygons = _Polygons.new()
var _area: float = 0.0
var _perimeter: float = 0.0
# By region.
var _costs: PackedFloat64Array = PackedFloat64Array()
var _joins: PackedByteArray = PackedByteArray()
# The stages: convex parts of the polygons, pieces that are yet to be merged, and cells.
var _parts: _Polygons = _Polygons.new()
var _pieces: _Polygons = _Polygons.new()
var _cells: _Polygons = _Polygons.new()
var _merger: _Merger = _Merger.new()
var _mesh: _Stitcher = _Stitcher.new()
var _splitter: _ConvexParts = _ConvexParts.new()
var _knife: _Knife = _Knife.new()
var _strip: _Ring = _Ring.new()
var _square: _Ring = _Ring.new()
var _seams: _Seams
var _pinches: _Pinches = _Pinches.new(self._mesh)

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_seams = _Seams.new(_mesh, cutouts, _pieces)

func clear_regions() -> void:
	_given.clear()
	_costs.clear()
	_joins.clear()
	_area = 0.0
	_perimeter = 0.0

func begin_region(cost: float, joins_edges: bool) -> void:
	_costs.append(cost)
	_joins.append(1 if joins_edges else 0)

## Adds `ring` to the last region. One with no width is left out, and stitching closes the crack.
func add_polygon() -> void:
	var ring: _Ring = self.ring
	ring.orient()
	var perimeter: float = ring.find_perimeter()
	if not (ring.area * 4.0 > perimeter * THINNEST):
		return
	_area += ring.area
	_perimeter += perimeter
	_given.add(ring, _costs.size() - 1)

## `margin` is the edge connection margin.
func build(ground: _Ground, margin: float) -> void:
	var step: float = maxf(margin, LEAST_STEP) + _Seams.SLACK
	var by_area: float = sqrt(_area / SQUARES)
	var size: float = maxf(LEAST_SIZE, maxf(by_area, _perimeter / MOST_CUTS))
	var obstacle_count: int = cutouts.size()
	_mesh.stitch(_given, self._find_spacing(_given), LOOSE_REACH, step)
	self._split_into_parts()
	_seams.join(_joins, margin)
	cutouts.build()
	_merger.merge_runs(_pieces, _parts)
	_pieces.clear()
	for part in range(_parts.count):
		self._cut_into_strips(part, size)
	cutouts.keep(obstacle_count)
	_merger.merge_squares(_pieces, size, _cells)
	_mesh.stitch(_cells, self._find_spacing(_cells), TIGHT_REACH, step)
	ground.choose_hair(_mesh.welder.vertices)
	_pinches.close_all(ground.hair * _Ground.NARROW_HAIRS)
	ground.adopt(_mesh, _cells, _costs, size)

func _find_spacing(polygons: _Polygons) -> float:
	return sqrt(_area / float(polygons.count + 1)) * 0.7

func _split_into_parts() -> void:
	_pieces.clear()
	tangled_count = 0
	for polygon in range(_mesh.count):
		_mesh.read(polygon, ring)
		var region: int = _mesh.regions[polygon]
		if not _splitter.split(ring, region, _pieces):
			tangled_count += 1

func _cut_into_strips(part: int, size: float) -> void:
	var rest: _Ring = ring
	_parts.read(part, rest)
	rest.measure_box()
	for line in range(floori(rest.low_x / size) + 1, floori(rest.high_x / size) + 1):
		_knife.cut(rest, 1.0, 0.0, float(line) * size, GRID_SNAP, _strip)
		if _strip.count > 0:
			self._cut_into_squares(_strip, _parts.regions[part], size)
	if rest.count > 0:
		self._cut_into_squares(rest, _parts.regions[part], size)

func _cut_into_squares(rest: _Ring, region: int, size: float) -> void:
	rest.measure_box()
	for line in range(floori(rest.low_z / size) + 1, floori(rest.high_z / size) + 1):
		_knife.cut(rest, 0.0, 1.0, float(line) * size, GRID_SNAP, _square)
		if _square.count > 0:
			cutouts.subtract(_square, region, _pieces)
	if rest.count > 0:
		cutouts.subtract(rest, region, _pieces)

## How far from the origin ground may lie. 32-bit positions are 6 cm apart there. All these are in metres.
const FARTHEST: float = 1000000.0

const LEAST_SIZE: float = 2.0

## A large map is cut into about so many squares, and its edges into at most so many pieces.
const SQUARES: float = 60000.0

const MOST_CUTS: float = 2000000.0

const GRID_SNAP: float = 0.0113

const THINNEST: float = 0.001

const LOOSE_REACH: float = 0.01

const TIGHT_REACH: float = 0.000001

## Edges that meet from above are joined across this much height, or across the margin if that is more.
const LEAST_STEP: float = 0.25
