# Built from src/core/math/pose.ts. Edit the source and run "npm run build".
@tool
## A joint's local pose.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")

var position: _Vector = _Vector.new()
var rotation: _Turn = _Turn.new()
var scale: _Vector = _Vector.new()

func read(words: PackedFloat32Array, at: int) -> void:
	position.read(words, at + _Layout.POSE_POSITION)
	rotation.read(words, at + _Layout.POSE_ROTATION)
	scale.read(words, at + _Layout.POSE_SCALE)

func write(words: PackedFloat32Array, at: int) -> void:
	position.write(words, at + _Layout.POSE_POSITION)
	rotation.write(words, at + _Layout.POSE_ROTATION)
	scale.write(words, at + _Layout.POSE_SCALE)
