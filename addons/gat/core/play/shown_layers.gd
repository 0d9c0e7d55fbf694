# Built from src/core/play/shown_layers.ts. Edit the source and run "npm run build".
@tool
## The layers that pose one player at one moment, in the order of blending. The first is always a current one.
extends RefCounted

const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

var count: int = 0
var layers: PackedInt32Array = PackedInt32Array()
var weights: PackedFloat64Array = PackedFloat64Array()
## Reflected for a mirrored player. A layer with no mask has -1.
var slots: PackedInt32Array = PackedInt32Array()
var masks: PackedInt32Array = PackedInt32Array()
var _stage: _Stage

func _init(stage: _Stage):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage

## `now` is the player's own time.
func list(player: int, now: float) -> void:
	var players: _Players = _stage.players
	var pool: _Layers = players.layers
	var is_mirrored: bool = players.has_flag(player, _Player.IS_MIRRORED)
	var first: int = players.tags[player + _Player.FIRST]
	var rest: float = players.weigh_current(player, now)
	count = 0
	var layer: int = first
	while pool.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		var share: float = pool.share_at(layer, now)
		if pool.is_of_graph(layer):
			self._add(layer, share * rest * pool.fade_at(layer, now), is_mirrored)
		elif share > 0.0:
			self._add(layer, share * rest, is_mirrored)
		layer = pool.tags[layer + _Layer.NEXT]
	if count == 0:
		self._add(first, 0.0, is_mirrored)
	while layer != _Layer.NONE:
		var weight: float = pool.share_at(layer, now) * pool.fade_at(layer, now)
		if weight != 0.0:
			self._add(layer, weight, is_mirrored)
		layer = pool.tags[layer + _Layer.NEXT]

func _add(layer: int, weight: float, is_mirrored: bool) -> void:
	var stage: _Stage = _stage
	var pool: _Layers = stage.players.layers
	var index: int = count
	if index == layers.size():
		layers.resize(index + 1)
		weights.resize(index + 1)
		slots.resize(index + 1)
		masks.resize(index + 1)
	var slot: int = pool.tags[layer + _Layer.SLOT]
	var mask: int = pool.tags[layer + _Layer.MASK] if pool.has_mask(layer) else -1
	layers[index] = layer
	weights[index] = weight
	slots[index] = stage.clips.reflect_slot(slot) if is_mirrored else slot
	masks[index] = stage.masks.reflections[mask] if is_mirrored and mask >= 0 else mask
	count = index + 1
