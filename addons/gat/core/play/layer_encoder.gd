# Built from src/core/play/layer_encoder.ts. Edit the source and run "npm run build".
@tool
## Writes a layer as the record that shaders/parts/layers.inc reads, but for its link to the next.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

## Where the masks begin in the tables.
var masks_address: int = -1
var _stage: _Stage
var _layers: _Layers

func _init(stage: _Stage):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_layers = stage.players.layers

## Everything is measured from the last whole second. A paused layer is written as one that never changes.
func encode(target: PackedFloat32Array, record: int, layer: int, is_mirrored: bool, paused_at: float) -> void:
	var words: PackedFloat64Array = _layers.words
	var tags: PackedInt32Array = _layers.tags
	var at: int = record * _FrameLayout.LAYER_WORDS
	var anchor: float = floorf(_stage.clock)
	var pace: float = 1.0 if paused_at == INF else 0.0
	var moment: float = anchor if paused_at == INF else paused_at
	var elapsed: float = moment - words[layer + _Layer.TIME]
	var acceleration: float = words[layer + _Layer.ACCELERATION]
	var old_rate: float = words[layer + _Layer.RATE]
	var phase: float = words[layer + _Layer.PHASE] + (old_rate + 0.5 * acceleration * elapsed) * elapsed
	var rate: float = (old_rate + acceleration * elapsed) * pace
	var fixed_rate: int = int((0.5 * rate - floorf(0.5 * rate)) * FIXED_ONE + 0.5)
	var share_rate: float = words[layer + _Layer.SHARE_RATE]
	var fade_seconds: float = words[layer + _Layer.FADE_SECONDS]
	var fade_rate: float = 1.0 / fade_seconds if fade_seconds > 0.0 else 0.0
	var loop_mode: int = tags[layer + _Layer.LOOP_MODE]
	var slot: int = tags[layer + _Layer.SLOT]
	var mask: int = tags[layer + _Layer.MASK]
	if is_mirrored:
		slot = _stage.clips.reflect_slot(slot)
	if is_mirrored and _layers.has_mask(layer):
		mask = _stage.masks.reflections[mask]
	target[at + _FrameLayout.LAYER_SLOT] = float(slot)
	target[at + _FrameLayout.LAYER_FLAGS] = float(self._join_flags(layer))
	target[at + _FrameLayout.LAYER_MASK] = float(masks_address + mask * _stage.masks.joint_count)
	target[at + _FrameLayout.LAYER_ANCHOR] = anchor
	target[at + _FrameLayout.LAYER_PHASE] = phase if loop_mode == Animation.LOOP_NONE else phase - 2.0 * floorf(0.5 * phase)
	target[at + _FrameLayout.LAYER_RATE] = rate
	target[at + _FrameLayout.LAYER_RATE_HIGH] = float((fixed_rate >> 16) & 65535)
	target[at + _FrameLayout.LAYER_RATE_LOW] = float(fixed_rate & 65535)
	target[at + _FrameLayout.LAYER_ACCELERATION] = acceleration * pace
	target[at + _FrameLayout.LAYER_START] = words[layer + _Layer.START]
	target[at + _FrameLayout.LAYER_SPAN] = words[layer + _Layer.SPAN]
	target[at + _FrameLayout.LAYER_SHARE] = words[layer + _Layer.SHARE] + share_rate * elapsed
	target[at + _FrameLayout.LAYER_SHARE_RATE] = share_rate * pace
	target[at + _FrameLayout.LAYER_FADE_PROGRESS] = (moment - words[layer + _Layer.FADE_TIME]) * fade_rate
	target[at + _FrameLayout.LAYER_FADE_RATE] = fade_rate * pace
	target[at + _FrameLayout.LAYER_FADE_FROM] = words[layer + _Layer.FADE_FROM]
	target[at + _FrameLayout.LAYER_FADE_TO] = words[layer + _Layer.FADE_TO]

func _join_flags(layer: int) -> int:
	var tags: PackedInt32Array = _layers.tags
	return ((tags[layer + _Layer.LOOP_MODE] << _FrameLayout.FLAGS_LOOP_SHIFT) | (tags[layer + _Layer.CHANNEL] << _FrameLayout.FLAGS_CHANNEL_SHIFT) | (tags[layer + _Layer.EASING] << _FrameLayout.FLAGS_EASING_SHIFT) | (_FrameLayout.FLAG_CURRENT if tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT else 0) | (tags[layer + _Layer.IS_ADDITIVE] * _FrameLayout.FLAG_ADDITIVE) | (_FrameLayout.FLAG_FROM_REST if _layers.is_from_rest(layer) else 0) | tags[layer + _Layer.GRAPH_FLAGS])

const FIXED_ONE: float = 4294967296.0
