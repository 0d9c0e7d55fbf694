# Built from src/playback/graph/nodes/space_reader.ts. Edit the source and run "npm run build".
@tool
## Reads a BlendSpace1D or a BlendSpace2D.
extends RefCounted

const _GraphWords = preload("res://addons/gat/core/graph/graph_words.gd")
const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")

static func read(source: AnimationNode, node: int, plan: _Plan) -> void:
	var path: String = plan.paths.get(node)
	var is_flat: bool = source is AnimationNodeBlendSpace2D
	var mode: int = source.get("blend_mode")
	plan.set_flag(node + _Node.SPACE_IS_FLAT, is_flat)
	plan.set_flag(node + _Node.SPACE_IS_DISCRETE, mode != AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED)
	plan.set_flag(node + _Node.SPACE_CARRIES, mode == AnimationNodeBlendSpace2D.BLEND_MODE_DISCRETE_CARRY)
	read_sync(source, node, plan)
	var points: PackedVector2Array = PackedVector2Array()
	for index in range(plan.get_tag(node + _Node.INPUT_COUNT)):
		if source is AnimationNodeBlendSpace2D:
			points.append(source.get_blend_point_position(index))
		else:
			points.append(Vector2((source).get_blend_point_position(index), 0.0))
		plan.table[plan.find_input(node, index) + _Node.X] = points.get(index).x
		plan.table[plan.find_input(node, index) + _Node.Y] = points.get(index).y
	var kind: int = _Node.VECTOR if is_flat else _Node.NUMBER
	var position: int = plan.add_value("" + str(path) + "blend_position", kind, 0.0, _Parameter.LARGEST)
	var at: int = plan.add_words(PackedFloat64Array([-1.0, 0.0]))
	plan.table[node + _Node.SPACE_POSITION] = position
	plan.table[node + _Node.AT] = at
	# Its inputs' words come before its own.
	var last_lead: int = maxi(at - _GraphWords.CLIP_LOOP_MODE - 1, 0)
	plan.limit([at], -1, points.size() - 1)
	plan.limit([at + _GraphWords.SPACE_LEAD], ~last_lead, last_lead)
	if points.is_empty():
		plan.refuse(path, "has no points. Add some to it.")
	if mode != AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED:
		return
	plan.table[node + _Node.MOST_AT_ONCE] = 3.0 if is_flat else 2.0
	if source is AnimationNodeBlendSpace2D:
		read_triangles(source, points, node, plan)

## Godot 4.7 has sync_mode in place of sync.
static func read_sync(source: AnimationNode, node: int, plan: _Plan) -> void:
	var given = source.get("sync_mode")
	var mode: int = int(source.get("sync")) if given == null else given
	var seconds: float = (source.get("cyclic_length")) if mode == SYNC_CYCLIC_CONSTANT else 0.0
	var is_cyclic: bool = mode == SYNC_CYCLIC_MUTABLE or seconds > 0.0
	plan.set_flag(node + _Node.IS_SYNCED, mode != SYNC_NONE)
	plan.set_flag(node + _Node.SPACE_IS_CYCLIC, is_cyclic)
	plan.table[node + _Node.SPACE_CYCLE] = seconds
	for index in range(plan.get_tag(node + _Node.INPUT_COUNT) if is_cyclic else 0):
		var point: int = plan.get_tag(plan.find_input(node, index))
		var cause: String = "is in a blend space with a cyclic Sync Mode, which takes only Animation nodes. Use one."
		if plan.get_tag(point + _Node.KIND) != _Node.KIND_CLIP:
			plan.refuse(plan.paths.get(point), cause)

## The engine makes its automatic triangles late, so those that it holds may be stale.
static func read_triangles(source: AnimationNodeBlendSpace2D, points: PackedVector2Array, node: int, plan: _Plan) -> void:
	var corners: PackedInt32Array = PackedInt32Array()
	if not source.auto_triangles:
		corners = source.get("triangles")
	elif points.size() >= 3:
		corners = Geometry2D.triangulate_delaunay(points)
	plan.table[node + _Node.SPACE_TRIANGLES] = plan.table.size()
	for first in range(0, corners.size(), 3):
		var triangle: PackedInt32Array = corners.slice(first, first + 3)
		triangle.sort()
		for corner in triangle:
			plan.table.append(plan.find_input(node, corner))
	plan.table[node + _Node.SPACE_TRIANGLES_END] = plan.table.size()
	if corners.is_empty():
		plan.refuse(plan.paths.get(node), "has no triangles. Give it three points that are not in line.")

const SYNC_NONE: int = 0

const SYNC_CYCLIC_MUTABLE: int = 2

const SYNC_CYCLIC_CONSTANT: int = 3
