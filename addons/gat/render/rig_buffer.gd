# Built from src/render/rig_buffer.ts. Edit the source and run "npm run build".
@tool
## What the shaders read of a rig, once for all its crowds: its slots, mirror records and packed clips. A back end extends it.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")

## How many renderers draw with it.
var users: int = 0
## In bytes.
var size: int = 0
## 0 until a crowd has drawn.
var video_memory: int = 0
var _table: _ClipTable
# As it was at the start, since other crowds may share the buffer.
var _replaced_data: Dictionary = {}
var _are_slots_stale: bool = false

func start(table: _ClipTable) -> void:
	_table = table
	_replaced_data = table.replaced_data
	size = self._find_clips_address() * 4
	for slot in self._list_stored():
		size += table.clips[slot]._data.size()
	for clip in table.clips.slice(_FrameLayout.SLOT_FIRST_CLIP):
		clip.changed.connect(_follow_clips)

## Call before drawing. Sends what the GPU lacks, and returns how many bytes that was.
func update() -> int:
	var is_new: bool = video_memory == 0
	if not is_new and not _are_slots_stale:
		return 0
	_are_slots_stale = false
	var bytes: PackedByteArray = self._encode_slots()
	if is_new:
		if _table.mirroring != null:
			bytes.append_array(_table.mirroring.records.to_byte_array())
		for slot in self._list_stored():
			bytes.append_array(_replaced_data.get(slot, _table.clips[slot]._data))
	video_memory = self._write(bytes)
	return bytes.size()

## For a back end: frees what it holds, once the last user has gone.
func release() -> void:
	pass

## For a back end: overwrites the start of the buffer, which the first call makes. Returns the video memory in use.
func _write(_bytes: PackedByteArray) -> int:
	return 0

func _follow_clips() -> void:
	_are_slots_stale = true

func _find_clips_address() -> int:
	var records: int = 0 if _table.mirroring == null else _table.mirroring.records.size()
	return _table.clips.size() * _FrameLayout.SLOT_WORDS + records

## The start of the buffer, and all that a change to a clip touches.
func _encode_slots() -> PackedByteArray:
	var table: _ClipTable = _table
	var slots: PackedInt32Array = PackedInt32Array()
	slots.resize(table.clips.size() * _FrameLayout.SLOT_WORDS)
	var address: int = self._find_clips_address()
	for slot in self._list_stored():
		var clip: GatClip = table.clips[slot]
		slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_ADDRESS] = address
		address += clip._data.size() >> 2
		if clip._original == null:
			continue
		slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_MIRROR] = slots.size()
		var original: int = (slot - table.rig._clips.size()) * _FrameLayout.SLOT_WORDS
		slots[original + _FrameLayout.SLOT_ADDRESS] = address - (clip._original._data.size() >> 2)
	# From the clips themselves: the crowd whose table this was may be gone.
	for slot in range(table.clips.size()):
		slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_INTERPOLATION] = _ClipCursor.choose_interpolation(table.clips[slot].interpolation, table.clips[slot].loop_mode)
	return slots.to_byte_array()

## A mirrored clip ends with its original, which so needs no bytes of its own.
func _list_stored() -> PackedInt32Array:
	var skipped: int = 0 if _table.mirroring == null else _table.mirroring.clips.size()
	var slots: PackedInt32Array = PackedInt32Array(range(_FrameLayout.SLOT_FIRST_CLIP))
	slots.append_array(PackedInt32Array(range(_FrameLayout.SLOT_FIRST_CLIP + skipped, _table.clips.size())))
	return slots
