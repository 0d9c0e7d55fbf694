# Built from src/playback/graph/nodes/clip.ts. Edit the source and run "npm run build".
@tool
## An Animation node. It becomes a layer for each part of its weights.
extends "res://addons/gat/playback/graph/nodes/graph_node.gd"

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Weights = preload("res://addons/gat/playback/graph/weights.gd")
const _GraphNode = preload("res://addons/gat/playback/graph/nodes/graph_node.gd")

var slot: int = _FrameLayout.SLOT_STILL
var _name: StringName = StringName("")
var _at: int = 0
var _is_backwards: bool = false
# A custom timeline. Its length is 0 if there is none.
var _timeline: float = 0.0
var _loop_mode: int = Animation.LOOP_NONE
var _start_offset: float = 0.0
var _stretches: bool = true
# On the rig that it is bound to: the timeline's seconds, and what of the clip they show, in shares of its length.
var _length: float = 1.0
var _start: float = 0.0
var _span: float = 1.0

func read(source: AnimationNodeAnimation, plan: _Plan) -> void:
	_name = StringName(source.animation)
	if _name == "":
		plan.refuse(path, "has no animation. Choose one for it.")
	_is_backwards = source.play_mode == AnimationNodeAnimation.PLAY_MODE_BACKWARD
	if source.use_custom_timeline:
		_timeline = source.timeline_length
		_loop_mode = source.loop_mode
		_start_offset = source.start_offset
		_stretches = source.stretch_time_scale
		if not (_timeline >= 0.001):
			plan.refuse(path, "has a timeline of no length. Raise its Timeline Length.")
	_at = plan.add_clock(0.0)
	plan.add_words(PackedFloat64Array([1.0, Animation.LOOP_NONE]))
	plan.outline.append(String(_name))

## Returns why the rig cannot play it, or an empty string.
func bind(table: _ClipTable) -> String:
	var subject: String = _Plan.name_node(path)
	slot = table.find_slot(_name)
	if slot < 0:
		var advice: String = _Names.suggest(String(_name), table.rig._list_playable_names())
		return "" + str(subject) + " plays \"" + str(_name) + "\", but the character has no such clip. " + str(advice)
	var seconds: float = table.lengths[slot]
	_length = _timeline if _timeline > 0.0 else seconds
	_span = 1.0 if _stretches else _length / seconds
	_start = (_span * _start_offset) / _length
	var is_whole_loop: bool = _loop_mode == Animation.LOOP_LINEAR and is_equal_approx(_span, 1.0)
	if _loop_mode == Animation.LOOP_NONE or is_whole_loop or self._is_section():
		return ""
	return "" + str(subject) + " loops a timeline that runs past the ends of \"" + str(_name) + "\". Change its Start Offset or Timeline Length."

## The seconds of its timeline. It must be bound.
func get_length() -> float:
	return _length

func find_loop_mode(table: _ClipTable) -> int:
	return _loop_mode if _timeline > 0.0 else table.loop_modes[slot]

func count_layers(_plan: _Plan, parts: PackedFloat64Array) -> int:
	return floori(float(parts.size()) / _Weights.WORDS)

func visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int) -> int:
	var words: PackedFloat64Array = walk.words
	var at: int = _at
	var mode: int = self.find_loop_mode(walk.table)
	# A clip that was baked again to another length goes on from the same pose.
	var old_length: float = words[at + _Walk.CLIP_LENGTH]
	if old_length != _length and old_length > 0.0:
		words[at] *= _length / old_length
	words[at + _Walk.CLIP_LENGTH] = _length
	if seek >= 0.0 or mode != words[at + _Walk.CLIP_LOOP_MODE]:
		words[at] = seek if seek >= 0.0 else walk.position_of(at)
		words[at + _Walk.CLIP_LOOP_MODE] = mode
		walk.sought.append(at)
	words[at + _Walk.CLIP_RATE] = speed
	if mode == Animation.LOOP_NONE:
		words[at] = clampf(words[at], 0.0, _length)
		var end: float = _length if speed > 0.0 else 0.0
		if speed != 0.0 and walk.reaches(absf(end - words[at]), absf(speed)):
			words[at] = end
			words[at + _Walk.CLIP_RATE] = 0.0
	# One layer reports the events for all.
	for part in range(0, parts.size(), _Weights.WORDS):
		self._weigh(self._add_layer(walk, mode, role if part == 0 else role | _Walk.SILENT), parts, part)
	return at

func _is_section() -> bool:
	return _start >= 0.0 and _start + _span <= 1.0 + _FrameLayout.PHASE_EPSILON

func _add_layer(walk: _Walk, mode: int, role: int) -> _Layer:
	var layer: _Layer = _Layer.new()
	layer.slot = slot
	layer.loop_mode = mode
	layer.has_own_loop_mode = true
	layer.position = _at
	layer.time = walk.now
	var exact: int = _FrameLayout.FLAG_EXACT if mode == Animation.LOOP_NONE else 0
	layer.graph_flags = (role & ~_Walk.SILENT) | exact | _FrameLayout.FLAG_FROM_REST
	if (role & _Walk.SILENT) != 0:
		layer.stage = _Layer.STAGE_STOPPED
	var phase: float = walk.words[_at] / _length
	var rate: float = walk.words[_at + _Walk.CLIP_RATE] / _length
	if mode != Animation.LOOP_NONE and self._is_section():
		layer.start = 1.0 - _start - _span if _is_backwards else _start
		layer.span = _span
	else:
		phase = _start + phase * _span
		rate *= _span
		# A timeline may outlast its clip.
		if mode == Animation.LOOP_NONE and rate > 0.0 and phase >= 1.0:
			rate = 0.0
	layer.phase = 1.0 - phase if _is_backwards else phase
	layer.rate = -rate if _is_backwards else rate
	layer.heading = -1.0 if layer.rate < 0.0 else 1.0
	layer.is_fresh = walk.words[_at] == 0.0
	layer.cue = layer.phase
	layer.shift(walk.words[_Walk.OFFSET])
	walk.layers.append(layer)
	return layer

func _weigh(layer: _Layer, parts: PackedFloat64Array, part: int) -> void:
	layer.mask = int(parts[part])
	if (layer.mask & _Weights.UNFILTERED) == 0:
		layer.graph_flags = layer.graph_flags | _FrameLayout.FLAG_OVERLAY
	layer.fade_from = parts[part + _Weights.FADE]
	layer.fade_to = parts[part + _Weights.FADE_RATE]
	layer.share = parts[part + _Weights.SHARE]
	layer.share_rate = parts[part + _Weights.SHARE_RATE]
