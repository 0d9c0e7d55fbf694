# Built from src/core/ground/height_maps.ts. Edit the source and run "npm run build".
@tool
## Grids of heights, each with its own place, turn and scale. They stay grids, however large they are.
extends RefCounted

const _Ring = preload("res://addons/gat/core/ground/ring.gd")

var count: int = 0
var frames: PackedFloat64Array = PackedFloat64Array()
var heights: PackedFloat32Array = PackedFloat32Array()

func clear() -> void:
	count = 0
	frames.clear()
	heights.clear()

## `place` takes (column, height, row) to global space, and must keep heights upright. Fills `corners`. Returns false
## if the map has no area.
func add(heights: PackedFloat32Array, width: int, depth: int, place: Transform3D, reach: float, corners: _Ring) -> bool:
	var determinant: float = place.basis.x.x * place.basis.z.z - place.basis.z.x * place.basis.x.z
	if not (absf(determinant) > 0.0):
		return false
	var frames: PackedFloat64Array = self.frames
	var at: int = frames.size()
	frames.resize(at + SIZE)
	frames[at + X] = place.origin.x
	frames[at + Y] = place.origin.y
	frames[at + Z] = place.origin.z
	frames[at + COLUMN_X] = place.basis.z.z / determinant
	frames[at + COLUMN_Z] = -place.basis.z.x / determinant
	frames[at + ROW_X] = -place.basis.x.z / determinant
	frames[at + ROW_Z] = place.basis.x.x / determinant
	frames[at + SCALE] = place.basis.y.y
	frames[at + WIDTH] = float(width)
	frames[at + DEPTH] = float(depth)
	frames[at + FIRST] = float(self.heights.size())
	frames[at + LEAST_REACH] = reach
	self.heights.append_array(heights)
	count += 1
	corners.count = 0
	for corner in range(4):
		var column: float = float((corner & 1) * (width - 1))
		var row: float = float((corner >> 1) * (depth - 1))
		var x: float = place.origin.x + place.basis.x.x * column + place.basis.z.x * row
		corners.add(x, 0.0, place.origin.z + place.basis.x.z * column + place.basis.z.z * row)
	return true

const X: int = 0

const Y: int = 1

const Z: int = 2

const COLUMN_X: int = 3

const COLUMN_Z: int = 4

const ROW_X: int = 5

const ROW_Z: int = 6

const SCALE: int = 7

const WIDTH: int = 8

const DEPTH: int = 9

const FIRST: int = 10

## It is used this far from the mesh, even if colliders are not.
const LEAST_REACH: int = 11

const SIZE: int = 12
