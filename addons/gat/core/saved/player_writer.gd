# Built from src/core/saved/player_writer.ts. Edit the source and run "npm run build".
@tool
## Writes each player as what differs from the one before. It changes no player. A script compares two slices in the time
## that it takes for four fields, so it looks at single fields only where slices differ.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")
const _Runner = preload("res://addons/gat/core/graph/runner.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _FieldLimits = preload("res://addons/gat/core/saved/field_limits.gd")
const _FieldMap = preload("res://addons/gat/core/saved/field_map.gd")
const _Numbering = preload("res://addons/gat/core/saved/numbering.gd")
const _SavedFields = preload("res://addons/gat/core/saved/saved_fields.gd")

## The changes of the last call to `write`.
var fields: PackedInt32Array = PackedInt32Array()
var numbers: PackedFloat64Array = PackedFloat64Array()
var masks: _Numbering = _Numbering.new()
var sequences: _Numbering = _Numbering.new()
var _stage: _Stage
var _players: _Players
var _runner: _Runner
var _saved: _SavedFields
# What was written last. The player and the layer at NONE are all zeros, as a reader's are at first.
var _last_id: int = -1
var _last_player: int = _Player.NONE
var _last_with_graph: int = _Player.NONE
var _last_layers: PackedInt32Array = PackedInt32Array()

func _init(stage: _Stage, runner: _Runner, saved: _SavedFields):
	# ERROR: Unsupported expression: SuperKeyword
	_runner = runner
	_stage = stage
	_players = stage.players
	_saved = saved

## Writes those from `first_id` to before `end_id`. A state begins at 0, and each call goes on where the last ended.
func write(first_id: int, end_id: int) -> void:
	fields.clear()
	numbers.clear()
	if first_id == 0:
		self._start()
		if _runner.is_running:
			self._write_player(-1, _Player.SHARED)
	var by_id: PackedInt32Array = _players.by_id
	for id in range(first_id, mini(end_id, by_id.size())):
		if by_id[id] != _Player.NONE:
			self._write_player(id, by_id[id])

func _start() -> void:
	masks.clear()
	sequences.clear()
	_last_id = -1
	_last_player = _Player.NONE
	_last_with_graph = _Player.NONE
	_last_layers.clear()

func _write_player(id: int, player: int) -> void:
	var words: PackedFloat64Array = _players.words
	var tags: PackedInt32Array = _players.tags
	var last: int = _last_player
	if words.slice(player, player + _Player.GRAPH_TIME) != words.slice(last, last + _Player.GRAPH_TIME):
		self._put_floats(_saved.player_words, words, player, last)
	# Only players with no queue and no graph can be alike in these.
	if tags.slice(player + _Player.KIND, player + _Player.ID) != tags.slice(last + _Player.KIND, last + _Player.ID):
		self._write_tags(player, last)
	self._write_layers(tags[player + _Player.FIRST], minf(_stage.clock, words[player + _Player.PAUSED_AT]))
	fields.append(_SavedLayout.PLAYER_ID_STEP)
	numbers.append(float(id - _last_id))
	_last_id = id
	_last_player = player

func _write_tags(player: int, last: int) -> void:
	var players: _Players = _players
	var tags: PackedInt32Array = players.tags
	self._put_ints(_saved.player_tags, tags, player, last)
	if tags[player + _Player.SOURCE] != tags[last + _Player.SOURCE]:
		self._put_source(_SavedLayout.PLAYER_SOURCE, tags[player + _Player.SOURCE])
	var entry: int = tags[player + _Player.QUEUE]
	while entry != _Layer.NONE:
		self._put_source(_SavedLayout.PLAYER_QUEUED, players.layers.tags[entry + _Layer.MASK])
		entry = players.layers.tags[entry + _Layer.NEXT]
	var has_graph: bool = tags[player + _Player.GRAPH] != 0
	if has_graph != (tags[last + _Player.GRAPH] != 0):
		self._put(_SavedLayout.PLAYER_GRAPH_SIZE, float(players.graph_size) if has_graph else 0.0)
	if has_graph:
		self._write_graph(player)

func _write_graph(player: int) -> void:
	var players: _Players = _players
	var words: PackedFloat64Array = players.words
	var last: int = _last_with_graph
	if words[player + _Player.GRAPH_TIME] != words[last + _Player.GRAPH_TIME]:
		self._put_float(_SavedLayout.PLAYER_GRAPH_TIME, words[player + _Player.GRAPH_TIME])
	if words[player + _Player.GRAPH_WAKE] != words[last + _Player.GRAPH_WAKE]:
		self._put_float(_SavedLayout.PLAYER_GRAPH_WAKE, words[player + _Player.GRAPH_WAKE])
	var values: PackedFloat64Array = players.graph_words
	var at: int = players.tags[player + _Player.GRAPH]
	var last_at: int = players.tags[last + _Player.GRAPH]
	for index in range(players.graph_size):
		if last != _Player.NONE and values[at + index] == values[last_at + index]:
			continue
		# Only a word that starts as INF may be that.
		if values[at + index] == INF and _runner.first_words[index] == INF:
			self._put(_SavedLayout.PLAYER_GRAPH_VALUES + index, INF)
		else:
			self._put_float(_SavedLayout.PLAYER_GRAPH_VALUES + index, values[at + index])
	_last_with_graph = player

## Those that have faded out are left out, whether or not the player has dropped them yet.
func _write_layers(first: int, now: float) -> void:
	var layers: _Layers = _players.layers
	var words: PackedFloat64Array = layers.words
	var tags: PackedInt32Array = layers.tags
	var last_layers: PackedInt32Array = _last_layers
	var place: int = 0
	var layer: int = first
	while layer != _Layer.NONE:
		var role: int = tags[layer + _Layer.ROLE]
		if role == _Layer.ROLE_CURRENT or not layers.is_spent(layer, now):
			if place == last_layers.size():
				last_layers.append(_Layer.NONE)
			var last: int = last_layers[place]
			if words.slice(layer, layer + _Layer.SIZE) != words.slice(last, last + _Layer.SIZE):
				self._put_floats(_saved.layer_words, words, layer, last)
			if tags.slice(layer + _Layer.SLOT, layer + _Layer.SIZE) != tags.slice(last + _Layer.SLOT, last + _Layer.SIZE):
				self._write_layer_tags(layers, layer, last)
			fields.append(_SavedLayout.LAYER_ROLE)
			numbers.append(float(role))
			last_layers[place] = layer
			place += 1
		layer = tags[layer + _Layer.NEXT]

func _write_layer_tags(layers: _Layers, layer: int, last: int) -> void:
	var tags: PackedInt32Array = layers.tags
	self._put_ints(_saved.layer_tags, tags, layer, last)
	var mask: int = tags[layer + _Layer.MASK]
	if layers.has_mask(layer) and (mask != tags[last + _Layer.MASK] or not layers.has_mask(last)):
		self._put(_SavedLayout.LAYER_MASK, float(masks.number(mask)))

func _put_floats(map: _FieldMap, words: PackedFloat64Array, at: int, last: int) -> void:
	for offset in map.offsets:
		if words[at + offset] == words[last + offset]:
			continue
		var value: float = words[at + offset]
		var field: int = map.fields[offset]
		fields.append(field)
		numbers.append(value if absf(value) <= _FieldLimits.LARGEST else _FieldLimits.saturate(field, value))

func _put_ints(map: _FieldMap, tags: PackedInt32Array, at: int, last: int) -> void:
	for offset in map.offsets:
		if tags[at + offset] != tags[last + offset]:
			self._put(map.fields[offset], float(tags[at + offset]))

func _put_source(field: int, source: int) -> void:
	var clip_count: int = _stage.clips.count
	self._put(field, float(source if source < clip_count else clip_count + sequences.number(source - clip_count)))

func _put_float(field: int, value: float) -> void:
	fields.append(field)
	numbers.append(value if absf(value) <= _FieldLimits.LARGEST else _FieldLimits.saturate(field, value))

func _put(field: int, value: float) -> void:
	fields.append(field)
	numbers.append(value)
