# Built from src/core/play/sequence_blend.ts. Edit the source and run "npm run build".
@tool
## Shares a sequence between the two clips on either side of the blend position. All its clips have one phase, whose
## rate is the blend of their own. During a glide both change linearly, until the position passes a clip.
extends RefCounted

const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

## Call with every current layer rebased to `now`.
static func apply(stage: _Stage, player: int, now: float, speed: float) -> void:
	var players: _Players = stage.players
	var layers: _Layers = players.layers
	var words: PackedFloat64Array = layers.words
	var tags: PackedInt32Array = layers.tags
	var ahead: float = now + LOOK_AHEAD
	var coming: float = players.blend_position_at(player, ahead)
	var low: int = players.tags[player + _Player.FIRST]
	var high: int = tags[low + _Layer.NEXT]
	while tags[tags[high + _Layer.NEXT] + _Layer.ROLE] == _Layer.ROLE_CURRENT and words[high + _Layer.POSITION] < coming:
		low = high
		high = tags[high + _Layer.NEXT]
	var least: float = words[low + _Layer.POSITION]
	var width: float = words[high + _Layer.POSITION] - least
	var seconds: float = players.words[player + _Player.BLEND_SECONDS]
	var is_between: bool = coming > least and coming < words[high + _Layer.POSITION]
	var is_gliding: bool = is_between and ahead < players.words[player + _Player.BLEND_TIME] + seconds
	var position: float = players.blend_position_at(player, now) if is_gliding else coming
	var share: float = clampf((position - least) / width, 0.0, 1.0)
	var way: float = players.words[player + _Player.BLEND_TO] - players.words[player + _Player.BLEND_FROM]
	var share_rate: float = way / (seconds * width) if is_gliding else 0.0
	var low_rate: float = stage.clips.frequency_of(layers, low) * speed
	var high_rate: float = stage.clips.frequency_of(layers, high) * speed
	var layer: int = players.tags[player + _Player.FIRST]
	while tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		words[layer + _Layer.SHARE] = share if layer == high else 1.0 - share if layer == low else 0.0
		words[layer + _Layer.SHARE_RATE] = share_rate if layer == high else -share_rate if layer == low else 0.0
		layers.set_rate(layer, lerpf(low_rate, high_rate, share), (high_rate - low_rate) * share_rate)
		layer = tags[layer + _Layer.NEXT]

## When the glide next passes a clip or ends, or INF.
static func find_turn(players: _Players, player: int) -> float:
	var layers: _Layers = players.layers
	var start: float = players.words[player + _Player.BLEND_TIME]
	var end: float = start + players.words[player + _Player.BLEND_SECONDS]
	var source: float = players.words[player + _Player.BLEND_FROM]
	var target: float = players.words[player + _Player.BLEND_TO]
	var layer: int = players.tags[player + _Player.FIRST]
	var applied: float = layers.words[layer + _Layer.TIME] + LOOK_AHEAD
	if end <= applied or source == target:
		return INF
	var turn: float = end
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		var passes: float = remap(layers.words[layer + _Layer.POSITION], source, target, start, end)
		if passes > applied:
			turn = minf(turn, passes)
		layer = layers.tags[layer + _Layer.NEXT]
	return turn

## Seconds. A turn may be taken a little early, and must then count as passed.
const LOOK_AHEAD: float = 2.0 * _Player.SAME_TIME
