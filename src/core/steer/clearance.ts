import { _Avoidance } from './avoidance';
import { _Slot } from './slot';
import { _Step } from './step';
import { _Survey } from './survey';

/**
 * Takes from a velocity what would carry an agent into those it nearly touches. Each leaves a gap to the one in front, so no
 * pressure builds up in a jam. That slack lets people brush past at the side, and push through those who come the other way.
 */
export class _Clearance extends RefCounted {
  vx: float = 0.0;
  vz: float = 0.0;
  _step: _Step;
  _survey: _Survey;
  _avoidance: _Avoidance;

  constructor(step: _Step, survey: _Survey, avoidance: _Avoidance) {
    super();
    this._step = step;
    this._survey = survey;
    this._avoidance = avoidance;
  }

  /** Changes `vx` and `vz`. One who is thrown cannot hold back. */
  keep(slot: int, impatience: float, is_thrown: boolean): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const plans: PackedFloat32Array = step.plans;
    const lightness: float = plans[slot + _Slot.LIGHTNESS];
    const radius: float = spots[slot + _Slot.RADIUS];
    const ahead_x: float = plans[slot + _Slot.AHEAD_X];
    const ahead_z: float = plans[slot + _Slot.AHEAD_Z];
    const is_astir: boolean = absf(this.vx) + absf(this.vz) > _Clearance.ASTIR;
    const urge: float = this._find_urge(slot);
    const give: float = radius * _Clearance.SQUEEZE - 2.0 * this._survey.padding;
    const insistence: float = _Clearance.INSISTENCE * impatience;
    step.ends[slot + _Slot.YIELD] = lightness * (1.0 - insistence * maxf(urge, _Clearance.LEAST_URGE));
    let most_in_the_way: float = 0.0;
    let least_gap: float = 0.0;
    for (const index of range(step.contacts[slot + _Slot.CONTACT_COUNT])) {
      const other: int = step.contacts[slot + index];
      const way_x: float = spots[other + _Slot.X] - spots[slot + _Slot.X];
      const way_z: float = spots[other + _Slot.Z] - spots[slot + _Slot.Z];
      const distance: float = sqrt(way_x * way_x + way_z * way_z) + 1e-9;
      const other_lightness: float = plans[other + _Slot.LIGHTNESS];
      const gap: float = distance - radius - spots[other + _Slot.RADIUS];
      if (spots[other + _Slot.ROLE] === _Slot.ROLE_RESTING && is_astir && gap < 0.0)
        step.marks[other + _Slot.IS_NUDGED] = 1;
      if (other_lightness <= lightness) least_gap = minf(least_gap, gap);
      const to_x: float = way_x * (1.0 / distance);
      const to_z: float = way_z * (1.0 / distance);
      const lead: float = maxf(0.0, ahead_x * to_x + ahead_z * to_z);
      const agreement: float = ahead_x * plans[other + _Slot.AHEAD_X] + ahead_z * plans[other + _Slot.AHEAD_Z];
      const boldness: float = maxf(urge, -agreement);
      const courtesy: float = minf(1.0, lead * lead * _Clearance.FRONT) * (1.0 - boldness);
      const slack: float = gap + give - radius * _Clearance.COURTESY * courtesy;
      const backing: float = other_lightness > lightness ? 0.0 : lead * _Clearance.BACKING;
      const retreat: float = maxf(0.0, spots[other + _Slot.VX] * to_x + spots[other + _Slot.VZ] * to_z);
      const room: float = retreat + maxf(slack, slack * backing) * (1.0 / _Clearance.HEADWAY);
      const excess: float = this.vx * to_x + this.vz * to_z - room;
      if (excess <= 0.0 || is_thrown) continue;
      if (lead > most_in_the_way) {
        most_in_the_way = lead;
        step.marks[slot + _Slot.BLOCKER] = step.marks[other + _Slot.AGENT];
      }
      let shove: float = 0.0;
      if (other_lightness > lightness) shove = (other_lightness - lightness) / (other_lightness + lightness);
      if (insistence > 0.0 && other_lightness > 0.0)
        shove = maxf(shove, insistence * boldness * clampf((gap / radius + _Clearance.DEEPEST) * 10.0, 0.0, 1.0));
      this.vx -= to_x * excess * (1.0 - shove);
      this.vz -= to_z * excess * (1.0 - shove);
    }
    if (least_gap < -_Clearance.TIGHT * radius && !is_thrown) this._hold_back(slot, radius);
  }

  /** Sliding off one neighbour may lead into another. Where that one is squeezed already, it slows, down to a halt. */
  _hold_back(slot: int, radius: float): void {
    const spots: PackedFloat32Array = this._step.spots;
    const speed: float = sqrt(this.vx * this.vx + this.vz * this.vz);
    let share: float = 1.0;
    for (const index of range(this._step.contacts[slot + _Slot.CONTACT_COUNT])) {
      const other: int = this._step.contacts[slot + index];
      const way_x: float = spots[other + _Slot.X] - spots[slot + _Slot.X];
      const way_z: float = spots[other + _Slot.Z] - spots[slot + _Slot.Z];
      const distance: float = sqrt(way_x * way_x + way_z * way_z);
      if (this.vx * way_x + this.vz * way_z <= _Clearance.GRAZING * speed * distance) continue;
      const depth: float = (radius + spots[other + _Slot.RADIUS] - distance) / radius;
      share = minf(share, maxf(0.0, (_Clearance.DEEPEST - depth) / (_Clearance.DEEPEST - _Clearance.TIGHT)));
    }
    this.vx *= share;
    this.vz *= share;
  }

  /** From 0 to 1, as it is held up although there is room ahead, as in a doorway. */
  _find_urge(slot: int): float {
    const step: _Step = this._step;
    const pace: float = this._avoidance.pace;
    const possible: float = step.plans[slot + _Slot.SPEED] * pace;
    if (possible === 0.0) return 0.0;
    const along_x: float = step.spots[slot + _Slot.VX] * step.plans[slot + _Slot.AHEAD_X];
    const headway: float = along_x + step.spots[slot + _Slot.VZ] * step.plans[slot + _Slot.AHEAD_Z];
    const hindrance: float = clampf(2.0 * (1.0 - headway / possible), 0.0, 1.0);
    return hindrance * clampf((pace - _Clearance.NO_ROOM) / (_Clearance.ROOM - _Clearance.NO_ROOM), 0.0, 1.0);
  }
}

export namespace _Clearance {
  /** It closes a gap in no less than so many seconds. */
  export const HEADWAY: float = 0.25;
  /** In radii: the overlap that it allows at its side, and how much more it keeps away from one in front. */
  export const SQUEEZE: float = 0.36;
  export const COURTESY: float = 0.6;
  /** Widens the angle that counts as in front. */
  export const FRONT: float = 1.3;
  /** How keenly it steps back from one who is too near in front. */
  export const BACKING: float = 0.5;
  /** The share of its push that the most impatient keeps, and the overlap in radii at which it gives up. */
  export const INSISTENCE: float = 0.9;
  export const DEEPEST: float = 0.45;
  /** From this overlap in radii on, it holds back from all whom it would more than graze. */
  export const TIGHT: float = 0.36;
  export const GRAZING: float = 0.1;
  /** The paces between which it sees room ahead. */
  export const NO_ROOM: float = 0.28;
  export const ROOM: float = 0.45;
  export const LEAST_URGE: float = 0.05;
  /** Any slower, and it wakes nobody. */
  export const ASTIR: float = 0.01;
}
