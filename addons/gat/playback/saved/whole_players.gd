# Built from src/playback/saved/whole_players.ts. Edit the source and run "npm run build".
@tool
## Turns the players of earlier states, a whole record for each id, into a list of changes. It checks only their shape.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")

var fields: PackedInt32Array = PackedInt32Array()
var numbers: PackedFloat64Array = PackedFloat64Array()
var _layer_fields: PackedInt32Array = PackedInt32Array(range(_SavedLayout.LAYER_FIELDS))
var _last_id: int = -1

## Rewrites `players` and `graph`. Players that are out of shape leave an empty array, which no check accepts.
func migrate(saved: Dictionary) -> void:
	var graph = saved.get("graph")
	var players = saved.get("players")
	var is_sound: bool = not players.is_typed() and (graph.is_empty() or (graph.size() == 3 and self._add(-1, graph[1])))
	if graph.size() == 3:
		graph.remove_at(1)
	var ids = players.keys()
	for id in ids:
		is_sound = is_sound and typeof(id) == Variant.Type.TYPE_INT
	if is_sound:
		ids.sort()
	for id in ids:
		is_sound = is_sound and self._add(id, players.get(id))
	saved.set("players", [fields, numbers] if is_sound else [])

func _add(id: int, record) -> bool:
	if typeof(record) != Variant.Type.TYPE_PACKED_FLOAT64_ARRAY:
		return false
	var words: PackedFloat64Array = record
	if words.size() < _SavedLayout.WHOLE_HEAD_SIZE or not self._is_count(words[_SavedLayout.WHOLE_BITS], 15):
		return false
	var at: int = _SavedLayout.WHOLE_HEAD_SIZE
	for role in range(_SavedLayout.ROLE_CURRENT, _SavedLayout.ROLE_OVERRIDE + 1):
		var count: float = words[role - _SavedLayout.ROLE_CURRENT]
		if not self._is_count(count, float(words.size() - at) / _SavedLayout.WHOLE_LAYER_SIZE):
			return false
		for _layer in range(int(count)):
			self._add_layer(words.slice(at, at + _SavedLayout.WHOLE_LAYER_SIZE), role)
			at += _SavedLayout.WHOLE_LAYER_SIZE
	var queue_end: int = self._add_graph(words, at)
	if queue_end < at:
		return false
	for index in range(at, queue_end):
		self._put(_SavedLayout.PLAYER_QUEUED, words[index])
	self._add_head(words)
	self._put(_SavedLayout.PLAYER_ID_STEP, float(id) - _last_id)
	_last_id = id
	return true

func _is_count(value: float, most: float) -> bool:
	return value >= 0.0 and value <= most and value == floorf(value)

func _add_layer(layer: PackedFloat64Array, role: int) -> void:
	layer.resize(_SavedLayout.LAYER_FIELDS)
	layer[_SavedLayout.LAYER_IS_ADDITIVE] = fmod(layer[_SavedLayout.LAYER_GRAPH_FLAGS], 2.0)
	layer[_SavedLayout.LAYER_GRAPH_FLAGS] -= layer[_SavedLayout.LAYER_IS_ADDITIVE]
	layer[_SavedLayout.LAYER_ROLE] = role
	fields.append_array(_layer_fields)
	numbers.append_array(layer)

## Returns where the graph's part of the record begins, or -1 if it does not fit after the layers.
func _add_graph(words: PackedFloat64Array, layers_end: int) -> int:
	if (int(words[_SavedLayout.WHOLE_BITS]) & _SavedLayout.WHOLE_HAS_GRAPH) == 0:
		self._put(_SavedLayout.PLAYER_GRAPH_SIZE, 0.0)
		return words.size()
	var tail: int = words.size() - _SavedLayout.TAIL_SIZE
	var size: float = words[tail + _SavedLayout.TAIL_GRAPH_SIZE]
	if not self._is_count(size, tail - layers_end):
		return -1
	self._put(_SavedLayout.PLAYER_GRAPH_SIZE, size)
	self._put(_SavedLayout.PLAYER_GRAPH_TIME, words[tail + _SavedLayout.TAIL_GRAPH_TIME])
	self._put(_SavedLayout.PLAYER_GRAPH_WAKE, words[tail + _SavedLayout.TAIL_GRAPH_WAKE])
	var first_field: int = _SavedLayout.PLAYER_GRAPH_VALUES
	fields.append_array(PackedInt32Array(range(first_field, first_field + int(size))))
	numbers.append_array(words.slice(tail - int(size), tail))
	return tail - int(size)

func _add_head(words: PackedFloat64Array) -> void:
	self._put(_SavedLayout.PLAYER_KIND, words[_SavedLayout.WHOLE_KIND])
	self._put(_SavedLayout.PLAYER_SOURCE, words[_SavedLayout.WHOLE_SOURCE])
	self._put(_SavedLayout.PLAYER_SPEED, words[_SavedLayout.WHOLE_SPEED])
	self._put(_SavedLayout.PLAYER_PAUSED_AT, words[_SavedLayout.WHOLE_PAUSED_AT])
	self._put(_SavedLayout.PLAYER_BLEND_FROM, words[_SavedLayout.WHOLE_BLEND_FROM])
	self._put(_SavedLayout.PLAYER_BLEND_TO, words[_SavedLayout.WHOLE_BLEND_TO])
	self._put(_SavedLayout.PLAYER_BLEND_TIME, words[_SavedLayout.WHOLE_BLEND_TIME])
	self._put(_SavedLayout.PLAYER_BLEND_SECONDS, words[_SavedLayout.WHOLE_BLEND_SECONDS])
	var bits: int = int(words[_SavedLayout.WHOLE_BITS])
	var flags: int = _SavedLayout.IS_COMMANDED * int((bits & _SavedLayout.WHOLE_IS_COMMANDED) != 0) + _SavedLayout.IS_MIRRORED * int((bits & _SavedLayout.WHOLE_IS_MIRRORED) != 0) + _SavedLayout.IS_HALTED * int((bits & _SavedLayout.WHOLE_IS_HALTED) != 0) + _SavedLayout.MUST_RESTART * int(words[_SavedLayout.WHOLE_MUST_RESTART] != 0.0) + _SavedLayout.HAS_ENDED * int(words[_SavedLayout.WHOLE_HAS_ENDED] != 0.0) + _SavedLayout.FOLLOWS_AUTOPLAY * int(words[_SavedLayout.WHOLE_FOLLOWS_AUTOPLAY] != 0.0)
	self._put(_SavedLayout.PLAYER_FLAGS, flags)

func _put(field: int, value: float) -> void:
	fields.append(field)
	numbers.append(value)
