# Built from src/nodes/ray_queries.ts. Edit the source and run "npm run build".
@tool
## Casts rays at a crowd's instances. Points are global, and `space` is the crowd's global transform.
extends RefCounted

const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state

func cast(space: Transform3D, start: Vector3, end: Vector3, groups: int, excluded: PackedInt32Array, radius: float) -> Dictionary:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var bytes: PackedByteArray = self._cast(guard, space, PackedVector3Array([start]), PackedVector3Array([end]), groups, excluded, radius, PackedInt32Array())
	if bytes.is_empty():
		guard.passes("cast the ray")
	if bytes.is_empty() or bytes.decode_s32(0) < 0:
		return {}
	var joint: int = bytes.decode_s32(4)
	var hit: Dictionary = {}
	hit.set("id", bytes.decode_s32(0))
	hit.set("joint", StringName("" if joint < 0 else _state.playback.table.rig._joint_names[joint]))
	hit.set("position", Vector3(bytes.decode_float(8), bytes.decode_float(12), bytes.decode_float(16)))
	return hit

func cast_all(space: Transform3D, starts: PackedVector3Array, ends: PackedVector3Array, groups: int, excluded: PackedInt32Array, radius: float, shooters: PackedInt32Array) -> Dictionary:
	var bytes: PackedByteArray = PackedByteArray()
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if ends.size() != starts.size():
		guard.fail("there are " + str(starts.size()) + " starts and " + str(ends.size()) + " ends. Pass one of each for each ray.")
	elif not shooters.is_empty() and shooters.size() != starts.size():
		guard.fail("there are " + str(shooters.size()) + " shooters for " + str(starts.size()) + " rays. Pass one for each ray, or none.")
	else:
		bytes = self._cast(guard, space, starts, ends, groups, excluded, radius, shooters)
	guard.passes("cast the rays")
	var column: int = 0 if bytes.is_empty() else starts.size() * 4
	var hits: Dictionary = {}
	hits.set("ids", bytes.slice(0, column).to_int32_array())
	hits.set("joints", bytes.slice(column, 2 * column).to_int32_array())
	hits.set("positions", bytes.slice(2 * column).to_vector3_array())
	return hits

## Returns the core's answer. With none, it has told the guard why.
func _cast(guard: _CrowdGuard, space: Transform3D, starts: PackedVector3Array, ends: PackedVector3Array, groups: int, excluded: PackedInt32Array, radius: float, shooters: PackedInt32Array) -> PackedByteArray:
	var state: _CrowdState = _state
	if state.playback == null or not (radius >= 0.0 and radius <= WIDEST_CAPSULE):
		guard.check_players(PackedInt32Array())
		guard.check_range("capsule_radius", radius, 0.0, WIDEST_CAPSULE)
		return PackedByteArray()
	var character: GatCharacter = state.character
	state.poses.send_hit_boxes(character)
	var may_answer: bool = true
	while may_answer:
		var bytes: PackedByteArray = state.core.cast_rays(space, starts.to_byte_array(), ends.to_byte_array(), groups, excluded, radius, shooters)
		if not bytes.is_empty():
			return bytes
		may_answer = state.poses.send_wanted_clips() or state.poses.send_wanted_parts(character)
	for ray in range(starts.size()):
		guard.check_finite(starts[ray].is_finite() and ends[ray].is_finite(), [starts[ray], ends[ray]])
	self._check_ids(guard, "exclude", excluded)
	self._check_ids(guard, "shooters", shooters)
	return PackedByteArray()

func _check_ids(guard: _CrowdGuard, what: String, ids: PackedInt32Array) -> void:
	var place: int = _state.core.find_bad_ray_id(ids)
	if place < 0:
		return
	var count: int = _state.core.get_count()
	guard.fail("" + str(what) + " holds " + str(ids[place]) + ", but the crowd has " + str(count) + " instances. Pass their ids, or -1 for none.")

## Metres.
const WIDEST_CAPSULE: float = 1000000.0
