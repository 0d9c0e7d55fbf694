# Built from src/render/state_uploads.ts. Edit the source and run "npm run build".
@tool
## Copies out the parts of a crowd's state that changed since the last frame.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _IkGoals = preload("res://addons/gat/playback/ik/ik_goals.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Records = preload("res://addons/gat/playback/records.gd")
const _LayerRecords = preload("res://addons/gat/render/layer_records.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

var _playback: _Playback
var _ik: _IkGoals
var _layers: _LayerRecords
# In the order of BINDINGS.
var _records: Array[_Records]
# What the tables were last sent for.
var _tables_version: int = -1
var _masks_version: int = 0

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_playback = state.playback
	_ik = state.ik
	_layers = _LayerRecords.new(state.playback)
	_records = [state.placements.current, state.placements.previous, state.looks.records, state.ik.records]
	_records.append_array([_layers.own, _layers.more])

## Call when the buffers are new.
func mark_all() -> void:
	for records in _records:
		records.dirty.mark_range(0, records.count)

## Call when the tables are lost too.
func forget_tables() -> void:
	_tables_version = -1

func has_blends() -> bool:
	return _layers.has_blends() or _ik.may_be_active()

## Transforms that are held back stay dirty.
func collect(holds_transforms: bool) -> Array[_Upload]:
	var uploads: Array[_Upload] = []
	_layers.update()
	for records in _records:
		if not records.dirty.has_any:
			continue
		var binding: int = BINDINGS[_records.find(records)]
		var is_held: bool = binding == _FrameLayout.BINDING_TRANSFORMS or binding == _FrameLayout.BINDING_PREVIOUS_TRANSFORMS
		if holds_transforms and is_held:
			continue
		for run in records.dirty.take(records.count):
			var bytes: PackedByteArray = records.read_bytes(run.x, run.y - run.x)
			uploads.append(_Upload.new(binding, run.x * records.record_words * 4, bytes))
	var playback: _Playback = _playback
	if _tables_version != playback.tables_version or _masks_version != playback.table.masks.version:
		uploads.append(_Upload.new(_FrameLayout.BINDING_TABLES, 0, _layers.encode_tables().to_byte_array()))
		_tables_version = playback.tables_version
		_masks_version = playback.table.masks.version
	return uploads

const BINDINGS: Array[int] = [_FrameLayout.BINDING_TRANSFORMS, _FrameLayout.BINDING_PREVIOUS_TRANSFORMS, _FrameLayout.BINDING_LOOKS, _FrameLayout.BINDING_GOALS, _FrameLayout.BINDING_LAYERS, _FrameLayout.BINDING_MORE_LAYERS]
