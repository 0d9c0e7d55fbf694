import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Avoidance } from './avoidance';
import { _Clearance } from './clearance';
import { _Neighbours } from './neighbours';
import { _Piles } from './piles';
import { _Slot } from './slot';
import { _Step } from './step';
import { _Survey } from './survey';

/** The second pass: each agent chooses a velocity, gets as near to it as it can, and finds where that leads. */
export class _Steering extends RefCounted {
  _step: _Step;
  _footing: _Footing;
  _near: _Neighbours;
  _avoidance: _Avoidance;
  _piles: _Piles;
  _clearance: _Clearance;

  constructor(step: _Step, footing: _Footing) {
    super();
    this._step = step;
    this._footing = footing;
    this._near = new _Neighbours(step);
    const survey: _Survey = new _Survey(step, this._near);
    this._avoidance = new _Avoidance(step, survey, footing);
    this._clearance = new _Clearance(step, survey, this._avoidance);
    this._piles = new _Piles(step);
  }

  steer(slot: int): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const role: float = spots[slot + _Slot.ROLE];
    step.marks[slot + _Slot.BLOCKER] = _Agent.NONE;
    const impatience: float = step.ends[slot + _Slot.IMPATIENCE];
    step.ends[slot + _Slot.YIELD] = step.plans[slot + _Slot.LIGHTNESS];
    if (role === _Slot.ROLE_RESTING || role === _Slot.ROLE_BODY) {
      step.contacts[slot + _Slot.CONTACT_COUNT] = 0;
      step.ends[slot + _Slot.END_X] = spots[slot + _Slot.X] + spots[slot + _Slot.VX] * step.seconds;
      step.ends[slot + _Slot.END_Z] = spots[slot + _Slot.Z] + spots[slot + _Slot.VZ] * step.seconds;
      if (role === _Slot.ROLE_BODY) this._stir(slot);
      return;
    }
    this._avoidance.choose(slot);
    if (this._near.count >= _Piles.LEAST - 1 && this._piles.find_leap(slot)) {
      step.contacts[slot + _Slot.CONTACT_COUNT] = 0;
      step.marks[slot + _Slot.HAS_LEAPT] = 1;
      this._head_for(slot, this._piles.leap_x, this._piles.leap_z);
      return;
    }
    const clearance: _Clearance = this._clearance;
    const is_thrown: boolean = step.plans[slot + _Slot.AGILITY] === 0.0;
    if (is_thrown) {
      clearance.vx = step.agents.words[step.marks[slot + _Slot.AGENT] + _Agent.PUSH_X];
      clearance.vz = step.agents.words[step.marks[slot + _Slot.AGENT] + _Agent.PUSH_Z];
    } else this._accelerate(slot);
    if (step.contacts[slot + _Slot.CONTACT_COUNT] > 0) clearance.keep(slot, impatience, is_thrown);
    this._head_for(slot, clearance.vx * step.seconds, clearance.vz * step.seconds);
  }

  _head_for(slot: int, way_x: float, way_z: float): void {
    const step: _Step = this._step;
    const footing: _Footing = this._footing;
    const x: float = step.ends[slot + _Slot.START_X];
    const z: float = step.ends[slot + _Slot.START_Z];
    footing.slide(step.marks[slot + _Slot.START_CELL], x, z, x + way_x, z + way_z);
    step.ends[slot + _Slot.END_X] = footing.x;
    step.ends[slot + _Slot.END_Z] = footing.z;
    step.marks[slot + _Slot.END_CELL] = footing.cell;
  }

  /** A body wakes those who are where it is, or will soon be. */
  _stir(slot: int): void {
    const spots: PackedFloat32Array = this._step.spots;
    const way_x: float = spots[slot + _Slot.VX] * 0.5 * _Survey.WARNING;
    const way_z: float = spots[slot + _Slot.VZ] * 0.5 * _Survey.WARNING;
    const x: float = spots[slot + _Slot.X] + way_x;
    const z: float = spots[slot + _Slot.Z] + way_z;
    const reach: float = spots[slot + _Slot.RADIUS] + sqrt(way_x * way_x + way_z * way_z);
    this._near.wake_within(slot, x, z, reach);
  }

  _accelerate(slot: int): void {
    const step: _Step = this._step;
    const clearance: _Clearance = this._clearance;
    clearance.vx = this._avoidance.vx;
    clearance.vz = this._avoidance.vz;
    const old_x: float = step.spots[slot + _Slot.VX];
    const old_z: float = step.spots[slot + _Slot.VZ];
    const change_x: float = clearance.vx - old_x;
    const change_z: float = clearance.vz - old_z;
    const is_braking: boolean = change_x * clearance.vx + change_z * clearance.vz <= 0.0;
    const most: float = step.plans[slot + _Slot.AGILITY] * (is_braking ? _Steering.BRAKING : 1.0);
    const squared: float = change_x * change_x + change_z * change_z;
    if (squared <= most * most) return;
    const share: float = most / sqrt(squared);
    clearance.vx = old_x + change_x * share;
    clearance.vz = old_z + change_z * share;
  }
}

export namespace _Steering {
  /** How much harder it can brake than speed up. */
  export const BRAKING: float = 3.0;
}
