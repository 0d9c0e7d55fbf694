# Built from src/core/saved/player_reader.ts. Edit the source and run "npm run build".
@tool
## Follows a list of changes, and stops at each whole player. The list may come in pieces, which may end anywhere.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")

## -1 for a graph's shared player.
var id: int = -1
## By field.
var head: PackedFloat64Array = PackedFloat64Array()
## LAYER_FIELDS values for each layer, up to `layers_end`.
var layers: PackedFloat64Array = PackedFloat64Array()
var layers_end: int = 0
var queue: PackedInt32Array = PackedInt32Array()
var graph_values: PackedFloat64Array = PackedFloat64Array()
## False in the middle of a player.
var is_whole: bool = true
var _next: int = 0

func start(graph_size: int) -> void:
	id = -1
	head.clear()
	head.resize(_SavedLayout.PLAYER_GRAPH_VALUES)
	layers.clear()
	layers.resize(_SavedLayout.LAYER_FIELDS)
	graph_values.clear()
	graph_values.resize(graph_size)
	is_whole = true
	_next = 0

## Returns false at the end of the piece, after which it takes the next. Each change must be within its limits.
func read_player(fields: PackedInt32Array, values: PackedFloat64Array) -> bool:
	if is_whole:
		layers_end = 0
		queue.clear()
	for index in range(_next, fields.size()):
		var field: int = fields[index]
		if field < _SavedLayout.LAYER_FIELDS:
			layers[layers_end + field] = values[index]
			if field == _SavedLayout.LAYER_ROLE:
				self._end_layer()
		elif field == _SavedLayout.PLAYER_ID_STEP:
			id += int(values[index])
			is_whole = true
			_next = index + 1
			return true
		elif field >= _SavedLayout.PLAYER_GRAPH_VALUES:
			graph_values[field - _SavedLayout.PLAYER_GRAPH_VALUES] = values[index]
		elif field == _SavedLayout.PLAYER_QUEUED:
			queue.append(int(values[index]))
		else:
			head[field] = values[index]
	if _next < fields.size():
		is_whole = false
	_next = 0
	return false

func int_of(field: int) -> int:
	return int(head[field])

## `at` is where the layer's values begin.
func has_mask(at: int) -> bool:
	if layers[at + _SavedLayout.LAYER_CHANNEL] > 0.0:
		return true
	return (int(layers[at + _SavedLayout.LAYER_GRAPH_FLAGS]) & _SavedLayout.FLAG_GRAPH) != 0

func _end_layer() -> void:
	layers_end += _SavedLayout.LAYER_FIELDS
	if layers_end == layers.size():
		layers.resize(2 * layers_end)
