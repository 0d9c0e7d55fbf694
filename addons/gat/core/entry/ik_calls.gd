# Built from src/core/entry/ik_calls.ts. Edit the source and run "npm run build".
@tool
## The calls on IK chains and their goals. Those that return a boolean refuse bad input, and then change nothing.
extends "res://addons/gat/core/entry/rig_calls.gd"

const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _RigCalls = preload("res://addons/gat/core/entry/rig_calls.gd")

var _goal_point: _Vector = _Vector.new()
var _goal_words: PackedFloat32Array = PackedFloat32Array()

## `record` has the frame layout's CHAIN_ words.
func add_ik_chain(turned: PackedInt32Array, end: int, record: PackedFloat32Array) -> void:
	joint_query.chains.add(sampler.skeleton, turned, end, record)

func restore_ik_goals(sources: PackedInt32Array, old_count: int, words: PackedFloat32Array) -> void:
	goals.restore(sources, old_count, words)

func read_ik_goals() -> PackedFloat32Array:
	return goals.records.words.duplicate()

## Of some chains, and only what scripts have set.
func read_scripted_ik_goals(chains: PackedInt32Array) -> PackedFloat32Array:
	goals.list_without_slopes(chains, _goal_words)
	return _goal_words.duplicate()

func count_ik_goal_bytes() -> int:
	return goals.records.words.size() * 4

func has_own_ik_goals() -> bool:
	return goals.has_own_goals()

func may_ik_be_active() -> bool:
	return goals.may_be_active()

func set_ik_target(id: int, chain: int, target: Vector3, weight: float) -> bool:
	return roll.has_instance(id) and self._put_ik_target(id, chain, target, weight)

func set_default_ik_target(chain: int, target: Vector3, weight: float) -> bool:
	return self._put_ik_target(_Goals.CROWD, chain, target, weight)

## `points` are the bytes of one Vector3 for all, or of one for each id. Poles take a weight of 1.
func set_ik_goals(ids: PackedInt32Array, chain: int, are_poles: bool, points: PackedByteArray, weight: float) -> bool:
	var point: _Vector = _goal_point
	var is_shared: bool = points.size() == _Vector.BYTES
	if not is_shared and points.size() != ids.size() * _Vector.BYTES:
		return false
	if not goals.has_chain(chain) or not (weight >= 0.0 and weight <= 1.0) or not roll.are_in_range(ids):
		return false
	for place in range(1 if is_shared else ids.size()):
		point.decode(points, place)
		if not goals.is_in_range(point) and (is_shared or roll.has_instance(ids[place])):
			return false
	var part: int = _FrameLayout.GOAL_POLE if are_poles else _FrameLayout.GOAL_TARGET
	for place in range(ids.size()):
		if not is_shared:
			point.decode(points, place)
		if roll.has_instance(ids[place]):
			goals.put(ids[place], chain, part, point, weight)
	return true

func clear_ik_goals(ids: PackedInt32Array, chain: int) -> bool:
	if not goals.has_chain(chain) or not roll.are_in_range(ids):
		return false
	for id in ids:
		goals.drop(id, chain)
	return true

## The id and the chain must be good, as in the next.
func get_ik_target(id: int, chain: int) -> Vector3:
	goals.read_target(_Goals.CROWD if goals.is_slope(id, chain) else id, chain, _goal_point)
	return _goal_point.to_vector3()

func get_ik_weight(id: int, chain: int) -> float:
	return goals.get_weight(_Goals.CROWD if goals.is_slope(id, chain) else id, chain)

func _put_ik_target(id: int, chain: int, target: Vector3, weight: float) -> bool:
	var point: _Vector = _goal_point
	point.put(target.x, target.y, target.z)
	if not goals.has_chain(chain) or not (weight >= 0.0 and weight <= 1.0) or not goals.is_in_range(point):
		return false
	goals.put(id, chain, _FrameLayout.GOAL_TARGET, point, weight)
	return true
