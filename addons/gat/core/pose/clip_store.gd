# Built from src/core/pose/clip_store.ts. Edit the source and run "npm run build".
@tool
## The packed clips that the core has been given. Clips can be megabytes, and many crowds may share them, so each is
## handed over only once a query has asked for it. A mirrored clip reads its original's words.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")

var words: PackedInt32Array = PackedInt32Array()
## Each clip's header and records once more, as floats.
var floats: PackedFloat32Array = PackedFloat32Array()
## By slot: the slot that holds its words, and one of the frame layout's INTERPOLATION_ values.
var originals: PackedInt32Array = PackedInt32Array()
var interpolations: PackedInt32Array = PackedInt32Array()
## By original slot: where it starts in `words`, or -1, and in `floats`.
var addresses: PackedInt32Array = PackedInt32Array()
var float_addresses: PackedInt32Array = PackedInt32Array()
## The original slots that were asked for and are not here. While there are any, answers are not to be used.
var wanted: PackedInt32Array = PackedInt32Array()

func reset(new_originals: PackedInt32Array) -> void:
	words.clear()
	floats.clear()
	wanted.clear()
	originals.clear()
	originals.append_array(new_originals)
	addresses.resize(new_originals.size())
	addresses.fill(-1)
	float_addresses.resize(new_originals.size())

func has_clip(slot: int) -> bool:
	return addresses[originals[slot]] >= 0

func ask_for(slot: int) -> void:
	var original: int = originals[slot]
	if addresses[original] < 0 and not wanted.has(original):
		wanted.append(original)

## Takes a clip that has passed its checks. Returns false if it has since been baked again for other joints.
func add(slot: int, data: PackedByteArray, joint_count: int) -> bool:
	if self.has_clip(slot):
		return true
	var first_record: int = _Layout.CLIP_ENTRIES + joint_count
	if data.size() < first_record * 4:
		return false
	if data.decode_u32(_Layout.CLIP_ENTRIES * 4) >> _Layout.ENTRY_ADDRESS_SHIFT != first_record:
		return false
	var first: int = floats.size()
	var head_words: int = data.decode_u32(_Layout.CLIP_FRAMES_ADDRESS * 4)
	addresses[originals[slot]] = words.size()
	float_addresses[originals[slot]] = first
	words.append_array(data.to_int32_array())
	floats.resize(first + head_words)
	for word in range(head_words):
		floats[first + word] = data.decode_float(word * 4)
	return true

## Drops the clip that was added last.
func take_back(slot: int) -> void:
	var original: int = originals[slot]
	words.resize(addresses[original])
	floats.resize(float_addresses[original])
	addresses[original] = -1
