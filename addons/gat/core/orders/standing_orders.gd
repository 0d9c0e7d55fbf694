# Built from src/core/orders/standing_orders.ts. Edit the source and run "npm run build".
@tool
## The orders that anyone can join at any time: to follow, flee, chase, walk a path or wander. One may be a party's behaviour.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Escorts = preload("res://addons/gat/core/orders/escorts.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Paths = preload("res://addons/gat/core/orders/paths.gd")
const _Strolls = preload("res://addons/gat/core/orders/strolls.gd")

# By party: the order of those who have none of their own.
var _behaviors: PackedInt32Array = PackedInt32Array()
var _book: _Book
var _escorts: _Escorts
var _strolls: _Strolls
var _paths: _Paths

func _init(book: _Book, escorts: _Escorts, strolls: _Strolls, paths: _Paths):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_escorts = escorts
	_strolls = strolls
	_paths = paths

## Opens an order with these settings. Release it when its members have joined.
func open(party: int, settings: PackedFloat64Array, points: PackedFloat32Array) -> int:
	var book: _Book = _book
	var kind: int = int(settings[_Order.KIND])
	var order: int = book.open(party, kind)
	for field in range(_Order.SETTINGS_SIZE):
		book.records[order + field] = settings[field]
	for axis in range(3):
		book.records[order + _Order.CENTER_X + axis] = settings[_Order.X + axis]
	if kind == _Order.KIND_PATH:
		_paths.lay(order, points)
	return order

## The same, but those who are told the same thing one by one get one order, and so make room for each other. `likely` is
## the one to try first. Each wanderer may have an area of its own, so theirs are not searched beyond that.
func open_shared(party: int, settings: PackedFloat64Array, points: PackedFloat32Array, likely: int) -> int:
	if self._matches(likely, party, settings, points):
		_book.retain(likely)
		return likely
	if int(settings[_Order.KIND]) == _Order.KIND_WANDER:
		return self.open(party, settings, points)
	for order in range(_Order.SIZE, _book.records.size(), _Order.SIZE):
		if not self._matches(order, party, settings, points):
			continue
		_book.retain(order)
		return order
	return self.open(party, settings, points)

## With NONE it halts. One who has the order already goes on with it.
func join(agent: int, order: int, flags: int) -> void:
	var book: _Book = _book
	var kind: int = book.read(order, _Order.KIND)
	if order != _Order.NONE and book.mark_of(agent, _Duty.ORDER) == order and not book.has_flag(agent, _Duty.IS_DONE):
		book.set_flag(agent, _Duty.IS_OWN, flags != 0)
		return
	book.appoint(agent, kind, order, flags)
	book.routes.drop(agent)
	if kind == _Order.KIND_FOLLOW or kind == _Order.KIND_FLEE:
		_escorts.join(agent, order)
	elif kind == _Order.KIND_PATH:
		_paths.join(agent, order)
	elif kind == _Order.KIND_WANDER:
		_strolls.join(agent, order)

func resume_behavior(agent: int) -> void:
	self.join(agent, self.find_behavior(_book.agents.tags[agent + _Agent.PARTY]), 0)

func find_behavior(party: int) -> int:
	return _behaviors[party] if party < _behaviors.size() else _Order.NONE

## Takes over the caller's hold on the order. Nobody joins it.
func keep_behavior(party: int, order: int) -> void:
	_book.release(self.find_behavior(party))
	if party >= _behaviors.size():
		_behaviors.resize(party + 1)
	_behaviors[party] = order

## Settings of no kind take the behaviour away. The same ones again change nothing.
func set_behavior(party: int, settings: PackedFloat64Array, points: PackedFloat32Array) -> void:
	var book: _Book = _book
	var old: int = self.find_behavior(party)
	var has_kind: bool = int(settings[_Order.KIND]) != _Order.KIND_NONE
	if self._matches(old, party, settings, points) if has_kind else old == _Order.NONE:
		return
	self.keep_behavior(party, self.open_shared(party, settings, points, _Order.NONE) if has_kind else _Order.NONE)
	for id in range(book.agents.parties.sizes[party]):
		var agent: int = book.agents.find(party, id)
		if not book.has_flag(agent, _Duty.IS_OWN):
			self.resume_behavior(agent)

## Returns whether any order follows or flees that node.
func move_target(party: int, target: int, x: float, y: float, z: float) -> bool:
	var is_used: bool = false
	for order in range(_Order.SIZE, _book.records.size(), _Order.SIZE):
		if not self._has_target(order, party, target):
			continue
		_escorts.move_target(order, x, y, z)
		is_used = true
	return is_used

## Halts those who follow or flee a node, and returns how many they were.
func end_target(party: int, target: int) -> int:
	var book: _Book = _book
	var count: int = 0
	if self._has_target(self.find_behavior(party), party, target):
		self.keep_behavior(party, _Order.NONE)
	for id in range(book.agents.parties.sizes[party]):
		var agent: int = book.agents.find(party, id)
		if not self._has_target(book.mark_of(agent, _Duty.ORDER), party, target):
			continue
		self.join(agent, _Order.NONE, book.mark_of(agent, _Duty.FLAGS) & _Duty.IS_OWN)
		count += 1
	return count

func _has_target(order: int, party: int, target: int) -> bool:
	var kind: int = _book.read(order, _Order.KIND)
	if kind != _Order.KIND_FOLLOW and kind != _Order.KIND_FLEE:
		return false
	return _book.read(order, _Order.PARTY) == party and _book.read(order, _Order.TARGET) == target

func _matches(order: int, party: int, settings: PackedFloat64Array, points: PackedFloat32Array) -> bool:
	var records: PackedFloat64Array = _book.records
	var kind: int = _book.read(order, _Order.KIND)
	if float(kind) != settings[_Order.KIND] or _book.read(order, _Order.PARTY) != party:
		return false
	var first: int = _Order.DISTANCE if kind == _Order.KIND_FOLLOW or kind == _Order.KIND_FLEE else _Order.X
	for field in range(first, _Order.SETTINGS_SIZE):
		if records[order + field] != settings[field]:
			return false
	return kind != _Order.KIND_PATH or _paths.has_points(order, points)
