# Built from src/core/orders/saved_orders.ts. Edit the source and run "npm run build".
@tool
## A party's orders as numbers: a head, each order with its track, and then a duty for each agent. Orders count from 1.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Hunts = preload("res://addons/gat/core/orders/hunts.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _OrderCheck = preload("res://addons/gat/core/orders/order_check.gd")
const _StandingOrders = preload("res://addons/gat/core/orders/standing_orders.gd")
const _Tracks = preload("res://addons/gat/core/orders/tracks.gd")

var _book: _Book
var _standing: _StandingOrders
var _hunts: _Hunts
# While writing, by the number of a record: the order's number in the state.
var _numbers: PackedInt32Array = PackedInt32Array()
# By number in the state: the order, or while checking, where it starts.
var _orders: PackedInt32Array = PackedInt32Array()

func _init(book: _Book, standing: _StandingOrders, hunts: _Hunts):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_standing = standing
	_hunts = hunts

func write(party: int, out: PackedFloat64Array) -> void:
	var book: _Book = _book
	var size: int = book.agents.parties.sizes[party]
	var head: int = out.size()
	out.resize(head + HEAD_SIZE)
	_numbers.clear()
	_numbers.resize(book.records.size() >> _Order.SIZE_SHIFT)
	self._write_order(_standing.find_behavior(party), head, out)
	out[head + HEAD_BEHAVIOR] = out[head + HEAD_COUNT]
	for id in range(size):
		self._write_order(book.mark_of(book.agents.find(party, id), _Duty.ORDER), head, out)
	for id in range(size):
		var agent: int = book.agents.find(party, id)
		var duty: int = agent >> _Duty.SHIFT
		var is_chaser: bool = book.marks[duty + _Duty.KIND] == _Order.KIND_CHASE
		var place: int = book.pauses.places[agent >> _Agent.SIZE_SHIFT]
		if is_chaser:
			out[head + HEAD_ROUND] = _hunts.timer
		for field in range(_Duty.SIZE):
			out.append(book.notes[duty + field])
		for field in range(_Duty.OTHER):
			out.append(float(book.marks[duty + field]))
		out.append(float(book.marks[duty + _Duty.OTHER]) if is_chaser else 0.0)
		out.append(float(_numbers[book.marks[duty + _Duty.ORDER] >> _Order.SIZE_SHIFT]))
		out.append(-1.0 if place == 0 else book.pauses.times[place - 1] - book.clock)

## Whether `read` can take these for a party of `size` agents.
func accepts(given: PackedFloat64Array, size: int) -> bool:
	for value in given:
		if not (absf(value) <= LARGEST):
			return false
	if given.size() < HEAD_SIZE or not _OrderCheck.is_whole(given[HEAD_COUNT], 0, size + 1):
		return false
	var count: int = int(given[HEAD_COUNT])
	var at: int = HEAD_SIZE
	_orders.resize(count + 1)
	for number in range(1, count + 1):
		if not self._accepts_order(given, at):
			return false
		_orders[number] = at
		at += _Order.SAVED_SIZE + int(given[at + _Order.TRACK_SIZE]) * _Tracks.SIZE
	if given.size() != at + size * DUTY_SIZE:
		return false
	if not _OrderCheck.is_whole(given[HEAD_BEHAVIOR], 0, mini(count, 1)):
		return false
	if given[HEAD_BEHAVIOR] > 0.0 and int(given[_orders[1] + _Order.KIND]) < _Order.KIND_FOLLOW:
		return false
	for duty in range(at, given.size(), DUTY_SIZE):
		if not self._accepts_duty(given, duty + _Duty.SIZE, count):
			return false
	return true

func read(party: int, given: PackedFloat64Array) -> void:
	var book: _Book = _book
	var at: int = HEAD_SIZE
	_orders.resize(int(given[HEAD_COUNT]) + 1)
	_orders[0] = _Order.NONE
	for number in range(1, _orders.size()):
		var order: int = book.open(party, _Order.KIND_NONE)
		var count: int = int(given[at + _Order.TRACK_SIZE])
		for field in range(_Order.TRACK_SIZE):
			book.records[order + field] = given[at + field]
		at += _Order.SAVED_SIZE
		var first: int = book.tracks.add(order, count)
		for offset in range(count * _Tracks.SIZE):
			book.tracks.points[first + offset] = given[at + offset]
		at += count * _Tracks.SIZE
		_orders[number] = order
	for id in range(book.agents.parties.sizes[party]):
		self._read_duty(book.agents.find(party, id), given, at + id * DUTY_SIZE)
	var behavior: int = _orders[int(given[HEAD_BEHAVIOR])]
	book.retain(behavior)
	_standing.keep_behavior(party, behavior)
	for order in _orders:
		book.release(order)

func _write_order(order: int, head: int, out: PackedFloat64Array) -> void:
	if order == _Order.NONE or _numbers[order >> _Order.SIZE_SHIFT] != 0:
		return
	var book: _Book = _book
	var first: int = book.read(order, _Order.TRACK)
	out[head + HEAD_COUNT] += 1.0
	_numbers[order >> _Order.SIZE_SHIFT] = int(out[head + HEAD_COUNT])
	for field in range(_Order.SAVED_SIZE):
		out.append(book.records[order + field])
	for offset in range(book.tracks.count_points(order) * _Tracks.SIZE):
		out.append(book.tracks.points[first + offset])

func _read_duty(agent: int, given: PackedFloat64Array, at: int) -> void:
	var book: _Book = _book
	var duty: int = agent >> _Duty.SHIFT
	var marks_at: int = at + _Duty.SIZE
	book.clear_duty(agent)
	for field in range(_Duty.SIZE):
		book.notes[duty + field] = given[at + field]
	for field in range(_Duty.ORDER):
		book.marks[duty + field] = int(given[marks_at + field])
	book.enlist(agent, _orders[int(given[marks_at + _Duty.ORDER])])
	book.sites.add(agent)
	if book.is_newcomer(agent):
		book.newcomers.append(agent)
	var pause: float = given[marks_at + PAUSE]
	if pause >= 0.0:
		book.pauses.put(agent >> _Agent.SIZE_SHIFT, book.clock + pause)
	if book.marks[duty + _Duty.KIND] == _Order.KIND_CHASE:
		_hunts.timer = given[HEAD_ROUND]

func _accepts_order(given: PackedFloat64Array, at: int) -> bool:
	if at + _Order.SAVED_SIZE > given.size() or not _OrderCheck.accepts_settings(given, at):
		return false
	var kind: int = int(given[at + _Order.KIND])
	var points: float = given[at + _Order.TRACK_SIZE]
	var is_astir: bool = given[at + _Order.IS_ASTIR] != 0.0
	var is_march: bool = kind == _Order.KIND_FORMATION and is_astir
	var has_track: bool = is_march or kind == _Order.KIND_PATH
	if not _OrderCheck.is_whole(points, 2 if has_track else 0, _Order.MOST_TRACK_POINTS if has_track else 0):
		return false
	if is_astir and not is_march and kind != _Order.KIND_FOLLOW and kind != _Order.KIND_FLEE:
		return false
	if is_march and (given[at + _Order.TRACK_STEP] < 1e-6 or given[at + _Order.IS_LOOP] != 0.0):
		return false
	if kind <= _Order.KIND_FORMATION and given[at + _Order.SPACING] < 0.001:
		return false
	return kind != _Order.KIND_NONE and given[at + _Order.RADIUS] >= 0.0

## `at` is where its marks start.
func _accepts_duty(given: PackedFloat64Array, at: int, count: int) -> bool:
	if not _OrderCheck.is_whole(given[at + _Duty.KIND], _Order.KIND_NONE, _Order.KIND_VELOCITY):
		return false
	if not _OrderCheck.is_whole(given[at + _Duty.STATE], _Duty.STANDING, _Duty.MARCHING):
		return false
	if not _OrderCheck.is_whole(given[at + _Duty.FLAGS], 0, _Duty.FLAG_BITS):
		return false
	if not _OrderCheck.is_whole(given[at + _Duty.ORDER], 0, count):
		return false
	for field in range(_Duty.MARK, _Duty.ORDER):
		if not _OrderCheck.is_whole(given[at + field], 0, 2147483647):
			return false
	var kind: int = int(given[at + _Duty.KIND])
	var state: int = int(given[at + _Duty.STATE])
	if given[at + PAUSE] >= 0.0 and kind != _Order.KIND_WANDER:
		return false
	if state == _Duty.STARTING and kind != _Order.KIND_PATH and kind != _Order.KIND_WANDER and kind != _Order.KIND_FLEE:
		return false
	if given[at + _Duty.ORDER] == 0.0:
		var needs_none: bool = kind == _Order.KIND_MOVE or kind == _Order.KIND_VELOCITY
		return (given[at + _Duty.MARK] == 0.0 and state <= (_Duty.WALKING if needs_none else _Duty.RETURNING if kind == _Order.KIND_NONE else -1))
	var order: int = _orders[int(given[at + _Duty.ORDER])]
	if kind == _Order.KIND_MOVE and given[at + _Duty.MARK] > 0.0 and given[at + _Duty.MARK] < FIRST_SITE:
		return false
	return (given[order + _Order.KIND] == float(kind) and (state != _Duty.MARCHING or given[order + _Order.TRACK_SIZE] > 0.0))

const HEAD_SIZE: int = 3

const HEAD_COUNT: int = 0

## 1 if the first order is the party's behaviour.
const HEAD_BEHAVIOR: int = 1

## The seconds until the next round of chasers.
const HEAD_ROUND: int = 2

## A duty has its notes, its marks up to the order, and then the milliseconds that are left of a pause, or -1.
const DUTY_SIZE: int = 15

const PAUSE: int = 6

const LARGEST: float = 4294967296.0

## No neighbour of a site from here on is negative.
const FIRST_SITE: float = 32769.0
