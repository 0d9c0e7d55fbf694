# Built from src/playback/graph/nodes/blend_space.ts. Edit the source and run "npm run build".
@tool
## BlendSpace1D and BlendSpace2D. The points around the position all run, even those with no weight.
extends "res://addons/gat/playback/graph/nodes/branch.gd"

const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Branch = preload("res://addons/gat/playback/graph/nodes/branch.gd")
const _Clip = preload("res://addons/gat/playback/graph/nodes/clip.gd")

var _points: Array[Vector2] = []
var _triangles: Array[Vector3i] = []
var _is_flat: bool = false
var _mode: int = AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED
# Whether its clips take the same time for a cycle, and that time. At 0 it is the blend of their lengths.
var _is_cyclic: bool = false
var _cycle_seconds: float = 0.0
var _position: int = 0
# In a discrete mode: the point that plays, and then its lead.
var _playing: int = 0

func read(source: AnimationNode, plan: _Plan) -> void:
	_is_flat = source is AnimationNodeBlendSpace2D
	_mode = source.get("blend_mode")
	self._read_sync(source, plan)
	for index in range(inputs.size()):
		if source is AnimationNodeBlendSpace2D:
			_points.append(source.get_blend_point_position(index))
		else:
			_points.append(Vector2((source).get_blend_point_position(index), 0.0))
	var kind: int = _Parameter.VECTOR if _is_flat else _Parameter.NUMBER
	_position = plan.add_value("" + str(path) + "blend_position", kind, 0.0)
	_playing = plan.add_words(PackedFloat64Array([-1.0, _Walk.NO_LEAD]))
	# Its inputs' words come before its own.
	var last_lead: int = maxi(_playing - _Walk.CLIP_LOOP_MODE - 1, _Walk.NO_LEAD)
	plan.limit([_playing], -1, inputs.size() - 1)
	plan.limit([_playing + 1], ~last_lead, last_lead)
	if inputs.is_empty():
		plan.refuse(path, "has no points. Add some to it.")
	if _mode != AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED:
		return
	most_at_once = 3 if _is_flat else 2
	if not _is_flat:
		return
	self._read_triangles(source)
	if _triangles.is_empty():
		plan.refuse(path, "has no triangles. Give it three points that are not in line.")

func visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	var position: Vector2 = Vector2(walk.words[_position], walk.words[_position + 1] if _is_flat else 0.0)
	var weights: PackedFloat64Array = PackedFloat64Array()
	weights.resize(inputs.size())
	weights.fill(NOT_AROUND)
	var is_discrete: bool = _mode != AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED
	if is_discrete:
		weights[self._find_nearest(position)] = 1.0
	elif _is_flat:
		self._weigh_triangle(position, weights)
	else:
		self._weigh_neighbours(position.x, weights)
	var heaviest: int = 0
	for index in range(weights.size()):
		if weights[index] > weights[heaviest]:
			heaviest = index
	# Clips that run in step need no time handed over.
	var own_seek: float = self._hand_over(walk, heaviest, seek) if is_discrete and not _is_cyclic else seek
	var cycle: float = self._find_cycle(weights) if _is_cyclic else 0.0
	for index in range(weights.size()):
		if weights[index] == NOT_AROUND and not is_synced:
			continue
		var weighed: PackedFloat64Array = _Weights.scale(walk, parts, maxf(0.0, weights[index]), 0.0)
		var pace: float = (speed * self._length_of(index)) / cycle if _is_cyclic else speed
		if index == heaviest:
			walk.words[_playing + 1] = inputs[index].visit(walk, pace, own_seek, weighed, role)
			continue
		var is_scaled: bool = _is_cyclic and seek > 0.0
		var time: float = (seek * self._length_of(index)) / self._length_of(heaviest) if is_scaled else seek
		var hearing: int = _Walk.LIGHTER if weights[index] >= walk.least_heard else _Walk.SILENT
		inputs[index].visit(walk, pace, time, weighed, role | hearing)
	return int(walk.words[_playing + 1])

## Godot 4.7 has sync_mode in place of sync.
func _read_sync(source: AnimationNode, plan: _Plan) -> void:
	var given = source.get("sync_mode")
	var mode: int = int(source.get("sync")) if given == null else given
	is_synced = mode != SYNC_NONE
	if mode == SYNC_CYCLIC_CONSTANT:
		_cycle_seconds = source.get("cyclic_length")
	_is_cyclic = mode == SYNC_CYCLIC_MUTABLE or _cycle_seconds > 0.0
	for input in inputs:
		if _is_cyclic and not (input is _Clip):
			plan.refuse(input.path, "is in a blend space with a cyclic Sync Mode, which takes only Animation nodes. Use one.")

func _length_of(point: int) -> float:
	return (inputs[point]).get_length()

func _find_cycle(weights: PackedFloat64Array) -> float:
	if _cycle_seconds > 0.0:
		return _cycle_seconds
	var seconds: float = 0.0
	for index in range(weights.size()):
		seconds += maxf(0.0, weights[index]) * self._length_of(index)
	return seconds

## The seek for a discrete point. As in the engine, a new one takes up the old one's time in both discrete modes.
func _hand_over(walk: _Walk, point: int, seek: float) -> float:
	var before: int = int(walk.words[_playing])
	walk.words[_playing] = point
	var carries: bool = before >= 0 and _mode == AnimationNodeBlendSpace2D.BLEND_MODE_DISCRETE_CARRY
	if point == before or (seek >= 0.0 and not carries):
		return seek
	return walk.position_of(int(walk.words[_playing + 1]))

func _find_nearest(position: Vector2) -> int:
	var nearest: int = 0
	for index in range(_points.size()):
		if position.distance_squared_to(_points[index]) < position.distance_squared_to(_points[nearest]):
			nearest = index
	return nearest

func _weigh_neighbours(position: float, weights: PackedFloat64Array) -> void:
	var low: int = -1
	var high: int = -1
	for index in range(_points.size()):
		var place: float = _points[index].x
		if place <= position and (low < 0 or place > _points[low].x):
			low = index
		if place > position and (high < 0 or place < _points[high].x):
			high = index
	if low < 0 or high < 0:
		weights[maxi(low, high)] = 1.0
		return
	weights[high] = inverse_lerp(_points[low].x, _points[high].x, position)
	weights[low] = 1.0 - weights[high]

## Outside every triangle, the nearest point of an edge stands in for the position.
func _weigh_triangle(position: Vector2, weights: PackedFloat64Array) -> void:
	var around: Vector3i = _triangles[0]
	var spot: Vector2 = Vector2.INF
	for corners in _triangles:
		var outline: Array[Vector2] = [_points[corners.x], _points[corners.y], _points[corners.z]]
		if Geometry2D.point_is_inside_triangle(position, outline[0], outline[1], outline[2]):
			around = corners
			spot = position
			break
		for edge in range(3):
			var near: Vector2 = Geometry2D.get_closest_point_to_segment(position, outline[edge], outline[(edge + 1) % 3])
			if near.distance_to(position) >= spot.distance_to(position):
				continue
			around = corners
			spot = near
	var first: Vector2 = (_points[around.x] - spot)
	var second: Vector2 = (_points[around.y] - spot)
	var third: Vector2 = (_points[around.z] - spot)
	var areas: Vector3 = Vector3(second.cross(third), third.cross(first), first.cross(second)).abs()
	var whole: float = areas.x + areas.y + areas.z
	weights[around.x] = areas.x / whole if whole > 0.0 else 1.0
	weights[around.y] = areas.y / whole if whole > 0.0 else 0.0
	weights[around.z] = areas.z / whole if whole > 0.0 else 0.0

## The engine makes its automatic triangles late, so those that it holds may be stale.
func _read_triangles(source: AnimationNodeBlendSpace2D) -> void:
	var corners: PackedInt32Array = PackedInt32Array()
	if not source.auto_triangles:
		corners = source.get("triangles")
	elif _points.size() >= 3:
		corners = Geometry2D.triangulate_delaunay(PackedVector2Array(_points))
	for first in range(0, corners.size(), 3):
		var triangle: PackedInt32Array = corners.slice(first, first + 3)
		triangle.sort()
		_triangles.append(Vector3i(triangle[0], triangle[1], triangle[2]))

const NOT_AROUND: float = -1.0

const SYNC_NONE: int = 0

const SYNC_CYCLIC_MUTABLE: int = 2

const SYNC_CYCLIC_CONSTANT: int = 3
