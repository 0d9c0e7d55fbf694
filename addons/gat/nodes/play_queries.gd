# Built from src/nodes/play_queries.ts. Edit the source and run "npm run build".
@tool
## Questions about what instances are playing. A bad one logs an error, and has an empty answer.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Readings = preload("res://addons/gat/core/play/readings.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _core

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_core = state.core

## `reading` is a constant of _Readings.
func read(id: int, action: String, reading: int) -> float:
	var value: float = _core.read_player(id, reading, 0)
	if not is_nan(value):
		return value
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.can_play(id, action)
	return 0.0

## Removed ids have 0.
func read_each(ids: PackedInt32Array, action: String, reading: int) -> PackedFloat32Array:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_selected_players(ids)
	return _core.read_players(ids, reading) if guard.passes(action, ids) else PackedFloat32Array()

## An instance of a crowd with no character has no clip, which is no error.
func get_clip(id: int) -> StringName:
	if _state.playback != null:
		return _state.playback.table.name_of(int(self.read(id, "get the clip of %", _Readings.SOURCE)))
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.has(id, "get the clip of %")
	return StringName("")

func list_clips(ids: PackedInt32Array) -> PackedStringArray:
	var clips: PackedStringArray = PackedStringArray()
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_selected_players(ids)
	if not guard.passes("get the clips of %", ids):
		return clips
	var table: _ClipTable = _state.playback.table
	var names: PackedStringArray = PackedStringArray(table.names)
	for sequence in table.sequences.items:
		names.append("" if sequence == null else str((sequence).get("name")))
	for source in _core.map_sources(ids, PackedInt32Array(range(names.size()))):
		clips.append(names[source])
	return clips

## For each id, the index in `clips` of what it plays, or -1.
func list_choices(ids: PackedInt32Array, clips: PackedStringArray) -> PackedInt32Array:
	var sources: PackedInt32Array = PackedInt32Array()
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if guard.check_selected_players(ids):
		for clip in clips:
			sources.append(guard.find_source(StringName(clip)))
	if not guard.passes("get the clips of %", ids):
		return PackedInt32Array()
	var indices: PackedInt32Array = PackedInt32Array()
	for source in range(_state.playback.table.count_sources()):
		indices.append(sources.find(source))
	return _core.map_sources(ids, indices)

func list_queue(id: int) -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if not guard.can_play(id, "get the queue of %"):
		return names
	for source in _core.list_queue(id):
		names.append(String(_state.playback.table.name_of(source)))
	return names

func weigh_clips(id: int) -> Dictionary:
	var weights: Dictionary = Dictionary()
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if not guard.can_play(id, "get the weights of %"):
		return weights
	var layers: PackedFloat64Array = _core.list_clip_weights(id)
	for at in range(0, layers.size(), 3):
		if layers[at] < _FrameLayout.SLOT_FIRST_CLIP:
			continue
		var name: StringName = _state.playback.table.names[int(layers[at])]
		var known: float = weights.get(name, 0.0)
		weights.set(name, maxf(known, layers[at + 1]) if layers[at + 2] == 1.0 else known + layers[at + 1])
	return weights

func get_override_clip(id: int, layer: int) -> StringName:
	var slot: int = int(self.read_override(id, layer, _Readings.OVERRIDE_SLOT))
	return StringName("") if slot < _FrameLayout.SLOT_FIRST_CLIP else _state.playback.table.names[slot]

func read_override(id: int, layer: int, reading: int) -> float:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_layer(layer)
	return _core.read_player(id, reading, layer + 1) if guard.can_play(id, "get the override of %") else 0.0
