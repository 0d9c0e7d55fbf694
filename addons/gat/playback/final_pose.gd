# Built from src/playback/final_pose.ts. Edit the source and run "npm run build".
@tool
## A skeleton's pose as it is drawn. The engine undoes the work of modifiers and physical bones at the end of each update,
## so this has the skeleton update now, with no time passing, and reads it in the middle of that.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")

# True during such an update, in which a handler of the skeleton's signals may ask again.
static var _is_updating: bool = false
## Each bone's local pose.
var bones: Array[PackedFloat32Array] = []
var _skeleton: Skeleton3D

func _init(skeleton: Skeleton3D):
	# ERROR: Unsupported expression: SuperKeyword
	_skeleton = skeleton
	if skeleton.is_inside_tree() and not _is_updating and self._has_modifiers():
		self._update()
	# It sends no signal if no modifier changed anything.
	if bones.is_empty():
		self._read()

func _has_modifiers() -> bool:
	for child in _skeleton.get_children(true):
		if child is PhysicalBoneSimulator3D and not child.is_simulating_physics():
			continue
		if child is SkeletonModifier3D and child.active:
			return true
	return false

func _update() -> void:
	_is_updating = true
	_skeleton.skeleton_updated.connect(_read)
	_skeleton.advance(0.0)
	_skeleton.notification(Skeleton3D.NOTIFICATION_UPDATE_SKELETON)
	_skeleton.skeleton_updated.disconnect(_read)
	_is_updating = false

func _read() -> void:
	var skeleton: Skeleton3D = _skeleton
	for bone in range(skeleton.get_bone_count()):
		var position: Vector3 = skeleton.get_bone_pose_position(bone)
		var rotation: Quaternion = skeleton.get_bone_pose_rotation(bone)
		bones.append(_Words.pose_of(position, rotation, skeleton.get_bone_pose_scale(bone)))
