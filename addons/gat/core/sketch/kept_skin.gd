# Built from src/core/sketch/kept_skin.ts. Edit the source and run "npm run build".
@tool
## A copy of the skin at an earlier moment, to tell how far it has moved since.
extends RefCounted

const _PosedSkin = preload("res://addons/gat/core/sketch/posed_skin.gd")

var moment: int = 0
var _positions: PackedFloat32Array = PackedFloat32Array()
var _is_shown: PackedByteArray = PackedByteArray()

func keep(skin: _PosedSkin, new_moment: int) -> void:
	moment = new_moment
	_positions.clear()
	_positions.append_array(skin.positions)
	_is_shown.clear()
	_is_shown.append_array(skin.is_shown)

## The farthest that a vertex has gone, in texels.
func measure_movement(skin: _PosedSkin) -> float:
	var positions: PackedFloat32Array = skin.positions
	var squared: float = 0.0 if _is_shown == skin.is_shown else SWITCH * SWITCH
	for vertex in skin.shown_vertices:
		if _is_shown[vertex] == 0:
			continue
		var x: float = positions[vertex * 3] - _positions[vertex * 3]
		var y: float = positions[vertex * 3 + 1] - _positions[vertex * 3 + 1]
		var z: float = positions[vertex * 3 + 2] - _positions[vertex * 3 + 2]
		squared = maxf(squared, x * x + y * y + z * z)
	return sqrt(squared)

## A mesh that comes or goes counts as this movement, which gives a sheet at least 15 moments a second.
const SWITCH: float = 0.75
