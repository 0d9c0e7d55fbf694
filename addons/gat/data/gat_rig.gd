# Built from src/data/gat_rig.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_rig.svg")
## A character's skeleton and animations, which any number of [GatCharacter] resources can share.
##
## [GatBaker] makes one with each character, unless [member GatBakeOptions.rig] names one to use.
extends Resource
class_name GatRig

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _EvenPose = preload("res://addons/gat/data/even_pose.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _JointTwins = preload("res://addons/gat/data/joint_twins.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## Lets any clip play with left and right swapped. Play [code]"mirrored/"[/code] and the clip's name, or use
## [method GatMultiMeshInstance3D.set_instance_mirrored]. A change puts every instance back on autoplay.
@export
var mirroring_enabled: bool = false:
	set(value):
		if value == mirroring_enabled:
			return
		mirroring_enabled = value
		self.emit_changed()

## Pairs of joint names that mirror each other, where the detected ones are wrong. A joint that is paired with itself
## is on the middle. After changing the dictionary itself, assign it again.
@export
var mirror_pairs: Dictionary = {}:
	set(value):
		mirror_pairs = value
		self.emit_changed()

## The version of the stored data. 0 until baked.
@export_storage
var format_version: int = 0
# Each is named by its resource_name.
@export_storage
var _clips: Array[GatClip] = []
# The pose that the scene has while nothing plays.
@export_storage
var _still_clip: GatClip = null
# Animated blend shapes come last, and then the values of appearance tracks: see blend_shapes.ts and appearance_values.ts.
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
# Each joint's transform when its skin was bound, or zeros for one with no skin. It may be empty.
@export_storage
var _bound_poses: PackedFloat32Array = PackedFloat32Array()
# The paths of the source's tracks that move no joint. A node of a graph runs while it has weight in any track.
@export_storage
var _other_tracks: PackedStringArray = PackedStringArray()
# Above 0 where the clips name frames of vertex animation.
@export_storage
var _vertex_frame_count: int = 0
# What the clips' bounds are multiplied by, and then grown by, to hold for a rig that is fitted to a character.
var _bounds_scale: float = 1.0
var _bounds_margin: float = 0.0
# What it held when it was last found sound.
var _checked_contents: Array = []
# What crowds have measured of its gaits, by the still clip of the bake that it holds for.
var _measures: Dictionary = {}
var _mirroring: _Mirroring = null
# What that was made from.
var _mirrored_terms: Array = []

## The scene's bones and its animated or rigid nodes, by their names there. Parents come first.
func get_joint_names() -> PackedStringArray:
	return _joint_names.slice(0, _BlendShapes.count_true_joints(_joint_names))

## The names of the clips, as the scene's [AnimationPlayer] lists them.
func get_clip_names() -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for clip in _clips:
		names.append(clip.resource_name)
	return names

## Whether the rig has a clip of this name.
func has_clip(name: StringName) -> bool:
	return self.get_clip_names().has(String(name))

## Returns the clip of this name. Logs an error and returns null if there is none.
func get_clip(name: StringName) -> GatClip:
	var index: int = self.get_clip_names().find(String(name))
	if index >= 0:
		return _clips[index]
	var advice: String = _Names.suggest(String(name), self.get_clip_names())
	push_error("Cannot get the clip \"" + str(name) + "\": " + str(_Format.name_of(self)) + " has no such clip. " + str(advice))
	return null

## The joint that mirrors [param joint]: itself if it is on the middle, and an empty name if only one side has it.
## Logs an error if there is no such joint.
func get_mirror_joint(joint: StringName) -> StringName:
	var index: int = _joint_names.find(String(joint))
	var twin: int = -1 if index < 0 else self._pair_joints().twins[index]
	if index < 0:
		var advice: String = _Names.suggest(String(joint), _joint_names)
		push_error("Cannot mirror the joint \"" + str(joint) + "\": " + str(_Format.name_of(self)) + " has no such joint. " + str(advice))
	return StringName("" if twin < 0 else _joint_names[twin])

# The joint of a bone or node, or -1. One whose name was taken has its owner's before it.
func _find_owned_joint(owner: String, name: String) -> int:
	var joint: int = _joint_names.find("" + str(owner) + "/" + str(name))
	return joint if joint >= 0 else _joint_names.find(name)

# The saved rig that this one is, or was fitted from.
func _get_original() -> GatRig:
	return self

func _list_sample_poses() -> PackedFloat32Array:
	return _sample_poses

# A box around the skin all through a clip, or while nothing plays.
func _find_bounds(clip: GatClip = null) -> AABB:
	var bounds: AABB = ((_still_clip if clip == null else clip)).get_bounds()
	return AABB((bounds.position * _bounds_scale), (bounds.size * _bounds_scale)).grow(_bounds_margin)

# The farthest that a clip takes the skin from the origin.
func _find_reach(clip: GatClip) -> float:
	var bounds: AABB = self._find_bounds(clip)
	return bounds.position.abs().max(bounds.end.abs()).length()

func _pair_joints() -> _JointTwins:
	return _JointTwins.new(_joint_names, _parents, self._list_rest_transforms(), mirror_pairs)

# Null while it is off. Vertex animation has no joints to swap.
func _find_mirroring() -> _Mirroring:
	if not mirroring_enabled or _vertex_frame_count > 0:
		return null
	var terms: Array = [_clips.duplicate(), mirror_pairs.duplicate(), hash(_rest_poses)]
	if terms == _mirrored_terms:
		return _mirroring
	var pairs: _JointTwins = self._pair_joints()
	var even: _EvenPose = _EvenPose.new(pairs, self._list_rest_transforms(), _bound_poses)
	_mirroring = _Mirroring.new(pairs, even.transforms, _offsets, _rest_poses, _clips)
	_mirrored_terms = terms
	return _mirroring

# The baked clips, and then any mirrored ones.
func _list_playable() -> Array[GatClip]:
	var clips: Array[GatClip] = _clips.duplicate()
	var mirroring: _Mirroring = self._find_mirroring()
	if mirroring != null:
		clips.append_array(mirroring.clips)
	return clips

func _list_playable_names() -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for clip in self._list_playable():
		names.append(clip.resource_name)
	return names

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
