# Built from src/core/play/override_track.ts. Edit the source and run "npm run build".
@tool
## The rules for an instance's two override channels. Callers pass valid numbers.
extends RefCounted

const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

var _stage: _Stage
var _players: _Players
var _layers: _Layers

func _init(stage: _Stage):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_players = stage.players
	_layers = stage.players.layers

## The channel's override that has been neither stopped nor replaced, or NONE.
func find(player: int, channel: int) -> int:
	var layer: int = self._next_on(channel, _players.tags[player + _Player.FIRST])
	while _layers.tags[layer + _Layer.STAGE] == _Layer.STAGE_STOPPED:
		layer = self._next_on(channel, layer)
	return layer

## The weight of all that is on the channel.
func weigh(player: int, channel: int, now: float) -> float:
	var weight: float = 0.0
	var layer: int = self._next_on(channel, _players.tags[player + _Player.FIRST])
	while layer != _Layer.NONE:
		weight += _layers.fade_at(layer, now)
		layer = self._next_on(channel, layer)
	return weight

## When a one-shot must begin to fade out, or once it has, when it ends.
func find_next_stage(layer: int) -> float:
	var layers: _Layers = _layers
	if layers.tags[layer + _Layer.STAGE] == _Layer.STAGE_STOPPED:
		return INF
	if layers.tags[layer + _Layer.STAGE] == _Layer.STAGE_ENDING:
		return layers.find_fade_end(layer)
	return layers.find_end(layer) - layers.words[layer + _Layer.FADE_OUT_SECONDS]

## A layer for `play` to copy.
func create(slot: int, mask: int, channel: int, is_additive: bool, loops: bool, speed: float) -> int:
	var layers: _Layers = _layers
	var mode: int = maxi(_stage.clips.loop_modes[slot], Animation.LOOP_LINEAR) if loops else Animation.LOOP_NONE
	var layer: int = layers.create(slot, mode)
	layers.tags[layer + _Layer.ROLE] = _Layer.ROLE_OVERRIDE
	layers.tags[layer + _Layer.CHANNEL] = channel
	layers.tags[layer + _Layer.MASK] = mask
	layers.tags[layer + _Layer.IS_ADDITIVE] = int(is_additive)
	layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] = 1
	layers.words[layer + _Layer.SPEED] = speed
	return layer

func play(player: int, now: float, model: int, weight: float, fade_in_time: float, fade_out_time: float) -> void:
	var layers: _Layers = _layers
	var layer: int = layers.create_copy(model)
	var channel: int = layers.tags[layer + _Layer.CHANNEL]
	var rate: float = _stage.clips.frequency_of(layers, layer) * _stage.direction
	layers.begin(layer, now, rate < 0.0)
	layers.set_rate(layer, rate, 0.0)
	layers.fade(layer, now, 0.0, weight, fade_in_time, _stage.easing)
	# Fades that are longer than the clip share it in proportion.
	var room: float = (layers.find_end(layer) - now) / maxf(fade_in_time + fade_out_time, 0.000000001)
	layers.words[layer + _Layer.FADE_OUT_SECONDS] = fade_out_time * minf(1.0, room)
	# The old ones leave no later than the new one arrives, so the channel's weights never add up to more than 1.
	self.stop(player, now, channel, fade_in_time)
	var earlier: int = _players.tags[player + _Player.FIRST]
	var next: int = layers.tags[earlier + _Layer.NEXT]
	while next != _Layer.NONE and layers.tags[next + _Layer.CHANNEL] <= channel:
		earlier = next
		next = layers.tags[next + _Layer.NEXT]
	_players.insert_after(player, earlier, layer)

## Negative seconds stand for the override's own fade_out_time.
func stop(player: int, now: float, channel: int, seconds: float) -> void:
	var layers: _Layers = _layers
	var layer: int = self._next_on(channel, _players.tags[player + _Player.FIRST])
	while layer != _Layer.NONE:
		var duration: float = layers.words[layer + _Layer.FADE_OUT_SECONDS] if seconds < 0.0 else seconds
		var leaves_sooner: bool = layers.words[layer + _Layer.FADE_TO] == 0.0 and layers.find_fade_end(layer) <= now + duration
		if not leaves_sooner:
			self._fade_to(layer, now, 0.0, duration)
		layers.tags[layer + _Layer.STAGE] = _Layer.STAGE_STOPPED
		layer = self._next_on(channel, layer)

func set_weight(player: int, now: float, channel: int, weight: float, seconds: float) -> void:
	var layers: _Layers = _layers
	var layer: int = self.find(player, channel)
	if layer == _Layer.NONE or layers.tags[layer + _Layer.STAGE] == _Layer.STAGE_ENDING:
		return
	if layers.words[layer + _Layer.FADE_TO] == weight:
		return
	# It must not arrive before those that it replaces have left.
	var duration: float = seconds
	var other: int = self._next_on(channel, _players.tags[player + _Player.FIRST])
	while other != _Layer.NONE:
		if other != layer:
			duration = maxf(duration, layers.find_fade_end(other) - now)
		other = self._next_on(channel, other)
	self._fade_to(layer, now, weight, duration)

func take_next_stage(layer: int, now: float) -> void:
	var layers: _Layers = _layers
	if layers.tags[layer + _Layer.STAGE] == _Layer.STAGE_PLAYING:
		self._fade_to(layer, now, 0.0, layers.find_end(layer) - now)
	layers.tags[layer + _Layer.STAGE] += 1

func _fade_to(layer: int, now: float, weight: float, seconds: float) -> void:
	_layers.fade(layer, now, _layers.fade_at(layer, now), weight, seconds, _stage.easing)

## The first layer on the channel after `earlier`, or NONE.
func _next_on(channel: int, earlier: int) -> int:
	var tags: PackedInt32Array = _layers.tags
	var layer: int = tags[earlier + _Layer.NEXT]
	while layer != _Layer.NONE and tags[layer + _Layer.CHANNEL] != channel:
		layer = tags[layer + _Layer.NEXT]
	return layer
