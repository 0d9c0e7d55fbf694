# Built from src/core/cull/sight.ts. Edit the source and run "npm run build".
@tool
## Whether the cameras and lights of a frame buffer need what stands in a box. Call `set_space`, then `place`, and then
## ask. shaders/parts/visibility.inc follows the same rules.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

## The most that the crowd's node stretches anything.
var stretch: float = 1.0
# The box around the origins, in the world.
var _x: float = 0.0
var _y: float = 0.0
var _z: float = 0.0
var _half_x: float = 0.0
var _half_y: float = 0.0
var _half_z: float = 0.0
# How far the skin can be from that box.
var _radius: float = 0.0
# The node's transform: `_xy` is the y of its x axis.
var _xx: float = 1.0
var _xy: float = 0.0
var _xz: float = 0.0
var _yx: float = 0.0
var _yy: float = 1.0
var _yz: float = 0.0
var _zx: float = 0.0
var _zy: float = 0.0
var _zz: float = 1.0
var _origin_x: float = 0.0
var _origin_y: float = 0.0
var _origin_z: float = 0.0

func set_space(transform: Transform3D) -> void:
	_xx = transform.basis.x.x
	_xy = transform.basis.x.y
	_xz = transform.basis.x.z
	_yx = transform.basis.y.x
	_yy = transform.basis.y.y
	_yz = transform.basis.y.z
	_zx = transform.basis.z.x
	_zy = transform.basis.z.y
	_zz = transform.basis.z.z
	_origin_x = transform.origin.x
	_origin_y = transform.origin.y
	_origin_z = transform.origin.z
	# Gershgorin's bound on the basis times its transpose, which is exact unless there is shear.
	var xy: float = absf(_xx * _yx + _xy * _yy + _xz * _yz)
	var xz: float = absf(_xx * _zx + _xy * _zy + _xz * _zz)
	var yz: float = absf(_yx * _zx + _yy * _zy + _yz * _zz)
	var x: float = _xx * _xx + _xy * _xy + _xz * _xz + xy + xz
	var y: float = _yx * _yx + _yy * _yy + _yz * _yz + xy + yz
	var z: float = _zx * _zx + _zy * _zy + _zz * _zz + xz + yz
	stretch = sqrt(maxf(x, maxf(y, z)))

## The box is in the node's space. `radius` is in the world's metres.
func place(low_x: float, low_y: float, low_z: float, high_x: float, high_y: float, high_z: float, radius: float) -> void:
	var half_x: float = (high_x - low_x) * 0.5
	var half_y: float = (high_y - low_y) * 0.5
	var half_z: float = (high_z - low_z) * 0.5
	var x: float = low_x + half_x
	var y: float = low_y + half_y
	var z: float = low_z + half_z
	_x = _xx * x + _yx * y + _zx * z + _origin_x
	_y = _xy * x + _yy * y + _zy * z + _origin_y
	_z = _xz * x + _yz * y + _zz * z + _origin_z
	_half_x = absf(_xx) * half_x + absf(_yx) * half_y + absf(_zx) * half_z
	_half_y = absf(_xy) * half_x + absf(_yy) * half_y + absf(_zy) * half_z
	_half_z = absf(_xz) * half_x + absf(_yz) * half_y + absf(_zz) * half_z
	_radius = radius

## The longest side of the box, in the world.
func find_width() -> float:
	return 2.0 * maxf(_half_x, maxf(_half_y, _half_z))

## From the point that starts at `at` to the nearest origin.
func find_distance(frame: PackedFloat32Array, at: int) -> float:
	var x: float = maxf(0.0, absf(frame[at] - _x) - _half_x)
	var y: float = maxf(0.0, absf(frame[at + 1] - _y) - _half_y)
	var z: float = maxf(0.0, absf(frame[at + 2] - _z) - _half_z)
	return sqrt(x * x + y * y + z * z)

## Whether any skin may be drawn, or cast a shadow that is. With a negative `shadow_distance`, none casts.
func is_needed(frame: PackedFloat32Array, draw_distance: float, shadow_distance: float) -> bool:
	var nearest: float = INF
	for view in range(_FrameLayout.FRAME_VIEWS, self.find_views_end(frame), _FrameLayout.VIEW_WORDS):
		var distance: float = maxf(0.0, self.find_distance(frame, view + _FrameLayout.VIEW_POSITION) - _radius)
		if distance <= draw_distance and self.is_in_view(frame, view):
			return true
		nearest = minf(nearest, distance)
	if nearest > shadow_distance:
		return false
	return int(frame[_FrameLayout.FRAME_CASTERS]) == _FrameLayout.CASTERS_ALL or self.is_lit(frame)

func find_views_end(frame: PackedFloat32Array) -> int:
	return _FrameLayout.FRAME_VIEWS + int(frame[_FrameLayout.FRAME_VIEW_COUNT]) * _FrameLayout.VIEW_WORDS

func find_suns_end(frame: PackedFloat32Array) -> int:
	return self.find_views_end(frame) + int(frame[_FrameLayout.FRAME_SUN_COUNT]) * _FrameLayout.LIGHT_WORDS

## `view` is where that view starts.
func is_in_view(frame: PackedFloat32Array, view: int) -> bool:
	var planes: int = view + _FrameLayout.VIEW_PLANES
	for at in range(planes, planes + PLANES_WORDS, 4):
		var x: float = frame[at]
		var y: float = frame[at + 1]
		var z: float = frame[at + 2]
		var extent: float = absf(x) * _half_x + absf(y) * _half_y + absf(z) * _half_z + _radius
		if x * _x + y * _y + z * _z - frame[at + 3] > extent:
			return false
	return true

## Whether it may cast a shadow into any view, by one of the frame's lights.
func is_lit(frame: PackedFloat32Array) -> bool:
	var suns: int = self.find_views_end(frame)
	for sun in range(suns, self.find_suns_end(frame), _FrameLayout.LIGHT_WORDS):
		for view in range(_FrameLayout.FRAME_VIEWS, suns, _FrameLayout.VIEW_WORDS):
			if self._shades_view(frame, view, sun):
				return true
	return self.is_near_lamp(frame)

func is_near_lamp(frame: PackedFloat32Array) -> bool:
	var lamps: int = self.find_suns_end(frame)
	var end: int = lamps + int(frame[_FrameLayout.FRAME_LAMP_COUNT]) * _FrameLayout.LIGHT_WORDS
	for lamp in range(lamps, end, _FrameLayout.LIGHT_WORDS):
		if self.find_distance(frame, lamp) < frame[lamp + 3] + _radius:
			return true
	return false

## Slides the box along a sun's rays, and asks whether it ever meets the part of the view that has shadows.
func _shades_view(frame: PackedFloat32Array, view: int, sun: int) -> bool:
	var ray_x: float = frame[sun]
	var ray_y: float = frame[sun + 1]
	var ray_z: float = frame[sun + 2]
	var planes: int = view + _FrameLayout.VIEW_PLANES
	var enters: float = 0.0
	var leaves: float = INF
	for at in range(planes, planes + PLANES_WORDS, 4):
		var x: float = frame[at]
		var y: float = frame[at + 1]
		var z: float = frame[at + 2]
		var extent: float = absf(x) * _half_x + absf(y) * _half_y + absf(z) * _half_z + _radius
		var height: float = x * _x + y * _y + z * _z - frame[at + 3]
		var drift: float = x * ray_x + y * ray_y + z * ray_z
		if drift < -PARALLEL:
			enters = maxf(enters, (extent - height) / drift)
		else:
			leaves = minf(leaves, (extent - height) / maxf(drift, PARALLEL))
		if at == planes:
			# Shadows end at the near plane turned round, and moved out by the sun's distance.
			var room: float = extent + height + frame[sun + 3]
			if drift > PARALLEL:
				enters = maxf(enters, -room / drift)
			else:
				leaves = minf(leaves, room / maxf(-drift, PARALLEL))
		if enters > leaves:
			return false
	return true

## How far a whole crowd's skin is taken to reach, against the farthest of any clip: dual quaternions bulge, and blends swing wider.
const CLIP_REACH: float = 1.1

const BLEND_REACH: float = 2.0

## A view's six planes.
const PLANES_WORDS: int = 24

## A ray that drifts less than this towards a plane runs along it.
const PARALLEL: float = 0.000001
