# Built from src/bake/scene/indirect_tracks.ts. Edit the source and run "npm run build".
@tool
## Plays the tracks of a clip that move things indirectly: by the clips of other players, or through drivers.
extends RefCounted

const _ScenePose = preload("res://addons/gat/bake/scene/scene_pose.gd")
const _TrackTarget = preload("res://addons/gat/bake/scene/track_target.gd")

# One of each for the clip itself, and then for every key that plays another: that clip, and what of it is applied.
var _clips: Array[Animation] = []
var _poses: Array[_ScenePose] = []
# Which of them has the key, from when until when in its time, and the speed of the player.
var _parents: PackedInt32Array = PackedInt32Array([-1])
var _starts: PackedFloat64Array = PackedFloat64Array([0.0])
var _ends: PackedFloat64Array = PackedFloat64Array([INF])
var _speeds: PackedFloat64Array = PackedFloat64Array([1.0])

func _init(animation: Animation, root: Node):
	# ERROR: Unsupported expression: SuperKeyword
	self._add_clip(animation, root, [_TrackTarget.KIND_DRIVING])

## Call it with rising times: a clip that has been stopped leaves its last pose.
func apply(time: float) -> void:
	_poses[0].apply(time)
	var moments: PackedFloat64Array = PackedFloat64Array([time])
	for index in range(1, _clips.size()):
		var above: float = moments[_parents[index]]
		var plays: bool = above >= _starts[index] and above < _ends[index]
		moments.append(self._wrap(_clips[index], (above - _starts[index]) * _speeds[index]) if plays else -INF)
		if plays:
			_poses[index].apply(moments[index])

func _wrap(clip: Animation, time: float) -> float:
	if clip.loop_mode == Animation.LOOP_LINEAR:
		return fposmod(time, clip.length)
	return pingpong(time, clip.length) if clip.loop_mode == Animation.LOOP_PINGPONG else clampf(time, 0.0, clip.length)

func _add_clip(clip: Animation, root: Node, kinds: Array[int]) -> void:
	var index: int = _clips.size()
	_clips.append(clip)
	_poses.append(_ScenePose.new(clip, root, kinds))
	for track in range(clip.get_track_count()):
		var target: _TrackTarget = _TrackTarget.new(clip, track, root)
		if target.kind == _TrackTarget.KIND_NESTED:
			self._add_keys(index, track, target.node)

func _add_keys(parent: int, track: int, player: AnimationPlayer) -> void:
	var root: Node = player.get_node_or_null(player.root_node)
	var clip: Animation = _clips[parent]
	var count: int = clip.track_get_key_count(track)
	var kinds: Array[int] = _ScenePose.PLAIN.duplicate()
	kinds.append(_TrackTarget.KIND_DRIVING)
	for key in range(count):
		var name: String = String(clip.animation_track_get_key_animation(track, key))
		if root == null or not player.has_animation(name):
			continue
		# A clip that leads to itself is played once.
		var above: int = parent
		while above >= 0 and _clips[above] != player.get_animation(name):
			above = _parents[above]
		if above >= 0:
			continue
		_parents.append(parent)
		_starts.append(clip.track_get_key_time(track, key))
		_ends.append(clip.track_get_key_time(track, key + 1) if key + 1 < count else INF)
		_speeds.append(player.speed_scale)
		self._add_clip(player.get_animation(name), root, kinds)
