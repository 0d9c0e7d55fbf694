# Built from src/core/route/field_work.ts. Edit the source and run "npm run build".
@tool
## Works out flow fields, one at a time and within a budget, each only as far as its users are.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _FieldPages = preload("res://addons/gat/core/route/field_pages.gd")
const _FlowFields = preload("res://addons/gat/core/route/flow_fields.gd")
const _March = preload("res://addons/gat/core/route/march.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")

var march: _March
## Junctions settled in the last step.
var spent: int = 0
var _parts: _RouteParts
var _footing: _Footing

func _init(parts: _RouteParts):
	# ERROR: Unsupported expression: SuperKeyword
	_parts = parts
	_footing = _Footing.new(parts.ground)
	march = _March.new(parts.ground, parts.junctions, parts.jams, parts.pages)

## The budget grows with the crowd, so it is the same small share of any step.
func work() -> void:
	var fields: _FlowFields = _parts.fields
	var awake: int = _parts.agents.awake_count
	var urgent_budget: int = URGENT_BUDGET + (awake >> 1) + (_parts.junctions.count >> 3)
	spent = 0
	var next: int = self._choose()
	while next != 0 or fields.in_work != 0:
		# While somebody waits, the field at hand is hurried too.
		var is_urgent: bool = fields.is_urgent[next] == 1
		var budget: int = urgent_budget if is_urgent else BUDGET + (awake >> 4)
		if spent >= budget:
			return
		if fields.in_work == 0:
			self._begin(next)
		if not self._reach_users(budget):
			return
		self._finish()
		next = self._choose()

## Measures the jams, and closes the fields that nobody walks by.
func count_crowd() -> void:
	var fields: _FlowFields = _parts.fields
	var agents: _Agents = _parts.agents
	for page in range(agents.awake_bits.size()):
		var bits: int = agents.awake_bits[page]
		var agent: int = page << _Agents.PAGE_OF_ADDRESS
		while bits != 0:
			if (bits & 1) == 1:
				self._count(agent)
			bits = bits >> 1
			agent += _Agent.SIZE
	var has_changed: bool = _parts.jams.finish_count()
	for field in range(1, fields.end):
		if fields.islands[field] == _FlowFields.CLOSED:
			continue
		if has_changed:
			fields.is_stale[field] = 1
		fields.ages[field] = mini(fields.ages[field] + 1, MOST_AGE)
		fields.idle_times[field] += 1
		if fields.idle_times[field] > MOST_IDLE_TIME:
			fields.close(field)

func _count(agent: int) -> void:
	var parts: _RouteParts = _parts
	var cell: int = parts.agents.tags[agent + _Agent.CELL]
	if cell >= 0:
		parts.jams.count_agent(parts.agents.words, agent, cell)
	if parts.travellers.read(agent, _Traveller.STATE) != _Traveller.STATE_STRAIGHT:
		parts.fields.idle_times[parts.travellers.read(agent, _Traveller.FIELD)] = 0

## The urgent field that has waited longest, or else such a stale one, or 0.
func _choose() -> int:
	var fields: _FlowFields = _parts.fields
	var chosen: int = 0
	var best: int = -1
	for field in range(1, fields.end):
		if fields.first_users[field] == _Agent.NONE or fields.is_urgent[field] + fields.is_stale[field] == 0:
			continue
		var rank: int = fields.ages[field] + fields.is_urgent[field] * (MOST_AGE + 1)
		if rank <= best:
			continue
		best = rank
		chosen = field
	return chosen

func _begin(field: int) -> void:
	var parts: _RouteParts = _parts
	var fields: _FlowFields = parts.fields
	var footing: _Footing = _footing
	fields.in_work = field
	fields.is_stale[field] = 0
	footing.locate(fields.x[field], fields.y[field], fields.z[field], fields.islands[field])
	parts.pages.open(fields.spare_page, footing.cell, footing.x, footing.z)
	var start: int = parts.pages.jam_start_of(fields.spare_page)
	for cell in parts.jams.cells:
		parts.jams.levels[start + cell] = parts.jams.levels[cell]
	march.begin(fields.spare_page)
	spent += 1 + (parts.junctions.count >> CLEARING_SHIFT)

## Returns false if the budget ran out. Where it stops does not depend on the order of the users.
func _reach_users(budget: int) -> bool:
	var parts: _RouteParts = _parts
	var pages: _FieldPages = parts.pages
	var page: int = march.page
	var island: int = parts.fields.islands[parts.fields.in_work]
	var margin: float = MARGIN * parts.ground.cell_size * parts.junctions.cheapest
	var agent: int = parts.fields.first_users[parts.fields.in_work]
	while agent != _Agent.NONE and not march.is_finished():
		var cell: int = parts.agents.tags[agent + _Agent.CELL]
		if cell >= 0 and parts.ground.islands[cell] == island:
			var at: int = pages.start_of(page) + parts.junctions.of_cell(cell)
			while pages.reaches[page] < pages.costs[at] * MARGIN_RATIO + margin and not march.is_finished():
				if spent >= budget:
					return false
				march.advance()
				spent += 1
		agent = parts.travellers.read(agent, _Traveller.NEXT_USER)
	return true

func _finish() -> void:
	var fields: _FlowFields = _parts.fields
	var field: int = fields.in_work
	fields.spare_page = fields.pages[field]
	fields.pages[field] = march.page
	fields.is_urgent[field] = 0
	fields.ages[field] = 0
	fields.in_work = 0

## Junctions in a step, besides those for the size of the crowd and of the map. The first covers a map of about 100 m x 100 m.
const URGENT_BUDGET: int = 4096

const BUDGET: int = 96

## Clearing so many junctions, as a power of 2, is as much work as settling one.
const CLEARING_SHIFT: int = 7

## A field goes this far beyond its users, in cell sizes and as a ratio, since they may be pushed back.
const MARGIN: float = 4.0

const MARGIN_RATIO: float = 1.1

## In counts of the crowd.
const MOST_IDLE_TIME: int = 8

const MOST_AGE: int = 1000000
