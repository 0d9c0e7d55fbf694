/** A crowd's gaits as a sequence, and the blend position and pace at which that walks at any speed. */
export class _GaitTable extends RefCounted {
  /** A record of GAIT_ words for each clip: none, or two and more. */
  gaits: PackedFloat64Array = PackedFloat64Array();
  /** A record of KNOT_ words for each speed that was measured, rising from 0. Empty if there is nothing to drive. */
  knots: PackedFloat64Array = PackedFloat64Array();
  /** The slots of the clips after which an instance stays down. */
  final_slots: PackedInt32Array = PackedInt32Array();
  /** The sequence that the gaits are, or -1. */
  source: int = -1;
  /** False where an instance stands by freezing its slowest gait. */
  has_idle: boolean = true;
  blend_time: float = 0.0;
  /** The speed of the slowest gait. It is the measure for what counts as slow. */
  walk_speed: float = 1.0;
  /** Addresses in the running graph's table, or 0. */
  speed_parameter: int = 0;
  pace_parameter: int = 0;
  // What `look_up` found.
  position: float = 0.0;
  pace: float = 1.0;

  /** `present` is the blend position that the instance has. */
  look_up(speed: float, present: float): void {
    const knots: PackedFloat64Array = this.knots;
    let low: int = 0;
    while (low + _GaitTable.KNOT_WORDS < knots.size() && knots[low + _GaitTable.KNOT_WORDS] <= speed)
      low += _GaitTable.KNOT_WORDS;
    const high: int = mini(low + _GaitTable.KNOT_WORDS, knots.size() - _GaitTable.KNOT_WORDS);
    const first: float = knots[low + _GaitTable.KNOT_POSITION];
    const last: float = knots[high + _GaitTable.KNOT_POSITION];
    let share: float = high === low ? 0.0 : (speed - knots[low]) / (knots[high] - knots[low]);
    if (knots[high + _GaitTable.KNOT_IS_JUMP] !== 0.0) share = float(present > 0.5 * (first + last));
    this.position = lerpf(first, last, share);
    const natural: float = lerpf(knots[low + _GaitTable.KNOT_NATURAL], knots[high + _GaitTable.KNOT_NATURAL], share);
    this.pace = speed > 0.0 && natural > 0.0 ? minf(speed / natural, _GaitTable.FASTEST_PACE) : float(this.has_idle);
  }

  /** The address of a clip's record, or -1. Of two records, the one that moves counts. */
  find_gait(slot: int): int {
    for (const gait of range(this.gaits.size() - _GaitTable.GAIT_WORDS, -1, -_GaitTable.GAIT_WORDS))
      if (this.slot_of(gait) === slot) return gait;
    return -1;
  }

  slot_of(gait: int): int {
    return int(this.gaits[gait + _GaitTable.GAIT_SLOT]);
  }

  /** The slot of the clip with the largest share at a position. */
  find_leader(at: float): int {
    let gait: int = 0;
    for (const next of range(_GaitTable.GAIT_WORDS, this.gaits.size(), _GaitTable.GAIT_WORDS)) {
      const between: float = this.gaits[gait + _GaitTable.GAIT_POSITION] + this.gaits[next + _GaitTable.GAIT_POSITION];
      if (2.0 * at > between) gait = next;
    }
    return this.slot_of(gait);
  }
}

export namespace _GaitTable {
  export const GAIT_SLOT: int = 0;
  /** These two are as in a sequence. */
  export const GAIT_POSITION: int = 1;
  export const GAIT_SPEED: int = 2;
  /** The phase at which one foot, the same in all gaits, is planted. */
  export const GAIT_FOOTFALL: int = 3;
  export const GAIT_WORDS: int = 4;

  export const KNOT_SPEED: int = 0;
  export const KNOT_POSITION: int = 1;
  /** The ground speed of the blend at a pace of 1. */
  export const KNOT_NATURAL: int = 2;
  /** 1 if the blend from the knot before would slide. Between the two, an instance keeps the one that it has. */
  export const KNOT_IS_JUMP: int = 3;
  export const KNOT_WORDS: int = 4;

  export const FASTEST_PACE: float = 100.0;
}
