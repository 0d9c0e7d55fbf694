# Built from src/playback/clip_cursor.ts. Edit the source and run "npm run build".
@tool
## Decodes a packed clip at one moment, a joint at a time. shaders/parts/sampling.inc follows the same rules.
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
	self._data = data
	self._interpolation = interpolation
	var end: float = self._float(_Layout.CLIP_LENGTH) * self._float(_Layout.CLIP_FRAME_RATE)
	self._last_frame = self._word(_Layout.CLIP_FRAME_COUNT) - 1
	self._last_span = end - (self._last_frame - 1)
	self._frame = clampi(floori(progress * end), 0, self._last_frame - 1)
	self._blend = clampf((progress * end - self._frame) / self._span_of(self._frame), 0.0, 1.0)

func sample(joint: int, rest_poses: PackedFloat32Array) -> void:
	var entry: int = self._word(_Layout.CLIP_ENTRIES + joint)
	var rest: int = joint * _Layout.POSE_WORDS
	var rotation_flags: int = entry >> (_Layout.CHANNEL_ROTATION * _Layout.TRACK_FLAG_BITS)
	self._record = entry >> _Layout.ENTRY_ADDRESS_SHIFT
	self.position = self._sample_vector(entry, rest_poses, rest + _Layout.POSE_POSITION)
	if (rotation_flags & _Layout.TRACK_STORED) == 0:
		self.rotation = _Words.quaternion_at(rest_poses, rest + _Layout.POSE_ROTATION)
	else:
		self.rotation = self._to_rotation(self._sample_track(rotation_flags, 4))
	var scale_flags: int = entry >> (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS)
	self.scale = self._sample_vector(scale_flags, rest_poses, rest + _Layout.POSE_SCALE)

func _sample_vector(flags: int, rest_poses: PackedFloat32Array, rest: int) -> Vector3:
	if (flags & _Layout.TRACK_STORED) == 0:
		return _Words.vector_at(rest_poses, rest)
	var value: Vector4 = self._sample_track(flags, 3)
	return Vector3(value.x, value.y, value.z)

## Moves on to the joint's next track.
func _sample_track(flags: int, size: int) -> Vector4:
	var is_animated: bool = (flags & _Layout.TRACK_ANIMATED) != 0
	var value: Vector4 = self._interpolate(flags, size) if is_animated else self._floats(self._record, size)
	self._record += size * 2 + _Layout.TRACK_FIELDS if is_animated else size
	return value

func _interpolate(flags: int, size: int) -> Vector4:
	if (flags & _Layout.TRACK_STEPPED) != 0 or self._interpolation == _FrameLayout.INTERPOLATION_STEPPED:
		return self._decode(size, self._frame + int(self._blend > _Layout.STEP_THRESHOLD))
	var before: Vector4 = self._decode(size, self._frame)
	var after: Vector4 = self._decode(size, self._frame + 1)
	if self._interpolation >= _FrameLayout.INTERPOLATION_SMOOTH:
		var step: Vector4 = (after - before)
		var leaving: Vector4 = (before + self._find_handle(size, before, step, -1))
		var arriving: Vector4 = (after - self._find_handle(size, after, step, 1))
		var first: Vector4 = before.lerp(leaving, self._blend).lerp(leaving.lerp(arriving, self._blend), self._blend)
		var second: Vector4 = leaving.lerp(arriving, self._blend).lerp(arriving.lerp(after, self._blend), self._blend)
		return first.lerp(second, self._blend)
	if size == 3:
		return before.lerp(after, self._blend)
	var turned: Quaternion = self._to_rotation(before).slerp(self._to_rotation(after), self._blend)
	return Vector4(turned.x, turned.y, turned.z, turned.w)

## A third of the Catmull-Rom tangent at one end of the present interval, from that and the interval on its `side`.
## Across a loop's seam the other interval is taken as a difference, so a root that travels keeps its pace.
func _find_handle(size: int, end: Vector4, step: Vector4, side: int) -> Vector4:
	var is_outside: bool = self._frame + side < 0 or self._frame + side >= self._last_frame
	if is_outside and self._interpolation != _FrameLayout.INTERPOLATION_SMOOTH_LOOP:
		return (step / 3.0)
	var other: int = posmod(self._frame + side, self._last_frame)
	var start: Vector4 = self._decode(size, other)
	var other_step: Vector4 = (self._decode(size, other + 1) - start)
	if size == 4 and start.dot(end) < 0.0:
		other_step = -other_step
	var span: float = self._span_of(self._frame)
	return ((step + other_step) * span / (3.0 * (span + self._span_of(other))))

func _span_of(frame: int) -> float:
	return self._last_span if frame == self._last_frame - 1 else 1.0

func _to_rotation(parts: Vector4) -> Quaternion:
	return Quaternion(parts.x, parts.y, parts.z, parts.w).normalized()

func _decode(size: int, frame: int) -> Vector4:
	var address: int = self._word(_Layout.CLIP_FRAMES_ADDRESS) + frame * self._word(_Layout.CLIP_FRAME_WORDS)
	var xy: Vector2 = self._read_field(self._word(self._record + size * 2), address)
	var zw: Vector2 = self._read_field(self._word(self._record + size * 2 + 1), address)
	var steps: Vector4 = (self._floats(self._record + size, size) * Vector4(xy.x, xy.y, zw.x, zw.y))
	return (self._floats(self._record, size) + steps)

func _read_field(field: int, frame_address: int) -> Vector2:
	var first_width: int = field & _Layout.FIELD_MASK
	var second_width: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK
	var address: int = frame_address + (field >> _Layout.FIELD_WORD_SHIFT)
	var first: int = self._word(address) >> ((field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK)
	var second: int = self._word(address + 1) if first_width + second_width > 32 else first >> first_width
	return Vector2(first & ((1 << first_width) - 1), second & ((1 << second_width) - 1))

func _floats(address: int, size: int) -> Vector4:
	var data: PackedByteArray = self._data
	var at: int = address * 4
	var fourth: float = data.decode_float(at + 12) if size == 4 else 0.0
	return Vector4(data.decode_float(at), data.decode_float(at + 4), data.decode_float(at + 8), fourth)

func _word(address: int) -> int:
	return self._data.decode_u32(address * 4)

func _float(address: int) -> float:
	return self._data.decode_float(address * 4)
