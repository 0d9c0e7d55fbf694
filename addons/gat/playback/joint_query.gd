# Built from src/playback/joint_query.ts. Edit that file and run "npm run build".
@tool
## Poses one instance's joints on the CPU, by the rules of shaders/parts/blending.inc. Nothing is read back.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _ClipCursor = preload("res://addons/gat/playback/clip_cursor.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")

var _rig: GatRig
var _cursors: Array[_ClipCursor] = []

func _init(playback: _Playback, id: int):
	# ERROR: Unsupported expression: SuperKeyword
	self._rig = playback.table.rig
	var own: _Layer = playback.layers.read(id)
	var fading: Array[_Layer] = playback.list_fading(own)
	self._add_cursor(playback, own, playback.weigh_current(fading))
	for layer in fading:
		self._add_cursor(playback, layer, layer.weight_at(playback.clock))

## In the character's space.
func get_transform(joint: int) -> Transform3D:
	var transform: Transform3D = Transform3D.IDENTITY
	var link: int = joint
	while link >= 0:
		var local: Transform3D = (_Words.transform_at(self._rig._offsets, link) * self._blend(link))
		transform = (local * transform)
		link = self._rig._parents[link]
	return transform

func _add_cursor(playback: _Playback, layer: _Layer, weight: float) -> void:
	var progress: float = layer.progress_at(playback.clock, playback.table.loop_modes[layer.slot])
	var cursor: _ClipCursor = _ClipCursor.new(playback.table.clips[layer.slot]._data, progress)
	cursor.weight = weight
	self._cursors.append(cursor)

## AnimationMixer's blend: each clip adds its share of the way from the rest pose, in order.
func _blend(joint: int) -> Transform3D:
	var rest_poses: PackedFloat32Array = self._rig._rest_poses
	var total: float = 0.0
	for cursor in self._cursors:
		cursor.sample(joint, rest_poses)
		if cursor.is_tracked:
			total += cursor.weight
	var own: _ClipCursor = self._cursors[0]
	if self._cursors.size() == 1 or total <= 0.0:
		return _Words.compose(own.position, own.rotation, own.scale)
	var rest: Quaternion = _Words.quaternion_at(rest_poses, joint * _Layout.POSE_WORDS + _Layout.POSE_ROTATION)
	var position: Vector3 = Vector3.ZERO
	var rotation: Quaternion = rest
	var scale: Vector3 = Vector3.ZERO
	for cursor in self._cursors:
		if not cursor.is_tracked:
			continue
		var share: float = cursor.weight / total
		var turn: Quaternion = (rest.inverse() * cursor.rotation).normalized()
		position = (position + (cursor.position * share))
		rotation = (rotation * Quaternion.IDENTITY.slerp(turn, share)).normalized()
		scale = (scale + (cursor.scale * share))
	return _Words.compose(position, rotation, scale)
