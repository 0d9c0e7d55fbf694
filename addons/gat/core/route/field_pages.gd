# Built from src/core/route/field_pages.ts. Edit the source and run "npm run build".
@tool
## The memory of flow fields. A page has the cost from each junction to one point, its source. It follows from that
## point, the page's jam levels and its work, which are therefore all that is saved. Pages are numbered from 1.
extends RefCounted

const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")

var costs: PackedFloat32Array = PackedFloat32Array()
## By page. The cell is -1 while the page is empty.
var source_cells: PackedInt32Array = PackedInt32Array()
var source_x: PackedFloat64Array = PackedFloat64Array()
var source_z: PackedFloat64Array = PackedFloat64Array()
## The cost up to which it is worked out, and how many steps of the march that took.
var reaches: PackedFloat64Array = PackedFloat64Array()
var works: PackedInt32Array = PackedInt32Array()
var _ground: _Ground
var _junctions: _Junctions
var _jams: _Jams

func _init(the_ground: _Ground, junctions: _Junctions, jams: _Jams):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = the_ground
	_junctions = junctions
	_jams = jams

func reset(page_count: int) -> void:
	costs.clear()
	source_cells.resize(page_count + 1)
	source_x.resize(page_count + 1)
	source_z.resize(page_count + 1)
	reaches.resize(page_count + 1)
	works.resize(page_count + 1)
	source_cells.fill(-1)

func start_of(page: int) -> int:
	return (page - 1) * _junctions.count

func jam_start_of(page: int) -> int:
	return page * _ground.cell_count

## Gives it no cost yet, and no jams.
func open(page: int, cell: int, x: float, z: float) -> void:
	var costs: PackedFloat32Array = self.costs
	var levels: PackedByteArray = _jams.levels
	if costs.size() < self.start_of(page + 1):
		costs.resize(self.start_of(page + 1))
	if levels.size() < self.jam_start_of(page + 1):
		levels.resize(self.jam_start_of(page + 1))
	for at in range(self.start_of(page), self.start_of(page + 1)):
		costs[at] = UNKNOWN
	for at in range(self.jam_start_of(page), self.jam_start_of(page + 1)):
		levels[at] = 0
	source_cells[page] = cell
	source_x[page] = x
	source_z[page] = z
	reaches[page] = 0.0
	works[page] = 0

## The cost from about that cell. INF if the page does not reach so far.
func estimate(page: int, cell: int) -> float:
	if source_cells[page] < 0:
		return INF
	if source_cells[page] == cell:
		return 0.0
	var cost: float = costs[self.start_of(page) + _junctions.of_cell(cell)]
	return cost if cost <= reaches[page] else INF

## 2 to the power of 100, which 32 bits hold exactly. Unlike INF, it can be interpolated.
const UNKNOWN: float = 1.2676506002282294e30
