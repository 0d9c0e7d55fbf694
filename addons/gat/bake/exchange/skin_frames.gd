# Built from src/bake/exchange/skin_frames.ts. Edit the source and run "npm run build".
@tool
## A character's skinning matrices at even steps through its clips. Frame 0 is the still pose.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## Four for each bind of each frame: the X, Y and Z axes, then the origin. Empty until `sample`.
var columns: PackedVector3Array = PackedVector3Array()
## For each clip, and once more for the end of the last.
var first_frames: PackedInt64Array = PackedInt64Array([1])
var _rig: GatRig
var _bind_joints: PackedInt32Array
var _binds: Array[Transform3D] = []
var _offsets: Array[Transform3D] = []

func _init(character: GatCharacter, frame_rate: float):
	# ERROR: Unsupported expression: SuperKeyword
	_rig = character._get_played_rig()
	_bind_joints = character._list_rig_joints()
	for bind in range(_bind_joints.size()):
		_binds.append(_Words.transform_at(character._bind_matrices, bind))
	for joint in range(_rig._parents.size()):
		_offsets.append(_Words.transform_at(_rig._offsets, joint))
	for clip in _rig._clips:
		var intervals: int = maxi(1, ceili(clip.length * frame_rate - ROUNDING))
		first_frames.append(self.count_frames() + intervals + 1)

func count_frames() -> int:
	return first_frames.get(first_frames.size() - 1)

func count_frames_of(clip: int) -> int:
	return first_frames.get(clip + 1) - first_frames.get(clip)

func sample() -> void:
	self._add_frame(_rig._still_clip, 0.0)
	for clip in range(_rig._clips.size()):
		var count: int = self.count_frames_of(clip)
		for frame in range(count):
			self._add_frame(_rig._clips[clip], float(frame) / (count - 1))

func _add_frame(clip: GatClip, progress: float) -> void:
	var interpolation: int = _ClipCursor.choose_interpolation(clip.interpolation, clip.loop_mode)
	var cursor: _ClipCursor = _ClipCursor.new(clip._data, progress, interpolation)
	var joints: Array[Transform3D] = []
	for parent in _rig._parents:
		cursor.sample(joints.size(), _rig._rest_poses)
		var pose: Transform3D = _Words.compose(cursor.position, cursor.rotation, cursor.scale)
		var local: Transform3D = (_offsets[joints.size()] * pose)
		joints.append(local if parent < 0 else (joints[parent] * local))
	for bind in range(_binds.size()):
		var skin: Transform3D = (joints[_bind_joints[bind]] * _binds[bind])
		columns.append(skin.basis.x)
		columns.append(skin.basis.y)
		columns.append(skin.basis.z)
		columns.append(skin.origin)

const COLUMNS: int = 4

## A clip this much longer than a whole number of frames needs no further one.
const ROUNDING: float = 0.001
