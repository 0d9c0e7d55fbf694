# Built from src/nodes/placement/rows/steps.ts. Edit the source and run "npm run build".
@tool
## Finds the steps of a stand among its level triangles. An edge of those is a step's front if the stand climbs behind it,
## or if it is the top of such a climb. Floors, roofs, walls and stairs are told from steps by the stand's usual step.
extends RefCounted

const _Polyline = preload("res://addons/gat/nodes/placement/polyline.gd")
const _SurfaceProbe = preload("res://addons/gat/nodes/placement/surface_probe.gd")
const _EdgeChains = preload("res://addons/gat/nodes/placement/rows/edge_chains.gd")
const _Tread = preload("res://addons/gat/nodes/placement/rows/tread.gd")

var treads: Array[_Tread] = []
## That of the usual step, in metres.
var depth: float = 0.0
var _rise: float = 0.0

func _init(level_faces: PackedVector3Array, probe: _SurfaceProbe):
	# ERROR: Unsupported expression: SuperKeyword
	var edges: _EdgeChains = _EdgeChains.new()
	for at in range(0, level_faces.size(), 3):
		for corner in range(3):
			edges.add(level_faces.get(at + corner), level_faces.get(at + ((corner + 1) % 3)))
	var measured: Array[_Tread] = []
	var climbs: Dictionary = Dictionary()
	for edge in edges.list_lines(MAX_TURN):
		var tread: _Tread = null if edge.length < MIN_LENGTH else self._measure(edge, probe)
		if tread == null:
			continue
		if tread.is_legroom():
			climbs.set(self._find_climb(tread), true)
		else:
			measured.append(tread)
	var candidates: Array[_Tread] = []
	for tread in measured:
		if not self._is_beside_bench(tread, climbs):
			candidates.append(tread)
	depth = self._find_median(candidates, "depth")
	_rise = self._find_median(candidates, "rise")
	for tread in candidates:
		if self._is_front(tread) and self._climbs(tread):
			climbs.set(self._find_climb(tread), true)
	# Where two edges claim one seat, as a bench's front and back do, the one with more legroom comes first and gets it.
	var doubtful: Array[_Tread] = []
	for tread in candidates:
		if not self._is_front(tread):
			continue
		var legroom: int = self._count_feet(tread, climbs)
		if legroom > 1 or (self._climbs(tread) and not tread.is_walled):
			treads.append(tread)
		elif legroom > 0 or self._climbs(tread):
			doubtful.append(tread)
	treads.append_array(doubtful)

## Square metres.
func find_area() -> float:
	var area: float = 0.0
	for tread in treads:
		area += tread.edge.length * minf(depth, 1.0)
	return area

## A step that is shallower is a stair or the top of a wall. Stairs in an aisle are half as deep as the seats' steps.
func find_least_depth() -> float:
	return minf(depth * 0.6, 0.65)

## The metres behind its front edge that seats may use. A walkway gets no more than other steps.
func find_seated_depth(tread: _Tread) -> float:
	return depth if tread.depth < self.find_least_depth() or tread.depth > depth * 1.5 else tread.depth

# An edge is measured at several points, unevenly spaced so that they do not all fall into aisles, or between chairs.
func _measure(edge: _Polyline, probe: _SurfaceProbe) -> _Tread:
	var samples: Array[_Tread] = []
	var before_chairs: Array[_Tread] = []
	for index in range(mini(1 + 2 * floori(edge.length / 1.5), MOST_SAMPLES)):
		var sample: _Tread = _Tread.new(edge, edge.length * (0.05 + 0.9 * fposmod(0.5 + index * 0.618, 1.0)), probe)
		if sample.depth == 0.0:
			continue
		samples.append(sample)
		if sample.is_legroom():
			before_chairs.append(sample)
	if not before_chairs.is_empty() and before_chairs.size() * 4 >= samples.size():
		return before_chairs[0]
	samples.sort_custom(func(a: _Tread, b: _Tread): return a.depth < b.depth)
	return null if samples.is_empty() else samples[samples.size() >> 1]

## Of the treads that climb, by their length.
func _find_median(candidates: Array[_Tread], property: String) -> float:
	var values: PackedVector2Array = PackedVector2Array()
	var rest: float = 0.0
	for tread in candidates:
		if tread.rise == 0.0:
			continue
		values.append(Vector2(tread.get(property), tread.edge.length))
		rest += tread.edge.length * 0.5
	values.sort()
	for value in values:
		rest -= value.y
		if rest <= 0.0:
			return value.x
	return 0.0

## The heights at the foot and the top of what is behind a tread.
func _find_climb(tread: _Tread) -> Vector2:
	return Vector2(tread.height, tread.height + tread.rise).snappedf(0.01)

# Seen from its side, a step is deeper than it is wide.
func _is_front(tread: _Tread) -> bool:
	return tread.edge.length >= minf(tread.depth * 0.9, depth * 3.0)

func _climbs(tread: _Tread) -> bool:
	var is_foot_of_wall: bool = tread.lower_heights.is_empty() and tread.rise > _rise * UNUSUAL
	return tread.rise > 0.0 and tread.depth <= depth * UNUSUAL and not is_foot_of_wall

## How many of the lower heights ahead are at the foot of a climb that ends on this tread.
func _count_feet(tread: _Tread, climbs: Dictionary) -> int:
	var feet: int = 0
	for lower in tread.lower_heights:
		if self._has_climb(Vector2(lower, tread.height), climbs):
			feet += 1
	return feet

func _has_climb(wanted: Vector2, climbs: Dictionary) -> bool:
	for climb in climbs.keys():
		if wanted.distance_to(climb) < _Tread.LEVEL:
			return true
	return false

# The short side of a step that has a bench on it seems to climb to the bench's end.
func _is_beside_bench(tread: _Tread, benches: Dictionary) -> bool:
	if tread.edge.length > LONGEST_SIDE:
		return false
	for bench in benches.keys():
		if absf(bench.x - tread.height) < _Tread.LEVEL * 0.5:
			return true
	return false

const MOST_SAMPLES: int = 11

## Radians. A sharper corner starts a new row.
const MAX_TURN: float = 0.7

## Metres. No one fits on a shorter edge.
const MIN_LENGTH: float = 0.35

## Metres.
const LONGEST_SIDE: float = 2.0

## So many times the usual depth is a floor, and so many times the usual rise a wall.
const UNUSUAL: float = 2.5
