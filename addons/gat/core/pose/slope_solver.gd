# Built from src/core/pose/slope_solver.ts. Edit the source and run "npm run build".
@tool
## Fits a foot that was animated on flat ground to a slope. shaders/parts/chains.inc has the same functions.
extends RefCounted

const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Limb = preload("res://addons/gat/core/pose/limb.gd")

## The instance's transform.
var placement: _Rows = _Rows.new()
var _up: _Vector = _Vector.new()
var _normal: _Vector = _Vector.new()
var _way: _Vector = _Vector.new()
var _inward: _Rows = _Rows.new()
var _tilt: _Turn = _Turn.new()
var _turn: _Turn = _Turn.new()

## `point` comes in as the ground's normal. It leaves as the limb's end, raised by as much as the ground under it.
func find_target(limb: _Limb, point: _Vector) -> void:
	var placement: _Rows = self.placement
	var way: _Vector = _way
	_normal.copy(point)
	_up.put(placement.xy, placement.yy, placement.zy)
	_up.normalize()
	limb.space.map_point(limb.end, point)
	way.put(point.x - placement.xw, point.y - placement.yw, point.z - placement.zw)
	point.add(_up, way.dot(_up) - way.dot(_normal) / maxf(_normal.dot(_up), 0.5))

## Call after `find_target`. Adds the ground's lean to the end's turn, which is at `at`.
func tilt_end(limb: _Limb, weight: float, turns: PackedFloat32Array, at: int) -> void:
	var halfway: _Vector = _normal
	_inward.copy(limb.space)
	_inward.combine(limb.end_space)
	if not _inward.invert():
		return
	_inward.map_direction(_up, _up)
	_inward.map_direction(halfway, halfway)
	_up.normalize()
	halfway.normalize()
	halfway.add(_up, 1.0)
	_way.put_cross(_up, halfway)
	_tilt.put(_way.x, _way.y, _way.z, _up.dot(halfway))
	_tilt.unit()
	_tilt.share_turn(weight)
	_turn.read(turns, at)
	_turn.multiply(_turn, _tilt)
	_turn.write(turns, at)
