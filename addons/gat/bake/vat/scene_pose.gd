# Built from src/bake/vat/scene_pose.ts. Edit the source and run "npm run build".
@tool
## Puts a scene into the poses of one clip, and back. It plays no sound and calls no method, as a mixer would.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")

var _animation: Animation
# One of each for every track that is baked: its index, and the property that it sets.
var _tracks: PackedInt32Array = PackedInt32Array()
var _nodes: Array[Node] = []
var _properties: Array[NodePath] = []
var _originals: Array = []

func _init(clip: _SourceClip, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_animation = clip.animation
	for track in range(clip.animation.get_track_count()):
		var type: int = clip.animation.track_get_type(track)
		if not clip.animation.track_is_enabled(track) or clip.animation.track_get_key_count(track) == 0:
			continue
		if type == Animation.TYPE_METHOD or type == Animation.TYPE_AUDIO:
			continue
		var path: NodePath = clip.animation.track_get_path(track)
		var node: Node3D = clip._root.get_node_or_null(path) as Node3D
		var property: String = "" if node == null else self._find_property(node, type, path.get_concatenated_subnames())
		if node == null or property == "":
			report.warn("The track \"" + str(path) + "\" is left out: it moves no node, bone or blend shape of the scene.")
			continue
		_tracks.append(track)
		_nodes.append(node)
		_properties.append(NodePath(":" + str(property)))
		_originals.append(node.get_indexed(NodePath(":" + str(property))))

func apply(time: float) -> void:
	for index in range(_tracks.size()):
		_nodes[index].set_indexed(_properties[index], self._sample(index, time))

func restore() -> void:
	for index in range(_tracks.size()):
		_nodes[index].set_indexed(_properties[index], _originals[index])

func _find_property(node: Node3D, type: int, subnames: String) -> String:
	if type == Animation.TYPE_BLEND_SHAPE:
		return self._find_shape(node, subnames)
	if type == Animation.TYPE_VALUE or type == Animation.TYPE_BEZIER:
		if _SourceClip.PLACING_PROPERTIES.has(subnames.get_slice(":", 0)):
			return subnames
		return self._find_shape(node, subnames.trim_prefix("blend_shapes/"))
	if type < Animation.TYPE_POSITION_3D or type > Animation.TYPE_SCALE_3D:
		return ""
	var channel: int = type - Animation.TYPE_POSITION_3D
	if not (node is Skeleton3D) or subnames == "":
		return NODE_CHANNELS[channel]
	var bone: int = node.find_bone(subnames)
	return "" if bone < 0 else "bones/" + str(bone) + "/" + str(BONE_CHANNELS[channel])

func _find_shape(node: Node3D, name: String) -> String:
	var has_shape: bool = node is MeshInstance3D and node.find_blend_shape_by_name(name) >= 0
	return "blend_shapes/" + str(name) if has_shape else ""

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

const NODE_CHANNELS: Array[String] = ["position", "quaternion", "scale"]

const BONE_CHANNELS: Array[String] = ["position", "rotation", "scale"]
