# Built from src/core/route/march.ts. Edit the source and run "npm run build".
@tool
## Fills one page at a time, outwards from its source: Sethian's fast marching, on convex cells.
extends RefCounted

const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _WakeHeap = preload("res://addons/gat/core/play/wake_heap.gd")
const _EdgeCrossing = preload("res://addons/gat/core/route/edge_crossing.gd")
const _FieldPages = preload("res://addons/gat/core/route/field_pages.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")

var page: int = 0
var _ground: _Ground
var _junctions: _Junctions
var _jams: _Jams
var _pages: _FieldPages
var _front: _WakeHeap = _WakeHeap.new()
var _crossing: _EdgeCrossing = _EdgeCrossing.new()
var _start: int = 0
var _jam_start: int = 0

func _init(the_ground: _Ground, junctions: _Junctions, jams: _Jams, pages: _FieldPages):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = the_ground
	_junctions = junctions
	_jams = jams
	_pages = pages

## The page must be open, and have its jam levels.
func begin(page: int) -> void:
	var pages: _FieldPages = _pages
	self.page = page
	_start = pages.start_of(page)
	_jam_start = pages.jam_start_of(page)
	_front.clear()
	_front.places.resize(_junctions.count)
	var cell: int = pages.source_cells[page]
	var weight: float = _jams.weigh(cell, _jam_start)
	for corner in range(_ground.first_corner[cell], _ground.first_corner[cell + 1]):
		var junction: int = _junctions.of_corner[corner]
		var distance: float = _junctions.find_distance(junction, pages.source_x[page], pages.source_z[page])
		self._offer(junction, weight * distance, 0.0)

func is_finished() -> bool:
	return _front.size == 0

## Settles the cheapest junction of the front.
func advance() -> void:
	var junctions: _Junctions = _junctions
	var junction: int = _front.ids[0]
	var cost: float = _front.times[0]
	_front.put(junction, INF)
	_pages.works[page] += 1
	_pages.reaches[page] = maxf(_pages.reaches[page], cost)
	for at in range(junctions.first_cell[junction], junctions.first_cell[junction + 1]):
		self._cross_cell(junctions.cells[at], junction, cost)

func _cross_cell(cell: int, junction: int, cost: float) -> void:
	var of_corner: PackedInt32Array = _junctions.of_corner
	var points: PackedFloat64Array = _junctions.points
	var costs: PackedFloat32Array = _pages.costs
	var first: int = _ground.first_corner[cell]
	var end: int = _ground.first_corner[cell + 1]
	var weight: float = _jams.weigh(cell, _jam_start)
	var own: int = first
	while of_corner[own] != junction:
		own += 1
	var before: int = of_corner[end - 1 if own == first else own - 1]
	var after: int = of_corner[first if own + 1 == end else own + 1]
	var has_before: bool = self._is_settled(before)
	var has_after: bool = self._is_settled(after)
	for corner in range(first, end):
		if corner == own:
			continue
		var other: int = of_corner[corner]
		var dx: float = points[junction * 2] - points[other * 2]
		var dz: float = points[junction * 2 + 1] - points[other * 2 + 1]
		if costs[_start + other] > cost:
			self._offer(other, cost + weight * sqrt(dx * dx + dz * dz), cost)
		if has_before and other != before:
			self._cross_edge(other, dx, dz, cost, before, weight)
		if has_after and other != after:
			self._cross_edge(other, dx, dz, cost, after, weight)

func _is_settled(junction: int) -> bool:
	return _front.places[junction] == 0 and _pages.costs[_start + junction] < _FieldPages.UNKNOWN

## The edge's first end is given from the junction.
func _cross_edge(junction: int, ax: float, az: float, a_cost: float, b: int, weight: float) -> void:
	var points: PackedFloat64Array = _junctions.points
	var b_cost: float = _pages.costs[_start + b]
	var lower: float = minf(a_cost, b_cost)
	var lead: float = _pages.costs[_start + junction] - lower
	if lead <= 0.0:
		return
	var bx: float = points[b * 2] - points[junction * 2]
	var bz: float = points[b * 2 + 1] - points[junction * 2 + 1]
	# Nothing is gained if the distance to the edge's line alone costs more.
	var area: float = weight * (ax * bz - az * bx)
	if lead * lead * ((bx - ax) * (bx - ax) + (bz - az) * (bz - az)) <= area * area:
		return
	self._offer(junction, _crossing.solve(ax, az, a_cost, bx, bz, b_cost, weight), lower)

## A cost stays above the one that it comes from, even in 32 bits, so the source is the only minimum.
func _offer(junction: int, offered: float, from_cost: float) -> void:
	var costs: PackedFloat32Array = _pages.costs
	var at: int = _start + junction
	var cost: float = maxf(offered, from_cost * LEAST_RATIO + LEAST_RISE)
	if cost >= costs[at]:
		return
	# In a sliver, a junction is settled before the edge that gives its true cost. It then joins the front again.
	if self._is_settled(junction) and costs[at] - cost < LEAST_GAIN * _ground.cell_size + 0.0001 * cost:
		return
	costs[at] = cost
	_front.put(junction, costs[at])

const LEAST_RATIO: float = 1.0000003

const LEAST_RISE: float = 0.000001

## In cell sizes.
const LEAST_GAIN: float = 0.02
