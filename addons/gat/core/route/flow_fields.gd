# Built from src/core/route/flow_fields.ts. Edit the source and run "npm run build".
@tool
## The flow fields, numbered from 1, and who uses them. Each leads to the point of one island that is nearest to its target.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _FieldPages = preload("res://addons/gat/core/route/field_pages.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")
const _Travellers = preload("res://addons/gat/core/route/travellers.gd")

## No field from this number on is open.
var end: int = 1
## By field. The island is CLOSED for one that is not in use.
var islands: PackedInt32Array = PackedInt32Array()
var x: PackedFloat64Array = PackedFloat64Array()
var y: PackedFloat64Array = PackedFloat64Array()
var z: PackedFloat64Array = PackedFloat64Array()
var pages: PackedInt32Array = PackedInt32Array()
## 1 while somebody waits for it.
var is_urgent: PackedInt32Array = PackedInt32Array()
## 1 if the jams or its target have changed.
var is_stale: PackedInt32Array = PackedInt32Array()
## How many counts of the crowd ago it was last worked out, and last walked by.
var ages: PackedInt32Array = PackedInt32Array()
var idle_times: PackedInt32Array = PackedInt32Array()
var first_users: PackedInt32Array = PackedInt32Array()
## The field that is being worked out, or 0. It goes on the spare page, so its users keep the old one meanwhile.
var in_work: int = 0
var spare_page: int = 1
var _travellers: _Travellers
var _pages: _FieldPages

func _init(travellers: _Travellers, field_pages: _FieldPages):
	# ERROR: Unsupported expression: SuperKeyword
	_travellers = travellers
	_pages = field_pages

## Closes all, and allows as many as fit into the memory for a ground with so many junctions.
func reset(junction_count: int) -> void:
	for field in range(1, end):
		self.close(field)
	var size: int = 1 + clampi(MOST_COSTS / maxi(junction_count, 1), 2, MOST)
	islands.resize(size)
	x.resize(size)
	y.resize(size)
	z.resize(size)
	pages.resize(size)
	is_urgent.resize(size)
	is_stale.resize(size)
	ages.resize(size)
	idle_times.resize(size)
	first_users.resize(size)
	islands.fill(CLOSED)
	for field in range(size):
		pages[field] = field + 1
	spare_page = 1
	_pages.reset(size)

## A closed field, or else one that nobody uses, or 0.
func find_room() -> int:
	var closed: int = islands.find(CLOSED, 1)
	return closed if closed > 0 else maxi(0, first_users.find(_Agent.NONE, 1))

func open(field: int, island: int, x: float, y: float, z: float) -> void:
	self.close(field)
	end = maxi(end, field + 1)
	islands[field] = island
	self.x[field] = x
	self.y[field] = y
	self.z[field] = z
	is_urgent[field] = 1
	is_stale[field] = 0
	ages[field] = 0
	idle_times[field] = 0

func close(field: int) -> void:
	while first_users[field] != _Agent.NONE:
		self.leave(first_users[field])
	islands[field] = CLOSED
	_pages.source_cells[pages[field]] = -1
	if in_work == field:
		in_work = 0
	while end > 1 and islands[end - 1] == CLOSED:
		end -= 1

func join(agent: int, field: int) -> void:
	var travellers: _Travellers = _travellers
	self.leave(agent)
	var first: int = first_users[field]
	travellers.write(agent, _Traveller.FIELD, field)
	travellers.write(agent, _Traveller.NEXT_USER, first)
	travellers.write(agent, _Traveller.PREVIOUS_USER, _Agent.NONE)
	if first != _Agent.NONE:
		travellers.write(first, _Traveller.PREVIOUS_USER, agent)
	first_users[field] = agent

func leave(agent: int) -> void:
	var travellers: _Travellers = _travellers
	var field: int = travellers.read(agent, _Traveller.FIELD)
	if field == 0:
		return
	var next: int = travellers.read(agent, _Traveller.NEXT_USER)
	var previous: int = travellers.read(agent, _Traveller.PREVIOUS_USER)
	if next != _Agent.NONE:
		travellers.write(next, _Traveller.PREVIOUS_USER, previous)
	if previous != _Agent.NONE:
		travellers.write(previous, _Traveller.NEXT_USER, next)
	else:
		first_users[field] = next
	travellers.write(agent, _Traveller.FIELD, 0)

## Whether the cell is more than `ratio` times as far from the field's source as the goal's cell, or beyond its reach.
func leads_towards(field: int, cell: int, goal_cell: int, ratio: float) -> bool:
	var cost: float = _pages.estimate(pages[field], cell)
	return cost == INF or cost > ratio * _pages.estimate(pages[field], goal_cell)

const CLOSED: int = -1

const MOST: int = 128

## On all pages together. They take about 40 MB, with their jam levels.
const MOST_COSTS: int = 8388608

## An agent leaves a field at this ratio, and takes one at a higher ratio, so it always gains by one.
const LEAVING_RATIO: float = 1.5

const SHARED_RATIO: float = 2.0

const NEARBY_RATIO: float = 4.0
