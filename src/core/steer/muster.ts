import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Agents } from '../agents/agents';
import { _Exchange } from '../agents/exchange';
import { _Parties } from '../agents/parties';
import { _Resting } from '../agents/resting';

/** Lists who takes part in a step, by party and id: the agents that are awake, and those that rest near one or near a body. */
export class _Muster extends RefCounted {
  /** How many agents. In `circles` the bodies come after them. */
  count: int = 0;
  body_count: int = 0;
  agents: PackedInt32Array = PackedInt32Array();
  /** The x, z and radius of each. */
  circles: PackedFloat32Array = PackedFloat32Array();
  /** A party's agents lie from its entry to the next one's. */
  party_starts: PackedInt32Array = PackedInt32Array();
  /** Records as in the exchange. */
  bodies: PackedFloat32Array = PackedFloat32Array();
  _all: _Agents;
  /** By page: a bit for each resting agent that takes part. */
  _near_bits: PackedInt64Array = PackedInt64Array();
  _near_count: int = 0;
  /** By bucket: the last round in which its agents were taken, and in which those around it were. */
  _taken: PackedInt64Array = PackedInt64Array();
  _surrounded: PackedInt64Array = PackedInt64Array();
  _round: int = 0;

  constructor(all_agents: _Agents) {
    super();
    this._all = all_agents;
  }

  call_up(): void {
    this.body_count = int(float(this.bodies.size()) / float(_Exchange.BODY_SIZE));
    this._near_bits.resize(this._all.awake_bits.size());
    this._near_count = 0;
    this._list();
    if (this._all.resting.count === 0) return;
    this._find_resting();
    if (this._near_count > 0) this._list();
  }

  _list(): void {
    const parties: _Parties = this._all.parties;
    const total: int = this._all.awake_count + this._near_count;
    if (this.agents.size() < total + this.body_count) {
      this.agents.resize(total + this.body_count);
      this.circles.resize((total + this.body_count) * 3);
    }
    this.party_starts.resize(parties.count + 1);
    this.count = 0;
    for (const party of range(parties.count)) {
      this.party_starts[party] = this.count;
      if (this.count === total) continue;
      for (const place of range(parties.first_pages[party], parties.first_pages[party + 1])) {
        const page: int = parties.pages[place];
        const bits: int = this._all.awake_bits[page] | this._near_bits[page];
        if (bits !== 0) this._list_page(page, bits);
      }
    }
    this.party_starts[parties.count] = this.count;
    for (const body of range(this.body_count)) {
      const at: int = (this.count + body) * 3;
      this.circles[at] = this.bodies[body * _Exchange.BODY_SIZE + _Exchange.BODY_X];
      this.circles[at + 1] = this.bodies[body * _Exchange.BODY_SIZE + _Exchange.BODY_Z];
      this.circles[at + 2] = this.bodies[body * _Exchange.BODY_SIZE + _Exchange.BODY_RADIUS];
    }
  }

  _list_page(page: int, bits: int): void {
    const words: PackedFloat64Array = this._all.words;
    let index: int = this.count;
    for (const place of range(_AgentPool.PAGE_SIZE)) {
      if (((bits >> place) & 1) === 0) continue;
      const agent: int = ((page << _AgentPool.PAGE_SHIFT) + place) << _Agent.SIZE_SHIFT;
      this.agents[index] = agent;
      this.circles[index * 3] = words[agent + _Agent.X];
      this.circles[index * 3 + 1] = words[agent + _Agent.Z];
      this.circles[index * 3 + 2] = words[agent + _Agent.RADIUS];
      index += 1;
    }
    this.count = index;
    this._near_bits[page] = 0;
  }

  _find_resting(): void {
    const resting: _Resting = this._all.resting;
    this._taken.resize(resting.heads.size());
    this._surrounded.resize(resting.heads.size());
    this._round += 1;
    const density: float = 1.0 / resting.width;
    for (const index of range(this.count + this.body_count)) {
      if (this._near_count === resting.count) return;
      const column: int = floori(this.circles[index * 3] * density);
      const row: int = floori(this.circles[index * 3 + 1] * density);
      const rings: int = mini(1 + int(this.circles[index * 3 + 2] * density + 0.75), _Muster.MOST_RINGS);
      const bucket: int = resting.find_bucket(column, row);
      if (rings === 1 && this._surrounded[bucket] === this._round) continue;
      this._surrounded[bucket] = this._round;
      for (const near_row of range(row - rings, row + rings + 1))
        for (const near_column of range(column - rings, column + rings + 1))
          this._take(resting.find_bucket(near_column, near_row));
    }
  }

  _take(bucket: int): void {
    let agent: int = this._all.resting.heads[bucket];
    if (agent === _Agent.NONE || this._taken[bucket] === this._round) return;
    this._taken[bucket] = this._round;
    while (agent !== _Agent.NONE) {
      this._near_bits[agent >> _Agents.PAGE_OF_ADDRESS] += _Agents.bit_of(agent);
      this._near_count += 1;
      agent = this._all.tags[agent + _Agent.NEXT_RESTING];
    }
  }
}

export namespace _Muster {
  export const MOST_RINGS: int = 32;
}
