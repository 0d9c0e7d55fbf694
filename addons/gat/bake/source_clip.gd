# Built from src/bake/source_clip.ts. Edit the source and run "npm run build".
@tool
## Reads one Animation into tracks with linear or stepped keys. The engine itself samples any other kind.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _TrackTarget = preload("res://addons/gat/bake/scene/track_target.gd")
const _SourceJoint = preload("res://addons/gat/bake/source_joint.gd")
const _SourceTrack = preload("res://addons/gat/bake/source_track.gd")

var name: String
var animation: Animation
var tracks: Array[_SourceTrack] = []
var _root: Node
var _is_read: bool = false
var _report: _BakeReport

func _init(clip_name: String, source: Animation, root: Node, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	name = clip_name
	animation = source
	_root = root
	_report = report

## Fills `tracks`, once, from the tracks that move something directly. `_SceneMotion` deals with the others.
func read() -> void:
	if _is_read:
		return
	_is_read = true
	var property_tracks: Dictionary = Dictionary()
	for track in range(animation.get_track_count()):
		var target: _TrackTarget = _TrackTarget.new(animation, track, _root)
		if target.kind == _TrackTarget.KIND_PLACING:
			property_tracks.get_or_add(target.node, []).append(track)
		elif target.kind == _TrackTarget.KIND_SHAPE:
			self._read_shape_track(track, target)
		elif target.kind == _TrackTarget.KIND_CHANNEL:
			var channel: int = animation.track_get_type(track) - Animation.TYPE_POSITION_3D
			self._read_keys(track, _SourceTrack.new(target.node, target.index, channel))
	for node in property_tracks.keys():
		self._sample_properties(node, PackedInt32Array(property_tracks.get(node)))

## Markers and method keys, in the form of `GatClipOptions.added_events`.
func list_events() -> Array[Dictionary]:
	var source: Animation = animation
	var events: Array[Dictionary] = []
	for marker in source.get_marker_names():
		events.append({
			"name": marker,
			"time": source.get_marker_time(marker),
		})
	for track in range(source.get_track_count()):
		if source.track_get_type(track) != Animation.TYPE_METHOD or not source.track_is_enabled(track):
			continue
		for key in range(source.track_get_key_count(track)):
			events.append({
				"name": String(source.method_track_get_name(track, key)),
				"time": source.track_get_key_time(track, key),
				"args": source.method_track_get_params(track, key),
			})
	return events

func _read_shape_track(index: int, target: _TrackTarget) -> void:
	var track: _SourceTrack = _SourceTrack.new(target.node, target.index, _Layout.CHANNEL_POSITION)
	if animation.track_get_type(index) == Animation.TYPE_BLEND_SHAPE:
		self._read_keys(index, track)
	else:
		var saved: float = (target.node).get_blend_shape_value(target.index)
		var start: float = _TrackTarget.find_start(animation, index)
		for time in self.list_sample_times():
			track.append_key(time, Vector3(saved if time < start else (self._property_at(index, time)), 0.0, 0.0))
		track.is_stepped = self._is_property_stepped(index)
		track.is_transform = false
		tracks.push_front(track)

func _read_keys(index: int, track: _SourceTrack) -> void:
	var interpolation: int = animation.track_get_interpolation_type(index)
	track.is_stepped = interpolation == Animation.INTERPOLATION_NEAREST
	if not animation.track_is_compressed(index) and interpolation <= Animation.INTERPOLATION_LINEAR:
		track.key_words = animation.get("tracks/" + str(index) + "/keys")
		if track.is_shape():
			track.widen_keys()
		var loops: bool = animation.loop_mode == Animation.LOOP_LINEAR
		track.wraps = loops and animation.track_get_interpolation_loop_wrap(index)
	if track.key_words.is_empty() or self._is_eased(track):
		self._sample_transform_track(index, track)
	tracks.append(track)

func _is_eased(track: _SourceTrack) -> bool:
	var stride: int = _Protocol.KEY_VALUE + (4 if track.channel == _Layout.CHANNEL_ROTATION else 3)
	var keys: PackedFloat32Array = track.key_words
	for at in range(_Protocol.KEY_TRANSITION, keys.size(), stride):
		if keys[at] != 1.0:
			return true
	return false

func _sample_transform_track(index: int, track: _SourceTrack) -> void:
	track.key_words = PackedFloat32Array()
	track.wraps = false
	for time in self.list_sample_times():
		if track.is_shape():
			track.append_key(time, Vector3(animation.blend_shape_track_interpolate(index, time), 0.0, 0.0))
		elif track.channel == _Layout.CHANNEL_POSITION:
			track.append_key(time, animation.position_track_interpolate(index, time))
		elif track.channel == _Layout.CHANNEL_ROTATION:
			track.append_key(time, animation.rotation_track_interpolate(index, time))
		else:
			track.append_key(time, animation.scale_track_interpolate(index, time))

## Plays property tracks on the node itself, which knows its rotation order, and records where it goes.
func _sample_properties(node: Node3D, indices: PackedInt32Array) -> void:
	var saved: Transform3D = node.transform
	var channels: Dictionary = {}
	for index in indices:
		for channel in self._list_channels(String(animation.track_get_path(index).get_subname(0))):
			var track: _SourceTrack = channels.get(channel, _SourceTrack.new(node, -1, channel))
			track.is_stepped = self._is_property_stepped(index) and (track.is_stepped or not channels.has(channel))
			track.is_transform = false
			channels.set(channel, track)
	var sampled = channels.values()
	var shears: bool = false
	for time in self.list_sample_times():
		for index in indices:
			if time < _TrackTarget.find_start(animation, index):
				continue
			var property: NodePath = NodePath(animation.track_get_path(index).get_concatenated_subnames())
			node.set_indexed(property, self._property_at(index, time))
		var pose: Array = [node.position, _SourceJoint.rotation_of(node), node.scale]
		for track in sampled:
			track.append_key(time, pose[track.channel])
		shears = shears or (channels.has(_Layout.CHANNEL_SCALE) and _SourceJoint.is_sheared(node.basis))
	node.transform = saved
	if shears:
		_report.leave_out("shear of the node", node.name, "a clip holds only position, rotation and scale.")
	# A transform track for the same channel must come later, and win.
	for track in sampled:
		tracks.push_front(track)

## Those that one of `_Names.PLACING_PROPERTIES` sets.
func _list_channels(property: String) -> PackedInt32Array:
	if property == "transform":
		return PackedInt32Array(range(_Layout.CHANNELS))
	if property == "basis":
		return PackedInt32Array([_Layout.CHANNEL_ROTATION, _Layout.CHANNEL_SCALE])
	if property == "position":
		return PackedInt32Array([_Layout.CHANNEL_POSITION])
	return PackedInt32Array([_Layout.CHANNEL_SCALE if property == "scale" else _Layout.CHANNEL_ROTATION])

func _property_at(index: int, time: float):
	var is_bezier: bool = animation.track_get_type(index) == Animation.TYPE_BEZIER
	if is_bezier:
		return animation.bezier_track_interpolate(index, time)
	return animation.value_track_interpolate(index, time)

func _is_property_stepped(index: int) -> bool:
	if animation.track_get_type(index) == Animation.TYPE_BEZIER:
		return false
	if animation.value_track_get_update_mode(index) == Animation.UPDATE_DISCRETE:
		return true
	return animation.track_get_interpolation_type(index) == Animation.INTERPOLATION_NEAREST

func list_sample_times() -> PackedFloat64Array:
	var times: PackedFloat64Array = PackedFloat64Array()
	for sample in range(ceili(animation.length * SAMPLE_RATE)):
		times.append(sample / SAMPLE_RATE)
	times.append(animation.length)
	return times

## A multiple of the usual key rates, so that samples fall on the keys.
const SAMPLE_RATE: float = 120.0
