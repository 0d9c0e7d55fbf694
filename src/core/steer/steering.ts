import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Avoidance } from './avoidance';
import { _Neighbours } from './neighbours';
import { _Piles } from './piles';
import { _Slot } from './slot';
import { _Step } from './step';

/** The second pass: each agent chooses a velocity, gets as near to it as it can, and finds where that leads. */
export class _Steering extends RefCounted {
  _step: _Step;
  _footing: _Footing;
  _near: _Neighbours;
  _avoidance: _Avoidance;
  _piles: _Piles;
  _vx: float = 0.0;
  _vz: float = 0.0;

  constructor(step: _Step, footing: _Footing) {
    super();
    this._step = step;
    this._footing = footing;
    this._near = new _Neighbours(step);
    this._avoidance = new _Avoidance(step, this._near);
    this._piles = new _Piles(step);
  }

  steer(slot: int): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const role: float = spots[slot + _Slot.ROLE];
    step.marks[slot + _Slot.BLOCKER] = _Agent.NONE;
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
    const is_thrown: boolean = step.plans[slot + _Slot.PUSH_X] !== 0.0 || step.plans[slot + _Slot.PUSH_Z] !== 0.0;
    if (is_thrown) {
      this._vx = step.plans[slot + _Slot.PUSH_X];
      this._vz = step.plans[slot + _Slot.PUSH_Z];
    } else this._accelerate(slot);
    this._keep_clear(slot, is_thrown);
    this._head_for(slot, this._vx * step.seconds, this._vz * step.seconds);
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
    const way_x: float = spots[slot + _Slot.VX] * 0.5 * _Avoidance.WARNING;
    const way_z: float = spots[slot + _Slot.VZ] * 0.5 * _Avoidance.WARNING;
    const x: float = spots[slot + _Slot.X] + way_x;
    const z: float = spots[slot + _Slot.Z] + way_z;
    const reach: float = spots[slot + _Slot.RADIUS] + sqrt(way_x * way_x + way_z * way_z);
    this._near.wake_within(slot, x, z, reach);
  }

  _accelerate(slot: int): void {
    const step: _Step = this._step;
    this._vx = this._avoidance.vx;
    this._vz = this._avoidance.vz;
    const old_x: float = step.spots[slot + _Slot.VX];
    const old_z: float = step.spots[slot + _Slot.VZ];
    const change_x: float = this._vx - old_x;
    const change_z: float = this._vz - old_z;
    const is_braking: boolean = change_x * this._vx + change_z * this._vz <= 0.0;
    const most: float = step.plans[slot + _Slot.AGILITY] * (is_braking ? _Steering.BRAKING : 1.0);
    const squared: float = change_x * change_x + change_z * change_z;
    if (squared <= most * most) return;
    const share: float = most / sqrt(squared);
    this._vx = old_x + change_x * share;
    this._vz = old_z + change_z * share;
  }

  /** Nobody leans on the one in front, so no pressure builds up in a jam. Only the impatient and the heavy push. */
  _keep_clear(slot: int, is_thrown: boolean): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const plans: PackedFloat32Array = step.plans;
    const lightness: float = plans[slot + _Slot.LIGHTNESS];
    const is_astir: boolean = absf(this._vx) + absf(this._vz) > _Steering.ASTIR;
    const insistence: float = _Steering.INSISTENCE * step.ends[slot + _Slot.IMPATIENCE];
    let most_in_the_way: float = 0.0;
    for (const index of range(step.contacts[slot + _Slot.CONTACT_COUNT])) {
      const other: int = step.contacts[slot + index];
      const way_x: float = spots[other + _Slot.X] - spots[slot + _Slot.X];
      const way_z: float = spots[other + _Slot.Z] - spots[slot + _Slot.Z];
      const distance: float = sqrt(way_x * way_x + way_z * way_z) + 1e-9;
      const gap: float = distance - spots[slot + _Slot.RADIUS] - spots[other + _Slot.RADIUS];
      if (is_astir && gap < 0.0 && spots[other + _Slot.ROLE] === _Slot.ROLE_RESTING) step.marks[other + _Slot.IS_NUDGED] = 1;
      const retreat: float = maxf(0.0, spots[other + _Slot.VX] * way_x + spots[other + _Slot.VZ] * way_z);
      const room: float = retreat + maxf(gap, 0.0) * distance * (1.0 / _Steering.HEADWAY);
      const excess: float = this._vx * way_x + this._vz * way_z - room;
      if (excess <= 0.0 || is_thrown) continue;
      const inverse: float = 1.0 / distance;
      const in_the_way: float = (plans[slot + _Slot.AHEAD_X] * way_x + plans[slot + _Slot.AHEAD_Z] * way_z) * inverse;
      if (in_the_way > most_in_the_way) {
        most_in_the_way = in_the_way;
        step.marks[slot + _Slot.BLOCKER] = step.marks[other + _Slot.AGENT];
      }
      const other_lightness: float = plans[other + _Slot.LIGHTNESS];
      const shove: float = maxf(insistence, (other_lightness - lightness) / (other_lightness + lightness));
      const given_up: float = excess * inverse * inverse * (other_lightness > 0.0 ? 1.0 - shove : 1.0);
      this._vx -= way_x * given_up;
      this._vz -= way_z * given_up;
    }
  }
}

export namespace _Steering {
  /** How much harder it can brake than speed up. */
  export const BRAKING: float = 3.0;
  /** It closes a gap in no less than so many seconds. */
  export const HEADWAY: float = 0.25;
  /** The share of its push that the most impatient keeps. */
  export const INSISTENCE: float = 0.5;
  export const ASTIR: float = 0.01;
}
