# Built from src/core/play/crossfade.ts. Edit the source and run "npm run build".
@tool
## Puts new layers in the place of a player's current ones.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

## The outgoing layers lose weight at one over the blend time, from whatever they had: so nothing ever jumps.
static func begin(stage: _Stage, player: int, now: float, first: int, source: int, blend_time: float) -> void:
	var players: _Players = stage.players
	var old_source: int = players.tags[player + _Player.SOURCE]
	var seconds: float = stage.blend_times.find_time(blend_time, old_source, source)
	if seconds < _Layer.SHORTEST_FADE or (old_source == _FrameLayout.SLOT_STILL and not players.holds_pose(player)):
		players.drop_role(player, _Layer.ROLE_OUTGOING)
	else:
		retire_current(stage, player, now, seconds)
	players.replace_current(player, first)
	players.tags[player + _Player.SOURCE] = source
	players.set_flag(player, _Player.MUST_RESTART | _Player.HAS_ENDED, false)

## AnimationPlayer moves the current clip from the front of the blend to the back, and jumps, since the order matters
## to rotations. Here its weight passes from the one place to the other, so the pose gets there smoothly.
static func retire_current(stage: _Stage, player: int, now: float, seconds: float) -> void:
	var players: _Players = stage.players
	var layers: _Layers = players.layers
	var words: PackedFloat64Array = layers.words
	var has_outgoing: bool = players.has_outgoing(player)
	var weight: float = players.weigh_current(player, now) if has_outgoing else 1.0
	var passing_rate: float = 1.0 / minf(seconds, REORDER_SECONDS) if has_outgoing else 0.0
	var earlier: int = _Layer.NONE
	var layer: int = players.tags[player + _Player.FIRST]
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		layers.rebase(layer, now)
		var own_weight: float = weight * words[layer + _Layer.SHARE] * layers.fade_at(layer, now)
		layers.fade(layer, now, own_weight, 0.0, weight * seconds, stage.easing)
		if words[layer + _Layer.FADE_FROM] == 0.0:
			layer = players.drop_layer(player, earlier, layer)
			continue
		layers.tags[layer + _Layer.ROLE] = _Layer.ROLE_OUTGOING
		words[layer + _Layer.ACCELERATION] = 0.0
		words[layer + _Layer.SHARE] = 1.0
		words[layer + _Layer.SHARE_RATE] = 0.0 - passing_rate
		if has_outgoing:
			var behind: int = layers.create_copy(layer)
			words[behind + _Layer.SHARE] = 0.0
			words[behind + _Layer.SHARE_RATE] = passing_rate
			players.add_layer(player, behind)
		earlier = layer
		layer = layers.tags[layer + _Layer.NEXT]

const REORDER_SECONDS: float = 0.1
