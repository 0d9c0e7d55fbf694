# Built from src/core/pose/look_solver.ts. Edit the source and run "npm run build".
@tool
## Turns one joint to face a target, within limits. shaders/parts/ik.inc has the same function.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Trig = preload("res://addons/gat/core/math/trig.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Limb = preload("res://addons/gat/core/pose/limb.gd")

var _forward: _Vector = _Vector.new()
var _up: _Vector = _Vector.new()
var _side: _Vector = _Vector.new()
var _nod: _Turn = _Turn.new()

## The chain's record starts at `chain`. `way` leads from the joint to the target.
func look(words: PackedFloat32Array, chain: int, limb: _Limb, way: _Vector, result: _Turn) -> void:
	_forward.read(words, chain + _FrameLayout.CHAIN_DIRECTION)
	_forward.rotate(limb.root_rotation)
	_up.read(words, chain + _FrameLayout.CHAIN_UP)
	_up.rotate(limb.root_rotation)
	_side.put_cross(_up, _forward)
	var ahead: float = way.dot(_forward)
	var aside: float = way.dot(_side)
	var yaw: float = _Trig.angle_of(aside, ahead)
	var pitch: float = _Trig.angle_of(way.dot(_up), sqrt(ahead * ahead + aside * aside))
	var yaw_limit: float = words[chain + _FrameLayout.CHAIN_LIMITS]
	var pitch_limit: float = words[chain + _FrameLayout.CHAIN_LIMITS + 1]
	# It lets go of a target straight behind, or it would snap from one limit to the other.
	var interest: float = smoothstep(0.0, _FrameLayout.BLIND_ANGLE, PI - absf(yaw)) if yaw_limit < PI - _FrameLayout.BLIND_ANGLE else 1.0
	result.turn_about(_up, clampf(yaw, -yaw_limit, yaw_limit) * interest)
	_nod.turn_about(_side, -clampf(pitch, -pitch_limit, pitch_limit) * interest)
	result.multiply(result, _nod)
	result.unit()
