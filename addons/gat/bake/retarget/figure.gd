# Built from src/bake/retarget/figure.ts. Edit the source and run "npm run build".
@tool
## A skeleton at rest, and which of its bones are which of a SkeletonProfile's.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")
const _HumanoidGuess = preload("res://addons/gat/bake/retarget/humanoid_guess.gd")

var names: PackedStringArray = PackedStringArray()
var parents: PackedInt32Array = PackedInt32Array()
## In the model's space. Only these follow `turn`.
var rests: Array[Transform3D] = []
var local_rests: Array[Transform3D] = []
## What a bone with no parent stands in.
var base: Transform3D = Transform3D.IDENTITY
## What the positions of its clips are multiplied by.
var motion_scale: float = 1.0
## By the profile's names.
var bones: Dictionary = {}

func read_skeleton(skeleton: Skeleton3D) -> void:
	var link: Node3D = skeleton
	while link != null:
		base = (link.transform * base)
		link = link.get_parent() as Node3D
	motion_scale = skeleton.motion_scale
	for bone in range(skeleton.get_bone_count()):
		names.append(skeleton.get_bone_name(bone))
		parents.append(skeleton.get_bone_parent(bone))
		local_rests.append(skeleton.get_bone_rest(bone))
		rests.append((base * skeleton.get_bone_global_rest(bone)))

## The skeleton that Godot's importer leaves clips on when it retargets them.
func read_profile(profile: SkeletonProfile) -> void:
	for bone in range(profile.bone_size):
		names.append(String(profile.get_bone_name(bone)))
		parents.append(profile.find_bone(profile.get_bone_parent(bone)))
		local_rests.append(profile.get_reference_pose(bone))
		bones.set(names[bone], bone)
	for bone in range(profile.bone_size):
		var rest: Transform3D = Transform3D.IDENTITY
		for link in self.list_upwards(bone):
			rest = (local_rests[link] * rest)
		rests.append(rest)
	motion_scale = self.find_height(profile)

## With no map, the bones are guessed. The importer may have given them the profile's names already.
func match_bones(map: BoneMap) -> void:
	if map == null:
		bones = _HumanoidGuess.new(names, parents).bones
		return
	var profile: SkeletonProfile = map.profile
	for index in range(profile.bone_size):
		var part: String = String(profile.get_bone_name(index))
		var own: String = String(map.get_skeleton_bone_name(part))
		var bone: int = names.find(own if names.has(own) else part)
		if own != "" and bone >= 0:
			bones.set(part, bone)

## How high the hips stand, by which moves are scaled. 1 if that is unknown.
func find_height(profile: SkeletonProfile) -> float:
	var bone: int = bones.get(String(profile.scale_base_bone), -1)
	return 1.0 if bone < 0 or rests[bone].origin.y == 0.0 else absf(rests[bone].origin.y)

func get_parent_rest(bone: int) -> Transform3D:
	return base if parents[bone] < 0 else rests[parents[bone]]

func get_rotation(bone: int) -> Quaternion:
	return _Words.rotation_of(rests[bone].basis)

## The bone and those above it. A profile may name its parents in a circle.
func list_upwards(bone: int) -> PackedInt32Array:
	var path: PackedInt32Array = PackedInt32Array()
	var link: int = bone
	while link >= 0 and not path.has(link):
		path.append(link)
		link = parents[link]
	return path

## Parents first.
func list_downwards() -> PackedInt32Array:
	var order: PackedInt32Array = PackedInt32Array()
	for bone in range(parents.size()):
		if parents[bone] < 0:
			order.append(bone)
	for next in range(parents.size()):
		if next >= order.size():
			break
		for bone in range(parents.size()):
			if parents[bone] == order[next]:
				order.append(bone)
	return order

## Turns a bone about its own origin, with all below it.
func turn(bone: int, rotation: Quaternion) -> void:
	var pivot: Vector3 = rests[bone].origin
	var move: Transform3D = Transform3D(Basis(rotation), (pivot - (rotation * pivot)))
	for other in range(rests.size()):
		if self.list_upwards(other).has(bone):
			rests[other] = (move * rests[other])
