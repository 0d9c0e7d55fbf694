# Built from src/core/play/lookahead.ts. Edit the source and run "npm run build".
@tool
## Reads the players that a loop is about to visit, and so brings them into the processor's cache. One instance's reads
## wait for each other, but those of a batch overlap. It changes no result, and a script gains nothing by it.
extends RefCounted

const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")

var is_on: bool = true
## Only there so that no compiler drops the reads.
var checksum: float = 0.0
var _addresses: PackedInt32Array = PackedInt32Array()
var _players: _Players

func _init(players: _Players):
	# ERROR: Unsupported expression: SuperKeyword
	_players = players
	_addresses.resize(BATCH)

## Reads a batch from `first` on. Ids may be out of range.
func read(ids: PackedInt32Array, first: int, end: int) -> void:
	var count: int = mini(end - first, BATCH)
	var players: _Players = _players
	if count < LEAST_BATCH or players.end < LEAST_PLAYERS * _Player.SIZE:
		return
	var addresses: PackedInt32Array = _addresses
	var words: PackedFloat64Array = players.layers.words
	var tags: PackedInt32Array = players.layers.tags
	var last_id: int = players.by_id.size() - 1
	# Each read brings a line of 64 bytes, and the arrays begin on one.
	var sum: float = 0.0
	for index in range(count):
		addresses[index] = players.by_id[clampi(ids[first + index], 0, last_id)]
	for index in range(count):
		var player: int = addresses[index]
		sum += players.words[player]
		var graph: int = players.tags[player + _Player.GRAPH]
		if graph != 0:
			sum += players.graph_words[graph] + players.graph_words[graph + players.graph_size - 1]
		addresses[index] = players.tags[player + _Player.FIRST]
	var remaining: int = 1
	while remaining != 0:
		remaining = 0
		for index in range(count):
			var layer: int = addresses[index]
			sum += words[layer] + words[layer + (_Layer.SIZE >> 1)]
			addresses[index] = tags[layer + _Layer.NEXT]
			remaining = remaining | addresses[index]
	checksum = sum

## A power of two.
const BATCH: int = 32

const LEAST_BATCH: int = 4

## Fewer stay in the cache by themselves.
const LEAST_PLAYERS: int = 2048
