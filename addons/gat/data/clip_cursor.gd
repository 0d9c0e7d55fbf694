# Built from src/data/clip_cursor.ts. Edit the source and run "npm run build".
@tool
## Decodes a packed clip for the checks and the exporters, which have no core and cannot call a native one's parts.
## src/core/pose/cursor.ts, which poses a crowd, follows the same rules.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

# The joint that was last sampled.
var position: Vector3 = Vector3.ZERO
var rotation: Quaternion = Quaternion.IDENTITY
var scale: Vector3 = Vector3.ONE
var _data: PackedByteArray
var _interpolation: int
var _frame: int
var _blend: float
var _last_frame: int
# The last interval, in frames.
var _last_span: float
var _record: int = 0

func _init(data: PackedByteArray, progress: float, interpolation: int):
	# ERROR: Unsupported expression: SuperKeyword
	_data = data
	_interpolation = interpolation
	var end: float = self._float(_Layout.CLIP_LENGTH) * self._float(_Layout.CLIP_FRAME_RATE)
	_last_frame = self._word(_Layout.CLIP_FRAME_COUNT) - 1
	_last_span = end - (_last_frame - 1)
	_frame = clampi(floori(progress * end), 0, _last_frame - 1)
	_blend = clampf((progress * end - _frame) / self._span_of(_frame), 0.0, 1.0)

## The layout's INTERPOLATION_ value for a clip with these settings.
static func choose_interpolation(interpolation: int, loop_mode: int) -> int:
	var wraps: bool = interpolation == _FrameLayout.INTERPOLATION_SMOOTH and loop_mode == Animation.LOOP_LINEAR
	return _FrameLayout.INTERPOLATION_SMOOTH_LOOP if wraps else interpolation

func sample(joint: int, rest_poses: PackedFloat32Array) -> void:
	var entry: int = self._word(_Layout.CLIP_ENTRIES + joint)
	var rest: int = joint * _Layout.POSE_WORDS
	var rotation_flags: int = entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS)
	_record = entry >> _Layout.ENTRY_ADDRESS_SHIFT
	position = self._sample_vector(entry, rest_poses, rest + _Layout.POSE_POSITION)
	if (rotation_flags & _Layout.TRACK_STORED) == 0:
		rotation = _Words.quaternion_at(rest_poses, rest + _Layout.POSE_ROTATION)
	else:
		rotation = self._to_rotation(self._sample_track(rotation_flags, 4))
	var scale_flags: int = entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS)
	scale = self._sample_vector(scale_flags, rest_poses, rest + _Layout.POSE_SCALE)

func _sample_vector(flags: int, rest_poses: PackedFloat32Array, rest: int) -> Vector3:
	if (flags & _Layout.TRACK_STORED) == 0:
		return _Words.vector_at(rest_poses, rest)
	var value: Vector4 = self._sample_track(flags, 3)
	return Vector3(value.x, value.y, value.z)

## Moves on to the joint's next track.
func _sample_track(flags: int, size: int) -> Vector4:
	var is_animated: bool = (flags & _Layout.TRACK_ANIMATED) != 0
	var value: Vector4 = self._interpolate(flags, size) if is_animated else self._floats(_record, size)
	_record += size * 2 + _Layout.TRACK_FIELDS if is_animated else size
	return value

func _interpolate(flags: int, size: int) -> Vector4:
	if (flags & _Layout.TRACK_STEPPED) != 0 or _interpolation == _FrameLayout.INTERPOLATION_STEPPED:
		return self._decode(size, _frame + int(_blend > _Layout.STEP_THRESHOLD))
	var before: Vector4 = self._decode(size, _frame)
	var after: Vector4 = self._decode(size, _frame + 1)
	if _interpolation >= _FrameLayout.INTERPOLATION_SMOOTH:
		var step: Vector4 = (after - before)
		var leaving: Vector4 = (before + self._find_handle(size, before, step, -1))
		var arriving: Vector4 = (after - self._find_handle(size, after, step, 1))
		var first: Vector4 = before.lerp(leaving, _blend).lerp(leaving.lerp(arriving, _blend), _blend)
		var second: Vector4 = leaving.lerp(arriving, _blend).lerp(arriving.lerp(after, _blend), _blend)
		return first.lerp(second, _blend)
	if size == 3:
		return before.lerp(after, _blend)
	var turned: Quaternion = self._to_rotation(before).slerp(self._to_rotation(after), _blend)
	return Vector4(turned.x, turned.y, turned.z, turned.w)

## A third of the Catmull-Rom tangent at one end of the present interval, from that and the interval on its `side`.
## Across a loop's seam the other interval is taken as a difference, so a root that travels keeps its pace.
func _find_handle(size: int, end: Vector4, step: Vector4, side: int) -> Vector4:
	var is_outside: bool = _frame + side < 0 or _frame + side >= _last_frame
	if is_outside and _interpolation != _FrameLayout.INTERPOLATION_SMOOTH_LOOP:
		return (step / 3.0)
	var other: int = posmod(_frame + side, _last_frame)
	var start: Vector4 = self._decode(size, other)
	var other_step: Vector4 = (self._decode(size, other + 1) - start)
	if size == 4 and start.dot(end) < 0.0:
		other_step = -other_step
	var span: float = self._span_of(_frame)
	return ((step + other_step) * (span / (3.0 * (span + self._span_of(other)))))

func _span_of(frame: int) -> float:
	return _last_span if frame == _last_frame - 1 else 1.0

func _to_rotation(parts: Vector4) -> Quaternion:
	return Quaternion(parts.x, parts.y, parts.z, parts.w).normalized()

func _decode(size: int, frame: int) -> Vector4:
	var address: int = self._word(_Layout.CLIP_FRAMES_ADDRESS) + frame * self._word(_Layout.CLIP_FRAME_WORDS)
	var xy: Vector2 = self._read_field(self._word(_record + size * 2), address)
	var zw: Vector2 = self._read_field(self._word(_record + size * 2 + 1), address)
	var steps: Vector4 = (self._floats(_record + size, size) * Vector4(xy.x, xy.y, zw.x, zw.y))
	return (self._floats(_record, size) + steps)

func _read_field(field: int, frame_address: int) -> Vector2:
	var first_width: int = field & _Layout.FIELD_MASK
	var second_width: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK
	var address: int = frame_address + (field >> _Layout.FIELD_WORD_SHIFT)
	var first: int = self._word(address) >> ((field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK)
	var second: int = self._word(address + 1) if first_width + second_width > 32 else first >> first_width
	return Vector2(first & ((1 << first_width) - 1), second & ((1 << second_width) - 1))

func _floats(address: int, size: int) -> Vector4:
	var data: PackedByteArray = _data
	var at: int = address * 4
	var fourth: float = data.decode_float(at + 12) if size == 4 else 0.0
	return Vector4(data.decode_float(at), data.decode_float(at + 4), data.decode_float(at + 8), fourth)

func _word(address: int) -> int:
	return _data.decode_u32(address * 4)

func _float(address: int) -> float:
	return _data.decode_float(address * 4)
