# Built from src/core/ground/ground.ts. Edit the source and run "npm run build".
@tool
## Where centres may be: the navigation mesh as cells, which are flat, convex from above, and share whole edges.
## Levels overlap freely. A cell may have corners that are straight, and so several edges with one neighbour.
extends RefCounted

const _CellPyramid = preload("res://addons/gat/core/ground/cell_pyramid.gd")
const _Polygons = preload("res://addons/gat/core/ground/polygons.gd")
const _Ring = preload("res://addons/gat/core/ground/ring.gd")
const _Stitcher = preload("res://addons/gat/core/ground/stitcher.gd")
const _Surfaces = preload("res://addons/gat/core/ground/surfaces.gd")

## There are no cells, and all may walk anywhere.
var is_plane: bool = true
## Changes with each rebuild.
var version: int = 0
var cell_count: int = 0
## The side of the squares that cut the mesh into cells. A cell may stick out of its square by a few centimetres.
var cell_size: float = 2.0
## How far inside walls a centre stays, so that it is still inside as a 32-bit float.
var hair: float = self.LEAST_HAIR
var first_corner: PackedInt32Array = PackedInt32Array([0])
var corner_vertices: PackedInt32Array = PackedInt32Array()
## The cell across the edge to the next corner, or -1 for a wall.
var corner_neighbours: PackedInt32Array = PackedInt32Array()
## a, b and c for each corner's edge: `a * x + b * z + c` is how far inside it a point is.
var corner_lines: PackedFloat64Array = PackedFloat64Array()
var vertex_count: int = 0
var vertices: PackedFloat64Array = PackedFloat64Array()
# By cell.
var centers: PackedFloat64Array = PackedFloat64Array()
var areas: PackedFloat64Array = PackedFloat64Array()
var costs: PackedFloat64Array = PackedFloat64Array()
## a, b and c: the mesh's height is `a * x + b * z + c`.
var planes: PackedFloat64Array = PackedFloat64Array()
## Cells that connect have one number, below `island_count`.
var islands: PackedInt32Array = PackedInt32Array()
var island_count: int = 0
## By island: 1 if it has a cell with room to stand in, and 0 if it is only slivers.
var roomy_islands: PackedByteArray = PackedByteArray()
var pyramid: _CellPyramid = _CellPyramid.new()
var surfaces: _Surfaces = _Surfaces.new()
## How `_Footing.measure` finds a height in each cell: a kind of `_Surfaces`, and a plane for those that have one.
var height_kinds: PackedByteArray = PackedByteArray()
var height_planes: PackedFloat64Array = PackedFloat64Array()
var _ring: _Ring = _Ring.new()
var _queue: PackedInt32Array = PackedInt32Array()

## Call before `adopt`, with the vertices that it will take.
func choose_hair(points: PackedFloat64Array) -> void:
	var farthest: float = 0.0
	for at in range(0, points.size(), 3):
		farthest = maxf(farthest, maxf(absf(points[at]), absf(points[at + 2])))
	hair = maxf(LEAST_HAIR, farthest * HAIR_SHARE)

func adopt(mesh: _Stitcher, pieces: _Polygons, region_costs: PackedFloat64Array, size: float) -> void:
	version += 1
	cell_count = mesh.count
	is_plane = mesh.count == 0
	cell_size = size
	vertex_count = mesh.welder.count
	vertices.clear()
	vertices.append_array(mesh.welder.vertices)
	first_corner.clear()
	first_corner.append_array(mesh.firsts)
	corner_vertices.clear()
	corner_vertices.append_array(mesh.corners)
	corner_neighbours.clear()
	corner_neighbours.append_array(mesh.neighbours)
	self._draw_lines(mesh.ends)
	self._number_islands()
	self._measure_cells(mesh, pieces, region_costs)
	pyramid.build(centers, islands, island_count, size)
	self._find_roomy_islands()
	self.follow_surfaces()

## Call after `surfaces` has changed.
func follow_surfaces() -> void:
	var ring: _Ring = _ring
	surfaces.build()
	height_planes.clear()
	height_planes.append_array(planes)
	height_kinds.resize(cell_count)
	height_kinds.fill(_Surfaces.FLAT)
	if surfaces.count == 0:
		return
	for cell in range(cell_count):
		ring.count = 0
		for corner in range(first_corner[cell], first_corner[cell + 1]):
			var x: float = vertices[corner_vertices[corner] * 3]
			var z: float = vertices[corner_vertices[corner] * 3 + 2]
			ring.add(x, self.find_mesh_height(cell, x, z), z)
		ring.measure_box()
		height_kinds[cell] = surfaces.classify(ring, height_planes, cell * 3)

func find_mesh_height(cell: int, x: float, z: float) -> float:
	return planes[cell * 3] * x + planes[cell * 3 + 1] * z + planes[cell * 3 + 2]

func find_next_corner(cell: int, corner: int) -> int:
	return first_corner[cell] if corner + 1 == first_corner[cell + 1] else corner + 1

## Whether a point is inside all of a cell's edges by at least `depth`.
func holds(cell: int, x: float, z: float, depth: float) -> bool:
	var lines: PackedFloat64Array = corner_lines
	for at in range(first_corner[cell] * 3, first_corner[cell + 1] * 3, 3):
		if not (lines[at] * x + lines[at + 1] * z + lines[at + 2] >= depth):
			return false
	return true

func has_room(cell: int) -> bool:
	return self.holds(cell, centers[cell * 3], centers[cell * 3 + 2], hair * NARROW_HAIRS)

func _find_roomy_islands() -> void:
	var roomy: PackedByteArray = roomy_islands
	roomy.clear()
	roomy.resize(island_count)
	for cell in range(cell_count):
		if roomy[islands[cell]] == 0 and self.has_room(cell):
			roomy[islands[cell]] = 1

## The two sides of an edge get exactly opposite numbers, so no point is outside both.
func _draw_lines(ends: PackedInt32Array) -> void:
	var vertices: PackedFloat64Array = self.vertices
	var lines: PackedFloat64Array = corner_lines
	lines.resize(ends.size() * 3)
	for corner in range(ends.size()):
		var a: int = corner_vertices[corner] * 3
		var b: int = ends[corner] * 3
		var x: float = vertices[a + 2] - vertices[b + 2]
		var z: float = vertices[b] - vertices[a]
		var scale: float = 1.0 / sqrt(x * x + z * z)
		lines[corner * 3] = x * scale
		lines[corner * 3 + 1] = z * scale
		lines[corner * 3 + 2] = (x * (vertices[a] + vertices[b]) + z * (vertices[a + 2] + vertices[b + 2])) * scale * -0.5

func _measure_cells(mesh: _Stitcher, pieces: _Polygons, region_costs: PackedFloat64Array) -> void:
	var ring: _Ring = _ring
	centers.resize(cell_count * 3)
	planes.resize(cell_count * 3)
	areas.resize(cell_count)
	costs.resize(cell_count)
	pyramid.cell_boxes.resize(cell_count * 6)
	for cell in range(cell_count):
		var at: int = cell * 3
		# From the piece, since a shared vertex may have the height of a neighbour that is a step higher.
		pieces.read(mesh.sources[cell], ring)
		ring.measure_plane()
		ring.measure_box()
		areas[cell] = ring.area
		costs[cell] = region_costs[mesh.regions[cell]]
		centers[at] = ring.center_x
		centers[at + 1] = ring.center_y
		centers[at + 2] = ring.center_z
		planes[at] = clampf(ring.slope_x, -STEEPEST, STEEPEST)
		planes[at + 1] = clampf(ring.slope_z, -STEEPEST, STEEPEST)
		planes[at + 2] = ring.center_y - planes[at] * ring.center_x - planes[at + 1] * ring.center_z
		pyramid.set_cell_box(cell, ring)

func _number_islands() -> void:
	var islands: PackedInt32Array = self.islands
	var queue: PackedInt32Array = _queue
	islands.resize(cell_count)
	islands.fill(-1)
	island_count = 0
	for start in range(cell_count):
		if islands[start] >= 0:
			continue
		islands[start] = island_count
		queue.clear()
		queue.append(start)
		var place: int = 0
		while place < queue.size():
			var cell: int = queue[place]
			place += 1
			for corner in range(first_corner[cell], first_corner[cell + 1]):
				var neighbour: int = corner_neighbours[corner]
				if neighbour < 0 or islands[neighbour] >= 0:
					continue
				islands[neighbour] = island_count
				queue.append(neighbour)
		island_count += 1

const LEAST_HAIR: float = 0.001

## Four steps of a 32-bit float.
const HAIR_SHARE: float = 0.00000048

## A gap under so many hairs is shut.
const NARROW_HAIRS: float = 4.0

## Rounding can make a sliver's plane as steep as any.
const STEEPEST: float = 8.0
