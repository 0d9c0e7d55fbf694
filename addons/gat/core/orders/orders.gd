# Built from src/core/orders/orders.ts. Edit the source and run "npm run build".
@tool
## The serial side of all orders: what they need before a step, after it, and when the ground changes.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _Routes = preload("res://addons/gat/core/route/routes.gd")
const _Arrivals = preload("res://addons/gat/core/orders/arrivals.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Escorts = preload("res://addons/gat/core/orders/escorts.gd")
const _Formations = preload("res://addons/gat/core/orders/formations.gd")
const _Gatherings = preload("res://addons/gat/core/orders/gatherings.gd")
const _Hunts = preload("res://addons/gat/core/orders/hunts.gd")
const _Meetings = preload("res://addons/gat/core/orders/meetings.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Pairing = preload("res://addons/gat/core/orders/pairing.gd")
const _Paths = preload("res://addons/gat/core/orders/paths.gd")
const _SavedOrders = preload("res://addons/gat/core/orders/saved_orders.gd")
const _SpotSwaps = preload("res://addons/gat/core/orders/spot_swaps.gd")
const _StandingOrders = preload("res://addons/gat/core/orders/standing_orders.gd")
const _Strolls = preload("res://addons/gat/core/orders/strolls.gd")

var book: _Book
var gatherings: _Gatherings
var meetings: _Meetings
var formations: _Formations
var escorts: _Escorts
var standing: _StandingOrders
var saved: _SavedOrders
var _arrivals: _Arrivals
var _swaps: _SpotSwaps
var _hunts: _Hunts
var _strolls: _Strolls
var _paths: _Paths
var _pairing: _Pairing = _Pairing.new()
# Orders, each after the lowest key of its members, so that sorting them does not depend on their addresses.
var _due: PackedInt64Array = PackedInt64Array()
var _cut_off: PackedInt32Array = PackedInt32Array()
var _hunting_parties: PackedInt32Array = PackedInt32Array()

func _init(agents: _Agents, ground: _Ground, routes: _Routes):
	# ERROR: Unsupported expression: SuperKeyword
	book = _Book.new(agents, ground, routes)
	_arrivals = _Arrivals.new(book)
	gatherings = _Gatherings.new(book, _arrivals, _pairing)
	meetings = _Meetings.new(book, gatherings)
	formations = _Formations.new(book, _arrivals, _pairing)
	escorts = _Escorts.new(book, _arrivals)
	_swaps = _SpotSwaps.new(book)
	_hunts = _Hunts.new(book, _arrivals)
	_strolls = _Strolls.new(book)
	_paths = _Paths.new(book, _arrivals)
	standing = _StandingOrders.new(book, escorts, _strolls, _paths)
	saved = _SavedOrders.new(book, standing, _hunts)

func fit(count: int) -> void:
	book.fit(count)

func drop(agent: int) -> void:
	book.clear_duty(agent)

## It joined, or a script moved it.
func note_placed(agent: int) -> void:
	var book: _Book = self.book
	var kind: int = book.mark_of(agent, _Duty.KIND)
	var state: int = book.mark_of(agent, _Duty.STATE)
	if kind == _Order.KIND_NONE and not book.has_flag(agent, _Duty.IS_OWN):
		standing.resume_behavior(agent)
	elif kind == _Order.KIND_PATH and state == _Duty.MARCHING:
		book.begin(agent, _Duty.STARTING)
	elif kind == _Order.KIND_FOLLOW or kind == _Order.KIND_FLEE:
		escorts.join(agent, book.mark_of(agent, _Duty.ORDER))
	if book.mark_of(agent, _Duty.STATE) <= _Duty.RETURNING:
		book.begin(agent, _Duty.BRAKING)

func prepare(seconds: float) -> void:
	var book: _Book = self.book
	var records: PackedFloat64Array = book.records
	meetings.gather()
	_strolls.advance(seconds)
	_due.clear()
	_hunting_parties.clear()
	for order in range(_Order.SIZE, records.size(), _Order.SIZE):
		var kind: int = book.read(order, _Order.KIND)
		if kind == _Order.KIND_CHASE and not _hunting_parties.has(book.read(order, _Order.PARTY)):
			_hunting_parties.append(book.read(order, _Order.PARTY))
		if records[order + _Order.IS_ASTIR] == 0.0:
			continue
		records[order + _Order.TIMER] -= seconds
		if kind == _Order.KIND_FORMATION:
			formations.advance(order, seconds)
		if records[order + _Order.TIMER] <= 0.0:
			self._add_due(order)
	_due.sort()
	for key in _due:
		var order: int = key & ORDER_MASK
		if book.read(order, _Order.KIND) == _Order.KIND_FORMATION:
			formations.review(order)
		else:
			escorts.review(order)
	_hunts.timer = 0.0 if _hunting_parties.is_empty() else _hunts.timer - seconds
	_hunting_parties.sort()
	if _hunts.timer < 0.0:
		_hunts.run_round(_hunting_parties)

func answer(agent: int, asks: int) -> void:
	var book: _Book = self.book
	var kind: int = book.mark_of(agent, _Duty.KIND)
	var starts: bool = (asks & _Duty.ASKS_START) != 0
	var ends: bool = (asks & _Duty.ASKS_END) != 0
	if kind == _Order.KIND_CHASE:
		if ends:
			_hunts.come_in_reach(agent)
		elif starts:
			_hunts.wait(agent, _Agent.NONE)
		else:
			_hunts.meet_blocker(agent)
	elif kind == _Order.KIND_WANDER:
		if starts:
			_strolls.set_off(agent)
		else:
			_strolls.pause(agent)
	elif starts:
		_paths.set_off(agent)
	elif ends and book.mark_of(agent, _Duty.STATE) == _Duty.MARCHING:
		_paths.reach_end(agent)
	elif (ends or (asks & _Duty.ASKS_BETTER_SPOT) != 0) and _swaps.improve(agent):
		return
	elif ends:
		_arrivals.arrive(agent)
	elif (asks & _Duty.ASKS_BLOCKED) != 0:
		_arrivals.meet_blocker(agent)

## Those who were cut off try again, and groups and formations find their places anew. The reports from `first_report` on
## are of routes that were cut, which matters only to one whose goal is the end of its order.
func follow_ground(first_report: int) -> void:
	var book: _Book = self.book
	var reports: PackedInt32Array = book.agents.reports
	_cut_off.clear()
	for at in range(first_report, reports.size(), _Exchange.REPORT_SIZE + 1):
		_cut_off.append(book.agents.find(reports[at], reports[at + 1 + _Exchange.REPORT_ID]))
	reports.resize(first_report)
	_due.clear()
	for order in range(_Order.SIZE, book.records.size(), _Order.SIZE):
		self._add_due(order)
	_due.sort()
	for key in _due:
		var order: int = key & ORDER_MASK
		var kind: int = book.read(order, _Order.KIND)
		if kind == _Order.KIND_MOVE:
			gatherings.follow_ground(order)
		elif kind == _Order.KIND_FORMATION:
			formations.follow_ground(order)
	for party in range(book.agents.parties.count):
		for id in range(book.agents.parties.sizes[party]):
			self._follow_ground_of(book.agents.find(party, id))
	for agent in _cut_off:
		_arrivals.note_cut_off(agent)

func _follow_ground_of(agent: int) -> void:
	var book: _Book = self.book
	var kind: int = book.mark_of(agent, _Duty.KIND)
	var order: int = book.mark_of(agent, _Duty.ORDER)
	if book.mark_of(agent, _Duty.STATE) <= _Duty.RETURNING and book.agents.is_awake(agent):
		book.enter(agent, _Duty.BRAKING)
	if kind == _Order.KIND_FOLLOW or kind == _Order.KIND_FLEE:
		escorts.join(agent, order)
	if not book.has_flag(agent, _Duty.FALLS_SHORT):
		return
	if kind == _Order.KIND_MOVE and order == _Order.NONE:
		_arrivals.try_again(agent)
	if kind != _Order.KIND_PATH:
		return
	book.set_flag(agent, _Duty.FALLS_SHORT | _Duty.IS_DONE, false)
	book.begin(agent, _Duty.STARTING)

func _add_due(order: int) -> void:
	var agent: int = book.read(order, _Order.FIRST_MEMBER)
	if agent == _Agent.NONE:
		return
	var lowest: int = book.agents.tags[agent + _Agent.KEY]
	while agent != _Agent.NONE:
		lowest = mini(lowest, book.agents.tags[agent + _Agent.KEY])
		agent = book.mark_of(agent, _Duty.NEXT_MEMBER)
	_due.append((lowest << ORDER_BITS) + order)

const ORDER_BITS: int = 31

const ORDER_MASK: int = 2147483647
