# Built from src/playback/graph/runner.ts. Edit the source and run "npm run build".
@tool
## Runs a graph on one rig: turns a player's words into layers that hold until its next wake.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Program = preload("res://addons/gat/playback/graph/program.gd")
const _Walk = preload("res://addons/gat/playback/graph/walk.gd")
const _Weights = preload("res://addons/gat/playback/graph/weights.gd")

## Why the rig cannot play the graph, or an empty string.
var problem: String = ""
var program: _Program
var plan: _Plan
## How often it has worked a player out.
var evaluations: int = 0
var _table: _ClipTable
var _settings: _BlendSettings
var _walk: _Walk
var _joint_groups: PackedInt64Array = PackedInt64Array()
# By set of groups.
var _masks: Dictionary = {}

func _init(converted: _Program, table: _ClipTable, settings: _BlendSettings):
	# ERROR: Unsupported expression: SuperKeyword
	program = converted
	plan = converted.plan
	_table = table
	_settings = settings
	_walk = _Walk.new(table)
	_walk.filters = plan.filters
	for clip in converted.clips:
		if problem == "":
			problem = clip.bind(table)
	self._group_joints()

## Brings the player's words up to its time `now`, and replaces its current layers.
func evaluate(player: _Player, now: float) -> void:
	evaluations += 1
	var walk: _Walk = _walk
	var words: PackedFloat64Array = player.graph_words
	self.catch_up(player, now)
	walk.words = words
	walk.now = now
	walk.least_heard = _settings.event_weight_threshold
	walk.sought.clear()
	var speed: float = player.speed * _settings.direction
	var full: PackedFloat64Array = _Weights.create_full(plan.all_groups)
	for round in range(MOST_WALKS):
		for clock in plan.clocks:
			words[clock + 1] = 0.0
		walk.layers = []
		walk.wait = INF
		walk.switches = 0
		walk.may_switch = round < MOST_WALKS - 1
		var seek: float = words[_Walk.SEEK]
		words[_Walk.SEEK] = _Walk.NO_SEEK
		program.root.visit(walk, speed, seek, full, 0)
		if walk.switches == 0:
			break
	player.graph_wake = now + walk.wait
	for layer in walk.layers:
		self._finish(layer, player.current)
	player.current = walk.layers
	self._complete(player)
	player.source = player.find_leader(now).slot

## Moves the clocks among a player's words on.
func catch_up(player: _Player, now: float) -> void:
	var words: PackedFloat64Array = player.graph_words
	var elapsed: float = now - player.graph_time
	if elapsed > 0.0:
		for clock in plan.clocks:
			words[clock] += words[clock + 1] * elapsed
	player.graph_time = now

## The slots of the clips that reach their ends at this moment.
static func list_finished(player: _Player, now: float) -> PackedInt32Array:
	var slots: PackedInt32Array = PackedInt32Array()
	var last_clip: float = -1.0
	for layer in player.current:
		if layer.position != last_clip and layer.find_end() <= now + _Walk.NEAR:
			slots.append(layer.slot)
		last_clip = layer.position
	return slots

## The masks that it has handed out, and may hand out again.
func list_masks() -> PackedInt32Array:
	return PackedInt32Array(_masks.values())

func _finish(layer: _Layer, earlier: Array[_Layer]) -> void:
	var walk: _Walk = _walk
	var rate: float = layer.fade_to
	if rate == 0.0:
		layer.fade_to = layer.fade_from
	else:
		layer.fade(walk.now, layer.fade_from, layer.fade_from + rate * walk.wait, walk.wait, _FrameLayout.EASING_LINEAR)
	var is_whole: bool = layer.mask == plan.all_groups and layer.fade_from == 1.0 and rate == 0.0
	# One whole clip is as cheap to pose as if it were played.
	if is_whole and walk.layers.size() == 1:
		layer.mask = 0
	else:
		layer.graph_flags = layer.graph_flags | _FrameLayout.FLAG_GRAPH
		layer.mask = self._find_mask(layer.mask)
	if layer.stage == _Layer.STAGE_STOPPED or walk.sought.has(int(layer.position)):
		return
	# Each event is reported exactly once, however often the layers are replaced.
	for old in earlier:
		if old.position != layer.position or old.stage == _Layer.STAGE_STOPPED:
			continue
		layer.cue = old.cue
		layer.heading = old.heading
		layer.is_fresh = old.is_fresh
		layer.set_rate(layer.rate, 0.0)

## A graph that plays nothing shows the rest pose, and a lone layer would be taken for a whole clip.
func _complete(player: _Player) -> void:
	if player.current.is_empty():
		var nothing: _Layer = _Layer.new()
		nothing.graph_flags = _FrameLayout.FLAG_GRAPH
		nothing.mask = self._find_mask(_Weights.UNTRACKED)
		player.current.append(nothing)
	if player.current.size() == 1 or not player.outgoing.is_empty():
		player.hold_graph_share()

func _find_mask(groups: int) -> int:
	if not _masks.has(groups):
		var weights: PackedFloat32Array = PackedFloat32Array()
		for group in _joint_groups:
			weights.append(float((group & groups) != 0))
		_masks.set(groups, _table.add_mask(weights))
	return _masks.get(groups)

## A group counts as tracked if the source has any track in it, as a method's or a material's.
func _group_joints() -> void:
	var rig: GatRig = _table.rig
	var walk: _Walk = _walk
	_joint_groups.resize(rig._parents.size())
	_joint_groups.fill(_Weights.UNFILTERED)
	for track in plan.track_groups.keys():
		var joint: int = self._find_joint(track)
		if joint >= 0:
			_joint_groups[joint] = plan.track_groups.get(track)
		elif rig.format_version == 1:
			walk.tracked_groups = walk.tracked_groups | plan.track_groups.get(track)
	for track in rig._other_tracks:
		walk.tracked_groups = walk.tracked_groups | plan.track_groups.get(track, _Weights.UNFILTERED)
	for joint in range(_joint_groups.size()):
		if self._is_tracked(joint):
			walk.tracked_groups = walk.tracked_groups | _joint_groups[joint]
		else:
			_joint_groups[joint] = _Weights.UNTRACKED

## The joint that a track of a filter moves, or -1.
func _find_joint(track: String) -> int:
	var rig: GatRig = _table.rig
	var node: String = track.get_slice(":", 0)
	var name: String = track.substr(node.length() + 1)
	var shape: String = _BlendShapes.name_joint(node.get_file(), name.trim_prefix(_BlendShapes.PROPERTY_PREFIX))
	if name != "" and rig._joint_names.has(shape):
		return rig._joint_names.find(shape)
	var bone: int = -1 if name == "" else rig._find_owned_joint(node.get_file(), name)
	if bone >= 0 or (name != "" and not _Names.PLACING_PROPERTIES.has(name.get_slice(":", 0))):
		return bone
	return rig._find_owned_joint(node.get_base_dir().get_file(), node.get_file())

func _is_tracked(joint: int) -> bool:
	for clip in _table.clips:
		if (clip._entry_of(joint) & _Layout.ENTRY_TRACKED) != 0:
			return true
	return _table.rig._vertex_frame_count > 0

## States that lead to each other with no wait would switch for ever. They stop where this many walks leave them.
const MOST_WALKS: int = 32
