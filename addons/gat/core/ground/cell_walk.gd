# Built from src/core/ground/cell_walk.ts. Edit the source and run "npm run build".
@tool
## Follows straight lines from cell to cell, and feels for walls. Its results are in its fields.
extends RefCounted

const _Ground = preload("res://addons/gat/core/ground/ground.gd")

## Where `walk` ended, and the corner of the edge that stopped it.
var cell: int = -1
var corner: int = -1
## The wall that `walk` or `feel` met, as a line like those of `_Ground.corner_lines`.
var wall_x: float = 0.0
var wall_z: float = 0.0
var wall_offset: float = 0.0
## The result of `find_stop`.
var stop_x: float = 0.0
var stop_z: float = 0.0
var _ground: _Ground
var _x: float = 0.0
var _z: float = 0.0
var _way_x: float = 0.0
var _way_z: float = 0.0
var _felt: PackedInt32Array = PackedInt32Array()

func _init(ground: _Ground):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = ground
	_felt.resize(MOST_FELT)

## Returns true only with a cell that holds the goal, and that was reached through shared edges alone.
func walk(start: int, x: float, z: float, to_x: float, to_z: float, most_cells: int) -> bool:
	var ground: _Ground = _ground
	var lines: PackedFloat64Array = ground.corner_lines
	_x = x
	_z = z
	_way_x = to_x - x
	_way_z = to_z - z
	var cell: int = start
	var cells_left: int = most_cells
	var exit: int = -1
	while true:
		exit = -1
		var least_miss: float = INF
		for corner in range(ground.first_corner[cell], ground.first_corner[cell + 1]):
			if lines[corner * 3] * to_x + lines[corner * 3 + 1] * to_z + lines[corner * 3 + 2] >= 0.0:
				continue
			if exit < 0:
				exit = corner
				continue
			if least_miss == INF:
				least_miss = self._find_miss(cell, exit)
			var miss: float = self._find_miss(cell, corner)
			if miss >= least_miss:
				continue
			least_miss = miss
			exit = corner
		cells_left -= 1
		if exit < 0 or cells_left <= 0 or ground.corner_neighbours[exit] < 0:
			break
		cell = ground.corner_neighbours[exit]
	self.cell = cell
	self.corner = exit
	if exit < 0:
		return true
	wall_x = lines[exit * 3]
	wall_z = lines[exit * 3 + 1]
	wall_offset = lines[exit * 3 + 2]
	return false

## Where the last walk, which did not get there, met its edge.
func find_stop() -> void:
	var ground: _Ground = _ground
	var a: int = ground.corner_vertices[corner] * 3
	var b: int = ground.corner_vertices[ground.find_next_corner(cell, corner)] * 3
	var side: float = self._find_side(a)
	var span: float = side - self._find_side(b)
	var share: float = clampf(side / span, 0.0, 1.0) if span < 0.0 else 0.5
	stop_x = lerpf(ground.vertices[a], ground.vertices[b], share)
	stop_z = lerpf(ground.vertices[a + 2], ground.vertices[b + 2], share)

## Whether a wall is within `reach` of a point. It may be another cell's, at a vertex or beyond a sliver. It leaves
## in `cell` the first of those that hold the point, so that a point on an edge has one cell however it got there.
func feel(start: int, x: float, z: float, reach: float) -> bool:
	var ground: _Ground = _ground
	var lines: PackedFloat64Array = ground.corner_lines
	var felt: PackedInt32Array = _felt
	var nearest: float = reach
	var count: int = 1
	var place: int = 0
	felt[0] = start
	self.cell = start
	while place < count:
		var cell: int = felt[place]
		place += 1
		if cell < self.cell and ground.holds(cell, x, z, 0.0):
			self.cell = cell
		for corner in range(ground.first_corner[cell], ground.first_corner[cell + 1]):
			if lines[corner * 3] * x + lines[corner * 3 + 1] * z + lines[corner * 3 + 2] >= reach:
				continue
			var distance: float = self._find_distance(cell, corner, x, z)
			if distance >= nearest:
				continue
			var neighbour: int = ground.corner_neighbours[corner]
			if neighbour < 0:
				nearest = distance
				self._face_wall(corner, x, z, distance)
			elif count < MOST_FELT and not self._was_felt(neighbour, count):
				felt[count] = neighbour
				count += 1
	return nearest < reach

func _was_felt(cell: int, count: int) -> bool:
	for place in range(count):
		if _felt[place] == cell:
			return true
	return false

## Leaves the nearest point of the edge as the stop.
func _find_distance(cell: int, corner: int, x: float, z: float) -> float:
	var ground: _Ground = _ground
	var vertices: PackedFloat64Array = ground.vertices
	var a: int = ground.corner_vertices[corner] * 3
	var b: int = ground.corner_vertices[ground.find_next_corner(cell, corner)] * 3
	var edge_x: float = vertices[b] - vertices[a]
	var edge_z: float = vertices[b + 2] - vertices[a + 2]
	var along: float = (x - vertices[a]) * edge_x + (z - vertices[a + 2]) * edge_z
	var share: float = clampf(along / (edge_x * edge_x + edge_z * edge_z), 0.0, 1.0)
	stop_x = vertices[a] + edge_x * share
	stop_z = vertices[a + 2] + edge_z * share
	return sqrt((x - stop_x) * (x - stop_x) + (z - stop_z) * (z - stop_z))

func _face_wall(corner: int, x: float, z: float, distance: float) -> void:
	var has_direction: bool = distance > ON_WALL
	wall_x = (x - stop_x) / distance if has_direction else _ground.corner_lines[corner * 3]
	wall_z = (z - stop_z) / distance if has_direction else _ground.corner_lines[corner * 3 + 1]
	wall_offset = -(wall_x * stop_x + wall_z * stop_z)

## Below 0 if the line leaves between the ends of the edge. Both cells of an edge judge its ends alike.
func _find_miss(cell: int, corner: int) -> float:
	var ground: _Ground = _ground
	var end: int = ground.corner_vertices[ground.find_next_corner(cell, corner)]
	return maxf(self._find_side(ground.corner_vertices[corner] * 3), -self._find_side(end * 3))

func _find_side(at: int) -> float:
	var vertices: PackedFloat64Array = _ground.vertices
	return _way_x * (vertices[at + 2] - _z) - _way_z * (vertices[at] - _x)

## More cells than meet in one spot of any sound mesh.
const MOST_FELT: int = 64

const ON_WALL: float = 0.000001
