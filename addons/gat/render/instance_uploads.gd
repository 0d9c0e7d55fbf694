# Built from src/render/instance_uploads.ts. Edit that file and run "npm run build".
@tool
## Copies out the parts of a crowd's state that changed since the last frame.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _LayerBuffer = preload("res://addons/gat/playback/layer_buffer.gd")
const _LayerStore = preload("res://addons/gat/playback/layer_store.gd")
const _Placements = preload("res://addons/gat/playback/placements.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

static func mark_all(placements: _Placements, layers: _LayerStore) -> void:
	placements.dirty_rows.mark_range(0, placements.count)
	placements.dirty_flags.mark_range(0, placements.count)
	layers.own.dirty.mark_range(0, layers.own.count)
	layers.outgoing.dirty.mark_range(0, layers.outgoing.count)

static func collect(placements: _Placements, layers: _LayerStore) -> Array[_Upload]:
	var uploads: Array[_Upload] = []
	for run in placements.dirty_rows.take(placements.count):
		var start: int = run.x * _Layout.MATRIX_WORDS
		var rows: PackedFloat32Array = placements.rows.slice(start, run.y * _Layout.MATRIX_WORDS)
		uploads.append(_Upload.new(_FrameLayout.BINDING_TRANSFORMS, start * 4, rows.to_byte_array()))
	for run in placements.dirty_flags.take(placements.count):
		var flags: PackedInt32Array = placements.flags.slice(run.x, run.y)
		uploads.append(_Upload.new(_FrameLayout.BINDING_FLAGS, run.x * 4, flags.to_byte_array()))
	add_layers(uploads, _FrameLayout.BINDING_LAYERS, layers.own)
	add_layers(uploads, _FrameLayout.BINDING_OUTGOING, layers.outgoing)
	return uploads

static func add_layers(uploads: Array[_Upload], binding: int, layers: _LayerBuffer) -> void:
	for run in layers.dirty.take(layers.count):
		var start: int = run.x * _LayerBuffer.LAYER_BYTES
		uploads.append(_Upload.new(binding, start, layers.bytes.slice(start, run.y * _LayerBuffer.LAYER_BYTES)))
