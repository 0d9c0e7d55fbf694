# Built from src/core/agents/placing.ts. Edit the source and run "npm run build".
@tool
## Puts agents on the ground.
extends RefCounted

const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")

var _agents: _Agents
var _footing: _Footing

func _init(agents: _Agents, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_agents = agents
	_footing = footing

## Takes the facing from a record of the exchange. Returns the agent, or NONE for a bad id or number.
func turn(party: int, records: PackedFloat32Array, at: int) -> int:
	var sum: float = 0.0
	for offset in range(_Exchange.PLACE_SIZE):
		sum += records[at + offset]
	if not is_finite(sum) or absf(records[at + _Exchange.PLACE_ID]) > _AgentPool.FARTHEST:
		return _Agent.NONE
	var agents: _Agents = _agents
	var agent: int = agents.find(party, int(records[at + _Exchange.PLACE_ID]))
	if agent == _Agent.NONE:
		return _Agent.NONE
	var words: PackedFloat64Array = agents.words
	var face_x: float = records[at + _Exchange.PLACE_FACE_X]
	var face_z: float = records[at + _Exchange.PLACE_FACE_Z]
	var length: float = sqrt(face_x * face_x + face_z * face_z)
	if length > 0.0:
		words[agent + _Agent.FACE_X] = face_x / length
		words[agent + _Agent.FACE_Z] = face_z / length
	agents.wake(agent)
	return agent

## Puts it on the nearest point of the ground, and wakes it if that is not where it was.
func stand(agent: int, x: float, y: float, z: float) -> void:
	var footing: _Footing = _footing
	var words: PackedFloat64Array = _agents.words
	var farthest: float = _AgentPool.FARTHEST
	footing.locate(clampf(x, -farthest, farthest), clampf(y, -farthest, farthest), clampf(z, -farthest, farthest), -1)
	var found_x: float = footing.x
	var found_z: float = footing.z
	_agents.tags[agent + _Agent.CELL] = footing.cell
	footing.measure(footing.cell, found_x, footing.y, found_z)
	var has_moved: bool = found_x != words[agent + _Agent.X] or found_z != words[agent + _Agent.Z]
	if has_moved or footing.y != words[agent + _Agent.Y]:
		_agents.wake(agent)
	words[agent + _Agent.X] = found_x
	words[agent + _Agent.Y] = footing.y
	words[agent + _Agent.Z] = found_z

func follow_ground() -> void:
	var agents: _Agents = _agents
	var words: PackedFloat64Array = agents.words
	for party in range(agents.parties.count):
		for id in range(agents.parties.sizes[party]):
			var agent: int = agents.find(party, id)
			self.stand(agent, words[agent + _Agent.X], words[agent + _Agent.Y], words[agent + _Agent.Z])
