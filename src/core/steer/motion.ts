import { _Agent } from '../agents/agent';
import { _Agents } from '../agents/agents';
import { _Exchange } from '../agents/exchange';
import { _Footing } from '../ground/footing';
import { _Muster } from './muster';

/** What a step did to each agent of its muster, as records of the exchange. */
export class _Motion extends RefCounted {
  records: PackedFloat32Array = PackedFloat32Array();
  /** The step's flags for each. Only one that has MOVED has a record. */
  outcomes: PackedByteArray = PackedByteArray();
  listed: PackedFloat32Array = PackedFloat32Array();
  run_end: int = 0;
  /** Whether several steps are to be read as one. */
  is_carrying: boolean = false;
  /** By page: a bit for each agent that moved in those. */
  _carried: PackedInt64Array = PackedInt64Array();
  _agents: _Agents;
  _muster: _Muster;

  constructor(agents: _Agents, muster: _Muster) {
    super();
    this._agents = agents;
    this._muster = muster;
  }

  fit(count: int): void {
    if (this.outcomes.size() >= count) return;
    this.outcomes.resize(count);
    this.records.resize(count * _Exchange.MOTION_SIZE);
  }

  describe(agent: int, slope_x: float, slope_z: float, into: PackedFloat32Array, at: int): void {
    const words: PackedFloat64Array = this._agents.words;
    into[at + _Exchange.MOTION_ID] = float(this._agents.tags[agent + _Agent.ID]);
    into[at + _Exchange.MOTION_X] = words[agent + _Agent.X];
    into[at + _Exchange.MOTION_Y] = words[agent + _Agent.Y];
    into[at + _Exchange.MOTION_Z] = words[agent + _Agent.Z];
    into[at + _Exchange.MOTION_FACE_X] = words[agent + _Agent.FACE_X];
    into[at + _Exchange.MOTION_FACE_Z] = words[agent + _Agent.FACE_Z];
    into[at + _Exchange.MOTION_VX] = words[agent + _Agent.VX];
    into[at + _Exchange.MOTION_VZ] = words[agent + _Agent.VZ];
    into[at + _Exchange.MOTION_SLOPE_X] = slope_x;
    into[at + _Exchange.MOTION_SLOPE_Z] = slope_z;
  }

  describe_party(party: int): void {
    const count: int = this._agents.parties.has_party(party) ? this._agents.parties.sizes[party] : 0;
    this.listed.resize(count * _Exchange.MOTION_SIZE);
    for (const id of range(count))
      this.describe(this._agents.find(party, id), 0.0, 0.0, this.listed, id * _Exchange.MOTION_SIZE);
  }

  /** Remembers who moved in the last step. */
  carry(): void {
    if (!this.is_carrying) this._carried.clear();
    this.is_carrying = true;
    this._carried.resize(this._agents.awake_bits.size());
    for (const index of range(this._muster.count)) {
      const agent: int = this._muster.agents[index];
      const page: int = agent >> _Agents.PAGE_OF_ADDRESS;
      if ((this.outcomes[index] & _Motion.MOVED) !== 0)
        this._carried[page] = this._carried[page] | _Agents.bit_of(agent);
    }
  }

  list_carried(party: int, footing: _Footing): void {
    const agents: _Agents = this._agents;
    const words: PackedFloat64Array = agents.words;
    this.listed.clear();
    if (!agents.parties.has_party(party)) return;
    for (const place of range(agents.parties.first_pages[party], agents.parties.first_pages[party + 1])) {
      const page: int = agents.parties.pages[place];
      if (page >= this._carried.size() || this._carried[page] === 0) continue;
      for (const agent of range(page << _Agents.PAGE_OF_ADDRESS, (page + 1) << _Agents.PAGE_OF_ADDRESS, _Agent.SIZE)) {
        if ((this._carried[page] & _Agents.bit_of(agent)) === 0) continue;
        const at: int = this.listed.size();
        this.listed.resize(at + _Exchange.MOTION_SIZE);
        const cell: int = agents.tags[agent + _Agent.CELL];
        footing.measure(cell, words[agent + _Agent.X], words[agent + _Agent.Y], words[agent + _Agent.Z]);
        this.describe(agent, footing.slope_x, footing.slope_z, this.listed, at);
      }
    }
  }

  /** If all of the party that took part have moved: where their records start. They end at `run_end`. Else -1. */
  find_whole_run(party: int): int {
    const starts: PackedInt32Array = this._muster.party_starts;
    this.run_end = 0;
    if (party < 0 || party + 1 >= starts.size()) return 0;
    for (const index of range(starts[party], starts[party + 1]))
      if ((this.outcomes[index] & _Motion.MOVED) === 0) return -1;
    this.run_end = starts[party + 1] * _Exchange.MOTION_SIZE;
    return starts[party] * _Exchange.MOTION_SIZE;
  }

  list_moved(party: int): void {
    const end: int = this._muster.party_starts[party + 1];
    let first: int = this._muster.party_starts[party];
    this.listed.clear();
    for (const index of range(first, end + 1)) {
      if (index < end && (this.outcomes[index] & _Motion.MOVED) !== 0) continue;
      if (index > first)
        this.listed.append_array(this.records.slice(first * _Exchange.MOTION_SIZE, index * _Exchange.MOTION_SIZE));
      first = index + 1;
    }
  }
}

export namespace _Motion {
  export const MOVED: int = 1;
  export const RESTS: int = 2;
  export const WAKES: int = 4;
  export const ASKS: int = 8;
}
