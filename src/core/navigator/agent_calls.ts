import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Exchange } from '../agents/exchange';
import { _Parties } from '../agents/parties';
import { _RouteCalls } from './route_calls';

/** The calls about parties and their agents. They pass over ids that a party does not have, and numbers that are not finite. */
export class _AgentCalls extends _RouteCalls {
  /** Takes a number that is not in use. */
  add_party(party: int): void {
    if (this.agents.parties.add(party)) this.set_party(party, 0.25, 1.0, 1.34, 0.0, 4.0, TAU, 1.8);
  }

  remove_party(party: int): void {
    if (!this.agents.parties.has_party(party)) return;
    this.resize_party(party, 0);
    this.orders.standing.keep_behavior(party, 0);
    this.agents.parties.sizes[party] = _Parties.FREE;
  }

  /** The turn rate is in radians a second, and the variation is the share by which speeds differ either way. */
  set_party(
    party: int,
    radius: float,
    mass: float,
    speed: float,
    speed_variation: float,
    acceleration: float,
    turn_rate: float,
    height: float,
  ): void {
    const parties: _Parties = this.agents.parties;
    const sum: float = radius + mass + speed + speed_variation + acceleration + turn_rate + height;
    if (!parties.has_party(party) || !is_finite(sum)) return;
    const has_grown: boolean = radius > parties.read(party, _Parties.RADIUS);
    parties.write(party, _Parties.RADIUS, clampf(radius, _AgentPool.LEAST, _AgentPool.MOST_RADIUS));
    parties.write(party, _Parties.MASS, mass);
    parties.write(party, _Parties.SPEED, clampf(speed, 0.0, _AgentPool.MOST_SPEED));
    parties.write(party, _Parties.SPEED_VARIATION, clampf(speed_variation, 0.0, 1.0));
    parties.write(party, _Parties.ACCELERATION, maxf(acceleration, _AgentPool.LEAST));
    parties.write(party, _Parties.TURN_RATE, maxf(turn_rate, 0.0));
    parties.write(party, _Parties.HEIGHT, clampf(height, _AgentPool.LEAST, _AgentPool.MOST_RADIUS));
    for (const id of range(parties.sizes[party])) {
      const agent: int = this.agents.find(party, id);
      this.agents.follow_traits(agent);
      if (has_grown) this.agents.wake(agent);
    }
    this.agents.fit();
  }

  /** New agents are absent. */
  resize_party(party: int, count: int): void {
    if (!this.agents.parties.has_party(party) || count < 0 || count > 1 << _Agent.KEY_SHIFT) return;
    for (const id of range(count, this.agents.parties.sizes[party])) this._drop(this.agents.find(party, id));
    this.agents.resize_party(party, count);
    this.agents.fit();
    this.routes.fit(this.agents.count);
    this.orders.fit(this.agents.count);
  }

  /** Makes them as new: absent, with no order and no values of their own. */
  reset_agents(party: int, ids: PackedInt32Array): void {
    for (const id of ids) {
      if (this.agents.find(party, id) === _Agent.NONE) continue;
      this._drop(this.agents.find(party, id));
      this.agents.reset(party, id);
    }
  }

  place_agents(party: int, records: PackedFloat32Array): void {
    for (const at of range(0, records.size() - _Exchange.PLACE_SIZE + 1, _Exchange.PLACE_SIZE)) {
      const agent: int = this.placing.turn(party, records, at);
      if (agent === _Agent.NONE) continue;
      const x: float = records[at + _Exchange.PLACE_X];
      this.placing.stand(agent, x, records[at + _Exchange.PLACE_Y], records[at + _Exchange.PLACE_Z]);
      this.orders.note_placed(agent);
    }
  }

  /** As `place_agents`, but takes only the facing. */
  turn_agents(party: int, records: PackedFloat32Array): void {
    for (const at of range(0, records.size() - _Exchange.PLACE_SIZE + 1, _Exchange.PLACE_SIZE))
      this.placing.turn(party, records, at);
  }

  set_agent_modes(party: int, ids: PackedInt32Array, modes: PackedByteArray): void {
    for (const index of range(mini(ids.size(), modes.size()))) {
      const agent: int = this.agents.find(party, ids[index]);
      if (agent !== _Agent.NONE && modes[index] <= _Agent.MODE_HELD) this.agents.set_mode(agent, modes[index]);
    }
  }

  set_agent_groups(party: int, ids: PackedInt32Array, groups: PackedInt32Array): void {
    for (const index of range(mini(ids.size(), groups.size()))) {
      const agent: int = this.agents.find(party, ids[index]);
      if (agent !== _Agent.NONE) this.agents.tags[agent + _Agent.GROUPS] = groups[index];
    }
  }

  /** `kind` is one of the exchange's TRAIT_ constants. */
  set_agent_traits(party: int, ids: PackedInt32Array, kind: int, values: PackedFloat32Array): void {
    if (kind < 0 || kind >= _Exchange.TRAIT_COUNT) return;
    for (const index of range(mini(ids.size(), values.size()))) {
      const agent: int = this.agents.find(party, ids[index]);
      if (agent === _Agent.NONE || !is_finite(values[index])) continue;
      const at: int = (agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT + kind;
      if (this.agents.traits[at] === values[index]) continue;
      this.agents.traits[at] = values[index];
      this.agents.follow_traits(agent);
      this.agents.wake(agent);
    }
  }

  /** Takes three floats for each id. An impulse divided by the mass is the velocity that it adds along the ground. */
  push_agents(party: int, ids: PackedInt32Array, impulses: PackedFloat32Array): void {
    const words: PackedFloat64Array = this.agents.words;
    const most: float = _AgentPool.MOST_SPEED;
    if (impulses.size() !== ids.size() * 3) return;
    for (const index of range(ids.size())) {
      const agent: int = this.agents.find(party, ids[index]);
      if (agent === _Agent.NONE || this.agents.tags[agent + _Agent.MODE] === _Agent.MODE_ABSENT) continue;
      const x: float = words[agent + _Agent.PUSH_X] + impulses[index * 3] / words[agent + _Agent.MASS];
      const z: float = words[agent + _Agent.PUSH_Z] + impulses[index * 3 + 2] / words[agent + _Agent.MASS];
      if (!is_finite(x + z)) continue;
      words[agent + _Agent.PUSH_X] = clampf(x, -most, most);
      words[agent + _Agent.PUSH_Z] = clampf(z, -most, most);
      this.agents.wake(agent);
    }
  }

  /** They stay until the next call. */
  set_bodies(records: PackedFloat32Array): void {
    const bodies: PackedFloat32Array = this.step.muster.bodies;
    bodies.clear();
    for (const at of range(0, records.size() - _Exchange.BODY_SIZE + 1, _Exchange.BODY_SIZE)) {
      let sum: float = 0.0;
      for (const offset of range(_Exchange.BODY_SIZE)) sum += absf(records[at + offset]);
      const radius: float = records[at + _Exchange.BODY_RADIUS];
      if (sum < _AgentPool.FARTHEST && radius > 0.0 && radius <= _AgentPool.MOST_RADIUS)
        bodies.append_array(records.slice(at, at + _Exchange.BODY_SIZE));
    }
  }

  /** A motion record for each of its agents, with no slope. */
  read_agents(party: int): PackedFloat32Array {
    this.step.motion.describe_party(party);
    return this.step.motion.listed.duplicate();
  }

  count_awake_agents(): int {
    return this.agents.awake_count;
  }

  _drop(agent: int): void {
    this.agents.set_mode(agent, _Agent.MODE_ABSENT);
    this.orders.drop(agent);
    this.routes.drop(agent);
  }
}
