# Built from src/core/route/sight_line.ts. Edit the source and run "npm run build".
@tool
## Follows a straight line from cell to cell, and adds up what it costs to walk. Safe in a lane.
extends RefCounted

const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")

## Where the line ended.
var cell: int = 0
var x: float = 0.0
var z: float = 0.0
var length: float = 0.0
## The cost up to there by the regions alone, and what jams add to it.
var ground_cost: float = 0.0
var jam_cost: float = 0.0
## Where the page of jam levels to use begins.
var jam_start: int = _Jams.NOW
## How many cells all lines have crossed. Whoever has a budget resets it.
var crossed: int = 0
var _ground: _Ground
var _jams: _Jams

func _init(the_ground: _Ground, jams: _Jams):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = the_ground
	_jams = jams

## Returns REACHED, BLOCKED or TOO_FAR. An end on another level than `to_cell` is blocked, unless that is ANY_CELL.
func look(from_cell: int, from_x: float, from_z: float, to_cell: int, to_x: float, to_z: float, most_cells: int) -> int:
	var ground: _Ground = _ground
	var vertices: PackedFloat64Array = ground.vertices
	var corner_vertices: PackedInt32Array = ground.corner_vertices
	# From just inside the cell, a line along a wall stays clear of it.
	var x: float = from_x + (ground.centers[from_cell * 3] - from_x) * INSET
	var z: float = from_z + (ground.centers[from_cell * 3 + 2] - from_z) * INSET
	var dx: float = to_x - x
	var dz: float = to_z - z
	var whole: float = maxf(sqrt(dx * dx + dz * dz), 1e-9)
	var cell: int = from_cell
	var gone: float = 0.0
	var ground_cost: float = 0.0
	var jam_levels: float = 0.0
	var result: int = TOO_FAR
	var count: int = 0
	while result == TOO_FAR and count < most_cells:
		count += 1
		var leaves_at: float = whole
		var next: int = -1
		if cell != to_cell and whole > TOLERANCE:
			# The line leaves by the edge that goes from its right to its left.
			leaves_at = gone
			var end: int = ground.first_corner[cell + 1]
			var edge: int = end - 1
			var ax: float = vertices[corner_vertices[edge] * 3] - x
			var az: float = vertices[corner_vertices[edge] * 3 + 2] - z
			var a_side: float = dx * az - dz * ax
			for corner in range(ground.first_corner[cell], end):
				var at: int = corner_vertices[corner] * 3
				var bx: float = vertices[at] - x
				var bz: float = vertices[at + 2] - z
				var b_side: float = dx * bz - dz * bx
				if a_side <= 0.0 and b_side > 0.0:
					leaves_at = clampf((whole * (ax * bz - az * bx)) / (b_side - a_side), gone, whole)
					next = ground.corner_neighbours[edge]
					break
				edge = corner
				ax = bx
				az = bz
				a_side = b_side
		ground_cost += (leaves_at - gone) * ground.costs[cell]
		jam_levels += (leaves_at - gone) * float(_jams.levels[jam_start + cell])
		gone = leaves_at
		if gone >= whole - TOLERANCE:
			result = REACHED if self._touches(cell, to_cell) else BLOCKED
		elif next < 0:
			result = BLOCKED
		else:
			cell = next
	crossed += count
	self.cell = cell
	self.x = x + (dx * gone) / whole
	self.z = z + (dz * gone) / whole
	length = gone
	self.ground_cost = ground_cost
	jam_cost = jam_levels * _Jams.COST_OF_LEVEL
	return result

func find_cost() -> float:
	return ground_cost + jam_cost

## A point on an edge is in more than one cell.
func _touches(cell: int, other: int) -> bool:
	if cell == other or other == ANY_CELL:
		return true
	var ground: _Ground = _ground
	for corner in range(ground.first_corner[cell], ground.first_corner[cell + 1]):
		for other_corner in range(ground.first_corner[other], ground.first_corner[other + 1]):
			if ground.corner_vertices[corner] == ground.corner_vertices[other_corner]:
				return true
	return false

const BLOCKED: int = 0

const REACHED: int = 1

const TOO_FAR: int = 2

const ANY_CELL: int = -1

const NO_LIMIT: int = 1000000

## A share of the way to the cell's centre.
const INSET: float = 0.001

## In metres.
const TOLERANCE: float = 0.001
