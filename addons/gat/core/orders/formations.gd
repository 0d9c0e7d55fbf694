# Built from src/core/orders/formations.ts. Edit the source and run "npm run build".
@tool
## Marches a formation along its track. It waits for those who lag, and deals the slots out again when they are in disorder.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Arrivals = preload("res://addons/gat/core/orders/arrivals.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Gatherings = preload("res://addons/gat/core/orders/gatherings.gd")
const _MarchTrack = preload("res://addons/gat/core/orders/march_track.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Pairing = preload("res://addons/gat/core/orders/pairing.gd")
const _Ranks = preload("res://addons/gat/core/orders/ranks.gd")
const _SlotDealer = preload("res://addons/gat/core/orders/slot_dealer.gd")

var _book: _Book
var _arrivals: _Arrivals
var _pairing: _Pairing
var _track: _MarchTrack
var _slots: _SlotDealer
var _group: PackedInt32Array = PackedInt32Array()

func _init(book: _Book, arrivals: _Arrivals, pairing: _Pairing):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_arrivals = arrivals
	_pairing = pairing
	_track = _MarchTrack.new(book)
	_slots = _SlotDealer.new(book, pairing)

## The members must be present, and on one island.
func form_up(order: int, members: PackedInt32Array) -> void:
	var book: _Book = _book
	var records: PackedFloat64Array = book.records
	var given: float = records[order + _Order.DISTANCE]
	var usual: float = _Gatherings.choose_spacing(book, members)
	var spacing: float = maxf(given, usual * TIGHTEST) if given > 0.0 else usual * USUAL
	var places: PackedFloat64Array = _pairing.places
	_pairing.clear()
	_Ranks.lay_out(_pairing, book.read(order, _Order.MODE), members.size(), book.read(order, _Order.LIMIT), spacing)
	records[order + _Order.SPACING] = spacing
	for index in range(members.size()):
		book.appoint(members[index], _Order.KIND_FORMATION, order, _Duty.IS_OWN)
		book.routes.drop(members[index])
		book.set_spot(members[index], places[index * 2], 0.0, places[index * 2 + 1])
		book.begin(members[index], _Duty.MARCHING)
		records[order + _Order.RADIUS] = maxf(records[order + _Order.RADIUS], absf(places[index * 2]))
	self._set_out(order)

## Lays a new track from where they are. One that stopped short forms up again if there is a way now.
func follow_ground(order: int) -> void:
	if _book.tracks.count_points(order) > 0:
		self._set_out(order)
	elif self._may_go_on(order):
		_book.retain(order)
		self.form_up(order, _group)
		_book.release(order)

func advance(order: int, seconds: float) -> void:
	var records: PackedFloat64Array = _book.records
	var left: float = maxf(self._measure_track(order) - records[order + _Order.PROGRESS], 0.0)
	var share: float = minf(1.0, seconds / EASING)
	var pace: float = lerpf(records[order + _Order.PACE], records[order + _Order.WANTED_PACE], share)
	var is_last: bool = pace * seconds >= left
	records[order + _Order.PACE] = 0.0 if is_last else pace
	records[order + _Order.PROGRESS] += pace * seconds
	if is_last:
		records[order + _Order.PROGRESS] = self._measure_track(order)
	if is_last and left > 0.0:
		records[order + _Order.TIMER] = 0.0

func review(order: int) -> void:
	var book: _Book = _book
	var records: PackedFloat64Array = book.records
	var spacing: float = records[order + _Order.SPACING]
	self._list_present(order)
	var lag: float = 0.0
	var slowest: float = INF
	var sum: float = 0.0
	for agent in _group:
		var is_held: bool = book.agents.tags[agent + _Agent.MODE] == _Agent.MODE_HELD
		if not is_held:
			lag += minf(book.notes[(agent >> _Duty.SHIFT) + _Duty.BEST] / spacing, MOST_LAG)
		slowest = minf(slowest, book.agents.words[agent + _Agent.SPEED])
		sum += book.agents.words[agent + _Agent.SPEED]
	var count: float = maxf(float(_group.size()), 1.0)
	var pace: float = 0.0 if _group.is_empty() else maxf(slowest, (SLOWEST * sum) / count)
	records[order + _Order.WANTED_PACE] = pace * clampf(1.3 - (0.7 * lag) / count, CREEP, 1.0)
	records[order + _Order.TIMER] = INTERVAL + count * INTERVAL_OF_A_MEMBER
	if lag > DISORDER * count:
		_slots.deal(order, _group)
	if records[order + _Order.PROGRESS] >= self._measure_track(order) and self._is_dressed(order, lag / count):
		_slots.send_to_last(order, _group)

## Whether it is in good order, or as good as it will get.
func _is_dressed(order: int, lag: float) -> bool:
	var records: PackedFloat64Array = _book.records
	var is_better: bool = records[order + _Order.LEAST_LAG] == 0.0 or lag < 0.97 * records[order + _Order.LEAST_LAG]
	if is_better:
		records[order + _Order.LEAST_LAG] = lag
	records[order + _Order.IDLE_REVIEWS] = 0.0 if is_better else records[order + _Order.IDLE_REVIEWS] + 1.0
	return lag < 0.5 * DISORDER or records[order + _Order.IDLE_REVIEWS] >= MOST_IDLE_REVIEWS

func _set_out(order: int) -> void:
	var book: _Book = _book
	var words: PackedFloat64Array = book.agents.words
	var records: PackedFloat64Array = book.records
	var group: PackedInt32Array = _group
	self._list_present(order)
	if group.is_empty():
		return
	var x: float = 0.0
	var z: float = 0.0
	var depth: float = 0.0
	for agent in group:
		x += words[agent + _Agent.X] / float(group.size())
		z += words[agent + _Agent.Z] / float(group.size())
		depth = maxf(depth, book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z])
	var middle: int = group[0]
	for agent in group:
		if book.measure_to(agent, x, z) < book.measure_to(middle, x, z):
			middle = agent
	var footing: _Footing = book.footing
	footing.cast(book.agents.tags[middle + _Agent.CELL], words[middle + _Agent.X], words[middle + _Agent.Z], x, z, 256)
	_track.lay(order, middle, footing.x, footing.z, depth)
	var start: int = roundi(maxf(records[order + _Order.PROGRESS] - 0.5 * depth, 0.0) / records[order + _Order.TRACK_STEP])
	var is_reachable: bool = _arrivals.can_reach_goal(middle, order)
	for agent in book.members:
		book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = start
		if not is_reachable:
			_arrivals.fall_short(agent)
		else:
			book.set_flag(agent, _Duty.FALLS_SHORT, false)
	records[order + _Order.IS_ASTIR] = 1.0
	records[order + _Order.LEAST_LAG] = 0.0
	records[order + _Order.TIMER] = FIRST_REVIEW
	_slots.deal(order, _group)

func _may_go_on(order: int) -> bool:
	self._list_present(order)
	var first: int = _Agent.NONE if _group.is_empty() else _group[0]
	return (first != _Agent.NONE and _book.has_flag(first, _Duty.FALLS_SHORT) and _arrivals.can_reach_goal(first, order))

func _list_present(order: int) -> void:
	_book.list_members(order)
	_group.clear()
	for agent in _book.members:
		if _book.is_present(agent):
			_group.append(agent)

func _measure_track(order: int) -> float:
	return _book.records[order + _Order.TRACK_STEP] * float(_book.tracks.count_points(order) - 1)

## Spacings, as shares of a gathering's.
const TIGHTEST: float = 0.57

const USUAL: float = 1.1

## Seconds.
const EASING: float = 0.4

const FIRST_REVIEW: float = 0.1

const INTERVAL: float = 0.5

const INTERVAL_OF_A_MEMBER: float = 0.00002

## In spacings: the most lag that counts for one, and the mean at which slots are dealt again.
const MOST_LAG: float = 8.0

const DISORDER: float = 0.3

const MOST_IDLE_REVIEWS: float = 6.0

## It goes as fast as its slowest, but no slower than this share of the mean.
const SLOWEST: float = 0.3

## The share of its pace that it keeps however many lag, so that it always gets there.
const CREEP: float = 0.1
