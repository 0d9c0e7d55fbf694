import { _Agents } from '../agents/agents';
import { _Bins } from './bins';
import { _Motion } from './motion';
import { _Muster } from './muster';
import { _Slot } from './slot';

/** What the lanes of a step share. Each pass writes only what no other job reads in that pass, so their order is free. */
export class _Step extends RefCounted {
  agents: _Agents;
  muster: _Muster;
  motion: _Motion;
  seconds: float = 0.0;
  job_count: int = 0;
  /** Agents and bodies. */
  slot_count: int = 0;
  /** Those who are much larger than most have bins of their own, so that the rest need not look far. */
  small: _Bins = new _Bins();
  large: _Bins = new _Bins();
  /** By place in the muster: the number of its slot, and the direction that it would face. */
  slots: PackedInt32Array = PackedInt32Array();
  looks: PackedFloat32Array = PackedFloat32Array();
  spots: PackedFloat32Array = PackedFloat32Array();
  plans: PackedFloat32Array = PackedFloat32Array();
  marks: PackedInt32Array = PackedInt32Array();
  ends: PackedFloat64Array = PackedFloat64Array();
  contacts: PackedInt32Array = PackedInt32Array();

  constructor(all_agents: _Agents) {
    super();
    this.agents = all_agents;
    this.muster = new _Muster(all_agents);
    this.motion = new _Motion(all_agents, this.muster);
  }

  /** Returns the number of jobs in each pass. */
  begin(length: float): int {
    const muster: _Muster = this.muster;
    this.seconds = length;
    this.job_count = 0;
    muster.call_up();
    if (muster.count === 0) return 0;
    this.agents.parties.measure_turns(length);
    this.slot_count = muster.count + muster.body_count;
    this._fit(this.slot_count);
    let sum: float = 0.0;
    for (const index of range(muster.count)) sum += muster.circles[index * 3 + 2];
    const usual: float = sum / float(muster.count);
    const limit: float = usual * _Step.LARGE_RADIUS;
    const width: float = usual * _Step.BIN_RADII;
    this.small.arrange(muster.circles, this.slot_count, 0.0, limit, width, 0, this.slots);
    this.large.count = 0;
    if (this.small.count < this.slot_count)
      this.large.arrange(muster.circles, this.slot_count, limit, INF, 4.0 * width, this.small.count, this.slots);
    this.job_count = (this.slot_count + _Step.JOB_SIZE - 1) >> _Step.JOB_SHIFT;
    return this.job_count;
  }

  _fit(count: int): void {
    this.motion.fit(count);
    if (this.slots.size() >= count) return;
    this.slots.resize(count);
    this.looks.resize(count * 2);
    this.marks.resize(count * _Slot.SIZE);
    this.spots.resize(count * _Slot.SIZE);
    this.plans.resize(count * _Slot.SIZE);
    this.ends.resize(count * _Slot.SIZE);
    this.contacts.resize(count * _Slot.SIZE);
  }
}

export namespace _Step {
  /** Each agent says what it wants. */
  export const PASS_INTEND: int = 0;
  /** Each chooses a velocity that avoids its neighbours. */
  export const PASS_STEER: int = 1;
  /** The passes between push apart those who would still overlap. There is an even number of them. */
  export const PASS_COMMIT: int = 4;
  export const PASS_COUNT: int = 5;

  export const JOB_SHIFT: int = 9;
  export const JOB_SIZE: int = 512;
  /** Seconds. */
  export const SHORTEST: float = 0.001;
  export const LONGEST: float = 1.0;
  /** Both as multiples of the mean radius. */
  export const LARGE_RADIUS: float = 1.6;
  export const BIN_RADII: float = 4.0;
}
