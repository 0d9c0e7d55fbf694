# Built from src/nodes/graph_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on the graph's parameters. Each checks all its arguments, then acts on every id. Those with a value for each
## instance also take `selected`, which is the ids with the removed ones still in their places.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _GraphState = preload("res://addons/gat/playback/graph/graph_state.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _graphs: _GraphState

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_graphs = state.graphs

func set_value(id: int, name: StringName, value) -> void:
	var is_set: bool = _state.core.set_graph_value(id, _graphs.numbers.get(name, 0), value, 0.0) if typeof(value) == Variant.Type.TYPE_FLOAT else self._try_to_set(id, name, value)
	if not is_set:
		self.set_values(_CrowdGuard.one(id), _CrowdGuard.one(id), name, [value])

## The short way for one instance. Returns false, and logs nothing, if `set_values` must do it.
func _try_to_set(id: int, name: StringName, value) -> bool:
	var parameter: _Parameter = _graphs.parameters.get(name)
	if parameter == null or parameter.at < 0 or parameter.kind == _Node.NAME:
		return false
	if not parameter.takes_type(typeof(value)):
		return false
	if parameter.kind == _Node.VECTOR:
		return _state.core.set_graph_value(id, parameter.address, (value).x, (value).y)
	return _state.core.set_graph_value(id, parameter.address, float(value), 0.0)

## `values` has one for each of `selected`, or one for all.
func set_values(ids: PackedInt32Array, selected: PackedInt32Array, name: StringName, values: Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._check_count(guard, values.size(), selected)
	var parameter: _Parameter = self._find_parameter(guard, ids, name)
	if parameter != null and parameter.at < 0:
		guard.fail(_Parameter.READ_ONLY)
	elif parameter != null:
		var refused: int = _state.core.set_graph_values(selected, parameter.address, parameter.encode(values))
		if refused >= 0:
			guard.fail(parameter.find_problem(values[refused]))
	self._passes(guard, "set", name, ids)

## The same for a packed array.
func set_array(ids: PackedInt32Array, selected: PackedInt32Array, name: StringName, values) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var parameter: _Parameter = self._find_parameter(guard, ids, name)
	if parameter != null:
		guard.fail(parameter.find_array_problem(typeof(values)))
	if guard.is_clean():
		self._check_count(guard, len(values), selected)
	if parameter != null and guard.is_clean():
		var refused: int = self._write_array(selected, parameter, values)
		if refused >= 0:
			var listed = type_convert(values, Variant.Type.TYPE_ARRAY)
			guard.fail("at index " + str(refused) + ", " + str(parameter.find_problem(listed[refused])))
	self._passes(guard, "set", name, ids)

func clear(ids: PackedInt32Array, name: StringName) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var parameter: _Parameter = self._find_parameter(guard, ids, name)
	if parameter != null and parameter.is_request:
		guard.fail("it is a request or a reading, which no instance keeps. Clear only amounts, positions and conditions.")
	if self._passes(guard, "clear", name, ids) and parameter != null:
		_state.core.clear_graph_values(ids, parameter.address)

func get_value(id: int, name: StringName):
	var known: _Parameter = _graphs.parameters.get(name)
	if known != null and known.kind != _Node.VECTOR:
		var number: float = _state.core.get_graph_number(id, known.address)
		if not is_nan(number):
			return known.decode_number(number)
	var ids: PackedInt32Array = _CrowdGuard.one(id)
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var parameter: _Parameter = self._find_parameter(guard, ids, name)
	if not self._passes(guard, "get", name, ids) or parameter == null:
		return null
	return parameter.decode(_state.core.get_graph_values(ids, parameter.address), 0)

func get_array(ids: PackedInt32Array, selected: PackedInt32Array, name: StringName):
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var parameter: _Parameter = self._find_parameter(guard, ids, name)
	if not self._passes(guard, "get", name, ids) or parameter == null:
		return null
	return parameter.decode_array(_state.core.get_graph_values(selected, parameter.address))

## Until a graph runs it is only remembered, since properties may be set in any order.
func set_default(name: StringName, value) -> void:
	if not _graphs.is_running:
		_graphs.defaults.set(String(name), value)
		return
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var parameter: _Parameter = self._find_settable(guard, name, value)
	if parameter == null:
		return
	if parameter.is_kept():
		_graphs.defaults.set(String(name), value)
	var numbers: PackedFloat64Array = parameter.encode([value])
	_state.core.set_graph_default(parameter.address, numbers[0], numbers[1] if numbers.size() > 1 else 0.0)

## Reports and drops the defaults that were only remembered, and turn out to be bad.
func check_defaults() -> void:
	var defaults: Dictionary = _graphs.defaults
	for name in defaults.keys():
		var guard: _CrowdGuard = _CrowdGuard.new(_state)
		var parameter: _Parameter = self._find_settable(guard, str(name), defaults.get(name))
		if parameter == null or not parameter.is_kept():
			defaults.erase(name)

## `state` has the path of its machine before it, unless that is the root.
func go_to(ids: PackedInt32Array, state: StringName, resets: bool, is_start: bool) -> void:
	var name: String = "" + str(_Plan.PREFIX) + str(state.left(state.rfind("/") + 1)) + "playback"
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var parameter: _Parameter = _graphs.parameters.get(name) if self._check_graph(guard, ids) else null
	var number: int = -1 if parameter == null else parameter.choices.find(state.substr(state.rfind("/") + 1))
	if number < 0 and guard.is_clean():
		guard.fail("the graph has no such state. " + str(_Names.suggest(String(state), self._list_states())))
	if self._passes(guard, "start" if is_start else "travel to", state, ids) and parameter != null:
		_state.core.request_graph_state(ids, parameter.address, number, resets, is_start)

func play(ids: PackedInt32Array, blend_time: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	self._check_graph(guard, ids)
	guard.check_time("blend_time", blend_time)
	if guard.passes("play the graph on %", ids):
		_state.core.play_graph(ids, blend_time)

## Returns the index of the first bad value, or -1 once all are set.
func _write_array(ids: PackedInt32Array, parameter: _Parameter, values) -> int:
	var address: int = parameter.address
	if parameter.kind == _Node.VECTOR:
		return _state.core.set_graph_singles(ids, address, (values).to_byte_array().to_float32_array())
	if typeof(values) == Variant.Type.TYPE_PACKED_FLOAT32_ARRAY:
		return _state.core.set_graph_singles(ids, address, values)
	if parameter.kind == _Node.NUMBER:
		return _state.core.set_graph_values(ids, address, values)
	var listed = type_convert(values, Variant.Type.TYPE_ARRAY)
	var numbers: PackedFloat64Array = parameter.encode(listed) if parameter.kind == _Node.NAME else PackedFloat64Array(listed)
	return _state.core.set_graph_values(ids, address, numbers)

func _check_count(guard: _CrowdGuard, count: int, selected: PackedInt32Array) -> void:
	if count != 1 and count != selected.size():
		guard.fail("there are " + str(count) + " values. Pass one for each instance.")

## Ends the checks of a default. Null if any failed.
func _find_settable(guard: _CrowdGuard, name: StringName, value) -> _Parameter:
	var parameter: _Parameter = self._find_parameter(guard, PackedInt32Array(), name)
	if parameter != null:
		guard.fail(parameter.find_problem(value))
	return parameter if self._passes(guard, "set", name, PackedInt32Array()) else null

## Null if a check has failed.
func _find_parameter(guard: _CrowdGuard, ids: PackedInt32Array, name: StringName) -> _Parameter:
	if not self._check_graph(guard, ids):
		return null
	if _graphs.parameters.has(name):
		return _graphs.parameters.get(name)
	var known: PackedStringArray = PackedStringArray(_graphs.parameters.keys())
	guard.fail("the graph has no such parameter. " + str(_Names.suggest(String(name), known)))
	return null

func _check_graph(guard: _CrowdGuard, ids: PackedInt32Array) -> bool:
	if guard.check_players(ids) and not _graphs.is_running:
		var problem: String = _graphs.problem
		guard.fail("the crowd has no graph. Set its graph first." if problem == "" else "the graph is not running: " + str(problem))
	return guard.is_clean()

func _passes(guard: _CrowdGuard, verb: String, name: StringName, ids: PackedInt32Array) -> bool:
	return guard.is_clean() or guard.passes("" + str(verb) + " \"" + str(name) + "\"" + str("" if ids.is_empty() else " on %"), ids)

func _list_states() -> PackedStringArray:
	var states: PackedStringArray = PackedStringArray()
	for name in PackedStringArray(_graphs.parameters.keys()):
		if not name.ends_with("/playback"):
			continue
		for state in _graphs.parameters.get(name).choices:
			states.append(name.trim_prefix(_Plan.PREFIX).trim_suffix("playback") + state)
	return states
