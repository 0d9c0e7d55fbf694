import { _Footing } from '../ground/footing';
import { _Ground } from '../ground/ground';
import { _Orders } from '../orders/orders';
import { _Wishes } from '../orders/wishes';
import { _Guide } from '../route/guide';
import { _Routes } from '../route/routes';
import { _Commit } from './commit';
import { _Contacts } from './contacts';
import { _Intent } from './intent';
import { _Padding } from './padding';
import { _Slot } from './slot';
import { _Steering } from './steering';
import { _Step } from './step';

/** One thread's objects for the passes of a step. */
export class _Lane extends RefCounted {
  _before: _Padding = new _Padding();
  _after: _Padding;
  /** Only keeps the compiler from dropping the reads. */
  _fetched: float = 0.0;
  _step: _Step;
  _intent: _Intent;
  _steering: _Steering;
  _contacts: _Contacts;
  _commit: _Commit;

  constructor(step: _Step, ground: _Ground, routes: _Routes, orders: _Orders) {
    super();
    const footing: _Footing = new _Footing(ground);
    this._step = step;
    const guide: _Guide = new _Guide(routes, footing);
    this._intent = new _Intent(step, new _Wishes(orders, guide, footing), guide);
    this._steering = new _Steering(step, footing);
    this._contacts = new _Contacts(step, footing);
    this._commit = new _Commit(step, footing);
    this._after = new _Padding();
  }

  /** The first and last passes go in the order of the agents' records, and the others in that of the slots. */
  work(phase: int, job: int): void {
    const first: int = job << _Step.JOB_SHIFT;
    const end: int = mini(first + _Step.JOB_SIZE, this._step.slot_count);
    if (phase === _Step.PASS_INTEND) {
      this._fetch_slots(first, end);
      for (const index of range(first, end)) this._intent.declare(index);
    } else if (phase === _Step.PASS_STEER) {
      for (const number of range(first, end)) this._steering.steer(number << _Slot.SIZE_SHIFT);
    } else if (phase === _Step.PASS_COMMIT) {
      this._fetch_slots(first, end);
      for (const index of range(first, mini(end, this._step.muster.count))) this._commit.finish(index);
    } else {
      const source: int = (phase & 1) * _Slot.OTHER_END;
      for (const number of range(first, end)) this._contacts.resolve(number << _Slot.SIZE_SHIFT, source);
    }
  }

  /** In a large crowd, slots lie far apart in memory. A tight loop waits for many of them at once, where a pass would for one at a time. */
  _fetch_slots(first: int, end: int): void {
    const step: _Step = this._step;
    if (step.slot_count < _Lane.CACHED_SLOTS) return;
    let sum: float = 0.0;
    for (const index of range(first, end)) {
      const slot: int = step.slots[index] << _Slot.SIZE_SHIFT;
      sum += step.spots[slot] + step.plans[slot] + step.ends[slot] + float(step.marks[slot]);
    }
    this._fetched = sum;
  }
}

export namespace _Lane {
  export const CACHED_SLOTS: int = 8192;
}
