# Built from src/core/ground/surfaces.ts. Edit the source and run "npm run build".
@tool
## What feet really stand on: the upward triangles of colliders, and height maps.
extends RefCounted

const _BoxBins = preload("res://addons/gat/core/ground/box_bins.gd")
const _HeightMaps = preload("res://addons/gat/core/ground/height_maps.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")

var count: int = 0
## How far above or below the mesh a collider is taken for its surface.
var reach: float = 2.0
var bins: _BoxBins = _BoxBins.new()
## For each surface: the address of its triangle, or -1 less the number of its height map.
var shapes: PackedInt32Array = PackedInt32Array()
## Three lines like those of `_Ground.corner_lines`, a plane like those of `_Ground.planes`, and a range of heights.
var triangles: PackedFloat64Array = PackedFloat64Array()
var maps: _HeightMaps = _HeightMaps.new()
var _is_built: bool = false

func clear() -> void:
	count = 0
	_is_built = false
	bins.clear()
	shapes.clear()
	triangles.clear()
	maps.clear()

## Takes a triangle that was oriented, unless it is too steep to stand on.
func add_triangle(ring: _Ring) -> void:
	var triangles: PackedFloat64Array = self.triangles
	var steepness: float = ring.slope_x * ring.slope_x + ring.slope_z * ring.slope_z
	if not (ring.area > LEAST_AREA and steepness <= STEEPEST):
		return
	ring.measure_box()
	self._add(triangles.size(), ring)
	for corner in range(3):
		var next: int = ring.after(corner) * 3
		var x: float = (ring.points[corner * 3 + 2] - ring.points[next + 2]) / ring.find_edge_length(corner)
		var z: float = (ring.points[next] - ring.points[corner * 3]) / ring.find_edge_length(corner)
		triangles.append(x)
		triangles.append(z)
		triangles.append(OVERLAP - x * ring.points[next] - z * ring.points[next + 2])
	triangles.append(ring.slope_x)
	triangles.append(ring.slope_z)
	triangles.append(ring.center_y - ring.slope_x * ring.center_x - ring.slope_z * ring.center_z)
	triangles.append(ring.low_y)
	triangles.append(ring.high_y)

## Takes the height map that was added last to `maps`, with its four corners.
func add_last_map(corners: _Ring) -> void:
	corners.measure_box()
	self._add(-maps.count, corners)

func build() -> void:
	if not _is_built:
		bins.build()
	_is_built = true

## Gives the kind of a cell whose box was measured. If one triangle is all its surface, writes that plane at `at`.
func classify(cell: _Ring, planes: PackedFloat64Array, at: int) -> int:
	var triangles: PackedFloat64Array = self.triangles
	var margin: float = STRIDE
	bins.gather(cell.low_x - margin, cell.low_z - margin, cell.high_x + margin, cell.high_z + margin)
	var first: int = -1
	var is_one_plane: bool = true
	var is_covered: bool = false
	var has_tread: bool = false
	for surface in bins.found:
		var triangle: int = shapes[surface]
		if triangle < 0:
			is_one_plane = false
			continue
		if triangles[triangle + LOW] > cell.high_y + reach:
			continue
		if triangles[triangle + HIGH] < cell.low_y - reach:
			continue
		if first < 0:
			first = triangle
		is_one_plane = is_one_plane and self._are_in_one_plane(first, triangle, cell)
		is_covered = is_covered or (is_one_plane and self._covers(triangle, cell))
		has_tread = has_tread or self.is_level(triangle)
	if not is_one_plane:
		return STEPPED if has_tread else SEARCHED
	if first < 0:
		return FLAT
	if not is_covered:
		return SEARCHED
	for part in range(3):
		planes[at + part] = triangles[first + PLANE + part]
	return FLAT

func is_level(triangle: int) -> bool:
	var at: int = triangle + PLANE
	return absf(triangles[at]) + absf(triangles[at + 1]) < LEVEL

## The height over a point if `at` is a plane, or how far inside the point is if it is a line.
func evaluate(at: int, x: float, z: float) -> float:
	return triangles[at] * x + triangles[at + 1] * z + triangles[at + 2]

func holds(triangle: int, x: float, z: float) -> bool:
	if self.evaluate(triangle, x, z) < 0.0 or self.evaluate(triangle + 3, x, z) < 0.0:
		return false
	return self.evaluate(triangle + 6, x, z) >= 0.0

func _add(shape: int, ring: _Ring) -> void:
	var overlap: float = OVERLAP
	bins.add(ring.low_x - overlap, ring.low_z - overlap, ring.high_x + overlap, ring.high_z + overlap)
	shapes.append(shape)
	count += 1
	_is_built = false

func _covers(triangle: int, cell: _Ring) -> bool:
	for at in range(0, cell.count * 3, 3):
		var y: float = self.evaluate(triangle + PLANE, cell.points[at], cell.points[at + 2])
		if absf(y - cell.points[at + 1]) > reach:
			return false
		if not self.holds(triangle, cell.points[at], cell.points[at + 2]):
			return false
	return true

func _are_in_one_plane(first: int, second: int, cell: _Ring) -> bool:
	if first == second:
		return true
	for at in range(0, cell.count * 3, 3):
		var y: float = self.evaluate(first + PLANE, cell.points[at], cell.points[at + 2])
		var other: float = self.evaluate(second + PLANE, cell.points[at], cell.points[at + 2])
		if absf(y - other) > OVERLAP:
			return false
	return true

const FLAT: int = 0

const SEARCHED: int = 1

const STEPPED: int = 2

const PLANE: int = 9

const LOW: int = 12

const HIGH: int = 13

## The square of the slope at 63 degrees.
const STEEPEST: float = 4.0

const LEVEL: float = 0.02

const LEAST_AREA: float = 0.000001

## Surfaces are grown by so many metres, so that rounding leaves no cracks between colliders.
const OVERLAP: float = 0.002

## A step is climbed over this distance.
const STRIDE: float = 0.4
