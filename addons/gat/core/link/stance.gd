# Built from src/core/link/stance.ts. Edit the source and run "npm run build".
@tool
## Converts between an instance's rows, in the crowd's space, and how the navigator sees it: a global point and a heading.
extends RefCounted

const _Gaits = preload("res://addons/gat/core/gait/gaits.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Ledger = preload("res://addons/gat/core/link/ledger.gd")

var to_global: _Rows = _Rows.new()
var to_local: _Rows = _Rows.new()
## False for a crowd that is scaled to nothing.
var has_space: bool = true
## Whether the two spaces differ only by a shift, as they mostly do.
var is_shifted_only: bool = true
## A global metre is at most this long in the crowd's space.
var local_metre: float = 1.0
## What `measure` found.
var point: _Vector = _Vector.new()
var scale: _Vector = _Vector.new()
var face_x: float = 0.0
var face_z: float = 1.0
var size: float = 1.0
var _gaits: _Gaits
var _front: _Vector = _Vector.new()
var _up: _Vector = _Vector.new()
var _side: _Vector = _Vector.new()

func _init(gaits: _Gaits):
	# ERROR: Unsupported expression: SuperKeyword
	_gaits = gaits

func is_in_space(node: Transform3D) -> bool:
	var rows: _Rows = to_global
	var has_x: bool = rows.xx == node.basis.x.x and rows.yx == node.basis.x.y and rows.zx == node.basis.x.z
	var has_y: bool = rows.xy == node.basis.y.x and rows.yy == node.basis.y.y and rows.zy == node.basis.y.z
	var has_z: bool = rows.xz == node.basis.z.x and rows.yz == node.basis.z.y and rows.zz == node.basis.z.z
	var has_origin: bool = rows.xw == node.origin.x and rows.yw == node.origin.y and rows.zw == node.origin.z
	return has_x and has_y and has_z and has_origin

## Call when `to_global` has changed.
func follow_space() -> void:
	var rows: _Rows = to_global
	to_local.copy(rows)
	has_space = to_local.invert()
	local_metre = to_local.find_stretch()
	var shear: float = absf(rows.xy) + absf(rows.xz) + absf(rows.yx) + absf(rows.yz) + absf(rows.zx) + absf(rows.zy)
	is_shifted_only = shear == 0.0 and rows.xx == 1.0 and rows.yy == 1.0 and rows.zz == 1.0

## Returns false for an instance that is too far out or too large to take part.
func measure(rows: PackedFloat32Array, at: int) -> bool:
	var front: _Vector = _front
	var scale: _Vector = self.scale
	scale.x = sqrt(_Places.multiply_axes(rows, at, at))
	scale.y = sqrt(_Places.multiply_axes(rows, at + 1, at + 1))
	scale.z = sqrt(_Places.multiply_axes(rows, at + 2, at + 2))
	var front_x: float = _gaits.front_x
	var front_z: float = _gaits.front_z
	var along_x: float = front_x / scale.x if scale.x > 0.0 else 0.0
	var along_z: float = front_z / scale.z if scale.z > 0.0 else 0.0
	front.x = rows[at] * along_x + rows[at + 2] * along_z
	front.y = rows[at + 4] * along_x + rows[at + 6] * along_z
	front.z = rows[at + 8] * along_x + rows[at + 10] * along_z
	to_global.map_direction(front, front)
	var level: float = sqrt(front.x * front.x + front.z * front.z)
	face_x = front.x / level if level > TINY else 0.0
	face_z = front.z / level if level > TINY else 1.0
	size = front.length() * (front_x * front_x * scale.x + front_z * front_z * scale.z)
	point.put(rows[at + 3], rows[at + 7], rows[at + 11])
	to_global.map_point(point, point)
	var extent: float = point.length() + scale.length() + size
	# The mirror goes to the axis that leaves the front alone.
	if self._is_mirrored(rows, at):
		if absf(front_z) >= absf(front_x):
			scale.x = -scale.x
		else:
			scale.z = -scale.z
	return extent < FARTHEST

## Writes the basis of an instance that heads as its ledger `words` say, on ground of that slope.
func write_basis(rows: PackedFloat32Array, at: int, words: PackedFloat32Array, slope_x: float, slope_z: float) -> void:
	var front: _Vector = _front
	var up: _Vector = _up
	var side: _Vector = _side
	var lean_x: float = slope_x * _gaits.tilt
	var lean_z: float = slope_z * _gaits.tilt
	var face_x: float = words[at + _Ledger.FACE_X]
	var face_z: float = words[at + _Ledger.FACE_Z]
	front.put(face_x, lean_x * face_x + lean_z * face_z, face_z)
	up.put(-lean_x, 1.0, -lean_z)
	if not is_shifted_only:
		to_local.map_direction(front, front)
		to_local.map_direction(up, up)
	front.normalize()
	side.put_cross(up, front)
	side.normalize()
	up.put_cross(front, side)
	var front_x: float = _gaits.front_x
	var front_z: float = _gaits.front_z
	var scale_x: float = words[at + _Ledger.SCALE_X]
	var scale_y: float = words[at + _Ledger.SCALE_Y]
	var scale_z: float = words[at + _Ledger.SCALE_Z]
	rows[at] = (front_x * front.x + front_z * side.x) * scale_x
	rows[at + 4] = (front_x * front.y + front_z * side.y) * scale_x
	rows[at + 8] = (front_x * front.z + front_z * side.z) * scale_x
	rows[at + 1] = up.x * scale_y
	rows[at + 5] = up.y * scale_y
	rows[at + 9] = up.z * scale_y
	rows[at + 2] = (front_z * front.x - front_x * side.x) * scale_z
	rows[at + 6] = (front_z * front.y - front_x * side.y) * scale_z
	rows[at + 10] = (front_z * front.z - front_x * side.z) * scale_z

func _is_mirrored(rows: PackedFloat32Array, at: int) -> bool:
	var x: float = rows[at] * (rows[at + 5] * rows[at + 10] - rows[at + 6] * rows[at + 9])
	var y: float = rows[at + 1] * (rows[at + 6] * rows[at + 8] - rows[at + 4] * rows[at + 10])
	return x + y + rows[at + 2] * (rows[at + 4] * rows[at + 9] - rows[at + 5] * rows[at + 8]) < 0.0

const TINY: float = 1e-9

## Metres. Beyond this, a 32-bit float cannot tell one step from the next.
const FARTHEST: float = 10000000.0
