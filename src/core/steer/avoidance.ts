import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Slot } from './slot';
import { _Step } from './step';
import { _Survey } from './survey';

/** The velocity that an agent chooses: slower in a crowd, swerving from those it would meet, and round a conflict. */
export class _Avoidance extends RefCounted {
  vx: float = 0.0;
  vz: float = 0.0;
  /** The share of its speed that the crowd ahead allows. */
  pace: float = 1.0;
  _step: _Step;
  _survey: _Survey;
  _footing: _Footing;

  constructor(step: _Step, survey: _Survey, footing: _Footing) {
    super();
    this._step = step;
    this._survey = survey;
    this._footing = footing;
  }

  /** Weidmann's curve: the share of their free speed that people keep at so many a square metre. */
  static find_pace(density: float): float {
    const power: float = 1.913 * maxf(0.0, 1.0 / density - 1.0 / 5.4);
    const growth: float = power * (1.0 + power * (0.5 + power * (0.16 + power * 0.07)));
    // A little more, so that one who is alone keeps all.
    return minf(1.0, (1.011 * growth) / (1.0 + growth));
  }

  /** People of any build keep the same distances. Only what is much larger or smaller has others. */
  static find_size(radius: float): float {
    return radius >= 0.15 && radius <= 0.3 ? 1.0 : radius / clampf(radius, 0.15, 0.3);
  }

  choose(slot: int): void {
    const step: _Step = this._step;
    const spots: PackedFloat32Array = step.spots;
    const plans: PackedFloat32Array = step.plans;
    const survey: _Survey = this._survey;
    const size: float = _Avoidance.find_size(spots[slot + _Slot.RADIUS]);
    const speed: float = plans[slot + _Slot.SPEED];
    const ahead_x: float = plans[slot + _Slot.AHEAD_X];
    const ahead_z: float = plans[slot + _Slot.AHEAD_Z];
    survey.take(slot, size);

    const people: float = survey.throng * _Avoidance.KERNEL + _Avoidance.SELF;
    const conflict: float = survey.conflict;
    this.pace = maxf(_Avoidance.find_pace(people), survey.draft);
    const pace: float = maxf(this.pace, _Avoidance.LEAST_PACE + _Avoidance.CONFLICT_PACE * conflict);
    // All turn the same way, so a knot in which all block each other begins to circle.
    const circling: float = _Avoidance.VEER * conflict * (1.0 - pace) * (1.0 - pace);
    const room: float = circling > _Avoidance.SLIGHT_VEER ? this._find_room(slot, size) : 1.0;
    const veer: float = clampf(
      circling * lerpf(_Avoidance.AT_WALL, 1.0, room) - _Avoidance.SPREAD * survey.lean,
      -1.2,
      1.2,
    );
    const straight: float = speed * pace * (1.0 - 0.5 * veer * veer);
    const vx: float = ahead_x * straight - ahead_z * speed * pace * veer + survey.swerve_x;
    const vz: float = ahead_z * straight + ahead_x * speed * pace * veer + survey.swerve_z;
    const sidestep: float = spots[slot + _Slot.ROLE] === _Slot.ROLE_HELD ? 0.0 : _Avoidance.SIDESTEP * size;
    const most: float = spots[slot + _Slot.ROLE] < _Slot.ROLE_WALKER ? maxf(sidestep, speed * pace) : speed * pace;
    const squared: float = vx * vx + vz * vz;
    const share: float = squared > most * most ? most / sqrt(squared) : 1.0;
    this.vx = vx * share;
    this.vz = vz * share;
    step.marks[slot + _Slot.CONFLICT] = int(
      conflict * lerpf(_Avoidance.KEPT_AT_WALL, 1.0, room) * _Agent.FULL_CONFLICT,
    );
  }

  /** From 0 with a wall at its right hand, to 1 with none near. */
  _find_room(slot: int, size: float): float {
    const step: _Step = this._step;
    const x: float = step.ends[slot + _Slot.START_X];
    const z: float = step.ends[slot + _Slot.START_Z];
    const reach: float = _Avoidance.ELBOW_ROOM * size;
    const right_x: float = -step.plans[slot + _Slot.AHEAD_Z];
    const right_z: float = step.plans[slot + _Slot.AHEAD_X];
    const footing: _Footing = this._footing;
    if (!footing.slide(step.marks[slot + _Slot.START_CELL], x, z, x + right_x * reach, z + right_z * reach)) return 1.0;
    return clampf(((footing.x - x) * right_x + (footing.z - z) * right_z) / reach, 0.0, 1.0);
  }
}

/** Lengths are in metres for one of a person's size, and times in seconds. */
export namespace _Avoidance {
  /** From the weighted count to people a square metre: 1 over the weights' integral, and what it counts for itself. */
  export const KERNEL: float = 0.4244;
  export const SELF: float = 0.34;
  export const LEAST_PACE: float = 0.12;
  /** How much it turns to the emptier side. */
  export const SPREAD: float = 0.25;
  /** The speed at which one who stands gives way. */
  export const SIDESTEP: float = 0.8;
  /** In full conflict: the pace that it keeps at least, and how far it turns right, in about radians. */
  export const CONFLICT_PACE: float = 0.25;
  export const VEER: float = 2.2;
  /** Above a slight veer it looks so far for a wall at its right. At one, it veers by this share, and keeps less of the conflict. */
  export const SLIGHT_VEER: float = 0.15;
  export const ELBOW_ROOM: float = 1.0;
  export const AT_WALL: float = -0.2;
  export const KEPT_AT_WALL: float = 0.9;
}
