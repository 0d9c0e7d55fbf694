import { _Agent } from '../agents/agent';
import { _Agents } from '../agents/agents';
import { _Exchange } from '../agents/exchange';
import { _Lanes } from '../steer/lanes';
import { _Motion } from '../steer/motion';
import { _Muster } from '../steer/muster';
import { _Step } from '../steer/step';
import { _OrderCalls } from './order_calls';

/** The calls that make a step: `begin_movement`, each pass's jobs in any lanes and any order, and `end_movement`. */
export class _StepCalls extends _OrderCalls {
  _is_continued: boolean = false;
  _finished_reports: PackedInt32Array = PackedInt32Array();
  _listed_reports: PackedInt32Array = PackedInt32Array();

  /** Returns how many jobs each pass has. */
  begin_movement(seconds: float): int {
    const length: float = seconds > _Step.SHORTEST ? minf(seconds, _Step.LONGEST) : _Step.SHORTEST;
    this.orders.prepare(length);
    this.routes.prepare(length);
    return this.step.begin(length);
  }

  /** Calls with different lanes may run at once. A pass must be finished before the next begins. */
  work_in_lane(lane: int, phase: int, job: int): void {
    if (lane >= 0 && lane < _Lanes.COUNT && job >= 0 && job < this.step.job_count)
      this.lanes.pick(lane).work(phase, job);
  }

  end_movement(): void {
    const agents: _Agents = this.agents;
    const muster: _Muster = this.step.muster;
    const outcomes: PackedByteArray = this.step.motion.outcomes;
    for (const index of range(muster.count)) {
      const outcome: int = outcomes[index];
      if (outcome <= _Motion.MOVED) continue;
      const agent: int = muster.agents[index];
      if ((outcome & _Motion.RESTS) !== 0) agents.put_to_rest(agent);
      if ((outcome & _Motion.WAKES) !== 0) agents.wake(agent);
    }
    // After all that, so that an answer which wakes some other agent holds.
    for (const index of range(muster.count))
      if ((outcomes[index] & _Motion.ASKS) !== 0) this._answer(muster.agents[index]);
    this.step.job_count = 0;
    if (this._is_continued) this.step.motion.carry();
    else {
      this.step.motion.is_carrying = false;
      this._finished_reports.clear();
    }
    this._is_continued = false;
    this._finished_reports.append_array(agents.reports);
    agents.reports.clear();
  }

  /** Call between two steps, to have the next one's motion and reports include those of the last. */
  continue_movement(): void {
    if (!this.step.motion.is_carrying) this.step.motion.carry();
    this._is_continued = true;
  }

  /** The agents that the last step moved, turned or stopped, by id. */
  read_motion(party: int): PackedFloat32Array {
    const motion: _Motion = this.step.motion;
    const start: int = motion.is_carrying ? -1 : motion.find_whole_run(party);
    if (start >= 0) return motion.records.slice(start, motion.run_end);
    if (motion.is_carrying) motion.list_carried(party, this.footing);
    else motion.list_moved(party);
    return motion.listed.duplicate();
  }

  /** What the last step, and the calls before it, had to report. */
  read_reports(party: int): PackedInt32Array {
    const reports: PackedInt32Array = this._finished_reports;
    this._listed_reports.clear();
    for (const at of range(1, reports.size(), _Exchange.REPORT_SIZE + 1))
      if (reports[at - 1] === party) this._listed_reports.append_array(reports.slice(at, at + _Exchange.REPORT_SIZE));
    return this._listed_reports.duplicate();
  }

  _answer(agent: int): void {
    const asks: int = this.agents.tags[agent + _Agent.ASKS];
    this.agents.tags[agent + _Agent.ASKS] = 0;
    if ((asks & _Agent.ASKS_OF_ROUTES) !== 0) this.routes.answer(agent, asks);
    if ((asks & _Agent.ASKS_OF_ORDERS) !== 0) this.orders.answer(agent, asks);
  }
}
