# Built from src/core/math/rows.ts. Edit the source and run "npm run build".
@tool
## A transform that changes in place. In an array it is three rows of four floats, as in a MultiMesh's buffer.
extends "res://addons/gat/core/math/cells.gd"

const _Cells = preload("res://addons/gat/core/math/cells.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Quad = preload("res://addons/gat/core/math/quad.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")

func put(ax: float, ay: float, az: float, aw: float, bx: float, by: float, bz: float, bw: float, cx: float, cy: float, cz: float, cw: float) -> void:
	xx = ax
	xy = ay
	xz = az
	xw = aw
	yx = bx
	yy = by
	yz = bz
	yw = bw
	zx = cx
	zy = cy
	zz = cz
	zw = cw

func reset() -> void:
	self.put(1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0)

func copy(other: _Cells) -> void:
	self.put(other.xx, other.xy, other.xz, other.xw, other.yx, other.yy, other.yz, other.yw, other.zx, other.zy, other.zz, other.zw)

func read(words: PackedFloat32Array, at: int) -> void:
	xx = words[at]
	xy = words[at + 1]
	xz = words[at + 2]
	xw = words[at + 3]
	yx = words[at + 4]
	yy = words[at + 5]
	yz = words[at + 6]
	yw = words[at + 7]
	zx = words[at + 8]
	zy = words[at + 9]
	zz = words[at + 10]
	zw = words[at + 11]

func write(words: PackedFloat32Array, at: int) -> void:
	words[at] = xx
	words[at + 1] = xy
	words[at + 2] = xz
	words[at + 3] = xw
	words[at + 4] = yx
	words[at + 5] = yy
	words[at + 6] = yz
	words[at + 7] = yw
	words[at + 8] = zx
	words[at + 9] = zy
	words[at + 10] = zz
	words[at + 11] = zw

func take_transform(source: Transform3D) -> void:
	xx = source.basis.x.x
	xy = source.basis.y.x
	xz = source.basis.z.x
	xw = source.origin.x
	yx = source.basis.x.y
	yy = source.basis.y.y
	yz = source.basis.z.y
	yw = source.origin.y
	zx = source.basis.x.z
	zy = source.basis.y.z
	zz = source.basis.z.z
	zw = source.origin.z

func to_transform() -> Transform3D:
	return Transform3D(Vector3(xx, yx, zx), Vector3(xy, yy, zy), Vector3(xz, yz, zz), Vector3(xw, yw, zw))

## Becomes itself times another.
func combine(inner: _Cells) -> void:
	self._combine(inner.xx, inner.xy, inner.xz, inner.xw, inner.yx, inner.yy, inner.yz, inner.yw, inner.zx, inner.zy, inner.zz, inner.zw)

func combine_pose(pose: _Pose) -> void:
	var rotation: _Turn = pose.rotation
	var x: float = rotation.x
	var y: float = rotation.y
	var z: float = rotation.z
	var w: float = rotation.w
	var wide: float = 2.0 * pose.scale.x
	var high: float = 2.0 * pose.scale.y
	var deep: float = 2.0 * pose.scale.z
	self._combine((0.5 - y * y - z * z) * wide, (x * y - w * z) * high, (x * z + w * y) * deep, pose.position.x, (x * y + w * z) * wide, (0.5 - x * x - z * z) * high, (y * z - w * x) * deep, pose.position.y, (x * z - w * y) * wide, (y * z + w * x) * high, (0.5 - x * x - y * y) * deep, pose.position.z)

func scale_basis(factor: float) -> void:
	xx *= factor
	xy *= factor
	xz *= factor
	yx *= factor
	yy *= factor
	yz *= factor
	zx *= factor
	zy *= factor
	zz *= factor

func determinant() -> float:
	return (xx * (yy * zz - yz * zy) + xy * (yz * zx - yx * zz) + xz * (yx * zy - yy * zx))

## Returns false, and stays as it is, if it has no inverse.
func invert() -> bool:
	var volume: float = self.determinant()
	if not (absf(volume) > 1e-200):
		return false
	var factor: float = 1.0 / volume
	var x: float = xw
	var y: float = yw
	var z: float = zw
	self.put((yy * zz - yz * zy) * factor, (xz * zy - xy * zz) * factor, (xy * yz - xz * yy) * factor, 0.0, (yz * zx - yx * zz) * factor, (xx * zz - xz * zx) * factor, (xz * yx - xx * yz) * factor, 0.0, (yx * zy - yy * zx) * factor, (xy * zx - xx * zy) * factor, (xx * yy - xy * yx) * factor, 0.0)
	xw = -(xx * x + xy * y + xz * z)
	yw = -(yx * x + yy * y + yz * z)
	zw = -(zx * x + zy * y + zz * z)
	return true

## Drops the origin.
func transpose() -> void:
	self.put(xx, yx, zx, 0.0, xy, yy, zy, 0.0, xz, yz, zz, 0.0)

## Too nearly so for a shader's floats to invert it.
func is_flat() -> bool:
	var wide: float = xx * xx + yx * yx + zx * zx
	var high: float = xy * xy + yy * yy + zy * zy
	var deep: float = xz * xz + yz * yz + zz * zz
	return not (absf(self.determinant()) > 0.00001 * sqrt(wide * high * deep))

## It makes nothing longer by more than this factor: Gershgorin's bound, which is exact without shear.
func find_stretch() -> float:
	var wide_high: float = absf(xx * xy + yx * yy + zx * zy)
	var wide_deep: float = absf(xx * xz + yx * yz + zx * zz)
	var high_deep: float = absf(xy * xz + yy * yz + zy * zz)
	var wide: float = xx * xx + yx * yx + zx * zx + wide_high + wide_deep
	var high: float = xy * xy + yy * yy + zy * zy + wide_high + high_deep
	var deep: float = xz * xz + yz * yz + zz * zz + wide_deep + high_deep
	return sqrt(maxf(wide, maxf(high, deep)))

## Sets `result` to a direction as seen from outside. The two may be the same.
func map_direction(direction: _Quad, result: _Vector) -> void:
	var x: float = direction.x
	var y: float = direction.y
	var z: float = direction.z
	result.put(xx * x + xy * y + xz * z, yx * x + yy * y + yz * z, zx * x + zy * y + zz * z)

func map_point(point: _Quad, result: _Vector) -> void:
	self.map_direction(point, result)
	result.x += xw
	result.y += yw
	result.z += zw

func _combine(ax: float, ay: float, az: float, aw: float, bx: float, by: float, bz: float, bw: float, cx: float, cy: float, cz: float, cw: float) -> void:
	var x: float = xx
	var y: float = xy
	var z: float = xz
	xx = x * ax + y * bx + z * cx
	xy = x * ay + y * by + z * cy
	xz = x * az + y * bz + z * cz
	xw += x * aw + y * bw + z * cw
	x = yx
	y = yy
	z = yz
	yx = x * ax + y * bx + z * cx
	yy = x * ay + y * by + z * cy
	yz = x * az + y * bz + z * cz
	yw += x * aw + y * bw + z * cw
	x = zx
	y = zy
	z = zz
	zx = x * ax + y * bx + z * cx
	zy = x * ay + y * by + z * cy
	zz = x * az + y * bz + z * cz
	zw += x * aw + y * bw + z * cw
