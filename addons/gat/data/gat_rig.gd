# Built from src/data/gat_rig.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_rig.svg")
## Baked joints and clips, which any number of [GatCharacter] resources can share.
##
## [GatBaker] makes one with each character, unless [member GatBakeOptions.rig] names one to use.
extends Resource
class_name GatRig

const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## The version of the stored data. 0 until baked.
@export_storage
var format_version: int = 0
# Each is named by its resource_name.
@export_storage
var _clips: Array[GatClip] = []
# The pose that the scene has while nothing plays.
@export_storage
var _still_clip: GatClip = null
@export_storage
var _joint_names: PackedStringArray = PackedStringArray()
# Parents come before their children. A root has -1.
@export_storage
var _parents: PackedInt32Array = PackedInt32Array()
# A joint's transform is its parent's, times this fixed offset, times its local pose.
@export_storage
var _offsets: PackedFloat32Array = PackedFloat32Array()
# The local poses that blending is measured from.
@export_storage
var _rest_poses: PackedFloat32Array = PackedFloat32Array()
# The skin on each joint that the clips' tolerance and bounds were measured with.
@export_storage
var _skin_boxes: PackedFloat32Array = PackedFloat32Array()
# Each joint's transform in a few bent poses of the clips, in which a mesh's levels of detail are measured.
@export_storage
var _sample_poses: PackedFloat32Array = PackedFloat32Array()

## The scene's bones and its animated or rigid nodes, by their names there. Parents come first.
func get_joint_names() -> PackedStringArray:
	return _joint_names.duplicate()

## The names of the clips, as the scene's [AnimationPlayer] lists them.
func get_clip_names() -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for clip in _clips:
		names.append(clip.resource_name)
	return names

## Whether [method get_clip] would find the clip.
func has_clip(name: StringName) -> bool:
	return self.get_clip_names().has(String(name))

## Logs an error and returns null if there is no such clip.
func get_clip(name: StringName) -> GatClip:
	var index: int = self.get_clip_names().find(String(name))
	if index >= 0:
		return _clips[index]
	var advice: String = _Names.suggest(String(name), self.get_clip_names())
	push_error("Cannot get the clip \"" + str(name) + "\": " + str(_Format.name_of(self)) + " has no such clip. " + str(advice))
	return null

# A weight for each joint: the one named for it or for the nearest above it, else 0.
func _spread_weights(named: Dictionary) -> PackedFloat32Array:
	var weights: PackedFloat32Array = PackedFloat32Array()
	for joint in range(_parents.size()):
		var inherited: float = 0.0 if _parents[joint] < 0 else weights[_parents[joint]]
		weights.append(named.get(_joint_names[joint], inherited))
	return weights

# Each joint's transform at rest, in the character's space.
func _list_rest_transforms() -> Array[Transform3D]:
	var transforms: Array[Transform3D] = []
	for joint in range(_parents.size()):
		var pose: Transform3D = _Words.pose_at(_rest_poses, joint * _Layout.POSE_WORDS)
		var local: Transform3D = (_Words.transform_at(_offsets, joint) * pose)
		var parent: int = _parents[joint]
		transforms.append(local if parent < 0 else (transforms[parent] * local))
	return transforms
