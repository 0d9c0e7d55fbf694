# Built from src/render/rig_buffer.ts. Edit the source and run "npm run build".
@tool
## Lays out what the shaders read of a rig: its slots, the steps of the pose pass, and the packed clips.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")

static func find_steps_address(table: _ClipTable) -> int:
	return table.clips.size() * _FrameLayout.SLOT_WORDS

## The start of the buffer, and all that a change to a clip touches.
static func encode_slots(table: _ClipTable, program: _PoseProgram) -> PackedByteArray:
	var slots: PackedInt32Array = PackedInt32Array()
	slots.resize(find_steps_address(table))
	var address: int = slots.size() + program.steps.size()
	for slot in range(table.clips.size()):
		slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_ADDRESS] = address
		slots[slot * _FrameLayout.SLOT_WORDS + _FrameLayout.SLOT_INTERPOLATION] = table.interpolation_of(slot)
		address += table.clips[slot]._data.size() >> 2
	return slots.to_byte_array()

static func encode(table: _ClipTable, program: _PoseProgram) -> PackedByteArray:
	var bytes: PackedByteArray = encode_slots(table, program)
	bytes.append_array(program.steps.to_byte_array())
	for clip in table.clips:
		bytes.append_array(clip._data)
	return bytes
