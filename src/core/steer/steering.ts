import { _Footing } from '../ground/footing';
import { _Trig } from '../math/trig';
import { _Neighbours } from './neighbours';
import { _Slot } from './slot';
import { _Step } from './step';

/** The second pass: each agent slows for the crowd ahead, swerves from those it would meet, and walks into nobody. */
export class _Steering extends RefCounted {
  _step: _Step;
  _footing: _Footing;
  _near: _Neighbours;
  /** For each contact: its slot, the gap to it, and the unit vector towards it. */
  _touched: PackedFloat64Array = PackedFloat64Array();
  _touch_count: int = 0;
  _density: float = 0.0;
  _vx: float = 0.0;
  _vz: float = 0.0;

  constructor(step: _Step, footing: _Footing) {
    super();
    this._step = step;
    this._footing = footing;
    this._near = new _Neighbours(step);
    this._touched.resize((_Slot.MOST_CONTACTS + 1) * 4);
  }

  steer(slot: int): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const plans: PackedFloat64Array = step.plans;
    const role: float = spots[slot + _Slot.ROLE];
    step.contacts[slot + _Slot.CONTACT_COUNT] = 0;
    step.contacts[slot + _Slot.BLOCKER] = -1;
    if (role === _Slot.ROLE_RESTING || role === _Slot.ROLE_BODY) {
      step.ends[slot + _Slot.END_X] = spots[slot + _Slot.X] + spots[slot + _Slot.VX] * step.seconds;
      step.ends[slot + _Slot.END_Z] = spots[slot + _Slot.Z] + spots[slot + _Slot.VZ] * step.seconds;
      if (role === _Slot.ROLE_BODY) this._stir(slot);
      return;
    }
    if (!this._leave_pile(slot)) {
      this._avoid(slot, role);
      this._accelerate(slot);
      this._keep_clear(slot, role);
    }
    const x: float = plans[slot + _Slot.START_X];
    const z: float = plans[slot + _Slot.START_Z];
    const footing: _Footing = this._footing;
    footing.slide(int(plans[slot + _Slot.START_CELL]), x, z, x + this._vx * step.seconds, z + this._vz * step.seconds);
    step.ends[slot + _Slot.END_X] = footing.x;
    step.ends[slot + _Slot.END_Z] = footing.z;
    plans[slot + _Slot.END_CELL] = float(footing.cell);
  }

  /** Weidmann's curve: the share of their free speed that people keep at so many a square metre. */
  static find_pace(density: float): float {
    if (density >= 5.4) return 0.0;
    const power: float = 1.913 * (1.0 / density - 1.0 / 5.4);
    return 1.0 - 1.0 / (1.0 + power * (1.0 + power * (0.5 + power * (0.16 + power * 0.07))));
  }

  _stir(slot: int): void {
    const spots: PackedFloat32Array = this._step.spots;
    const vx: float = spots[slot + _Slot.VX] * 0.4;
    const vz: float = spots[slot + _Slot.VZ] * 0.4;
    const x: float = spots[slot + _Slot.X] + vx;
    const z: float = spots[slot + _Slot.Z] + vz;
    const reach: float = spots[slot + _Slot.RADIUS] + sqrt(vx * vx + vz * vz);
    this._near.find(slot, x, z, reach, reach);
    for (const index of range(this._near.count)) {
      const other: int = this._near.slots[index];
      const way_x: float = spots[other + _Slot.X] - x;
      const way_z: float = spots[other + _Slot.Z] - z;
      const rise: float = spots[other + _Slot.Y] - spots[slot + _Slot.Y];
      const touch: float = reach + 0.9 * spots[other + _Slot.RADIUS];
      if (rise > spots[slot + _Slot.HEIGHT] || -rise > spots[other + _Slot.HEIGHT]) continue;
      if (way_x * way_x + way_z * way_z < touch * touch) this._step.nudges[other >> _Slot.SIZE_SHIFT] = 1;
    }
  }

  /** Contacts would take minutes to part thousands who were put on one spot. So each leaps to its place in a spiral. */
  _leave_pile(slot: int): boolean {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    if (slot >> _Slot.SIZE_SHIFT >= step.small.count) return false;
    const x: float = spots[slot + _Slot.X];
    const z: float = spots[slot + _Slot.Z];
    const bin: int = step.small.find_bin(floori(x * step.small.density), floori(z * step.small.density));
    const first: int = step.small.starts[bin];
    const end: int = step.small.starts[bin + 1];
    if (end - first < _Steering.PILE) return false;
    const radius: float = spots[slot + _Slot.RADIUS];
    let piled: int = 0;
    const start: int = clampi(slot >> _Slot.SIZE_SHIFT, first, end - _Steering.PILE);
    for (const number of range(start, start + _Steering.PILE)) {
      const other: int = number << _Slot.SIZE_SHIFT;
      const way: float = absf(spots[other + _Slot.X] - x) + absf(spots[other + _Slot.Z] - z);
      piled += int(way + absf(spots[other + _Slot.Y] - spots[slot + _Slot.Y]) < 2.0 * radius);
    }
    if (piled * 2 < _Steering.PILE) return false;
    step.contacts[slot + _Slot.CROWDING] = _Slot.LEAPT;
    const rank: float = float((slot >> _Slot.SIZE_SHIFT) - first);
    const speed: float = (1.25 * radius * sqrt(rank + 0.5)) / step.seconds;
    this._vx = speed * _Trig.cosine(rank * _Steering.GOLDEN_ANGLE);
    this._vz = speed * _Trig.sine(rank * _Steering.GOLDEN_ANGLE);
    return true;
  }

  _avoid(slot: int, role: float): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const x: float = spots[slot + _Slot.X];
    const z: float = spots[slot + _Slot.Z];
    const y: float = spots[slot + _Slot.Y];
    const radius: float = spots[slot + _Slot.RADIUS];
    const height: float = spots[slot + _Slot.HEIGHT];
    const want_x: float = step.plans[slot + _Slot.WANT_X];
    const want_z: float = step.plans[slot + _Slot.WANT_Z];
    const speed: float = sqrt(want_x * want_x + want_z * want_z);
    const ahead_x: float = speed > 0.0 ? want_x / speed : 0.0;
    const ahead_z: float = speed > 0.0 ? want_z / speed : 0.0;
    // People of any build keep the same distances. Only what is much larger or smaller has others.
    const size: float = radius / clampf(radius, 0.15, 0.3);
    const space: float = _Steering.SPACE * size;
    const foresight: float = step.contacts[slot + _Slot.CROWDING] <= _Steering.FEW ? minf(speed, 4.0 * size) : 0.0;
    const near: _Neighbours = this._near;
    near.find(
      slot,
      x + ahead_x * foresight,
      z + ahead_z * foresight,
      space + foresight,
      radius + foresight + 0.3 * size,
    );

    const own_vx: float = spots[slot + _Slot.VX];
    const own_vz: float = spots[slot + _Slot.VZ];
    const own_speed: float = minf(speed, sqrt(own_vx * own_vx + own_vz * own_vz) + 0.3 * speed);
    const go_x: float = ahead_x * own_speed;
    const go_z: float = ahead_z * own_speed;
    const margin: float = 0.2 * size + 2.0 * own_speed * step.seconds;
    const closeness: float = 1.0 / (space * space);
    const lightness: float = step.ends[slot + _Slot.LIGHTNESS];
    let crowding: int = 0;
    let density: float = 0.0;
    let swerve_x: float = 0.0;
    let swerve_z: float = 0.0;
    this._touch_count = 0;
    for (const index of range(near.count)) {
      const other: int = near.slots[index];
      const rise: float = spots[other + _Slot.Y] - y;
      if (rise > height || -rise > spots[other + _Slot.HEIGHT]) continue;
      const way_x: float = spots[other + _Slot.X] - x;
      const way_z: float = spots[other + _Slot.Z] - z;
      const squared: float = way_x * way_x + way_z * way_z;
      const touch: float = radius + spots[other + _Slot.RADIUS];
      const other_role: float = spots[other + _Slot.ROLE];
      if (squared < (touch + margin) * (touch + margin)) this._note_contact(other, way_x, way_z, squared, touch);
      const weight: float = maxf(0.0, 1.0 - squared * closeness);
      crowding += int(weight > 0.0);
      if (role > 0.0 && other_role === role) continue;
      const lead: float = way_x * ahead_x + way_z * ahead_z;
      density += weight * weight * (1.0 + clampf((lead * _Steering.FORWARD) / size, -1.0, 1.0));

      const closing_x: float = go_x - spots[other + _Slot.VX];
      const closing_z: float = go_z - spots[other + _Slot.VZ];
      const approach: float = way_x * closing_x + way_z * closing_z;
      const rate: float = closing_x * closing_x + closing_z * closing_z;
      const berth: float = touch * _Steering.BERTH;
      const miss: float = way_x * closing_z - way_z * closing_x;
      if (approach <= 0.0 || approach > rate * _Steering.HORIZON || miss * miss >= berth * berth * rate) continue;
      if (speed > 0.0 && lead < 0.0 && other_role !== _Slot.ROLE_BODY) continue;
      const length: float = sqrt(rate);
      const time: float = approach / rate;
      const side: float =
        miss / length +
        _Steering.KEEP_RIGHT * berth * float(closing_x * ahead_x + closing_z * ahead_z > 1.2 * own_speed);
      const other_lightness: float = step.ends[other + _Slot.LIGHTNESS];
      const share: float = minf(1.0, (1.6 * lightness) / (lightness + other_lightness));
      const needed: float = (side < 0.0 ? -berth : berth) - miss / length;
      const strength: float =
        (share * needed * (1.0 - time / _Steering.HORIZON)) / (maxf(time, _Steering.REACTION) * length);
      swerve_x -= closing_z * strength;
      swerve_z += closing_x * strength;
      if (other_role === _Slot.ROLE_RESTING && speed > 0.0 && time < 1.0) step.nudges[other >> _Slot.SIZE_SHIFT] = 1;
    }
    step.contacts[slot + _Slot.CROWDING] = crowding;
    const people: float = (density + _Steering.OWN_WEIGHT) * _Steering.KERNEL;
    const pace: float = density > 0.0 ? maxf(_Steering.find_pace(people), _Steering.LEAST_PACE) : 1.0;
    const most: float = speed > 0.0 ? speed * pace : _Steering.SIDESTEP * size;
    let vx: float = want_x * pace + swerve_x;
    let vz: float = want_z * pace + swerve_z;
    const result: float = sqrt(vx * vx + vz * vz);
    const limit: float = role === _Slot.ROLE_HELD ? 0.0 : most;
    if (result > limit) {
      vx *= limit / result;
      vz *= limit / result;
    }
    this._vx = vx;
    this._vz = vz;
  }

  /** Keeps the nearest. */
  _note_contact(other: int, way_x: float, way_z: float, squared: float, touch: float): void {
    const touched: PackedFloat64Array = this._touched;
    const distance: float = sqrt(squared);
    const gap: float = distance - touch;
    let at: int = this._touch_count * 4;
    while (at > 0 && touched[at - 3] > gap) {
      for (const offset of range(4)) touched[at + offset] = touched[at + offset - 4];
      at -= 4;
    }
    const inverse: float = distance > 0.0 ? 1.0 / distance : 0.0;
    touched[at] = float(other);
    touched[at + 1] = gap;
    touched[at + 2] = way_x * inverse;
    touched[at + 3] = way_z * inverse;
    this._touch_count = mini(this._touch_count + 1, _Slot.MOST_CONTACTS);
  }

  _accelerate(slot: int): void {
    const step: _Step = this._step;
    const push_x: float = step.ends[slot + _Slot.PUSH_X];
    const push_z: float = step.ends[slot + _Slot.PUSH_Z];
    if (push_x !== 0.0 || push_z !== 0.0) {
      this._vx = push_x;
      this._vz = push_z;
      return;
    }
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

  /** Nobody leans on the one in front, so no pressure builds up in a jam. Only the impatient and the heavy push a little. */
  _keep_clear(slot: int, role: float): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const touched: PackedFloat64Array = this._touched;
    const lightness: float = step.ends[slot + _Slot.LIGHTNESS];
    const want_x: float = step.plans[slot + _Slot.WANT_X];
    const want_z: float = step.plans[slot + _Slot.WANT_Z];
    const is_thrown: boolean = step.ends[slot + _Slot.PUSH_X] !== 0.0 || step.ends[slot + _Slot.PUSH_Z] !== 0.0;
    const is_astir: boolean =
      role >= _Slot.ROLE_WALKER || absf(spots[slot + _Slot.VX]) + absf(spots[slot + _Slot.VZ]) > 0.1;
    const insistence: float = _Steering.INSISTENCE * step.plans[slot + _Slot.IMPATIENCE];
    step.contacts[slot + _Slot.CONTACT_COUNT] = this._touch_count;
    for (const index of range(this._touch_count - 1, -1, -1)) {
      const other: int = int(touched[index * 4]);
      const gap: float = touched[index * 4 + 1];
      const to_x: float = touched[index * 4 + 2];
      const to_z: float = touched[index * 4 + 3];
      step.contacts[slot + index] = other;
      if (is_astir && gap < 0.0) step.nudges[other >> _Slot.SIZE_SHIFT] = 1;
      const closing: float = this._vx * to_x + this._vz * to_z;
      const retreat: float = maxf(0.0, spots[other + _Slot.VX] * to_x + spots[other + _Slot.VZ] * to_z);
      const excess: float = closing - retreat - maxf(gap, 0.0) / _Steering.HEADWAY;
      if (excess <= 0.0 || is_thrown) continue;
      if (want_x * to_x + want_z * to_z > 0.0) step.contacts[slot + _Slot.BLOCKER] = other;
      const other_lightness: float = step.ends[other + _Slot.LIGHTNESS];
      const force: float = maxf(insistence, (other_lightness - lightness) / (other_lightness + lightness));
      this._vx -= to_x * excess * (1.0 - force);
      this._vz -= to_z * excess * (1.0 - force);
    }
  }
}

export namespace _Steering {
  export const SPACE: float = 1.5;
  export const KERNEL: float = 0.4244;
  export const OWN_WEIGHT: float = 0.8;
  export const FORWARD: float = 1.5;
  export const LEAST_PACE: float = 0.15;
  export const FEW: int = 3;
  export const BERTH: float = 1.15;
  export const HORIZON: float = 2.5;
  export const REACTION: float = 0.4;
  export const KEEP_RIGHT: float = 0.3;
  export const SIDESTEP: float = 0.8;
  export const BRAKING: float = 3.0;
  export const HEADWAY: float = 0.25;
  export const INSISTENCE: float = 0.5;
  export const PILE: int = 16;
  export const GOLDEN_ANGLE: float = 2.399963229728653;
}
