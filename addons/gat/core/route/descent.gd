# Built from src/core/route/descent.ts. Edit the source and run "npm run build".
@tool
## Goes down a flow field, across one cell at a time. Safe in a lane.
extends RefCounted

const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _EdgeCrossing = preload("res://addons/gat/core/route/edge_crossing.gd")
const _FieldPages = preload("res://addons/gat/core/route/field_pages.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")

## The point that it has come to, and the cell that it crossed for that.
var x: float = 0.0
var z: float = 0.0
var cell: int = 0
## The junction that the point is, or -1.
var junction: int = -1
## The cost from the point before, and from this one.
var cost_before: float = 0.0
var cost: float = 0.0
var is_at_source: bool = false
## The ends of the edge that the point is on, and the cell beyond it.
var a: int = -1
var b: int = -1
var _beyond: int = 0
var _page: int = 0
var _ground: _Ground
var _junctions: _Junctions
var _jams: _Jams
var _pages: _FieldPages
var _crossing: _EdgeCrossing = _EdgeCrossing.new()

func _init(the_ground: _Ground, junctions: _Junctions, jams: _Jams, pages: _FieldPages):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = the_ground
	_junctions = junctions
	_jams = jams
	_pages = pages

## Takes the first step. Returns the cost from the given point, which is INF beyond the field.
func begin(page: int, cell: int, x: float, z: float) -> float:
	_page = page
	self.x = x
	self.z = z
	cost = 0.5 * _FieldPages.UNKNOWN
	junction = -1
	a = -1
	b = -1
	_beyond = cell
	is_at_source = false
	self.advance()
	return cost_before

## Returns false if there is no way further down.
func advance() -> bool:
	if is_at_source:
		return false
	var junctions: _Junctions = _junctions
	var x: float = self.x
	var z: float = self.z
	var most: float = cost
	var junction: int = self.junction
	cost_before = INF
	if junction < 0:
		self._cross(_beyond, x, z, most, a, b)
	else:
		for at in range(junctions.first_cell[junction], junctions.first_cell[junction + 1]):
			self._cross(junctions.cells[at], x, z, most * JUST_BELOW, junction, junction)
	return cost_before < INF

## Keeps the best way out of the cell, to a cost of at most `most`. The point is on the edge or junction from `on_a` to `on_b`.
func _cross(cell: int, x: float, z: float, most: float, on_a: int, on_b: int) -> void:
	if is_at_source:
		return
	var pages: _FieldPages = _pages
	var points: PackedFloat64Array = _junctions.points
	var weight: float = _jams.weigh(cell, pages.jam_start_of(_page))
	if cell == pages.source_cells[_page]:
		self._end_at_source(cell, x, z, weight)
		return
	var start: int = pages.start_of(_page)
	var end: int = _ground.first_corner[cell + 1]
	var edge: int = end - 1
	for corner in range(_ground.first_corner[cell], end):
		var a: int = _junctions.of_corner[edge]
		var b: int = _junctions.of_corner[corner]
		var beyond: int = _ground.corner_neighbours[edge]
		edge = corner
		var a_cost: float = pages.costs[start + a]
		var b_cost: float = pages.costs[start + b]
		var has_a: bool = a == on_a or a == on_b
		var has_b: bool = b == on_a or b == on_b
		if minf(a_cost, b_cost) > minf(most, cost_before) or (has_a or has_b if on_a == on_b else has_a and has_b):
			continue
		var ax: float = points[a * 2] - x
		var az: float = points[a * 2 + 1] - z
		var bx: float = points[b * 2] - x
		var bz: float = points[b * 2 + 1] - z
		var share: float = 0.0 if a_cost < b_cost else 1.0
		if beyond >= 0 and maxf(a_cost, b_cost) < _FieldPages.UNKNOWN:
			_crossing.solve(ax, az, a_cost, bx, bz, b_cost, weight)
			if a_cost + (b_cost - a_cost) * _crossing.share <= most:
				share = _crossing.share
		var dx: float = ax + (bx - ax) * share
		var dz: float = az + (bz - az) * share
		var rest: float = a_cost * (1.0 - share) + b_cost * share
		var whole: float = rest + weight * sqrt(dx * dx + dz * dz)
		if whole >= cost_before:
			continue
		cost_before = whole
		cost = rest
		self.cell = cell
		self.x = x + dx
		self.z = z + dz
		self.a = a
		self.b = b
		_beyond = beyond
		junction = -1
		if share == 0.0:
			junction = a
		if share == 1.0:
			junction = b

func _end_at_source(cell: int, x: float, z: float, weight: float) -> void:
	is_at_source = true
	self.cell = cell
	junction = -1
	self.x = _pages.source_x[_page]
	self.z = _pages.source_z[_page]
	cost = 0.0
	cost_before = weight * sqrt((self.x - x) * (self.x - x) + (self.z - z) * (self.z - z))

## From a junction, the way must go strictly down.
const JUST_BELOW: float = 0.99999999
