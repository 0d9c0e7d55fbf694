import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Footing } from '../ground/footing';
import { _Slot } from './slot';
import { _Step } from './step';

/** The middle passes: those who would overlap at the end of the step are moved apart, the lighter one more. */
export class _Contacts extends RefCounted {
  _step: _Step;
  _footing: _Footing;

  constructor(step: _Step, footing: _Footing) {
    super();
    this._step = step;
    this._footing = footing;
  }

  /** Reads the ends at the offset `source`, and writes the slot's other one. */
  resolve(slot: int, source: int): void {
    const step: _Step = this._step;
    const ends: PackedFloat64Array = step.ends;
    const x: float = ends[slot + source + _Slot.END_X];
    const z: float = ends[slot + source + _Slot.END_Z];
    const girth: float = ends[slot + _Slot.GIRTH];
    const lightness: float = ends[slot + _Slot.YIELD];
    const target: int = slot + _Slot.OTHER_END - source;
    let shift_x: float = 0.0;
    let shift_z: float = 0.0;
    for (const index of range(step.contacts[slot + _Slot.CONTACT_COUNT])) {
      const other: int = step.contacts[slot + index];
      let way_x: float = x - ends[other + source + _Slot.END_X];
      let way_z: float = z - ends[other + source + _Slot.END_Z];
      const touch: float = girth + ends[other + _Slot.GIRTH];
      if (way_x * way_x + way_z * way_z >= touch * touch) continue;
      if (absf(way_x) + absf(way_z) < 0.01 * touch) {
        // Two on one spot have no direction to part in.
        const key: int = step.agents.tags[step.marks[slot + _Slot.AGENT] + _Agent.KEY];
        way_x = 0.1 * touch * (_AgentPool.draw(key, 1) - 0.50001);
        way_z = 0.1 * touch * (_AgentPool.draw(key, 2) - 0.50001);
      }
      const share: float = lightness / (lightness + ends[other + _Slot.YIELD]);
      const depth: float = share * (touch / sqrt(way_x * way_x + way_z * way_z) - 1.0);
      shift_x += way_x * depth;
      shift_z += way_z * depth;
    }
    ends[target + _Slot.END_X] = x;
    ends[target + _Slot.END_Z] = z;
    const squared: float = shift_x * shift_x + shift_z * shift_z;
    const least: float = _Contacts.LEAST_SHIFT * girth;
    if (squared < least * least) return;
    const footing: _Footing = this._footing;
    const softness: float = minf(_Contacts.SOFTNESS, (_Contacts.MOST_SHIFT * girth) / sqrt(squared));
    // From its start again, so that the step as a whole crosses no wall.
    footing.slide(
      step.marks[slot + _Slot.START_CELL],
      ends[slot + _Slot.START_X],
      ends[slot + _Slot.START_Z],
      x + shift_x * softness,
      z + shift_z * softness,
    );
    ends[target + _Slot.END_X] = footing.x;
    ends[target + _Slot.END_Z] = footing.z;
    step.marks[slot + _Slot.END_CELL] = footing.cell;
  }
}

export namespace _Contacts {
  /** All move at once, so a whole correction would overshoot where several touch. */
  export const SOFTNESS: float = 0.7;
  /** In radii. */
  export const LEAST_SHIFT: float = 0.01;
  export const MOST_SHIFT: float = 0.6;
}
