# Built from src/core/dress/lots.ts. Edit the source and run "npm run build".
@tool
## Chance with no memory: a hash of an id, a rule's salt and a seed. shaders/parts/lots.inc has the same one.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")

## From 0 up to 1. None of the three may be negative.
static func draw(id: int, salt: int, seed_bits: int) -> float:
	return float(draw_bits(id, salt, seed_bits)) / _DressLayout.LOT_STEPS

## The same as a whole number of 24 bits.
static func draw_bits(id: int, salt: int, seed_bits: int) -> int:
	return _mix(_mix(_mix(seed_bits + 1) ^ salt) + _mix(id + 1)) >> 8

static func _mix(value: int) -> int:
	var bits: int = value & WORD_MASK
	bits = ((bits ^ (bits >> 16)) * _DressLayout.LOT_FIRST_FACTOR) & WORD_MASK
	bits = ((bits ^ (bits >> 15)) * _DressLayout.LOT_SECOND_FACTOR) & WORD_MASK
	return bits ^ (bits >> 15)

const WORD_MASK: int = 4294967295
