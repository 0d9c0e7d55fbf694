# Built from src/playback/override_track.ts. Edit the source and run "npm run build".
@tool
## The rules for an instance's two override channels. Callers pass valid numbers.
extends RefCounted

const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

var _table: _ClipTable
var _settings: _BlendSettings

func _init(table: _ClipTable, settings: _BlendSettings):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table
	_settings = settings

## The channel's override that has been neither stopped nor replaced, or null.
static func find(player: _Player, channel: int) -> _Layer:
	for layer in player.overrides:
		if layer.channel == channel and layer.stage != _Layer.STAGE_STOPPED:
			return layer
	return null

## When a one-shot must begin to fade out, or once it has, when it ends.
static func find_next_stage(layer: _Layer) -> float:
	if layer.stage == _Layer.STAGE_STOPPED:
		return INF
	if layer.stage == _Layer.STAGE_ENDING:
		return layer.fade_time + layer.fade_seconds
	return layer.find_end() - layer.fade_out_seconds

func play(player: _Player, now: float, slot: int, mask: int, options: GatOverrideOptions) -> void:
	var layer: _Layer = _table.create_layer(slot)
	layer.channel = options.layer + 1
	layer.mask = mask
	layer.is_additive = options.additive
	layer.has_own_loop_mode = true
	layer.loop_mode = maxi(layer.loop_mode, Animation.LOOP_LINEAR) if options.loop else Animation.LOOP_NONE
	layer.speed = options.speed
	var rate: float = _table.frequency_of(layer) * _settings.direction
	layer.begin(now, rate < 0.0)
	layer.set_rate(rate, 0.0)
	layer.fade(now, 0.0, options.weight, options.fade_in_time, _settings.easing)
	# Fades that are longer than the clip share it in proportion.
	var room: float = (layer.find_end() - now) / maxf(options.fade_in_time + options.fade_out_time, 1e-9)
	layer.fade_out_seconds = options.fade_out_time * minf(1.0, room)
	# The old ones leave no later than the new one arrives, so the channel's weights never add up to more than 1.
	self.stop(player, now, layer.channel, options.fade_in_time)
	var index: int = player.overrides.size()
	while index > 0 and player.overrides[index - 1].channel > layer.channel:
		index -= 1
	player.overrides.insert(index, layer)

## Negative seconds stand for the override's own fade_out_time.
func stop(player: _Player, now: float, channel: int, seconds: float) -> void:
	for layer in player.overrides:
		if layer.channel != channel:
			continue
		var duration: float = layer.fade_out_seconds if seconds < 0.0 else seconds
		var leaves_sooner: bool = layer.fade_to == 0.0 and layer.fade_time + layer.fade_seconds <= now + duration
		if not leaves_sooner:
			layer.fade(now, layer.fade_at(now), 0.0, duration, _settings.easing)
		layer.stage = _Layer.STAGE_STOPPED

func set_weight(player: _Player, now: float, channel: int, weight: float, seconds: float) -> void:
	var layer: _Layer = self.find(player, channel)
	if layer == null or layer.stage == _Layer.STAGE_ENDING or layer.fade_to == weight:
		return
	# It must not arrive before those that it replaces have left.
	var duration: float = seconds
	for other in player.overrides:
		if other.channel == channel and other != layer:
			duration = maxf(duration, other.fade_time + other.fade_seconds - now)
	layer.fade(now, layer.fade_at(now), weight, duration, _settings.easing)

func take_next_stage(layer: _Layer, now: float) -> void:
	if layer.stage == _Layer.STAGE_PLAYING:
		layer.fade(now, layer.fade_at(now), 0.0, layer.find_end() - now, _settings.easing)
	layer.stage += 1
