# Built from src/core/navigator/agent_calls.ts. Edit the source and run "npm run build".
@tool
## The calls about parties and their agents. They pass over ids that a party does not have, and numbers that are not finite.
extends "res://addons/gat/core/navigator/route_calls.gd"

const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Parties = preload("res://addons/gat/core/agents/parties.gd")
const _RouteCalls = preload("res://addons/gat/core/navigator/route_calls.gd")

## Takes a number that is not in use.
func add_party(party: int) -> void:
	if agents.parties.add(party):
		self.set_party(party, 0.25, 1.0, 1.34, 0.0, 4.0, TAU, 1.8)

func remove_party(party: int) -> void:
	if not agents.parties.has_party(party):
		return
	self.resize_party(party, 0)
	orders.standing.keep_behavior(party, 0)
	agents.parties.sizes[party] = _Parties.FREE

## The turn rate is in radians a second, and the variation is the share by which speeds differ either way.
func set_party(party: int, radius: float, mass: float, speed: float, speed_variation: float, acceleration: float, turn_rate: float, height: float) -> void:
	var parties: _Parties = agents.parties
	var sum: float = radius + mass + speed + speed_variation + acceleration + turn_rate + height
	if not parties.has_party(party) or not is_finite(sum):
		return
	var has_grown: bool = radius > parties.read(party, _Parties.RADIUS)
	parties.write(party, _Parties.RADIUS, clampf(radius, _AgentPool.LEAST, _AgentPool.MOST_RADIUS))
	parties.write(party, _Parties.MASS, mass)
	parties.write(party, _Parties.SPEED, clampf(speed, 0.0, _AgentPool.MOST_SPEED))
	parties.write(party, _Parties.SPEED_VARIATION, clampf(speed_variation, 0.0, 1.0))
	parties.write(party, _Parties.ACCELERATION, maxf(acceleration, _AgentPool.LEAST))
	parties.write(party, _Parties.TURN_RATE, maxf(turn_rate, 0.0))
	parties.write(party, _Parties.HEIGHT, clampf(height, _AgentPool.LEAST, _AgentPool.MOST_RADIUS))
	for id in range(parties.sizes[party]):
		var agent: int = agents.find(party, id)
		agents.follow_traits(agent)
		if has_grown:
			agents.wake(agent)
	agents.fit()

## New agents are absent.
func resize_party(party: int, count: int) -> void:
	if not agents.parties.has_party(party) or count < 0 or count > 1 << _Agent.KEY_SHIFT:
		return
	for id in range(count, agents.parties.sizes[party]):
		self._drop(agents.find(party, id))
	agents.resize_party(party, count)
	agents.fit()
	routes.fit(agents.count)
	orders.fit(agents.count)

## Makes them as new: absent, with no order and no values of their own.
func reset_agents(party: int, ids: PackedInt32Array) -> void:
	for id in ids:
		if agents.find(party, id) == _Agent.NONE:
			continue
		self._drop(agents.find(party, id))
		agents.reset(party, id)

func place_agents(party: int, records: PackedFloat32Array) -> void:
	for at in range(0, records.size() - _Exchange.PLACE_SIZE + 1, _Exchange.PLACE_SIZE):
		var agent: int = placing.turn(party, records, at)
		if agent == _Agent.NONE:
			continue
		var x: float = records[at + _Exchange.PLACE_X]
		placing.stand(agent, x, records[at + _Exchange.PLACE_Y], records[at + _Exchange.PLACE_Z])
		orders.note_placed(agent)

## As `place_agents`, but takes only the facing.
func turn_agents(party: int, records: PackedFloat32Array) -> void:
	for at in range(0, records.size() - _Exchange.PLACE_SIZE + 1, _Exchange.PLACE_SIZE):
		placing.turn(party, records, at)

func set_agent_modes(party: int, ids: PackedInt32Array, modes: PackedByteArray) -> void:
	for index in range(mini(ids.size(), modes.size())):
		var agent: int = agents.find(party, ids[index])
		if agent != _Agent.NONE and modes[index] <= _Agent.MODE_HELD:
			agents.set_mode(agent, modes[index])

func set_agent_groups(party: int, ids: PackedInt32Array, groups: PackedInt32Array) -> void:
	for index in range(mini(ids.size(), groups.size())):
		var agent: int = agents.find(party, ids[index])
		if agent != _Agent.NONE:
			agents.tags[agent + _Agent.GROUPS] = groups[index]

## `kind` is one of the exchange's TRAIT_ constants.
func set_agent_traits(party: int, ids: PackedInt32Array, kind: int, values: PackedFloat32Array) -> void:
	if kind < 0 or kind >= _Exchange.TRAIT_COUNT:
		return
	for index in range(mini(ids.size(), values.size())):
		var agent: int = agents.find(party, ids[index])
		if agent == _Agent.NONE or not is_finite(values[index]):
			continue
		var at: int = (agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT + kind
		if agents.traits[at] == values[index]:
			continue
		agents.traits[at] = values[index]
		agents.follow_traits(agent)
		agents.wake(agent)

## Takes three floats for each id. An impulse divided by the mass is the velocity that it adds along the ground.
func push_agents(party: int, ids: PackedInt32Array, impulses: PackedFloat32Array) -> void:
	var words: PackedFloat64Array = agents.words
	var most: float = _AgentPool.MOST_SPEED
	if impulses.size() != ids.size() * 3:
		return
	for index in range(ids.size()):
		var agent: int = agents.find(party, ids[index])
		if agent == _Agent.NONE or agents.tags[agent + _Agent.MODE] == _Agent.MODE_ABSENT:
			continue
		var x: float = words[agent + _Agent.PUSH_X] + impulses[index * 3] / words[agent + _Agent.MASS]
		var z: float = words[agent + _Agent.PUSH_Z] + impulses[index * 3 + 2] / words[agent + _Agent.MASS]
		if not is_finite(x + z):
			continue
		words[agent + _Agent.PUSH_X] = clampf(x, -most, most)
		words[agent + _Agent.PUSH_Z] = clampf(z, -most, most)
		agents.wake(agent)

## They stay until the next call.
func set_bodies(records: PackedFloat32Array) -> void:
	var bodies: PackedFloat32Array = step.muster.bodies
	bodies.clear()
	for at in range(0, records.size() - _Exchange.BODY_SIZE + 1, _Exchange.BODY_SIZE):
		var sum: float = 0.0
		for offset in range(_Exchange.BODY_SIZE):
			sum += absf(records[at + offset])
		var radius: float = records[at + _Exchange.BODY_RADIUS]
		if sum < _AgentPool.FARTHEST and radius > 0.0 and radius <= _AgentPool.MOST_RADIUS:
			bodies.append_array(records.slice(at, at + _Exchange.BODY_SIZE))

## A motion record for each of its agents, with no slope.
func read_agents(party: int) -> PackedFloat32Array:
	step.motion.describe_party(party)
	return step.motion.listed.duplicate()

func count_awake_agents() -> int:
	return agents.awake_count

func _drop(agent: int) -> void:
	agents.set_mode(agent, _Agent.MODE_ABSENT)
	orders.drop(agent)
	routes.drop(agent)
