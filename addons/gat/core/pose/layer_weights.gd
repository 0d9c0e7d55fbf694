# Built from src/core/pose/layer_weights.ts. Edit the source and run "npm run build".
@tool
## How much each shown layer counts in one joint. shaders/parts/blending.inc has the same functions.
##
## As in AnimationPlayer, the weight beneath the overrides is divided among the clips that have a track for the joint.
## A graph's is not. As in a filtered Blend2, a replacing override takes its weight from all below.
extends "res://addons/gat/core/play/shown_layers.gd"

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _ShownLayers = preload("res://addons/gat/core/play/shown_layers.gd")

## By layer: the frame layout's flags, and 0 or an override's channel.
var flags: PackedInt32Array = PackedInt32Array()
var channels: PackedInt32Array = PackedInt32Array()
## By layer: its clip's entry for the joint. Fill it before `sum_channels`.
var entries: PackedInt32Array = PackedInt32Array()
## The place of the pose that the player holds or is fading out of, or -1.
var held_place: int = -1
var _joint_weights: PackedFloat64Array = PackedFloat64Array()
var _now: float = 0.0
# The weight of each channel's layers, leaving out the additive ones and a graph's.
var _base_total: float = 0.0
var _lower_total: float = 0.0
var _upper_total: float = 0.0

## `now` is the player's own time.
func gather(player: int, now: float) -> void:
	self.list(player, now)
	_now = now
	var pool: _Layers = _stage.players.layers
	var id: int = _stage.players.tags[player + _Player.ID]
	held_place = -1 if _stage.held.capacity == 0 else _stage.held.find_shown(id, now)
	if flags.size() < count:
		flags.resize(count)
		channels.resize(count)
		entries.resize(count)
		_joint_weights.resize(count)
	for index in range(count):
		var layer: int = layers[index]
		var additive: int = 0 if pool.tags[layer + _Layer.IS_ADDITIVE] == 0 else _FrameLayout.FLAG_ADDITIVE
		var from_rest: int = _FrameLayout.FLAG_FROM_REST if pool.is_from_rest(layer) else 0
		flags[index] = pool.tags[layer + _Layer.GRAPH_FLAGS] | additive | from_rest
		channels[index] = pool.tags[layer + _Layer.CHANNEL]

## Overrides come last.
func count_beneath() -> int:
	var beneath: int = count
	while channels[beneath - 1] > 0:
		beneath -= 1
	return beneath

## Whether the first of so many layers has all the weight in every joint.
func is_alone(layer_count: int) -> bool:
	return layer_count == 1 and (flags[0] & (_FrameLayout.FLAG_GRAPH | _FrameLayout.FLAG_HELD)) == 0

func sampled_entry(index: int, entry: int) -> int:
	return 0 if (entry & _Layout.ENTRY_TRACKED) == 0 and (flags[index] & _FrameLayout.FLAG_FROM_REST) != 0 else entry

## Weighs the first layers in a joint, for `left_beneath` and `layer_share`.
func sum_channels(joint: int, layer_count: int) -> void:
	_base_total = 0.0
	_lower_total = 0.0
	_upper_total = 0.0
	for index in range(layer_count):
		var weight: float = self._joint_weight(index, joint)
		_joint_weights[index] = weight
		if (flags[index] & (_FrameLayout.FLAG_ADDITIVE | _FrameLayout.FLAG_GRAPH)) != 0:
			continue
		if channels[index] == 0:
			_base_total += weight
		elif channels[index] == 1:
			_lower_total += weight
		else:
			_upper_total += weight

## What the overrides leave for the layers beneath them.
func left_beneath() -> float:
	return maxf(0.0, 1.0 - _upper_total) * maxf(0.0, 1.0 - _lower_total)

func layer_share(index: int) -> float:
	var weight: float = _joint_weights[index]
	if channels[index] > 0:
		return weight * maxf(0.0, 1.0 - _upper_total) if channels[index] == 1 else weight
	if (flags[index] & _FrameLayout.FLAG_REST) != 0:
		return 0.0
	if (flags[index] & _FrameLayout.FLAG_GRAPH) != 0:
		return self.left_beneath() * weight
	return self.left_beneath() * (weight / _base_total if _base_total > 0.0 else float(index == 0))

## An override or a graph's layer counts by its mask. Any other does not count without a track for the joint, but beside a held pose.
func _joint_weight(index: int, joint: int) -> float:
	var mask: int = masks[index]
	if mask >= 0:
		return weights[index] * _stage.masks.weights[mask * _stage.masks.joint_count + joint]
	if (entries[index] & _Layout.ENTRY_DISCRETE_MASK) == _Layout.ENTRY_DISCRETE:
		var pool: _Layers = _stage.players.layers
		if pool.tags[layers[index] + _Layer.ROLE] == _Layer.ROLE_CURRENT:
			return pool.share_at(layers[index], _now) * _Layout.DISCRETE_WEIGHT
	var counts: int = (entries[index] & _Layout.ENTRY_TRACKED) | (flags[index] & _FrameLayout.FLAG_REST)
	return 0.0 if counts == 0 and held_place < 0 else weights[index]
