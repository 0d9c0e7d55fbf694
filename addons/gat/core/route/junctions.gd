# Built from src/core/route/junctions.ts. Edit the source and run "npm run build".
@tool
## The points that routes are worked out on: the ground's vertices. Where cells only touch at one, each side has its own.
extends RefCounted

const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _SightLine = preload("res://addons/gat/core/route/sight_line.gd")

var count: int = 0
## By corner of the ground.
var of_corner: PackedInt32Array = PackedInt32Array()
## The cells that meet at a junction lie from its entry to the next one's, in `cells`.
var first_cell: PackedInt32Array = PackedInt32Array()
var cells: PackedInt32Array = PackedInt32Array()
## x and z.
var points: PackedFloat64Array = PackedFloat64Array()
## Where to walk past each, as x and z: clear of the wall that it is on, as far as there is room.
var passes: PackedFloat64Array = PackedFloat64Array()
var pass_cells: PackedInt32Array = PackedInt32Array()
var on_wall: PackedByteArray = PackedByteArray()
## The most by which a pass is off its junction.
var clearance: float = 0.0
## The lowest cost of any cell.
var cheapest: float = 1.0
var _ground: _Ground
var _sight: _SightLine
## For the junction at hand: the sum of its walls' normals, and of their directions towards it.
var _normal_x: float = 0.0
var _normal_z: float = 0.0
var _tip_x: float = 0.0
var _tip_z: float = 0.0
var _room: float = 0.0

func _init(the_ground: _Ground, jams: _Jams):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = the_ground
	_sight = _SightLine.new(the_ground, jams)

func rebuild() -> void:
	var ground: _Ground = _ground
	count = 0
	clearance = CLEARANCE * ground.cell_size
	cheapest = INF
	first_cell.clear()
	cells.clear()
	points.clear()
	passes.clear()
	pass_cells.clear()
	on_wall.clear()
	of_corner.resize(ground.corner_vertices.size())
	of_corner.fill(-1)
	for cell in range(ground.cell_count):
		cheapest = minf(cheapest, ground.costs[cell])
		for corner in range(ground.first_corner[cell], ground.first_corner[cell + 1]):
			if of_corner[corner] < 0:
				self._add(cell, corner)
	first_cell.append(cells.size())

## Any one junction of the cell.
func of_cell(cell: int) -> int:
	return of_corner[_ground.first_corner[cell]]

func find_distance(junction: int, x: float, z: float) -> float:
	var dx: float = points[junction * 2] - x
	var dz: float = points[junction * 2 + 1] - z
	return sqrt(dx * dx + dz * dz)

## How far its pass is from it.
func find_clearance(junction: int) -> float:
	return self.find_distance(junction, passes[junction * 2], passes[junction * 2 + 1])

func _add(first: int, first_corner: int) -> void:
	var ground: _Ground = _ground
	var vertex: int = ground.corner_vertices[first_corner]
	first_cell.append(cells.size())
	points.append(ground.vertices[vertex * 3])
	points.append(ground.vertices[vertex * 3 + 2])
	on_wall.append(0)
	_normal_x = 0.0
	_normal_z = 0.0
	_tip_x = 0.0
	_tip_z = 0.0
	_room = clearance / SHARE_OF_ROOM
	var at: int = cells.size()
	self._include(first, vertex)
	while at < cells.size():
		var cell: int = cells[at]
		var corner: int = self._find_corner(cell, vertex)
		var start: int = ground.first_corner[cell]
		var end: int = ground.first_corner[cell + 1]
		var before: int = end - 1 if corner == start else corner - 1
		if ground.corner_neighbours[before] < 0:
			self._add_wall(cell, before, -1.0)
		else:
			self._include(ground.corner_neighbours[before], vertex)
		if ground.corner_neighbours[corner] < 0:
			self._add_wall(cell, start if corner + 1 == end else corner + 1, 1.0)
		else:
			self._include(ground.corner_neighbours[corner], vertex)
		at += 1
	self._add_pass(first)
	count += 1

func _find_corner(cell: int, vertex: int) -> int:
	for corner in range(_ground.first_corner[cell], _ground.first_corner[cell + 1]):
		if _ground.corner_vertices[corner] == vertex:
			return corner
	return -1

func _include(cell: int, vertex: int) -> void:
	var corner: int = self._find_corner(cell, vertex)
	if corner < 0 or of_corner[corner] >= 0:
		return
	of_corner[corner] = count
	cells.append(cell)

## `side` is 1 if the cell is to the left on the way to the wall's other end, and else -1.
func _add_wall(cell: int, other_end: int, side: float) -> void:
	var at: int = _ground.corner_vertices[other_end] * 3
	var dx: float = _ground.vertices[at] - points[count * 2]
	var dz: float = _ground.vertices[at + 2] - points[count * 2 + 1]
	var length: float = maxf(sqrt(dx * dx + dz * dz), 1e-9)
	var normal_x: float = (-side * dz) / length
	var normal_z: float = (side * dx) / length
	on_wall[count] = 1
	_normal_x += normal_x
	_normal_z += normal_z
	_tip_x -= dx / length
	_tip_z -= dz / length
	var x: float = points[count * 2] + 0.01 * dx
	var z: float = points[count * 2 + 1] + 0.01 * dz
	_room = self._look(cell, x, z, normal_x, normal_z, _room)

func _add_pass(cell: int) -> void:
	var x: float = points[count * 2]
	var z: float = points[count * 2 + 1]
	# At the tip of a thin wall, the normals cancel.
	var is_tip: bool = absf(_normal_x) + absf(_normal_z) < 0.1
	var dx: float = _tip_x if is_tip else _normal_x
	var dz: float = _tip_z if is_tip else _normal_z
	var length: float = sqrt(dx * dx + dz * dz)
	var gone: float = 0.0
	if length > 0.01:
		var room: float = self._look(cell, x, z, dx / length, dz / length, _room)
		gone = self._look(cell, x, z, dx / length, dz / length, room * SHARE_OF_ROOM)
	passes.append(_sight.x if gone > 0.0 else x)
	passes.append(_sight.z if gone > 0.0 else z)
	pass_cells.append(_sight.cell if gone > 0.0 else cell)

## How far the way is free in a direction, up to `most`.
func _look(cell: int, x: float, z: float, dx: float, dz: float, most: float) -> float:
	_sight.look(cell, x, z, _SightLine.ANY_CELL, x + dx * most, z + dz * most, 32)
	return minf(most, _sight.length)

## In cell sizes.
const CLEARANCE: float = 0.15

## In a narrow place, a pass is this share of the way to the opposite wall.
const SHARE_OF_ROOM: float = 0.35
