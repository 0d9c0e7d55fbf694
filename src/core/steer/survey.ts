import { _Neighbours } from './neighbours';
import { _Slot } from './slot';
import { _Step } from './step';

/** What an agent makes of its neighbours. One loop finds it all, since that loop is most of a step's time. */
export class _Survey extends RefCounted {
  /** What a slim one adds to its radius, to keep a person's distance. */
  padding: float = 0.0;
  /** A weighted count of those around it, and mainly of those ahead. */
  throng: float = 0.0;
  conflict: float = 0.0;
  /** The pace at which it can follow one just ahead, who leaves a gap. */
  draft: float = 0.0;
  /** How many more there are to its right than to its left. */
  lean: float = 0.0;
  swerve_x: float = 0.0;
  swerve_z: float = 0.0;
  _step: _Step;
  _near: _Neighbours;

  constructor(step: _Step, near: _Neighbours) {
    super();
    this._step = step;
    this._near = near;
  }

  /** Also lists the slot's contacts. `size` is 1 for a person. */
  take(slot: int, size: float): void {
    const step: _Step = this._step;
    const radius: float = step.spots[slot + _Slot.RADIUS];
    this.padding = maxf(0.0, _Survey.PERSON * size - radius);
    const is_alone: boolean = step.marks[slot + _Slot.CROWDING] <= _Survey.FEW;
    const foresight: float = is_alone ? minf(step.plans[slot + _Slot.SPEED], _Survey.MOST_FORESIGHT * size) : 0.0;
    const x: float = step.spots[slot + _Slot.X] + step.plans[slot + _Slot.AHEAD_X] * foresight;
    const z: float = step.spots[slot + _Slot.Z] + step.plans[slot + _Slot.AHEAD_Z] * foresight;
    this._near.find(slot, x, z, _Survey.SPACE * size + foresight, radius + foresight + _Survey.MARGIN * size);
    this._weigh(slot, size);
  }

  _weigh(slot: int, size: float): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const plans: PackedFloat32Array = step.plans;
    const contacts: PackedInt32Array = step.contacts;
    const near: PackedInt32Array = this._near.slots;
    const x: float = spots[slot + _Slot.X];
    const y: float = spots[slot + _Slot.Y];
    const z: float = spots[slot + _Slot.Z];
    const radius: float = spots[slot + _Slot.RADIUS];
    const height: float = spots[slot + _Slot.HEIGHT];
    const role: float = spots[slot + _Slot.ROLE];
    const ahead_x: float = plans[slot + _Slot.AHEAD_X];
    const ahead_z: float = plans[slot + _Slot.AHEAD_Z];
    const speed: float = plans[slot + _Slot.SPEED];
    const bearing_x: float = plans[slot + _Slot.BEARING_X];
    const bearing_z: float = plans[slot + _Slot.BEARING_Z];
    const made: float = spots[slot + _Slot.VX] * ahead_x + spots[slot + _Slot.VZ] * ahead_z;
    const going: float = clampf(made + 0.3 * speed, 0.0, speed);
    const margin: float = radius + _Survey.MARGIN * size + 2.0 * this.padding + 2.0 * going * step.seconds;
    const closeness: float = 1.0 / (_Survey.SPACE * _Survey.SPACE * size * size);
    const forward: float = _Survey.FORWARD / size;
    const smallness: float = 1.5 / radius;
    const narrowness: float = 0.133 * smallness * smallness;
    let contact_count: int = 0;
    let crowding: int = 0;
    let throng: float = 0.0;
    let against: float = 0.0;
    let lean: float = 0.0;
    let heard: float = 0.0;
    let draft: float = 0.0;
    this.swerve_x = 0.0;
    this.swerve_z = 0.0;
    for (const index of range(this._near.count)) {
      const other: int = near[index];
      const rise: float = spots[other + _Slot.Y] - y;
      if (rise > height || -rise > spots[other + _Slot.HEIGHT]) continue;
      const way_x: float = spots[other + _Slot.X] - x;
      const way_z: float = spots[other + _Slot.Z] - z;
      const squared: float = way_x * way_x + way_z * way_z;
      const other_radius: float = spots[other + _Slot.RADIUS];
      const is_close: boolean = squared < (margin + other_radius) * (margin + other_radius);
      if (contact_count < _Slot.MOST_CONTACTS) {
        contacts[slot + contact_count] = other;
        contact_count += int(is_close);
      } else if (is_close) this._replace_farthest(slot, other);
      // One who is much smaller counts for less.
      const nearness: float = maxf(0.0, 1.0 - squared * closeness) * minf(1.0, other_radius * smallness);
      crowding += int(nearness > 0.0);
      if (role > _Slot.ROLE_WALKER && spots[other + _Slot.ROLE] === role) continue;
      const lead: float = way_x * ahead_x + way_z * ahead_z;
      const aside: float = way_z * ahead_x - way_x * ahead_z;
      lean += nearness * nearness * aside;
      if (lead * forward <= -1.0 && spots[other + _Slot.ROLE] !== _Slot.ROLE_BODY) continue;
      const in_front: float = clampf(lead * forward, -1.0, 1.0);
      const agreement: float = plans[other + _Slot.AHEAD_X] * ahead_x + plans[other + _Slot.AHEAD_Z] * ahead_z;
      throng += nearness * nearness * (1.0 + in_front);
      const rivalry: float =
        1.0 - 2.0 * (plans[other + _Slot.BEARING_X] * bearing_x + plans[other + _Slot.BEARING_Z] * bearing_z);
      const in_the_way: float = maxf(0.0, minf(in_front, 1.0 - aside * aside * narrowness));
      against += nearness * in_the_way * maxf(0.0, minf(rivalry, -1.6 * agreement - 0.6));
      const heed: float = minf(1.0, 4.0 * minf(nearness, in_front));
      heard = maxf(heard, plans[other + _Slot.OLD_CONFLICT] * heed);
      const other_vx: float = spots[other + _Slot.VX];
      const other_vz: float = spots[other + _Slot.VZ];
      draft = maxf(draft, (other_vx * other_vx + other_vz * other_vz) * minf(heed * nearness, 2.0 * agreement + 0.5));

      const closing_x: float = ahead_x * going - other_vx;
      const closing_z: float = ahead_z * going - other_vz;
      const approach: float = way_x * closing_x + way_z * closing_z;
      const rate: float = closing_x * closing_x + closing_z * closing_z;
      const miss: float = way_x * closing_z - way_z * closing_x;
      const berth: float = radius + other_radius;
      // One test, since each part by itself could not be predicted.
      if (minf(minf(approach, rate * _Survey.HORIZON - approach), berth * berth * rate - miss * miss) > 0.0)
        if (lead >= 0.0 || spots[other + _Slot.ROLE] === _Slot.ROLE_BODY)
          this._swerve(slot, other, closing_x, closing_z, approach, miss, berth, agreement);
    }
    contacts[slot + _Slot.CONTACT_COUNT] = contact_count;
    step.marks[slot + _Slot.CROWDING] = crowding;
    const own: float = minf(1.0, against * _Survey.CONFLICT_GAIN);
    const rate_of_change: float = minf(1.0, _Survey.CONFLICT_RATE * step.seconds);
    this.conflict = lerpf(plans[slot + _Slot.OLD_CONFLICT], maxf(own, heard * _Survey.HEARSAY), rate_of_change);
    this.throng = throng;
    this.draft = speed > 0.0 ? minf(1.0, (_Survey.DRAFT * sqrt(draft)) / speed) : 0.0;
    this.lean = lean / size;
  }

  /** Adds its share of the sideways velocity with which the two would just miss each other. */
  _swerve(
    slot: int,
    other: int,
    closing_x: float,
    closing_z: float,
    approach: float,
    miss: float,
    berth: float,
    agreement: float,
  ): void {
    const step: _Step = this._step;
    const inverse: float = 1.0 / sqrt(closing_x * closing_x + closing_z * closing_z);
    const time: float = approach * inverse * inverse;
    const offset: float = miss * inverse;
    // Two who meet head on must choose the same side.
    const side: float = offset + _Survey.KEEP_RIGHT * berth * maxf(0.01, -agreement);
    const lightness: float = step.plans[slot + _Slot.LIGHTNESS];
    const both: float = lightness + step.plans[other + _Slot.LIGHTNESS];
    const share: float = minf(both, _Survey.EAGERNESS * lightness) * (1.0 - time / _Survey.HORIZON);
    const needed: float = (side < 0.0 ? -berth : berth) - offset;
    const strength: float = (share * needed * inverse) / (both * maxf(time, _Survey.REACTION));
    this.swerve_x -= closing_z * strength;
    this.swerve_z += closing_x * strength;
    if (time < _Survey.WARNING && step.spots[other + _Slot.ROLE] === _Slot.ROLE_RESTING)
      step.marks[other + _Slot.IS_NUDGED] = 1;
  }

  _replace_farthest(slot: int, newcomer: int): void {
    const contacts: PackedInt32Array = this._step.contacts;
    let widest: float = this._find_gap(slot, newcomer);
    let place: int = -1;
    for (const index of range(_Slot.MOST_CONTACTS)) {
      const gap: float = this._find_gap(slot, contacts[slot + index]);
      if (gap <= widest) continue;
      widest = gap;
      place = index;
    }
    if (place >= 0) contacts[slot + place] = newcomer;
  }

  _find_gap(slot: int, other: int): float {
    const spots: PackedFloat32Array = this._step.spots;
    const way_x: float = spots[other + _Slot.X] - spots[slot + _Slot.X];
    const way_z: float = spots[other + _Slot.Z] - spots[slot + _Slot.Z];
    return sqrt(way_x * way_x + way_z * way_z) - spots[other + _Slot.RADIUS];
  }
}

/** Lengths are in metres for one of a person's size, and times in seconds. */
export namespace _Survey {
  /** The radius that a slimmer one keeps free too. */
  export const PERSON: float = 0.25;
  /** How far it feels others. With no more than FEW there, it also looks ahead by a second's walk. */
  export const SPACE: float = 1.5;
  export const FEW: int = 3;
  export const MOST_FORESIGHT: float = 4.0;
  /** Those within this gap are contacts. */
  export const MARGIN: float = 0.15;
  /** One who is a third of a metre ahead counts double, and one as far behind not at all. */
  export const FORWARD: float = 3.0;
  /** The share of the speed of one just ahead that it can take up, whatever the density. It keeps a door busy. */
  export const DRAFT: float = 0.62;
  /** It swerves from those it would meet within the horizon, and takes at least the reaction time for that. */
  export const HORIZON: float = 2.5;
  export const REACTION: float = 0.4;
  /** One who rests is woken so long before. */
  export const WARNING: float = 1.0;
  /** How far, in their two radii, it crosses over to pass on the right. */
  export const KEEP_RIGHT: float = 0.3;
  /** Each of two equals does half of this share of the swerving. */
  export const EAGERNESS: float = 1.6;
  /** The conflict that one who comes straight at it makes, and how fast that feeling changes. */
  export const CONFLICT_GAIN: float = 1.6;
  export const CONFLICT_RATE: float = 2.0;
  /** The share of a conflict that passes to the one behind. Any more, and a queue at a door would circle too. */
  export const HEARSAY: float = 0.88;
}
