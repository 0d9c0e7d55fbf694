# Built from src/core/entry/root_calls.ts. Edit the source and run "npm run build".
@tool
## The calls about root motion.
extends "res://addons/gat/core/entry/ik_calls.gd"

const _RootTravel = preload("res://addons/gat/core/pose/root_travel.gd")
const _IkCalls = preload("res://addons/gat/core/entry/ik_calls.gd")

var _root_travel: _RootTravel = _RootTravel.new()

## -1 while root motion is off.
func get_root_joint() -> int:
	return sampler.skeleton.root_joint

## Follow a joint with `locate_root` and `unpack_root_path`. -1 turns root motion off.
func set_root_joint(joint: int) -> void:
	if joint < 0:
		root_motion.stop()
	else:
		root_motion.start(joint)
	timeline.mark_all_stale()

## Takes the joint's entry in each slot. The core must have the still clip.
func locate_root(entries: PackedInt32Array) -> void:
	root_motion.paths.reset(entries)
	root_motion.frame.locate(sampler)

## Reads the root's way through a clip, and keeps no more of it.
func unpack_root_path(slot: int, data: PackedByteArray) -> void:
	var was_there: bool = sampler.store.has_clip(slot)
	if not self.add_clip_data(slot, data):
		return
	root_motion.paths.unpack(sampler, slot, sampler.skeleton.root_joint)
	if not was_there:
		sampler.store.take_back(slot)

func set_root_applied(is_applied: bool) -> void:
	if is_applied == root_motion.applies:
		return
	root_motion.set_applied(is_applied)
	timeline.mark_all_stale()

## The local pose that the root stays in.
func read_root_pose() -> PackedFloat32Array:
	return sampler.skeleton.root_pose.duplicate()

## Where it stays in the character's space.
func get_root_origin() -> Vector3:
	return Vector3(root_motion.frame.rows.xw, root_motion.frame.rows.yw, root_motion.frame.rows.zw)

func count_root_movers() -> int:
	return root_motion.mover_count

## In the middle of a step, moves an instance by its root motion so far.
func apply_root_motion(id: int) -> void:
	if roll.has_instance(id):
		root_motion.apply(id)

func apply_root_motion_of(ids: PackedInt32Array) -> void:
	if root_motion.is_on:
		for id in ids:
			self.apply_root_motion(id)

## For the instances that so many floats of transforms would cover.
func apply_root_motion_from(first: int, floats: int) -> void:
	if not root_motion.is_on or first < 0 or first >= roll.count:
		return
	for id in range(first, first + int(float(floats) / float(_Layout.MATRIX_WORDS))):
		self.apply_root_motion(id)

## Not finite for a bad id, and while root motion is off, as the next is.
func get_root_position(id: int, is_local: bool) -> Vector3:
	if not self._report_root(id):
		return Vector3(NAN, NAN, NAN)
	if is_local:
		return _root_travel.way.to_vector3()
	return _root_travel.offset.to_vector3()

func get_root_rotation(id: int) -> Quaternion:
	if not self._report_root(id):
		return Quaternion(NAN, NAN, NAN, NAN)
	return _root_travel.turn.to_quaternion()

func _report_root(id: int) -> bool:
	if not root_motion.is_on or not roll.has_instance(id):
		return false
	root_motion.report(id, timeline.peek(id), _root_travel)
	return true
