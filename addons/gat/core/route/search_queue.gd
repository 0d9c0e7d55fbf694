# Built from src/core/route/search_queue.ts. Edit the source and run "npm run build".
@tool
## The agents that wait for a path of their own: first come, first served.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")

var count: int = 0
var _last_ticket: int = self.MOST_WAIT
## A ticket in the upper half, and an agent in the lower. One whose agent no longer holds that ticket is void.
var _entries: PackedInt64Array = PackedInt64Array()
var _head: int = 0
var _is_sorted: bool = true
var _travellers: _Travellers

func _init(travellers: _Travellers):
	# ERROR: Unsupported expression: SuperKeyword
	_travellers = travellers

## One that waits already keeps its place.
func add(agent: int) -> void:
	if _travellers.read(agent, _Traveller.TICKET) != 0:
		return
	if count == 0:
		_entries.clear()
		_head = 0
	if _last_ticket >= MOST_TICKET or _entries.size() > 2 * count + 64:
		self._compact()
	_last_ticket += 1
	self._enter(agent, _last_ticket)

## How many have come since the agent, with itself, or 0 if it does not wait. Unlike a ticket, that can be saved.
func find_wait(agent: int) -> int:
	var ticket: int = _travellers.read(agent, _Traveller.TICKET)
	return 0 if ticket == 0 else mini(_last_ticket - ticket + 1, MOST_WAIT)

func restore(agent: int, wait: int) -> void:
	if wait == 0:
		return
	_is_sorted = false
	self._enter(agent, _last_ticket - wait + 1)

func remove(agent: int) -> void:
	if _travellers.read(agent, _Traveller.TICKET) == 0:
		return
	_travellers.write(agent, _Traveller.TICKET, 0)
	count -= 1

## The queue must not be empty.
func take() -> int:
	if not _is_sorted:
		self._compact()
	while self._find_holder(_entries[_head]) == _Agent.NONE:
		_head += 1
	var agent: int = self._find_holder(_entries[_head])
	self.remove(agent)
	return agent

func _enter(agent: int, ticket: int) -> void:
	_travellers.write(agent, _Traveller.TICKET, ticket)
	_entries.append((ticket << 32) + agent)
	count += 1

func _find_holder(entry: int) -> int:
	var agent: int = entry & 4294967295
	return agent if _travellers.read(agent, _Traveller.TICKET) == entry >> 32 else _Agent.NONE

func _compact() -> void:
	var entries: PackedInt64Array = _entries
	if not _is_sorted:
		entries.sort()
	var kept: int = 0
	for index in range(entries.size()):
		var entry: int = entries[index]
		if self._find_holder(entry) == _Agent.NONE or (kept > 0 and entries[kept - 1] == entry):
			continue
		entries[kept] = entry
		kept += 1
	entries.resize(kept)
	_head = 0
	_is_sorted = true
	if _last_ticket < MOST_TICKET:
		return
	_last_ticket = MOST_WAIT
	for index in range(kept):
		var agent: int = entries[index] & 4294967295
		var ticket: int = _last_ticket - kept + index + 1
		_travellers.write(agent, _Traveller.TICKET, ticket)
		entries[index] = (ticket << 32) + agent

const MOST_WAIT: int = 1073741823

const MOST_TICKET: int = 2147483647
