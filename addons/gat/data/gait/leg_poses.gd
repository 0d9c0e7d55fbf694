# Built from src/data/gait/leg_poses.ts. Edit the source and run "npm run build".
@tool
## The joints that move the soles, at even moments of one clip. Each array goes by moment, and then by joint of the path.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Soles = preload("res://addons/gat/data/gait/soles.gd")

var count: int
var positions: PackedVector3Array = PackedVector3Array()
## From the rest pose, which is what blending is measured from.
var turns: Array[Quaternion] = []
var scales: PackedVector3Array = PackedVector3Array()
var _soles: _Soles
var _rests: Array[Quaternion] = []

func _init(soles: _Soles, data: PackedByteArray, moments: int):
	# ERROR: Unsupported expression: SuperKeyword
	_soles = soles
	count = moments
	var poses: PackedFloat32Array = soles.rest_poses
	for joint in soles.path:
		_rests.append(_Words.quaternion_at(poses, joint * _Layout.POSE_WORDS + _Layout.POSE_ROTATION).normalized())
	for moment in range(moments):
		var cursor: _ClipCursor = _ClipCursor.new(data, float(moment) / moments, _FrameLayout.INTERPOLATION_LINEAR)
		for place in range(soles.path.size()):
			cursor.sample(soles.path[place], poses)
			positions.append(cursor.position)
			turns.append((_rests[place].inverse() * cursor.rotation).normalized())
			scales.append(cursor.scale)

## Where each sole is at each moment, by sole. `other` is a second clip's poses, which are `shift` moments ahead.
func trace(other: RefCounted = null, share: float = 0.0, shift: int = 0) -> PackedVector3Array:
	var soles: _Soles = _soles
	var size: int = soles.path.size()
	var second: RefCounted = self if other == null else other
	var other_positions = second.get("positions")
	var other_turns = second.get("turns")
	var offsets: Array[Transform3D] = []
	for joint in soles.path:
		offsets.append(_Words.transform_at(soles.offsets, joint))
	var transforms: Array[Transform3D] = soles.stance.duplicate()
	var tracks: PackedVector3Array = PackedVector3Array()
	tracks.resize(count * soles.joints.size())
	for moment in range(count):
		for place in range(size):
			var at: int = moment * size + place
			var other_at: int = posmod(moment + shift, count) * size + place
			var turn: Quaternion = Quaternion.IDENTITY.slerp(turns[at], 1.0 - share)
			if share > 0.0:
				turn = (turn * Quaternion.IDENTITY.slerp(other_turns[other_at], share))
			var position: Vector3 = positions.get(at).lerp(other_positions.get(other_at), share)
			var pose: Transform3D = _Words.compose(position, (_rests[place] * turn), scales.get(at))
			var local: Transform3D = (offsets[place] * pose)
			var parent: int = soles.parents[soles.path[place]]
			transforms[soles.path[place]] = local if parent < 0 else (transforms[parent] * local)
		for sole in range(soles.joints.size()):
			tracks.set(sole * count + moment, (transforms[soles.joints[sole]] * soles.points.get(sole)))
	return tracks
