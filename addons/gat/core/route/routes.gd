# Built from src/core/route/routes.ts. Edit the source and run "npm run build".
@tool
## How agents get to their goals. These calls are serial, and lanes use a _Guide.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Report = preload("res://addons/gat/core/agents/report.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Destination = preload("res://addons/gat/core/route/destination.gd")
const _Dispatch = preload("res://addons/gat/core/route/dispatch.gd")
const _FieldWork = preload("res://addons/gat/core/route/field_work.gd")
const _FlowFields = preload("res://addons/gat/core/route/flow_fields.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _SearchWork = preload("res://addons/gat/core/route/search_work.gd")
const _SharedGoals = preload("res://addons/gat/core/route/shared_goals.gd")
const _TautPath = preload("res://addons/gat/core/route/taut_path.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")

var agents: _Agents
var ground: _Ground
var parts: _RouteParts
var dispatch: _Dispatch
var field_work: _FieldWork
var search_work: _SearchWork
var destination: _Destination
## The result of `trace`: x, y and z of each point.
var traced: PackedFloat64Array = PackedFloat64Array()
## Steps on a mesh, counted round and round up to FORGET_PERIOD.
var clock: int = 0
var _footing: _Footing

func _init(all_agents: _Agents, the_ground: _Ground):
	# ERROR: Unsupported expression: SuperKeyword
	agents = all_agents
	ground = the_ground
	parts = _RouteParts.new(all_agents, the_ground)
	_footing = _Footing.new(the_ground)
	destination = _Destination.new(parts, _footing)
	dispatch = _Dispatch.new(parts)
	field_work = _FieldWork.new(parts)
	search_work = _SearchWork.new(parts, dispatch)

func fit(count: int) -> void:
	parts.travellers.fit(count)

## Does a step's share of the work on routes.
func prepare(seconds: float) -> void:
	parts.seconds = seconds
	parts.shared.sweep()
	if parts.junctions.count == 0:
		return
	clock = (clock + 1) % FORGET_PERIOD
	if clock == 0:
		dispatch.demands.fill(0)
	if clock % COUNT_PERIOD == 0:
		field_work.count_crowd()
	search_work.work()
	field_work.work()

func answer(agent: int, asks: int) -> void:
	var field: int = parts.travellers.read(agent, _Traveller.FIELD)
	if parts.travellers.read(agent, _Traveller.STATE) == _Traveller.STATE_NO_GOAL:
		return
	if (asks & _Traveller.ASKS_ROUTE) != 0:
		dispatch.choose_route(agent)
	elif field != 0:
		parts.fields.is_urgent[field] = 1

## Returns a shared route for many who go to or near a point, or 0 if there are too many. It lasts while an agent uses it.
## The spread does not matter: each agent leaves the route where its own goal needs that.
func share(x: float, y: float, z: float, _spread: float) -> int:
	return parts.shared.obtain(_Destination.limit(x), _Destination.limit(y), _Destination.limit(z))

## The shared route that the agent was sent by, or 0.
func route_of(agent: int) -> int:
	return parts.shared.handles[parts.travellers.read(agent, _Traveller.SHARED_GOAL)]

func move_shared(route: int, x: float, y: float, z: float) -> void:
	var shared: _SharedGoals = parts.shared
	var fields: _FlowFields = parts.fields
	var slot: int = shared.find_slot(route)
	if slot == 0 or not is_finite(x + y + z):
		return
	var old_x: float = shared.x[slot]
	var old_y: float = shared.y[slot]
	var old_z: float = shared.z[slot]
	var moved: float = absf(x - old_x) + absf(y - old_y) + absf(z - old_z)
	if moved < LEAST_MOVE * ground.cell_size:
		return
	shared.move(slot, _Destination.limit(x), _Destination.limit(y), _Destination.limit(z))
	for field in range(1, fields.end):
		if fields.x[field] != old_x or fields.y[field] != old_y or fields.z[field] != old_z:
			continue
		fields.x[field] = shared.x[slot]
		fields.y[field] = shared.y[slot]
		fields.z[field] = shared.z[slot]
		fields.is_stale[field] = 1
		if moved > FAR_MOVE * ground.cell_size:
			fields.is_urgent[field] = 1

## Gives it a goal, with a shared route or 0. Returns false if it can only go to the nearest point.
func send(agent: int, x: float, y: float, z: float, route: int) -> bool:
	var travellers: _Travellers = parts.travellers
	self.use_shared(agent, route)
	parts.waypoints.release_path(agent)
	travellers.write(agent, _Traveller.STATE, _Traveller.STATE_WAITING)
	travellers.write(agent, _Traveller.TIMER, 0)
	var is_reached: bool = destination.choose(agent, x, y, z)
	dispatch.choose_route(agent)
	return is_reached

func use_shared(agent: int, route: int) -> void:
	var slot: int = parts.shared.find_slot(route)
	parts.shared.add_users(slot, 1)
	parts.shared.add_users(parts.travellers.read(agent, _Traveller.SHARED_GOAL), -1)
	parts.travellers.write(agent, _Traveller.SHARED_GOAL, slot)

func drop(agent: int) -> void:
	if parts.travellers.read(agent, _Traveller.STATE) == _Traveller.STATE_NO_GOAL:
		return
	self.use_shared(agent, 0)
	parts.fields.leave(agent)
	parts.queue.remove(agent)
	parts.waypoints.release_path(agent)
	parts.travellers.erase(agent)

## Forgets the jams and closes all fields. Their users will ask for a route again.
func forget_fields() -> void:
	parts.jams.reset()
	parts.fields.reset(parts.junctions.count)
	dispatch.demands.fill(0)

func follow_ground() -> void:
	# The junctions look along lines, which reads the jams.
	parts.jams.reset()
	parts.junctions.rebuild()
	self.forget_fields()
	for party in range(agents.parties.count):
		for id in range(agents.parties.sizes[party]):
			self._reroute(agents.find(party, id))

## Finds its goal on the ground again, and a new route to it. It finishes its leg meanwhile.
func _reroute(agent: int) -> void:
	var travellers: _Travellers = parts.travellers
	if travellers.read(agent, _Traveller.STATE) == _Traveller.STATE_NO_GOAL:
		return
	var words: PackedFloat64Array = agents.words
	var old_x: float = words[agent + _Agent.GOAL_X]
	var old_z: float = words[agent + _Agent.GOAL_Z]
	var was_reached: bool = travellers.read(agent, _Traveller.IS_CUT_OFF) == 0
	var is_reached: bool = destination.choose_again(agent)
	var is_present: bool = agents.tags[agent + _Agent.MODE] != _Agent.MODE_ABSENT
	if was_reached and not is_reached and is_present:
		agents.report(_Report.UNREACHABLE, agent, _Agent.NONE)
	if absf(words[agent + _Agent.GOAL_X] - old_x) + absf(words[agent + _Agent.GOAL_Z] - old_z) > 0.01:
		agents.wake(agent)
	parts.waypoints.release_path(agent)
	travellers.write(agent, _Traveller.TIMER, 0)
	if agents.is_awake(agent):
		dispatch.choose_route(agent)
	else:
		parts.queue.remove(agent)

## Searches a path at once, into `traced`, with both ends. Returns false if it ends at the nearest point instead.
func trace(x: float, y: float, z: float, to_x: float, to_y: float, to_z: float) -> bool:
	var footing: _Footing = _footing
	traced.clear()
	footing.locate(_Destination.limit(x), _Destination.limit(y), _Destination.limit(z), -1)
	var cell: int = footing.cell
	self._add_traced(footing.x, footing.y, footing.z)
	footing.locate(_Destination.limit(to_x), _Destination.limit(to_y), _Destination.limit(to_z), -1)
	var is_apart: bool = cell >= 0 and ground.islands[footing.cell] != ground.islands[cell]
	if is_apart:
		footing.locate(_Destination.limit(to_x), _Destination.limit(to_y), _Destination.limit(to_z), ground.islands[cell])
	if cell >= 0:
		var path: _TautPath = search_work.path
		path.find_path(cell, traced[0], traced[2], footing.cell, footing.x, footing.z, _SearchWork.GREED)
		for index in range(1, path.turns.size() - 1):
			var point: int = path.turns[index]
			self._add_traced(path.x[point], ground.centers[path.cells[point] * 3 + 1], path.z[point])
	self._add_traced(footing.x, footing.y, footing.z)
	return not is_apart and absf(footing.x - to_x) + absf(footing.z - to_z) <= 2.0 * _Destination.MARGIN

func _add_traced(x: float, y: float, z: float) -> void:
	traced.append(x)
	traced.append(y)
	traced.append(z)

## In steps: how often the crowd is counted, and how often the demand for fields is forgotten.
const COUNT_PERIOD: int = 8

const FORGET_PERIOD: int = 128

## A shared route follows its point in moves of at least this, in cell sizes. After a far one, its users wait for it.
const LEAST_MOVE: float = 0.5

const FAR_MOVE: float = 4.0
