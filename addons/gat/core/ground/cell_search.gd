# Built from src/core/ground/cell_search.ts. Edit the source and run "npm run build".
@tool
## Finds the nearest point of the mesh. Ground that is straight above or below counts as half as far, so that a point
## which is given at the wrong height on a hill keeps its place on the map.
extends RefCounted

const _CellPyramid = preload("res://addons/gat/core/ground/cell_pyramid.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")

# The results. The cell is -1 if there is none to choose from.
var cell: int = -1
var x: float = 0.0
var z: float = 0.0
var is_over: bool = false
var _ground: _Ground
var _pyramid: _CellPyramid
var _x: float = 0.0
var _y: float = 0.0
var _z: float = 0.0
var _column: int = 0
var _row: int = 0
var _island: int = -1
var _needs_room: bool = false
# The square of the best distance so far.
var _least: float = INF

func _init(ground: _Ground):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = ground
	_pyramid = ground.pyramid

## With `needs_room`, it passes over slivers.
func run(x: float, y: float, z: float, island: int, needs_room: bool) -> void:
	var pyramid: _CellPyramid = _pyramid
	_x = x
	_y = y
	_z = z
	_island = island
	_needs_room = needs_room
	_least = INF
	_column = pyramid.find_column(x)
	_row = pyramid.find_row(z)
	cell = -1
	is_over = false
	var home: int = _row * pyramid.widths[0] + _column
	self._visit_cells(home, true)
	if _least > SURE:
		self._visit(pyramid.widths.size() - 1, 0, 0)

func _visit(level: int, column: int, row: int) -> void:
	var pyramid: _CellPyramid = _pyramid
	if column >= pyramid.widths[level] or row >= pyramid.depths[level]:
		return
	var node: int = pyramid.first_nodes[level] + row * pyramid.widths[level] + column
	var island: int = pyramid.node_islands[node]
	if island == _CellPyramid.EMPTY or (_island >= 0 and island >= 0 and island != _island):
		return
	if self._bound(pyramid.boxes, node * 6) >= _least:
		return
	if level == 0:
		self._visit_cells(node, false)
		return
	# The quarter nearest to the point comes first.
	var flip_x: int = 1 if _column >> (level - 1) > column * 2 else 0
	var flip_z: int = 1 if _row >> (level - 1) > row * 2 else 0
	for quarter in range(4):
		self._visit(level - 1, column * 2 + ((quarter & 1) ^ flip_x), row * 2 + ((quarter >> 1) ^ flip_z))

## No cell of the wanted island in this box is nearer than the root of the result.
func _bound(boxes: PackedFloat64Array, at: int) -> float:
	var x: float = self._find_gap(boxes, at, 0, _x)
	var y: float = self._find_gap(boxes, at, 1, _y)
	var z: float = self._find_gap(boxes, at, 2, _z)
	var across: float = x * x + z * z
	return across + y * y if across > TOUCH else y * y * 0.25

func _find_gap(boxes: PackedFloat64Array, at: int, axis: int, coordinate: float) -> float:
	var low: float = boxes[at + axis]
	var high: float = boxes[at + axis + 3]
	if _island >= 0:
		low = maxf(low, _pyramid.island_boxes[_island * 6 + axis])
		high = minf(high, _pyramid.island_boxes[_island * 6 + axis + 3])
		if low > high:
			return INF
	return maxf(maxf(low - coordinate, coordinate - high), 0.0)

func _visit_cells(node: int, only_over: bool) -> void:
	var ground: _Ground = _ground
	var pyramid: _CellPyramid = _pyramid
	for place in range(pyramid.starts[node], pyramid.starts[node + 1]):
		var cell: int = pyramid.cells[place]
		if _island >= 0 and ground.islands[cell] != _island:
			continue
		if not only_over and self._bound(pyramid.cell_boxes, cell * 6) >= _least:
			continue
		if _needs_room and not ground.has_room(cell):
			continue
		if ground.holds(cell, _x, _z, 0.0):
			self._offer(cell, _x, _z, true)
		elif not only_over:
			self._visit_edges(cell)

func _visit_edges(cell: int) -> void:
	var ground: _Ground = _ground
	var vertices: PackedFloat64Array = ground.vertices
	for corner in range(ground.first_corner[cell], ground.first_corner[cell + 1]):
		var a: int = ground.corner_vertices[corner] * 3
		var b: int = ground.corner_vertices[ground.find_next_corner(cell, corner)] * 3
		var x: float = vertices[b] - vertices[a]
		var z: float = vertices[b + 2] - vertices[a + 2]
		var along: float = (_x - vertices[a]) * x + (_z - vertices[a + 2]) * z
		var share: float = clampf(along / (x * x + z * z), 0.0, 1.0)
		self._offer(cell, vertices[a] + x * share, vertices[a + 2] + z * share, false)

func _offer(cell: int, x: float, z: float, is_inside: bool) -> void:
	var rise: float = _ground.find_mesh_height(cell, x, z) - _y
	var across: float = (x - _x) * (x - _x) + (z - _z) * (z - _z)
	var is_over: bool = is_inside or across <= TOUCH
	var distance: float = rise * rise * 0.25 if is_over else across + rise * rise
	if distance >= _least:
		return
	_least = distance
	self.cell = cell
	self.x = x
	self.z = z
	self.is_over = is_over

## Ground within 0.75 m above or below ends the search, since no other level can be as near.
const SURE: float = 0.140625

## The square of a distance that is only rounding.
const TOUCH: float = 0.000000000001
