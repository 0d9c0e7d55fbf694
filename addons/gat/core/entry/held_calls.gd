# Built from src/core/entry/held_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that have instances hold poses, each of which is the local pose of every joint. The core must have the hit boxes.
extends "res://addons/gat/core/entry/pose_calls.gd"

const _HeldPoses = preload("res://addons/gat/core/play/held_poses.gd")
const _PoseExtent = preload("res://addons/gat/core/pose/pose_extent.gd")
const _PoseCalls = preload("res://addons/gat/core/entry/pose_calls.gd")

var _extent: _PoseExtent = _PoseExtent.new(self.sampler.skeleton, self.picker.hit_boxes)
var _held_pose: _Pose = _Pose.new()
var _resting_pose: _Pose = _Pose.new()
var _held_ids: PackedInt32Array = PackedInt32Array()

## Whether every number is one that poses can be computed with.
func are_poses_sound(poses: PackedFloat32Array) -> bool:
	for word in poses:
		if not (absf(word) <= LARGEST):
			return false
	return true

## A box around the skin. It ends below at the lowest skin, and not at the corners of the joints' boxes.
func measure_pose(pose: PackedFloat32Array) -> AABB:
	_extent.measure(pose, 0)
	_extent.box.low_y = _extent.bottom
	return _extent.box.to_aabb()

## The pose takes the place of all that the instance plays.
func hold_pose(id: int, pose: PackedFloat32Array) -> void:
	self._store_pose(id, pose, 0)
	var player: int = timeline.edit(id)
	timeline.base.hold_pose(player, stage.clock)
	timeline.commit(id, player)

## How many poses there is room for.
func count_held_places() -> int:
	return stage.held.capacity

## The farthest that a held pose has taken the skin from the origin.
func get_held_reach() -> float:
	return stage.held.box.find_farthest()

## The farthest that a held pose has taken a joint's scale from the rest pose.
func get_held_swell() -> float:
	var most: float = 0.0
	for swell in stage.held.swells:
		most = maxf(most, swell)
	return most

## Where the tables have them.
func get_held_address() -> int:
	return layer_records.held.address

## The first and the end of the places that were encoded since the last call.
func take_changed_held_places() -> PackedInt32Array:
	_held_ids.clear()
	layer_records.held.take_changed(_held_ids)
	return _held_ids.duplicate()

## The instances that show a held pose, in rising order.
func list_held_ids() -> PackedInt32Array:
	var held: _HeldPoses = stage.held
	_held_ids.clear()
	for id in range(0 if held.capacity == 0 else roll.count):
		if held.find_shown(id, stage.clock) >= 0:
			_held_ids.append(id)
	return _held_ids.duplicate()

func read_held_pose(id: int) -> PackedFloat32Array:
	var held: _HeldPoses = stage.held
	var at: int = held.find_place(id) * held.pose_words
	return held.words.slice(at + _FrameLayout.HELD_JOINTS, at + held.pose_words)

## Call on a fresh playback, before its players are restored.
func restore_held_poses(ids: PackedInt32Array, poses: PackedFloat32Array) -> void:
	stage.held.reserve(ids.size())
	for index in range(ids.size()):
		self._store_pose(ids[index], poses, index * sampler.skeleton.count * _Layout.POSE_WORDS)

func _store_pose(id: int, poses: PackedFloat32Array, first: int) -> void:
	var held: _HeldPoses = stage.held
	var pose: _Pose = _held_pose
	var rest: _Pose = _resting_pose
	var at: int = held.claim(id, stage.clock)
	held.slides.resize(sampler.skeleton.count)
	held.swells.resize(sampler.skeleton.count)
	for joint in range(sampler.skeleton.count):
		pose.read(poses, first + joint * _Layout.POSE_WORDS)
		# One that is nearly a unit stays as it is, so that loading and saving again gives the same bytes.
		if absf(pose.rotation.dot(pose.rotation) - 1.0) > NEARLY_UNIT:
			pose.rotation.unit()
		pose.write(held.words, at + _FrameLayout.HELD_JOINTS + joint * _Layout.POSE_WORDS)
		sampler.skeleton.read_rest(joint, rest)
		pose.position.add(rest.position, -1.0)
		pose.scale.add(rest.scale, -1.0)
		held.slides[joint] = maxf(held.slides[joint], pose.position.length())
		held.swells[joint] = maxf(held.swells[joint], pose.scale.length())
	_extent.measure(held.words, at + _FrameLayout.HELD_JOINTS)
	_extent.box.write(held.words, at + _FrameLayout.HELD_BOX)
	held.box.merge_at(held.words, at + _FrameLayout.HELD_BOX)

const LARGEST: float = 1000000.0

const NEARLY_UNIT: float = 0.00001
