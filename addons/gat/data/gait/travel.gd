# Built from src/data/gait/travel.ts. Edit the source and run "npm run build".
@tool
## How far a packed clip carries the character over the ground, and the same clip on the spot.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Soles = preload("res://addons/gat/data/gait/soles.gd")

## From the clip's start to its end, in the character's space. Zero for a clip that stays.
var way: Vector3 = Vector3.ZERO
## The packed clip with no travel. It has the original's size.
var data: PackedByteArray

func _init(soles: _Soles, clip: GatClip):
	# ERROR: Unsupported expression: SuperKeyword
	var start: _ClipCursor = _ClipCursor.new(clip._data, 0.0, _FrameLayout.INTERPOLATION_LINEAR)
	var end: _ClipCursor = _ClipCursor.new(clip._data, 1.0, _FrameLayout.INTERPOLATION_LINEAR)
	data = clip._data
	# Feet that are not below the body's root travel by themselves, so there may be several.
	var is_carried: PackedByteArray = PackedByteArray()
	for joint in range(0 if soles.stance.is_empty() else soles.names.size()):
		var parent: int = soles.parents[joint]
		is_carried.append(0 if parent < 0 else is_carried[parent])
		if is_carried[joint] == 1 or (clip._entry_of(joint) & _Layout.TRACK_ANIMATED) == 0:
			continue
		var offset: Basis = _Words.transform_at(soles.offsets, joint).basis
		var space: Basis = offset if parent < 0 else (self._find_basis(soles, start, parent) * offset)
		start.sample(joint, soles.rest_poses)
		end.sample(joint, soles.rest_poses)
		var step: Vector3 = (space * (end.position - start.position)).slide(Vector3.UP)
		if not (step.length() > soles.height * LEAST_SHARE) or space.determinant() == 0.0:
			continue
		is_carried[joint] = 1
		if way == Vector3.ZERO:
			self._begin(clip, step)
		var drift: Vector3 = (space.inverse() * step)
		var record: int = clip._entry_of(joint) >> _Layout.ENTRY_ADDRESS_SHIFT
		self._take_out(clip, record, 0, drift.x)
		self._take_out(clip, record, 1, drift.y)
		self._take_out(clip, record, 2, drift.z)

func _find_basis(soles: _Soles, cursor: _ClipCursor, joint: int) -> Basis:
	cursor.sample(joint, soles.rest_poses)
	var pose: Transform3D = _Words.compose(cursor.position, cursor.rotation, cursor.scale)
	var local: Basis = (_Words.transform_at(soles.offsets, joint).basis * pose.basis)
	return local if soles.parents[joint] < 0 else (self._find_basis(soles, cursor, soles.parents[joint]) * local)

## On the spot, a leg may reach further back than any did at the start.
func _begin(clip: GatClip, step: Vector3) -> void:
	way = step
	data = clip._data.duplicate()
	var bounds: AABB = clip.get_bounds()
	var behind: AABB = AABB((bounds.position - (step * 0.5)), bounds.size)
	var words: PackedFloat32Array = _Words.words_of_box(bounds.merge(behind))
	for word in range(_Layout.BOX_WORDS):
		data.encode_float((_Layout.CLIP_BOUNDS + word) * 4, words[word])

## Writes one axis of a position track again, in the same bits. Only the steady drift goes, so hips still sway.
func _take_out(clip: GatClip, record: int, axis: int, drift: float) -> void:
	var data: PackedByteArray = self.data
	var field: int = data.decode_u32((record + 6 + (axis >> 1)) * 4)
	var first_width: int = field & _Layout.FIELD_MASK
	var width: int = (field >> _Layout.FIELD_SECOND_WIDTH_SHIFT) & _Layout.FIELD_MASK if axis == 1 else first_width
	if width == 0:
		return
	var word: int = data.decode_u32(_Layout.CLIP_FRAMES_ADDRESS * 4) + (field >> _Layout.FIELD_WORD_SHIFT)
	var bit: int = (field >> _Layout.FIELD_BIT_SHIFT) & _Layout.FIELD_MASK
	if axis == 1:
		word += int(first_width + width > 32)
		bit = 0 if first_width + width > 32 else bit + first_width
	var frame_words: int = data.decode_u32(_Layout.CLIP_FRAME_WORDS * 4)
	var most: int = (1 << width) - 1
	var values: PackedFloat64Array = PackedFloat64Array()
	var low: float = INF
	var high: float = -INF
	for frame in range(clip._count_frames()):
		var code: int = (data.decode_u32((word + frame * frame_words) * 4) >> bit) & most
		var value: float = data.decode_float((record + axis) * 4) + data.decode_float((record + 3 + axis) * 4) * code
		values.append(value - drift * minf(1.0, frame / (clip.frame_rate * clip.length)))
		low = minf(low, values[frame])
		high = maxf(high, values[frame])
	var unit: float = (high - low) / most
	data.encode_float((record + axis) * 4, low)
	data.encode_float((record + 3 + axis) * 4, unit)
	for frame in range(values.size()):
		var at: int = (word + frame * frame_words) * 4
		var code: int = roundi((values[frame] - low) / unit) if unit > 0.0 else 0
		data.encode_u32(at, (data.decode_u32(at) & ~(most << bit)) | (code << bit))

## A step shorter than this share of the character's height is no travel.
const LEAST_SHARE: float = 0.08
