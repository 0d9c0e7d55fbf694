# Built from src/core/ground/stitcher.ts. Edit the source and run "npm run build".
@tool
## Makes a mesh of loose polygons: shares their vertices, splits edges at T-junctions, and finds the neighbours.
extends RefCounted

const _BoxBins = preload("res://addons/gat/core/ground/box_bins.gd")
const _Polygons = preload("res://addons/gat/core/ground/polygons.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")
const _Welder = preload("res://addons/gat/core/ground/welder.gd")

var welder: _Welder = _Welder.new()
var count: int = 0
## For each polygon of the mesh, the loose one that it was. Those that shrank to a line are left out.
var sources: PackedInt32Array = PackedInt32Array()
var regions: PackedInt32Array = PackedInt32Array()
var firsts: PackedInt32Array = PackedInt32Array()
# For each corner: its vertex, that of the next corner, its polygon, and the polygon across its edge or -1.
var corners: PackedInt32Array = PackedInt32Array()
var ends: PackedInt32Array = PackedInt32Array()
var owners: PackedInt32Array = PackedInt32Array()
var neighbours: PackedInt32Array = PackedInt32Array()
## The results of `bin_walls`: the corners whose edges have no neighbour, and a box for each.
var walls: PackedInt32Array = PackedInt32Array()
var wall_bins: _BoxBins = _BoxBins.new()
var _reach: float = 0.0
var _step: float = 0.0
# For each vertex, a list of the edges that leave it and still lack a neighbour.
var _open_heads: PackedInt32Array = PackedInt32Array()
var _open_nexts: PackedInt32Array = PackedInt32Array()
var _mended: PackedInt32Array = PackedInt32Array()
# The vertices that lie on one edge, each below how far along it is.
var _junctions: PackedInt64Array = PackedInt64Array()

## See `_Welder.begin` for the numbers.
func stitch(loose: _Polygons, spacing: float, reach: float, step: float) -> void:
	_reach = reach
	_step = step
	welder.begin(loose.count * 2, spacing, reach, step)
	self._weld(loose)
	self._pair_edges()
	if self._mend_junctions():
		self._pair_edges()

func read(polygon: int, ring: _Ring) -> void:
	ring.count = 0
	for corner in range(firsts[polygon], firsts[polygon + 1]):
		ring.add_from(welder.vertices, corners[corner])

func bin_walls(margin: float) -> void:
	var vertices: PackedFloat64Array = welder.vertices
	walls.clear()
	wall_bins.clear()
	for corner in range(corners.size()):
		if neighbours[corner] >= 0:
			continue
		var a: int = corners[corner] * 3
		var b: int = ends[corner] * 3
		var low_x: float = minf(vertices[a], vertices[b]) - margin
		var low_z: float = minf(vertices[a + 2], vertices[b + 2]) - margin
		var high_x: float = maxf(vertices[a], vertices[b]) + margin
		wall_bins.add(low_x, low_z, high_x, maxf(vertices[a + 2], vertices[b + 2]) + margin)
		walls.append(corner)
	wall_bins.build()

## Leaves the walls that may be near this one in `wall_bins.found`.
func gather_near(wall: int) -> void:
	var boxes: PackedFloat64Array = wall_bins.boxes
	wall_bins.gather(boxes[wall * 4], boxes[wall * 4 + 1], boxes[wall * 4 + 2], boxes[wall * 4 + 3])

func _weld(loose: _Polygons) -> void:
	var corners: PackedInt32Array = self.corners
	var points: PackedFloat64Array = loose.points
	corners.resize(loose.firsts[loose.count])
	sources.clear()
	regions.clear()
	firsts.clear()
	var end: int = 0
	for polygon in range(loose.count):
		var first: int = end
		for at in range(loose.firsts[polygon] * 3, loose.firsts[polygon + 1] * 3, 3):
			corners[end] = welder.weld(points[at], points[at + 1], points[at + 2])
			if end == first or corners[end] != corners[end - 1]:
				end += 1
		if corners[end - 1] == corners[first]:
			end -= 1
		if end - first < 3:
			end = first
		else:
			firsts.append(first)
			sources.append(polygon)
			regions.append(loose.regions[polygon])
	corners.resize(end)
	firsts.append(end)
	count = sources.size()

func _pair_edges() -> void:
	var corners: PackedInt32Array = self.corners
	ends.resize(corners.size())
	owners.resize(corners.size())
	neighbours.resize(corners.size())
	_open_nexts.resize(corners.size())
	_open_heads.resize(welder.count)
	_open_heads.fill(-1)
	for polygon in range(count):
		var first: int = firsts[polygon]
		var end: int = firsts[polygon + 1]
		for corner in range(first, end):
			owners[corner] = polygon
			ends[corner] = corners[first if corner + 1 == end else corner + 1]
			self._pair(corner, polygon, regions[polygon])
	# Regions meet only at what is left, or those that overlap would tear each other open.
	_open_heads.fill(-1)
	for corner in range(corners.size()):
		if neighbours[corner] < 0:
			self._pair(corner, owners[corner], -1)

## Takes the oldest edge that fits, of that region or of any for -1.
func _pair(corner: int, polygon: int, region: int) -> void:
	var start: int = corners[corner]
	var end: int = ends[corner]
	var before: int = -1
	var other: int = -1
	var passed: int = -1
	var open: int = _open_heads[end]
	while open >= 0:
		if ends[open] == start and (region < 0 or regions[owners[open]] == region):
			before = passed
			other = open
		passed = open
		open = _open_nexts[open]
	if other < 0:
		neighbours[corner] = -1
		_open_nexts[corner] = _open_heads[start]
		_open_heads[start] = corner
		return
	if before < 0:
		_open_heads[end] = _open_nexts[other]
	else:
		_open_nexts[before] = _open_nexts[other]
	neighbours[corner] = owners[other]
	neighbours[other] = polygon

## Returns whether any edge was split.
func _mend_junctions() -> bool:
	var mended: PackedInt32Array = _mended
	self.bin_walls(_reach)
	mended.clear()
	var wall: int = 0
	var first: int = 0
	for polygon in range(count):
		var end: int = firsts[polygon + 1]
		for corner in range(first, end):
			mended.append(corners[corner])
			if neighbours[corner] >= 0:
				continue
			self._find_junctions(wall)
			wall += 1
			for junction in _junctions:
				var vertex: int = junction & VERTEX_MASK
				if vertex != mended[mended.size() - 1]:
					mended.append(vertex)
		first = end
		firsts[polygon + 1] = mended.size()
	if mended.size() == corners.size():
		return false
	corners.clear()
	corners.append_array(mended)
	return true

## A junction is an end of another wall, which runs along this one the other way.
func _find_junctions(wall: int) -> void:
	var vertices: PackedFloat64Array = welder.vertices
	var corner: int = walls[wall]
	var a: int = corners[corner] * 3
	var b: int = ends[corner] * 3
	var x: float = vertices[b] - vertices[a]
	var z: float = vertices[b + 2] - vertices[a + 2]
	_junctions.clear()
	self.gather_near(wall)
	for near in wall_bins.found:
		var other: int = walls[near]
		var c: int = corners[other] * 3
		var d: int = ends[other] * 3
		var other_x: float = vertices[d] - vertices[c]
		var other_z: float = vertices[d + 2] - vertices[c + 2]
		if x * other_x + z * other_z >= -absf(x * other_z - z * other_x):
			continue
		if owners[other] == owners[corner]:
			continue
		self._try_junction(a, b, corners[other])
		self._try_junction(a, b, ends[other])
	if _junctions.size() > 1:
		_junctions.sort()

func _try_junction(a: int, b: int, vertex: int) -> void:
	var vertices: PackedFloat64Array = welder.vertices
	var at: int = vertex * 3
	if at == a or at == b:
		return
	var x: float = vertices[b] - vertices[a]
	var z: float = vertices[b + 2] - vertices[a + 2]
	var to_x: float = vertices[at] - vertices[a]
	var to_z: float = vertices[at + 2] - vertices[a + 2]
	var length: float = sqrt(x * x + z * z)
	var along: float = (x * to_x + z * to_z) / length
	if absf(x * to_z - z * to_x) > _reach * length:
		return
	if along <= _reach * 0.5 or along >= length - _reach * 0.5:
		return
	if absf(lerpf(vertices[a + 1], vertices[b + 1], along / length) - vertices[at + 1]) > _step:
		return
	_junctions.append((floori((along / length) * SHARE_STEPS) << VERTEX_BITS) | vertex)

const VERTEX_BITS: int = 28

const VERTEX_MASK: int = 268435455

const SHARE_STEPS: float = 17179869184.0
