# Built from src/render/state_uploads.ts. Edit the source and run "npm run build".
@tool
## Copies out the parts of a crowd's state that changed since they were last sent.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Scatter = preload("res://addons/gat/render/scatter.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")
const _UploadBatch = preload("res://addons/gat/render/upload_batch.gd")

var bindings: PackedInt32Array = PackedInt32Array(self.BINDINGS)
var _state: _CrowdState
var _core

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_core = state.core

## Call when the buffers are new.
func mark_all() -> void:
	for binding in bindings:
		_core.mark_all_records(binding)

## Call whenever their place on the GPU changes.
func send_overrules(are_read: bool) -> void:
	bindings = PackedInt32Array(BINDINGS)
	if not are_read:
		return
	bindings.append(_FrameLayout.BINDING_OVERRULES)
	_core.mark_all_records(_FrameLayout.BINDING_OVERRULES)

## False when it is certain that each instance shows one clip, as it is.
func has_blends() -> bool:
	return _core.has_blends()

func has_moves() -> bool:
	return _core.has_changed_records(_FrameLayout.BINDING_TRANSFORMS)

## Brings the records up to date. Call it in each frame, before any of the methods below.
func update() -> void:
	_core.encode_layers()

## Takes one of the bindings.
func count_words(binding: int) -> int:
	return _core.count_binding_words(binding)

## For each buffer, a run of records and the single ones outside it. Transforms that are held back stay changed.
func collect(holds_transforms: bool) -> _UploadBatch:
	var batch: _UploadBatch = _UploadBatch.new()
	for binding in self.list_changed(holds_transforms):
		var all_rows: PackedByteArray = _state.take_row_bytes() if binding == _FrameLayout.BINDING_TRANSFORMS else PackedByteArray()
		if not all_rows.is_empty():
			_core.mark_all_records(binding)
		var first_word: int = _core.take_changes(binding)
		var run: PackedByteArray = _core.read_changed_run(binding) if all_rows.is_empty() else all_rows
		if not run.is_empty():
			batch.copies.append(_Upload.new(binding, first_word * 4, run))
		var others: PackedByteArray = _core.read_scattered_records()
		if others.is_empty():
			continue
		batch.scatters.append(_Scatter.new(binding, others, _core.get_record_words(binding), self.count_words(binding)))
	return batch

## The bindings that have something to send.
func list_changed(holds_transforms: bool) -> PackedInt32Array:
	var changed: PackedInt32Array = PackedInt32Array()
	for binding in bindings:
		if _core.has_changed_records(binding) and not (holds_transforms and _Upload.is_of_transforms(binding)):
			changed.append(binding)
	return changed

const BINDINGS: Array[int] = [_FrameLayout.BINDING_TRANSFORMS, _FrameLayout.BINDING_PREVIOUS_TRANSFORMS, _FrameLayout.BINDING_LOOKS, _FrameLayout.BINDING_GOALS, _FrameLayout.BINDING_LAYERS, _FrameLayout.BINDING_MORE_LAYERS, _FrameLayout.BINDING_TABLES]
