# Built from src/core/agents/agents.ts. Edit the source and run "npm run build".
@tool
## All agents: which of them are awake, and what they have to report. An agent that is not absent is awake or rests.
extends "res://addons/gat/core/agents/agent_pool.gd"

const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Resting = preload("res://addons/gat/core/agents/resting.gd")

## By page: a bit for each agent that is awake.
var awake_bits: PackedInt64Array = PackedInt64Array()
var awake_count: int = 0
var resting: _Resting = _Resting.new(self.words, self.tags)
## Since the last step's were read: the party, and then a record as in the exchange.
var reports: PackedInt32Array = PackedInt32Array()

## Call after a party's size or radius has changed.
func fit() -> void:
	awake_bits.resize(count >> _AgentPool.PAGE_SHIFT)
	resting.fit(count, parties.find_largest_radius())

func is_awake(agent: int) -> bool:
	return (awake_bits[agent >> PAGE_OF_ADDRESS] & self.bit_of(agent)) != 0

## Has the next steps visit it. Does nothing to one that is absent.
func wake(agent: int) -> void:
	if tags[agent + _Agent.MODE] == _Agent.MODE_ABSENT:
		return
	tags[agent + _Agent.CALM] = 0
	if self.is_awake(agent):
		return
	resting.remove(agent)
	awake_bits[agent >> PAGE_OF_ADDRESS] += self.bit_of(agent)
	awake_count += 1

## Has it jump to a point of the ground.
func put(agent: int, x: float, y: float, z: float, cell: int) -> void:
	self.wake(agent)
	words[agent + _Agent.X] = x
	words[agent + _Agent.Y] = y
	words[agent + _Agent.Z] = z
	tags[agent + _Agent.CELL] = cell

func put_to_rest(agent: int) -> void:
	self._take_out(agent)
	resting.add(agent)

func set_mode(agent: int, mode: int) -> void:
	if mode == tags[agent + _Agent.MODE]:
		return
	tags[agent + _Agent.MODE] = mode
	if mode == _Agent.MODE_ABSENT:
		self._take_out(agent)
	else:
		self.wake(agent)

## May be called in a lane, for the lane's own agent.
func ask(agent: int, asks: int) -> void:
	tags[agent + _Agent.ASKS] = tags[agent + _Agent.ASKS] | asks

func report(kind: int, agent: int, other: int) -> void:
	var tags: PackedInt32Array = self.tags
	var at: int = reports.size() + 1
	reports.resize(at + _Exchange.REPORT_SIZE)
	reports[at - 1] = tags[agent + _Agent.PARTY]
	reports[at + _Exchange.REPORT_KIND] = kind
	reports[at + _Exchange.REPORT_ID] = tags[agent + _Agent.ID]
	reports[at + _Exchange.REPORT_OTHER_PARTY] = -1 if other == _Agent.NONE else tags[other + _Agent.PARTY]
	reports[at + _Exchange.REPORT_OTHER_ID] = -1 if other == _Agent.NONE else tags[other + _Agent.ID]

static func bit_of(agent: int) -> int:
	return 1 << ((agent >> _Agent.SIZE_SHIFT) & (_AgentPool.PAGE_SIZE - 1))

func _take_out(agent: int) -> void:
	resting.remove(agent)
	words[agent + _Agent.VX] = 0.0
	words[agent + _Agent.VZ] = 0.0
	words[agent + _Agent.PUSH_X] = 0.0
	words[agent + _Agent.PUSH_Z] = 0.0
	tags[agent + _Agent.STUCK] = 0
	tags[agent + _Agent.TOUCHED] = _Agent.NONE
	if not self.is_awake(agent):
		return
	awake_bits[agent >> PAGE_OF_ADDRESS] -= self.bit_of(agent)
	awake_count -= 1

## The shift from an address to its page.
const PAGE_OF_ADDRESS: int = _Agent.SIZE_SHIFT + _AgentPool.PAGE_SHIFT
