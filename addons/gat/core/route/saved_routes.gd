# Built from src/core/route/saved_routes.ts. Edit the source and run "npm run build".
@tool
## A party's routes as saved numbers: a hash of the ground, what all parties share, and then each agent. On the same ground,
## play goes on with the same bytes. On another, the agents keep their goals and find new routes.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _FlowFields = preload("res://addons/gat/core/route/flow_fields.gd")
const _NumberReader = preload("res://addons/gat/core/route/number_reader.gd")
const _Planner = preload("res://addons/gat/core/route/planner.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _Routes = preload("res://addons/gat/core/route/routes.gd")
const _SavedFlowFields = preload("res://addons/gat/core/route/saved_flow_fields.gd")
const _SearchQueue = preload("res://addons/gat/core/route/search_queue.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")
const _Waypoints = preload("res://addons/gat/core/route/waypoints.gd")

var _routes: _Routes
var _parts: _RouteParts
var _reader: _NumberReader = _NumberReader.new()
var _fields: _SavedFlowFields
var _present: PackedFloat64Array = PackedFloat64Array()
var _is_same_ground: bool = false

func _init(routes: _Routes):
	# ERROR: Unsupported expression: SuperKeyword
	_routes = routes
	_parts = routes.parts
	_fields = _SavedFlowFields.new(routes, _reader)

## Appends to `out`.
func write_party(party: int, out: PackedFloat64Array) -> void:
	out.append(float(self._hash_ground()))
	_fields.write(out)
	for id in range(_parts.agents.parties.sizes[party]):
		self._write_agent(_parts.agents.find(party, id), out)

## Whether these are the numbers of so many agents.
func accepts(given: PackedFloat64Array, count: int) -> bool:
	var reader: _NumberReader = _reader
	var ground: _Ground = _parts.ground
	reader.begin(given)
	var saved_hash: int = reader.take_int(0, _NumberReader.MOST_INT)
	var is_same: bool = saved_hash == self._hash_ground()
	_is_same_ground = is_same
	_fields.most_cell = ground.cell_count - 1 if is_same else _NumberReader.MOST_INT
	_fields.most_island = ground.island_count - 1 if is_same else _NumberReader.MOST_INT
	_fields.most_field = maxi(0, _parts.fields.islands.size() - 1) if is_same else _FlowFields.MOST
	_fields.read(false)
	for _id in range(mini(count, given.size() + 1)):
		self._read_agent(_Agent.NONE)
	return not reader.is_bad and reader.at == given.size()

## Call after the party's agents are loaded. Returns false, and changes nothing, for bad numbers.
func read_party(party: int, given: PackedFloat64Array) -> bool:
	var count: int = _parts.agents.parties.sizes[party]
	if not self.accepts(given, count):
		return false
	_reader.at = 1
	# Another party of the same saved game may have brought the fields already.
	var is_new: bool = _is_same_ground and not self._has_fields(given)
	_fields.read(is_new)
	for id in range(count):
		self._read_agent(_parts.agents.find(party, id))
	return true

func _has_fields(given: PackedFloat64Array) -> bool:
	_present.clear()
	_fields.write(_present)
	if _present.size() >= given.size():
		return false
	for at in range(_present.size()):
		if _present[at] != given[at + 1]:
			return false
	return true

func _hash_ground() -> int:
	var ground: _Ground = _parts.ground
	var bits: int = ground.cell_count
	for at in range(ground.vertex_count * 3):
		bits = self._mix(bits, floori(ground.vertices[at] * 65536.0))
	for cell in range(ground.cell_count):
		bits = self._mix(bits, floori(ground.costs[cell] * 65536.0))
		for corner in range(ground.first_corner[cell], ground.first_corner[cell + 1]):
			bits = self._mix(self._mix(bits, ground.corner_vertices[corner]), ground.corner_neighbours[corner])
	return bits

func _mix(bits: int, value: int) -> int:
	return posmod(bits * 48271 + value, _NumberReader.MOST_INT)

func _write_agent(agent: int, out: PackedFloat64Array) -> void:
	var parts: _RouteParts = _parts
	var travellers: _Travellers = parts.travellers
	for part in range(3):
		out.append(parts.agents.words[agent + _Agent.GOAL_X + part])
	out.append(float(travellers.read(agent, _Traveller.STATE)))
	if travellers.read(agent, _Traveller.STATE) == _Traveller.STATE_NO_GOAL:
		return
	for word in range(_Traveller.WORD_COUNT):
		out.append(travellers.words[_Travellers.words_of(agent) + word])
	out.append(float(travellers.read(agent, _Traveller.TIMER)))
	out.append(float(travellers.read(agent, _Traveller.GOAL_CELL)))
	out.append(float(travellers.read(agent, _Traveller.IS_CUT_OFF)))
	out.append(float(travellers.read(agent, _Traveller.PATIENCE)))
	out.append(float(travellers.read(agent, _Traveller.FIELD)))
	out.append(float(parts.queue.find_wait(agent)))
	var slot: int = travellers.read(agent, _Traveller.SHARED_GOAL)
	out.append(float(slot != 0))
	if slot != 0:
		out.append(parts.shared.x[slot])
		out.append(parts.shared.y[slot])
		out.append(parts.shared.z[slot])
	out.append(float(travellers.read(agent, _Traveller.HAS_PATH)))
	if travellers.read(agent, _Traveller.HAS_PATH) == 1:
		self._write_path(travellers.read(agent, _Traveller.NEXT_WAYPOINT), out)

## What follows the last waypoint, how many there are, and then each, from the last to the first.
func _write_path(first: int, out: PackedFloat64Array) -> void:
	var waypoints: _Waypoints = _parts.waypoints
	var count: int = 0
	var waypoint: int = first
	while waypoint > 0:
		count += 1
		waypoint = waypoints.links[waypoint]
	out.append(float(waypoint))
	out.append(float(count))
	out.resize(out.size() + count * 4)
	waypoint = first
	for place in range(count):
		var at: int = out.size() - (place + 1) * 4
		out[at] = float(waypoints.cells[waypoint])
		out[at + 1] = waypoints.x[waypoint]
		out[at + 2] = waypoints.z[waypoint]
		out[at + 3] = waypoints.rests[waypoint]
		waypoint = waypoints.links[waypoint]

## For NONE it only checks.
func _read_agent(agent: int) -> void:
	var reader: _NumberReader = _reader
	var travellers: _Travellers = _parts.travellers
	var is_applied: bool = agent != _Agent.NONE
	if is_applied:
		_routes.drop(agent)
	for part in range(3):
		var value: float = reader.take_coordinate()
		if is_applied:
			_parts.agents.words[agent + _Agent.GOAL_X + part] = value
	if self._read_tag(agent, _Traveller.STATE, 0, _Traveller.STATE_STRAIGHT) == _Traveller.STATE_NO_GOAL:
		return
	for word in range(_Traveller.WORD_COUNT):
		var value: float = reader.take_float(-MOST_WORD, MOST_WORD)
		if is_applied:
			travellers.words[_Travellers.words_of(agent) + word] = value
	self._read_tag(agent, _Traveller.TIMER, 0, _Planner.FAR_PERIOD)
	self._read_tag(agent, _Traveller.GOAL_CELL, -1, _fields.most_cell)
	self._read_tag(agent, _Traveller.IS_CUT_OFF, 0, 1)
	self._read_tag(agent, _Traveller.PATIENCE, 0, _NumberReader.MOST_INT)
	var field: int = reader.take_int(0, _fields.most_field)
	var wait: int = reader.take_int(0, _SearchQueue.MOST_WAIT)
	if reader.take_int(0, 1) == 1:
		self._read_shared_goal(agent)
	if reader.take_int(0, 1) == 1:
		self._read_path(agent if _is_same_ground else _Agent.NONE)
	if not is_applied:
		return
	if _is_same_ground:
		if field != 0 and _parts.fields.islands[field] != _FlowFields.CLOSED:
			_parts.fields.join(agent, field)
		_parts.queue.restore(agent, wait)
	else:
		_routes.destination.choose_again(agent)
		travellers.write(agent, _Traveller.TIMER, 0)

func _read_tag(agent: int, tag: int, least: int, most: int) -> int:
	var value: int = _reader.take_int(least, most)
	if agent != _Agent.NONE:
		_parts.travellers.write(agent, tag, value)
	return value

func _read_shared_goal(agent: int) -> void:
	var x: float = _reader.take_coordinate()
	var y: float = _reader.take_coordinate()
	var z: float = _reader.take_coordinate()
	if agent != _Agent.NONE:
		_routes.use_shared(agent, _parts.shared.obtain(x, y, z))

func _read_path(agent: int) -> void:
	var reader: _NumberReader = _reader
	var last: int = reader.take_int(_Waypoints.MORE, _Waypoints.GOAL)
	if agent != _Agent.NONE:
		_parts.waypoints.begin_path(agent, last)
	for _place in range(reader.take_int(0, _Waypoints.MOST_IN_PATH)):
		var cell: int = reader.take_int(0, _fields.most_cell)
		var x: float = reader.take_coordinate()
		var z: float = reader.take_coordinate()
		var rest: float = reader.take_float(0.0, MOST_WORD)
		if agent != _Agent.NONE:
			_parts.waypoints.prepend(agent, cell, x, z, rest)

const MOST_WORD: float = 1e20
