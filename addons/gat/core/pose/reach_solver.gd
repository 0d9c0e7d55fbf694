# Built from src/core/pose/reach_solver.ts. Edit the source and run "npm run build".
@tool
## Bends a limb of two bones so that its end is on a target, or as near as it gets. shaders/parts/ik.inc has the same functions.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Limb = preload("res://addons/gat/core/pose/limb.gd")

var _upper: _Vector = _Vector.new()
var _lower: _Vector = _Vector.new()
# The upper bone's direction, the side that the lower one bends to, and the axis of that bend.
var _along: _Vector = _Vector.new()
var _across: _Vector = _Vector.new()
var _hinge: _Vector = _Vector.new()
# The lower bone once it is bent.
var _bent: _Vector = _Vector.new()
# Into the space of the middle joint's local pose.
var _inward: _Rows = _Rows.new()
var _start: _Vector = _Vector.new()
var _end: _Vector = _Vector.new()
var _axis: _Vector = _Vector.new()
var _spare: _Vector = _Vector.new()
var _root_turn: _Turn = _Turn.new()
var _middle_turn: _Turn = _Turn.new()
var _swing: _Turn = _Turn.new()

## Writes the turns of the root, the middle and the end from `at` on. The chain's record starts at `chain`. `way` and
## `pole` lead from the root, and `pole` is zero for none. Returns false where a bone has no length.
func reach(words: PackedFloat32Array, chain: int, limb: _Limb, way: _Vector, pole: _Vector, weight: float, turns: PackedFloat32Array, at: int) -> bool:
	_upper.put_difference(limb.middle, limb.root)
	_lower.put_difference(limb.end, limb.middle)
	_inward.copy(limb.middle_space)
	if _upper.length_squared() * _lower.length_squared() == 0.0 or not _inward.invert():
		return false
	_along.copy(_upper)
	_along.normalize()
	self._find_bend(words, chain, limb.root_rotation)
	_hinge.put_cross(_along, _across)
	self._bend(way)
	_middle_turn.share_turn(weight)
	_middle_turn.write(turns, at + 4)
	self._aim(way, pole)
	_root_turn.share_turn(weight)
	_root_turn.write(turns, at)
	# The end undoes both.
	var whole: _Turn = _middle_turn
	self._carry(whole, limb.middle_space)
	whole.multiply(_root_turn, whole)
	whole.conjugate()
	_inward.copy(limb.end_space)
	_inward.transpose()
	self._carry(whole, _inward)
	whole.write(turns, at + 8)
	return true

## A limb that is nearly straight takes its side from the chain's direction.
func _find_bend(words: PackedFloat32Array, chain: int, root_rotation: _Turn) -> void:
	var usual: _Vector = _start
	_across.copy(_lower)
	_across.slide(_along)
	var lack: float = maxf(0.0, _FrameLayout.STRAIGHT_LIMB * _lower.length() - _across.length())
	usual.read(words, chain + _FrameLayout.CHAIN_DIRECTION)
	_spare.read(words, chain + _FrameLayout.CHAIN_UP)
	usual.add(_spare, 0.001)
	usual.rotate(root_rotation)
	usual.slide(_along)
	usual.normalize()
	_across.add(usual, -2.0 * lack)
	_across.normalize()

## Under an uneven scale the lower bone's length depends on its direction, so the law of cosines is applied again.
func _bend(way: _Vector) -> void:
	var bent: _Vector = _bent
	var upper_length: float = _upper.length()
	var sides: float = way.length_squared() - _upper.length_squared()
	_inward.map_direction(_lower, _start)
	var bone_length: float = _start.length()
	var lower_length: float = _lower.length()
	for _round in range(_FrameLayout.LIMB_ROUNDS):
		var cosine: float = clampf((sides - lower_length * lower_length) / (2.0 * upper_length * lower_length), -1.0, 1.0)
		bent.copy(_along)
		bent.stretch(cosine)
		bent.add(_across, sqrt(1.0 - cosine * cosine))
		_inward.map_direction(bent, _end)
		bent.stretch(bone_length / maxf(_end.length(), 1e-15))
		var earlier_length: float = lower_length
		lower_length = bent.length()
		if lower_length == 0.0 or absf(lower_length - earlier_length) < 1e-9 * lower_length:
			break
	_inward.map_direction(_hinge, _axis)
	self._arc(_middle_turn)

## Swings the bent limb onto the target, then twists it towards the pole.
func _aim(way: _Vector, pole: _Vector) -> void:
	_start.copy(_upper)
	_start.add(_bent, 1.0)
	_end.copy(way)
	_axis.copy(_hinge)
	self._arc(_swing)
	_axis.copy(way)
	_axis.normalize()
	_hinge.rotate(_swing)
	_start.put_cross(_axis, _hinge)
	_end.put_cross(_axis, pole)
	_end.put_cross(_end, _axis)
	self._arc(_root_turn)
	_root_turn.multiply(_root_turn, _swing)

## The shortest turn from `_start` to `_end`, about `_axis` where they are opposite. None if either is zero.
func _arc(result: _Turn) -> void:
	var halfway: _Vector = _end
	result.reset()
	if _start.length_squared() * halfway.length_squared() == 0.0:
		return
	_start.normalize()
	halfway.normalize()
	halfway.add(_start, 1.0)
	if halfway.length_squared() < 1e-8:
		halfway.put_cross(_axis, _start)
	halfway.normalize()
	_spare.put_cross(_start, halfway)
	result.put(_spare.x, _spare.y, _spare.z, _start.dot(halfway))
	result.unit()

## Makes a turn the same turn as seen through a basis.
func _carry(turn: _Turn, basis: _Rows) -> void:
	var sines: _Vector = _spare
	sines.copy(turn)
	var size: float = sines.length() * signf(basis.determinant())
	basis.map_direction(sines, sines)
	sines.normalize()
	turn.put(sines.x * size, sines.y * size, sines.z * size, turn.w)
	turn.unit()
