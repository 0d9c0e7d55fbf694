# Built from src/core/math/vector.ts. Edit the source and run "npm run build".
@tool
## A vector that changes in place, so that nothing is allocated. Any argument may be the vector itself.
extends "res://addons/gat/core/math/quad.gd"

const _Quad = preload("res://addons/gat/core/math/quad.gd")

func put(new_x: float, new_y: float, new_z: float) -> void:
	x = new_x
	y = new_y
	z = new_z

func copy(other: _Quad) -> void:
	x = other.x
	y = other.y
	z = other.z

func read(words: PackedFloat32Array, at: int) -> void:
	x = words[at]
	y = words[at + 1]
	z = words[at + 2]

func write(words: PackedFloat32Array, at: int) -> void:
	words[at] = x
	words[at + 1] = y
	words[at + 2] = z

## Takes the bytes of a PackedVector3Array.
func decode(bytes: PackedByteArray, index: int) -> void:
	var at: int = index * BYTES
	x = bytes.decode_float(at)
	y = bytes.decode_float(at + 4)
	z = bytes.decode_float(at + 8)

func is_zero() -> bool:
	return x == 0.0 and y == 0.0 and z == 0.0

func dot(other: _Quad) -> float:
	return x * other.x + y * other.y + z * other.z

func length_squared() -> float:
	return x * x + y * y + z * z

func length() -> float:
	return sqrt(x * x + y * y + z * z)

func stretch(factor: float) -> void:
	x *= factor
	y *= factor
	z *= factor

func add(other: _Quad, factor: float) -> void:
	x += other.x * factor
	y += other.y * factor
	z += other.z * factor

func put_difference(end: _Quad, start: _Quad) -> void:
	x = end.x - start.x
	y = end.y - start.y
	z = end.z - start.z

func put_cross(a: _Quad, b: _Quad) -> void:
	self.put(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)

## Zero stays zero.
func normalize() -> void:
	var size: float = self.length()
	if size > 0.0:
		self.stretch(1.0 / size)

func slide(normal: _Quad) -> void:
	self.add(normal, -self.dot(normal))

func rotate(turn: _Quad) -> void:
	self._rotate(turn.x, turn.y, turn.z, turn.w)

func rotate_back(turn: _Quad) -> void:
	self._rotate(turn.x, turn.y, turn.z, -turn.w)

func to_vector3() -> Vector3:
	return Vector3(x, y, z)

func _rotate(axis_x: float, axis_y: float, axis_z: float, cosine: float) -> void:
	var side_x: float = 2.0 * (axis_y * z - axis_z * y)
	var side_y: float = 2.0 * (axis_z * x - axis_x * z)
	var side_z: float = 2.0 * (axis_x * y - axis_y * x)
	x += cosine * side_x + (axis_y * side_z - axis_z * side_y)
	y += cosine * side_y + (axis_z * side_x - axis_x * side_z)
	z += cosine * side_z + (axis_x * side_y - axis_y * side_x)

const BYTES: int = 12
