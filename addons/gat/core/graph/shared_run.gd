# Built from src/core/graph/shared_run.ts. Edit the source and run "npm run build".
@tool
## The one run of a graph that all instances follow until they are told something of their own.
extends RefCounted

const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")
const _GraphWords = preload("res://addons/gat/core/graph/graph_words.gd")
const _Runner = preload("res://addons/gat/core/graph/runner.gd")

var _stage: _Stage
var _runner: _Runner

func _init(stage: _Stage, runner: _Runner):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_runner = runner

## Puts a cleared player on the graph, with the words that begin at `at`. There is a pose at once, but the graph goes on
## only as time does, by the parameters that it has then.
func begin(player: int, words: PackedFloat64Array, at: int) -> void:
	var players: _Players = _stage.players
	players.tags[player + _Player.KIND] = _Player.KIND_GRAPH
	players.words[player + _Player.GRAPH_TIME] = _stage.clock
	self._copy_words(player, words, at)
	_runner.evaluate(player, _stage.clock)
	var layer: int = players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		players.layers.tags[layer + _Layer.STAGE] = _Layer.STAGE_STOPPED
		layer = players.layers.tags[layer + _Layer.NEXT]
	self._copy_words(player, words, at)
	players.words[player + _Player.GRAPH_WAKE] = _stage.clock

## Makes a cleared player one instance's copy. `offset` is how far its loops are ahead, in cycles.
func fill_player(player: int, id: int, offset: float, heard_until: float) -> void:
	var players: _Players = _stage.players
	var layers: _Layers = players.layers
	players.tags[player + _Player.KIND] = _Player.KIND_GRAPH
	players.tags[player + _Player.SOURCE] = players.tags[_Player.SHARED + _Player.SOURCE]
	players.set_flag(player, _Player.FOLLOWS_AUTOPLAY, true)
	self.give_words(player, id, offset)
	var earlier: int = _Layer.NONE
	var shared: int = players.tags[_Player.SHARED + _Player.FIRST]
	while layers.tags[shared + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		var layer: int = layers.create_copy(shared)
		layers.shift(layer, offset)
		layers.catch_up(layer, heard_until)
		players.insert_after(player, earlier, layer)
		earlier = layer
		shared = layers.tags[shared + _Layer.NEXT]

func give_words(player: int, id: int, offset: float) -> void:
	var players: _Players = _stage.players
	var base: int = self._copy_words(player, players.graph_words, players.tags[_Player.SHARED + _Player.GRAPH])
	players.graph_words[base + _GraphWords.ID] = float(id)
	players.graph_words[base + _GraphWords.OFFSET] = offset
	players.words[player + _Player.GRAPH_TIME] = players.words[_Player.SHARED + _Player.GRAPH_TIME]
	players.words[player + _Player.GRAPH_WAKE] = players.words[_Player.SHARED + _Player.GRAPH_WAKE]

## Returns the address of the player's words.
func _copy_words(player: int, words: PackedFloat64Array, at: int) -> int:
	var players: _Players = _stage.players
	var base: int = players.provide_graph_words(player)
	var target: PackedFloat64Array = players.graph_words
	for offset in range(players.graph_size):
		target[base + offset] = words[at + offset]
	return base
