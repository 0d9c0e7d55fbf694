# Built from src/bake/vat/frame_store.ts. Edit the source and run "npm run build".
@tool
## Collects frames from the kernel, a chunk at a time, and packs them once their range is known.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _VatTask = preload("res://addons/gat/bake/vat/vat_task.gd")

var frames: _VertexFrames = _VertexFrames.new()
var _planned_count: int
var _drafts: Array[PackedByteArray] = []
var _boxes: PackedFloat32Array = PackedFloat32Array()
var _report: _BakeReport

## Fails the report if that many frames would be too much.
func _init(columns: int, frame_count: int, has_tangents: bool, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_planned_count = frame_count
	_report = report
	frames.column_count = columns
	frames.record_words = _Layout.VERTEX_WORDS_WITH_TANGENT if has_tangents else _Layout.VERTEX_WORDS
	var size: float = float(columns) * frame_count * frames.record_words * 4
	var way_out: String = "Use fewer frames, as with a larger frame_step, or a simpler mesh."
	if columns == 0:
		report.fail("it has no triangles. Give it solid surfaces.")
	elif columns > _VertexFrames.MAX_COLUMNS:
		report.fail("it has " + str(columns) + " vertices, and the limit is " + str(_VertexFrames.MAX_COLUMNS) + ". Use a simpler mesh.")
	elif frame_count > _VertexFrames.MAX_FRAMES:
		report.fail("it has " + str(frame_count) + " frames, and the limit is " + str(_VertexFrames.MAX_FRAMES) + ". " + str(way_out))
	elif size > _VertexFrames.MAX_BYTES:
		var sizes: String = "" + str(String.humanize_size(int(size))) + ", and the limit is " + str(_VertexFrames.MAX_BYTES >> 20) + " MiB"
		report.fail("" + str(frame_count) + " frames of " + str(columns) + " vertices take " + str(sizes) + ". " + str(way_out))

func get_chunk_size() -> int:
	return _VatTask.count_chunk_frames(frames.column_count)

## Sends a request for the next `count` frames.
func add(request: _KernelMessage, count: int) -> void:
	var first: int = frames.frame_count
	_report.note_progress((FRAMES_DONE * first) / _planned_count, "Packing frame " + str(first))
	if _report.has_failed():
		return
	request.set_int(_VatProtocol.VAT_FRAME_COUNT, count)
	request.set_int(_VatProtocol.VAT_RECORD_WORDS, frames.record_words)
	request.send()
	if request.failure != "":
		_report.fail("in frames " + str(first) + " to " + str(first + count - 1) + ", " + str(request.failure) + ". Repair it in the source.")
		return
	var offsets: AABB = _VatTask.get_box(request, _VatProtocol.VAT_OFFSET_BOX)
	frames.offset_range = offsets if first == 0 else frames.offset_range.merge(offsets)
	frames.frame_count += count
	_drafts.append(request.sections[_VatProtocol.VAT_DRAFTS])
	_boxes.append_array(request.sections[_VatProtocol.VAT_FRAME_BOXES].to_float32_array())

func pack() -> void:
	var bytes: PackedByteArray = PackedByteArray()
	while not _drafts.is_empty():
		var drafts: PackedByteArray = _drafts.pop_front()
		var message: _KernelMessage = _VatTask.create_on_records(_VatProtocol.VAT_QUANTIZE, frames, drafts)
		if self._send(message):
			bytes.append_array(message.sections[_VatProtocol.VAT_RESULT])
	frames.bytes = bytes

## The farthest that packing moves a vertex.
func find_error() -> float:
	return frames.offset_range.size.length() / (2.0 * 65535.0)

func find_bounds(shown: PackedInt32Array) -> AABB:
	var bounds: AABB = _Words.box_at(_boxes, shown[0])
	for frame in shown:
		bounds = bounds.merge(_Words.box_at(_boxes, frame))
	return bounds.grow(self.find_error())

## The farthest that a vertex moves between two packed frames.
func measure_gap(first: int, second: int) -> float:
	var records: PackedByteArray = _VatTask.slice_frames(frames, first, first + 1)
	records.append_array(_VatTask.slice_frames(frames, second, second + 1))
	var message: _KernelMessage = _VatTask.create_on_records(_VatProtocol.VAT_MEASURE_GAP, frames, records)
	return message.get_float(_VatProtocol.VAT_RESULT) if self._send(message) else 0.0

func _send(message: _KernelMessage) -> bool:
	message.send()
	if message.failure != "":
		_report.fail("" + str(message.failure) + ". Use fewer frames, or a simpler mesh.")
	return message.failure == ""

const FRAMES_DONE: float = 0.9
