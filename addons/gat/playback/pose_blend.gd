# Built from src/playback/pose_blend.ts. Edit the source and run "npm run build".
@tool
## Blends one instance's joints on the CPU, by the rules of shaders/parts/blending.inc. Nothing is read back.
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

func _init(playback: _Playback, id: int, has_overrides: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_table = playback.table
	_rig = playback.table.rig
	_root_motion = playback.root_motion
	var player: _Player = playback.peek(id)
	var now: float = player.time_at(playback.clock)
	_layers = _table.list_shown(player, now)
	while not has_overrides and _layers[_layers.size() - 1].channel > 0:
		_layers.pop_back()
	for layer in _layers:
		var interpolation: int = _table.interpolation_of(layer.slot)
		var cursor: _ClipCursor = _table.clips[layer.slot]._open_cursor(layer.progress_at(now), interpolation)
		cursor.is_from_rest = layer.is_from_rest()
		_cursors.append(cursor)

func compose() -> Transform3D:
	return _Words.compose(position, rotation, scale)

## The share of a joint that the overrides leave to what is beneath them.
func find_share_beneath(joint: int) -> float:
	return _LayerWeights.find_share_beneath(_table, _layers, joint)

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
	var start: Quaternion = _cursors[0].find_rest_rotation(joint, _rig._rest_poses)
	rotation = start
	var rest_scale: Vector3 = scale
	for index in range(weights.size()):
		var weight: float = weights[index]
		if weight == 0.0:
			continue
		var cursor: _ClipCursor = _cursors[index]
		cursor.sample(joint, _rig._rest_poses)
		var rest: Quaternion = cursor.find_rest_rotation(joint, _rig._rest_poses) if _layers[index].is_additive else start
		var turn: Quaternion = (rest.inverse() * cursor.rotation).normalized()
		position = (position + ((cursor.position - rest_position) * weight))
		rotation = (rotation * Quaternion.IDENTITY.slerp(turn, weight)).normalized()
		scale = (scale + ((cursor.scale - rest_scale) * weight))
