# Built from src/playback/picker.ts. Edit the source and run "npm run build".
@tool
## Finds instances by place. Hidden instances are never found.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _JointQuery = preload("res://addons/gat/playback/joint_query.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

## The instances whose origins, taken into `space`, lie within `radius`. Nearest first.
static func list_in_radius(state: _CrowdState, space: Transform3D, centre: Vector3, radius: float) -> PackedInt32Array:
	var rows: PackedFloat32Array = state.placements.current.words
	var found: Array[Vector2] = []
	for id in range(state.placements.current.count):
		var at: int = id * _Layout.MATRIX_WORDS
		var distance: float = centre.distance_to((space * Vector3(rows[at + 3], rows[at + 7], rows[at + 11])))
		if distance <= radius and state.looks.is_shown(id):
			found.append(Vector2(distance, id))
	found.sort()
	var ids: PackedInt32Array = PackedInt32Array()
	for entry in found:
		ids.append(int(entry.y))
	return ids

## The first hit on a box around the skin of a joint, as a dictionary of id, position and joint. Empty for none.
static func cast(state: _CrowdState, start: Vector3, end: Vector3) -> Dictionary:
	var character: GatCharacter = state.character
	var joints: PackedInt32Array = character._list_rig_joints()
	var hit: Dictionary = {}
	var nearest: float = INF
	for candidate in list_candidates(state, start, end):
		if candidate.x > nearest:
			break
		var id: int = int(candidate.y)
		var query: _JointQuery = _JointQuery.new(state, id)
		for bind in range(joints.size()):
			var space: Transform3D = (state.placements.get_transform(id) * query.get_transform(joints[bind]))
			var point: Vector3 = hit_box(_Words.box_at(character._bind_boxes, bind), space, start, end)
			if not point.is_finite() or start.distance_to(point) >= nearest:
				continue
			nearest = start.distance_to(point)
			hit.set("id", id)
			hit.set("joint", StringName(character._bind_joints[bind]))
			hit.set("position", point)
	return hit

## The least distance and the id of each instance whose clips come near the segment, nearest first.
static func list_candidates(state: _CrowdState, start: Vector3, end: Vector3) -> Array[Vector2]:
	var rows: PackedFloat32Array = state.placements.current.words
	var any_reach: float = state.placements.find_largest_scale() * state.playback.table.find_reach()
	var candidates: Array[Vector2] = []
	for id in range(state.placements.current.count):
		var at: int = id * _Layout.MATRIX_WORDS
		var origin: Vector3 = Vector3(rows[at + 3], rows[at + 7], rows[at + 11])
		if Geometry3D.get_closest_point_to_segment(origin, start, end).distance_to(origin) > any_reach:
			continue
		if not state.looks.is_shown(id) or state.looks.get_alpha(id, state.playback.clock) == 0.0:
			continue
		var point: Vector3 = hit_box(find_bounds(state, id), state.placements.get_transform(id), start, end)
		if point.is_finite():
			candidates.append(Vector2(start.distance_to(point), id))
	candidates.sort()
	return candidates

## The box of the clips that an instance is playing, in its own space.
static func find_clip_bounds(state: _CrowdState, id: int) -> AABB:
	var bounds: AABB = AABB()
	var table: _ClipTable = state.playback.table
	var player: _Player = state.playback.peek(id)
	for layer in player.list_layers():
		bounds = bounds.merge(table.rig._find_bounds(table.clips[table.reflect_slot(layer.slot) if player.is_mirrored else layer.slot]))
	return bounds

static func find_bounds(state: _CrowdState, id: int) -> AABB:
	var bounds: AABB = find_clip_bounds(state, id)
	var is_as_baked: bool = state.playback.peek(id).list_layers().size() == 1 and state.playback.root_motion == null and not state.ik.may_be_active()
	return bounds.grow(bounds.size.length() * (CLIP_SLACK if is_as_baked else BLEND_SLACK))

## Where a segment enters a box in some space, or a point that is not finite.
static func hit_box(box: AABB, space: Transform3D, start: Vector3, end: Vector3) -> Vector3:
	if box.size.x < 0.0 or space.basis.determinant() == 0.0:
		return Vector3.INF
	var inverse: Transform3D = space.affine_inverse()
	var point = box.intersects_segment((inverse * start), (inverse * end))
	return Vector3.INF if point == null else (space * point)

const CLIP_SLACK: float = 0.1

const BLEND_SLACK: float = 0.5
