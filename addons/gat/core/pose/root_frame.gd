# Built from src/core/pose/root_frame.ts. Edit the source and run "npm run build".
@tool
## Where the root joint stays in the character, and so how its travel moves an instance.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _RootTravel = preload("res://addons/gat/core/pose/root_travel.gd")
const _Sampler = preload("res://addons/gat/core/pose/sampler.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")

## In the character's space, without the joint's own scale, which does not stretch its steps.
var rows: _Rows = _Rows.new()
var _inverse: _Rows = _Rows.new()
var _has_inverse: bool = false
var _placement: _Rows = _Rows.new()
var _pose: _Pose = _Pose.new()
var _way: _Vector = _Vector.new()
var _path: PackedInt32Array = PackedInt32Array()

## The sampler's store must have the still clip.
func locate(sampler: _Sampler) -> void:
	var skeleton: _Skeleton = sampler.skeleton
	sampler.seek(_FrameLayout.SLOT_STILL, 0.0, _FrameLayout.INTERPOLATION_LINEAR)
	rows.reset()
	for depth in range(skeleton.list_path(skeleton.root_joint, _path) - 1, -1, -1):
		var joint: int = _path[depth]
		sampler.sample_joint(joint, sampler.joint_entry(_FrameLayout.SLOT_STILL, joint), _pose)
		if depth == 0:
			_pose.write(skeleton.root_pose, 0)
			_pose.scale.put(1.0, 1.0, 1.0)
		skeleton.combine_offset(rows, joint)
		rows.combine_pose(_pose)
	_inverse.copy(rows)
	_has_inverse = _inverse.invert()

## Puts an instance where its root ends up as the clip would have taken it, unless a navigation moves it.
func move(places: _Places, id: int, travel: _RootTravel) -> void:
	var turns: bool = _has_inverse and not travel.turn.is_identity()
	if (not turns and travel.way.is_zero()) or places.is_steered(id):
		return
	var placement: _Rows = _placement
	placement.read(places.rows, id * _Layout.MATRIX_WORDS)
	var size: float = places.sizes.find(id)
	if turns:
		self._turn(travel, size)
	else:
		# Rounding would wear the basis out of shape over many steps.
		var way: _Vector = _way
		rows.map_direction(travel.way, way)
		way.put(way.x * size, way.y * size, way.z * size)
		placement.map_point(way, way)
		placement.xw = way.x
		placement.yw = way.y
		placement.zw = way.z
	if not (absf(placement.xw) + absf(placement.yw) + absf(placement.zw) < FARTHEST):
		return
	places.begin_move(id)
	placement.write(places.rows, id * _Layout.MATRIX_WORDS)
	places.end_move(id)

func _turn(travel: _RootTravel, size: float) -> void:
	var change: _Pose = _pose
	change.position.copy(travel.way)
	change.position.rotate(travel.turn)
	change.rotation.copy(travel.turn)
	change.rotation.unit()
	_placement.scale_basis(size)
	_placement.combine(rows)
	_placement.combine_pose(change)
	_placement.combine(_inverse)
	_placement.scale_basis(1.0 / size)

## What a 32-bit float still holds.
const FARTHEST: float = 3e38
