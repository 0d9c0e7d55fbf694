# Built from src/playback/clip_variety.ts. Edit the source and run "npm run build".
@tool
## What a variation says of autoplay's clips, as numbers that the core can take. A new one says nothing.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

## The seconds between two draws of a clip. Both are 0 while clips never change.
var least: float = 0.0
var most: float = 0.0
var blend_time: float = 0.0
var seed_bits: int = 0
# By slot.
var _weights: Dictionary = {}

## `slots` is by name.
func read(variation: GatVariation, slots: Dictionary, variation_seed_bits: int) -> void:
	seed_bits = variation_seed_bits
	for name in variation.clip_weights.keys():
		if slots.has(name):
			_weights.set(slots.get(name), self._limit(variation.clip_weights.get(name)))
	var first: float = self._limit(variation.clip_change_interval.x)
	var second: float = self._limit(variation.clip_change_interval.y)
	if maxf(first, second) == 0.0:
		return
	blend_time = self._limit(variation.clip_change_blend_time)
	least = maxf(minf(first, second), maxf(blend_time, SHORTEST_TURN))
	most = maxf(maxf(first, second), least)

func has_rules() -> bool:
	return most > 0.0 or not _weights.is_empty()

## One for each of autoplay's slots, or none where plain autoplay does the same. If all weigh 0, all weigh alike.
func list_weights(slots: PackedInt32Array) -> PackedFloat64Array:
	var weights: PackedFloat64Array = PackedFloat64Array()
	for slot in slots:
		weights.append(_weights.get(slot, 1.0))
	if weights.count(weights[0]) < weights.size():
		return weights
	weights.fill(1.0)
	return weights if most > 0.0 and slots[0] != _FrameLayout.SLOT_STILL else PackedFloat64Array()

func _limit(value: float) -> float:
	return minf(value, _Format.MAX_SECONDS) if value > 0.0 else 0.0

## Seconds. An instance whose events are heard is woken for each turn.
const SHORTEST_TURN: float = 0.1
