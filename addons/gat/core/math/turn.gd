# Built from src/core/math/turn.ts. Edit the source and run "npm run build".
@tool
## A quaternion that changes in place. Any argument may be the quaternion itself.
extends "res://addons/gat/core/math/quad.gd"

const _Quad = preload("res://addons/gat/core/math/quad.gd")
const _Trig = preload("res://addons/gat/core/math/trig.gd")

func put(new_x: float, new_y: float, new_z: float, new_w: float) -> void:
	x = new_x
	y = new_y
	z = new_z
	w = new_w

func reset() -> void:
	x = 0.0
	y = 0.0
	z = 0.0
	w = 1.0

func copy(other: _Quad) -> void:
	x = other.x
	y = other.y
	z = other.z
	w = other.w

func read(words: PackedFloat32Array, at: int) -> void:
	x = words[at]
	y = words[at + 1]
	z = words[at + 2]
	w = words[at + 3]

func write(words: PackedFloat32Array, at: int) -> void:
	words[at] = x
	words[at + 1] = y
	words[at + 2] = z
	words[at + 3] = w

func is_identity() -> bool:
	return x == 0.0 and y == 0.0 and z == 0.0

func dot(other: _Quad) -> float:
	return x * other.x + y * other.y + (z * other.z + w * other.w)

## Becomes a weighted sum of itself and another.
func mix(own_weight: float, other: _Quad, weight: float) -> void:
	x = x * own_weight + other.x * weight
	y = y * own_weight + other.y * weight
	z = z * own_weight + other.z * weight
	w = w * own_weight + other.w * weight

## Zero becomes the identity.
func unit() -> void:
	var squared: float = x * x + y * y + (z * z + w * w)
	var excess: float = squared - 1.0
	if squared == 0.0:
		w = 1.0
		return
	# Nearly all are close to a length of 1, where a series is as good as a root and much quicker.
	var factor: float = 1.0 + excess * (0.375 * excess - 0.5) if absf(excess) < 0.001 else 1.0 / sqrt(squared)
	x *= factor
	y *= factor
	z *= factor
	w *= factor

func conjugate() -> void:
	x = -x
	y = -y
	z = -z

## Becomes the product.
func multiply(first: _Quad, second: _Quad) -> void:
	self._multiply(first.x, first.y, first.z, first.w, second.x, second.y, second.z, second.w)

## Becomes the turn that leads from one rotation to another, in the first one's space.
func put_difference(end: _Quad, start: _Quad) -> void:
	self._multiply(-start.x, -start.y, -start.z, start.w, end.x, end.y, end.z, end.w)

## `axis` has a length of 1.
func turn_about(axis: _Quad, angle: float) -> void:
	var sine: float = _Trig.sine(0.5 * angle)
	self.put(axis.x * sine, axis.y * sine, axis.z * sine, _Trig.cosine(0.5 * angle))

## Goes a part of the shorter way to another. Both have a length of 1.
func slerp(end: _Quad, blend: float) -> void:
	var cosine: float = self.dot(end)
	var weight: float = _Trig.share_angle(absf(cosine), blend)
	self.mix(_Trig.share_angle(absf(cosine), 1.0 - blend), end, -weight if cosine < 0.0 else weight)

## Becomes a share of itself, the shorter way round. The share may be any number.
func share_turn(share: float) -> void:
	var cosine: float = absf(w)
	var weight: float = _Trig.share_angle(cosine, share)
	var factor: float = -weight if w < 0.0 else weight
	var squared: float = 1.0 - weight * weight * (1.0 - cosine * cosine)
	x *= factor
	y *= factor
	z *= factor
	# The root is quicker, but it knows no sign, and loses digits near half a turn.
	var is_plain: bool = absf(share) <= 1.0 and squared > 0.1
	w = sqrt(squared) if is_plain else _Trig.share_angle(cosine, 1.0 - share) + weight * cosine

func to_quaternion() -> Quaternion:
	return Quaternion(x, y, z, w)

func _multiply(ax: float, ay: float, az: float, aw: float, bx: float, by: float, bz: float, bw: float) -> void:
	x = aw * bx + ax * bw + (ay * bz - az * by)
	y = aw * by + ay * bw + (az * bx - ax * bz)
	z = aw * bz + az * bw + (ax * by - ay * bx)
	w = aw * bw - ax * bx - (ay * by + az * bz)
