# Built from src/bake/scene/scene_pose.ts. Edit the source and run "npm run build".
@tool
## Puts a scene into the poses of one clip, and back. It plays no sound and calls no method, as a mixer would.
extends RefCounted

const _TrackTarget = preload("res://addons/gat/bake/scene/track_target.gd")

var _animation: Animation
# One of each for every track that it plays: its index, and the property that it sets.
var _tracks: PackedInt32Array = PackedInt32Array()
var _nodes: Array[Node] = []
var _properties: Array[NodePath] = []
# Keyed by node and property.
var _originals: Dictionary = Dictionary()

## It plays the tracks of these `_TrackTarget` kinds.
func _init(animation: Animation, root: Node, kinds: Array[int] = PLAIN):
	# ERROR: Unsupported expression: SuperKeyword
	_animation = animation
	for track in range(animation.get_track_count()):
		var target: _TrackTarget = _TrackTarget.new(animation, track, root)
		if not kinds.has(target.kind):
			continue
		var node: Node = target.node
		# A node that is still scaled to 0 would forget its new rotation, so scales go first.
		var at: int = 0 if target.property == "scale" else _tracks.size()
		_tracks.insert(at, track)
		_nodes.insert(at, node)
		_properties.insert(at, NodePath(":" + str(target.property)))
		var saved: String = "transform" if target.index < 0 else target.property
		_originals.set([node, saved], node.get(saved))

func apply(time: float) -> void:
	for index in range(_tracks.size()):
		if time >= _TrackTarget.find_start(_animation, _tracks[index]):
			_nodes[index].set_indexed(_properties[index], self._sample(index, time))

func restore() -> void:
	for key in _originals.keys():
		(key[0]).set(str(key[1]), _originals.get(key))

func _sample(index: int, time: float):
	var track: int = _tracks[index]
	var type: int = _animation.track_get_type(track)
	if type == Animation.TYPE_ROTATION_3D:
		return _animation.rotation_track_interpolate(track, time)
	if type == Animation.TYPE_SCALE_3D:
		return _animation.scale_track_interpolate(track, time)
	if type == Animation.TYPE_BLEND_SHAPE:
		return _animation.blend_shape_track_interpolate(track, time)
	if type == Animation.TYPE_BEZIER:
		return _animation.bezier_track_interpolate(track, time)
	if type == Animation.TYPE_VALUE:
		return _animation.value_track_interpolate(track, time)
	var is_bone: bool = String(_properties[index]).begins_with(":bones/")
	var factor: float = (_nodes[index]).motion_scale if is_bone else 1.0
	return (_animation.position_track_interpolate(track, time) * factor)

## The tracks that move what they name, and nothing else.
const PLAIN: Array[int] = [_TrackTarget.KIND_CHANNEL, _TrackTarget.KIND_PLACING, _TrackTarget.KIND_SHAPE]
