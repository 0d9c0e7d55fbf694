# Built from src/bake/rest_poses.ts. Edit the source and run "npm run build".
@tool
## The local poses that AnimationMixer blends from. It starts a channel from rest if any of its clips has a track for
## it, also one that is not baked, and never touches the other channels.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _SourceJoint = preload("res://addons/gat/bake/source_joint.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")

var words: PackedFloat32Array
var _joints: Array[_SourceJoint]
# Keyed by node and bone.
var _joints_of: Dictionary
# Keyed by node, bone and channel.
var _has_transform_track: Dictionary = Dictionary()

func _init(joints: Array[_SourceJoint], joints_of: Dictionary, still_poses: PackedFloat32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_joints = joints
	_joints_of = joints_of
	words = still_poses.duplicate()

func read(scene: _SourceScene) -> void:
	var unbaked: Array[_SourceClip] = scene._clips.duplicate()
	for cut in scene.cuts:
		unbaked.erase(cut.source)
		for track in cut.source.tracks:
			if track.is_transform:
				self._rest(track.node, track.bone, track.channel)
	for clip in unbaked:
		self._rest_bones(clip)
	if scene.reset_clip == null:
		return
	for track in scene.reset_clip.tracks:
		var is_bone: bool = track.bone >= 0 and not track.is_shape()
		# The mixer takes a bone's rest from its skeleton, whatever RESET says.
		if is_bone:
			self._rest(track.node, track.bone, track.channel)
		elif track.is_transform or not _has_transform_track.has([track.node, track.bone, track.channel]):
			for joint in _joints_of.get([track.node, track.bone], []):
				self._write(joint, track.channel, track.key_words.slice(_Protocol.KEY_VALUE))

## Goes by the tracks' paths alone, since reading a clip takes time and gives warnings.
func _rest_bones(clip: _SourceClip) -> void:
	for track in range(clip.animation.get_track_count()):
		var channel: int = clip.animation.track_get_type(track) - Animation.TYPE_POSITION_3D
		if channel < 0 or channel >= _Layout.CHANNELS or not clip.animation.track_is_enabled(track):
			continue
		var path: NodePath = clip.animation.track_get_path(track)
		var node: Node = clip._root.get_node_or_null(path)
		var bone: int = node.find_bone(path.get_concatenated_subnames()) if node is Skeleton3D else -1
		if bone >= 0:
			self._rest(node, bone, channel)

func _rest(node: Node3D, bone: int, channel: int) -> void:
	if _has_transform_track.has([node, bone, channel]):
		return
	_has_transform_track.set([node, bone, channel], true)
	for joint in _joints_of.get([node, bone], []):
		self._write(joint, channel, _joints[joint].get_blend_origin().slice(CHANNEL_STARTS[channel]))

func _write(joint: int, channel: int, values: PackedFloat32Array) -> void:
	var start: int = CHANNEL_STARTS[channel]
	for part in range(CHANNEL_STARTS[channel + 1] - start):
		words[joint * _Layout.POSE_WORDS + start + part] = values[part]

const CHANNEL_STARTS: Array[int] = [_Layout.POSE_POSITION, _Layout.POSE_ROTATION, _Layout.POSE_SCALE, _Layout.POSE_WORDS]
