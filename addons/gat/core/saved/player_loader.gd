# Built from src/core/saved/player_loader.ts. Edit the source and run "npm run build".
@tool
## Makes the players of a state that has been checked.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _PlayerReader = preload("res://addons/gat/core/saved/player_reader.gd")
const _Rebake = preload("res://addons/gat/core/saved/rebake.gd")
const _SavedFields = preload("res://addons/gat/core/saved/saved_fields.gd")

var rebake: _Rebake
var _stage: _Stage
var _timeline: _Timeline
var _saved: _SavedFields
var _reader: _PlayerReader = _PlayerReader.new()
# The present number of each saved clip and sequence, and of each mask.
var _sources: PackedInt32Array = PackedInt32Array()
var _masks: PackedInt32Array = PackedInt32Array()
var _is_graph_new: bool = false

func _init(stage: _Stage, timeline: _Timeline, saved: _SavedFields):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_timeline = timeline
	_saved = saved
	rebake = _Rebake.new(stage, timeline)

## `is_graph_new` is for a crowd that runs a graph, and a state that had none.
func start(sources: PackedInt32Array, masks: PackedInt32Array, is_graph_new: bool) -> void:
	_sources.clear()
	_sources.append_array(sources)
	_masks.clear()
	_masks.append_array(masks)
	_is_graph_new = is_graph_new
	_reader.start(_stage.players.graph_size)

## Takes each piece of the list of changes in turn.
func restore(fields: PackedInt32Array, values: PackedFloat64Array) -> void:
	var reader: _PlayerReader = _reader
	while reader.read_player(fields, values):
		if reader.id < 0:
			self._fill(_Player.SHARED)
		elif not self._is_dealt_anew():
			if _stage.players.by_id[reader.id] != _Player.NONE:
				_timeline.remove(reader.id)
			self._fill(_Player.BORROWED)
			_timeline.adopt(reader.id, _Player.BORROWED)

func _is_dealt_anew() -> bool:
	var flags: int = _reader.int_of(_SavedLayout.PLAYER_FLAGS)
	# A graph takes the place of the autoplay that it followed.
	if _is_graph_new and (flags & _Player.IS_COMMANDED) == 0:
		return true
	# It must stay what the shaders make of autoplay.
	var is_on_graph: bool = _reader.int_of(_SavedLayout.PLAYER_KIND) == _Player.KIND_GRAPH
	if (flags & _Player.FOLLOWS_AUTOPLAY) == 0 or is_on_graph:
		return false
	return rebake.has_changed or _timeline.autoplay.draws.is_on or not self._is_plain_autoplay()

## False for what was saved under a variation that this crowd lacks.
func _is_plain_autoplay() -> bool:
	var slot: int = _sources[_reader.int_of(_SavedLayout.PLAYER_SOURCE)]
	if _reader.layers_end > _SavedLayout.LAYER_FIELDS:
		return false
	return slot == _timeline.autoplay.find_dealt_slot(_reader.id)

func _fill(player: int) -> void:
	var reader: _PlayerReader = _reader
	var players: _Players = _stage.players
	players.clear(player)
	_saved.player_words.copy_floats(reader.head, 0, players.words, player)
	_saved.player_tags.copy_ints(reader.head, 0, players.tags, player)
	players.tags[player + _Player.SOURCE] = _sources[reader.int_of(_SavedLayout.PLAYER_SOURCE)]
	if _stage.clips.mirrored_count == 0:
		players.set_flag(player, _Player.IS_MIRRORED, false)
	var last: int = _Layer.NONE
	for at in range(0, reader.layers_end, _SavedLayout.LAYER_FIELDS):
		var layer: int = self._create_layer(at)
		players.insert_after(player, last, layer)
		last = layer
	# From the end, so that no entry has to look for the last one.
	for index in range(reader.queue.size() - 1, -1, -1):
		var later: int = players.tags[player + _Player.QUEUE]
		players.tags[player + _Player.QUEUE] = _Layer.NONE
		players.enqueue(player, _sources[reader.queue[index]])
		players.layers.join(players.tags[player + _Player.QUEUE], later)
	if reader.int_of(_SavedLayout.PLAYER_GRAPH_SIZE) > 0:
		self._fill_graph(player)
	if rebake.has_changed:
		rebake.adapt(player)

func _create_layer(at: int) -> int:
	var values: PackedFloat64Array = _reader.layers
	var layers: _Layers = _stage.players.layers
	var slot: int = _sources[int(values[at + _SavedLayout.LAYER_SLOT])]
	var layer: int = layers.create(slot, Animation.LOOP_NONE)
	_saved.fill_layer(values, at, layers, layer)
	layers.tags[layer + _Layer.SLOT] = slot
	if layers.is_held(layer) and (layers.has_mask(layer) or _stage.held.find_place(_reader.id) < 0):
		layers.tags[layer + _Layer.GRAPH_FLAGS] -= _SavedLayout.FLAG_HELD
	if layers.has_mask(layer):
		layers.tags[layer + _Layer.MASK] = _masks[int(values[at + _SavedLayout.LAYER_MASK])]
	return layer

func _fill_graph(player: int) -> void:
	var reader: _PlayerReader = _reader
	var players: _Players = _stage.players
	var address: int = players.provide_graph_words(player)
	for index in range(players.graph_size):
		players.graph_words[address + index] = reader.graph_values[index]
	players.words[player + _Player.GRAPH_TIME] = reader.head[_SavedLayout.PLAYER_GRAPH_TIME]
	players.words[player + _Player.GRAPH_WAKE] = reader.head[_SavedLayout.PLAYER_GRAPH_WAKE]
