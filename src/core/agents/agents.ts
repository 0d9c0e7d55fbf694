import { _Agent } from './agent';
import { _AgentPool } from './agent_pool';
import { _Exchange } from './exchange';
import { _Resting } from './resting';

/** All agents: which of them are awake, and what they have to report. An agent that is not absent is awake or rests. */
export class _Agents extends _AgentPool {
  /** By page: a bit for each agent that is awake. */
  awake_bits: PackedInt64Array = PackedInt64Array();
  awake_count: int = 0;
  resting: _Resting = new _Resting(this.words, this.tags);
  /** Since the last step's were read: the party, and then a record as in the exchange. */
  reports: PackedInt32Array = PackedInt32Array();

  /** Call after a party's size or radius has changed. */
  fit(): void {
    this.awake_bits.resize(this.count >> _AgentPool.PAGE_SHIFT);
    this.resting.fit(this.count, this.parties.find_largest_radius());
  }

  is_awake(agent: int): boolean {
    return (this.awake_bits[agent >> _Agents.PAGE_OF_ADDRESS] & _Agents.bit_of(agent)) !== 0;
  }

  /** Has the next steps visit it. Does nothing to one that is absent. */
  wake(agent: int): void {
    if (this.tags[agent + _Agent.MODE] === _Agent.MODE_ABSENT) return;
    this.tags[agent + _Agent.CALM] = 0;
    if (this.is_awake(agent)) return;
    this.resting.remove(agent);
    this.awake_bits[agent >> _Agents.PAGE_OF_ADDRESS] += _Agents.bit_of(agent);
    this.awake_count += 1;
  }

  /** Has it jump to a point of the ground. */
  put(agent: int, x: float, y: float, z: float, cell: int): void {
    this.wake(agent);
    this.words[agent + _Agent.X] = x;
    this.words[agent + _Agent.Y] = y;
    this.words[agent + _Agent.Z] = z;
    this.tags[agent + _Agent.CELL] = cell;
  }

  put_to_rest(agent: int): void {
    this._take_out(agent);
    this.resting.add(agent);
  }

  set_mode(agent: int, mode: int): void {
    if (mode === this.tags[agent + _Agent.MODE]) return;
    this.tags[agent + _Agent.MODE] = mode;
    if (mode === _Agent.MODE_ABSENT) this._take_out(agent);
    else this.wake(agent);
  }

  /** May be called in a lane, for the lane's own agent. */
  ask(agent: int, asks: int): void {
    this.tags[agent + _Agent.ASKS] = this.tags[agent + _Agent.ASKS] | asks;
  }

  report(kind: int, agent: int, other: int): void {
    const tags: PackedInt32Array = this.tags;
    const at: int = this.reports.size() + 1;
    this.reports.resize(at + _Exchange.REPORT_SIZE);
    this.reports[at - 1] = tags[agent + _Agent.PARTY];
    this.reports[at + _Exchange.REPORT_KIND] = kind;
    this.reports[at + _Exchange.REPORT_ID] = tags[agent + _Agent.ID];
    this.reports[at + _Exchange.REPORT_OTHER_PARTY] = other === _Agent.NONE ? -1 : tags[other + _Agent.PARTY];
    this.reports[at + _Exchange.REPORT_OTHER_ID] = other === _Agent.NONE ? -1 : tags[other + _Agent.ID];
  }

  static bit_of(agent: int): int {
    return 1 << ((agent >> _Agent.SIZE_SHIFT) & (_AgentPool.PAGE_SIZE - 1));
  }

  _take_out(agent: int): void {
    this.resting.remove(agent);
    this.words[agent + _Agent.VX] = 0.0;
    this.words[agent + _Agent.VZ] = 0.0;
    this.words[agent + _Agent.PUSH_X] = 0.0;
    this.words[agent + _Agent.PUSH_Z] = 0.0;
    this.tags[agent + _Agent.STUCK] = 0;
    this.tags[agent + _Agent.TOUCHED] = _Agent.NONE;
    if (!this.is_awake(agent)) return;
    this.awake_bits[agent >> _Agents.PAGE_OF_ADDRESS] -= _Agents.bit_of(agent);
    this.awake_count -= 1;
  }
}

export namespace _Agents {
  /** The shift from an address to its page. */
  export const PAGE_OF_ADDRESS: int = _Agent.SIZE_SHIFT + _AgentPool.PAGE_SHIFT;
}
