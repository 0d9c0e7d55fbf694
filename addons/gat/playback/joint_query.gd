# Built from src/playback/joint_query.ts. Edit the source and run "npm run build".
@tool
## Poses one instance's joints on the CPU, by the rules of shaders/parts/blending.inc. Nothing is read back.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _LayerWeights = preload("res://addons/gat/playback/layer_weights.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _RootMotion = preload("res://addons/gat/playback/root_motion.gd")

# The local pose of the joint that was last blended.
var position: Vector3 = Vector3.ZERO
var rotation: Quaternion = Quaternion.IDENTITY
var scale: Vector3 = Vector3.ONE
var _table: _ClipTable
var _rig: GatRig
var _root_motion: _RootMotion
var _layers: Array[_Layer]
var _cursors: Array[_ClipCursor] = []
var _known: Dictionary = {}

func _init(playback: _Playback, id: int):
	# ERROR: Unsupported expression: SuperKeyword
	_table = playback.table
	_rig = playback.table.rig
	_root_motion = playback.root_motion
	var player: _Player = playback.peek(id)
	var now: float = player.time_at(playback.clock)
	_layers = player.weigh_layers(now)
	for layer in _layers:
		var data: PackedByteArray = _table.clips[layer.slot]._data
		_cursors.append(_ClipCursor.new(data, layer.progress_at(now), _table.interpolation_of(layer.slot)))

## In the character's space.
func get_transform(joint: int) -> Transform3D:
	var chain: PackedInt32Array = PackedInt32Array()
	var link: int = joint
	while link >= 0 and not _known.has(link):
		chain.append(link)
		link = _rig._parents[link]
	chain.reverse()
	var transform: Transform3D = Transform3D.IDENTITY if link < 0 else (_known.get(link))
	for below in chain:
		self.blend(below)
		var local: Transform3D = _Words.compose(position, rotation, scale)
		transform = (transform * (_Words.transform_at(_rig._offsets, below) * local))
		_known.set(below, transform)
	return transform

## AnimationMixer's blend: each clip adds its share of the way from the rest pose, in order.
func blend(joint: int) -> void:
	var rest_poses: PackedFloat32Array = _rig._rest_poses
	if _root_motion != null and joint == _root_motion.joint:
		self._take_pose(_root_motion.pose, 0)
	elif _cursors.size() == 1:
		var only: _ClipCursor = _cursors[0]
		only.sample(joint, rest_poses)
		position = only.position
		rotation = only.rotation
		scale = only.scale
	else:
		self._take_pose(rest_poses, joint * _Layout.POSE_WORDS)
		self._add_layers(joint, _LayerWeights.list(_table, _layers, joint))

func _take_pose(poses: PackedFloat32Array, at: int) -> void:
	position = _Words.vector_at(poses, at + _Layout.POSE_POSITION)
	rotation = _Words.quaternion_at(poses, at + _Layout.POSE_ROTATION)
	scale = _Words.vector_at(poses, at + _Layout.POSE_SCALE)

func _add_layers(joint: int, weights: PackedFloat64Array) -> void:
	var rest_position: Vector3 = position
	var from_rest: Quaternion = rotation.inverse()
	var rest_scale: Vector3 = scale
	for index in range(weights.size()):
		var weight: float = weights[index]
		if weight == 0.0:
			continue
		var cursor: _ClipCursor = _cursors[index]
		cursor.sample(joint, _rig._rest_poses)
		var turn: Quaternion = (from_rest * cursor.rotation).normalized()
		position = (position + ((cursor.position - rest_position) * weight))
		rotation = (rotation * Quaternion.IDENTITY.slerp(turn, weight)).normalized()
		scale = (scale + ((cursor.scale - rest_scale) * weight))
