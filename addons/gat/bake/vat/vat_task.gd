# Built from src/bake/vat/vat_task.ts. Edit the source and run "npm run build".
@tool
## Begins the kernel's requests about vertex animation.
extends RefCounted

const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")

static func create(task: int) -> _KernelMessage:
	var message: _KernelMessage = _KernelMessage.new()
	message.set_int(_Protocol.OPERATION, _Protocol.VERTEX_ANIMATION)
	message.set_int(_VatProtocol.VAT_TASK, task)
	return message

static func create_on_records(task: int, frames: _VertexFrames, records: PackedByteArray) -> _KernelMessage:
	var message: _KernelMessage = create(task)
	var box: PackedVector3Array = PackedVector3Array([frames.offset_range.position, frames.offset_range.size])
	message.set_bytes(_VatProtocol.VAT_RECORDS, records)
	message.set_bytes(_VatProtocol.VAT_RANGE, box.to_byte_array())
	message.set_int(_VatProtocol.VAT_RECORD_WORDS, frames.record_words)
	return message

static func set_map(message: _KernelMessage, section: int, map: Transform3D) -> void:
	message.set_bytes(section, _Words.rows_of(map).to_byte_array())

static func get_box(message: _KernelMessage, section: int) -> AABB:
	return _Words.box_at(message.sections[section].to_float32_array(), 0)

static func slice_frames(frames: _VertexFrames, first: int, end: int) -> PackedByteArray:
	var frame_bytes: int = frames.column_count * frames.record_words * 4
	return frames.bytes.slice(first * frame_bytes, end * frame_bytes)

## How many frames go to the kernel at once.
static func count_chunk_frames(columns: int) -> int:
	return clampi(floori(float(CHUNK_RECORDS) / columns), 1, MOST_CHUNK_FRAMES)

const CHUNK_RECORDS: int = 1 << 21

## So that a small mesh shows progress too, and can be cancelled.
const MOST_CHUNK_FRAMES: int = 256
