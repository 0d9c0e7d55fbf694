# Built from src/nodes/graph_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on the graph's parameters. Each checks all its arguments, then acts on every id.
extends RefCounted

const _Names = preload("res://addons/gat/data/names.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Machine = preload("res://addons/gat/playback/graph/nodes/machine.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _SharedRun = preload("res://addons/gat/playback/graph/shared_run.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _guard: _CrowdGuard

func _init(state: _CrowdState, guard: _CrowdGuard):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_guard = guard

## `values` has one for each id, or one for all.
func set_values(ids: PackedInt32Array, name: StringName, values: Array) -> void:
	if values.size() != 1 and values.size() != ids.size():
		_guard.fail("there are " + str(values.size()) + " values. Pass one for each instance.")
	var parameter: _Parameter = self._find_settable(ids, name, values)
	if parameter == null:
		return
	for index in range(ids.size()):
		self._write(ids[index], parameter, parameter.encode(values[index % values.size()]), true)

func clear(ids: PackedInt32Array, name: StringName) -> void:
	var parameter: _Parameter = self._find_parameter(ids, name)
	if parameter != null and parameter.is_request:
		_guard.fail("it is a request or a reading, which no instance keeps. Clear only amounts, positions and conditions.")
	if not self._passes("clear", name, ids) or parameter == null:
		return
	var playback: _Playback = _state.playback
	var shared: PackedFloat64Array = parameter.encode(parameter.read(self._get_run().player.graph_words))
	for id in ids:
		if playback.store.has_player(id):
			self._write(id, parameter, shared, false)

func get_value(ids: PackedInt32Array, name: StringName):
	var parameter: _Parameter = self._find_parameter(ids, name)
	if not self._passes("get", name, ids) or parameter == null:
		return null
	var player: _Player = _state.playback.store.find(ids[0])
	return parameter.read(self._get_run().player.graph_words if player == null or player.graph_words.is_empty() else player.graph_words)

## Until a graph runs it is only remembered, since properties may be set in any order.
func set_default(name: StringName, value) -> void:
	if _state.playback == null or _state.playback.graph == null:
		_state.graph_defaults.set(String(name), value)
		return
	var parameter: _Parameter = self._find_settable(PackedInt32Array(), name, [value])
	if parameter == null:
		return
	if parameter.is_kept():
		_state.graph_defaults.set(String(name), value)
	var playback: _Playback = _state.playback
	var encoded: PackedFloat64Array = parameter.encode(value)
	if not parameter.write(self._get_run().player.graph_words, encoded) and not parameter.is_request:
		return
	self._get_run().player.wake_graph(playback.clock)
	for id in playback.store.list_ids():
		var player: _Player = playback.peek(id)
		if player.graph_words.is_empty():
			continue
		if player.kind != _Player.KIND_GRAPH if parameter.is_request else player.graph_words[parameter.at - 1] != 0.0:
			continue
		parameter.write(player.graph_words, encoded)
		playback.wake_graph(id, player)

## Reports and drops the defaults that were only remembered, and turn out to be bad.
func check_defaults() -> void:
	var defaults: Dictionary = _state.graph_defaults
	for name in defaults.keys():
		var parameter: _Parameter = self._find_settable(PackedInt32Array(), str(name), [defaults.get(name)])
		if parameter == null or not parameter.is_kept():
			defaults.erase(name)

## `state` has the path of its machine before it, unless that is the root.
func go_to(ids: PackedInt32Array, state: StringName, resets: bool, is_start: bool) -> void:
	var name: String = "" + str(_Plan.PREFIX) + str(state.left(state.rfind("/") + 1)) + "playback"
	var number: int = -1
	var parameter: _Parameter = self._get_run().runner.plan.parameters.get(name) if self._check_graph(ids) else null
	if parameter != null:
		number = parameter.choices.find(state.substr(state.rfind("/") + 1))
	if number < 0 and _guard.is_clean():
		_guard.fail("the graph has no such state. " + str(_Names.suggest(String(state), self._list_states())))
	if not self._passes("start" if is_start else "travel to", state, ids) or parameter == null:
		return
	for id in ids:
		self._write(id, parameter, _Machine.encode_request(number, resets, is_start), true)

func play(ids: PackedInt32Array, blend_time: float) -> void:
	self._check_graph(ids)
	_guard.check_time("blend_time", blend_time)
	if not _guard.passes("play the graph on %", ids):
		return
	var playback: _Playback = _state.playback
	for id in ids:
		var player: _Player = playback.edit(id)
		if player.kind == _Player.KIND_GRAPH and player.paused_at == INF:
			continue
		playback.provide_words(id, player)
		playback.base.carry_on(player, playback.clock)
		playback.base.play_graph(player, playback.clock, blend_time)
		playback.commit(id, player)

## Ends a call's checks. Null if any failed.
func _find_settable(ids: PackedInt32Array, name: StringName, values: Array) -> _Parameter:
	var parameter: _Parameter = self._find_parameter(ids, name)
	if parameter != null:
		for value in values:
			_guard.fail(parameter.find_problem(value))
	return parameter if self._passes("set", name, ids) else null

## Null if a check has failed.
func _find_parameter(ids: PackedInt32Array, name: StringName) -> _Parameter:
	if not self._check_graph(ids):
		return null
	var parameters: Dictionary = self._get_run().runner.plan.parameters
	if parameters.has(String(name)):
		return parameters.get(String(name))
	var known: PackedStringArray = PackedStringArray(parameters.keys())
	_guard.fail("the graph has no such parameter. " + str(_Names.suggest(String(name), known)))
	return null

func _check_graph(ids: PackedInt32Array) -> bool:
	if _guard.check_players(ids) and _state.playback.graph == null:
		var problem: String = _state.graph_problem
		_guard.fail("the crowd has no graph. Set its graph first." if problem == "" else "the graph is not running: " + str(problem))
	return _guard.is_clean()

func _passes(verb: String, name: StringName, ids: PackedInt32Array) -> bool:
	return _guard.is_clean() or _guard.passes("" + str(verb) + " \"" + str(name) + "\"" + str("" if ids.is_empty() else " on %"), ids)

func _get_run() -> _SharedRun:
	return _state.playback.graph

## Games set the same values every frame, and that must wake nothing.
func _write(id: int, parameter: _Parameter, encoded: PackedFloat64Array, is_own: bool) -> void:
	var playback: _Playback = _state.playback
	var player: _Player = playback.peek(id)
	playback.provide_words(id, player)
	var words: PackedFloat64Array = player.graph_words
	var changes_hands: bool = not parameter.is_request and words[parameter.at - 1] != float(is_own)
	if changes_hands:
		words[parameter.at - 1] = float(is_own)
	if not parameter.write(words, encoded) and not changes_hands:
		return
	player.wake_graph(playback.clock)
	playback.commit(id, player)

func _list_states() -> PackedStringArray:
	var states: PackedStringArray = PackedStringArray()
	var parameters: Dictionary = self._get_run().runner.plan.parameters
	for name in parameters.keys():
		if not name.ends_with("/playback"):
			continue
		for state in parameters.get(name).choices:
			states.append(name.trim_prefix(_Plan.PREFIX).trim_suffix("playback") + state)
	return states
