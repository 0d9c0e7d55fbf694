# Built from src/core/entry/rig_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that hand the core what it poses with. All of it has passed the checks of a rig and a character.
extends "res://addons/gat/core/entry/graph_calls.gd"

const _GraphCalls = preload("res://addons/gat/core/entry/graph_calls.gd")

## Drops the IK chains. With no joints, nothing can be posed.
func set_skeleton(parents: PackedInt32Array, offsets: PackedFloat32Array, rest_poses: PackedFloat32Array) -> void:
	sampler.skeleton.set_joints(parents, offsets, rest_poses)
	joint_query.chains.reset(parents.size())

func set_mirroring(twins: PackedInt32Array, records: PackedFloat32Array) -> void:
	sampler.skeleton.set_mirroring(twins, records)

## For each slot: the slot that holds its data, and its bounds.
func set_pose_clips(originals: PackedInt32Array, bounds: PackedFloat32Array) -> void:
	sampler.store.reset(originals)
	picker.clip_bounds.reset(bounds)

func set_interpolations(interpolations: PackedInt32Array) -> void:
	sampler.store.interpolations.clear()
	sampler.store.interpolations.append_array(interpolations)

## A slot whose data a query lacked, or -1.
func take_wanted_slot() -> int:
	var wanted: PackedInt32Array = sampler.store.wanted
	if wanted.is_empty():
		return -1
	var slot: int = wanted[wanted.size() - 1]
	wanted.resize(wanted.size() - 1)
	return slot

## Returns false for data that is not of this skeleton.
func add_clip_data(slot: int, data: PackedByteArray) -> bool:
	return sampler.store.add(slot, data, sampler.skeleton.count)

func count_clip_bytes() -> int:
	return sampler.store.words.size() * 4

func _can_pose() -> bool:
	return sampler.skeleton.count > 0 and sampler.store.originals.size() == stage.clips.count
