# Built from src/core/play/hearing.ts. Edit the source and run "npm run build".
@tool
## Which clips of a sequence or a blend space report their events. If all did, each footstep would come twice.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

## Whether it is blended with a heavier clip, which reports the loops for both.
static func is_lighter(players: _Players, player: int, layer: int, now: float) -> bool:
	if is_in_sequence(players, player, layer):
		return layer != players.find_leader(player, now)
	return (players.layers.tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_LIGHTER) != 0

static func is_in_sequence(players: _Players, player: int, layer: int) -> bool:
	return (players.layers.tags[layer + _Layer.CHANNEL] == 0 and players.tags[player + _Player.KIND] == _Player.KIND_SEQUENCE)

## A lighter clip reports an event if it has enough weight, and no heavier clip has an event of that name.
static func is_heard(stage: _Stage, player: int, layer: int, event: int, now: float) -> bool:
	var players: _Players = stage.players
	var tags: PackedInt32Array = players.layers.tags
	var weight: float = weigh(players.layers, layer, now)
	# A blend space has silenced its points that are too light.
	var is_sequence: bool = players.tags[player + _Player.KIND] == _Player.KIND_SEQUENCE
	if weight <= 0.0 or (is_sequence and weight < stage.event_weight_threshold):
		return false
	var is_earlier: bool = true
	var other: int = players.tags[player + _Player.FIRST]
	while tags[other + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		is_earlier = is_earlier and other != layer
		var lead: float = weigh(players.layers, other, now) - weight
		var is_heavier: bool = lead > 0.0 or (lead == 0.0 and is_earlier) or not is_lighter(players, player, other, now)
		var speaks: bool = is_heavier and tags[other + _Layer.STAGE] != _Layer.STAGE_STOPPED
		if speaks and stage.clips.has_event(tags[other + _Layer.SLOT], stage.clips.event_names[event]):
			return false
		other = tags[other + _Layer.NEXT]
	return true

static func weigh(layers: _Layers, layer: int, now: float) -> float:
	return absf(layers.share_at(layer, now) * layers.fade_at(layer, now))
