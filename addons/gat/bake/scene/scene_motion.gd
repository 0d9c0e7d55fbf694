# Built from src/bake/scene/scene_motion.ts. Edit the source and run "npm run build".
@tool
## Leaves each clip with plain tracks for all that it moves, and warns of the tracks that are lost.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _MainThread = preload("res://addons/gat/bake/scene/main_thread.gd")
const _MotionRecorder = preload("res://addons/gat/bake/scene/motion_recorder.gd")
const _SceneCopy = preload("res://addons/gat/bake/scene/scene_copy.gd")
const _TrackTarget = preload("res://addons/gat/bake/scene/track_target.gd")

## False for vertex animation, whose clips hold nothing but frames.
var keeps_appearance: bool = false
var _root: Node
var _drivers: Array[Node]
var _report: _BakeReport
var _recorder: _MotionRecorder = null

func _init(root: Node, drivers: Array[Node], report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_root = root
	_drivers = drivers
	_report = report

func resolve(clips: Array[_SourceClip]) -> void:
	if not _drivers.is_empty():
		_MainThread.new().run(_record_still, _report)
	for clip in clips:
		var kinds: Dictionary = {}
		self._judge_tracks(clip.animation, clip._root, kinds, [])
		var needs_tree: bool = not _drivers.is_empty() or kinds.has(_TrackTarget.KIND_DRIVING)
		if _report.has_failed() or not (needs_tree or kinds.has(_TrackTarget.KIND_NESTED)):
			continue
		if clip.animation.length > LONGEST:
			var reason: String = "it lasts over " + str(LONGEST) + " seconds. Split it in the source."
			_report.leave_out("indirect motion of the clip", clip.name, reason)
		elif needs_tree:
			_MainThread.new().run(Callable(self, "_record_in_tree").bind(clip), _report)
		else:
			self._get_recorder().record(clip, null)
	if _recorder != null:
		_recorder.apply_still()

## Also those of the clips that it has other players play.
func _judge_tracks(animation: Animation, root: Node, kinds: Dictionary, seen: Array[Animation]) -> void:
	var is_nested: bool = not seen.is_empty()
	seen.append(animation)
	for track in range(animation.get_track_count()):
		var target: _TrackTarget = _TrackTarget.new(animation, track, root)
		var path: String = str(animation.track_get_path(track))
		kinds.set(target.kind, true)
		if target.kind == _TrackTarget.KIND_LOST:
			_report.leave_out("track", path, target.loss)
		elif target.kind == _TrackTarget.KIND_APPEARANCE and (is_nested or not keeps_appearance):
			var reason: String = NOT_NESTED if keeps_appearance else NOT_IN_FRAMES
			if not target.is_idle:
				_report.leave_out("track", path, reason)
		elif target.kind != _TrackTarget.KIND_NONE and self._captures(animation, track):
			_report.leave_out("capture of the track", path, "a clip starts from its first key. Give play() a blend time.")
		if target.kind != _TrackTarget.KIND_NESTED:
			continue
		var player: AnimationPlayer = target.node
		var own_root: Node = player.get_node_or_null(player.root_node)
		for key in range(animation.track_get_key_count(track)):
			var name: String = String(animation.animation_track_get_key_animation(track, key))
			if own_root != null and player.has_animation(name) and not seen.has(player.get_animation(name)):
				self._judge_tracks(player.get_animation(name), own_root, kinds, seen)

func _captures(animation: Animation, track: int) -> bool:
	if animation.track_get_type(track) != Animation.TYPE_VALUE:
		return false
	return (animation.value_track_get_update_mode(track) == Animation.UPDATE_CAPTURE and animation.track_get_key_time(track, 0) > 0.0)

func _get_recorder() -> _MotionRecorder:
	if _recorder == null:
		_recorder = _MotionRecorder.new(_root)
	return _recorder

func _record_still() -> void:
	var host: Node = _SceneCopy.find_host()
	if host != null:
		self._get_recorder().record_still(host)
	else:
		for node in _drivers:
			_report.leave_out("effect of the node", node.name, NO_TREE)

func _record_in_tree(clip: _SourceClip) -> void:
	var host: Node = _SceneCopy.find_host()
	if host != null:
		self._get_recorder().record(clip, host)
	else:
		_report.leave_out("indirect motion of the clip", clip.name, NO_TREE)

const NO_TREE: String = "only a running scene tree can work it out. Bake in _ready() or later."

const NOT_IN_FRAMES: String = "vertex animation cannot show or hide a mesh, or change a material. Bake the model with its skeleton."

const NOT_NESTED: String = "of another player's clip, only the motion is baked. Put the track in the main clip."

## Seconds. A recording holds the pose of every joint in every sample.
const LONGEST: int = 300
