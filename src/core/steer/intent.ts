import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Exchange } from '../agents/exchange';
import { _Parties } from '../agents/parties';
import { _Wishes } from '../orders/wishes';
import { _Guide } from '../route/guide';
import { _Slot } from './slot';
import { _Step } from './step';

/** The first pass: asks each agent's order what it wants, and fills its slot. */
export class _Intent extends RefCounted {
  _step: _Step;
  _wishes: _Wishes;
  _guide: _Guide;

  constructor(step: _Step, wishes: _Wishes, guide: _Guide) {
    super();
    this._step = step;
    this._wishes = wishes;
    this._guide = guide;
  }

  /** Takes a place in the muster. */
  declare(index: int): void {
    const step: _Step = this._step;
    const slot: int = step.slots[index] << _Slot.SIZE_SHIFT;
    step.marks[slot + _Slot.IS_NUDGED] = 0;
    step.marks[slot + _Slot.HAS_LEAPT] = 0;
    step.plans[slot + _Slot.AHEAD_X] = 0.0;
    step.plans[slot + _Slot.AHEAD_Z] = 0.0;
    step.plans[slot + _Slot.SPEED] = 0.0;
    step.plans[slot + _Slot.OLD_CONFLICT] = 0.0;
    step.plans[slot + _Slot.BEARING_X] = 0.0;
    step.plans[slot + _Slot.BEARING_Z] = 0.0;
    if (index < step.muster.count) this._show_agent(slot, index);
    else this._show_body(slot, (index - step.muster.count) * _Exchange.BODY_SIZE);
  }

  _show_agent(slot: int, index: int): void {
    const step: _Step = this._step;
    const words: PackedFloat64Array = step.agents.words;
    const tags: PackedInt32Array = step.agents.tags;
    const spots: PackedFloat32Array = step.spots;
    const agent: int = step.muster.agents[index];
    const is_held: boolean = tags[agent + _Agent.MODE] === _Agent.MODE_HELD;
    const role: float =
      tags[agent + _Agent.BUCKET] === 0 ? this._plan(slot, index, agent, is_held) : _Slot.ROLE_RESTING;
    const stands: boolean = role < _Slot.ROLE_WALKER;
    const stance: float = is_held ? _Intent.HELD_LIGHTNESS : stands ? _Intent.SETTLED_LIGHTNESS : 1.0;
    step.marks[slot + _Slot.AGENT] = agent;
    spots[slot + _Slot.X] = words[agent + _Agent.X];
    spots[slot + _Slot.Z] = words[agent + _Agent.Z];
    spots[slot + _Slot.VX] = words[agent + _Agent.VX];
    spots[slot + _Slot.VZ] = words[agent + _Agent.VZ];
    spots[slot + _Slot.Y] = words[agent + _Agent.Y];
    spots[slot + _Slot.RADIUS] = words[agent + _Agent.RADIUS];
    spots[slot + _Slot.HEIGHT] = words[agent + _Agent.HEIGHT];
    spots[slot + _Slot.ROLE] = role;
    step.plans[slot + _Slot.LIGHTNESS] = stance / words[agent + _Agent.MASS];
    step.ends[slot + _Slot.GIRTH] =
      words[agent + _Agent.RADIUS] * (stands ? _Intent.SETTLED_GIRTH : _Intent.WALKING_GIRTH);
  }

  /** Returns its role. */
  _plan(slot: int, index: int, agent: int, is_held: boolean): float {
    const step: _Step = this._step;
    const wishes: _Wishes = this._wishes;
    const words: PackedFloat64Array = step.agents.words;
    const tags: PackedInt32Array = step.agents.tags;
    const party: int = tags[agent + _Agent.PARTY];
    this._guide.is_in_sight = true;
    wishes.decide(agent, step.seconds);
    step.looks[index * 2] = wishes.look_x;
    step.looks[index * 2 + 1] = wishes.look_z;
    if (!is_held) this._set_off(slot, index, agent, step.agents.parties.read(party, _Parties.TURN_RATE) > 0.0);
    const is_thrown: boolean = words[agent + _Agent.PUSH_X] !== 0.0 || words[agent + _Agent.PUSH_Z] !== 0.0;
    const acceleration: float = step.agents.parties.read(party, _Parties.ACCELERATION);
    step.plans[slot + _Slot.AGILITY] = is_thrown ? 0.0 : acceleration * step.seconds;
    step.ends[slot + _Slot.START_X] = words[agent + _Agent.X];
    step.ends[slot + _Slot.START_Z] = words[agent + _Agent.Z];
    step.ends[slot + _Slot.IMPATIENCE] = tags[agent + _Agent.STUCK] === 0 ? 0.0 : this._find_impatience(agent);
    step.marks[slot + _Slot.START_CELL] = tags[agent + _Agent.CELL];
    step.marks[slot + _Slot.CROWDING] = tags[agent + _Agent.CROWDING];
    if (!wishes.is_settled) tags[agent + _Agent.CALM] = -1;
    if (is_held) return _Slot.ROLE_HELD;
    return wishes.is_settled ? _Slot.ROLE_SETTLED : float(wishes.company & _Intent.COMPANY_MASK);
  }

  /** Those who are stuck take turns to push, or an arch of them would hold for ever. */
  _find_impatience(agent: int): float {
    const tags: PackedInt32Array = this._step.agents.tags;
    const seconds: float = this._step.seconds;
    const turn: int = int(float(tags[agent + _Agent.AGE]) * seconds);
    if (_AgentPool.draw(tags[agent + _Agent.KEY], turn) > _Intent.SHARE_THAT_PUSH) return 0.0;
    return minf(1.0, float(tags[agent + _Agent.STUCK]) * seconds * _Intent.HASTE);
  }

  _set_off(slot: int, index: int, agent: int, can_turn: boolean): void {
    const step: _Step = this._step;
    const wishes: _Wishes = this._wishes;
    const words: PackedFloat64Array = step.agents.words;
    const speed: float = sqrt(wishes.want_x * wishes.want_x + wishes.want_z * wishes.want_z);
    if (!(speed > _Intent.LEAST_SPEED && speed < INF)) return;
    const ahead_x: float = wishes.want_x * (1.0 / speed);
    const ahead_z: float = wishes.want_z * (1.0 / speed);
    const shuffles: boolean = speed < _Intent.SHUFFLE && (wishes.look_x !== 0.0 || wishes.look_z !== 0.0);
    let pace: float = 1.0;
    if (can_turn && !shuffles) {
      // It turns before it sets off, rather than walk backwards.
      const facing: float = ahead_x * words[agent + _Agent.FACE_X] + ahead_z * words[agent + _Agent.FACE_Z];
      pace = clampf(0.6 + 0.6 * facing, _Intent.TURNING_PACE, 1.0);
      step.looks[index * 2] = ahead_x;
      step.looks[index * 2 + 1] = ahead_z;
    }
    const is_direct: boolean = this._guide.is_in_sight;
    const to_x: float = is_direct ? ahead_x : words[agent + _Agent.GOAL_X] - words[agent + _Agent.X];
    const to_z: float = is_direct ? ahead_z : words[agent + _Agent.GOAL_Z] - words[agent + _Agent.Z];
    const shortening: float = is_direct ? 1.0 : 1.0 / (sqrt(to_x * to_x + to_z * to_z) + 1e-9);
    step.plans[slot + _Slot.BEARING_X] = to_x * shortening;
    step.plans[slot + _Slot.BEARING_Z] = to_z * shortening;
    step.plans[slot + _Slot.AHEAD_X] = ahead_x;
    step.plans[slot + _Slot.AHEAD_Z] = ahead_z;
    step.plans[slot + _Slot.SPEED] = minf(speed, _AgentPool.MOST_SPEED) * pace;
    step.plans[slot + _Slot.OLD_CONFLICT] = float(step.agents.tags[agent + _Agent.CONFLICT]) / _Agent.FULL_CONFLICT;
  }

  _show_body(slot: int, at: int): void {
    const step: _Step = this._step;
    const bodies: PackedFloat32Array = step.muster.bodies;
    const spots: PackedFloat32Array = step.spots;
    step.marks[slot + _Slot.AGENT] = _Agent.NONE;
    spots[slot + _Slot.X] = bodies[at + _Exchange.BODY_X];
    spots[slot + _Slot.Z] = bodies[at + _Exchange.BODY_Z];
    spots[slot + _Slot.VX] = bodies[at + _Exchange.BODY_VX];
    spots[slot + _Slot.VZ] = bodies[at + _Exchange.BODY_VZ];
    spots[slot + _Slot.Y] = bodies[at + _Exchange.BODY_Y];
    spots[slot + _Slot.RADIUS] = bodies[at + _Exchange.BODY_RADIUS];
    spots[slot + _Slot.HEIGHT] = bodies[at + _Exchange.BODY_HEIGHT];
    spots[slot + _Slot.ROLE] = _Slot.ROLE_BODY;
    step.plans[slot + _Slot.LIGHTNESS] = 0.0;
    step.ends[slot + _Slot.GIRTH] = bodies[at + _Exchange.BODY_RADIUS];
  }
}

export namespace _Intent {
  export const LEAST_SPEED: float = 0.0001;
  /** Below this speed, one who is to face some way steps sideways or back. */
  export const SHUFFLE: float = 0.4;
  export const TURNING_PACE: float = 0.1;
  /** How much impatience grows in a second of being stuck. */
  export const HASTE: float = 4.0;
  /** Of those who are stuck, in any one second. */
  export const SHARE_THAT_PUSH: float = 0.4;
  export const SETTLED_LIGHTNESS: float = 4.0;
  export const HELD_LIGHTNESS: float = 0.25;
  /** Those who stand put up with a little overlap, so that a group comes to rest. */
  export const SETTLED_GIRTH: float = 0.94;
  /** Those who walk can turn their shoulders. */
  export const WALKING_GIRTH: float = 0.82;
  /** What a 32-bit float holds. */
  export const COMPANY_MASK: int = 16777215;
}
