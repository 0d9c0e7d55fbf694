# Built from src/core/steer/motion.ts. Edit the source and run "npm run build".
@tool
## What a step did to each agent of its muster, as records of the exchange.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Muster = preload("res://addons/gat/core/steer/muster.gd")

var records: PackedFloat32Array = PackedFloat32Array()
## The step's flags for each. Only one that has MOVED has a record.
var outcomes: PackedByteArray = PackedByteArray()
var listed: PackedFloat32Array = PackedFloat32Array()
var run_end: int = 0
## Whether several steps are to be read as one.
var is_carrying: bool = false
## By page: a bit for each agent that moved in those.
var _carried: PackedInt64Array = PackedInt64Array()
var _agents: _Agents
var _muster: _Muster

func _init(agents: _Agents, muster: _Muster):
	# ERROR: Unsupported expression: SuperKeyword
	_agents = agents
	_muster = muster

func fit(count: int) -> void:
	if outcomes.size() >= count:
		return
	outcomes.resize(count)
	records.resize(count * _Exchange.MOTION_SIZE)

func describe(agent: int, slope_x: float, slope_z: float, into: PackedFloat32Array, at: int) -> void:
	var words: PackedFloat64Array = _agents.words
	into[at + _Exchange.MOTION_ID] = float(_agents.tags[agent + _Agent.ID])
	into[at + _Exchange.MOTION_X] = words[agent + _Agent.X]
	into[at + _Exchange.MOTION_Y] = words[agent + _Agent.Y]
	into[at + _Exchange.MOTION_Z] = words[agent + _Agent.Z]
	into[at + _Exchange.MOTION_FACE_X] = words[agent + _Agent.FACE_X]
	into[at + _Exchange.MOTION_FACE_Z] = words[agent + _Agent.FACE_Z]
	into[at + _Exchange.MOTION_VX] = words[agent + _Agent.VX]
	into[at + _Exchange.MOTION_VZ] = words[agent + _Agent.VZ]
	into[at + _Exchange.MOTION_SLOPE_X] = slope_x
	into[at + _Exchange.MOTION_SLOPE_Z] = slope_z

func describe_party(party: int) -> void:
	var count: int = _agents.parties.sizes[party] if _agents.parties.has_party(party) else 0
	listed.resize(count * _Exchange.MOTION_SIZE)
	for id in range(count):
		self.describe(_agents.find(party, id), 0.0, 0.0, listed, id * _Exchange.MOTION_SIZE)

## Remembers who moved in the last step.
func carry() -> void:
	if not is_carrying:
		_carried.clear()
	is_carrying = true
	_carried.resize(_agents.awake_bits.size())
	for index in range(_muster.count):
		var agent: int = _muster.agents[index]
		var page: int = agent >> _Agents.PAGE_OF_ADDRESS
		if (outcomes[index] & MOVED) != 0:
			_carried[page] = _carried[page] | _Agents.bit_of(agent)

func list_carried(party: int, footing: _Footing) -> void:
	var agents: _Agents = _agents
	var words: PackedFloat64Array = agents.words
	listed.clear()
	if not agents.parties.has_party(party):
		return
	for place in range(agents.parties.first_pages[party], agents.parties.first_pages[party + 1]):
		var page: int = agents.parties.pages[place]
		if page >= _carried.size() or _carried[page] == 0:
			continue
		for agent in range(page << _Agents.PAGE_OF_ADDRESS, (page + 1) << _Agents.PAGE_OF_ADDRESS, _Agent.SIZE):
			if (_carried[page] & _Agents.bit_of(agent)) == 0:
				continue
			var at: int = listed.size()
			listed.resize(at + _Exchange.MOTION_SIZE)
			var cell: int = agents.tags[agent + _Agent.CELL]
			footing.measure(cell, words[agent + _Agent.X], words[agent + _Agent.Y], words[agent + _Agent.Z])
			self.describe(agent, footing.slope_x, footing.slope_z, listed, at)

## If all of the party that took part have moved: where their records start. They end at `run_end`. Else -1.
func find_whole_run(party: int) -> int:
	var starts: PackedInt32Array = _muster.party_starts
	run_end = 0
	if party < 0 or party + 1 >= starts.size():
		return 0
	for index in range(starts[party], starts[party + 1]):
		if (outcomes[index] & MOVED) == 0:
			return -1
	run_end = starts[party + 1] * _Exchange.MOTION_SIZE
	return starts[party] * _Exchange.MOTION_SIZE

func list_moved(party: int) -> void:
	var end: int = _muster.party_starts[party + 1]
	var first: int = _muster.party_starts[party]
	listed.clear()
	for index in range(first, end + 1):
		if index < end and (outcomes[index] & MOVED) != 0:
			continue
		if index > first:
			listed.append_array(records.slice(first * _Exchange.MOTION_SIZE, index * _Exchange.MOTION_SIZE))
		first = index + 1

const MOVED: int = 1

const RESTS: int = 2

const WAKES: int = 4

const ASKS: int = 8
