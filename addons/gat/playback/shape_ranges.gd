# Built from src/playback/shape_ranges.ts. Edit the source and run "npm run build".
@tool
## The variation's ranges for blend shapes. An instance's value in one follows from its id, so nothing is stored for it.
extends RefCounted

const _Lots = preload("res://addons/gat/core/dress/lots.gd")

## By the shape's name: the least and the most.
var ends: Dictionary = {}
var seed_bits: int = 0
## Counts the changes.
var version: int = 0

static func salt_of(shape: String) -> int:
	return GatVariation._salt_of("shape", shape)

## Returns whether the first range came or the last one went, for which shaders differ.
func follow(variation: GatVariation, new_seed_bits: int) -> bool:
	var before: Dictionary = ends
	ends = {}
	if variation != null:
		for name in variation.blend_shape_ranges.keys():
			var given: Vector2 = variation.blend_shape_ranges.get(name)
			ends.set(String(name), Vector2(minf(given.x, given.y), maxf(given.x, given.y)))
	if ends != before or new_seed_bits != seed_bits:
		version += 1
	seed_bits = new_seed_bits
	return ends.is_empty() != before.is_empty()

## The shape must have a range.
func get_value(id: int, shape: String) -> float:
	var both: Vector2 = ends.get(shape)
	return lerpf(both.x, both.y, _Lots.draw(id, self.salt_of(shape), seed_bits))
