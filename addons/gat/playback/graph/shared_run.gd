# Built from src/playback/graph/shared_run.ts. Edit the source and run "npm run build".
@tool
## The one run of a graph that all instances follow until they are told something of their own.
extends RefCounted

const _Cues = preload("res://addons/gat/playback/cues.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Runner = preload("res://addons/gat/playback/graph/runner.gd")
const _Walk = preload("res://addons/gat/playback/graph/walk.gd")

var runner: _Runner
var player: _Player = _Player.new()

## `defaults` are by parameter name. Those that the graph cannot take are passed over.
func _init(graph_runner: _Runner, defaults: Dictionary, clock: float):
	# ERROR: Unsupported expression: SuperKeyword
	runner = graph_runner
	var words: PackedFloat64Array = graph_runner.plan.words.duplicate()
	for name in graph_runner.plan.keep_valid(defaults).keys():
		var parameter: _Parameter = graph_runner.plan.parameters.get(str(name))
		parameter.write(words, parameter.encode(defaults.get(name)))
	self.begin(player, words, clock)

## There is a pose at once, but the graph goes on only as time does, by the parameters that it has then.
func begin(target: _Player, words: PackedFloat64Array, clock: float) -> void:
	target.kind = _Player.KIND_GRAPH
	target.graph_time = clock
	target.graph_words = words.duplicate()
	runner.evaluate(target, clock)
	for layer in target.current:
		layer.stage = _Layer.STAGE_STOPPED
	target.graph_words = words
	target.graph_wake = clock

## Has a new player go on from where one on another rig is. Words mean the same on any rig.
func take_over(target: _Player, old: _Player, clock: float) -> void:
	if old.kind == _Player.KIND_GRAPH:
		runner.catch_up(old, old.time_at(clock))
		target.speed = old.speed
		if old.paused_at != INF:
			target.pause(clock)
	self.begin(target, old.graph_words, clock)

## One instance's copy. `offset` is how far its loops are ahead, in cycles.
func create_player(id: int, offset: float, heard_until: float) -> _Player:
	var copy: _Player = _Player.new()
	copy.kind = _Player.KIND_GRAPH
	copy.source = player.source
	copy.follows_autoplay = true
	self.give_words(copy, id, offset)
	for shared in player.current:
		var layer: _Layer = _Layer.new()
		layer.copy(shared)
		layer.shift(offset)
		_Cues.catch_up(layer, heard_until)
		copy.current.append(layer)
	return copy

func give_words(target: _Player, id: int, offset: float) -> void:
	target.graph_words = player.graph_words.duplicate()
	target.graph_words[_Walk.ID] = id
	target.graph_words[_Walk.OFFSET] = offset
	target.graph_time = player.graph_time
	target.graph_wake = player.graph_wake
