# Built from src/core/graph/clip_nodes.ts. Edit the source and run "npm run build".
@tool
## Animation nodes. Each becomes a layer for each part of its weights.
extends "res://addons/gat/core/graph/weights.gd"

const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Weights = preload("res://addons/gat/core/graph/weights.gd")

## How often a player has been worked out.
var evaluations: int = 0
# The chain of the walk's layers. Until it ends, each has its part for a mask, and its weight's rate in FADE_TO.
var _first_layer: int = _Layer.NONE
var _last_layer: int = _Layer.NONE
# By the offset of a clip's words: the evaluation in which it last jumped.
var _jumps: PackedInt64Array = PackedInt64Array()

## Sets a node's clocks going at a speed, after a seek if there is one, and adds the layers of the clips that have
## weight. The parts are its weights, and the role is passed on to the layers. Returns its lead.
func _visit(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	if tags[node + _Node.KIND] == _Node.KIND_CLIP:
		return self._visit_clip(node, speed, seek, parts, role)
	return self._visit_branch(node, speed, seek, parts, role)

## `_Runner` overrides it, since only it knows every kind of node.
func _visit_branch(_node: int, _speed: float, _seek: float, _parts: int, _role: int) -> int:
	return _Walk.NO_LEAD

## A fade is often timed to end with the input that it leaves, whose state machines must still get to their End.
func _take_leave(input: int) -> void:
	self._visit(tags[input], 0.0, _GraphWords.NO_SEEK, _Weights.NONE, 0)

func _loop_mode_of(node: int) -> int:
	var mode: int = tags[node + _Node.CLIP_LOOP_MODE]
	return mode if mode >= 0 else _stage.clips.loop_modes[tags[node + _Node.CLIP_SLOT]]

func _visit_clip(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var words: PackedFloat64Array = _words
	var lead: int = tags[node + _Node.AT]
	var at: int = _base + lead
	var mode: int = self._loop_mode_of(node)
	var length: float = reals[node + _Node.CLIP_LENGTH]
	# A clip that was baked again to another length goes on from the same pose.
	var old_length: float = words[at + _GraphWords.CLIP_LENGTH]
	if old_length != length and old_length > 0.0:
		words[at] *= length / old_length
	words[at + _GraphWords.CLIP_LENGTH] = length
	if seek >= 0.0 or float(mode) != words[at + _GraphWords.CLIP_LOOP_MODE]:
		words[at] = seek if seek >= 0.0 else self._position_of(lead)
		words[at + _GraphWords.CLIP_LOOP_MODE] = float(mode)
		_jumps[lead] = evaluations
	words[at + _GraphWords.CLIP_RATE] = speed
	if mode == Animation.LOOP_NONE:
		words[at] = clampf(words[at], 0.0, length)
		var end: float = length if speed > 0.0 else 0.0
		if speed != 0.0 and self._reaches(absf(end - words[at]), absf(speed)):
			words[at] = end
			words[at + _GraphWords.CLIP_RATE] = 0.0
	var part: int = parts
	while part != _Weights.NONE:
		# One layer reports the events for all.
		self._time_layer(self._add_layer(node, mode, part, role if part == parts else role | _Walk.SILENT), node, mode)
		part = _part_tags[part + _Weights.NEXT]
	return lead

func _add_layer(node: int, mode: int, part: int, role: int) -> int:
	var layers: _Layers = _layers
	var layer: int = layers.create(self.tags[node + _Node.CLIP_SLOT], mode)
	var words: PackedFloat64Array = layers.words
	var tags: PackedInt32Array = layers.tags
	var flags: int = (role & ~_Walk.SILENT) | _FrameLayout.FLAG_FROM_REST
	if mode == Animation.LOOP_NONE:
		flags = flags | _FrameLayout.FLAG_EXACT
	if (_part_tags[part + _Weights.GROUPS] & _Node.UNFILTERED) == 0:
		flags = flags | _FrameLayout.FLAG_OVERLAY
	tags[layer + _Layer.GRAPH_FLAGS] = flags
	tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1
	tags[layer + _Layer.MASK] = part
	if (role & _Walk.SILENT) != 0:
		tags[layer + _Layer.STAGE] = _Layer.STAGE_STOPPED
	words[layer + _Layer.POSITION] = reals[node + _Node.AT]
	words[layer + _Layer.FADE_FROM] = _part_words[part + _Weights.FADE]
	words[layer + _Layer.FADE_TO] = _part_words[part + _Weights.FADE_RATE]
	words[layer + _Layer.SHARE] = _part_words[part + _Weights.SHARE]
	words[layer + _Layer.SHARE_RATE] = _part_words[part + _Weights.SHARE_RATE]
	if _first_layer == _Layer.NONE:
		_first_layer = layer
	else:
		tags[_last_layer + _Layer.NEXT] = layer
	_last_layer = layer
	return layer

func _time_layer(layer: int, node: int, mode: int) -> void:
	var layers: _Layers = _layers
	var words: PackedFloat64Array = layers.words
	var at: int = _base + tags[node + _Node.AT]
	var played: float = _words[at]
	var start: float = reals[node + _Node.CLIP_START]
	var span: float = reals[node + _Node.CLIP_SPAN]
	var is_backwards: bool = tags[node + _Node.CLIP_IS_BACKWARDS] == 1
	var phase: float = played / reals[node + _Node.CLIP_LENGTH]
	var rate: float = _words[at + _GraphWords.CLIP_RATE] / reals[node + _Node.CLIP_LENGTH]
	if mode != Animation.LOOP_NONE and tags[node + _Node.CLIP_IS_SECTION] == 1:
		words[layer + _Layer.START] = 1.0 - start - span if is_backwards else start
		words[layer + _Layer.SPAN] = span
	else:
		phase = start + phase * span
		rate *= span
		# A timeline may outlast its clip.
		if mode == Animation.LOOP_NONE and rate > 0.0 and phase >= 1.0:
			rate = 0.0
	if is_backwards:
		phase = 1.0 - phase
		rate = -rate
	words[layer + _Layer.TIME] = _now
	words[layer + _Layer.PHASE] = phase
	words[layer + _Layer.CUE] = phase
	words[layer + _Layer.RATE] = rate
	if rate < 0.0:
		layers.tags[layer + _Layer.HEADING] = -1
	if played != 0.0:
		layers.tags[layer + _Layer.IS_FRESH] = 0
	layers.shift(layer, _words[_base + _GraphWords.OFFSET])
