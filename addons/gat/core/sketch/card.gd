# Built from src/core/sketch/card.ts. Edit the source and run "npm run build".
@tool
## The rectangle that holds a tile's hits, and the plane that fits their depths by least squares.
extends RefCounted

const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _Hits = preload("res://addons/gat/core/sketch/hits.gd")

## In the hits' window. An empty one has no width.
var left: int = 0
var bottom: int = 0
var width: int = 0
var height: int = 0
## In the layout's steps. The depth is that of the middle.
var slope_x: int = 0
var slope_y: int = 0
var depth: int = 0
# Sums over the hits, and then their means and covariances.
var _count: float = 0.0
var _x: float = 0.0
var _y: float = 0.0
var _z: float = 0.0
var _xx: float = 0.0
var _xy: float = 0.0
var _yy: float = 0.0
var _xz: float = 0.0
var _yz: float = 0.0
var _zz: float = 0.0

func fit(hits: _Hits) -> void:
	self._reset()
	var right: int = 0
	var top: int = 0
	left = hits.width
	bottom = hits.height
	for row in range(hits.height):
		for column in range(hits.width):
			var texel: int = row * hits.width + column
			if hits.counts[texel] == 0:
				continue
			left = mini(left, column)
			bottom = mini(bottom, row)
			right = maxi(right, column + 1)
			top = row + 1
			for layer in range(hits.counts[texel]):
				self._add(float(column) + 0.5, float(row) + 0.5, hits.depths[texel * hits.layers + layer])
	width = maxi(0, right - left)
	height = maxi(0, top - bottom)
	if width == 0:
		return
	self._centre()
	self._solve()

## The plane's depth in texels, at a texel of the window.
func find_depth(column: int, row: int) -> float:
	var across: int = slope_x * (2 * (column - left) + 1 - width)
	var above: int = slope_y * (2 * (row - bottom) + 1 - height)
	return (float(depth) / _ImpostorLayout.DEPTH_STEPS + float(across + above) * (0.5 / _ImpostorLayout.SLOPE_STEPS))

func _reset() -> void:
	_count = 0.0
	_x = 0.0
	_y = 0.0
	_z = 0.0
	_xx = 0.0
	_xy = 0.0
	_yy = 0.0
	_xz = 0.0
	_yz = 0.0
	_zz = 0.0

func _add(x: float, y: float, z: float) -> void:
	_count += 1.0
	_x += x
	_y += y
	_z += z
	_xx += x * x
	_xy += x * y
	_yy += y * y
	_xz += x * z
	_yz += y * z
	_zz += z * z

func _centre() -> void:
	_x /= _count
	_y /= _count
	_z /= _count
	_xx = _xx / _count - _x * _x
	_xy = _xy / _count - _x * _y
	_yy = _yy / _count - _y * _y
	_xz = _xz / _count - _x * _z
	_yz = _yz / _count - _y * _z
	_zz = _zz / _count - _z * _z

func _solve() -> void:
	var wide: float = _xx + STIFFNESS
	var high: float = _yy + STIFFNESS
	var steps: float = _ImpostorLayout.SLOPE_STEPS / (wide * high - _xy * _xy)
	slope_x = roundi(clampf((_xz * high - _yz * _xy) * steps, -127.0, 127.0))
	slope_y = roundi(clampf((_yz * wide - _xz * _xy) * steps, -127.0, 127.0))
	var x: float = float(slope_x) / _ImpostorLayout.SLOPE_STEPS
	var y: float = float(slope_y) / _ImpostorLayout.SLOPE_STEPS
	var explained: float = x * (2.0 * _xz - x * _xx) + y * (2.0 * _yz - y * _yy)
	var deviation: float = sqrt(maxf(0.0, _zz - explained + 2.0 * x * y * _xy))
	var across: float = float(left) + 0.5 * float(width) - _x
	var above: float = float(bottom) + 0.5 * float(height) - _y
	# One deviation forward is in front of about five hits in six.
	var middle: float = _z + x * across + y * above + deviation
	depth = ceili(middle * _ImpostorLayout.DEPTH_STEPS)

## In square texels. It keeps the plane of a thin tile, which its hits do not fix, facing the viewer.
const STIFFNESS: float = 0.25
