# Built from src/core/route/trail.ts. Edit the source and run "npm run build".
@tool
## The next few points down a flow field. Safe in a lane.
extends RefCounted

const _Descent = preload("res://addons/gat/core/route/descent.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _Junctions = preload("res://addons/gat/core/route/junctions.gd")
const _Leg = preload("res://addons/gat/core/route/leg.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")

var descent: _Descent
var count: int = 0
var x: PackedFloat64Array = PackedFloat64Array()
var z: PackedFloat64Array = PackedFloat64Array()
var cells: PackedInt32Array = PackedInt32Array()
## The field's cost from each point on, and the regions' cost up to it.
var rests: PackedFloat64Array = PackedFloat64Array()
var ground_costs: PackedFloat64Array = PackedFloat64Array()
## The junction on a wall that each point is at or close to, or -1.
var corners: PackedInt32Array = PackedInt32Array()
## Where to walk past each: that junction's pass, or else the point itself.
var pass_x: PackedFloat64Array = PackedFloat64Array()
var pass_z: PackedFloat64Array = PackedFloat64Array()
var pass_cells: PackedInt32Array = PackedInt32Array()
## What jams add to the whole trail, and how much of that is from their thick.
var jam_cost: float = 0.0
var thick_cost: float = 0.0
var _parts: _RouteParts

func _init(parts: _RouteParts):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	descent = _Descent.new(parts.ground, parts.junctions, parts.jams, parts.pages)
	x.resize(MOST_POINTS)
	z.resize(MOST_POINTS)
	cells.resize(MOST_POINTS)
	rests.resize(MOST_POINTS)
	ground_costs.resize(MOST_POINTS)
	corners.resize(MOST_POINTS)
	pass_x.resize(MOST_POINTS)
	pass_z.resize(MOST_POINTS)
	pass_cells.resize(MOST_POINTS)

## Goes on with a descent that began at that point, until it is `ahead` metres from there.
func extend(page: int, from_x: float, from_z: float, ahead: float) -> void:
	var descent: _Descent = self.descent
	var jam_start: int = _parts.pages.jam_start_of(page)
	var x: float = from_x
	var z: float = from_z
	var ground_cost: float = 0.0
	self.jam_cost = 0.0
	thick_cost = 0.0
	for point in range(MOST_POINTS):
		var length: float = sqrt((descent.x - x) * (descent.x - x) + (descent.z - z) * (descent.z - z))
		ground_cost += length * _parts.ground.costs[descent.cell]
		var jam_cost: float = length * _Jams.COST_OF_LEVEL * float(_parts.jams.levels[jam_start + descent.cell])
		self.jam_cost += jam_cost
		thick_cost += _Leg.find_thick(jam_cost, length)
		x = descent.x
		z = descent.z
		self.x[point] = x
		self.z[point] = z
		cells[point] = descent.cell
		rests[point] = descent.cost
		ground_costs[point] = ground_cost
		self._find_pass(point)
		count = point + 1
		if (x - from_x) * (x - from_x) + (z - from_z) * (z - from_z) >= ahead * ahead or not descent.advance():
			return

func _find_pass(point: int) -> void:
	var junctions: _Junctions = _parts.junctions
	var corner: int = -1
	if self._is_at_wall(descent.a):
		corner = descent.a
	if self._is_at_wall(descent.b):
		corner = descent.b
	corners[point] = corner
	pass_x[point] = x[point] if corner < 0 else junctions.passes[corner * 2]
	pass_z[point] = z[point] if corner < 0 else junctions.passes[corner * 2 + 1]
	pass_cells[point] = cells[point] if corner < 0 else junctions.pass_cells[corner]

func _is_at_wall(junction: int) -> bool:
	var junctions: _Junctions = _parts.junctions
	if descent.is_at_source or junctions.on_wall[junction] == 0:
		return false
	return junctions.find_distance(junction, descent.x, descent.z) < junctions.find_clearance(junction)

const MOST_POINTS: int = 40
