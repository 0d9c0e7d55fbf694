# Built from src/core/pose/sampler.ts. Edit the source and run "npm run build".
@tool
## A joint's pose in the clip that was last sought, mirrored or not. shaders/parts/sampling.inc has the same functions.
extends "res://addons/gat/core/pose/cursor.gd"

const _Pose = preload("res://addons/gat/core/math/pose.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Cursor = preload("res://addons/gat/core/pose/cursor.gd")
const _Skeleton = preload("res://addons/gat/core/pose/skeleton.gd")

var skeleton: _Skeleton = _Skeleton.new()
var _track: _Turn = _Turn.new()
var _mirror_turn: _Turn = _Turn.new()
var _vector: _Vector = _Vector.new()

## Needs no seek.
func joint_entry(slot: int, joint: int) -> int:
	var clips: _ClipStore = store
	var original: int = clips.originals[slot]
	var source: int = joint if original == slot else skeleton.twins[joint]
	return clips.words[clips.addresses[original] + _Layout.CLIP_ENTRIES + source]

## An entry with no flags gives the rest pose.
func sample_joint(joint: int, entry: int, pose: _Pose) -> void:
	skeleton.read_rest(joint, pose)
	self.sample_rotation(joint, entry, pose.rotation)
	self.add_vectors(joint, entry, 1.0, pose)

## A rig may rest unevenly, and a mirrored clip rests in the reflection of that.
func rest_rotation(joint: int, rotation: _Turn) -> void:
	if _is_mirrored:
		rotation.read(skeleton.mirror_records, joint * _FrameLayout.MIRROR_WORDS + _FrameLayout.MIRROR_REST)
	else:
		rotation.read(skeleton.rest_poses, joint * _Layout.POSE_WORDS + _Layout.POSE_ROTATION)

func sample_rotation(joint: int, entry: int, rotation: _Turn) -> void:
	var track_flags: int = entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS)
	if (track_flags & _Layout.TRACK_STORED) == 0:
		self.rest_rotation(joint, rotation)
		return
	self.sample_track(track_flags, 4, (entry >> _Layout.ENTRY_ADDRESS_SHIFT) + self.record_words(entry, 3), rotation)
	if _is_mirrored:
		self._mirror_rotation(joint * _FrameLayout.MIRROR_WORDS, rotation)

## Adds a share of the way from the rest to the clip's position and scale. Most joints have neither.
func add_vectors(joint: int, entry: int, share: float, pose: _Pose) -> void:
	var scale_flags: int = entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS)
	if (entry & _Layout.TRACK_STORED) != 0:
		self._add_vector(joint, entry, entry >> _Layout.ENTRY_ADDRESS_SHIFT, false, share, pose.position)
	if (scale_flags & _Layout.TRACK_STORED) != 0:
		self._add_vector(joint, scale_flags, self._find_scale_record(entry), true, share, pose.scale)

## No frame takes the joint's position, or its scale, farther than this from the rest pose.
func measure_vector(joint: int, entry: int, is_scale: bool) -> float:
	var track_flags: int = entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS) if is_scale else entry
	if (track_flags & _Layout.TRACK_STORED) == 0:
		return 0.0
	var record: int = self._find_scale_record(entry) if is_scale else entry >> _Layout.ENTRY_ADDRESS_SHIFT
	var radius: float = self.measure_track(track_flags, record, _track)
	if _is_mirrored:
		var mirror: int = joint * _FrameLayout.MIRROR_WORDS
		var first: int = mirror + (_FrameLayout.MIRROR_SCALES if is_scale else _FrameLayout.MIRROR_STRETCH)
		var gain: float = 0.0
		for at in range(first, first + (9 if is_scale else 1)):
			gain += absf(skeleton.mirror_records[at])
		radius *= gain
		self._mirror_vector(mirror, _track, is_scale)
	_vector.read(skeleton.rest_poses, joint * _Layout.POSE_WORDS + (_Layout.POSE_SCALE if is_scale else _Layout.POSE_POSITION))
	_vector.put_difference(_vector, _track)
	return _vector.length() + radius

func _find_scale_record(entry: int) -> int:
	var rotation_flags: int = entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS)
	return (entry >> _Layout.ENTRY_ADDRESS_SHIFT) + self.record_words(entry, 3) + self.record_words(rotation_flags, 4)

func _add_vector(joint: int, track_flags: int, record: int, is_scale: bool, share: float, sum: _Vector) -> void:
	var value: _Turn = _track
	var rests: PackedFloat32Array = skeleton.rest_poses
	var rest: int = joint * _Layout.POSE_WORDS + (_Layout.POSE_SCALE if is_scale else _Layout.POSE_POSITION)
	self.sample_track(track_flags, 3, record, value)
	if _is_mirrored:
		self._mirror_vector(joint * _FrameLayout.MIRROR_WORDS, value, is_scale)
	sum.x += (value.x - rests[rest]) * share
	sum.y += (value.y - rests[rest + 1]) * share
	sum.z += (value.z - rests[rest + 2]) * share

func _mirror_rotation(record: int, rotation: _Turn) -> void:
	var turn: _Turn = _mirror_turn
	turn.read(skeleton.mirror_records, record + _FrameLayout.MIRROR_BEFORE)
	rotation.multiply(turn, rotation)
	turn.read(skeleton.mirror_records, record + _FrameLayout.MIRROR_AFTER)
	rotation.multiply(rotation, turn)
	rotation.unit()

func _mirror_vector(record: int, value: _Turn, is_scale: bool) -> void:
	var records: PackedFloat32Array = skeleton.mirror_records
	var vector: _Vector = _vector
	vector.copy(value)
	if is_scale:
		var rows: int = record + _FrameLayout.MIRROR_SCALES
		value.x = records[rows] * vector.x + records[rows + 1] * vector.y + records[rows + 2] * vector.z
		value.y = records[rows + 3] * vector.x + records[rows + 4] * vector.y + records[rows + 5] * vector.z
		value.z = records[rows + 6] * vector.x + records[rows + 7] * vector.y + records[rows + 8] * vector.z
		return
	_mirror_turn.read(records, record + _FrameLayout.MIRROR_BEFORE)
	vector.rotate(_mirror_turn)
	var shift: int = record + _FrameLayout.MIRROR_SHIFT
	value.put(records[shift], records[shift + 1], records[shift + 2], 0.0)
	value.mix(1.0, vector, records[record + _FrameLayout.MIRROR_STRETCH])
