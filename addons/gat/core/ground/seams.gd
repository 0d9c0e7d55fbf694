# Built from src/core/ground/seams.ts. Edit the source and run "npm run build".
@tool
## Joins regions whose edges face each other within the edge connection margin. A gap is filled with a polygon. Where
## they overlap, the later region is cut back to the edge of the earlier.
extends RefCounted

const _ConvexParts = preload("res://addons/gat/core/ground/convex_parts.gd")
const _Cutouts = preload("res://addons/gat/core/ground/cutouts.gd")
const _Polygons = preload("res://addons/gat/core/ground/polygons.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")
const _Stitcher = preload("res://addons/gat/core/ground/stitcher.gd")

var _mesh: _Stitcher
var _cutouts: _Cutouts
var _parts: _Polygons
var _splitter: _ConvexParts = _ConvexParts.new()
var _ring: _Ring = _Ring.new()
var _margin: float = 0.0
# The edge in hand: its start, its direction and its length.
var _x: float = 0.0
var _z: float = 0.0
var _way_x: float = 0.0
var _way_z: float = 0.0
var _length: float = 0.0
# The stretch of the other edge that is still in question, as shares of it.
var _from: float = 0.0
var _to: float = 0.0

func _init(mesh: _Stitcher, cutouts: _Cutouts, parts: _Polygons):
	# ERROR: Unsupported expression: SuperKeyword
	_mesh = mesh
	_cutouts = cutouts
	_parts = parts

## `joins` is by region: 1 if it uses edge connections.
func join(joins: PackedByteArray, margin: float) -> void:
	var mesh: _Stitcher = _mesh
	if joins.size() < 2 or margin <= 0.0:
		return
	_margin = margin + SLACK
	mesh.bin_walls(_margin * 0.5)
	for wall in range(mesh.walls.size()):
		var corner: int = mesh.walls[wall]
		var region: int = mesh.regions[mesh.owners[corner]]
		if joins[region] == 0:
			continue
		self._take_edge(corner)
		mesh.gather_near(wall)
		for near in mesh.wall_bins.found:
			var other: int = mesh.walls[near]
			var other_region: int = mesh.regions[mesh.owners[other]]
			if other_region > region and joins[other_region] == 1:
				self._join_edges(corner, other, other_region)

func _take_edge(corner: int) -> void:
	var vertices: PackedFloat64Array = _mesh.welder.vertices
	_x = vertices[_mesh.corners[corner] * 3]
	_z = vertices[_mesh.corners[corner] * 3 + 2]
	var x: float = vertices[_mesh.ends[corner] * 3] - _x
	var z: float = vertices[_mesh.ends[corner] * 3 + 2] - _z
	_length = sqrt(x * x + z * z)
	_way_x = x / _length
	_way_z = z / _length

func _find_along(vertex: int) -> float:
	var vertices: PackedFloat64Array = _mesh.welder.vertices
	return (vertices[vertex * 3] - _x) * _way_x + (vertices[vertex * 3 + 2] - _z) * _way_z

## How far a vertex is outside the edge in hand.
func _find_gap(vertex: int) -> float:
	var vertices: PackedFloat64Array = _mesh.welder.vertices
	return (vertices[vertex * 3] - _x) * _way_z - (vertices[vertex * 3 + 2] - _z) * _way_x

func _find_rise(corner: int, vertex: int) -> float:
	var vertices: PackedFloat64Array = _mesh.welder.vertices
	var start: float = vertices[_mesh.corners[corner] * 3 + 1]
	var end: float = vertices[_mesh.ends[corner] * 3 + 1]
	return vertices[vertex * 3 + 1] - lerpf(start, end, self._find_along(vertex) / _length)

func _join_edges(corner: int, other: int, region: int) -> void:
	# The other edge runs the other way, so from its end it runs with this one.
	var c: int = _mesh.ends[other]
	var d: int = _mesh.corners[other]
	if self._find_along(d) - self._find_along(c) <= absf(self._find_gap(d) - self._find_gap(c)) * 2.0:
		return
	_from = 0.0
	_to = 1.0
	self._limit(self._find_along(c), self._find_along(d), 0.0, _length)
	self._limit(self._find_rise(corner, c), self._find_rise(corner, d), -_margin, _margin)
	var first: float = _from
	var last: float = _to
	if self._limit(self._find_gap(c), self._find_gap(d), 0.0, _margin):
		self._outline(corner, c, d, true)
		_splitter.split(_ring, region, _parts)
	_from = first
	_to = last
	if self._limit(self._find_gap(c), self._find_gap(d), -_margin, 0.0):
		self._outline(corner, c, d, false)
		_ring.measure_box()
		_cutouts.add_convex(_ring, _ring.low_y - _margin, _ring.high_y + _margin, 0.0, region)

## Narrows the stretch to where a value that goes from `start` to `end` is in range. Returns whether any is left.
func _limit(start: float, end: float, low: float, high: float) -> bool:
	if start != end:
		var at_low: float = (low - start) / (end - start)
		var at_high: float = (high - start) / (end - start)
		_from = maxf(_from, minf(at_low, at_high))
		_to = minf(_to, maxf(at_low, at_high))
	elif start < low or start > high:
		_to = -1.0
	return _to - _from > LEAST_SHARE

## From the stretch of the edge in hand to the other edge, or else to a little beyond it on the inside.
func _outline(corner: int, c: int, d: int, is_gap: bool) -> void:
	var vertices: PackedFloat64Array = _mesh.welder.vertices
	var ring: _Ring = _ring
	var a: int = _mesh.corners[corner]
	var b: int = _mesh.ends[corner]
	ring.count = 0
	ring.add_between(vertices, a, b, lerpf(self._find_along(c), self._find_along(d), _from) / _length)
	ring.add_between(vertices, a, b, lerpf(self._find_along(c), self._find_along(d), _to) / _length)
	for end in range(2):
		var share: float = _to if end == 0 else _from
		var at: int = (1 - end) * 3
		if not is_gap:
			var x: float = ring.points[at] - _way_z * _margin
			ring.add(x, ring.points[at + 1], ring.points[at + 2] + _way_x * _margin)
		elif lerpf(self._find_gap(c), self._find_gap(d), share) > _ConvexParts.THINNEST:
			ring.add_between(vertices, c, d, share)
	ring.orient()

## So that rounding does not part edges that are exactly the margin apart.
const SLACK: float = 0.001

const LEAST_SHARE: float = 0.000001
