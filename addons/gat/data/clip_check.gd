# Built from src/data/clip_check.ts. Edit the source and run "npm run build".
@tool
## Proves that playing a clip reads only its own words, and that all it reads are numbers.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

var _clip: GatClip
var _joints: PackedStringArray
var _floats: PackedFloat32Array = PackedFloat32Array()
# The address of the next track's record.
var _record: int = 0

func _init(clip: GatClip, joint_names: PackedStringArray):
	# ERROR: Unsupported expression: SuperKeyword
	_clip = clip
	_joints = joint_names

## What is wrong, with no full stop, or an empty string.
func find_problem() -> String:
	var problem: String = self._check_header()
	if problem == "":
		problem = self._check_joints()
	if problem == "":
		problem = self._check_facts()
	return self._check_events() if problem == "" else problem

## The index of the first value that is NaN or too large to compute with, or -1.
static func find_unusable(values: PackedFloat32Array) -> int:
	for index in range(values.size()):
		if not (absf(values[index]) <= LARGEST_VALUE):
			return index
	return -1

func _check_header() -> String:
	var bytes: int = _clip._data.size()
	_record = _Layout.CLIP_ENTRIES + _joints.size()
	if bytes % 4 != 0 or bytes < _record * 4:
		return "its " + str(bytes) + " bytes are not the whole words of a clip for " + str(_joints.size()) + " joints"
	_floats = _clip._data.to_float32_array()
	var rate: float = _clip.frame_rate
	var length: float = _clip.length
	var frames: int = _clip._count_frames()
	if not (rate > 0.0 and length > 0.0):
		return "its length is " + str(length) + " and its frame rate " + str(rate) + ", not both above 0"
	# Only the last interval may be short, and it may be longer than a frame by rounding alone.
	var last_span: float = length * rate - (frames - 2)
	if frames < 2 or frames > MOST_FRAMES or not (last_span > 0.0 and last_span < LONGEST_SPAN):
		return "it has " + str(frames) + " frames, which is not what " + str(length) + " seconds at " + str(rate) + " a second take"
	var words: int = self._word(_Layout.CLIP_FRAMES_ADDRESS) + frames * self._word(_Layout.CLIP_FRAME_WORDS)
	if words * 4 != bytes:
		return "its header counts " + str(words) + " words, and it has " + str(bytes >> 2)
	var bounds: PackedFloat32Array = _floats.slice(_Layout.CLIP_BOUNDS, _Layout.CLIP_ENTRIES)
	return "" if self.find_unusable(bounds) < 0 else "its bounds are not finite, or are too large"

func _check_joints() -> String:
	for joint in range(_joints.size()):
		var entry: int = _clip._entry_of(joint)
		var address: int = entry >> _Layout.ENTRY_ADDRESS_SHIFT
		if address != _record:
			return "the records of \"" + str(_joints[joint]) + "\" are at word " + str(address) + ", and belong at " + str(_record)
		for channel in range(_Layout.CHANNELS):
			var size: int = 4 if channel == _Layout.CHANNEL_ROTATION else 3
			var problem: String = self._check_track(entry >> (channel * _Layout.TRACK_FLAG_BITS), size)
			if problem != "":
				return "the " + str(CHANNEL_NAMES[channel]) + " of \"" + str(_joints[joint]) + "\" " + str(problem)
	var frames_address: int = self._word(_Layout.CLIP_FRAMES_ADDRESS)
	if frames_address == _record:
		return ""
	return "its frames are at word " + str(frames_address) + ", and belong at " + str(_record)

func _check_track(flags: int, size: int) -> String:
	if (flags & _Layout.TRACK_STORED) == 0:
		return ""
	var is_animated: bool = (flags & _Layout.TRACK_ANIMATED) != 0
	var start: int = _record
	var fields: int = start + (size * 2 if is_animated else size)
	_record = fields + (_Layout.TRACK_FIELDS if is_animated else 0)
	if _record > self._word(_Layout.CLIP_FRAMES_ADDRESS):
		return "has a record that runs into the frames"
	if self.find_unusable(_floats.slice(start, fields)) >= 0:
		return "is not finite, or is too large"
	if is_animated:
		return self._check_animated(start, size)
	return "" if size == 3 or _Words.quaternion_at(_floats, start).is_normalized() else "is not a unit quaternion"

func _check_animated(start: int, size: int) -> String:
	var widths: PackedInt32Array = PackedInt32Array()
	for pair in range(_Layout.TRACK_FIELDS):
		var field: int = self._word(start + size * 2 + pair)
		var first: int = field & _Layout.FIELD_MASK
		var second: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK
		var bit: int = (field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK
		var is_split: bool = first + second > 32
		if maxi(first, second) > WIDEST_CODE:
			return "has codes of " + str(maxi(first, second)) + " bits, and the limit is " + str(WIDEST_CODE)
		if bit + first + (0 if is_split else second) > 32:
			return "has codes that run past the end of their word"
		if (field >> _Layout.FIELD_WORD_SHIFT) + int(is_split) >= self._word(_Layout.CLIP_FRAME_WORDS):
			return "has codes that lie outside the frame"
		widths.append_array([first, second])
	var may_vanish: bool = size == 4
	for part in range(size):
		var first: float = _floats[start + part]
		var last: float = first + _floats[start + size + part] * ((1 << widths[part]) - 1)
		if maxf(absf(first), absf(last)) > LARGEST_VALUE:
			return "is too large to compute with"
		if minf(first, last) > LEAST_NORM or maxf(first, last) < -LEAST_NORM:
			may_vanish = false
	return self._check_rotations(start) if may_vanish else ""

## A quaternion of no length would become NaN. Few tracks have ranges that allow one, so few are decoded.
func _check_rotations(record: int) -> String:
	var cursor: _ClipCursor = _ClipCursor.new(_clip._data, 0.0, _FrameLayout.INTERPOLATION_STEPPED)
	cursor._record = record
	for frame in range(_clip._count_frames()):
		if cursor._decode(4, frame).length() < LEAST_NORM:
			return "is no rotation in frame " + str(frame)
	return ""

func _check_facts() -> String:
	var clip: GatClip = _clip
	if clip.mask.size() != _joints.size():
		return "its mask has " + str(clip.mask.size()) + " values for " + str(_joints.size()) + " joints"
	for weight in clip.mask:
		if not (weight >= 0.0 and weight <= 1.0):
			return "its mask has " + str(weight) + ", not 0 to 1"
	return "" if is_finite(clip.skin_error) and clip.skin_error >= 0.0 else "its skin error is " + str(clip.skin_error)

func _check_events() -> String:
	var clip: GatClip = _clip
	var count: int = clip._event_names.size()
	if clip._event_times.size() != count or clip._event_arguments.size() != count:
		return "its events do not each have a name, a time and arguments"
	var earliest: float = 0.0
	for index in range(count):
		var event: String = "the event \"" + str(clip._event_names[index]) + "\""
		var time: float = clip._event_times[index]
		if not (time >= earliest and time <= clip.length + _FrameLayout.PHASE_EPSILON):
			return "" + str(event) + " is at " + str(time) + " seconds, outside " + str(earliest) + " to " + str(clip.length)
		if typeof(clip._event_arguments[index]) != Variant.Type.TYPE_ARRAY:
			return "" + str(event) + " has no argument list"
		earliest = time
	return ""

func _word(address: int) -> int:
	return _clip._data.decode_u32(address * 4)

## Shaders count frames in 32-bit floats.
const MOST_FRAMES: int = 1 << 24

const LONGEST_SPAN: float = 1.01

## What a 32-bit float holds exactly.
const WIDEST_CODE: int = 23

## Its square still fits a 32-bit float.
const LARGEST_VALUE: float = 1e18

const LEAST_NORM: float = 0.1

const CHANNEL_NAMES: Array[String] = ["position", "rotation", "scale"]
