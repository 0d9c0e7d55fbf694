# Built from src/core/orders/hunts.ts. Edit the source and run "npm run build".
@tool
## Chasers. They are looked over in rounds, and the farther one is from its prey, the more rounds pass between its searches.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Report = preload("res://addons/gat/core/agents/report.gd")
const _Arrivals = preload("res://addons/gat/core/orders/arrivals.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _PreySearch = preload("res://addons/gat/core/orders/prey_search.gd")
const _Wish = preload("res://addons/gat/core/orders/wish.gd")

## Seconds until the next round.
var timer: float = 0.0
var _book: _Book
var _arrivals: _Arrivals
var _search: _PreySearch
var _searchers: PackedInt32Array = PackedInt32Array()

func _init(book: _Book, arrivals: _Arrivals):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_arrivals = arrivals
	_search = _PreySearch.new(book.agents)

## Takes the parties that have chasers, in rising order.
func run_round(parties: PackedInt32Array) -> void:
	var book: _Book = _book
	var searchers: PackedInt32Array = _searchers
	timer = ROUND
	searchers.clear()
	for party in parties:
		for id in range(book.agents.parties.sizes[party]):
			var agent: int = book.agents.find(party, id)
			if book.mark_of(agent, _Duty.KIND) == _Order.KIND_CHASE and book.is_present(agent) and self._must_search(agent):
				searchers.append(agent)
	while not searchers.is_empty():
		self._search_for(self._read(searchers[0], _Order.GROUPS))

func come_in_reach(agent: int) -> void:
	var book: _Book = _book
	var prey: int = book.find_present(book.mark_of(agent, _Duty.MARK))
	if prey == _Agent.NONE or book.has_flag(agent, _Duty.IS_IN_REACH):
		return
	book.set_flag(agent, _Duty.IS_BLOCKED | _Duty.FALLS_SHORT, false)
	book.set_flag(agent, _Duty.IS_IN_REACH, true)
	book.routes.drop(agent)
	book.begin(agent, _Duty.BRAKING)
	book.agents.report(_Report.IN_REACH, agent, prey)

## It takes on an enemy that is in its way, and waits behind a friend who fights or waits.
func meet_blocker(agent: int) -> void:
	var book: _Book = _book
	var other: int = book.agents.tags[agent + _Agent.TOUCHED]
	if other == _Agent.NONE:
		return
	if self._is_enemy(agent, other):
		if other != book.find_present(book.mark_of(agent, _Duty.MARK)):
			self._set_prey(agent, other)
	elif book.has_flag(other, _Duty.IS_IN_REACH | _Duty.IS_BLOCKED) and self._is_ahead(other, agent):
		var duty: int = agent >> _Duty.SHIFT
		var left: float = book.measure_to(agent, book.notes[duty + _Duty.SPOT_X], book.notes[duty + _Duty.SPOT_Z])
		var is_near: bool = left < self._find_reach(agent) + 2.0 * FRONT * book.agents.words[agent + _Agent.RADIUS]
		var patience: float = _Wish.EDGING if is_near else 0.0
		if book.notes[duty + _Duty.TIMER] > patience:
			self.wait(agent, other)

## Behind another, or with NONE at the nearest point to its prey.
func wait(agent: int, other: int) -> void:
	var book: _Book = _book
	var duty: int = agent >> _Duty.SHIFT
	book.marks[duty + _Duty.OTHER] = 0 if other == _Agent.NONE else book.agents.tags[other + _Agent.KEY] + 1
	book.notes[duty + _Duty.EXTRA] = WAIT * (1.0 + self._draw(agent))
	book.set_flag(agent, _Duty.IS_BLOCKED, true)
	book.routes.drop(agent)
	book.begin(agent, _Duty.BRAKING)

func _must_search(agent: int) -> bool:
	var book: _Book = _book
	var duty: int = agent >> _Duty.SHIFT
	var prey: int = book.find_present(book.marks[duty + _Duty.MARK])
	var is_fair: bool = prey != _Agent.NONE and self._is_enemy(agent, prey)
	if book.has_flag(agent, _Duty.IS_IN_REACH):
		if not is_fair or self._measure_gap(agent, prey) > self._find_reach(agent) + book.agents.words[agent + _Agent.RADIUS]:
			return true
		if not book.agents.is_awake(agent) and not self._faces(agent, prey):
			book.agents.wake(agent)
		return false
	book.notes[duty + _Duty.EXTRA] -= ROUND
	if book.notes[duty + _Duty.EXTRA] <= 0.0:
		return true
	if book.has_flag(agent, _Duty.IS_BLOCKED) and book.marks[duty + _Duty.OTHER] != 0:
		return not self._is_still_blocked(agent)
	return not is_fair and book.marks[duty + _Duty.MARK] != 0

func _is_still_blocked(agent: int) -> bool:
	var other: int = _book.find_present(_book.mark_of(agent, _Duty.OTHER))
	if other == _Agent.NONE or not self._is_ahead(other, agent):
		return false
	return self._measure_gap(agent, other) < OPENING * _book.agents.words[agent + _Agent.RADIUS]

## It waits only for one who is nearer to its prey, so no two wait for each other.
func _is_ahead(other: int, agent: int) -> bool:
	var x: float = _book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X]
	var z: float = _book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z]
	return _book.measure_to(other, x, z) < _book.measure_to(agent, x, z)

## Serves the searchers who want these groups, and takes them off the list.
func _search_for(wanted: int) -> void:
	var book: _Book = _book
	var searchers: PackedInt32Array = _searchers
	var shared: int = -1
	var count: int = 0
	for agent in searchers:
		if self._read(agent, _Order.GROUPS) != wanted:
			continue
		shared = shared & book.agents.tags[agent + _Agent.GROUPS]
		count += 1
	_search.begin(wanted, shared, count)
	var kept: int = 0
	for index in range(searchers.size()):
		var agent: int = searchers[index]
		if self._read(agent, _Order.GROUPS) == wanted:
			self._set_prey(agent, _search.find(agent, book.records[book.mark_of(agent, _Duty.ORDER) + _Order.LIMIT]))
		else:
			searchers[kept] = agent
			kept += 1
	searchers.resize(kept)

func _set_prey(agent: int, prey: int) -> void:
	var book: _Book = _book
	var words: PackedFloat64Array = book.agents.words
	var duty: int = agent >> _Duty.SHIFT
	var key: int = 0 if prey == _Agent.NONE else book.agents.tags[prey + _Agent.KEY] + 1
	var gap: float = 0.0 if prey == _Agent.NONE else self._measure_gap(agent, prey)
	var is_walking: bool = book.marks[duty + _Duty.STATE] == _Duty.WALKING
	var is_same: bool = key == book.marks[duty + _Duty.MARK]
	var seconds: float = (SHARE_OF_THE_WAY * gap) / maxf(words[agent + _Agent.SPEED], 0.01)
	book.marks[duty + _Duty.MARK] = key
	book.notes[duty + _Duty.EXTRA] = clampf(seconds, SOONEST, LATEST) * (0.5 + self._draw(agent))
	if prey != _Agent.NONE and book.has_flag(agent, _Duty.IS_BLOCKED) and self._is_hemmed_in(agent, gap):
		book.notes[duty + _Duty.EXTRA] += WAIT
		return
	book.set_flag(agent, _Duty.IS_IN_REACH | _Duty.IS_BLOCKED, false)
	if prey == _Agent.NONE:
		if is_walking:
			book.routes.drop(agent)
		if is_walking:
			book.begin(agent, _Duty.BRAKING)
	elif not is_same or not is_walking:
		self._set_off(agent, prey, gap)

## Those near the front try again now and then, and so find a way round. Those further back do not stir until there is room.
func _is_hemmed_in(agent: int, gap: float) -> bool:
	var is_near: bool = gap < self._find_reach(agent) + FRONT * _book.agents.words[agent + _Agent.RADIUS]
	return not is_near and self._is_still_blocked(agent)

func _set_off(agent: int, prey: int, gap: float) -> void:
	var book: _Book = _book
	var words: PackedFloat64Array = book.agents.words
	book.set_spot(agent, words[prey + _Agent.X], words[prey + _Agent.Y], words[prey + _Agent.Z])
	if book.send(agent, 0):
		book.set_flag(agent, _Duty.FALLS_SHORT, false)
	elif gap > self._find_reach(agent):
		_arrivals.fall_short(agent)

func _is_enemy(agent: int, other: int) -> bool:
	var tags: PackedInt32Array = _book.agents.tags
	return _PreySearch.may_chase(tags[agent + _Agent.GROUPS], self._read(agent, _Order.GROUPS), tags[other + _Agent.GROUPS])

func _faces(agent: int, prey: int) -> bool:
	var words: PackedFloat64Array = _book.agents.words
	var x: float = words[prey + _Agent.X] - words[agent + _Agent.X]
	var z: float = words[prey + _Agent.Z] - words[agent + _Agent.Z]
	return x * words[agent + _Agent.FACE_X] + z * words[agent + _Agent.FACE_Z] >= FACING * sqrt(x * x + z * z)

func _measure_gap(agent: int, other: int) -> float:
	var words: PackedFloat64Array = _book.agents.words
	var distance: float = _book.measure_to(agent, words[other + _Agent.X], words[other + _Agent.Z])
	return distance - words[agent + _Agent.RADIUS] - words[other + _Agent.RADIUS]

func _find_reach(agent: int) -> float:
	return _book.records[_book.mark_of(agent, _Duty.ORDER) + _Order.DISTANCE]

func _read(agent: int, field: int) -> int:
	return _book.read(_book.mark_of(agent, _Duty.ORDER), field)

func _draw(agent: int) -> float:
	return _AgentPool.draw(_book.agents.tags[agent + _Agent.KEY], _book.agents.tags[agent + _Agent.AGE])

const ROUND: float = 0.45

const SOONEST: float = 1.0

const LATEST: float = 10.0

const WAIT: float = 3.0

## It searches again when it has gone this share of the way.
const SHARE_OF_THE_WAY: float = 0.25

## In radii: the gap that is worth stepping into, and the depth of the ranks that look for one.
const OPENING: float = 2.5

const FRONT: float = 8.0

const FACING: float = 0.97
