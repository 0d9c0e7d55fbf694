# Built from src/bake/scene/motion_recorder.ts. Edit the source and run "npm run build".
@tool
## Plays a clip on a copy of the scene, and turns whatever moves without a track of its own into plain tracks.
extends RefCounted

const _Words = preload("res://addons/gat/data/words.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _SourceJoint = preload("res://addons/gat/bake/source_joint.gd")
const _IndirectTracks = preload("res://addons/gat/bake/scene/indirect_tracks.gd")
const _NodeKinds = preload("res://addons/gat/bake/scene/node_kinds.gd")
const _NodeLink = preload("res://addons/gat/bake/scene/node_link.gd")
const _SceneCopy = preload("res://addons/gat/bake/scene/scene_copy.gd")
const _ScenePose = preload("res://addons/gat/bake/scene/scene_pose.gd")
const _TrackTarget = preload("res://addons/gat/bake/scene/track_target.gd")

var _root: Node
# One of each for every node, bone and blend shape that may move. The index is -1 for a node.
var _nodes: Array[Node3D] = []
var _indices: PackedInt32Array = PackedInt32Array()
# Those that drivers move even while nothing plays, and where to.
var _still_poses: Dictionary = {}

func _init(root: Node):
	# ERROR: Unsupported expression: SuperKeyword
	_root = root
	self._watch(root)

## Finds where the drivers put things while nothing plays. It comes before any clip.
func record_still(host: Node) -> void:
	var copy: _SceneCopy = _SceneCopy.new(_root)
	var saved: Array[Array] = self._read_all(copy, false)
	copy.enter(host)
	self._settle(copy)
	var driven: Array[Array] = self._read_all(copy, true)
	for at in range(saved.size()):
		if self._differ(saved[at], driven[at]):
			_still_poses.set(at, driven[at])
	copy.close()

## Gives the clip another animation, if the recording adds to it. With no `host`, drivers do not run.
func record(clip: _SourceClip, host: Node) -> void:
	var copy: _SceneCopy = _SceneCopy.new(_root)
	if host != null:
		copy.enter(host)
	var root: Node = copy.twins.get(clip._root)
	var plain: _ScenePose = _ScenePose.new(clip.animation, root)
	var indirect: _IndirectTracks = _IndirectTracks.new(clip.animation, root)
	var moved: Dictionary = _still_poses.duplicate()
	var times: PackedFloat64Array = clip.list_sample_times()
	var samples: Array[Array] = []
	for time in times:
		plain.apply(time)
		var before: Array[Array] = self._read_all(copy, false)
		indirect.apply(time)
		if samples.is_empty():
			self._settle(copy)
		copy.drive(1.0 / _SourceClip.SAMPLE_RATE)
		var after: Array[Array] = self._read_all(copy, true)
		for at in range(after.size()):
			if not moved.has(at) and self._differ(before[at], after[at]):
				moved.set(at, true)
		samples.append(after)
	copy.close()
	if moved.is_empty():
		return
	self._replace_animation(clip, moved)
	moved.sort()
	for at in moved.keys():
		self._add_tracks(clip, at, times, samples)

## Changes the scene itself, so it comes after every clip.
func apply_still() -> void:
	for at in _still_poses.keys():
		var pose: Array = _still_poses.get(at)
		var node: Node3D = _nodes[at]
		if _indices[at] < 0:
			node.transform = _Words.compose(pose[0], pose[1], pose[2])
		else:
			for channel in range(pose.size()):
				node.set("bones/" + str(_indices[at]) + "/" + str(_TrackTarget.BONE_CHANNELS[channel]), pose[channel])

func _watch(node: Node) -> void:
	var first: int = 0
	var end: int = 0
	if node is Node3D and not _NodeLink.new(node).is_fixed and _NodeKinds.holds_geometry(node):
		first = -1
	if node is Skeleton3D:
		end = node.get_bone_count()
	elif node is MeshInstance3D:
		end = node.get_blend_shape_count()
	for index in range(first, end):
		_nodes.append(node)
		_indices.append(index)
	for child in node.get_children():
		self._watch(child)

## Some solvers come nearer to their goal in each frame.
func _settle(copy: _SceneCopy) -> void:
	for _step in range(SETTLING_STEPS):
		copy.drive(SETTLING_SECONDS)

## A position, a rotation and a scale for each node and bone, and one number for each blend shape.
func _read_all(copy: _SceneCopy, is_driven: bool) -> Array[Array]:
	var poses: Array[Array] = []
	for at in range(_nodes.size()):
		var twin: Node3D = copy.twins.get(_nodes[at])
		var index: int = _indices[at]
		if index < 0:
			poses.append(self._read_node(twin, is_driven))
		elif twin is MeshInstance3D:
			poses.append([twin.get_blend_shape_value(index)])
		elif is_driven:
			poses.append(copy.get_driven_bone(twin, index))
		else:
			poses.append(_SceneCopy.read_bone(twin, index))
	return poses

func _read_node(node: Node3D, is_driven: bool) -> Array:
	if not is_driven or not node.is_scale_disabled() or not node.is_inside_tree():
		return [node.position, _SourceJoint.rotation_of(node), node.scale]
	var parent: Node3D = node.get_parent_node_3d()
	var above: Basis = Basis.IDENTITY if parent == null else parent.global_basis
	var basis: Basis = node.basis if above.determinant() == 0.0 else (above.inverse() * node.global_basis)
	return [node.position, _Words.rotation_of(basis), basis.get_scale()]

func _differ(first: Array, second: Array) -> bool:
	if first == second:
		return false
	if first.size() == 1:
		return true
	var turn: Quaternion = second[1]
	var own: Quaternion = first[1]
	if not own.is_equal_approx(turn) and not own.is_equal_approx((turn * -1.0)):
		return true
	return (not (first[0]).is_equal_approx(second[0]) or not (first[2]).is_equal_approx(second[2]))

## With a copy in which the tracks of what has moved are off.
func _replace_animation(clip: _SourceClip, moved: Dictionary) -> void:
	var source: Animation = clip.animation
	clip.animation = source.duplicate()
	clip.animation.set_path_cache(source.resource_path)
	var targets: Dictionary = Dictionary()
	for at in moved.keys():
		targets.set([_nodes[at], _indices[at]], true)
	for track in range(source.get_track_count()):
		var target: _TrackTarget = _TrackTarget.new(source, track, clip._root)
		if _ScenePose.PLAIN.has(target.kind) and targets.has([target.node, target.index]):
			clip.animation.track_set_enabled(track, false)

func _add_tracks(clip: _SourceClip, at: int, times: PackedFloat64Array, samples: Array[Array]) -> void:
	var node: Node3D = _nodes[at]
	var index: int = _indices[at]
	var is_shape: bool = samples[0][at].size() == 1
	var path: String = str(clip._root.get_path_to(node))
	if is_shape:
		path = "" + str(path) + ":" + str(((node).mesh).get_blend_shape_name(index))
	elif index >= 0:
		path = "" + str(path) + ":" + str((node).get_bone_name(index))
	for channel in range(samples[0][at].size()):
		var track: int = clip.animation.add_track(Animation.TYPE_BLEND_SHAPE if is_shape else Animation.TYPE_POSITION_3D + channel)
		clip.animation.track_set_path(track, NodePath(path))
		var is_bone_position: bool = channel == 0 and index >= 0 and not is_shape
		for sample in range(times.size()):
			var value = samples[sample][at][channel]
			if is_bone_position:
				value = (value / (node).motion_scale)
			clip.animation.track_insert_key(track, times[sample], value)

const SETTLING_STEPS: int = 30

const SETTLING_SECONDS: float = 1.0
