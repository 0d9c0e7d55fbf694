# Built from src/core/orders/book.ts. Edit the source and run "npm run build".
@tool
## All orders, and each agent's duty. An order lasts while it has a member.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _WakeHeap = preload("res://addons/gat/core/play/wake_heap.gd")
const _Guide = preload("res://addons/gat/core/route/guide.gd")
const _Routes = preload("res://addons/gat/core/route/routes.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Sites = preload("res://addons/gat/core/orders/sites.gd")
const _Tracks = preload("res://addons/gat/core/orders/tracks.gd")

var agents: _Agents
var ground: _Ground
var routes: _Routes
## For serial work.
var footing: _Footing
var guide: _Guide
var records: PackedFloat64Array = PackedFloat64Array()
var notes: PackedFloat32Array = PackedFloat32Array()
var marks: PackedInt32Array = PackedInt32Array()
var tracks: _Tracks = _Tracks.new(self.records)
var sites: _Sites = _Sites.new(self.marks)
## When each wanderer's pause ends, by its duty's number. The clock counts whole milliseconds, so that sums are exact.
var pauses: _WakeHeap = _WakeHeap.new()
var clock: float = 0.0
## Those who were sent to a point on their own since the last step. Their duties have IS_NEW.
var newcomers: PackedInt32Array = PackedInt32Array()
## The result of `list_members`.
var members: PackedInt32Array = PackedInt32Array()
var _free_orders: PackedInt32Array = PackedInt32Array()

func _init(all_agents: _Agents, the_ground: _Ground, all_routes: _Routes):
	# ERROR: Unsupported expression: SuperKeyword
	agents = all_agents
	ground = the_ground
	routes = all_routes
	footing = _Footing.new(the_ground)
	guide = _Guide.new(all_routes, footing)
	records.resize(_Order.SIZE)

func fit(count: int) -> void:
	notes.resize(count * _Duty.SIZE)
	marks.resize(count * _Duty.SIZE)
	pauses.places.resize(count)
	sites.fit(count)

## It counts as its own first member, until `release`.
func open(party: int, kind: int) -> int:
	var order: int = records.size()
	if _free_orders.is_empty():
		records.resize(order + _Order.SIZE)
	else:
		order = _free_orders[_free_orders.size() - 1]
		_free_orders.resize(_free_orders.size() - 1)
	records[order + _Order.KIND] = float(kind)
	records[order + _Order.PARTY] = float(party)
	self.retain(order)
	return order

func retain(order: int) -> void:
	if order != _Order.NONE:
		records[order + _Order.MEMBER_COUNT] += 1.0

func release(order: int) -> void:
	if order == _Order.NONE:
		return
	records[order + _Order.MEMBER_COUNT] -= 1.0
	if records[order + _Order.MEMBER_COUNT] > 0.0:
		return
	tracks.remove(order)
	for offset in range(_Order.SIZE):
		records[order + offset] = 0.0
	_free_orders.append(order)

func read(order: int, field: int) -> int:
	return int(records[order + field])

## Gives an agent a fresh duty, in which it comes to a stop.
func appoint(agent: int, kind: int, order: int, flags: int) -> void:
	var duty: int = agent >> _Duty.SHIFT
	self.clear_duty(agent)
	marks[duty + _Duty.KIND] = kind
	marks[duty + _Duty.FLAGS] = flags
	self.enlist(agent, order)
	self.begin(agent, _Duty.BRAKING)

func enlist(agent: int, order: int) -> void:
	if order == _Order.NONE:
		return
	var duty: int = agent >> _Duty.SHIFT
	var next: int = self.read(order, _Order.FIRST_MEMBER)
	marks[duty + _Duty.ORDER] = order
	marks[duty + _Duty.NEXT_MEMBER] = next
	if next != _Agent.NONE:
		marks[(next >> _Duty.SHIFT) + _Duty.PREVIOUS_MEMBER] = agent
	records[order + _Order.FIRST_MEMBER] = float(agent)
	self.retain(order)

func clear_duty(agent: int) -> void:
	var marks: PackedInt32Array = self.marks
	var duty: int = agent >> _Duty.SHIFT
	var order: int = marks[duty + _Duty.ORDER]
	if order != _Order.NONE:
		var next: int = marks[duty + _Duty.NEXT_MEMBER]
		var previous: int = marks[duty + _Duty.PREVIOUS_MEMBER]
		if previous == _Agent.NONE:
			records[order + _Order.FIRST_MEMBER] = float(next)
		else:
			marks[(previous >> _Duty.SHIFT) + _Duty.NEXT_MEMBER] = next
		if next != _Agent.NONE:
			marks[(next >> _Duty.SHIFT) + _Duty.PREVIOUS_MEMBER] = previous
		sites.remove(agent)
		pauses.put(agent >> _Agent.SIZE_SHIFT, INF)
		self.release(order)
	for offset in range(_Duty.SIZE):
		marks[duty + offset] = 0
		notes[duty + offset] = 0.0

## Wakes it, to start on a state from where it is.
func begin(agent: int, state: int) -> void:
	self.enter(agent, state)
	agents.wake(agent)

## The same for a lane's own agent.
func enter(agent: int, state: int) -> void:
	var duty: int = agent >> _Duty.SHIFT
	marks[duty + _Duty.STATE] = state
	notes[duty + _Duty.HOME_X] = agents.words[agent + _Agent.X]
	notes[duty + _Duty.HOME_Z] = agents.words[agent + _Agent.Z]
	notes[duty + _Duty.BEST] = 0.0
	notes[duty + _Duty.TIMER] = 0.0

func set_spot(agent: int, x: float, y: float, z: float) -> void:
	var duty: int = agent >> _Duty.SHIFT
	notes[duty + _Duty.SPOT_X] = x
	notes[duty + _Duty.SPOT_Y] = y
	notes[duty + _Duty.SPOT_Z] = z

## Has it walk to its spot. Returns false if it can only get near.
func send(agent: int, route: int) -> bool:
	var at: int = agent >> _Duty.SHIFT
	var notes: PackedFloat32Array = self.notes
	self.begin(agent, _Duty.WALKING)
	return routes.send(agent, notes[at + _Duty.SPOT_X], notes[at + _Duty.SPOT_Y], notes[at + _Duty.SPOT_Z], route)

func mark_of(agent: int, field: int) -> int:
	return marks[(agent >> _Duty.SHIFT) + field]

func has_flag(agent: int, flag: int) -> bool:
	return (marks[(agent >> _Duty.SHIFT) + _Duty.FLAGS] & flag) != 0

func set_flag(agent: int, flag: int, is_set: bool) -> void:
	var at: int = (agent >> _Duty.SHIFT) + _Duty.FLAGS
	marks[at] = marks[at] | flag if is_set else marks[at] & ~flag

func is_newcomer(agent: int) -> bool:
	return self.mark_of(agent, _Duty.KIND) == _Order.KIND_MOVE and self.has_flag(agent, _Duty.IS_NEW)

func is_present(agent: int) -> bool:
	return agents.tags[agent + _Agent.MODE] != _Agent.MODE_ABSENT

## Takes a key plus one. NONE for 0, and for one that is absent.
func find_present(key: int) -> int:
	if key <= 0:
		return _Agent.NONE
	var agent: int = agents.find((key - 1) >> _Agent.KEY_SHIFT, (key - 1) & ((1 << _Agent.KEY_SHIFT) - 1))
	return agent if self.is_present(agent) else _Agent.NONE

## Along the ground.
func measure_to(agent: int, x: float, z: float) -> float:
	var way_x: float = x - agents.words[agent + _Agent.X]
	var way_z: float = z - agents.words[agent + _Agent.Z]
	return sqrt(way_x * way_x + way_z * way_z)

func island_of(cell: int) -> int:
	return -1 if cell < 0 else ground.islands[cell]

## By id, since the order of the list itself depends on what happened before.
func list_members(order: int) -> void:
	var members: PackedInt32Array = self.members
	members.clear()
	var agent: int = self.read(order, _Order.FIRST_MEMBER)
	while agent != _Agent.NONE:
		members.append(agents.tags[agent + _Agent.ID])
		agent = self.mark_of(agent, _Duty.NEXT_MEMBER)
	members.sort()
	var party: int = self.read(order, _Order.PARTY)
	for index in range(members.size()):
		members[index] = agents.find(party, members[index])
