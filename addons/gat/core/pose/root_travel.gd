# Built from src/core/pose/root_travel.ts. Edit the source and run "npm run build".
@tool
## How far a root has moved over some time.
extends RefCounted

const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")

## In the space of the root's parent.
var offset: _Vector = _Vector.new()
## In the root's own space, after the turn.
var way: _Vector = _Vector.new()
var turn: _Turn = _Turn.new()

func reset() -> void:
	offset.put(0.0, 0.0, 0.0)
	way.put(0.0, 0.0, 0.0)
	turn.reset()

## Goes on by a later travel.
func follow_with(later_offset: _Vector, later_way: _Vector, later_turn: _Turn) -> void:
	if not later_turn.is_identity():
		way.rotate_back(later_turn)
		turn.multiply(turn, later_turn)
		turn.unit()
	offset.add(later_offset, 1.0)
	way.add(later_way, 1.0)

func read(words: PackedFloat32Array, at: int) -> void:
	offset.read(words, at)
	way.read(words, at + 3)
	turn.read(words, at + 6)

func write(words: PackedFloat32Array, at: int) -> void:
	offset.write(words, at)
	way.write(words, at + 3)
	turn.write(words, at + 6)
