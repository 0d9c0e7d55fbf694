# Built from src/core/saved/rebake.ts. Edit the source and run "npm run build".
@tool
## Fits saved players to clips that a later bake has given other lengths or loop modes.
extends RefCounted

const _Clips = preload("res://addons/gat/core/play/clips.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")

## Whether some clip has, or may have, changed.
var has_changed: bool = false
var _stage: _Stage
var _timeline: _Timeline
var _old_lengths: PackedFloat64Array = PackedFloat64Array()

func _init(stage: _Stage, timeline: _Timeline):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_timeline = timeline

## By present slot: the clip's saved length, or 0 where the state does not have it.
func start(old_lengths: PackedFloat64Array, is_changed: bool) -> void:
	_old_lengths.clear()
	_old_lengths.append_array(old_lengths)
	has_changed = is_changed

## Each clip goes on from the same share of its length, at its present pace and in its present loop mode.
func adapt(player: int) -> void:
	if not self._is_outdated(player):
		return
	var players: _Players = _stage.players
	var now: float = players.time_at(player, _stage.clock)
	var layer: int = players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		self._adapt_layer(layer, now)
		layer = players.layers.tags[layer + _Layer.NEXT]
	if players.is_on_graph(player):
		players.wake_graph(player, _stage.clock)
	else:
		_timeline.base.retime(player, now)

func _is_outdated(player: int) -> bool:
	var clips: _Clips = _stage.clips
	var tags: PackedInt32Array = _stage.players.layers.tags
	var layer: int = _stage.players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		var slot: int = tags[layer + _Layer.SLOT]
		if _old_lengths[slot] != clips.lengths[slot]:
			return true
		if tags[layer + _Layer.HAS_OWN_LOOP_MODE] == 0 and tags[layer + _Layer.LOOP_MODE] != clips.loop_modes[slot]:
			return true
		layer = tags[layer + _Layer.NEXT]
	# A graph also keeps the times of clips that have no weight.
	return _stage.players.is_on_graph(player)

func _adapt_layer(layer: int, now: float) -> void:
	var clips: _Clips = _stage.clips
	var layers: _Layers = _stage.players.layers
	var slot: int = layers.tags[layer + _Layer.SLOT]
	var role: int = layers.tags[layer + _Layer.ROLE]
	if layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] == 0:
		layers.set_loop_mode(layer, now, clips.loop_modes[slot])
	if role == _Layer.ROLE_CURRENT:
		return
	var old_length: float = _old_lengths[slot] if _old_lengths[slot] > 0.0 else clips.lengths[slot]
	var rate: float = (layers.words[layer + _Layer.RATE] * old_length) / clips.lengths[slot] if role == _Layer.ROLE_OUTGOING else clips.frequency_of(layers, layer) * _stage.direction
	layers.rebase(layer, now)
	layers.set_rate(layer, rate, 0.0)
