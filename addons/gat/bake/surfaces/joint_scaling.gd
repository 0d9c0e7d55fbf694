# Built from src/bake/surfaces/joint_scaling.ts. Edit the source and run "npm run build".
@tool
## How the clips scale each joint, as a sum of the flags below.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _JointTree = preload("res://addons/gat/bake/joint_tree.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")
const _SourceTrack = preload("res://addons/gat/bake/source_track.gd")

# By node and bone.
var _flags: Dictionary = Dictionary()
var _tree: _JointTree

func _init(scene: _SourceScene, tree: _JointTree):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	for cut in scene.cuts:
		for track in cut.source.tracks:
			if track.channel == _Layout.CHANNEL_SCALE:
				self._note(track)

## With the joints above it.
func find_flags(last: int) -> int:
	var flags: int = 0
	var joint: int = last
	while joint >= 0:
		flags = flags | _flags.get([_tree.joints[joint].node, _tree.joints[joint].bone], 0)
		joint = _tree.joints[joint].parent
	return flags

func _note(track: _SourceTrack) -> void:
	var saved: Vector3 = track.node.scale if track.bone < 0 else (track.node).get_bone_pose_scale(track.bone)
	var flags: int = _flags.get([track.node, track.bone], 0)
	for at in range(_Protocol.KEY_VALUE, track.key_words.size(), _Protocol.KEY_VALUE + 3):
		var key: Vector3 = _Words.vector_at(track.key_words, at)
		if key.distance_to(saved) > saved.length() * UNSEEN:
			flags = flags | RESIZES
		if key.cross(saved).length() > key.length() * saved.length() * UNSEEN:
			flags = flags | SQUASHES
		if self._is_mirror(key) != self._is_mirror(saved):
			flags = flags | MIRRORS
	_flags.set([track.node, track.bone], flags)

func _is_mirror(scale: Vector3) -> bool:
	return scale.x * scale.y * scale.z < 0.0

const RESIZES: int = 1

const SQUASHES: int = 2

const MIRRORS: int = 4

## A share of the scale.
const UNSEEN: float = 0.02
