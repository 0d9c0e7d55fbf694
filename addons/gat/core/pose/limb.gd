# Built from src/core/pose/limb.ts. Edit the source and run "npm run build".
@tool
## A chain's joints, in the space of the first one's local pose. Turning that joint is rigid there, whatever is above it.
extends RefCounted

const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")

## From that space to the crowd's.
var space: _Rows = _Rows.new()
var root: _Vector = _Vector.new()
var root_rotation: _Turn = _Turn.new()
var middle: _Vector = _Vector.new()
var middle_space: _Rows = _Rows.new()
var end: _Vector = _Vector.new()
var end_space: _Rows = _Rows.new()
