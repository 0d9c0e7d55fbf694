# Built from src/core/play/player_pool.ts. Edit the source and run "npm run build".
@tool
## The memory of the players. Those in use lie side by side, so that a visit to them all skips untouched instances.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")

var layers: _Layers = _Layers.new()
var words: PackedFloat64Array = PackedFloat64Array()
var tags: PackedInt32Array = PackedInt32Array()
## Each instance's own player, or NONE.
var by_id: PackedInt32Array = PackedInt32Array()
## The instances' own players lie from FIRST_OWN up to here.
var end: int = _Player.FIRST_OWN
var graph_words: PackedFloat64Array = PackedFloat64Array()
## How many words a player has for the graph.
var graph_size: int = 0
var _graph_end: int = 1
var _free_graph_words: int = 0

## Releases every player and layer.
func reset(slot_count: int) -> void:
	layers.reset(slot_count)
	words.clear()
	tags.clear()
	words.resize(_Player.FIRST_OWN)
	tags.resize(_Player.FIRST_OWN)
	by_id.fill(_Player.NONE)
	end = _Player.FIRST_OWN
	self.set_graph_size(0)
	self.clear(_Player.BORROWED)
	self.clear(_Player.SHARED)

## Takes the graph's words from every player.
func set_graph_size(size: int) -> void:
	for player in range(_Player.BORROWED, end, _Player.SIZE):
		tags[player + _Player.GRAPH] = 0
	graph_words.clear()
	graph_size = size
	_graph_end = 1
	_free_graph_words = 0

## Leaves it with no layers, playing nothing.
func clear(player: int) -> void:
	var words: PackedFloat64Array = self.words
	var tags: PackedInt32Array = self.tags
	layers.release_chain(tags[player + _Player.FIRST])
	self.clear_queue(player)
	self.release_graph_words(player)
	tags[player + _Player.FIRST] = _Layer.NONE
	tags[player + _Player.KIND] = _Player.KIND_CLIP
	tags[player + _Player.SOURCE] = _FrameLayout.SLOT_STILL
	tags[player + _Player.FLAGS] = 0
	tags[player + _Player.ID] = -1
	words[player + _Player.SPEED] = 1.0
	words[player + _Player.PAUSED_AT] = INF
	words[player + _Player.BLEND_FROM] = 0.0
	words[player + _Player.BLEND_TO] = 0.0
	words[player + _Player.BLEND_TIME] = 0.0
	words[player + _Player.BLEND_SECONDS] = 0.0
	words[player + _Player.GRAPH_TIME] = 0.0
	words[player + _Player.GRAPH_WAKE] = INF

## Moves the borrowed player to a place of its own, for an instance that has none. Returns that place.
func keep_borrowed(id: int) -> int:
	var player: int = end
	if player == words.size():
		var size: int = player + ((player >> 6) + 8) * _Player.SIZE
		words.resize(size)
		tags.resize(size)
	end += _Player.SIZE
	self._move(_Player.BORROWED, player)
	tags[player + _Player.ID] = id
	by_id[id] = player
	return player

## The last player takes its place, so a loop that forgets players goes backwards.
func forget(id: int) -> void:
	var player: int = by_id[id]
	if player == _Player.NONE:
		return
	self.clear(player)
	end -= _Player.SIZE
	if player != end:
		self._move(end, player)
		by_id[tags[player + _Player.ID]] = player
	by_id[id] = _Player.NONE

## Returns the address of its words for the graph. New ones hold anything.
func provide_graph_words(player: int) -> int:
	var address: int = tags[player + _Player.GRAPH]
	if address != 0:
		return address
	address = _free_graph_words
	if address != 0:
		_free_graph_words = int(graph_words[address])
	else:
		address = _graph_end
		_graph_end += graph_size
		if _graph_end > graph_words.size():
			graph_words.resize(_graph_end + (address >> 3))
	tags[player + _Player.GRAPH] = address
	return address

func release_graph_words(player: int) -> void:
	var address: int = tags[player + _Player.GRAPH]
	if address == 0:
		return
	graph_words[address] = float(_free_graph_words)
	_free_graph_words = address
	tags[player + _Player.GRAPH] = 0

func enqueue(player: int, source: int) -> void:
	var entry: int = layers.create(_FrameLayout.SLOT_STILL, Animation.LOOP_NONE)
	layers.tags[entry + _Layer.MASK] = source
	tags[player + _Player.QUEUE] = layers.join(tags[player + _Player.QUEUE], entry)

## Returns the first source of a queue that is not empty.
func dequeue(player: int) -> int:
	var entry: int = tags[player + _Player.QUEUE]
	var source: int = layers.tags[entry + _Layer.MASK]
	tags[player + _Player.QUEUE] = layers.release(entry)
	return source

func clear_queue(player: int) -> void:
	if tags[player + _Player.QUEUE] == _Layer.NONE:
		return
	layers.release_chain(tags[player + _Player.QUEUE])
	tags[player + _Player.QUEUE] = _Layer.NONE

func _move(source: int, target: int) -> void:
	var words: PackedFloat64Array = self.words
	var tags: PackedInt32Array = self.tags
	for offset in range(_Player.SIZE):
		words[target + offset] = words[source + offset]
		tags[target + offset] = tags[source + offset]
		tags[source + offset] = 0
