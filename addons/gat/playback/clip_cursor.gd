# Built from src/playback/clip_cursor.ts. Edit that file and run "npm run build".
@tool
## Decodes a packed clip at one moment, a joint at a time. shaders/parts/sampling.inc follows the same rules.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## The layer's share of the blend, before it is divided by the joint's total.
var weight: float = 1.0
# The joint that was last sampled.
var position: Vector3 = Vector3.ZERO
var rotation: Quaternion = Quaternion.IDENTITY
var scale: Vector3 = Vector3.ONE
## False when the source had no track for that joint.
var is_tracked: bool = false
var _data: PackedByteArray
var _frame_address: int
var _frame_words: int
var _blend: float
var _record: int = 0

func _init(data: PackedByteArray, progress: float):
	# ERROR: Unsupported expression: SuperKeyword
	self._data = data
	var end: float = self._float(_Layout.CLIP_LENGTH) * self._float(_Layout.CLIP_FRAME_RATE)
	var last_start: int = self._word(_Layout.CLIP_FRAME_COUNT) - 2
	var frame: int = mini(floori(progress * end), last_start)
	self._blend = clampf((progress * end - frame) / (end - frame if frame == last_start else 1.0), 0.0, 1.0)
	self._frame_words = self._word(_Layout.CLIP_FRAME_WORDS)
	self._frame_address = self._word(_Layout.CLIP_FRAMES_ADDRESS) + frame * self._frame_words

func sample(joint: int, rest_poses: PackedFloat32Array) -> void:
	var entry: int = self._word(_Layout.CLIP_ENTRIES + joint)
	var rest: int = joint * _Layout.POSE_WORDS
	self.is_tracked = (entry & _Layout.ENTRY_TRACKED) != 0
	self._record = entry >> _Layout.ENTRY_ADDRESS_SHIFT
	self.position = self._sample_vector(entry, _Words.vector_at(rest_poses, rest + _Layout.POSE_POSITION))
	self.rotation = self._sample_rotation(entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS), _Words.quaternion_at(rest_poses, rest + _Layout.POSE_ROTATION))
	self.scale = self._sample_vector(entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS), _Words.vector_at(rest_poses, rest + _Layout.POSE_SCALE))

func _sample_vector(flags: int, rest: Vector3) -> Vector3:
	if (flags & _Layout.TRACK_STORED) == 0:
		return rest
	var value: Vector4 = self._decode(flags, 3, self._frame_address)
	if (flags & _Layout.TRACK_ANIMATED) != 0:
		value = value.lerp(self._decode(flags, 3, self._frame_address + self._frame_words), self._blend_of(flags))
	self._skip_record(flags, 3)
	return Vector3(value.x, value.y, value.z)

func _sample_rotation(flags: int, rest: Quaternion) -> Quaternion:
	if (flags & _Layout.TRACK_STORED) == 0:
		return rest
	var value: Quaternion = self._decode_rotation(flags, self._frame_address)
	if (flags & _Layout.TRACK_ANIMATED) != 0:
		value = value.slerp(self._decode_rotation(flags, self._frame_address + self._frame_words), self._blend_of(flags))
	self._skip_record(flags, 4)
	return value.normalized()

func _decode_rotation(flags: int, frame_address: int) -> Quaternion:
	var parts: Vector4 = self._decode(flags, 4, frame_address)
	return Quaternion(parts.x, parts.y, parts.z, parts.w).normalized()

func _decode(flags: int, size: int, frame_address: int) -> Vector4:
	var minimum: Vector4 = self._floats(self._record, size)
	if (flags & _Layout.TRACK_ANIMATED) == 0:
		return minimum
	var xy: Vector2 = self._read_field(self._word(self._record + size * 2), frame_address)
	var zw: Vector2 = self._read_field(self._word(self._record + size * 2 + 1), frame_address)
	var step_size: Vector4 = self._floats(self._record + size, size)
	return (minimum + (step_size * Vector4(xy.x, xy.y, zw.x, zw.y)))

func _read_field(field: int, frame_address: int) -> Vector2:
	var first_width: int = field & _Layout.FIELD_MASK
	var second_width: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK
	var address: int = frame_address + (field >> _Layout.FIELD_WORD_SHIFT)
	var first: int = self._word(address) >> ((field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK)
	var second: int = self._word(address + 1) if first_width + second_width > 32 else first >> first_width
	return Vector2(first & ((1 << first_width) - 1), second & ((1 << second_width) - 1))

func _blend_of(flags: int) -> float:
	return self._blend if (flags & _Layout.TRACK_STEPPED) == 0 else float(self._blend > _Layout.STEP_THRESHOLD)

func _skip_record(flags: int, size: int) -> void:
	self._record += size if (flags & _Layout.TRACK_ANIMATED) == 0 else size * 2 + _Layout.TRACK_FIELDS

func _floats(address: int, size: int) -> Vector4:
	var fourth: float = self._float(address + 3) if size == 4 else 0.0
	return Vector4(self._float(address), self._float(address + 1), self._float(address + 2), fourth)

func _word(address: int) -> int:
	return self._data.decode_u32(address * 4)

func _float(address: int) -> float:
	return self._data.decode_float(address * 4)
