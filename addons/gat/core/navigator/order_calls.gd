# Built from src/core/navigator/order_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that give orders. They pass over ids that a party does not have, and do nothing with bad numbers.
extends "res://addons/gat/core/navigator/agent_calls.gd"

const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _OrderCheck = preload("res://addons/gat/core/orders/order_check.gd")
const _AgentCalls = preload("res://addons/gat/core/navigator/agent_calls.gd")

var _ordered: PackedInt32Array = PackedInt32Array()
var _marchers: PackedInt32Array = PackedInt32Array()
var _stragglers: PackedInt32Array = PackedInt32Array()

func move_agents_to(party: int, ids: PackedInt32Array, point: Vector3) -> void:
	if not _OrderCheck.is_near(point.x, point.y, point.z):
		return
	self._list_ordered(party, ids)
	orders.gatherings.send_group(_ordered, point.x, point.y, point.z, true)
	if _ordered.size() == 1:
		orders.meetings.add(_ordered[0])

## Takes three floats for each id.
func move_agents_to_points(party: int, ids: PackedInt32Array, points: PackedFloat32Array) -> void:
	if points.size() != ids.size() * 3:
		return
	for index in range(ids.size()):
		var agent: int = agents.find(party, ids[index])
		var at: int = index * 3
		if agent != _Agent.NONE and _OrderCheck.is_near(points[at], points[at + 1], points[at + 2]):
			orders.gatherings.send_alone(agent, points[at], points[at + 1], points[at + 2])

func halt_agents(party: int, ids: PackedInt32Array) -> void:
	self._list_ordered(party, ids)
	for agent in _ordered:
		orders.standing.join(agent, _Order.NONE, _Duty.IS_OWN)

## Takes three floats for each id.
func set_wanted_velocities(party: int, ids: PackedInt32Array, velocities: PackedFloat32Array) -> void:
	var book: _Book = orders.book
	if velocities.size() != ids.size() * 3:
		return
	for index in range(ids.size()):
		var agent: int = agents.find(party, ids[index])
		var x: float = velocities[index * 3]
		var z: float = velocities[index * 3 + 2]
		if agent == _Agent.NONE or not _OrderCheck.is_near(x, 0.0, z):
			continue
		var is_still: bool = x == 0.0 and z == 0.0
		var is_driven: bool = book.mark_of(agent, _Duty.KIND) == _Order.KIND_VELOCITY
		# Those who are told to stand in every frame may sleep.
		if is_still and is_driven and book.mark_of(agent, _Duty.STATE) != _Duty.WALKING:
			continue
		if not is_driven:
			book.appoint(agent, _Order.KIND_VELOCITY, _Order.NONE, _Duty.IS_OWN)
		if not is_driven:
			routes.drop(agent)
		book.set_spot(agent, x, 0.0, z)
		book.begin(agent, _Duty.BRAKING if is_still else _Duty.WALKING)

## Any order from a formation to wandering, by its settings. Only a path has points.
func give_order(party: int, ids: PackedInt32Array, settings: PackedFloat64Array, points: PackedFloat32Array) -> void:
	if not self._accepts_order(party, settings, points) or int(settings[_Order.KIND]) < _Order.KIND_FORMATION:
		return
	self._list_ordered(party, ids)
	if _ordered.is_empty():
		return
	var before: int = agents.find(party, agents.tags[_ordered[0] + _Agent.ID] - 1)
	var is_formation: bool = int(settings[_Order.KIND]) == _Order.KIND_FORMATION
	var order: int = orders.standing.open(party, settings, points) if is_formation else orders.standing.open_shared(party, settings, points, orders.book.mark_of(before, _Duty.ORDER))
	if is_formation:
		self._form_up(order, settings)
	else:
		for agent in _ordered:
			orders.standing.join(agent, order, _Duty.IS_OWN)
	orders.book.release(order)

## The order of all who have none of their own, now and later.
func set_behavior(party: int, settings: PackedFloat64Array, points: PackedFloat32Array) -> void:
	if not self._accepts_order(party, settings, points):
		return
	var kind: int = int(settings[_Order.KIND])
	if kind == _Order.KIND_NONE or kind >= _Order.KIND_FOLLOW:
		orders.standing.set_behavior(party, settings, points)

func resume_behavior(party: int, ids: PackedInt32Array) -> void:
	self._list_ordered(party, ids)
	for agent in _ordered:
		orders.standing.resume_behavior(agent)

## Returns whether any order follows or flees that node.
func move_target(party: int, target: int, point: Vector3) -> bool:
	return (not _OrderCheck.is_near(point.x, point.y, point.z) or orders.standing.move_target(party, target, point.x, point.y, point.z))

## Returns how many halted.
func end_target(party: int, target: int) -> int:
	return orders.standing.end_target(party, target) if agents.parties.has_party(party) else 0

## One that has arrived has none.
func get_order_kind(party: int, id: int) -> int:
	var agent: int = agents.find(party, id)
	if agent == _Agent.NONE:
		return _Order.KIND_NONE
	var is_over: bool = orders.book.has_flag(agent, _Duty.IS_DONE) and not orders.book.has_flag(agent, _Duty.FALLS_SHORT)
	return _Order.KIND_NONE if is_over else orders.book.mark_of(agent, _Duty.KIND)

## For each id, the party of its prey or that one's id, or -1.
func list_prey(party: int, ids: PackedInt32Array, wants_party: bool) -> PackedInt32Array:
	var book: _Book = orders.book
	_ordered.resize(ids.size())
	for index in range(ids.size()):
		var agent: int = agents.find(party, ids[index])
		var is_chaser: bool = agent != _Agent.NONE and book.mark_of(agent, _Duty.KIND) == _Order.KIND_CHASE
		var prey: int = book.find_present(book.mark_of(agent, _Duty.MARK)) if is_chaser else _Agent.NONE
		_ordered[index] = -1 if prey == _Agent.NONE else agents.tags[prey + (_Agent.PARTY if wants_party else _Agent.ID)]
	return _ordered.duplicate()

## Those who are absent, or cut off from the first, go to the point on their own.
func _form_up(order: int, settings: PackedFloat64Array) -> void:
	var book: _Book = orders.book
	var island: int = -2
	_marchers.clear()
	_stragglers.clear()
	for agent in _ordered:
		var own_island: int = book.island_of(agents.tags[agent + _Agent.CELL])
		if island == -2 and book.is_present(agent):
			island = own_island
		if book.is_present(agent) and own_island == island:
			_marchers.append(agent)
		else:
			_stragglers.append(agent)
	if not _marchers.is_empty():
		orders.formations.form_up(order, _marchers)
	orders.gatherings.send_group(_stragglers, settings[_Order.X], settings[_Order.Y], settings[_Order.Z], true)

func _accepts_order(party: int, settings: PackedFloat64Array, points: PackedFloat32Array) -> bool:
	if not agents.parties.has_party(party) or not _OrderCheck.accepts_settings(settings, 0):
		return false
	return int(settings[_Order.KIND]) != _Order.KIND_PATH or _OrderCheck.accepts_points(points)

## The agents, by id and each once.
func _list_ordered(party: int, ids: PackedInt32Array) -> void:
	var ordered: PackedInt32Array = _ordered
	ordered.clear()
	ordered.append_array(ids)
	ordered.sort()
	var kept: int = 0
	for index in range(ordered.size()):
		var agent: int = agents.find(party, ordered[index])
		if agent == _Agent.NONE or (kept > 0 and ordered[kept - 1] == agent):
			continue
		ordered[kept] = agent
		kept += 1
	ordered.resize(kept)
