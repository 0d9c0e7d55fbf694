# Built from src/core/agents/saved_agents.ts. Edit the source and run "npm run build".
@tool
## A party's agents as numbers for a saved state: SIZE for each.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Agents = preload("res://addons/gat/core/agents/agents.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Placing = preload("res://addons/gat/core/agents/placing.gd")

var _agents: _Agents
var _placing: _Placing
## The offsets that are saved, in their saved order, with the least and the most that each may hold.
var _words: PackedInt32Array = PackedInt32Array()
var _tags: PackedInt32Array = PackedInt32Array()
var _least: PackedFloat64Array = PackedFloat64Array()
var _most: PackedFloat64Array = PackedFloat64Array()

func _init(agents: _Agents, placing: _Placing):
	# ERROR: Unsupported expression: SuperKeyword
	_agents = agents
	_placing = placing
	var far: float = 4.0 * _AgentPool.FARTHEST
	self._keep_word(_Agent.X, far)
	self._keep_word(_Agent.Y, far)
	self._keep_word(_Agent.Z, far)
	self._keep_word(_Agent.VX, far)
	self._keep_word(_Agent.VZ, far)
	self._keep_word(_Agent.FACE_X, 1.001)
	self._keep_word(_Agent.FACE_Z, 1.001)
	self._keep_word(_Agent.PUSH_X, _AgentPool.MOST_SPEED)
	self._keep_word(_Agent.PUSH_Z, _AgentPool.MOST_SPEED)
	self._keep_tag(_Agent.GROUPS, -2147483648.0, 2147483647.0)
	self._keep_tag(_Agent.AGE, 0.0, float(_Agent.AGE_MASK))
	self._keep_tag(_Agent.STUCK, 0.0, float(_Agent.MOST_STEPS))
	self._keep_tag(_Agent.CALM, 0.0, float(_Agent.MOST_STEPS))
	self._keep_tag(_Agent.CROWDING, 0.0, float(_Agent.MOST_STEPS))
	self._keep_tag(_Agent.CONFLICT, 0.0, _Agent.FULL_CONFLICT)
	for _kind in range(_Exchange.TRAIT_COUNT):
		self._limit(-MOST_FLOAT, MOST_FLOAT)
	self._limit(0.0, float(_Agent.MODE_HELD))
	self._limit(0.0, 1.0)
	self._limit(-1.0, 2147483647.0)

## Appends to `out`.
func write_party(party: int, out: PackedFloat64Array) -> void:
	var agents: _Agents = _agents
	for id in range(agents.parties.sizes[party]):
		var agent: int = agents.find(party, id)
		var touched: int = agents.tags[agent + _Agent.TOUCHED]
		for offset in _words:
			out.append(agents.words[agent + offset])
		for offset in _tags:
			out.append(float(agents.tags[agent + offset]))
		for kind in range(_Exchange.TRAIT_COUNT):
			out.append(agents.traits[(agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT + kind])
		out.append(float(agents.tags[agent + _Agent.MODE]))
		out.append(float(agents.is_awake(agent)))
		out.append(-1.0 if touched == _Agent.NONE else float(agents.tags[touched + _Agent.KEY]))

## Whether these are the numbers of so many agents.
func accepts(given: PackedFloat64Array, count: int) -> bool:
	if given.size() != count * SIZE:
		return false
	for at in range(0, given.size(), SIZE):
		for place in range(SIZE):
			if not (given[at + place] >= _least[place] and given[at + place] <= _most[place]):
				return false
	return true

## The party must have its size and its settings. Returns false, and changes nothing, for bad numbers.
func read_party(party: int, given: PackedFloat64Array) -> bool:
	if not self.accepts(given, _agents.parties.sizes[party]):
		return false
	for id in range(_agents.parties.sizes[party]):
		self._read(_agents.find(party, id), given, id * SIZE)
	return true

func _read(agent: int, given: PackedFloat64Array, start: int) -> void:
	var agents: _Agents = _agents
	var words: PackedFloat64Array = agents.words
	var tags_at: int = start + _words.size()
	var traits_at: int = tags_at + _tags.size()
	var rest_at: int = traits_at + _Exchange.TRAIT_COUNT
	agents.set_mode(agent, _Agent.MODE_ABSENT)
	agents.set_mode(agent, int(given[rest_at]))
	for place in range(_words.size()):
		words[agent + _words[place]] = given[start + place]
	for place in range(_tags.size()):
		agents.tags[agent + _tags[place]] = int(given[tags_at + place])
	for kind in range(_Exchange.TRAIT_COUNT):
		agents.traits[(agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT + kind] = given[traits_at + kind]
	agents.follow_traits(agent)
	if given[rest_at + 1] == 0.0 and agents.is_awake(agent):
		agents.put_to_rest(agent)
	var key: int = int(given[rest_at + 2])
	var key_mask: int = (1 << _Agent.KEY_SHIFT) - 1
	agents.tags[agent + _Agent.TOUCHED] = _Agent.NONE if key < 0 else agents.find(key >> _Agent.KEY_SHIFT, key & key_mask)
	# The ground may be another by now.
	_placing.stand(agent, words[agent + _Agent.X], words[agent + _Agent.Y], words[agent + _Agent.Z])

func _keep_word(offset: int, most: float) -> void:
	_words.append(offset)
	self._limit(-most, most)

func _keep_tag(offset: int, least: float, most: float) -> void:
	_tags.append(offset)
	self._limit(least, most)

func _limit(least: float, most: float) -> void:
	_least.append(least)
	_most.append(most)

## Its words, its tags, its own values, its mode, whether it is awake, and the key of the agent in its way.
const SIZE: int = 21

const MOST_FLOAT: float = 3.5e38
