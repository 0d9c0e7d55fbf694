# Built from src/render/state_uploads.ts. Edit the source and run "npm run build".
@tool
## Copies out the parts of a crowd's state that changed since the last frame.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Looks = preload("res://addons/gat/playback/looks.gd")
const _Placements = preload("res://addons/gat/playback/placements.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Records = preload("res://addons/gat/playback/records.gd")
const _LayerRecords = preload("res://addons/gat/render/layer_records.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

var _playback: _Playback
var _program: _PoseProgram
var _layers: _LayerRecords
# By binding.
var _records: Dictionary = {}
# What the tables were last sent for. -1 until the rig is sent.
var _tables_version: int = -1
var _mask_count: int = 0

func _init(playback: _Playback, placements: _Placements, looks: _Looks, program: _PoseProgram):
	# ERROR: Unsupported expression: SuperKeyword
	_playback = playback
	_program = program
	_layers = _LayerRecords.new(playback)
	_records.set(_FrameLayout.BINDING_TRANSFORMS, placements.current)
	_records.set(_FrameLayout.BINDING_PREVIOUS_TRANSFORMS, placements.previous)
	_records.set(_FrameLayout.BINDING_LOOKS, looks.records)
	_records.set(_FrameLayout.BINDING_LAYERS, _layers.own)
	_records.set(_FrameLayout.BINDING_MORE_LAYERS, _layers.more)

## Call when the buffers are new.
func mark_all() -> void:
	for records in _records.values():
		records.dirty.mark_range(0, records.count)

## Call when the rig and the tables are lost too.
func forget_tables() -> void:
	_tables_version = -1

func has_blends() -> bool:
	return _layers.has_blends()

## Transforms that are held back stay dirty.
func collect(holds_transforms: bool) -> Array[_Upload]:
	var uploads: Array[_Upload] = []
	_layers.update()
	for binding in _records.keys():
		var records: _Records = _records.get(binding)
		var is_held: bool = binding == _FrameLayout.BINDING_TRANSFORMS or binding == _FrameLayout.BINDING_PREVIOUS_TRANSFORMS
		if not records.dirty.has_any or (holds_transforms and is_held):
			continue
		for run in records.dirty.take(records.count):
			var bytes: PackedByteArray = records.read_bytes(run.x, run.y - run.x)
			uploads.append(_Upload.new(binding, run.x * records.record_words * 4, bytes))
	var playback: _Playback = _playback
	if _tables_version != playback.tables_version or _mask_count != playback.table.masks.size():
		var is_new: bool = _tables_version < 0
		var rig: PackedByteArray = _RigBuffer.encode(playback.table, _program) if is_new else _RigBuffer.encode_slots(playback.table, _program)
		uploads.append(_Upload.new(_FrameLayout.BINDING_RIG, 0, rig))
		uploads.append(_Upload.new(_FrameLayout.BINDING_TABLES, 0, _layers.encode_tables().to_byte_array()))
		_tables_version = playback.tables_version
		_mask_count = playback.table.masks.size()
	return uploads
