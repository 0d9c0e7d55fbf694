# Built from src/nodes/placement/rows/edge_chains.ts. Edit the source and run "npm run build".
@tool
## Joins loose edges into lines. Two edges that run against each other cancel, which leaves the outline of triangles.
extends RefCounted

const _Polyline = preload("res://addons/gat/nodes/placement/polyline.gd")

var _numbers: Dictionary = Dictionary()
var _points: PackedVector3Array = PackedVector3Array()
# Each from one point's number to another's.
var _edges: Dictionary = Dictionary()

func add(start: Vector3, end: Vector3) -> void:
	var edge: Vector2i = Vector2i(self._weld(start), self._weld(end))
	if edge.x != edge.y and not _edges.erase(Vector2i(edge.y, edge.x)):
		_edges.set(edge, true)

## A line ends where it would turn by more than `max_turn` radians.
func list_lines(max_turn: float) -> Array[_Polyline]:
	var next: Dictionary = Dictionary()
	var continuing: Dictionary = Dictionary()
	var leaving: Dictionary = {}
	for edge in _edges.keys():
		if not leaving.has(edge.x):
			leaving.set(edge.x, PackedInt32Array())
		leaving.get(edge.x).append(edge.y)
	for edge in _edges.keys():
		var least_turn: float = max_turn
		for end in leaving.get(edge.y, PackedInt32Array()):
			var other: Vector2i = Vector2i(edge.y, end)
			var turn: float = self._find_run(edge).angle_to(self._find_run(other))
			if turn > least_turn or continuing.has(other):
				continue
			least_turn = turn
			next.set(edge, other)
		if next.has(edge):
			continuing.set(next.get(edge), true)
	var lines: Array[_Polyline] = []
	for edge in _edges.keys():
		if not continuing.has(edge):
			lines.append(self._take_line(edge, next))
	# What is left runs in rings.
	for edge in _edges.keys():
		if _edges.has(edge):
			lines.append(self._take_line(edge, next))
	return lines

func _take_line(first: Vector2i, next: Dictionary) -> _Polyline:
	var points: PackedVector3Array = PackedVector3Array([_points.get(first.x)])
	var edge: Vector2i = first
	while _edges.erase(edge):
		points.append(_points.get(edge.y))
		edge = next.get(edge, edge)
	return _Polyline.new(points)

func _find_run(edge: Vector2i) -> Vector3:
	return (_points.get(edge.y) - _points.get(edge.x))

func _weld(point: Vector3) -> int:
	var cell: Vector3i = Vector3i((point / WELD).round())
	if not _numbers.has(cell):
		_numbers.set(cell, _points.size())
		_points.append(point)
	return _numbers.get(cell)

## Metres. It is no round number, so that a modeller's round ones do not fall between two cells.
const WELD: float = 0.00317
