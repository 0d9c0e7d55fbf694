# Built from src/core/orders/escorts.ts. Edit the source and run "npm run build".
@tool
## Those who follow or flee a node. Each keeps a distance that leaves room for all who are nearer to it.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Arrivals = preload("res://addons/gat/core/orders/arrivals.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")

var _book: _Book
var _arrivals: _Arrivals
# By ring around the node: the area of all who are in the rings inside it, in whole units so that sums have no order.
var _rings: PackedInt64Array = PackedInt64Array()

func _init(book: _Book, arrivals: _Arrivals):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_arrivals = arrivals

## They start at the next review.
func join(agent: int, order: int) -> void:
	_book.records[order + _Order.IS_ASTIR] = 1.0
	_book.records[order + _Order.TIMER] = 0.0
	_book.set_flag(agent, _Duty.IS_NEW, true)

func move_target(order: int, x: float, y: float, z: float) -> void:
	var records: PackedFloat64Array = _book.records
	records[order + _Order.X] = x
	records[order + _Order.Y] = y
	records[order + _Order.Z] = z
	if self._has_moved(order):
		records[order + _Order.IS_ASTIR] = 1.0

func review(order: int) -> void:
	var book: _Book = _book
	var records: PackedFloat64Array = book.records
	var has_moved: bool = self._has_moved(order)
	if has_moved:
		for axis in range(3):
			records[order + _Order.CENTER_X + axis] = records[order + _Order.X + axis]
	self._share_room(order)
	records[order + _Order.IS_ASTIR] = 0.0
	records[order + _Order.TIMER] = INTERVAL + records[order + _Order.MEMBER_COUNT] * INTERVAL_OF_A_MEMBER
	if book.read(order, _Order.KIND) == _Order.KIND_FOLLOW:
		self._review_followers(order, has_moved)
	else:
		self._review_fugitives(order, has_moved)

func _review_followers(order: int, has_moved: bool) -> void:
	var book: _Book = _book
	var x: float = book.records[order + _Order.X]
	var y: float = book.records[order + _Order.Y]
	var z: float = book.records[order + _Order.Z]
	book.list_members(order)
	var route: int = 0
	for agent in book.members:
		if route == 0:
			route = book.routes.route_of(agent)
	if route != 0 and has_moved:
		book.routes.move_shared(route, x, y, z)
	var island: int = -2
	var is_reachable: bool = true
	for agent in book.members:
		var is_new: bool = book.has_flag(agent, _Duty.IS_NEW)
		if book.mark_of(agent, _Duty.STATE) == _Duty.WALKING and book.is_present(agent):
			book.records[order + _Order.IS_ASTIR] = 1.0
		if not is_new and not has_moved:
			continue
		if book.island_of(book.agents.tags[agent + _Agent.CELL]) != island:
			island = book.island_of(book.agents.tags[agent + _Agent.CELL])
			book.footing.locate(x, y, z, island)
			var short: float = sqrt((book.footing.x - x) * (book.footing.x - x) + (book.footing.z - z) * (book.footing.z - z))
			is_reachable = short <= book.records[order + _Order.DISTANCE] or _arrivals.can_reach(agent, x, y, z)
		if is_reachable:
			book.set_flag(agent, _Duty.FALLS_SHORT, false)
		else:
			_arrivals.fall_short(agent)
		book.set_flag(agent, _Duty.IS_NEW, false)
		if is_new:
			book.set_spot(agent, x, y, z)
		book.records[order + _Order.IS_ASTIR] = 1.0
		if is_new and route == 0:
			route = book.routes.share(x, y, z, 0.0)
		if is_new:
			book.send(agent, route)
		elif book.mark_of(agent, _Duty.STATE) != _Duty.WALKING:
			book.begin(agent, _Duty.WALKING)

func _review_fugitives(order: int, has_moved: bool) -> void:
	var book: _Book = _book
	var agent: int = book.read(order, _Order.FIRST_MEMBER)
	while agent != _Agent.NONE:
		if has_moved or book.has_flag(agent, _Duty.IS_NEW):
			book.set_flag(agent, _Duty.IS_BLOCKED | _Duty.IS_NEW, false)
		var is_near: bool = self._measure(order, agent) < book.notes[(agent >> _Duty.SHIFT) + _Duty.EXTRA]
		var stands: bool = book.mark_of(agent, _Duty.STATE) <= _Duty.RETURNING
		if stands and is_near and not book.has_flag(agent, _Duty.IS_BLOCKED):
			book.begin(agent, _Duty.STARTING)
		if book.mark_of(agent, _Duty.STATE) > _Duty.RETURNING and book.is_present(agent):
			book.records[order + _Order.IS_ASTIR] = 1.0
		agent = book.mark_of(agent, _Duty.NEXT_MEMBER)

## Counts them by ring, which ranks them with no sort.
func _share_room(order: int) -> void:
	var book: _Book = _book
	var rings: PackedInt64Array = _rings
	var first: int = book.read(order, _Order.FIRST_MEMBER)
	var nearest: float = INF
	var width: float = INF
	var count: int = 0
	var agent: int = first
	while agent != _Agent.NONE:
		if book.is_present(agent):
			nearest = minf(nearest, self._measure(order, agent))
		width = minf(width, book.agents.words[agent + _Agent.RADIUS])
		count += 1
		agent = book.mark_of(agent, _Duty.NEXT_MEMBER)
	var last: float = float(mini(32 + 8 * count, MOST_RINGS))
	rings.clear()
	rings.resize(int(last) + 2)
	agent = first
	while agent != _Agent.NONE:
		var radius: float = book.agents.words[agent + _Agent.RADIUS]
		var ring: int = int(clampf((self._measure(order, agent) - nearest) / width, 0.0, last))
		book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = ring
		if book.is_present(agent):
			rings[ring + 1] += ceili(radius * radius * UNITS)
		agent = book.mark_of(agent, _Duty.NEXT_MEMBER)
	for ring in range(1, rings.size()):
		rings[ring] += rings[ring - 1]
	var distance: float = book.records[order + _Order.DISTANCE]
	var room: float = FOLLOWER_ROOM if book.read(order, _Order.KIND) == _Order.KIND_FOLLOW else FUGITIVE_ROOM
	agent = first
	while agent != _Agent.NONE:
		var inside: float = float(rings[book.mark_of(agent, _Duty.MARK)]) / UNITS
		book.notes[(agent >> _Duty.SHIFT) + _Duty.EXTRA] = sqrt(distance * distance + inside * room)
		agent = book.mark_of(agent, _Duty.NEXT_MEMBER)

func _measure(order: int, agent: int) -> float:
	return _book.measure_to(agent, _book.records[order + _Order.X], _book.records[order + _Order.Z])

func _has_moved(order: int) -> bool:
	var records: PackedFloat64Array = _book.records
	var shift: float = 0.0
	for axis in range(3):
		shift += absf(records[order + _Order.X + axis] - records[order + _Order.CENTER_X + axis])
	return shift > LEAST_SHIFT

## Seconds.
const INTERVAL: float = 0.2

const INTERVAL_OF_A_MEMBER: float = 0.000005

## Metres that a node moves before those who stand take notice.
const LEAST_SHIFT: float = 0.3

const MOST_RINGS: int = 16384

const UNITS: float = 65536.0

## As multiples of a body's own area. Followers need more, since they fill only the side that they come from.
const FOLLOWER_ROOM: float = 14.0

const FUGITIVE_ROOM: float = 2.2
