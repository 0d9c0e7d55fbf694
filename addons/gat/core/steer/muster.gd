# Built from src/core/steer/muster.ts. Edit the source and run "npm run build".
@tool
## Lists who takes part in a step, by party and id: the agents that are awake, and those that rest near one or near a body.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Parties = preload("res://addons/gat/core/agents/parties.gd")
const _Resting = preload("res://addons/gat/core/agents/resting.gd")

## How many agents. In `circles` the bodies come after them.
var count: int = 0
var body_count: int = 0
var agents: PackedInt32Array = PackedInt32Array()
## The x, z and radius of each.
var circles: PackedFloat32Array = PackedFloat32Array()
## A party's agents lie from its entry to the next one's.
var party_starts: PackedInt32Array = PackedInt32Array()
## Records as in the exchange.
var bodies: PackedFloat32Array = PackedFloat32Array()
var _all: _Agents
## By page: a bit for each resting agent that takes part.
var _near_bits: PackedInt64Array = PackedInt64Array()
var _near_count: int = 0
## By bucket: the last round in which its agents were taken, and in which those around it were.
var _taken: PackedInt64Array = PackedInt64Array()
var _surrounded: PackedInt64Array = PackedInt64Array()
var _round: int = 0

func _init(all_agents: _Agents):
	# ERROR: Unsupported expression: SuperKeyword
	_all = all_agents

func call_up() -> void:
	body_count = int(float(bodies.size()) / float(_Exchange.BODY_SIZE))
	_near_bits.resize(_all.awake_bits.size())
	_near_count = 0
	self._list()
	if _all.resting.count == 0:
		return
	self._find_resting()
	if _near_count > 0:
		self._list()

func _list() -> void:
	var parties: _Parties = _all.parties
	var total: int = _all.awake_count + _near_count
	if agents.size() < total + body_count:
		agents.resize(total + body_count)
		circles.resize((total + body_count) * 3)
	party_starts.resize(parties.count + 1)
	count = 0
	for party in range(parties.count):
		party_starts[party] = count
		if count == total:
			continue
		for place in range(parties.first_pages[party], parties.first_pages[party + 1]):
			var page: int = parties.pages[place]
			var bits: int = _all.awake_bits[page] | _near_bits[page]
			if bits != 0:
				self._list_page(page, bits)
	party_starts[parties.count] = count
	for body in range(body_count):
		var at: int = (count + body) * 3
		circles[at] = bodies[body * _Exchange.BODY_SIZE + _Exchange.BODY_X]
		circles[at + 1] = bodies[body * _Exchange.BODY_SIZE + _Exchange.BODY_Z]
		circles[at + 2] = bodies[body * _Exchange.BODY_SIZE + _Exchange.BODY_RADIUS]

func _list_page(page: int, bits: int) -> void:
	var words: PackedFloat64Array = _all.words
	var index: int = count
	for place in range(_AgentPool.PAGE_SIZE):
		if ((bits >> place) & 1) == 0:
			continue
		var agent: int = ((page << _AgentPool.PAGE_SHIFT) + place) << _Agent.SIZE_SHIFT
		agents[index] = agent
		circles[index * 3] = words[agent + _Agent.X]
		circles[index * 3 + 1] = words[agent + _Agent.Z]
		circles[index * 3 + 2] = words[agent + _Agent.RADIUS]
		index += 1
	count = index
	_near_bits[page] = 0

func _find_resting() -> void:
	var resting: _Resting = _all.resting
	_taken.resize(resting.heads.size())
	_surrounded.resize(resting.heads.size())
	_round += 1
	var density: float = 1.0 / resting.width
	for index in range(count + body_count):
		if _near_count == resting.count:
			return
		var column: int = floori(circles[index * 3] * density)
		var row: int = floori(circles[index * 3 + 1] * density)
		var rings: int = mini(1 + int(circles[index * 3 + 2] * density + 0.75), MOST_RINGS)
		var bucket: int = resting.find_bucket(column, row)
		if rings == 1 and _surrounded[bucket] == _round:
			continue
		_surrounded[bucket] = _round
		for near_row in range(row - rings, row + rings + 1):
			for near_column in range(column - rings, column + rings + 1):
				self._take(resting.find_bucket(near_column, near_row))

func _take(bucket: int) -> void:
	var agent: int = _all.resting.heads[bucket]
	if agent == _Agent.NONE or _taken[bucket] == _round:
		return
	_taken[bucket] = _round
	while agent != _Agent.NONE:
		_near_bits[agent >> _Agents.PAGE_OF_ADDRESS] += _Agents.bit_of(agent)
		_near_count += 1
		agent = _all.tags[agent + _Agent.NEXT_RESTING]

const MOST_RINGS: int = 32
