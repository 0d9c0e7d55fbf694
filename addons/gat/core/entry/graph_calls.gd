# Built from src/core/entry/graph_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that start a graph and work its parameters. A parameter is an address in the running graph's table.
extends "res://addons/gat/core/entry/play_calls.gd"

const _Players = preload("res://addons/gat/core/play/players.gd")
const _PlayCalls = preload("res://addons/gat/core/entry/play_calls.gd")

var _graph_values: PackedFloat64Array = PackedFloat64Array()

## Call it before `start_graph`.
func set_graph_lists(clocks: PackedInt32Array, limits: PackedInt32Array, clips: PackedInt32Array, parameters: PackedInt32Array) -> void:
	runner.set_lists(clocks, limits, clips, parameters)

## Every instance starts over on it, with these words.
func start_graph(table: PackedFloat64Array, words: PackedFloat64Array, joint_groups: PackedInt64Array) -> void:
	self._clear_graph_words(words.size())
	runner.start(table, words, joint_groups)
	shared_run.begin(_Player.SHARED, words, 0)
	timeline.follow_graph()

func stop_graph() -> void:
	if not runner.is_running:
		return
	self._clear_graph_words(0)
	runner.stop()
	timeline.follow_graph()

func hold_graph() -> void:
	graph_carrier.hold()

func carry_graph() -> void:
	graph_carrier.carry()

## Returns false for a bad id or value, and for a parameter of 0, which is none. Only a vector has a `y`.
func set_graph_value(id: int, parameter: int, x: float, y: float) -> bool:
	return parameter != 0 and graph_parameters.set_value(id, parameter, x, y)

## A vector takes two numbers. Returns the index of the first bad value, or -1 once all are set.
func set_graph_values(ids: PackedInt32Array, parameter: int, values: PackedFloat64Array) -> int:
	return graph_parameters.set_values(ids, parameter, values)

func set_graph_singles(ids: PackedInt32Array, parameter: int, values: PackedFloat32Array) -> int:
	var widened: PackedFloat64Array = _graph_values
	widened.resize(values.size())
	for index in range(values.size()):
		widened[index] = values[index]
	return graph_parameters.set_values(ids, parameter, widened)

func clear_graph_values(ids: PackedInt32Array, parameter: int) -> void:
	graph_parameters.clear_values(ids, parameter)

func set_graph_default(parameter: int, x: float, y: float) -> void:
	graph_parameters.set_default(parameter, x, y)

## NAN for a bad id.
func get_graph_number(id: int, parameter: int) -> float:
	return graph_parameters.read(id, parameter, 0) if roll.has_instance(id) else NAN

func get_graph_values(ids: PackedInt32Array, parameter: int) -> PackedFloat64Array:
	var size: int = graph_parameters.count_numbers(parameter)
	var values: PackedFloat64Array = _graph_values
	values.resize(ids.size() * size)
	for index in range(ids.size()):
		for place in range(size):
			values[index * size + place] = graph_parameters.read(ids[index], parameter, place)
	return values.duplicate()

func request_graph_state(ids: PackedInt32Array, parameter: int, state: int, resets: bool, is_start: bool) -> void:
	graph_parameters.request_state(ids, parameter, state, resets, is_start)

func play_graph(ids: PackedInt32Array, blend_time: float) -> void:
	var players: _Players = stage.players
	for id in ids:
		if not roll.has_instance(id):
			continue
		var player: int = timeline.edit(id)
		if players.is_on_graph(player) and not players.is_paused(player):
			continue
		timeline.provide_words(id, player)
		timeline.base.carry_on(player, stage.clock)
		timeline.base.play_graph(player, stage.clock, blend_time)
		timeline.commit(id, player)

func count_graph_evaluations() -> int:
	return runner.evaluations

func _clear_graph_words(size: int) -> void:
	stage.players.clear(_Player.SHARED)
	stage.players.set_graph_size(size)
