import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Agents } from '../agents/agents';
import { _Exchange } from '../agents/exchange';
import { _Parties } from '../agents/parties';
import { _Wishes } from '../orders/wishes';
import { _Slot } from './slot';
import { _Step } from './step';

/** The first pass: asks each agent's order what it wants, and fills its slot. */
export class _Intent extends RefCounted {
  _step: _Step;
  _wishes: _Wishes;

  constructor(step: _Step, wishes: _Wishes) {
    super();
    this._step = step;
    this._wishes = wishes;
  }

  /** Takes a place in the muster. */
  declare(index: int): void {
    const step: _Step = this._step;
    const number: int = step.slots[index];
    const slot: int = number << _Slot.SIZE_SHIFT;
    step.nudges[number] = 0;
    if (index >= step.muster.count) {
      step.occupants[number] = _Agent.NONE;
      this._show_body(slot, (index - step.muster.count) * _Exchange.BODY_SIZE);
      return;
    }
    const agents: _Agents = step.agents;
    const words: PackedFloat64Array = agents.words;
    const spots: PackedFloat32Array = step.spots;
    const agent: int = step.muster.agents[index];
    const party: int = agents.tags[agent + _Agent.PARTY];
    const is_held: boolean = agents.tags[agent + _Agent.MODE] === _Agent.MODE_HELD;
    let role: float = _Slot.ROLE_RESTING;
    if (agents.tags[agent + _Agent.BUCKET] === 0) role = this._plan(index, agent, slot, is_held);
    step.occupants[number] = agent;
    spots[slot + _Slot.X] = words[agent + _Agent.X];
    spots[slot + _Slot.Z] = words[agent + _Agent.Z];
    spots[slot + _Slot.VX] = words[agent + _Agent.VX];
    spots[slot + _Slot.VZ] = words[agent + _Agent.VZ];
    spots[slot + _Slot.Y] = words[agent + _Agent.Y];
    spots[slot + _Slot.RADIUS] = words[agent + _Agent.RADIUS];
    spots[slot + _Slot.HEIGHT] =
      agents.parties.read(party, _Parties.HEIGHT) * minf(words[agent + _Agent.SCALE], 1000.0);
    spots[slot + _Slot.ROLE] = role;
    const stance: float = is_held ? _Intent.HELD_LIGHTNESS : role < _Slot.ROLE_WALKER ? _Intent.SETTLED_LIGHTNESS : 1.0;
    step.ends[slot + _Slot.LIGHTNESS] = stance / words[agent + _Agent.MASS];
    step.ends[slot + _Slot.GIRTH] =
      words[agent + _Agent.RADIUS] * (role < _Slot.ROLE_WALKER ? _Intent.SETTLED_GIRTH : 1.0);
    step.ends[slot + _Slot.PUSH_X] = words[agent + _Agent.PUSH_X];
    step.ends[slot + _Slot.PUSH_Z] = words[agent + _Agent.PUSH_Z];
  }

  /** Returns its role. */
  _plan(index: int, agent: int, slot: int, is_held: boolean): float {
    const step: _Step = this._step;
    const wishes: _Wishes = this._wishes;
    const words: PackedFloat64Array = step.agents.words;
    const tags: PackedInt32Array = step.agents.tags;
    const plans: PackedFloat64Array = step.plans;
    wishes.decide(agent, step.seconds);
    const speed: float = sqrt(wishes.want_x * wishes.want_x + wishes.want_z * wishes.want_z);
    const is_going: boolean = !is_held && speed > _Intent.LEAST_SPEED && speed <= 2.0 * _AgentPool.MOST_SPEED;
    const has_look: boolean = wishes.look_x !== 0.0 || wishes.look_z !== 0.0;
    const party: int = tags[agent + _Agent.PARTY] * _Parties.SIZE;
    const settings: PackedFloat64Array = step.agents.parties.settings;
    plans[slot + _Slot.WANT_X] = 0.0;
    plans[slot + _Slot.WANT_Z] = 0.0;
    step.looks[index * 2] = has_look || !is_going ? wishes.look_x : wishes.want_x;
    step.looks[index * 2 + 1] = has_look || !is_going ? wishes.look_z : wishes.want_z;
    if (is_going) {
      // It turns before it sets off, rather than walk backwards.
      const ahead: float =
        (wishes.want_x * words[agent + _Agent.FACE_X] + wishes.want_z * words[agent + _Agent.FACE_Z]) / speed;
      const must_turn: boolean = settings[party + _Parties.TURN_RATE] > 0.0 && !(has_look && speed < _Intent.SHUFFLE);
      const pace: float = must_turn ? clampf(0.6 + 0.6 * ahead, _Intent.TURNING_PACE, 1.0) : 1.0;
      plans[slot + _Slot.WANT_X] = wishes.want_x * pace;
      plans[slot + _Slot.WANT_Z] = wishes.want_z * pace;
      if (must_turn && has_look) {
        step.looks[index * 2] = wishes.want_x;
        step.looks[index * 2 + 1] = wishes.want_z;
      }
    }
    plans[slot + _Slot.START_X] = words[agent + _Agent.X];
    plans[slot + _Slot.START_Z] = words[agent + _Agent.Z];
    plans[slot + _Slot.AGILITY] = settings[party + _Parties.ACCELERATION] * step.seconds;
    plans[slot + _Slot.IMPATIENCE] = minf(1.0, (float(tags[agent + _Agent.STUCK]) * step.seconds) / _Intent.PATIENCE);
    plans[slot + _Slot.START_CELL] = float(tags[agent + _Agent.CELL]);
    step.contacts[slot + _Slot.CROWDING] = tags[agent + _Agent.CROWDING];
    if (!wishes.is_settled) tags[agent + _Agent.CALM] = -1;
    if (is_held) return _Slot.ROLE_HELD;
    return wishes.is_settled ? _Slot.ROLE_SETTLED : float(wishes.company & _Intent.COMPANY_MASK);
  }

  _show_body(slot: int, at: int): void {
    const bodies: PackedFloat32Array = this._step.muster.bodies;
    const spots: PackedFloat32Array = this._step.spots;
    spots[slot + _Slot.X] = bodies[at + _Exchange.BODY_X];
    spots[slot + _Slot.Z] = bodies[at + _Exchange.BODY_Z];
    spots[slot + _Slot.VX] = bodies[at + _Exchange.BODY_VX];
    spots[slot + _Slot.VZ] = bodies[at + _Exchange.BODY_VZ];
    spots[slot + _Slot.Y] = bodies[at + _Exchange.BODY_Y];
    spots[slot + _Slot.RADIUS] = bodies[at + _Exchange.BODY_RADIUS];
    spots[slot + _Slot.HEIGHT] = bodies[at + _Exchange.BODY_HEIGHT];
    spots[slot + _Slot.ROLE] = _Slot.ROLE_BODY;
    this._step.ends[slot + _Slot.LIGHTNESS] = 0.0;
    this._step.ends[slot + _Slot.GIRTH] = bodies[at + _Exchange.BODY_RADIUS];
  }
}

export namespace _Intent {
  export const LEAST_SPEED: float = 0.0001;
  /** Below this speed, one who is to face some way steps sideways or back. */
  export const SHUFFLE: float = 0.4;
  export const TURNING_PACE: float = 0.1;
  /** The seconds after which one who is stuck pushes hardest. */
  export const PATIENCE: float = 2.0;
  export const SETTLED_LIGHTNESS: float = 4.0;
  export const HELD_LIGHTNESS: float = 0.25;
  /** Those who stand put up with a little overlap, so that a group comes to rest. */
  export const SETTLED_GIRTH: float = 0.94;
  /** What a 32-bit float holds. */
  export const COMPANY_MASK: int = 16777215;
}
